"""Delimited text, plain or gzipped, in the encodings and dialects that spreadsheets write."""

import csv
import zlib
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain.chunk import Chunk, is_note
from passthrough.inputs.readers.plain.layout import Layout
from passthrough.inputs.readers.text import first_lines, open_bytes, text_encoding

BLOCK_BYTES = 16 << 20
DELIMITERS = ",\t;|"
FOOTNOTE_ROWS = 50


def delimited_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    try:
        encoding = text_encoding(file)
        candidates = header_candidates(file)
        header, delimiter, headings = max(candidates, key=lambda each: layout.score(each[2]))
        positions = layout.locate(file, headings)
        for batch, numbers in text_batches(file, encoding, header, delimiter, len(headings)):
            if len(batch) and numbers[0] == header + 2 and _is_markdown_rule(batch, delimiter):
                batch, numbers = batch.slice(1), numbers[1:]
            _refuse_open_quote(file, batch, numbers, delimiter)
            columns = {name: batch.column(at) for name, at in positions.items()}
            # Countries that write decimal commas delimit by semicolons, or else by tabs.
            is_doubtful = delimiter == ";" or (
                delimiter != ","
                and (encoding.startswith("utf_16") or any(map(_has_comma, columns.values())))
            )
            yield Chunk(columns, numbers, decimal_mark=None if is_doubtful else ".")
    except (EOFError, OSError, zlib.error, UnicodeError, csv.Error, pa.ArrowException) as error:
        raise file.damaged(error) from None


def header_candidates(file: DataFile) -> list[tuple[int, str, list[str]]]:
    """Each of the first lines, split by each delimiter: titles may stand above the header."""
    return [
        (position, delimiter, next(csv.reader([line], delimiter=delimiter), []))
        for position, line in enumerate(first_lines(file))
        for delimiter in DELIMITERS
    ]


def text_batches(
    file: DataFile, encoding: str, header: int, delimiter: str, width: int
) -> Iterator[tuple[pa.RecordBatch, np.ndarray]]:
    """Rows below the header, without the footnotes at the end. A ragged row is an error."""
    ragged: list[arrow_csv.InvalidRow] = []
    notes: list[arrow_csv.InvalidRow] = []

    def set_aside(row: arrow_csv.InvalidRow) -> str:
        is_footnote = row.actual_columns < width and _is_prose(row.text, delimiter)
        (notes if is_footnote else ragged).append(row)
        return "error" if ragged else "skip"

    def refuse(row: arrow_csv.InvalidRow) -> InputError:
        cause = f"it has {row.actual_columns} fields where the header has {width}"
        mend = f"Mend the row, and quote any value that holds {delimiter!r}"
        return InputError(file, cause, mend, f"row {row.number}")

    names = [str(position) for position in range(width)]
    start, held = header + 2, None
    try:
        with open_bytes(file) as stream:
            for batch in arrow_csv.open_csv(
                stream,
                arrow_csv.ReadOptions(
                    column_names=names,
                    skip_rows=header,
                    encoding=encoding.replace("_", "-"),  # Or Arrow would recode UTF-8.
                    block_size=BLOCK_BYTES,
                    use_threads=False,  # With threads, Arrow cannot number a ragged row.
                ),
                arrow_csv.ParseOptions(
                    delimiter=delimiter,
                    newlines_in_values=True,
                    ignore_empty_lines=False,
                    invalid_row_handler=set_aside,
                ),
                arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
            ):
                if held is None:
                    batch = batch.slice(1)  # The header itself.
                else:
                    yield held, np.arange(start, start + len(held))
                    start += len(held)
                held = batch
    except pa.ArrowInvalid:
        if ragged:
            raise refuse(ragged[0]) from None
        raise
    assert held is not None
    held = _without_footnotes(held, delimiter)
    for note in notes:
        if note.text.strip() and note.number < start + len(held):
            raise refuse(note)  # Text amid the data is no footnote.
    yield held, np.arange(start, start + len(held))


def _refuse_open_quote(
    file: DataFile, batch: pa.RecordBatch, numbers: np.ndarray, delimiter: str
) -> None:
    """A quoted value may break its line, but one that holds a whole row has swallowed it."""
    whole_row = rf"[\r\n]([^\r\n]*[{delimiter}]){{{batch.num_columns - 1}}}"
    for column in batch.columns:
        position = pc.index(pc.match_substring_regex(column, whole_row), True).as_py()
        if position >= 0:
            cause = "a quotation mark opens here and takes in the rows below"
            raise InputError(file, cause, "Close it or remove it", f"row {numbers[position]}")


def _is_markdown_rule(batch: pa.RecordBatch, delimiter: str) -> bool:
    """Whether the first row is the line of dashes below the headings of a Markdown table."""
    cells = "".join(column[0].as_py() for column in batch.columns)
    return delimiter == "|" and "---" in cells and not cells.strip("-: ")


def _has_comma(cells: pa.Array) -> bool:
    return bool(pc.any(pc.match_substring_regex(cells, r"^\s*-?\d+,\d{3}\s*$")).as_py())


def _is_prose(line: str, delimiter: str) -> bool:
    first, *others = line.split(delimiter)
    return is_note([first]) and all(not part or part.startswith(" ") for part in others)


def _without_footnotes(batch: pa.RecordBatch, delimiter: str) -> pa.RecordBatch:
    """A spreadsheet pads its footnotes to the width of the table."""
    tail = batch.slice(max(len(batch) - FOOTNOTE_ROWS, 0)).to_pylist()
    length = len(batch)
    for cells in (list(row.values()) for row in reversed(tail)):
        is_sentence = ": " in cells[0] and _is_prose(delimiter.join(cells), delimiter)
        if not (is_note(cells) or is_sentence):
            break
        length -= 1
    return batch.slice(0, length)
