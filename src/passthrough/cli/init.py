"""`passthrough init`."""

from pathlib import Path
from typing import Annotated

import typer

from passthrough.errors import InputError
from passthrough.study import install as study


def init(folder: Annotated[Path, typer.Argument(help="The folder of the new study.")]) -> None:
    """Start a dbt project of your own on top of Passthrough. No file is overwritten."""
    try:
        kept = study.create(folder)
    except OSError as error:
        raise InputError(folder, f"cannot be written ({error})", "Name another folder") from None
    if kept:
        print(f"Kept as they were: {', '.join(map(str, kept))}")
    print(f"{folder} is ready. Inside it, run `passthrough build` and then `passthrough report`.")
    print("That builds the sample. For real data, run `passthrough fetch` first.")
