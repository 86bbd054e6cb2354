"""Comparing any two moments of a history, and the words for it."""

from datetime import datetime

import duckdb
import pytest

from passthrough.errors import PassthroughError
from passthrough.results import changes, wording
from passthrough.warehouse.publishing.history.archive import TABLES, Entry, table_of


def history(*months):
    """Each month has the columns of one headline that are not the usual, and its `parts`."""
    usual = {"subject": "tariffs", "name": "us_policy", "event": "changed", "unit": "points"}
    entries = []
    for month, row in enumerate(months, 1):
        row = usual | {"finding": f"It is {row.get('value')}.", "standing": "sound"} | row
        parts = [usual | {"part": "rates" if x else "weights", "program": x, "change": y} for x, y in row.get("parts", {}).items()]  # fmt: skip
        entries.append(Entry("user", datetime(2026, month, 28, 9), {"history": [row], "history_parts": parts}))  # fmt: skip
    connection = duckdb.connect().execute("create schema meta")
    for name in TABLES:
        connection.from_arrow(table_of(entries, name)).create(f"meta.{name}")
    return connection


def since(warehouse, text):
    return changes.compare(warehouse, changes.moment_of(text)).changes


def test_the_parts_of_several_builds_add_up_and_an_unsplit_step_is_shown():
    warehouse = history(
        {"value": 1.0},
        {"value": 1.5, "parts": {"metals": 0.75, None: -0.25}, "changed_inputs": ["a.csv"]},
        {"value": 1.25},
        {"value": 1.75, "parts": {"metals": 0.25, "wood": 0.25}, "changed_inputs": ["b.csv"]},
    )
    [change] = since(warehouse, "2026-01-28")
    assert wording.movement(change) == "Up 0.75, from 1.00 to 1.75 points."
    assert wording.split(change, 3) == (
        "Of that: rates +1.25 (metals +1.00, wood +0.25); weights -0.25; not split -0.25."
    )
    assert wording.causes([change], 3) == "files a.csv and b.csv"
    assert since(warehouse, "2026-02-28")[0].change == 0.25
    assert since(warehouse, "2026-02-28T10:30+02:00")[0].change == 0.75
    assert changes.compare(warehouse).changes[0].change == 0.5
    assert changes.compare(warehouse, datetime(2020, 1, 1)).is_cut_short


def test_a_round_trip_and_a_rewording_are_no_news():
    warehouse = history({"value": 1.0}, {"value": 2.0}, {"value": 1.0}, {"value": 1.0, "finding": "Now 1.0."})  # fmt: skip
    assert since(warehouse, "2026-01-31") == since(warehouse, "2026-03-31") == []
    assert changes.compare(warehouse).changes[0].change == -1


@pytest.mark.parametrize(
    "later", [{"finding": "Chile: 2%."}, {"unit": "dollars"}, {"value": float("nan")}]
)
def test_unlike_numbers_are_not_subtracted(later):
    first = {"value": 1.0, "finding": "Peru: 1%."}
    [change] = since(history(first, {"value": 2.0, "finding": "Peru: 2%."} | later), "2026-01-31")
    assert change.change is None and wording.movement(change) == "Was: Peru: 1%."


@pytest.mark.parametrize("text", ["", "last month", "30/11/2026", "2026-02-30", "9999-01-01"])
def test_a_since_that_is_no_past_day_is_refused(text):
    with pytest.raises(PassthroughError, match="--since is"):
        changes.moment_of(text)
