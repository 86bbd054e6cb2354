"""`passthrough export`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.results.published import is_sample, open_published


def export(
    names: Annotated[
        list[str] | None,
        typer.Argument(help="Tables, as in answers.findings or marts.tariff_paths."),
    ] = None,
    kind: Annotated[
        Literal["xlsx", "stata", "csv"], typer.Option("--format", help="The kind of file.")
    ] = "xlsx",
    to: Annotated[
        Path | None, typer.Option(help="A folder; by default export/ in the warehouse.")
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Every mart as well.")] = False,
) -> None:
    """Write the answers, estimates and replication table for Excel or Stata, or as CSV."""
    from passthrough.export import files

    folder = to or warehouse_folder() / "export"
    with open_published() as warehouse:
        tables = files.choose(warehouse, names or [], everything)
        try:
            notes = files.write(warehouse, tables, kind, folder)
        except OSError as error:
            mend = "Free some space, close its files in other programs, or name another folder"
            raise InputError(folder, f"cannot be written ({error.strerror})", mend) from None
        label = " (SAMPLE DATA)" if is_sample(warehouse) else ""
    print("\n".join([*notes, f"Exported to {folder}{label}"]))
