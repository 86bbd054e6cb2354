"""Comparing the headlines of a new publication with the history, and adding those that differ."""

from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from passthrough.subjects import SUBJECTS
from passthrough.warehouse import headlines
from passthrough.warehouse.publishing.gate.privacy import Privacy
from passthrough.warehouse.publishing.history import basis, split
from passthrough.warehouse.publishing.history.archive import (
    HEADLINE,
    TABLES,
    Archive,
    Entry,
    Row,
    table_of,
)
from passthrough.warehouse.publishing.history.basis import Basis
from passthrough.warehouse.publishing.history.last import LastPublication
from passthrough.warehouse.publishing.project import Mart
from passthrough.warehouse.swap import HISTORY

Key = tuple[str, str]
_CONFIDENTIAL = {subject.name for subject in SUBJECTS.values() if subject.is_confidential}
_TARIFFS = "tariffs_headlines"


class History:
    """Of one origin. `queries` has the rows, as they are published, of each mart of headlines.

    Whatever rests on records of workers or firms is left out, even if they are declared public:
    the difference between two builds could describe one firm, and an entry is never taken back.
    """

    def __init__(
        self,
        cursor: DuckDBPyConnection,
        privacy: Privacy,
        queries: dict[Mart, str | None],
        origin: str,
        last: LastPublication,
    ) -> None:
        self.cursor, self.graph, self.origin, self.last = cursor, privacy.graph, origin, last
        self.rows = {mart: _headlines(cursor, query) for mart, query in queries.items()}
        private = {x.name for x in self.graph.values() if x.is_mart and privacy.subjects(x)}
        self.private = [mart for mart in queries if mart.name in private]
        self.tracked = [mart for mart in queries if mart.is_fresh and mart.name not in private]
        self.archive = Archive(last.warehouse, last)
        self.is_last_ours = last.build.get("origin") == origin
        has_begun = self.archive.entries(origin) or last.table("meta", "history") is not None
        if self.is_last_ours and not has_begun:
            self.archive.add(self._earlier_release())
        self.n_moved = 0

    def record(
        self, folder: Path, now: datetime, settings: dict[str, str], built: set[str]
    ) -> None:
        """Add this publication, and write the files that it adds under the draft's `folder`."""
        entries = self.archive.entries(self.origin)
        before = {(x["subject"], x["name"]): x for entry in entries for x in entry.rows["history"]}
        before = {key: row for key, row in before.items() if row["event"] != "gone"}
        bases, rates = self._last_basis(entries)
        causes = {}
        for mart in self.tracked:
            new = Basis.of_build(self.cursor, self.graph, mart, settings)
            causes[mart] = new.changes_from(old := bases.get(mart.name, Basis()))
            # A new setting or seed has not had all of its effect until every parent has run.
            skipped = (self.graph[name] for name in mart.upstream - built if name in self.graph)
            is_whole = not any(node.kind == "model" and node.relation for node in skipped)
            bases[mart.name] = (
                new if is_whole or old.settings is None else replace(old, inputs=new.inputs)
            )
        rows = self._differences(before, causes)
        moved = {x["name"]: x for x in rows if x["subject"] == "tariffs" and x.get("change")}
        then = {name: before["tariffs", name] for name in moved}
        parts = split.parts(self.cursor, moved, then, rates)
        # Entries stay in order even if the clock is set back.
        at = max([now, *(entry.published_at + timedelta(seconds=1) for entry in entries)])
        self.archive.add(Entry(self.origin, at, {"history": rows, "history_parts": parts}))
        self.n_moved = sum(headlines.has_moved(before.get(_key(x)), x) for x in rows) * bool(before)

        for entry in self.archive.unfiled:
            entry.write(folder)
        if entries := self.archive.entries(self.origin):
            (own := folder / HISTORY / self.origin).mkdir(parents=True, exist_ok=True)
            basis.write(own, entries[-1].published_at, bases)
            is_priced = any(mart.name == _TARIFFS for mart in self.tracked)
            split.write_rates(own, split.current_rates(self.cursor) if is_priced else rates)

    def tables(self) -> dict[str, pa.Table]:
        return {name: table_of(self.archive.entries(self.origin), name) for name in TABLES}

    def _last_basis(self, entries: list[Entry]) -> tuple[dict[str, Basis], split.Rates]:
        """From the history's folder, or else as far as the last publication shows it."""
        folder = self.last.warehouse / HISTORY / self.origin
        if entries and (stored := basis.read(folder, entries[-1].published_at)) is not None:
            return stored, split.read_rates(folder)
        if not (entries and self.is_last_ours):
            return {}, {}
        public = (mart for mart in self.rows if mart not in self.private)
        bases = {mart.name: Basis.of_publication(self.last, mart) for mart in public}
        return bases, split.published_rates(self.last)

    def _differences(self, before: dict[Key, Row], causes: dict[Mart, Row]) -> list[Row]:
        """A subject that this build did not select keeps its headlines, shown or not."""
        found = {
            key: _compared(before.get(key), row) | causes[mart]
            for mart in self.tracked
            for key, row in self.rows[mart].items()
            if key not in before or headlines.differs(before[key], row, HEADLINE)
        }
        standing = {key for rows in self.rows.values() for key in rows}
        for subject, name in before.keys() - standing:
            own = [mart for mart in self.rows if subject in self._subjects(mart)]
            if all(mart.is_fresh for mart in own or self.rows):
                why = next((causes[mart] for mart in own if mart in causes), {})
                gone = {"event": "gone", "previous_value": before[subject, name]["value"]}
                found[subject, name] = {"subject": subject, "name": name} | gone | why
        return sorted(found.values(), key=lambda row: (row["subject"], row["event"] == "gone"))

    def _subjects(self, mart: Mart) -> set[str]:
        """Those that it is tagged with, or has rows of."""
        nodes = (node for node in self.graph.values() if node.is_mart and node.name == mart.name)
        return {*next(nodes).tags, *(subject for subject, _ in self.rows[mart])}

    def _earlier_release(self) -> Entry:
        """Its headlines open the history. It does not say what a study's own rested on."""
        if (table := self.last.table("marts", "headlines")) is not None:
            rows = table.to_pylist()
        else:
            rows = headlines.of_format_1(self.last.rows("marts", "estimates"))
        subjects = (
            SUBJECTS.keys()
            - _CONFIDENTIAL
            - {x for mart in self.private for x in self._subjects(mart)}
        )
        private = {key for mart in self.private for key in self.rows[mart]}
        version = {"passthrough_version": self.last.build.get("passthrough_version")}
        rows = [x for x in rows if x["subject"] in subjects and _key(x) not in private]
        rows = [_compared(None, row) | version for row in rows]
        return Entry(self.origin, self.last.published_at, {"history": rows, "history_parts": []})


def _key(row: Row) -> Key:
    return row["subject"], row["name"]


def _headlines(cursor: DuckDBPyConnection, query: str | None) -> dict[Key, Row]:
    """A study's own mart may lack columns, or have other types. A row needs a subject and name."""
    if query is None:
        return {}
    kinds = {x: "varchar" if y == pa.string() else "double" for x, y in HEADLINE.items()}
    kinds = {"subject": "varchar", "name": "varchar"} | kinds
    blank = ", ".join(f"null as {name}" for name in kinds)
    columns = ", ".join(f"try_cast({name} as {kind}) as {name}" for name, kind in kinds.items())
    rows = cursor.execute(
        f"select {columns} from (({query}) union all by name (select {blank} where false))"
    ).fetchall()
    named = (dict(zip(kinds, row, strict=True)) for row in rows if row[0] and row[1])
    return {_key(row): row for row in named if row["subject"] not in _CONFIDENTIAL}


def _compared(old: Row | None, new: Row) -> Row:
    row = {name: new.get(name) for name in ("subject", "name", *HEADLINE)}
    if old is None:
        return row | {"event": "new"}
    change = headlines.change(old, row)
    return row | {"event": "changed", "previous_value": old["value"], "change": change}
