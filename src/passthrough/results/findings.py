"""Each subject's findings, from `marts.headlines`."""

from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.sql import literal
from passthrough.subjects import SUBJECTS

# Release 0.1 published no findings, so these of its estimates stand in for them.
_HEADLINES = [
    ("tariffs", "baseline", "import_content_total_pct", "percent of consumer spending is imports"),
    (
        "tariffs",
        "all_goods_10_constant_dollar",
        "tariff_total_pp",
        "points on prices from 10% on all goods",
    ),
    ("inflation", "propagated_2021", "margins_pp", "points of inflation in 2021 were margins"),
    (
        "inflation",
        "baseline",
        "labor_materials_elasticity",
        "elasticity between labor and materials",
    ),
    ("labor", "baseline", "firm_passthrough", "pass-through of a firm's shock to wages"),
    ("labor", "baseline", "market_passthrough", "pass-through of a market's shock"),
    ("phillips", "baseline", "nkpc_slope", "slope of the cost-based Phillips curve"),
    ("phillips", "baseline", "calvo_theta", "chance that a price stays for a quarter"),
    (
        "constraints",
        "baseline",
        "constraint_inflation_2021_22_pp",
        "points of inflation a year in 2021-22",
    ),
    (
        "wall",
        "saturated_2022",
        "wall_contribution_pp",
        "points on prices by 2022, in our reconstruction",
    ),
]

_ROWS = ", ".join(f"({at}, {', '.join(map(literal, row))})" for at, row in enumerate(_HEADLINES))
QUERY = f"""
    select subject, estimate, ci_low, ci_high, headline
    from (values {_ROWS}) as chosen (place, subject, specification, parameter, headline)
    join marts.estimates using (subject, specification, parameter)
    order by place
"""
_COLUMNS = "subject, name, finding, value, low, high, unit, period, standing, caveat"
_FINDINGS = f"""
    select {_COLUMNS}, coalesce(is_range, name in ('price_test', 'wall')) -- Before release 0.3.
    from (from marts.headlines union all by name select null::boolean as is_range where false)
    order by list_position({[*SUBJECTS]}, subject), subject, place
"""
_UNCHECKED = f"""
    select {_COLUMNS}, false from (
        select subject, headline as name, format('{{:.3g}} {{}}.', estimate, headline) as finding,
            estimate as value, null as low, null as high, '' as unit, '' as period,
            'doubtful' as standing,
            'An earlier release built this, and made no checks. Build again.' as caveat
        from ({QUERY})
    )
"""


def read(warehouse: DuckDBPyConnection) -> list[dict[str, Any]]:
    for query in (_FINDINGS, _UNCHECKED):
        try:
            rows = warehouse.execute(query).fetchall()
        except duckdb.CatalogException:
            continue
        return [dict(zip([*_COLUMNS.split(", "), "is_range"], row, strict=True)) for row in rows]
    return []


def interval(row: dict[str, Any]) -> str:
    """To follow a finding. A range over choices is no interval, and its sentence states it."""
    if row["low"] is None or row["is_range"]:
        return ""
    low, high = (f"{row[end]:.3g}".replace("inf", "infinity") for end in ("low", "high"))
    return f" ({row['value']:.3g}; 95% interval {low} to {high})"
