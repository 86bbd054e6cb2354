"""`passthrough override`."""

from pathlib import Path
from typing import Annotated

import typer

from passthrough.errors import InputError
from passthrough.study import install, overrides


def override(seed: Annotated[str, typer.Argument(help="Such as constraint_efforts.")]) -> None:
    """Copy one of our seeds into the study, to edit. Builds use it, and upgrades leave it alone."""
    if not install.is_study(Path()):
        raise InputError(Path.cwd(), "is not a study", "In a checkout, edit the file in seeds/")
    table = overrides.copy_seed(Path(), Path(seed).stem)
    print(f"Edit {table}, and build again. To go back to ours, remove it and its .yml file.")
