"""`passthrough status`."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Annotated, Any

import duckdb
import typer
from duckdb import DuckDBPyConnection

from passthrough.cli.findings_output import show_findings
from passthrough.cli.output import plain_console, print_table
from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.results import findings
from passthrough.results.published import is_sample, open_published, subjects_in_use
from passthrough.subjects import SUBJECTS
from passthrough.warehouse import outcome

_MISSING = """
    select distinct subject, unnest(string_split(missing_inputs, '; ')) as input
    from meta.coverage where subject != 'all' order by all
"""
_FRESHNESS = """
    select subject, string_agg(inputs || ' to ' || last_period, '; ' order by last_day desc, inputs)
    from (
        select subject, last_period, last_day, string_agg(input, ', ' order by input) as inputs
        from meta.freshness where is_limit or input in ('us_policy', 'census_duties') group by all
    )
    group by all order by all
"""
_DETAILS = {
    "Inputs": """
        select feed, count(*) as files, sum(row_count) as rows
        from meta.inputs group by feed order by feed
    """,
    "Marts": """
        select subject, count(*) filter (status = 'built') as built,
            count(*) filter (status != 'built') as without_input
        from meta.coverage where subject != 'all' group by subject order by subject
    """,
    "Every missing input": _MISSING,
}


def status(
    everything: Annotated[
        bool, typer.Option("--all", help="Also list every input, read or missing.")
    ] = False,
) -> None:
    """Show the findings, when they were built, how far the data run, and what is missing."""
    unfinished = list(_unfinished())
    try:
        warehouse = open_published()
    except InputError:
        _print_lines("Last build", unfinished, "red")
        raise
    with warehouse:
        show_findings(findings.read(warehouse), is_sample(warehouse))
        _print_lines("Last build", [*_built(warehouse), *unfinished], "red" if unfinished else "")
        ends = (f"{subject}: {inputs}" for subject, inputs in _rows(warehouse, _FRESHNESS))
        _print_lines("How far the data run", list(ends))
        _print_lines("Missing inputs", list(_missing(warehouse)))
        unread = (f"{path} {why}" for path, why in _rows(warehouse, "from meta.unread_files"))
        _print_lines("Files that were not read", list(unread))
        for title, query in _DETAILS.items() if everything else ():
            result = warehouse.execute(query)
            headings = [column[0] for column in result.description]
            if rows := result.fetchall():
                print()
                print_table(title, headings, rows, is_sample(warehouse))


def _rows(warehouse: DuckDBPyConnection, query: str) -> list[tuple[Any, ...]]:
    """None where an earlier release did not publish the table or the column."""
    with suppress(duckdb.CatalogException, duckdb.BinderException):
        return warehouse.execute(query).fetchall()
    return []


def _print_lines(title: str, lines: list[str], style: str = "") -> None:
    if lines:
        plain_console().print(f"\n{title}", style=f"bold {style}")
        print("\n".join(lines))


def _when(moment: datetime) -> str:
    return f"{moment.day} {moment:%B %Y at %H:%M} UTC"


def _built(warehouse: DuckDBPyConnection) -> Iterator[str]:
    source = "SAMPLE DATA" if is_sample(warehouse) else "your files"
    when = "".join(
        f" on {_when(x)}" for (x,) in _rows(warehouse, "select built_at from meta.build")
    )
    yield f"These results were published{when or ' by an earlier release'}, from {source}."


def _unfinished() -> Iterator[str]:
    if (last := outcome.read(warehouse_folder())) is None:
        return
    if last.is_running:
        yield "A build is running now."
        return
    names = ", ".join(last.failures[:5]) + ", ..." * (len(last.failures) > 5)
    how = f"failed at {names}" if names else "failed or was stopped"
    yield f"The last build, on {_when(last.at)}, {how}, and published nothing."
    yield "Run `passthrough build` to see why."


def _missing(warehouse: DuckDBPyConnection) -> Iterator[str]:
    """A line for each subject."""
    from passthrough.inputs.feeds import FEEDS  # Slow to import, which other commands are spared.

    empty = "select subject from meta.coverage group by all having bool_or(status = 'no input')"
    has_empty_marts = {subject for (subject,) in _rows(warehouse, empty)}
    landed = _rows(warehouse, "select distinct feed from meta.inputs")
    has_records = {FEEDS[name].confidential_in for (name,) in landed if name in FEEDS}
    # An absent file comes before what follows from its absence.
    query = f"""
        select subject, list(input order by not contains(input, '/: '), input)
        from ({_MISSING}) group by all order by 1
    """
    in_use = subjects_in_use(warehouse)
    for subject, inputs in (row for row in _rows(warehouse, query) if row[0] in in_use):
        folders = {text.partition("/")[0] for text in inputs}
        records = SUBJECTS[subject].records if subject in SUBJECTS else None
        if records and subject in has_empty_marts - has_records and len(inputs) > 3:
            yield f"{subject}: {records}"
            continue
        more = f"; and {len(inputs) - 3} more (see --all)" if len(inputs) > 3 else ""
        names = " ".join(_sources_of(folders))
        mend = f" Run `passthrough fetch {names}`." if names else ""
        yield f"{subject}: {'; '.join(inputs[:3])}{more}.{mend}"


def _sources_of(folders: set[str]) -> list[str]:
    """How the names of the sources that fill these folders start."""
    from passthrough.inputs.fetching.sources import load_sources

    filling = (x for x in load_sources(None) if x.path.partition("/")[0] in folders)
    return sorted({source.name.partition("_")[0] for source in filling})
