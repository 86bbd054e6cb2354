"""Small files whose headings vary, read whole as rows of text."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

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
        head = "\n".join(first_lines(file))
        text = io.StringIO(head if limit else read_text(file), newline=None)
        try:
            rows = csv.reader(text, delimiter=max(DELIMITERS, key=head.count))
            yield "", [row_text(row) for row in islice(rows, limit)]
        except csv.Error as error:
            raise file.damaged(error) from None
