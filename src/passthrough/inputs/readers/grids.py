"""Small files whose headings vary, read whole as rows of text."""

import csv
import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain.delimited import DELIMITERS
from passthrough.inputs.readers.text import first_lines, read_text
from passthrough.inputs.readers.workbooks import read_sheets, row_text


def grids(file: DataFile, limit: int | None = None) -> Iterator[tuple[str, list[list[str]]]]:
    """Each sheet's name, as a message begins with it, and its first `limit` rows."""
    if file.format() is Format.WORKBOOK:
        for sheet in read_sheets(file, rows=limit):
            yield f"sheet '{sheet.name}', ", [row_text(row) for row in sheet.rows]
    elif file.format() in (Format.TEXT, Format.GZIP):
        head = first_lines(file)
        text = io.StringIO("\n".join(head) if limit else read_text(file), newline=None)
        rows, width = [], 0
        try:
            for row in islice(csv.reader(text, delimiter=_delimiter(head)), limit):
                rows.append(row_text(row))
                width = max(width, len(row), 1)
                limits.check_cells(file, [(len(rows), width)])
        except csv.Error as error:
            raise file.damaged(error) from None
        yield "", rows


def _delimiter(head: list[str]) -> str:
    """From the last three lines that agree on one. Titles and footnotes have none."""
    lines = [line for line in head if line.strip()]
    for end in range(len(lines), min(len(lines), 3) - 1, -1):
        with suppress(csv.Error):
            return csv.Sniffer().sniff("\n".join(lines[:end][-3:]), DELIMITERS).delimiter
    return ","
