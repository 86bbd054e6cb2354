"""`meta.freshness`: the last period of each input, its age, and which input limits each subject."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache, partial

from duckdb import DuckDBPyConnection

from passthrough.inputs.feeds import FEEDS
from passthrough.sql import identifier, insert_rows, literal, scalar
from passthrough.subjects import SUBJECTS
from passthrough.warehouse.publishing.project import Mart, feeds_of

_COLUMNS = """
    subject varchar, input varchar, feed varchar, last_period varchar, last_day date,
    is_required boolean
"""
_DATE_COLUMNS = ("year", "tax_year", "month", "quarter", "period", "date")
# Tables of codes and their changes, whose years are not those of data.
_UNDATED = ("census_naics_changes", "eurostat_")
# The months in a period, by the column that holds it. Dates and text are told by their values.
_MONTHS = {
    "year": "12",
    "tax_year": "12",
    "month": "1",
    "quarter": "3",
    "period": "if(contains(max(period), 'Q'), 3, 1)",
    "date": """case when bool_and(month(date) = 1) then 12
        when bool_and(month(date) % 3 = 1) then 3 else 1 end""",
}
_START = {
    "year": "make_date(year, 1, 1)",
    "tax_year": "make_date(tax_year, 1, 1)",
    "period": """make_date(period[:4]::integer,
        if(contains(period, 'Q'), 3 * period[6:]::integer - 2, period[6:]::integer), 1)""",
}
# Detail tables come every five years, and do not hold a subject back while it has the summary.
_WITH_LIMITS = """
    select *, coalesce(is_required and last_day = min(table_ends) filter (is_required)
        over (partition by subject) and last_day = table_ends, false) as is_limit
    from (
        select *, max(last_day) over (
            partition by subject, regexp_replace(input, '_(summary|detail)$', '')
        ) as table_ends
        from measured_inputs
    )
"""
_POLICY = """
    union all
    select 'tariffs', 'us_policy', null, max(current_to)::varchar, max(current_to), false, false
    from draft.marts.tariff_policy having count(*) > 0
"""


def measure(cursor: DuckDBPyConnection, fresh: list[Mart]) -> None:
    """Fill a temporary table with the inputs of the marts that this run built."""
    cursor.execute(f"create or replace temp table measured_inputs ({_COLUMNS})")
    landed = scalar(cursor, "select list(distinct feed) from meta.inputs") or []
    rows, last_period = [], cache(partial(_last_period, cursor))
    for subject in sorted({mart.subject for mart in fresh if mart.subject}):
        for feed in feeds_of(mart for mart in fresh if mart.subject == subject):
            for name, condition, is_required in _inputs(feed, subject) if feed in landed else ():
                ends = last_period(feed, condition)
                rows += [(subject, name, feed, *end, is_required) for end in ends]
    insert_rows(cursor, "measured_inputs", rows)


def keep_previous(cursor: DuckDBPyConnection) -> None:
    """Add the last publication's rows for the other inputs. Release 0.1 published none."""
    query = "select 1 from duckdb_tables() where (database_name, table_name) = (?, 'freshness')"
    if scalar(cursor, query, "previous"):
        cursor.execute("""
            insert into measured_inputs
            select subject, input, feed, last_period, last_day, is_required
            from previous.meta.freshness anti join measured_inputs using (subject, feed)
            where feed in (select feed from draft.meta.inputs)
        """)


def query(marts: set[str]) -> str:
    """`marts` are those in the draft."""
    inputs = f"select * exclude (table_ends) from ({_WITH_LIMITS})"
    return f"""
        select *, (date '{datetime.now(UTC).date()}' - last_day)::integer as age_days
        from ({inputs} {_POLICY * ("tariff_policy" in marts)}) order by all
    """


def _inputs(feed: str, subject: str) -> Iterator[tuple[str, str, bool]]:
    """Each input's name, the condition for its rows, and whether the subject needs it."""
    observed = "value is not null and not is_annual_average"
    if feed != "macro_series":
        is_series = "series_id" in FEEDS[feed].schema.names
        yield feed, observed if is_series else "true", subject in FEEDS[feed].needed_by
        return
    for series in SUBJECTS[subject].series if subject in SUBJECTS else ():
        matches = f"regexp_full_match(upper(series_id), {literal(series.ids)})"
        yield series.name, f"{observed} and {matches}", series.is_required


def _last_period(cursor: DuckDBPyConnection, feed: str, condition: str) -> list[tuple[object, ...]]:
    """Its name and its last day; nothing if the feed has no dates or no such rows."""
    column = next((name for name in _DATE_COLUMNS if name in FEEDS[feed].schema.names), None)
    if column is None or feed.startswith(_UNDATED):
        return []
    table = identifier("raw", f"raw_{feed}")
    return cursor.execute(f"""
        select
            case months when 12 then year(first_day)::varchar
                when 3 then year(first_day) || 'Q' || quarter(first_day)
                else strftime(first_day, '%Y-%m') end,
            (first_day + to_months(months) - interval 1 day)::date
        from (
            select {_MONTHS[column]} as months, date_trunc(
                if(months = 3, 'quarter', 'month'), max({_START.get(column, column)})
            ) as first_day
            from (select distinct {column} from {table} where {condition})
        )
        where first_day is not null
    """).fetchall()
