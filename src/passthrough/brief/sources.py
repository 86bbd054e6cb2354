"""The foot of a brief: whose data it rests on, and how far they run."""

from collections.abc import Iterator
from datetime import date

from duckdb import DuckDBPyConnection

from passthrough.brief.scenarios import Economy
from passthrough.results import inputs, wording
from passthrough.results.findings import rows_of
from passthrough.results.published import is_sample

# By how the names of their feeds start.
_PUBLISHERS = {
    "bea_use": "BEA input-output tables",
    "bea_pce_prices": "BEA consumer prices",
    "bea_gross_output": "BEA gross output",
    "bea_klems": "BEA-BLS production accounts",
    "census_imports": "Census imports",
    "census_duties": "Census duties",
    "households_spending": "spending by income decile",
    "bls_producer_prices": "BLS producer prices",
    "qcew": "BLS employment and wages",
    "stickiness": "frequencies of price changes",
    "macro_series": "macroeconomic series",
}
_LANDED = """
    select feed, arg_max(last_period, last_day) as last_period
    from (select distinct feed from meta.inputs) left join meta.freshness using (feed) group by all
    order by last_period desc
"""
_OTHERS = """
    select source from marts.economy_tables
    where economy != ? and source != 'BEA' and preference = 1 group by all order by count(*) desc, 1
"""
_TABLES = """
    select distinct source, year from marts.economy_tables
    where economy = ? and source != 'BEA' and is_latest order by year desc, source
"""


def describe(warehouse: DuckDBPyConnection, home: Economy, is_of_the_us: bool) -> str:
    if is_sample(warehouse):
        return "A simulated economy. No figure here describes a real one."
    tables = [f"{x['source']} {x['year']}" for x in rows_of(warehouse, _TABLES, home.code)]
    texts = [f"input-output tables of {home.name} ({wording.listed(tables, 4)})"] * bool(tables)
    if others := [row["source"] for row in rows_of(warehouse, _OTHERS, home.code)]:
        texts.append(f"tables of other economies ({wording.listed(others, 4)})")
    texts = [*_agencies(warehouse), *texts] if is_of_the_us else texts
    text = "; ".join(texts) or "the study's own files"
    if policy := inputs.policy(warehouse):
        age = wording.age(policy["age_days"])
        text += f". Tariff rates are known to {wording.day(policy['known_to'])}, {age}"
    return f"{text[0].upper()}{text[1:]}."


def _agencies(warehouse: DuckDBPyConnection) -> Iterator[str]:
    landed = rows_of(warehouse, _LANDED) or rows_of(warehouse, "select feed from meta.inputs")
    for start, name in _PUBLISHERS.items():
        if found := next((row for row in landed if row["feed"].startswith(start)), None):
            period = found.get("last_period") if start != "macro_series" else None
            is_month = period and "-" in period
            period = f"{date.fromisoformat(f'{period}-01'):%B %Y}" if is_month else period
            yield f"{name} to {period}" if period else name
