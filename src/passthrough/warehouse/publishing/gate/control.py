"""What may be published of each mart that is drawn from confidential records.

A mart passes in one of three ways:
- It is ours, and says in `meta.disclosure` that it shows only the cells that its verdicts release.
- It aggregates rows into cells, which are judged here.
- It reads the records only through other marts. It is then worked out again from those as they are
  published, since in `build.duckdb` they have exact counts and the cells that were withheld.
What the last two publish is kept in schema `released`.
"""

import json

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.inputs.feeds import FEEDS
from passthrough.sql import UNIT_IDS, columns_of, identifier, scalar
from passthrough.warehouse.building.cache import checksum
from passthrough.warehouse.graph import Graph, Node
from passthrough.warehouse.publishing.gate import judging
from passthrough.warehouse.publishing.gate.page import Entry
from passthrough.warehouse.publishing.gate.policy import COUNTS, Policy, UnsafeError
from passthrough.warehouse.publishing.gate.privacy import Privacy
from passthrough.warehouse.publishing.gate.rows import PLAIN, Rows
from passthrough.warehouse.publishing.gate.shape import shape_of
from passthrough.warehouse.tracing import steps, syntax
from passthrough.warehouse.tracing.catalog import Catalog, Relation
from passthrough.warehouse.tracing.reads import read_by_sql

_JUDGED, _DERIVED = "Its cells are judged.", "It is drawn from other marts alone."


