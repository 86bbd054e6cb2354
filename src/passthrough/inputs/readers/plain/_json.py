"""A table as a JSON list of rows with the headings first, which is how Census's API replies."""

import json
import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile, Format
from passthrough.inputs.readers.plain.chunk import Chunk
from passthrough.inputs.readers.plain.layout import Layout
from passthrough.inputs.readers.text import first_lines, read_text

_HEADINGS = re.compile(r'\s*\[\s*\[(\s*"[^\]]*)')


def holds_rows(file: DataFile) -> bool:
    """By content: a browser saves the reply under whatever name it is given."""
    return file.format() in (Format.TEXT, Format.GZIP) and bool(headings(file))


def headings(file: DataFile) -> list[str]:
    match = _HEADINGS.match(" ".join(first_lines(file)))
    return re.findall(r'"([^"]*)"', match[1]) if match else []


def chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    try:
        names, *rows = json.loads(read_text(file))
    except ValueError as error:
        raise file.damaged(error) from None
    for number, row in enumerate(rows, start=2):
        if not isinstance(row, list) or len(row) != len(names):
            cause = f"it does not have the {len(names)} fields of the header"
            raise InputError(file, cause, DOWNLOAD_AGAIN, f"row {number}")
    columns = {
        name: pa.array([None if row[at] is None else str(row[at]) for row in rows], pa.string())
        for name, at in layout.locate(file, names).items()
    }
    yield Chunk(columns, np.arange(2, len(rows) + 2))
