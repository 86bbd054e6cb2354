"""What the report's tariff explorer needs to price rules in the browser.

Effects are linear in rates, so it takes the effect of one point on each country and HTS chapter.
"""

import csv
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough.report.figures import query, texts

_EU = "0003"
_CHAPTERS = Path(__file__).with_name("pages") / "chapters.csv"
# Without sections there is no explorer, whose "All countries" needs a whole year of trade.
_SECTIONS = """
    select distinct section, section_name as name, first_chapter as first, last_chapter as last,
        year, trade_year
    from marts.tariff_exposure_by_section
    where trade_year in (select trade_year from marts.trade_years where denominator = 'trade')
    order by section
"""
_POLICY = """
    from marts.tariff_totals semi join marts.tariff_policy_by_section using (markup)
    where scenario = 'us_policy'
"""
# Each has one row per markup, country and HTS code. Rules alone are on the latest year of trade,
# and rules on top of the policy are on the policy's.
_LATEST_LINES = "marts.tariff_exposure"
_POLICY_LINES = """(
    select markup, country_code, hts,
        import_share * direct as direct_pp, import_share * indirect as indirect_pp
    from (select scenario, level, year, trade_year, markup from marts.tariff_totals)
    join marts.trade_shares using (trade_year)
    join marts.commodity_sensitivity using (level, year, markup, commodity_code)
    where scenario = 'us_policy'
)"""
# The part that is exempt, with the days on which its shares hold.
_LATEST_EXEMPT = """(
    select *, null::date as first_day, null::date as last_day from marts.tariff_exposure
    where exempt_share > 0
)"""
_POLICY_EXEMPT = f"""(
    from {_POLICY_LINES} join marts.exempt_shares using (country_code, hts) where exempt_share > 0
)"""
_POLICY_NOTICES = """
    select standing, caveat from marts.headlines
    where (subject, name) = ('tariffs', 'us_policy') and caveat is not null
"""
_NOTICES = """
    select distinct standing, notice from marts.notices
    where subject = 'tariffs' and specification is null and standing != 'sound' order by all
"""
# Warehouses of earlier releases do not say, and held only these rates.
_BUILT_IN = "US policy is compiled by a language model, and unchecked against the Federal Register."


def tariff_data(warehouse: DuckDBPyConnection) -> dict[str, Any] | None:
    """None without a whole year of imports, mapped to BEA's tables."""
    if not (sections := query(warehouse, _SECTIONS).records):
        return None
    alone = _basis(warehouse, sections[0], _LATEST_LINES, _LATEST_EXEMPT)
    policy = _policy(warehouse)
    bases = [alone, policy] if policy else [alone]
    traded = {cell[0] for basis in bases for cell in basis["cells"]}
    names = dict(query(warehouse, "select country_code, country from marts.countries").rows)
    countries = {code: names.get(code) or code for code in traded}
    if any(traded.intersection(basis["eu"]) for basis in bases):
        countries.setdefault(_EU, "European Union")
    return {
        "sections": sections,
        "chapters": list(csv.reader(_CHAPTERS.read_text("utf-8").splitlines()))[1:],
        "countries": sorted(countries.items(), key=lambda each: (each[1], each[0])),
        "alone": alone,
        "policy": policy,
        "notices": query(warehouse, _NOTICES).rows,
    }


def _policy(warehouse: DuckDBPyConnection) -> dict[str, Any] | None:
    for totals in query(warehouse, _POLICY).records:
        keys = "country_code, section, first_day, last_day"
        return _basis(warehouse, totals, _POLICY_LINES, _POLICY_EXEMPT) | {
            "firstDay": totals["first_date"],
            "lastDay": totals["as_of"],
            "ratesBy": totals.get("rates_by") or _BUILT_IN,
            "notices": query(warehouse, _POLICY_NOTICES).rows,
            "effects": _summed(warehouse, "marts.tariff_policy_by_section", keys),
        }
    return None


def _basis(
    warehouse: DuckDBPyConnection, years: dict[str, Any], lines: str, exempt: str
) -> dict[str, Any]:
    """The effects of one point of tariff, on one year of trade."""
    year = years["trade_year"]
    members = f"""
        select country_code from marts.countries
        where {year} between eu_first_year and coalesce(eu_last_year, {year}) order by all
    """
    keys = "country_code, hts[:2]"
    return {
        "year": years["year"],
        "tradeYear": year,
        "eu": [_EU, *texts(warehouse, members)],
        "cells": _summed(warehouse, lines, keys),
        "exempt": _summed(warehouse, exempt, f"{keys}, first_day, last_day", "exempt_share"),
    }


def _summed(
    warehouse: DuckDBPyConnection, rows: str, keys: str, weight: str = "1"
) -> list[list[Any]]:
    """The keys, then the direct and indirect effects with markups in dollars, then in percent."""
    sums = ", ".join(
        f"coalesce(sum({weight} * {part}_pp) filter (markup = 'constant_{markup}'), 0)"
        for markup in ("dollar", "percent")
        for part in ("direct", "indirect")
    )
    found = query(warehouse, f"select {keys}, {sums} from {rows} group by all order by all").rows
    return [[*row[:-4], *(float(f"{x:.12g}") for x in row[-4:])] for row in found]
