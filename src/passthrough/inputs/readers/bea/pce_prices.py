"""Monthly PCE price indexes: NIPA table 2.4.4U as BEA publishes it, or as a plain table."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import islice

import pyarrow as pa

from passthrough.inputs.readers.bea.sheets import (
    AS_PUBLISHED,
    TOP_ROWS,
    ZEROS,
    amount,
    find_row,
    sheets_of,
    title,
)
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, read_table
from passthrough.inputs.readers.plain.values import parse_date
from passthrough.inputs.readers.workbooks import Sheet, cell_text, row_text

LAYOUT = Layout(
    "pce_prices",
    (
        Column("series_code"),
        Column("category"),
        Column("month", "date"),
        Column("price_index", "number", nullable=True),
        Column("line", "integer", optional=True),
        Column("pce_share", "number", optional=True),
    ),
)
# The sheet's name in BEA's workbook of underlying detail. An interactive export has one sheet.
_MONTHLY_SHEET = "U20404-M"
_MONTH = re.compile(r"\d{4}(M\d\d| (JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC))", re.I)


def holds_prices(file: DataFile) -> bool:
    return LAYOUT.names_file(file) or _monthly_sheet(file, TOP_ROWS) is not None


def read_prices(file: DataFile) -> Iterator[pa.Table]:
    sheet = _monthly_sheet(file, TOP_ROWS) and _monthly_sheet(file)
    if sheet is None:
        yield from read_table(file, LAYOUT)
    else:
        yield pa.Table.from_pylist(list(_records(sheet)), schema=LAYOUT.schema)


def _monthly_sheet(file: DataFile, rows: int | None = None) -> Sheet | None:
    for sheet in islice(sheets_of(file, rows, prefer=_MONTHLY_SHEET), 1):
        if title(sheet).startswith("table 2.4.4u") and _months(sheet):
            return sheet
    return None


def _months(sheet: Sheet) -> dict[int, date]:
    """By column. The workbook heads one 2024M01; an export has JAN below a year that spans it."""
    header = find_row(sheet, "Line")
    months, year = {}, ""
    for position, cells in enumerate(zip(*sheet.rows[header : header + 2], strict=True)):
        above, below = cell_text(cells[0]), cell_text(cells[-1])
        year = above or year
        if heading := next(filter(_MONTH.fullmatch, (above, f"{year} {below}")), None):
            months[position] = parse_date(heading, None)
    return months


def _records(sheet: Sheet) -> Iterator[dict[str, object]]:
    months = _months(sheet)
    header = find_row(sheet, "Line")
    for position, row in enumerate(sheet.rows[header + 1 :], header + 1):
        line, *labels = row_text(row[: min(months)])
        if not line.isdecimal():
            continue
        labels = [label for label in labels if re.search("[A-Za-z]", label)]
        if not labels:
            raise sheet.error(f"line {line} has no description", AS_PUBLISHED, (position, 1))
        for column, month in months.items():
            is_blank = cell_text(row[column]) in ZEROS
            yield {
                "series_code": labels[-1],  # An export has no codes, so the name stands in.
                "category": re.sub(r"\\\d+\\", "", labels[0]).strip(),  # Footnote marks.
                "month": month,
                "price_index": None if is_blank else amount(sheet, position, column),
                "line": int(line),
                "source_row": position + 1,
            }
