"""Choosing what a brief says, within one sheet, and writing it as HTML."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime
from itertools import groupby
from operator import attrgetter
from pathlib import Path

import jinja2
from duckdb import DuckDBPyConnection

from passthrough.brief import charts, sheet, sources
from passthrough.brief.editions import Edition
from passthrough.brief.scenarios import US, Catalogue, Economy
from passthrough.brief.sheet import Finding, Sheet
from passthrough.errors import PassthroughError
from passthrough.results import changes, findings, wording
from passthrough.results.changes import Change, Comparison
from passthrough.results.findings import Row, rows_of
from passthrough.results.published import is_of_the_us, is_sample
from passthrough.subjects import SUBJECTS
from passthrough.warehouse import headlines

_MOST_NAMED, _MOST_SCENARIOS = 3, 5
# The main findings come before the scenarios. Beyond the most, only those that moved are added.
_MAIN_FINDINGS, _MOST_FINDINGS = 4, 7
_ECONOMIES = "from marts.economy_tables order by economy in ('USA', 'ROW'), is_world, economy"


def compose(
    warehouse: DuckDBPyConnection,
    today: date,
    since: datetime | Edition | None,
    chosen: list[str],
    title: str | None,
) -> Sheet:
    """The `chosen` scenarios must fit. All else is added in order of need while there is room."""
    rows = _sendable(warehouse)
    catalogue = Catalogue(warehouse, home := _home(warehouse, rows))
    scenarios = [catalogue.get(name) for name in dict.fromkeys(chosen or catalogue.usual())]
    if not rows and not scenarios:
        raise PassthroughError(
            "There is nothing to put in a brief, which leaves out what rests on confidential "
            "records. `passthrough status` says which inputs are missing."
        )
    comparison = changes.compare(
        warehouse, since.published_at if isinstance(since, Edition) else since
    )
    moved = {(x.subject, x.name, x.after["finding"]): x for x in comparison.changes if x.after}
    found = [_finding(x, moved.get((x["subject"], x["name"], x["finding"]))) for x in rows]
    page = Sheet(
        title=title or f"Costs and consumer prices{f': {home.name}' * bool(home.name)}",
        dateline=_dateline(warehouse, today),
        is_sample=is_sample(warehouse),
        what_changed=[*_what_changed(comparison, since)],
        sources=sources.describe(warehouse, home, is_of_the_us(warehouse)),
        n_findings=len(found),
        n_moved=sum(bool(finding.movement) for finding in found),
        n_scenarios=len(scenarios),
        scenarios=scenarios if chosen else [],
    )
    wanted = _in_order_of_need(rows, found)
    page = _with_findings(page, wanted[:1], found)
    if page.height > sheet.HEIGHT or (found and not page.findings):
        mend = "Choose fewer" if chosen else "Shorten the title or the finding"
        what = "These scenarios" if chosen else "The title and the first finding"
        raise PassthroughError(f"{what}, with their caveats, do not fit on one sheet. {mend}.")
    for chart in charts.of_findings(
        warehouse, home, comparison.changes, next(iter(scenarios), None)
    ):
        page = _if_it_fits(page, replace(page, other_charts=[*page.other_charts, chart]))
    page = _with_findings(page, wanted[1:_MAIN_FINDINGS], found)
    for scenario in [] if chosen else scenarios[:_MOST_SCENARIOS]:
        page = _if_it_fits(page, replace(page, scenarios=[*page.scenarios, scenario]))
    news = [x for at, x in enumerate(wanted) if x.movement or at < _MOST_FINDINGS]
    page = _with_findings(page, news[_MAIN_FINDINGS:], found)
    for height in sheet.CHART_HEIGHTS:
        page = _if_it_fits(page, replace(page, chart_height=height))
    return page


def render(page: Sheet) -> str:
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(Path(__file__).with_name("brief.html").read_text("utf-8"))
    return template.render(page=page, sizes=sheet, percent=_percent)


def _percent(value: float | None) -> str:
    """With a third decimal where two would show nothing."""
    return "" if value is None else f"{value:+z.{3 if 0 < abs(value) < 0.005 else 2}f}"


def _if_it_fits(page: Sheet, fuller: Sheet) -> Sheet:
    return fuller if fuller.height <= sheet.HEIGHT else page


def _with_findings(page: Sheet, wanted: list[Finding], everything: list[Finding]) -> Sheet:
    for finding in wanted:
        shown = [x for x in everything if x is finding or any(x is y for y in page.findings)]
        page = _if_it_fits(page, replace(page, findings=shown))
    return page


def _sendable(warehouse: DuckDBPyConnection) -> list[Row]:
    """Two briefs can be differenced, as two builds can, so it has only what the history may."""
    kept = rows_of(warehouse, "select subject, name, finding from meta.history")
    recorded = {tuple(row.values()) for row in kept}
    has_history = bool(rows_of(warehouse, "select count(*) from meta.history"))
    public = {name for name, subject in SUBJECTS.items() if not subject.is_confidential}
    return [
        row
        for row in findings.read(warehouse)
        if (row["subject"], row["name"], row["finding"]) in recorded
        or (not has_history and row["subject"] in public)
    ]


def _home(warehouse: DuckDBPyConnection, rows: list[Row]) -> Economy:
    """Outside the US, it is the economy that the findings are about."""
    if is_of_the_us(warehouse):
        return Economy(US, "" if is_sample(warehouse) else "United States")
    known = [Economy(x["economy"], x["name"]) for x in rows_of(warehouse, _ECONOMIES)]
    named = (x for row in rows for x in known if x.name == headlines.place(row))
    return next(named, next(iter(known), Economy("", "")))


def _finding(row: Row, change: Change | None) -> Finding:
    texts = (wording.movement(change), wording.split(change, _MOST_NAMED)) if change else ()
    text = f"{row['finding']}{findings.interval(row)}"
    return Finding(text, row["standing"] or "doubtful", row["caveat"], " ".join(texts).strip())


def _in_order_of_need(rows: list[Row], found: list[Finding]) -> list[Finding]:
    """The first subject's main findings lead, and then each subject has its turn.

    Those that moved go before the rest, and the doubtful go last.
    """
    seen, ranks = Counter[str](), []
    for at, (row, finding) in enumerate(zip(rows, found, strict=True)):
        turn = seen[row["subject"]] - (_MAIN_FINDINGS - 1) * (row["subject"] == rows[0]["subject"])
        ranks.append((at > 0, not finding.movement, finding.standing == "doubtful", turn, at))
        seen[row["subject"]] += 1
    return [found[at] for *_, at in sorted(ranks)]


def _dateline(warehouse: DuckDBPyConnection, today: date) -> str:
    build = rows_of(warehouse, "from meta.build")[0]
    when = f" on {wording.day(build['built_at'])}" if build.get("built_at") else ""
    version = build["passthrough_version"]
    return f"{wording.day(today)}. From results published{when} by Passthrough {version}."


def _what_changed(comparison: Comparison, since: datetime | Edition | None) -> Iterator[str]:
    if comparison.since is None:
        yield "No earlier results on record differ from these."
        return
    base = f"the results of {wording.day(comparison.since)}"
    if comparison.is_cut_short:
        base += ", the earliest on record"
    elif isinstance(since, Edition):
        base = f"the brief of {wording.day(since.day)}"
    if not (count := len(comparison.changes)):
        yield f"No finding has moved since {base}."
        return
    texts = [f"Since {base}, {count} finding{' has' if count == 1 else 's have'} moved."]
    subjects: dict[str, list[str]] = {}
    for subject, own in groupby(comparison.changes, attrgetter("subject")):
        name = SUBJECTS[subject].title.lower() if subject in SUBJECTS else subject
        subjects.setdefault(wording.causes(own, _MOST_NAMED), []).append(name)
    for causes, names in [*filter(lambda pair: pair[0], subjects.items())][:_MOST_NAMED]:
        texts.append(f"What changed behind {wording.listed(names, _MOST_NAMED)}: {causes}.")
    yield " ".join(texts)
    if gone := [x.before["finding"] for x in comparison.changes if x.before and not x.after]:
        yield f"No longer reported: {gone[0]}" + f" And {len(gone) - 1} more." * (len(gone) > 1)
