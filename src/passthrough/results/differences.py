"""The change from one priced tariff scenario to another, part by part."""

from collections import Counter
from dataclasses import replace
from typing import Any

from passthrough.errors import PassthroughError
from passthrough.results.pricing import Priced, Row, View

Key = tuple[Any, ...]
_STEPS = {"tariff_paths": "month", "tariff_timeline": "first_day"}


def with_changes(view: View, own: Priced, other: Priced) -> Priced:
    """`own`, with its change from `other`. It gains a zero for each part that only `other` has."""
    changes = {name: change for name, change in view.changes.items() if name in own.headings}
    if view.is_over_time and own.is_dated != other.is_dated:
        undated = other if own.is_dated else own
        raise PassthroughError(f"{undated.source} has no dates, so no path to compare.")
    if period := _STEPS.get(view.mart):
        pairs = _paths(view, own, other, period)
    else:
        pairs = _parts(view, own, other)
    if view.mart == "tariff_revenue":
        pairs = _shared_years(pairs, own, other)
    rows = [
        ours
        | {
            change: None if None in (ours[name], theirs[name]) else ours[name] - theirs[name]
            for name, change in changes.items()
        }
        for ours, theirs in pairs
    ]
    return replace(own, headings=[*own.headings, *changes.values()], rows=rows)


def _zero(view: View, row: Row) -> Row:
    return row | {name: 0.0 for name in view.values.split() if name in row}


def _parts(view: View, own: Priced, other: Priced) -> list[tuple[Row, Row]]:
    ours, theirs = _keyed(view, own), _keyed(view, other)
    pairs = [(row, theirs.get(key) or _zero(view, row)) for key, row in ours.items()]
    absent = {"source_row": None, "status": "absent"} if view.mart == "tariff_by_rule" else {}
    pairs += [(_zero(view, row) | absent, row) for key, row in theirs.items() if key not in ours]
    return sorted(pairs, key=lambda pair: pair[0][own.headings[0]])


def _keyed(view: View, priced: Priced) -> dict[Key, Row]:
    """A rule may be written twice, so a key also counts the rows before it that are the same."""
    names = [x for x in priced.headings if x in {*view.names.split()} - {*view.unmatched.split()}]
    seen: Counter[Key] = Counter()
    rows = {}
    for row in priced.rows:
        key = tuple(row[name] for name in names)
        seen[key] += 1
        rows[(*key, seen[key])] = row
    return rows


def _paths(view: View, own: Priced, other: Priced, period: str) -> list[tuple[Row, Row]]:
    """A path is zero before its first row, and keeps each until the next, while both are known."""
    stop = min(filter(None, (own.stops_on, other.stops_on)), default=None)
    sides = [{(row["markup"], row[period]): row for row in x.rows} for x in (own, other)]
    latest: list[dict[str, Row]] = [{}, {}]
    pairs = []
    for (markup, day), row in sorted((sides[1] | sides[0]).items()):
        for rows, last in zip(sides, latest, strict=True):
            last[markup] = rows.get((markup, day)) or last.get(markup) or _zero(view, row)
        if stop is None or day <= stop:
            pairs.append((latest[0][markup] | {period: day}, latest[1][markup]))
    return pairs


def _shared_years(
    pairs: list[tuple[Row, Row]], own: Priced, other: Priced
) -> list[tuple[Row, Row]]:
    """The years through which both are counted, less any that only one of them cuts short."""
    ends = [max((row["year"] for row in x.rows), default=9999) for x in (own, other)]
    if own.stops_on != other.stops_on:
        ends += [x.stops_on.year - 1 for x in (own, other) if x.stops_on]
    return [pair for pair in pairs if pair[0]["year"] <= min(ends)]
