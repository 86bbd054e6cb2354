"""Writing the sample's text files."""

from pathlib import Path

import pandas as pd


def write_text(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.replace("\r\n", "\n").encode())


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
