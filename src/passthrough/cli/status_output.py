"""What `passthrough status` prints for a person."""

from collections.abc import Iterator
from datetime import time
from itertools import groupby
from operator import attrgetter, itemgetter

from duckdb import DuckDBPyConnection

from passthrough.cli.findings_output import show_findings
from passthrough.cli.output import plain_console, print_table
from passthrough.results import findings, inputs, wording
from passthrough.results.changes import Comparison
from passthrough.results.findings import Row, rows_of
from passthrough.results.published import is_of_the_us, is_sample
from passthrough.subjects import SUBJECTS
from passthrough.warehouse.outcome import Unfinished

_INPUTS = """
    select feed, count(*) as files, sum(row_count) as rows from meta.inputs group by all order by 1
"""
_MARTS = """
    select subject, count(*) filter (status = 'built') as built,
        count(*) filter (status != 'built' and (? or missing_inputs in ?::varchar[]))
            as without_input
    from meta.coverage where subject != 'all' and subject in ?::varchar[] group by all order by 1
"""


def show(
    warehouse: DuckDBPyConnection,
    comparison: Comparison,
    unfinished: Unfinished | None,
    everything: bool,
) -> None:
    sample, missing = is_sample(warehouse), inputs.missing(warehouse)
    show_findings(findings.read(warehouse), sample)
    _print_lines("What moved" + " (SAMPLE DATA)" * sample, _moved(comparison, everything))
    show_last_build(rows_of(warehouse, "from meta.build")[0], unfinished)
    _print_lines("How far the data run", _ends(warehouse))
    _print_lines("Missing inputs", _missing(warehouse, missing))
    unread = (f"{x['path']} {x['reason']}" for x in rows_of(warehouse, "from meta.unread_files"))
    _print_lines("Files that were not read", unread)
    if not everything:
        return
    absent = [{"subject": x, "input": text} for x, texts in missing.items() for text in texts]
    wanted = is_of_the_us(warehouse), [x["input"] for x in absent], [*inputs.subjects(warehouse)]
    tables = {
        "Inputs": rows_of(warehouse, _INPUTS),
        "Marts": rows_of(warehouse, _MARTS, *wanted),
        "Every missing input": absent,
    }
    for title, rows in tables.items():
        if rows:
            print()
            print_table(title, [*rows[0]], [[*row.values()] for row in rows], sample)


def show_last_build(build: Row | None, unfinished: Unfinished | None) -> None:
    _print_lines("Last build", _last_build(build, unfinished), "red" if unfinished else "")


def _print_lines(title: str, lines: Iterator[str], style: str = "") -> None:
    if text := "\n".join(lines):
        plain_console().print(f"\n{title}", style=f"bold {style}")
        print(text)


def _moved(comparison: Comparison, everything: bool) -> Iterator[str]:
    if (since := comparison.since) is None:
        return
    is_day = since.time() == time.max.replace(microsecond=0)
    base = f"the end of {wording.day(since)}" if is_day else wording.moment(since)
    base += ", when the history begins" * comparison.is_cut_short
    if comparison.moved_at is None:
        yield f"No headline has moved since {base}."
        return
    yield f"Since {base}. The last move was published on {wording.moment(comparison.moved_at)}."
    most = 10_000 if everything else 4
    for subject, group in groupby(comparison.changes, attrgetter("subject")):
        causes = wording.causes(own := list(group), most)
        yield f"\n{subject}" + f", after changes to: {causes}" * bool(causes)
        for change in own:
            yield f"- {(change.after or change.before or {})['finding']}"
            yield f"  {wording.movement(change)} {wording.split(change, most)}".rstrip()


def _last_build(build: Row | None, unfinished: Unfinished | None) -> Iterator[str]:
    if build:
        source = "SAMPLE DATA" if build["origin"] == "sample" else "your files"
        at = build.get("built_at")
        when = f"on {wording.moment(at)}" if at else "by an earlier release"
        yield f"These results were published {when}, from {source}."
    if unfinished and unfinished.is_running:
        yield "A build is running now."
    elif unfinished:
        names = ", ".join(unfinished.failures[:5]) + ", ..." * (len(unfinished.failures) > 5)
        how = f"failed at {names}" if names else "failed or was stopped"
        yield f"The last build, on {wording.moment(unfinished.at)}, {how}, and published nothing."
        yield "Run `passthrough build` to see why."


def _ends(warehouse: DuckDBPyConnection) -> Iterator[str]:
    if policy := inputs.policy(warehouse):
        known = f"{wording.day(policy['known_to'])}, {wording.age(policy['age_days'])}"
        mend = " Add later rates in tariffs/us_policy.csv." * (policy["age_days"] > 0)
        yield f"The tariff rates of us_policy are known to {known}.{mend}"
    for subject, rows in groupby(inputs.limits(warehouse), itemgetter("subject")):
        periods = groupby(rows, itemgetter("last_period"))
        ends = (f"{', '.join(x['input'] for x in own)} to {period}" for period, own in periods)
        yield f"{subject}: {'; '.join(ends)}"


def _missing(warehouse: DuckDBPyConnection, missing: dict[str, list[str]]) -> Iterator[str]:
    """A line for each subject."""
    from passthrough.inputs.feeds import FEEDS  # Slow to import, which other commands are spared.

    empty = "select distinct subject from meta.coverage where status = 'no input'"
    has_empty_marts = {row["subject"] for row in rows_of(warehouse, empty)}
    landed = {row["feed"] for row in rows_of(warehouse, "select feed from meta.inputs")}
    has_records = {FEEDS[name].confidential_in for name in landed & FEEDS.keys()}
    for subject, texts in missing.items():
        records = SUBJECTS[subject].records if subject in SUBJECTS else None
        if records and subject in has_empty_marts - has_records and len(texts) > 3:
            yield f"{subject}: {records}"
            continue
        more = f"; and {len(texts) - 3} more (see --all)" if len(texts) > 3 else ""
        names = " ".join(_sources_of({text.partition("/")[0] for text in texts}))
        mend = f" Run `passthrough fetch {names}`." if names else ""
        yield f"{subject}: {'; '.join(texts[:3])}{more}.{mend}"


def _sources_of(folders: set[str]) -> list[str]:
    """How the names of the sources that fill these folders start."""
    from passthrough.inputs.fetching.sources import load_sources

    filling = (x for x in load_sources(None) if x.path.partition("/")[0] in folders)
    return sorted({source.name.partition("_")[0] for source in filling})
