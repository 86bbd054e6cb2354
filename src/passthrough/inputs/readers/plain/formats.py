"""Each file format as a stream of untyped chunks, so that no file has to fit in memory."""

import struct
from collections.abc import Iterator
from datetime import date, datetime
from itertools import count, product
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from passthrough.errors import InputError
from passthrough.inputs.readers import xlsx
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile, Format
from passthrough.inputs.readers.plain.chunk import Chunk, is_note
from passthrough.inputs.readers.plain.layout import HEADER_SEARCH_ROWS, Layout
from passthrough.inputs.readers.workbooks import Sheet, cell_text, read_sheets

CHUNK_ROWS = 500_000


def _stored_headings(file: DataFile) -> list[str]:
    """Of a Parquet, Stata, SAS or SPSS file."""
    if file.format() in (Format.SAS, Format.SPSS):
        return list(_read_package(file, metadataonly=True)[1].column_names)
    try:
        if file.format() is Format.PARQUET:
            return list(pq.read_schema(file.path).names)
        import pandas as pd

        with pd.read_stata(file.path, iterator=True) as source:
            return list(source.variable_labels())
    except (pa.ArrowException, ValueError, OSError, struct.error) as error:
        raise file.damaged(error) from None


def parquet_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    try:
        with pq.ParquetFile(file.path) as source:
            headings = source.schema_arrow.names
            wanted = {name: headings[at] for name, at in layout.locate(file, headings).items()}
            start = 1
            for batch in source.iter_batches(CHUNK_ROWS, columns=list(wanted.values())):
                columns = {name: batch[heading] for name, heading in wanted.items()}
                yield Chunk(columns, np.arange(start, start + len(batch)))
                start += len(batch)
    except (pa.ArrowException, OSError) as error:
        raise file.damaged(error) from None


def stata_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    """Stata's value labels are left off: the codes are the data."""
    import pandas as pd  # Slow to import, and the command line seldom needs it.

    try:
        with pd.read_stata(file.path, chunksize=CHUNK_ROWS, convert_categoricals=False) as source:
            start = 1
            for frame in source:
                positions = layout.locate(file, frame.columns)
                columns = {
                    name: pa.chunked_array(pa.array(frame.iloc[:, at])).combine_chunks()
                    for name, at in positions.items()
                }
                yield Chunk(columns, np.arange(start, start + len(frame)))
                start += len(frame)
    except (ValueError, OSError, struct.error) as error:
        raise InputError(file, f"is not a whole Stata file ({error})", DOWNLOAD_AGAIN) from None


def _package_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    """SAS or SPSS. Value labels are left off, and a value declared missing is blank."""
    headings = _stored_headings(file)
    wanted = {name: headings[at] for name, at in layout.locate(file, headings).items()}
    for start in count(0, CHUNK_ROWS):
        options = {"usecols": list(wanted.values()), "row_offset": start, "row_limit": CHUNK_ROWS}
        frame = _read_package(file, **options)[0]
        if len(frame):
            columns = {
                name: pa.chunked_array(pa.array(frame[heading])).combine_chunks()
                for name, heading in wanted.items()
            }
            yield Chunk(columns, np.arange(start + 1, start + 1 + len(frame)))
        if len(frame) < CHUNK_ROWS:
            return


def _read_package(file: DataFile, **options: Any) -> Any:
    import pyreadstat  # Slow to import, and seldom needed.

    readers: dict[str, Any] = {".sas7bdat": pyreadstat.read_sas7bdat, ".xpt": pyreadstat.read_xport}
    try:
        return readers.get(file.path.suffix.lower(), pyreadstat.read_sav)(str(file.path), **options)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
        raise file.damaged(error) from None


def workbook_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    """Every sheet that has the table's headings; sheets of notes have none."""
    sheets = list(read_sheets(file))
    headers = [
        (sheet, max(enumerate(sheet.rows[:HEADER_SEARCH_ROWS]), key=lambda r: layout.score(r[1])))
        for sheet in [each for each in sheets if each.name == layout.sheet] or sheets
        if sheet.rows
    ]
    # A sheet with most of the headings is a table that lacks a column, which `locate` reports.
    tables = [each for each in headers if 2 * layout.score(each[1][1]) > len(layout.required)]
    if not tables:
        layout.locate(file, max((row for _, (_, row) in headers), key=layout.score, default=[]))
    for sheet, (header, headings) in tables:
        yield _sheet_chunk(sheet, header + 1, layout.locate(file, headings))


def _sheet_chunk(sheet: Sheet, start: int, positions: dict[str, int]) -> Chunk:
    rows = [[_cell(cell) for cell in row] for row in sheet.rows[start:]]
    if columns_of_percents := {at for name, at in positions.items() if name.endswith("_pct")}:
        for (row, at), text in _percents(sheet, start, columns_of_percents):
            rows[row - start][at] = text
    while rows and is_note(rows[-1]):
        rows.pop()
    columns = {
        name: pa.array([row[at] for row in rows], pa.string()) for name, at in positions.items()
    }
    numbers = np.arange(start + 1, start + 1 + len(rows))
    return Chunk(columns, numbers, decimal_mark=".", sheet=sheet.name)


def _cell(cell: object) -> str:
    return cell.strftime("%Y-%m-%d") if isinstance(cell, date | datetime) else cell_text(cell)


def _percents(sheet: Sheet, start: int, columns: set[int]) -> Iterator[tuple[xlsx.Cell, str]]:
    """The cells that hold 0.25 and show 25%. Only an xlsx workbook tells us which those are."""
    try:
        shown = xlsx.percent_cells(sheet.file, sheet.name)
    except xlsx.DAMAGE as error:
        raise sheet.file.damaged(error) from None
    for cell in product(range(start, len(sheet.rows)), columns):
        if not isinstance(value := sheet.rows[cell[0]][cell[1]], int | float):
            continue
        if shown is None and 0 < abs(value) <= 2:
            cause = f"{value:g} could be {value:g}%, or a cell shown as {100 * value:g}%"
            raise sheet.error(cause, "Save the workbook as xlsx or CSV", cell)
        if shown and cell in shown:
            yield cell, f"{100 * value:.14g}%"
