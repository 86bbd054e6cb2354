"""Splitting a change in a headline on tariffs into what is due to rates, and what to weights.

The earlier rates are priced again on today's trade and input-output tables. The step from the
earlier headline to that figure is due to weights, and the step from there to today's, to rates.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from passthrough.sql import columns_of, identifier, scalar
from passthrough.warehouse.model_sql import Models
from passthrough.warehouse.publishing.history.archive import Row
from passthrough.warehouse.publishing.history.last import LastPublication

Rates = dict[str, pa.Table]
# The marts that say which rate falls on which goods, and when.
_RATES = ("tariff_policy", "product_lists")
_POLICY = "scenario = 'us_policy' and markup = 'constant_dollar'"
_STACKED = "intermediate.int_tariff_rules_stacked"
# The one row that stands for all of marts.tariff_policy, with the build's own flags.
_POLICY_ALONE = f"""
    (from {_STACKED} limit 0) union all by name (
        select scenario, scenario as path, 1 as source_row, scenario as based_on,
            columns('^(is|asks)_')
        from {_STACKED} where scenario = 'us_policy' limit 1
    )
"""
# The year of trade is a choice of weights, and a list that is new taxes nothing under old rates.
_EARLIER = {
    "marts.tariff_policy": """
        select * replace ((select max(base_year) from marts.tariff_policy) as base_year)
        from earlier_tariff_policy
    """,
    "marts.product_lists": """
        from earlier_product_lists
        union all by name from marts.product_lists anti join earlier_product_lists using (list)
    """,
}
_NOISE = 1e-9


def current_rates(cursor: DuckDBPyConnection) -> Rates:
    """Empty in a project without tariffs."""
    with suppress(duckdb.CatalogException):
        return {x: cursor.sql(f"from marts.{x}").to_arrow_table() for x in _RATES}
    return {}


def published_rates(last: LastPublication) -> Rates:
    found = {name: table for name in _RATES if (table := last.table("marts", name)) is not None}
    return found if len(found) == len(_RATES) else {}


def read_rates(folder: Path) -> Rates:
    with suppress(OSError, pa.ArrowException):
        return {name: pq.ParquetFile(folder / f"{name}.parquet").read() for name in _RATES}
    return {}


def write_rates(folder: Path, rates: Rates) -> None:
    for name, table in rates.items():
        pq.write_table(table, folder / f"{name}.parquet", compression="zstd")


def parts(
    cursor: DuckDBPyConnection, changes: dict[str, Row], before: dict[str, Row], earlier: Rates
) -> list[Row]:
    """Rows of `meta.history_parts`, from the tariffs' rows of `meta.history` by name.

    A change is left whole if the earlier rates are lost, or today's models cannot price them.
    """
    found: list[tuple[str, str, str | None, float]] = []
    if earlier and changes.keys() & {"us_policy", "revenue"}:
        with suppress(duckdb.Error):
            found += [*_of_policy(cursor, changes, earlier)]
    if "collected" in changes:
        with suppress(duckdb.Error, ValueError):
            found += [*_of_duties(cursor, changes["collected"], before["collected"]["period"])]
    return [
        {"subject": "tariffs", "name": name, "part": part, "program": program, "change": change}
        for name, part, program, change in found
        if abs(change) > _NOISE * max(abs(changes[name]["value"]), 1)
    ]


def _of_policy(
    cursor: DuckDBPyConnection, changes: dict[str, Row], earlier: Rates
) -> Iterator[tuple[str, str, str | None, float]]:
    for name, table in earlier.items():
        cursor.register(f"earlier_{name}", table)
    then, now = _price(cursor, _EARLIER), _price(cursor, {})
    for name in sorted(changes.keys() & then.keys() & now.keys()):
        # Another definition of the headline, such as a study's own, is not ours to split.
        if math.isclose(sum(now[name].values()), changes[name]["value"], abs_tol=_NOISE):
            for program in sorted(then[name].keys() | now[name].keys(), key=str):
                yield name, "rates", program, now[name].get(program, 0) - then[name].get(program, 0)
            yield name, "weights", None, sum(then[name].values()) - changes[name]["previous_value"]


def _of_duties(
    cursor: DuckDBPyConnection, row: Row, period: str
) -> Iterator[tuple[str, str, str | None, float]]:
    """The earlier month, as it is now measured, lies between the two headlines."""
    query = """
        select total_pp from marts.collected_tariffs where markup = 'constant_dollar' and month = ?
    """
    month = datetime.strptime(period or "", "%B %Y").date()
    if (revised := scalar(cursor, query, month)) is not None:
        yield "collected", "rates", None, row["value"] - revised
        yield "collected", "revisions", None, revised - row["previous_value"]


def _price(
    cursor: DuckDBPyConnection, replaced: dict[str, str]
) -> dict[str, dict[str | None, float]]:
    """The headlines of us_policy by program, with some marts replaced. Empty if it is refused."""
    with _repricing(cursor) as models:
        models.supply(_STACKED, _POLICY_ALONE)
        for name, query in replaced.items():
            columns = ", ".join(map(identifier, columns_of(cursor, name)))
            rows = f"(from {name} limit 0) union all by name ({query})"
            models.supply(name, f"select {columns} from ({rows})")
        if scalar(cursor, f"select 1 from {models.make('intermediate.int_tariff_rules_checked')}"):
            return {}
        programs, totals = map(models.make, ("marts.tariff_by_program", "marts.tariff_totals"))
        queries = {
            "us_policy": f"select program, total_pp from {programs}",
            "revenue": f"select null, with_response_musd / 1000 from {totals}",
        }
        rows_of = {x: cursor.execute(f"{y} where {_POLICY}").fetchall() for x, y in queries.items()}
        return {name: dict(found) for name, found in rows_of.items() if found}


@contextmanager
def _repricing(cursor: DuckDBPyConnection) -> Iterator[Models]:
    """The draft's models, beside the tables of the build."""
    models = Models(cursor, "draft", into="repriced")
    try:
        yield models
    finally:
        cursor.execute("detach repriced")
