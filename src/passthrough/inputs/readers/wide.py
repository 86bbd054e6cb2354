"""Tables whose headings are not known in advance, such as a matrix, read a block at a time."""

import csv
import zlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import top_rows, values
from passthrough.inputs.readers.plain.chunk import is_note
from passthrough.inputs.readers.plain.delimited import header_candidates, text_batches
from passthrough.inputs.readers.text import text_encoding
from passthrough.inputs.readers.workbooks import read_sheets, row_text

IsHeader = Callable[[list[str]], bool]
# How publishers and programs write a cell that has no number.
_BLANKS = pa.array(["", ":", ".", "..", "-", "na", "n/a", "nan", "c", "[c]", "[x]"])


@dataclass(frozen=True)
class Block:
    """Rows of text under their headings, which are trimmed and in capitals.

    `mark` is the decimal mark, or None where the separator does not tell.
    """

    file: DataFile
    headings: list[str]
    columns: list[pa.Array]
    row_numbers: np.ndarray
    mark: str | None = "."

    def numbers(self, positions: list[int]) -> np.ndarray:
        """Rows by those columns, with NaN for a blank."""
        cells = pa.concat_arrays([self.columns[at] for at in positions])
        mark = self.mark
        if mark is None:
            marked = cells.filter(pc.match_substring_regex(cells, "[.,]"))
            mark = values.decimal_mark(cell.as_py() for cell in marked) if len(marked) else "."
        try:
            found = _cast(cells, mark)
        except pa.ArrowInvalid:
            found = self._parse(cells, mark, positions)
        numbers = found.to_numpy(zero_copy_only=False).reshape(len(positions), -1).T
        for row, column in np.argwhere(np.isinf(numbers))[:1]:
            raise self._refusal(row, positions[column], "is infinite")
        return np.asarray(numbers)

    def _parse(self, cells: pa.Array, mark: str | None, positions: list[int]) -> pa.Array:
        text = pc.ascii_lower(pc.utf8_trim_whitespace(cells))
        text = pc.if_else(pc.is_in(text, _BLANKS), None, text)
        try:
            return _cast(text, mark)
        except pa.ArrowInvalid:
            encoded, parsed = text.dictionary_encode(), []
        for cell in encoded.dictionary.to_pylist():
            try:
                parsed.append(values.parse_number(cell, mark))
            except ValueError as error:
                column, row = divmod(pc.index(text, cell).as_py(), len(self.row_numbers))
                raise self._refusal(row, positions[column], f"'{cell[:40]}' {error}") from None
        return pa.array(parsed, pa.float64()).take(encoded.indices)

    def _refusal(self, row: int, column: int, cause: str) -> InputError:
        place = f"row {self.row_numbers[row]}, column {self.headings[column]}"
        return InputError(self.file, cause, "Write numbers like 1234.5", place)


def _cast(cells: pa.Array, mark: str | None) -> pa.Array:
    """Raises unless every cell is a bare number with that mark."""
    if mark != ".":
        if mark is None or pc.any(pc.match_substring(cells, ".")).as_py():
            raise pa.ArrowInvalid
        cells = pc.replace_substring(cells, ",", ".")
    return cells.cast(pa.float64())


def tidy(cells: Sequence[object]) -> list[str]:
    return [" ".join(str(cell).split()).upper() for cell in cells]


def header_of(file: DataFile, is_header: IsHeader) -> list[str]:
    """Empty if the file has no such row near its top."""
    return next(filter(is_header, map(tidy, top_rows(file))), [])


def read_blocks(file: DataFile, is_header: IsHeader) -> Iterator[Block]:
    """The rows below the first that `is_header`. Of a workbook, those of each sheet with one."""
    if file.format() is Format.WORKBOOK:
        for sheet in read_sheets(file):
            yield from sheet_blocks(file, sheet.rows, is_header)
        return
    header, delimiter, headings = next(x for x in header_candidates(file) if is_header(tidy(x[2])))
    headings, mark = tidy(headings), "." if delimiter == "," else None
    try:
        for batch, rows in text_batches(
            file, text_encoding(file), header, delimiter, len(headings)
        ):
            if len(batch):
                yield Block(file, headings, batch.columns, rows, mark)
    except (EOFError, OSError, zlib.error, UnicodeError, csv.Error, pa.ArrowException) as error:
        raise file.damaged(error) from None


def sheet_blocks(file: DataFile, rows: list[list[object]], is_header: IsHeader) -> Iterator[Block]:
    """One block, or none if the sheet has no such header."""
    text = [row_text(row) for row in rows]
    for header in islice((at for at, row in enumerate(text[:50]) if is_header(tidy(row))), 1):
        kept = [at for at in range(header + 1, len(text)) if not is_note(text[at])]
        columns = [
            pa.array(each, pa.string()) for each in zip(*(text[at] for at in kept), strict=True)
        ]
        if kept:
            yield Block(file, tidy(text[header]), columns, np.array(kept) + 1)


def read_matrix(
    file: DataFile, is_header: IsHeader, is_known: Callable[[str], bool]
) -> pd.DataFrame:
    """The numbers of the columns whose heading `is_known`, with NaN for a blank.

    The rows' labels, such as DOM_A01, are in whichever other column has most with an underscore.
    """
    parts, headings = [], list[str]()
    # One block is turned into numbers while the next is parsed.
    with ThreadPoolExecutor(1) as converter:
        for block in read_blocks(file, is_header):
            kept = [at for at, heading in enumerate(block.headings) if is_known(heading)]
            own = [block.headings[at] for at in kept]
            if len(kept) == len(block.columns) or headings not in ([], own):
                cause = "has no labels for its rows, or has several matrices"
                raise InputError(file, cause, "Keep one, with the labels in its first column")
            parts.append(converter.submit(_labelled_rows, block, kept))
            headings = own
    blocks = [part.result() for part in parts]
    labels = [label for own, _ in blocks for label in own]
    if not labels:
        raise InputError(file, "has no rows below its headings", "Download it again")
    matrix = pd.DataFrame(np.concatenate([x for _, x in blocks]), labels, headings, copy=False)
    for axis, kind in ((matrix.index, "rows"), (matrix.columns, "columns")):
        for label in axis[axis.duplicated()][:1]:
            raise InputError(file, f"two {kind} are labelled {label}", "Keep one of them")
    return matrix


def _labelled_rows(block: Block, kept: list[int]) -> tuple[list[str], np.ndarray]:
    """The labels, and the numbers of the `kept` columns, without blank rows."""
    others = [
        block.columns[at].to_pylist() for at in sorted({*range(len(block.columns))} - {*kept})
    ]
    counts = [sum("_" in cell for cell in cells) for cells in others]
    labels, numbers = np.array(tidy(others[counts.index(max(counts))])), block.numbers(kept)
    if (is_blank := labels == "").any():
        for at in np.flatnonzero(is_blank & ~np.isnan(numbers).all(axis=1))[:1]:
            raise InputError(block.file, "has no label", "Add it", f"row {block.row_numbers[at]}")
        labels, numbers = labels[~is_blank], numbers[~is_blank]
    return labels.tolist(), numbers
