"""The entries of the history, each kept in a file of its own and in the published tables.

A build takes the entries of every copy that it can read, so one copy is enough to restore the rest.
"""

import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Self

import pyarrow as pa

from passthrough.warehouse.publishing.history.last import LastPublication
from passthrough.warehouse.swap import ENTRIES, HISTORY

Row = dict[str, Any]
_TEXT, _NUMBER, _NAMES = pa.string(), pa.float64(), pa.list_(pa.string())
_KEY = {"published_at": pa.timestamp("us"), "subject": _TEXT, "name": _TEXT}
# What a headline says. A difference in any of these is recorded.
HEADLINE = {
    "finding": _TEXT,
    "value": _NUMBER,
    "low": _NUMBER,
    "high": _NUMBER,
    "unit": _TEXT,
    "period": _TEXT,
    "standing": _TEXT,
    "caveat": _TEXT,
}
_CHANGE = {
    "previous_value": _NUMBER,
    "change": _NUMBER,
    "changed_inputs": _NAMES,
    "changed_settings": _NAMES,
    "changed_models": _NAMES,
    "passthrough_version": _TEXT,
    "previous_version": _TEXT,
}
_PART = {"part": _TEXT, "program": _TEXT, "change": _NUMBER}
TABLES = {
    "history": pa.schema(_KEY | {"event": _TEXT} | HEADLINE | _CHANGE | {"origin": _TEXT}),
    "history_parts": pa.schema(_KEY | _PART | {"origin": _TEXT}),
}


@dataclass(frozen=True)
class Entry:
    """What one publication added to each of the `TABLES`."""

    origin: str
    published_at: datetime
    rows: dict[str, list[Row]]

    @classmethod
    def read(cls, path: Path) -> Self | None:
        """None for a damaged file."""
        try:
            stored = json.loads(path.read_text("utf-8"))
            at = datetime.fromisoformat(stored["published_at"])
            entry = cls(stored["origin"], at, {name: stored[name] for name in TABLES})
            tables = {name: table_of([entry], name) for name in TABLES}
        except (OSError, ValueError, TypeError, KeyError, pa.ArrowException):
            return None
        is_named = not any(x[key].null_count for x in tables.values() for key in _KEY)
        is_in_place = path.parts[-2:] == entry.path(Path()).parts[-2:]
        if is_named and is_in_place and not at.tzinfo and len(tables["history"]):
            return cls(entry.origin, at, {name: x.to_pylist() for name, x in tables.items()})
        return None

    def path(self, warehouse: Path) -> Path:
        return warehouse / HISTORY / str(self.origin) / f"{self.published_at:%Y-%m-%dT%H%M%S}Z.json"

    def write(self, warehouse: Path) -> None:
        shared = {"published_at": self.published_at.isoformat(), "origin": self.origin}
        tables = {x: table_of([self], x).drop_columns([*shared]).to_pylist() for x in TABLES}
        (path := self.path(warehouse)).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(shared | tables, indent=1, ensure_ascii=False) + "\n", "utf-8")


class Archive:
    """Every entry that survives, of either origin.

    Attributes:
        unfiled: Those that have no sound file yet.
        damaged: The files that cannot be read, and whose entries no other copy has.
    """

    def __init__(self, warehouse: Path, last: LastPublication) -> None:
        filed = {path: Entry.read(path) for path in sorted(warehouse.glob(ENTRIES))}
        published = {x.path(warehouse): x for x in _published(last)}
        self.unfiled = [entry for path, entry in published.items() if not filed.get(path)]
        self.damaged = [path for path, x in filed.items() if not x and path not in published]
        self._entries = [*filter(None, filed.values()), *self.unfiled]

    def add(self, entry: Entry) -> None:
        if entry.rows["history"]:
            self._entries.append(entry)
            self.unfiled.append(entry)

    def entries(self, origin: str) -> list[Entry]:
        """The earliest first."""
        own = (entry for entry in self._entries if entry.origin == origin)
        return sorted(own, key=lambda entry: entry.published_at)


def table_of(entries: list[Entry], name: str) -> pa.Table:
    rows = [
        {**row, "published_at": entry.published_at, "origin": entry.origin}
        for entry in entries
        for row in entry.rows[name]
    ]
    return pa.Table.from_pylist(rows, TABLES[name])


def _published(last: LastPublication) -> list[Entry]:
    found: dict[tuple[str, datetime], dict[str, list[Row]]] = {}
    for name in TABLES:
        for copy in last.copies("meta", name):
            grouped = defaultdict(list)
            for row in copy.to_pylist():
                grouped[row["origin"], row["published_at"]].append(row)
            for key, rows in grouped.items():
                tables = found.setdefault(key, {each: [] for each in TABLES})
                tables[name] = max(tables[name], rows, key=len)
    return [Entry(*key, rows) for key, rows in found.items() if rows["history"]]
