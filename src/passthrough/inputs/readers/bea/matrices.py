"""Use, Make and Import tables, at either level, as one row for each cell."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from passthrough.inputs.readers.bea.sheets import (
    AS_PUBLISHED,
    TITLE_ROWS,
    TOP_ROWS,
    ZEROS,
    Kind,
    amount,
    kind_of,
    sheets_of,
    year_sheets,
)
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.workbooks import Sheet, cell_text, row_text

SCHEMA = pa.schema(
    {
        "year": pa.int32(),
        "row_code": pa.string(),
        "row_name": pa.string(),
        "row_kind": pa.string(),
        "column_code": pa.string(),
        "column_name": pa.string(),
        "column_kind": pa.string(),
        "value_musd": pa.float64(),
    }
)

_CODE = re.compile(r"[0-9A-Z]{2,6}|Used|Other")
# Summary totals have no code, so they get the code that the detail tables give them.
_TOTALS = {
    "total final uses": "T004",
    "total value added": "T006",
    "total commodity output": "T007",
    "total industry output": "T008",
}
_ROW_TOTALS = _TOTALS | {"total intermediate": "T005"}
_COLUMN_TOTALS = _TOTALS | {"total intermediate": "T001"}
# The rows and columns without which a table is cut short, by the start of their codes.
_REQUIRED = {
    Kind.USE: (("V001", "T008"), ("F010", "T007")),
    Kind.USE_BEFORE: (("V001", "V003", "T008"), ()),
    Kind.MAKE: (("T007",), ("T008",)),
    Kind.IMPORTS: ((), ("F010",)),
}
_NAMES = {code: name for name, code in _TOTALS.items()} | {
    "V001": "compensation of employees",
    "V003": "gross operating surplus",
    "F010": "personal consumption expenditures",
}


class Label(NamedTuple):
    position: int
    code: str
    name: str
    kind: str


def read_matrix(file: DataFile) -> Iterator[pa.Table]:
    """One table for each year in the workbook, with zero cells and totals."""
    for year, sheet in year_sheets(list(sheets_of(file))):
        kind = kind_of(sheet)
        assert kind is not None
        down, across = ("industry", "commodity") if kind is Kind.MAKE else ("commodity", "industry")
        codes, names = _header_rows(sheet)
        rows = list(_row_labels(sheet, max(codes, names) + 1, down))
        columns = list(_column_labels(sheet, codes, names, across))
        for axis, labels, required in zip(
            ("row", "column"), (rows, columns), _REQUIRED[kind], strict=True
        ):
            for code in required:
                if not any(label.code.startswith(code) for label in labels):
                    raise sheet.error(f"no {axis} for {_NAMES[code]}", AS_PUBLISHED)
        yield _cells(sheet, year, rows, columns)


def _header_rows(sheet: Sheet) -> tuple[int, int]:
    """The rows of column codes and names: detail sheets put names first, summary sheets codes."""
    filled = [
        position
        for position, row in enumerate(sheet.rows[:TOP_ROWS])
        if position >= TITLE_ROWS - 1 and any(row_text(row[2:]))
    ][:2]
    scores = [
        sum(bool(_CODE.fullmatch(text)) for text in row_text(sheet.rows[position][2:]))
        for position in filled
    ]
    if len(filled) < 2 or scores[0] == scores[1]:
        raise sheet.error("no rows of column codes and names", AS_PUBLISHED)
    first, second = filled
    return (first, second) if scores[0] > scores[1] else (second, first)


def _row_labels(sheet: Sheet, start: int, kind: str) -> Iterator[Label]:
    for position, row in enumerate(sheet.rows[start:], start):
        label = _label(position, cell_text(row[0]), cell_text(row[1]), kind, _ROW_TOTALS)
        if label:
            yield label
        elif _has_values(row[2:]):  # Footnotes sit in the code column and have none.
            raise sheet.error("the row has values but no code", AS_PUBLISHED, (position, 0))


def _column_labels(sheet: Sheet, codes: int, names: int, kind: str) -> Iterator[Label]:
    for position in range(2, len(sheet.rows[codes])):
        code, name = (cell_text(sheet.rows[row][position]) for row in (codes, names))
        label = _label(position, code, name, kind, _COLUMN_TOTALS)
        if label:
            yield label
        elif _has_values([row[position] for row in sheet.rows[max(codes, names) + 1 :]]):
            raise sheet.error("the column has values but no code", AS_PUBLISHED, (codes, position))


def _has_values(cells: list[object]) -> bool:
    return not ZEROS.issuperset(row_text(cells))


def _label(position: int, code: str, name: str, kind: str, totals: dict[str, str]) -> Label | None:
    name = re.sub(r"\s*(\[\d\]|/\d/)$", "", name)  # Footnote marks.
    for start, total_code in totals.items():
        if name.lower().startswith(start):
            return Label(position, total_code, name, "total")
    if not _CODE.fullmatch(code):
        return None
    if re.match(r"[FVT]\d\d", code):
        kind = {"F": "final_use", "V": "value_added", "T": "total"}[code[0]]
    return Label(position, code, name, kind)


def _cells(sheet: Sheet, year: int, rows: list[Label], columns: list[Label]) -> pa.Table:
    values = [amount(sheet, row.position, column.position) for row in rows for column in columns]
    down, across = np.indices((len(rows), len(columns))).reshape(2, -1)
    arrays = [pa.repeat(pa.scalar(year, pa.int32()), len(values))]
    for labels, positions in ((rows, down), (columns, across)):
        _, *fields = zip(*labels, strict=True)
        arrays += [pa.array(field).take(positions) for field in fields]
    return pa.table([*arrays, pa.array(values)], schema=SCHEMA)
