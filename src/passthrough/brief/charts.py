"""The charts that a brief can show. A title states what its chart finds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial

from duckdb import DuckDBPyConnection
from markupsafe import Markup

from passthrough.brief import drawing
from passthrough.brief.drawing import MOST_BARS, MOST_LINES, Bar, Line
from passthrough.brief.scenarios import US, Economy, Scenario
from passthrough.results import wording
from passthrough.results.changes import Change
from passthrough.results.findings import Row, rows_of

_TIMELINE = "from answers.tariff_timeline where scenario = 'us_policy' order by first_day"
_DECILES = """
    from answers.tariff_by_decile where scenario in ('collected', 'us_policy')
    qualify scenario = min(scenario) over () order by decile
"""
_CONTENT = f"from answers.import_content order by contribution_pp desc limit {MOST_BARS}"
_ECONOMIES = f"""
    from answers.economy_import_content
    where economy = ? or economy not in ('{US}', 'ROW') order by total_pct desc, economy
"""
_CATEGORIES = f"""
    select category, total_pp from marts.shock_by_category
    where (scenario, economy, source, year, markup) = (?, ?, ?, ?, 'constant_dollar')
        and total_pp != 0
    order by abs(total_pp) desc, category limit {MOST_BARS}
"""


@dataclass(frozen=True)
class Chart:
    """`draw` takes the width and the height in pixels."""

    title: str
    unit: str
    caveat: str | None
    draw: Callable[[float, float], Markup]


def of_findings(
    warehouse: DuckDBPyConnection, home: Economy, changes: list[Change], first: Scenario | None
) -> list[Chart]:
    """Those that the data give, the most wanted first."""
    of_the_us = (
        _policy(warehouse),
        _moved(changes),
        _deciles(warehouse),
        _import_content(warehouse),
    )
    others = _economies(warehouse, home), _categories(warehouse, first)
    return [chart for each in (*of_the_us, *others) for chart in each]


def of_paths(scenarios: list[Scenario]) -> Iterator[Chart]:
    if not (shown := [x for x in scenarios if len(x.path) > 1][:MOST_LINES]):
        return
    month = min(12, *(len(x.path) - 1 for x in shown))
    largest = max(shown, key=lambda x: abs(x.path[month]))
    span = "a year" if month == 12 else f"{month} month{'s' * (month > 1)}"
    verb = "raises" if largest.path[month] >= 0 else "lowers"
    title = f"{largest.title}: {verb} prices by {abs(largest.path[month]):.2f}% after {span}"
    lines = [Line(x.title, [*enumerate(x.path[:25])]) for x in shown]
    unit = "Percent, by month from the start" + "; changes from the base" * any(
        x.base for x in shown
    )
    caveat = " ".join(filter(None, (x.timing_caveat for x in shown)))
    marks = {float(month): str(month) for month in range(0, 25, 6)}
    yield Chart(title, unit, caveat, partial(drawing.lines, lines, marks))


def _policy(warehouse: DuckDBPyConnection) -> Iterator[Chart]:
    if not (spells := rows_of(warehouse, _TIMELINE)):
        return
    steps = [
        (day.toordinal(), spell["total_pp"])
        for spell in spells
        for day in (spell["first_day"], spell["last_day"] or spell["first_day"])
    ]
    months = rows_of(
        warehouse,
        "from answers.collected_tariffs where month >= ? order by month",
        spells[0]["first_day"],
    )
    collected = [(x["month"].replace(day=15).toordinal(), x["total_pp"]) for x in months]
    lines = [
        Line("Statutory rates", steps),
        *[Line("Duties collected", collected)] * (len(months) > 1),
    ]
    last, peak = spells[-1]["total_pp"], max(spell["total_pp"] for spell in spells)
    title = f"Tariffs add {last:.2f}% to consumer prices"
    title += f", against {peak:.2f}% at their peak" * (f"{peak:.2f}" != f"{last:.2f}")
    years = range(spells[0]["first_day"].year, date.fromordinal(steps[-1][0]).year + 1)
    days = [date(year, month, 1) for year in years for month in (1, 7)[: 1 + (len(years) < 3)]]
    marks = {float(day.toordinal()): f"{day:%b %Y}" for day in days}
    unit = "Percent, if passed on in full"
    yield Chart(title, unit, _caveats([spells[-1], *months]), partial(drawing.lines, lines, marks))


def _moved(changes: list[Change]) -> Iterator[Chart]:
    for each in changes:
        if (each.subject, each.name) == ("tariffs", "us_policy") and each.after and each.change:
            names = {"weights": "Weights", "other": "Not split"}
            rows = [Bar(x["program"] or names[x["part"]], x["change"]) for x in each.parts]
            if len(rows) > MOST_BARS:
                rest = sum(row.value for row in rows[MOST_BARS - 1 :])
                rows[MOST_BARS - 1 :] = [Bar("All others", rest)]
            places = wording.decimals(each.change)
            verb = "rose" if each.change > 0 else "fell"
            title = f"The effect of tariffs {verb} by {abs(each.change):.{places}f} points"
            unit = "Points, from each program's rates and from weights"
            if len(rows) > 1:
                draw = partial(drawing.bars, rows, f"+.{places}f")
                yield Chart(title, unit, each.after["caveat"], draw)


def _deciles(warehouse: DuckDBPyConnection) -> Iterator[Chart]:
    if len(rows := rows_of(warehouse, _DECILES)) > 1:
        poorest, richest = rows[0], rows[-1]
        what = "Duties" if poorest["scenario"] == "collected" else "Statutory rates"
        title = (
            f"{what} cost the poorest tenth {poorest['income_pct']:.1f}% of income, and the "
            f"richest {richest['income_pct']:.1f}%"
        )
        names = {poorest["decile"]: "Poorest", richest["decile"]: "Richest"}
        bars = [
            Bar(names.get(x["decile"], str(x["decile"])), x["income_pct"], x["decile"] in names)
            for x in rows
        ]
        unit = "Percent of income, by decile"
        yield Chart(title, unit, _caveats(rows), partial(drawing.bars, bars, ".2f"))


def _import_content(warehouse: DuckDBPyConnection) -> Iterator[Chart]:
    if rows := rows_of(warehouse, _CONTENT):
        title = f"{rows[0]['pce_category']}: the largest part of imports in spending"
        bars = [Bar(x["pce_category"], x["contribution_pp"], x is rows[0]) for x in rows]
        unit = f"Percent of all consumer spending, {rows[0]['year']}"
        yield Chart(title, unit, _caveats(rows), partial(drawing.bars, bars, ".2f"))


def _economies(warehouse: DuckDBPyConnection, home: Economy) -> Iterator[Chart]:
    """The home economy, and others at even steps of rank from the highest to the lowest."""
    rows = rows_of(warehouse, _ECONOMIES, home.code)
    own = next((row for row in rows if row["economy"] == home.code), None)
    if own and len(rows) > 1:
        ranks = {round(n * (len(rows) - 1) / (MOST_BARS - 2)) for n in range(MOST_BARS - 1)}
        shown = [row for rank, row in enumerate(rows) if rank in ranks or row is own]
        bars = [Bar(f"{x['economy_name']}, {x['year']}", x["total_pct"], x is own) for x in shown]
        title = f"{home.name}: imports are {own['total_pct']:.0f}% of what households spend"
        unit = "Percent, beside other economies"
        yield Chart(title, unit, _caveats(shown), partial(drawing.bars, bars, ".0f"))


def _categories(warehouse: DuckDBPyConnection, scenario: Scenario | None) -> Iterator[Chart]:
    if scenario and scenario.table and not scenario.is_tariff:
        key = (scenario.table[name] for name in ("scenario", "economy", "source", "year"))
        if rows := rows_of(warehouse, _CATEGORIES, *key):
            title = f"{scenario.title}: the largest part is in {rows[0]['category']}"
            bars = [Bar(str(x["category"]), x["total_pp"], x is rows[0]) for x in rows]
            number = f".{wording.decimals(rows[0]['total_pp'])}f"
            unit = "Points on consumer prices, in the long run"
            yield Chart(title, unit, scenario.caveat, partial(drawing.bars, bars, number))


def _caveats(rows: list[Row]) -> str:
    """Release 0.2 published some answers without one."""
    texts = (
        row.get("caveat", "An earlier release built this, and gave it no standing.") for row in rows
    )
    return " ".join(dict.fromkeys(filter(None, texts)))
