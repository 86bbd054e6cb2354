"""An export of the US International Trade Commission's DataWeb.

It has a sheet of query parameters, and for each measure a table that ends in its total. The tables
have a sheet each, or follow each other on one. Years and months run down a table or across it.
Countries come by name, which SQL turns into a code.
"""

import calendar
import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import Any

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.plain import Layout
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.plain.values import parse_date, parse_number
from passthrough.inputs.readers.trade.dataweb_query import Query
from passthrough.inputs.readers.trade.tables import DUTIES, IMPORTS, sum_to_years

_MEASURES = {"customs_value": "value_usd", "calculated_duties": "duty_usd"}
_KEYS = {
    "hts_number": "hts",
    "naic_number": "naics",
    "naics_number": "naics",
    "country": "country",
    "year": "year",
    "month": "month",
}
_MONTHS = {name.lower() for name in (*calendar.month_name[1:], *calendar.month_abbr[1:])}
_TITLE_ROWS = 5

Key = tuple[tuple[str, str], ...]
Record = dict[str, Any]


def table_in(file: DataFile) -> Layout | None:
    return _table_in(file, file.version())


@lru_cache(maxsize=256)
def _table_in(file: DataFile, version: tuple[int, int]) -> Layout | None:
    for _, rows in grids(file, limit=_TITLE_ROWS):
        for row in filter(_is_header, rows):
            keys = {_KEYS.get(normalize(cell)) for cell in row}
            return IMPORTS if "hts" in keys else DUTIES if "naics" in keys else None
    return None


def read(file: DataFile) -> pa.Table:
    sheets = list(grids(file))
    query = Query.read(file, (rows for _, rows in sheets))
    query.require_consumption()
    query.require_all("programs", "rate provision codes", "districts")
    is_imports = table_in(file) is IMPORTS
    records: dict[Key, Record] = {}
    for sheet, rows in sheets:
        for key, measure, amount, row in _amounts(file, sheet, rows):
            if not is_imports:
                key.pop("country", None)  # Duties are used for the nation as a whole.
            record = records.setdefault(tuple(sorted(key.items())), key | {"source_row": row})
            record[measure] = record.get(measure, 0) + query.dollars_per_unit * amount
    return (_imports if is_imports else _duties)(query, list(records.values()))


def _imports(query: Query, records: list[Record]) -> pa.Table:
    _require(query.file, records, country="countries broken out")
    has_duties, is_monthly = (any(name in x for x in records) for name in ("duty_usd", "month"))
    absent = {"value_usd": 0, "duty_usd": 0 if has_duties else None}
    rows = [
        absent | x | {"year": month.year, "month": month.month, "country_code": x.get("country")}
        for month, x in _published(query, records)
    ]
    table = pa.Table.from_pylist(rows, IMPORTS.schema.append(pa.field("month", pa.int64())))
    if is_monthly:
        return sum_to_years(query.file, table)
    for year in sorted(table["year"].unique().to_pylist()):
        query.require_whole(year)
    return table


def _duties(query: Query, records: list[Record]) -> pa.Table:
    query.require_all("countries", "commodities")
    _require(query.file, records, month="months", duty_usd="Calculated Duties")
    absent = {"value_usd": 0, "duty_usd": 0}
    rows = [absent | x | {"month": month} for month, x in _published(query, records)]
    return pa.Table.from_pylist(rows, DUTIES.schema)


def _published(query: Query, records: list[Record]) -> list[tuple[date, Record]]:
    """Each record with its month. A month that is not out yet has a column too, full of zeros."""
    dated = [(_month(query.file, record), record) for record in records]
    last = max((month for month, record in dated if record.get("value_usd")), default=date.min)
    whole = {year for year in {month.year for month, _ in dated} if query.has_all_of(year)}
    return [(month, x) for month, x in dated if month <= last or month.year in whole]


def _require(file: DataFile, records: list[Record], **needs: str) -> None:
    for name, words in {"value_usd": "Customs Value", "year": "years", **needs}.items():
        if not any(name in record for record in records):
            raise InputError(file, f"the DataWeb export has no {words}", "Export it with them")


def _month(file: DataFile, record: Record) -> date:
    text = "-".join(record.get(part, "1").removesuffix(".0") for part in ("year", "month"))
    try:
        return parse_date(text, None)
    except ValueError:
        place = f"row {record['source_row']}"
        raise InputError(file, f"{text} is not a month", DOWNLOAD_AGAIN, place) from None


def _is_header(row: list[str]) -> bool:
    return any(cell.lower() in ("data type", "data_type") for cell in row)


def _period(heading: str) -> dict[str, str] | None:
    """The year or month that a column of amounts is for. None for any other column."""
    words = [word for word in heading.split("_") if word != "year"]
    known = (word for word in words if word in _MONTHS or re.fullmatch(r"\d{4}", word))
    period = {"month" if word in _MONTHS else "year": word for word in known}
    return period if heading in _MEASURES or 0 < len(period) == len(words) else None


def _amounts(
    file: DataFile, sheet: str, rows: list[list[str]]
) -> Iterator[tuple[Record, str, float, int]]:
    """Each amount with its key, measure and row."""
    headings: list[str] = []
    periods: dict[str, dict[str, str]] = {}
    sums: dict[str, float] = {}
    for number, row in enumerate(rows, 1):
        cells, place = dict(zip(headings, row, strict=False)), f"{sheet}row {number}"
        if _is_header(row):
            headings, sums = [normalize(cell) for cell in row], {}
            periods = {x: period for x in headings if (period := _period(x)) is not None}
        elif row and normalize(row[0]) == "total":
            for column, found in sums.items():
                if abs(_number(file, cells.get(column, ""), place) - found) > number:
                    cause = f"the rows add up to {found:,.0f}, and the total is {cells.get(column)}"
                    raise InputError(file, cause, DOWNLOAD_AGAIN, place)
            sums = {}
        # Rows of other measures, such as quantities, are passed over.
        elif measure := _MEASURES.get(normalize(cells.get("data_type", ""))):
            key = {ours: cells.get(x, "") for x, ours in _KEYS.items() if x in headings}
            for column, period in periods.items():
                amount = _number(file, cells.get(column, ""), place)
                sums[column] = sums.get(column, 0) + amount
                yield key | period, measure, amount, number


def _number(file: DataFile, text: str, place: str) -> float:
    try:
        return parse_number(text or "0", ".")
    except ValueError as error:
        raise InputError(file, f"'{text}' {error}", DOWNLOAD_AGAIN, place) from None
