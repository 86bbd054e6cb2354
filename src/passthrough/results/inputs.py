"""How far the data behind the published results run, and which are missing."""

from collections import defaultdict

from duckdb import DuckDBPyConnection

from passthrough.results.changes import now
from passthrough.results.findings import Row, rows_of
from passthrough.results.published import is_of_the_us, subjects_in_use

_POLICY = """
    select last_day as known_to, ?::date - last_day as age_days
    from meta.freshness where input = 'us_policy'
"""
_AUTHORS = "select rates_by from marts.tariff_totals where scenario = 'us_policy'"
_LIMITS = """
    select distinct subject, last_period, last_day, case
        when regexp_matches(input, '^(io_tables|bea_(use|make|imports|pce_bridge)_)')
            then 'input-output tables'
        when input = 'census_duties' then 'collected duties'
        else input
    end as input
    from meta.freshness where is_limit or input in ('census_duties', 'io_tables')
    order by subject, last_day desc, input
"""
# An absent file comes before what follows from its absence.
_MISSING = """
    select distinct subject, unnest(string_split(missing_inputs, '; ')) as input
    from meta.coverage where subject != 'all' order by subject, not contains(input, '/: '), input
"""


def policy(warehouse: DuckDBPyConnection) -> Row | None:
    """The day to which us_policy is known, its age today, and whose rates they are."""
    found = rows_of(warehouse, _POLICY, now().date())
    authors = rows_of(warehouse, _AUTHORS)
    return found[0] | next(iter(authors), {"rates_by": None}) if found else None


def limits(warehouse: DuckDBPyConnection) -> list[Row]:
    """For each subject, the inputs that end first, and those that date a finding of their own."""
    return rows_of(warehouse, _LIMITS)


def subjects(warehouse: DuckDBPyConnection) -> set[str]:
    """Those that the study has files for, or results of."""
    built = rows_of(warehouse, "select distinct subject from meta.coverage where status = 'built'")
    return subjects_in_use(warehouse) | {row["subject"] for row in built}


def missing(warehouse: DuckDBPyConnection) -> dict[str, list[str]]:
    """By subject. A study outside the US is told of no US file."""
    found, in_use = defaultdict(list), subjects(warehouse)
    rows = [row for row in rows_of(warehouse, _MISSING) if row["subject"] in in_use]
    if not is_of_the_us(warehouse):
        # This is slow to import, which other studies are spared.
        from passthrough.warehouse.publishing.coverage import OF_THE_US

        rows = [row for row in rows if row["input"] != OF_THE_US]
    for row in rows:
        found[row["subject"]].append(row["input"])
    return dict(found)
