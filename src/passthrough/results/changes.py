"""What has moved between two publications, from `meta.history`."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, time
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.results.findings import Row, rows_of
from passthrough.subjects import SUBJECTS
from passthrough.warehouse import headlines

CAUSES = ("changed_inputs", "changed_settings", "changed_models")


@dataclass(frozen=True)
class Change:
    """A headline that is not what it was.

    Attributes:
        before, after: Its rows of `meta.history`; None while it was not reported.
        change: None where the two values cannot be compared.
        parts: `part`, `program` and `change`, summed over the builds between. If there are any,
            they add up to `change`.
        causes: For each of `CAUSES`, all that changed in those builds.
        versions: The versions of Passthrough before and after, if they differ.
    """

    subject: str
    name: str
    before: Row | None
    after: Row | None
    change: float | None
    parts: list[Row]
    causes: dict[str, list[str]]
    versions: tuple[str, str] | None

    def as_json(self) -> dict[str, Any]:
        shown = ("finding", "value", "unit", "period", "standing", "caveat")
        rows = {"before": self.before, "after": self.after}
        return {
            "subject": self.subject,
            "name": self.name,
            **{side: row and {x: row[x] for x in shown} for side, row in rows.items()},
            "change": self.change,
            "parts": self.parts,
            **self.causes,
            "versions": self.versions,
        }


@dataclass(frozen=True)
class Comparison:
    """Today's headlines against those that stood at the moment `since`.

    Attributes:
        since: None if there is nothing to compare with.
        is_cut_short: The history begins after the moment that was asked for, so `since` is later.
        moved_at: When the last of the `changes` was published.
    """

    since: datetime | None = None
    is_cut_short: bool = False
    moved_at: datetime | None = None
    changes: list[Change] = field(default_factory=list)


def now() -> datetime:
    """In UTC, as every time of the warehouse is."""
    return datetime.now(UTC).replace(tzinfo=None)


def moment_of(text: str) -> datetime:
    """The option --since. A day means its end, so that what was published on it is the base."""
    try:
        moment = datetime.combine(date.fromisoformat(text), time.max.replace(microsecond=0))
    except ValueError:
        try:
            moment = datetime.fromisoformat(text)
            moment = moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
        except (ValueError, OverflowError):
            wanted = "Write a day such as 2026-11-30, or a time in UTC such as 2026-11-30T09:00"
            raise PassthroughError(f"--since is '{text}'. {wanted}.") from None
    if moment.date() > now().date():
        raise PassthroughError(f"--since is {text}, which is after today, {now().date()} in UTC.")
    return moment


def compare(warehouse: DuckDBPyConnection, since: datetime | None = None) -> Comparison:
    """Without `since`, against what stood before the last build that moved a headline."""
    history = rows_of(warehouse, "from meta.history order by published_at, rowid")
    parts = rows_of(warehouse, "from meta.history_parts order by published_at, rowid")
    times = sorted({row["published_at"] for row in history})
    if not times:
        return Comparison()
    if since is None:
        found = (_since(history, parts, moment) for moment in reversed(times[:-1]))
        return next((each for each in found if each.changes), Comparison())
    return replace(_since(history, parts, max(since, times[0])), is_cut_short=since < times[0])


def _since(history: list[Row], parts: list[Row], since: datetime) -> Comparison:
    rows: dict[tuple[str, str], list[Row]] = defaultdict(list)
    split: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in history:
        rows[row["subject"], row["name"]].append(row)
    for row in parts:
        split[row["subject"], row["name"]] += [row] * (row["published_at"] > since)
    found = [x for key, own in rows.items() if (x := _change(own, split[key], since))]
    places = {name: place for place, name in enumerate(SUBJECTS)}
    found.sort(key=lambda change: (places.get(change.subject, len(places)), change.subject))
    moved_at = max((rows[x.subject, x.name][-1]["published_at"] for x in found), default=None)
    return Comparison(since, False, moved_at, found)


def _change(rows: list[Row], parts: list[Row], since: datetime) -> Change | None:
    """From all of one headline's rows, and its parts since then."""
    steps = [row for row in rows if row["published_at"] > since]
    ends = (rows[-len(steps) - 1] if len(steps) < len(rows) else None), rows[-1]
    before, after = (row if row and row["event"] != "gone" else None for row in ends)
    if not (headlines.has_moved(before, after) if after else before):
        return None
    change = headlines.change(before, after) if before and after else None
    causes = {x: sorted({each for row in steps for each in row[x] or ()}) for x in CAUSES}
    old = steps[0]["previous_version"] or (before and before["passthrough_version"])
    new = steps[-1]["passthrough_version"]
    versions = (old, new) if old and new and old != new else None
    subject, name = rows[0]["subject"], rows[0]["name"]
    return Change(subject, name, before, after, change, _summed(parts, change), causes, versions)


def _summed(parts: list[Row], change: float | None) -> list[Row]:
    """Largest first. What a build could not split is the part `other`."""
    if not parts or change is None:
        return []
    sums: dict[tuple[str, str | None], float] = defaultdict(float)
    for row in parts:
        sums[row["part"], row["program"]] += row["change"]
    sums["other", None] = change - sum(sums.values())
    noise = 1e-6 * max(abs(row["change"]) for row in parts)
    rows: list[Row] = [{"part": x, "program": y, "change": size} for (x, y), size in sums.items()]
    return sorted((x for x in rows if abs(x["change"]) > noise), key=lambda x: -abs(x["change"]))
