"""`passthrough simulate`."""

from pathlib import Path
from typing import Annotated

import typer

from passthrough.errors import InputError
from passthrough.locations import SAMPLE_MARKER, SAMPLE_NOTICE


def simulate(
    folder: Annotated[Path, typer.Argument(help="A new data folder.")],
    rows: Annotated[int, typer.Option(min=300_000, help="Worker-years.")] = 1_000_000,
    hard: Annotated[
        bool, typer.Option("--hard", help="Skewed firms, many movers, and rows in no order.")
    ] = False,
) -> None:
    """Write simulated tax records of any size, to find what a build needs on this machine."""
    from passthrough.sample import write_tax_records

    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise InputError(folder, "is not an empty folder", "Name a new one")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / SAMPLE_MARKER).write_text(SAMPLE_NOTICE, "utf-8")
    write_tax_records(folder, rows, hard)
    print(f"Wrote SAMPLE DATA to {folder}. Point PASSTHROUGH_DATA at it, and build +tag:labor.")
