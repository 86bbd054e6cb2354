"""Each subject's findings, from `marts.headlines`."""

from contextlib import suppress
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.subjects import SUBJECTS
from passthrough.warehouse import headlines

Row = dict[str, Any]
_FINDINGS = f"""
    select subject, name, finding, value, low, high, unit, period, standing, caveat,
        coalesce(is_range, name in ('price_test', 'wall')) as is_range -- Before release 0.3.
    from (from marts.headlines union all by name select null::boolean as is_range where false)
    order by list_position({[*SUBJECTS]}, subject), subject, place
"""


def read(warehouse: DuckDBPyConnection) -> list[Row]:
    """Release 0.1 published no findings, so some of its estimates stand in for them."""
    if rows_of(warehouse, "select count(*) from marts.headlines"):
        return rows_of(warehouse, _FINDINGS)
    estimates = rows_of(warehouse, "from marts.estimates")
    return [row | {"is_range": False} for row in headlines.of_format_1(estimates)]


def rows_of(warehouse: DuckDBPyConnection, query: str, *parameters: object) -> list[Row]:
    """There are none where the table or a column was not published, as by an earlier release."""
    with suppress(duckdb.CatalogException, duckdb.BinderException):
        result = warehouse.execute(query, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
    return []


def interval(row: Row) -> str:
    """To follow a finding. A range over choices is no interval, and its sentence states it."""
    if row["low"] is None or row["is_range"]:
        return ""
    low, high = (f"{row[end]:.3g}".replace("inf", "infinity") for end in ("low", "high"))
    return f" ({row['value']:.3g}; 95% interval {low} to {high})"
