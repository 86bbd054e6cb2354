"""What the report's shock explorer needs to price a shock in the browser."""

from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

from passthrough.errors import LabelError, PassthroughError
from passthrough.report.figures import query
from passthrough.results.shocks import latest_table
from passthrough.shocks.rows import CURRENCY_PASSTHROUGH, assumptions, changes
from passthrough.shocks.tables import Table

_NOTICES = """
    select distinct parameter is not null as is_of_timing, standing, notice
    from marts.shocks_notices
    where standing != 'sound'
        and regexp_full_match('_constant_dollar', coalesce(specification, '.*'))
    order by all
"""


def explorer_data(warehouse: DuckDBPyConnection) -> dict[str, Any] | None:
    """None without BEA's input-output tables."""
    try:
        table = latest_table(warehouse)
    except PassthroughError:
        return None
    economy, notices = table.economies["constant_dollar"], query(warehouse, _NOTICES).rows
    return {
        "year": int(table.about["year"]),
        "sectors": {
            kind: list(zip(x.codes, x.names, strict=True)) for kind, x in table.codes.items()
        },
        "named": _named(warehouse, table),
        "currencyPassthrough": CURRENCY_PASSTHROUGH,
        "categories": table.categories["name"].to_list(),
        "notices": [row[1:] for row in notices if not row[0]],
        "timingNotices": [row[1:] for row in notices if row[0]],
        **{x: _cells(getattr(economy, x)) for x in ("domestic", "imported", "market_shares")},
        **{
            x: _digits(getattr(economy, x))
            for x in ("pay", "weights", "producer_frequencies", "shelf_frequencies")
        },
        "core_weights": _digits(table.core_weights),
        "markups": {
            name: {x: _cells(getattr(each, x)) for x in ("at_home", "abroad", "distribution")}
            | {"producers": _digits(each.markups * np.ones(len(each.industries)))}
            for name, each in table.economies.items()
        },
    }


def _named(warehouse: DuckDBPyConnection, table: Table) -> dict[str, object]:
    """The codes such as `oil` that these tables can price: changes for 1%, and assumptions."""
    named = warehouse.sql("from marts.shock_codes where classification = 'BEA'").df()
    found = dict[str, object]()
    for name in named["name"].unique():
        row = dict.fromkeys(["buyers", "country", "passthrough", "start_month", "end_month"])
        row |= {"kind": "price", "code": name, "change_pct": 1.0}
        try:
            own = [
                (x.percent.tolist(), x.buyers if x.buyers is None else x.buyers.tolist())
                for x in changes(row, table, named)
            ]
        except LabelError:
            continue
        found[name] = {
            "changes": own,
            "assumption": " ".join(assumptions(row, table.codes.values(), named)),
        }
    return found


def _digits(values: np.ndarray) -> list[float]:
    """Seven are plenty, and keep the page small."""
    return [float(f"{value:.7g}") for value in values]


def _cells(matrix: np.ndarray) -> list[tuple[list[int], list[float]]]:
    """For each row, the columns that are not zero and their values."""
    return [(np.flatnonzero(row).tolist(), _digits(row[row != 0])) for row in matrix]
