"""The PCE bridge: consumer spending by category and commodity, with its trade margins."""

import re
from collections.abc import Iterator

import pyarrow as pa

from passthrough.inputs.readers.bea.sheets import (
    AS_PUBLISHED,
    amount,
    find_row,
    sheets_of,
    title,
    year_sheets,
)
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.workbooks import Sheet, cell_text, row_text

_LABELS = {
    "pce_line": "nipa line",
    "pce_category": "pce category",
    "commodity_code": "commodity code",
}
_AMOUNTS = {
    "producers_musd": "producers",
    "transportation_musd": "transportation",
    "wholesale_musd": "wholesale",
    "retail_musd": "retail",
    "purchasers_musd": "purchasers",
}
SCHEMA = pa.schema(
    {
        "year": pa.int32(),
        "pce_line": pa.int32(),
        "pce_category": pa.string(),
        "commodity_code": pa.string(),
        **dict.fromkeys(_AMOUNTS, pa.float64()),
        "pce_parents": pa.list_(pa.string()),
    }
)


def read_bridge(file: DataFile) -> Iterator[pa.Table]:
    """One table for each year. `pce_parents` lists the headings above a line, widest first."""
    sheets = list(sheets_of(file))
    outline = next((sheet for sheet in sheets if title(sheet).startswith("from nipa table")), None)
    parents = _parents(outline) if outline else {}
    for year, sheet in year_sheets(sheets):
        records = list(_records(sheet, year, parents))
        if not records:
            raise sheet.error("the PCE bridge has a title but no rows", AS_PUBLISHED)
        yield pa.Table.from_pylist(records, schema=SCHEMA)


def _records(sheet: Sheet, year: int, parents: dict[int, list[str]]) -> Iterator[dict[str, object]]:
    header = find_row(sheet, "NIPA Line")
    columns = _columns(sheet, header)
    for position, row in enumerate(sheet.rows[header + 1 :], header + 1):
        if not any(row_text(row[1:])):  # A blank row or a footnote.
            continue
        line, category, commodity = (cell_text(row[columns[name]]) for name in _LABELS)
        if not (line.isdecimal() and category and commodity):
            cause = "the row lacks its NIPA line, category or commodity code"
            raise sheet.error(cause, AS_PUBLISHED, (position, 0))
        yield {
            "year": year,
            "pce_line": int(line),
            "pce_category": category,
            "commodity_code": commodity,
            "pce_parents": parents.get(int(line)),
            **{name: amount(sheet, position, columns[name]) for name in _AMOUNTS},
        }


def _columns(sheet: Sheet, header: int) -> dict[str, int]:
    """Headings take two rows, and the lower one wins: "Wholesale" under "Trade Margins"."""
    above, below = row_text(sheet.rows[max(header - 1, 0)]), row_text(sheet.rows[header])
    headings = [(low or high).lower() for high, low in zip(above, below, strict=True)]
    columns = {}
    for name, start in (_LABELS | _AMOUNTS).items():
        matches = [at for at, heading in enumerate(headings) if heading.startswith(start)]
        if not matches:
            raise sheet.error(f"no column whose heading starts with '{start}'", AS_PUBLISHED)
        columns[name] = matches[0]
    return columns


def _parents(outline: Sheet) -> dict[int, list[str]]:
    """The sheet of PCE categories shows its hierarchy in leading spaces."""
    parents: dict[int, list[str]] = {}
    above: list[tuple[int, str]] = []
    header = find_row(outline, "Description")
    names = [text.lower() for text in row_text(outline.rows[header])].index("description")
    for row in outline.rows[header + 1 :]:
        line, name = cell_text(row[0]), str(row[names])
        if re.fullmatch(r"\d+", line):
            indent = len(name) - len(name.lstrip())
            above = [heading for heading in above if heading[0] < indent]
            parents[int(line)] = [heading for _, heading in above]
            above.append((indent, cell_text(name)))
    return parents
