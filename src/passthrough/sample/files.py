"""Writing the sample's files."""

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path

import pandas as pd
import xlsxwriter

Grid = list[list[object]]


def write_text(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.replace("\r\n", "\n").encode())


def write_workbook(path: Path, sheets: Mapping[str, Grid | pd.DataFrame]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with xlsxwriter.Workbook(path, {"in_memory": True}) as workbook:
        # A fixed date keeps the file's checksum the same from one build to the next.
        workbook.set_properties({"title": "SAMPLE DATA", "created": datetime(2000, 1, 1)})
        for name, grid in sheets.items():
            sheet = workbook.add_worksheet(name)
            rows = [grid.columns, *grid.to_numpy()] if isinstance(grid, pd.DataFrame) else grid
            for position, row in enumerate(rows):
                sheet.write_row(position, 0, row)


def write_bls(path: Path, monthly: pd.DataFrame) -> None:
    """A BLS flat file, from a column for each series: padded fields, and M13 for a year's mean."""
    lines = [f"{'series_id':17}\tyear\tperiod\t{'value':>12}\tfootnote_codes"]
    for series_id, series in monthly.items():
        for year, part in series.groupby(monthly.index.year):
            periods = [*zip(part.index.month, part, strict=True), (13, round(part.mean(), 2))]
            lines += [
                f"{series_id:17}\t{year}\tM{month:02}\t{value:12}\t" for month, value in periods
            ]
    write_text(path, "\n".join([*lines, ""]))