class Control:
    """`entries` says what was done to each mart, and `queries` gives what to publish of it.

    `withheld` has each of a study's marts that lost cells, with how many and out of how many.
    """

    def __init__(
        self, cursor: DuckDBPyConnection, graph: Graph, catalog: Catalog, policy: Policy
    ) -> None:
        self.cursor, self.graph, self.catalog, self.policy = cursor, graph, catalog, policy
        self.privacy = Privacy(graph, steps.load(cursor), policy.public)
        self.entries: dict[str, Entry] = {}
        self.queries: dict[str, str] = {}
        self.withheld: list[tuple[str, int, int]] = []
        self._released: set[str] = set()
        self._fresh: set[str] = set()

    def check(self, marts: list[Node]) -> None:
        """Of the marts that this run built."""
        self._fresh = {mart.id for mart in marts}
        self.cursor.execute(f"create schema if not exists released; {judging.LEDGER}")
        standing = [x.name for x in self.graph.values() if x.is_mart and x.id not in self._fresh]
        self.cursor.execute(
            "delete from cache.released_parts where mart not in ?::varchar[]", [standing]
        )
        for mart in marts:
            self.entries[mart.name] = Entry(sorted(self.privacy.subjects(mart)), self.policy)
            self.queries[mart.name] = f"from {identifier('marts', mart.name)}"
        faults = []
        for mart in filter(self.privacy.is_private, marts):
            try:
                if self._is_reviewed(mart):
                    self._check_reviewed(mart)
                    self.queries[mart.name] = self._rounded(identifier("marts", mart.name))
                else:
                    self.queries[mart.name] = f"from {self._as_published(mart).sql}"
            except UnsafeError as error:
                faults.append(f"  {mart.name} is drawn from confidential records, and {error}.")
        if faults:
            mend = "docs/guide/disclosure.md shows how to pass a mart through the rules."
            raise PassthroughError("\n".join(["Nothing was published:", *faults, mend]))

    def keep(self, names: list[str], entries: dict[str, Entry]) -> None:
        """Carry over the entries of the marts that are kept, if today's rules would pass them."""
        nodes = {x.name: x for x in self.graph.values() if x.is_mart}
        landed = {
            x for (x,) in self.cursor.execute("select feed from previous.meta.inputs").fetchall()
        }
        doubtful = []
        for name in names:
            node, entry = nodes.get(name), entries.get(name)
            subjects = self.privacy.subjects(node) if node else self.privacy.present
            if node and node.is_ours and not self._has_records(node, landed):
                self.entries[name] = entry or Entry([], self.policy)
            elif entry and self.policy.is_met_by(entry.policy, {*entry.subjects}):
                self.entries[name] = entry
            elif not entry and subjects <= self.privacy.public:
                self.entries[name] = Entry(sorted(subjects), self.policy)
            else:
                doubtful.append(name)
        if doubtful:
            tags = {
                f"+tag:{x.tags[0]}" if x and x.tags else x and f"+{x.name}"
                for x in map(nodes.get, doubtful)
            }
            mend = (
                "Build everything"
                if None in tags
                else f"Select {' '.join(sorted(map(str, tags)))} too"
            )
            raise PassthroughError(
                f"Nothing was published: {len(doubtful)} marts outside this build, such as "
                f"{doubtful[0]}, have not passed today's rules of disclosure control. {mend}."
            )

    def round_inputs(self, table: str) -> None:
        private = [
            x.name for x in FEEDS.values() if x.confidential_in not in (None, *self.policy.public)
        ]
        rounded = self.policy.rounded("row_count")
        self.cursor.execute(
            f"update {table} set row_count = {rounded} where feed in ?::varchar[]", [private]
        )

    def _is_reviewed(self, mart: Node) -> bool:
        return mart.is_ours and mart.meta.get("disclosure") not in (None, "judged")

    def _private_parents(self, node: Node) -> list[Node]:
        parents = (self.graph[x] for x in node.parents if x in self.graph)
        return [x for x in parents if self.privacy.is_private(x)]

    def _is_derived(self, node: Node) -> bool:
        """Whether every way from it to the records goes through a mart."""
        parents = (x for x in self._private_parents(node) if not x.is_mart)
        return not self.privacy.is_records(node) and all(map(self._is_derived, parents))

    def _has_records(self, node: Node, landed: set[str]) -> bool:
        feeds = self.graph.feeds(self.graph.upstream(node.id)) & landed
        return any(FEEDS[name].confidential_in for name in feeds)

    def _check_reviewed(self, mart: Node) -> None:
        entry, table = self.entries[mart.name], identifier("marts", mart.name)
        self._refuse_unaccounted(mart)
        columns = columns_of(self.cursor, table)
        if ids := UNIT_IDS & columns.keys():
            raise UnsafeError(f"it has the column {min(ids)}")
        least = self.policy.min_firms
        if "n_firms" in columns and scalar(
            self.cursor, f"select 1 from {table} where n_firms < {least}"
        ):
            # Public records, which are read only where there are no others, may rest on few.
            landed = {x for (x,) in self.cursor.execute("select feed from meta.inputs").fetchall()}
            if self._has_records(mart, landed):
                raise UnsafeError(f"it has a row that rests on fewer than {least} firms")
        verdicts = [x for x in self._private_parents(mart) if x.meta.get("verdicts")]
        for each in verdicts:
            self._describe_cells(mart, each)
        entry.basis = _JUDGED if verdicts else _DERIVED if self._is_derived(mart) else None
        if mart.meta["disclosure"] != "reviewed":
            entry.basis = mart.meta["disclosure"]
        if not entry.basis:
            raise UnsafeError("it reads no verdicts")

    def _describe_cells(self, mart: Node, verdicts: Node) -> None:
        """Of the kinds that the mart's query picks."""
        entry, table = self.entries[mart.name], identifier(verdicts.schema or "", verdicts.name)
        stated = f"select distinct policy from {table}"
        if "policy" not in columns_of(self.cursor, table) or not all(
            self.policy.is_met_by(Policy(**json.loads(text)), {*entry.subjects})
            for (text,) in self.cursor.execute(stated).fetchall()
        ):
            raise UnsafeError(f"its cells were judged under other rules. Select +{mart.name}")
        query = syntax.parse(self.cursor, self.privacy.steps[mart.id].sql or "") or {}
        tests = (
            x for x in syntax.walk(query, into_queries=True) if x.get("type") == "COMPARE_EQUAL"
        )
        kinds = [
            syntax.text_of(x["right"])
            for x in tests
            if x["left"].get("column_names") == ["judged", "kind"]
        ]
        cells = f"from {table} where kind in ?::varchar[] and verdict"
        sizes = "count(*), min(n_firms), min(n_workers), max(largest_share)"
        for rows, sql in (
            (entry.shown, f"select kind, {sizes} {cells} != 'withheld' group by all"),
            (entry.held, f"select kind, cell, verdict, reason, n_firms {cells} != 'released'"),
        ):
            rows += map(list, self.cursor.execute(f"{sql} order by all", [kinds]).fetchall())

    def _as_published(self, node: Node) -> Relation:
        """A table with what a node would hold, had it read only what is published."""
        assert node.relation
        target = Relation.of("released", node.name)
        if node.id not in self._released:
            if node.is_mart and self._is_reviewed(node):
                self._store(target, self._rounded(node.relation.sql))
            elif self._is_derived(node):
                self._derive(node, target)
            elif node.id in self._fresh:
                self._judge(node, target)
            elif not self.catalog.find(self.cursor, [*target]):
                raise UnsafeError(f"{node.name} has not been judged. Select it too")
            self._released.add(node.id)
        return target

    def _derive(self, node: Node, target: Relation) -> None:
        assert node.relation
        step, parents = self.privacy.steps.get(node.id), self._read_parents(node)
        sql = step.sql if step and not step.has_hooks and node.materialized in PLAIN else None
        for parent in parents:
            assert parent.relation
            released = self._as_published(parent)
            if sql:
                ours = identifier(self.catalog.database, parent.schema or "", parent.name)
                sql = sql.replace(ours, identifier(self.catalog.database, "released", parent.name))
            elif checksum(self.cursor, released.sql) != checksum(self.cursor, parent.relation.sql):
                raise UnsafeError(
                    f"{node.name} reads the exact counts or withheld cells of {parent.name}. Only "
                    "a plain SQL model may, so read it through one that leaves them out"
                )
        makers = read_by_sql(self.cursor, self.catalog, sql).relations if sql else set()
        for left in filter(None, map(self.graph.makers.get, makers)):
            if self.privacy.is_private(left):
                raise UnsafeError(f"{node.name} names {left.name} without `ref`")
        self._store(target, f"from {node.relation.sql} limit 0")
        self.cursor.execute(
            f"insert into {target.sql} by name ({sql or f'from {node.relation.sql}'}\n)"
        )
        if node.is_mart and node.id in self._fresh:
            self.entries[node.name].basis = _DERIVED

    def _read_parents(self, node: Node) -> list[Node]:
        """An ephemeral model's query is part of its child's."""
        parents = self._private_parents(node)
        return [
            x for each in parents for x in ([each] if each.relation else self._read_parents(each))
        ]

    def _judge(self, mart: Node, target: Relation) -> None:
        self._refuse_unaccounted(mart)
        shape = shape_of(mart, Rows(self.cursor, self.catalog, self.privacy))
        verdicts = judging.judge(self.cursor, mart.name, shape, self.policy)
        judging.refuse_near_copies(self.cursor, mart.name, self.policy)
        rows = self._rounded(identifier("marts", mart.name), shape.counts)
        self._store(
            target, f"{rows} as given where {judging.released(self.cursor, mart.name, shape)}"
        )
        entry, is_held = self.entries[mart.name], verdicts["reason"].notna()
        entry.basis = "Its cells are judged on the rows that it aggregates."
        if len(shown := verdicts[~is_held]):
            least = shown[["n_firms", "n_workers"]].min().astype(int).to_list()
            entry.shown = [[mart.name, len(shown), *least, shown["largest_share"].max()]]
        held = verdicts[is_held].itertuples()
        entry.held = [[mart.name, x.cell, "withheld", x.reason, x.n_firms] for x in held]
        self.withheld += [(mart.name, len(entry.held), len(verdicts))] * bool(entry.held)

    def _refuse_unaccounted(self, mart: Node) -> None:
        for node in (
            self.graph[x] for x in sorted(self.graph.upstream(mart.id)) if x in self.graph
        ):
            if cause := self.privacy.unaccounted(node):
                raise UnsafeError(f"{node.name} may reach them outside `ref`, through {cause}")

    def _rounded(self, table: str, positions: set[int] | None = None) -> str:
        """A query for a table, with its counts rounded: those at `positions` or so named."""
        counts = [
            f"{self.policy.rounded(identifier(name))}::{kind} as {identifier(name)}"
            for at, (name, kind) in enumerate(columns_of(self.cursor, table).items())
            if name.lower() in COUNTS or at in (positions or ())
        ]
        return f"select * replace ({', '.join(counts)}) from {table}" if counts else f"from {table}"

    def _store(self, target: Relation, query: str) -> None:
        self.cursor.execute(f"create or replace table {target.sql} as {query}")
