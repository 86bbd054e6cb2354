"""Workbooks with industries down, by name, and years across: gross output, and KLEMS."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.bea.sheets import AS_PUBLISHED, TOP_ROWS, ZEROS, amount, title
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, read_table
from passthrough.inputs.readers.workbooks import Sheet, cell_text, read_sheets, row_text

PLAIN_OUTPUT = Layout(
    "gross_output",
    (
        Column("industry_code"),
        Column("year", "integer"),
        Column("gross_output_musd", "number", nullable=True),
        Column("price_index", "number", nullable=True),
    ),
)
# A workbook has a name, and no code, for each line. One with totals among its lines is an outline.
OUTPUT = pa.schema(
    [*PLAIN_OUTPUT.schema, ("industry_name", pa.string()), ("is_outline", pa.bool_())]
)
KLEMS = pa.schema(
    {"measure": pa.string(), "industry": pa.string(), "year": pa.int64(), "value": pa.float64()}
)

_OUTPUT_TITLES = {
    "gross_output_musd": r"gross output by industry.*millions of dollars.*annual",
    "price_index": r"chain-type price indexes for gross output by industry.*annual",
}
_KLEMS_TITLES = {
    "energy_quantity": "quantity index energy inputs",
    "materials_quantity": "quantity index material inputs",
    "services_quantity": "quantity index purchased.service inputs",
    "labor_quantity": r"quantity index labor input \(",
    "energy_cost": "energy inputs",
    "materials_cost": "material inputs",
    "services_cost": "purchased.service inputs",
    "college_pay": "college labor compensation",
    "other_pay": "non-college labor compensation",
    "output": "production account gross output",
}


class Cell(NamedTuple):
    row: int
    name: str
    year: int
    value: float | None


def holds_output(file: DataFile) -> bool:
    return PLAIN_OUTPUT.names_file(file) or _is_output_workbook(file)


def read_output(file: DataFile) -> Iterator[pa.Table]:
    if not _is_output_workbook(file):
        for table in read_table(file, PLAIN_OUTPUT):
            extra = [pa.nulls(len(table), pa.string()), pa.repeat(False, len(table))]
            yield pa.table([*table.columns, *extra], schema=OUTPUT)
        return
    sheets = list(read_sheets(file))
    values, prices = (_longest(file, sheets, *each) for each in _OUTPUT_TITLES.items())
    is_outline = any(cell.name.lower() == "private industries" for cell in values)
    price_of = {(cell.name, cell.year): cell.value for cell in prices}
    # An outline repeats a few names under different headings, and these cannot be told apart.
    counts = Counter((cell.name, cell.year) for cell in values)
    records = [
        {
            "industry_name": name if counts[name, year] == 1 else f"{name} (row {row})",
            "year": year,
            "gross_output_musd": value,
            "price_index": price_of.get((name, year)) if counts[name, year] == 1 else None,
            "is_outline": is_outline,
            "source_row": row,
        }
        for row, name, year, value in values
    ]
    yield pa.Table.from_pylist(records, OUTPUT)


def holds_klems(file: DataFile) -> bool:
    return _opens_with(file, "this file contains the data underlying the bea-bls|^quantity index")


def read_klems(file: DataFile) -> Iterator[pa.Table]:
    sheets = list(read_sheets(file))
    for measure, pattern in _KLEMS_TITLES.items():
        records = [
            {"measure": measure, "industry": name, "year": year, "value": value}
            for _, name, year, value in _longest(file, sheets, measure, pattern)
        ]
        yield pa.Table.from_pylist(records, KLEMS)


def _is_output_workbook(file: DataFile) -> bool:
    """An export of an interactive table has one sheet, so it lacks either values or prices."""
    either = r"^(u\. ?)?(chain-type price indexes for )?gross output by industry"
    return _opens_with(file, either) and len([*islice(read_sheets(file, rows=1), 2)]) > 1


def _opens_with(file: DataFile, pattern: str) -> bool:
    """Whether the top of a workbook's first sheet, its contents or its first table, says this."""
    if file.format() is not Format.WORKBOOK:
        return False
    rows = next(read_sheets(file, rows=TOP_ROWS)).rows
    return any(re.search(pattern, text.lower()) for row in rows for text in row_text(row[:3]))


def _longest(file: DataFile, sheets: list[Sheet], what: str, pattern: str) -> list[Cell]:
    """The cells of the most detailed sheet with this title."""
    matching = [sheet for sheet in sheets if re.match(pattern, title(sheet))]
    if not matching:
        raise InputError(file, f"no sheet has {what.replace('_', ' ')} by year", AS_PUBLISHED)
    return list(_cells(max(matching, key=lambda sheet: len(sheet.rows))))


def _cells(sheet: Sheet) -> Iterator[Cell]:
    found = (
        {at: int(text) for at, text in enumerate(row_text(row)) if re.fullmatch(r"\d{4}", text)}
        for row in sheet.rows[:TOP_ROWS]
    )
    header, years = next(((at, each) for at, each in enumerate(found) if len(each) > 1), (0, {}))
    if not years:
        raise sheet.error("no row of years", AS_PUBLISHED)
    label = int(cell_text(sheet.rows[header][0]).lower() == "line")
    for position, cells in enumerate(sheet.rows[header + 1 :], header + 1):
        if any(cell_text(cells[at]) for at in years):
            name = re.sub(r" ?(\\\d\\|/\d/)$", "", cell_text(cells[label]))  # Footnote marks.
            for at, year in years.items():
                is_missing = cell_text(cells[at]) in ZEROS
                yield Cell(
                    position + 1, name, year, None if is_missing else amount(sheet, position, at)
                )
