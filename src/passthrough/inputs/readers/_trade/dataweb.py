"""An export of the US International Trade Commission's DataWeb.

It has a sheet of query parameters, and one for each measure that ends in its total. Countries come
by name, which SQL turns into a code.
"""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import Any

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers._trade.tables import DUTIES, IMPORTS, sum_to_years
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.plain import Layout
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.plain.values import parse_date, parse_number

_MEASURES = {"customs_value": "value_usd", "calculated_duties": "duty_usd"}
_KEYS = {
    "hts_number": "hts",
    "naic_number": "naics",
    "naics_number": "naics",
    "country": "country",
    "year": "year",
    "month": "month",
}

Key = tuple[tuple[str, str], ...]


def table_in(file: DataFile) -> Layout | None:
    return _table_in(file, file.version())


@lru_cache(maxsize=256)
def _table_in(file: DataFile, version: tuple[int, int]) -> Layout | None:
    for _, rows in grids(file, limit=5):
        if (header := _header(rows)) is not None:
            keys = {_KEYS.get(normalize(cell)) for cell in rows[header]}
            return IMPORTS if "hts" in keys else DUTIES if "naics" in keys else None
    return None


def read(file: DataFile) -> pa.Table:
    sheets = list(grids(file))
    query = {row[0]: row[1] for _, rows in sheets for row in rows[:60] if len(row) > 1}
    if (flow := query.get("Trade Flow", "consumption")) and "consumption" not in flow.lower():
        raise InputError(file, f"its trade flow is {flow}", "Export Imports For Consumption")
    unit = int(text) if (text := query.get("Data Format", "")).isdecimal() else 1
    records: dict[Key, dict[str, Any]] = {}
    for sheet, rows in sheets:
        for key, measure, amount, row in _amounts(file, sheet, rows):
            record = records.setdefault(key, dict(key) | {"source_row": row})
            record[measure] = record.get(measure, 0) + unit * amount
    if table_in(file) is IMPORTS:
        return _imports(file, list(records.values()), query.get("Download Date", "")[:4])
    _require(file, list(records.values()), month="months", duty_usd="Calculated Duties")
    for record in records.values():
        record["month"] = _month(file, record)
    return pa.Table.from_pylist([_completed(x) for x in records.values()], schema=DUTIES.schema)


def _imports(file: DataFile, records: list[dict[str, Any]], exported_in: str) -> pa.Table:
    _require(file, records, country="countries broken out")
    has_duties, is_monthly = (any(name in x for x in records) for name in ("duty_usd", "month"))
    for record in records:
        if record["year"] == exported_in and not is_monthly:
            cause = f"it was exported in {exported_in}, so that year is not whole"
            raise InputError(file, cause, "Export whole years only")
        month = _month(file, record)
        record |= {"year": month.year, "month": month.month}
        record.setdefault("duty_usd", 0 if has_duties else None)
    schema = IMPORTS.schema.append(pa.field("month", pa.int64()))
    rows = pa.Table.from_pylist([_completed(x) for x in records], schema=schema)
    return sum_to_years(file, rows) if is_monthly else rows


def _completed(record: dict[str, Any]) -> dict[str, Any]:
    """A sheet leaves out the rows in which its measure is zero."""
    return {"value_usd": 0, "duty_usd": 0, "country_code": record.get("country")} | record


def _require(file: DataFile, records: list[dict[str, Any]], **needs: str) -> None:
    for name, words in {"value_usd": "Customs Value", "year": "years", **needs}.items():
        if not any(name in record for record in records):
            raise InputError(file, f"the DataWeb export has no {words}", "Export it with them")


def _month(file: DataFile, record: dict[str, Any]) -> date:
    text = f"{record['year']}-{record.get('month', 1)}"
    try:
        return parse_date(text, None)
    except ValueError:
        place = f"row {record['source_row']}"
        raise InputError(file, f"{text} is not a month", DOWNLOAD_AGAIN, place) from None


def _header(rows: list[list[str]]) -> int | None:
    return next((at for at, row in enumerate(rows[:5]) if "data_type" in map(normalize, row)), None)


def _amounts(
    file: DataFile, sheet: str, rows: list[list[str]]
) -> Iterator[tuple[Key, str, float, int]]:
    """Each amount with its key, measure and row. Years run down the sheet or across it."""
    if (header := _header(rows)) is None:
        return
    headings = [normalize(cell) for cell in rows[header]]
    columns = [x for x in headings if x in _MEASURES or re.fullmatch(r"(year_)?\d{4}", x)]
    sums = dict.fromkeys(columns, 0.0)
    for number, row in enumerate(rows[header + 1 :], header + 2):
        cells, place = dict(zip(headings, row, strict=False)), f"{sheet}row {number}"
        if row and normalize(row[0]) == "total":
            for column, found in sums.items():
                if abs(_number(file, cells.get(column, ""), place) - found) > number:
                    cause = f"the rows add up to {found:,.0f}, and the total is {cells[column]}"
                    raise InputError(file, cause, DOWNLOAD_AGAIN, place)
            return
        if not any(row):
            continue
        if not (measure := _MEASURES.get(normalize(cells.get("data_type", "")))):
            return  # A sheet of another measure, such as quantities.
        key = {ours: cells.get(theirs, "") for theirs, ours in _KEYS.items() if theirs in headings}
        for column in columns:
            amount = _number(file, cells.get(column, ""), place)
            sums[column] += amount
            year = {} if column in _MEASURES else {"year": column[-4:]}
            yield tuple(sorted((key | year).items())), measure, amount, number


def _number(file: DataFile, text: str, place: str) -> float:
    try:
        return parse_number(text or "0", ".")
    except ValueError as error:
        raise InputError(file, f"'{text}' {error}", DOWNLOAD_AGAIN, place) from None
