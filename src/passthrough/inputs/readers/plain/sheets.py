"""Plain tables in a workbook."""

from collections.abc import Iterator
from datetime import date, datetime
from itertools import product

import numpy as np
import pyarrow as pa

from passthrough.inputs.readers import xlsx
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain.chunk import Chunk, is_note
from passthrough.inputs.readers.plain.layout import HEADER_SEARCH_ROWS, Layout
from passthrough.inputs.readers.workbooks import Sheet, cell_text, read_sheets
from passthrough.numerics import id_checks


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
        yield _sheet_chunk(sheet, header + 1, layout, layout.locate(file, headings))


def _sheet_chunk(sheet: Sheet, start: int, layout: Layout, positions: dict[str, int]) -> Chunk:
    end = len(sheet.rows)
    while end > start and is_note([*map(str, sheet.rows[end - 1])]):
        end -= 1
    for column in layout.columns:
        if column.type == "text" and column.name in positions:
            _refuse_long_numbers(sheet, start, column.name, positions[column.name])
    cells = {at: [_cell(row[at]) for row in sheet.rows[start:end]] for at in positions.values()}
    if columns_of_percents := {at for name, at in positions.items() if name.endswith("_pct")}:
        for (row, at), text in _percents(sheet, range(start, end), columns_of_percents):
            cells[at][row - start] = text
    columns = {name: pa.array(cells[at], pa.string()) for name, at in positions.items()}
    return Chunk(columns, np.arange(start + 1, end + 1), decimal_mark=".", sheet=sheet.name)


def _refuse_long_numbers(sheet: Sheet, start: int, name: str, at: int) -> None:
    for row, cells in enumerate(sheet.rows[start:], start):
        if (
            isinstance(cells[at], int | float)
            and abs(cells[at]) >= 10**id_checks.SPREADSHEET_DIGITS
        ):
            cause = (
                f"{name} is a code stored as a number, and has lost digits: "
                f"a spreadsheet keeps {id_checks.SPREADSHEET_DIGITS}"
            )
            raise sheet.error(cause, "Export it again from its source, as text", (row, at))


def _cell(cell: object) -> str:
    return cell.strftime("%Y-%m-%d") if isinstance(cell, date | datetime) else cell_text(cell)


def _percents(sheet: Sheet, rows: range, columns: set[int]) -> Iterator[tuple[xlsx.Cell, str]]:
    """The cells that hold 0.25 and show 25%. Only an xlsx workbook tells us which those are."""
    try:
        shown = xlsx.percent_cells(sheet.file, sheet.name)
    except xlsx.DAMAGE as error:
        raise sheet.file.damaged(error) from None
    for cell in product(rows, columns):
        if not isinstance(value := sheet.rows[cell[0]][cell[1]], int | float):
            continue
        if shown is None and 0 < abs(value) <= 2:
            cause = f"{value:g} could be {value:g}%, or a cell shown as {100 * value:g}%"
            raise sheet.error(cause, "Save the workbook as xlsx or CSV", cell)
        if shown and cell in shown:
            yield cell, f"{100 * value:.14g}%"
