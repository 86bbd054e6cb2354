"""`passthrough status`."""

from contextlib import suppress
from itertools import groupby
from operator import itemgetter
from typing import Any

import duckdb
from rich.console import Console

from passthrough.cli.output import print_table
from passthrough.warehouse.reading import headlines
from passthrough.warehouse.reading.published import is_sample, open_published

_SECTIONS = {
    "Inputs": """
        select feed, count(*) as files, sum(row_count) as rows
        from meta.inputs group by feed order by feed
    """,
    "How far the data run": """
        select subject, last_period, string_agg(input, ', ' order by input) as limited_by
        from meta.freshness where is_limit group by all order by all
    """,
    "Marts": """
        select subject, count(*) filter (status = 'built') as built,
            count(*) filter (status != 'built') as without_input
        from meta.coverage where subject != 'all' group by subject order by subject
    """,
    "Missing inputs": """
        select distinct subject, unnest(string_split(missing_inputs, '; ')) as input
        from meta.coverage where subject != 'all' order by all
    """,
    "Files that were not read": "from meta.unread_files",
}


def status() -> None:
    """Show what is published: the inputs, what is missing, and the headline results."""
    with open_published() as warehouse:
        for title, query in _SECTIONS.items():
            # A table is absent from a partial build, or from that of an earlier release.
            with suppress(duckdb.CatalogException):
                result = warehouse.execute(query)
                headings = [column[0] for column in result.description]
                if rows := result.fetchall():
                    print_table(title, headings, rows, is_sample(warehouse))
        _print_findings(headlines._read(warehouse), is_sample(warehouse))


def _print_findings(rows: list[dict[str, Any]], is_sample: bool) -> None:
    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    if rows:
        console.print("Headline results" + " (SAMPLE DATA)" * is_sample, style="bold")
    for subject, findings in groupby(rows, itemgetter("subject")):
        console.print(f"\n{subject}", style="bold")
        for row in findings:
            console.print(f"- {row['finding']}{headlines._interval(row)}")
            if row["caveat"]:
                console.print(f"  {row['standing'].capitalize()}: {row['caveat']}", style="yellow")
