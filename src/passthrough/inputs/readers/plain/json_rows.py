"""A table as a JSON list of rows with the headings first, which is how Census's API replies."""

import json
import re
from collections.abc import Iterator
from itertools import count, islice

import numpy as np
import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile, Format
from passthrough.inputs.readers.plain.chunk import Chunk
from passthrough.inputs.readers.plain.layout import Layout
from passthrough.inputs.readers.text import first_lines, read_text

_HEADINGS = re.compile(r'\s*\[\s*\[(\s*"[^\]]*)')
# A list with no list or object inside it, and then a comma or the end of the table.
_ROW = re.compile(r'\s*+(\[(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+")*+\])\s*+([,\]])')
_CHUNK_CELLS = 1_000_000


def holds_rows(file: DataFile) -> bool:
    """By content: a browser saves the reply under whatever name it is given."""
    return file.format() in (Format.TEXT, Format.GZIP) and bool(headings(file))


def headings(file: DataFile) -> list[str]:
    match = _HEADINGS.match(" ".join(first_lines(file)))
    return re.findall(r'"([^"]*)"', match[1]) if match else []


def chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    rows = _rows(file)
    names, start = next(rows), 2
    positions = layout.locate(file, names)
    while batch := list(islice(rows, max(_CHUNK_CELLS // len(names), 1))):
        for number, row in enumerate(batch, start):
            if len(row) != len(names):
                cause = f"it does not have the {len(names)} fields of the header"
                raise InputError(file, cause, DOWNLOAD_AGAIN, f"row {number}")
        columns = {
            name: pa.array([None if x[at] is None else str(x[at]) for x in batch], pa.string())
            for name, at in positions.items()
        }
        yield Chunk(columns, np.arange(start, start + len(batch)))
        start += len(batch)


def _rows(file: DataFile) -> Iterator[list[object]]:
    """One at a time, since a whole reply takes twenty times its size as Python lists."""
    text = read_text(file)
    at = text.index("[") + 1
    for number in count(1):
        try:
            if not (match := _ROW.match(text, at, at + limits.LINE_BYTES)):
                raise ValueError(f"row {number} is not a whole list of values")
            yield json.loads(match[1])
            if match[2] == "]" and text[match.end() :].strip():
                raise ValueError(f"something follows the end of the table, at row {number}")
        except ValueError as error:
            raise file.damaged(error) from None
        if match[2] == "]":
            return
        at = match.end()
