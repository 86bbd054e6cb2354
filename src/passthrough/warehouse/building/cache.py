"""The cache behind the `cached` materialization.

A model's table in `build.duckdb` is its own cache entry. The ledger `cache.entries` holds the
key it was built from and a checksum of what was built; while both still match, the table stands.

A key covers all that the model reads. A table is known by a checksum of its rows, a view by its
query and what that reads, and a file by its contents. A table that its model calls `large`, and
that is, is known by its own key and its number of rows. What cannot be known is new in every build.

A model that says `cached_per` also has a key for each of its groups: see `per_group`.
"""

import shutil
import uuid
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.digests import HASHED_BYTES, digest, file_digest, file_version
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.plain import own_headings
from passthrough.inputs.readers.text import code_page
from passthrough.locations import Locations, spark_folder, uses_spark
from passthrough.sql import WORKER_IDS, has_workers, literal, scalar
from passthrough.warehouse import matrices
from passthrough.warehouse.building import per_group
from passthrough.warehouse.building.checksums import Checksums
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.catalog import Relation
from passthrough.warehouse.tracing.reads import Reads, matching
from passthrough.warehouse.tracing.steps import Code, Tracer

LEDGER = """
    create schema if not exists cache;
    create table if not exists cache.entries (relation varchar, key varchar, checksum varchar);
"""
_LARGE_ROWS = 1_000_000


class Cache:
    """For one build. Each relation is summed once, after the model that makes it has run."""

    def __init__(self, cursor: DuckDBPyConnection, graph: Graph, tracer: Tracer) -> None:
        self.graph, self.tracer = graph, tracer
        self._identities: dict[Relation, str] = {}
        # Of each model that was looked up: its key, and the ingredients that are not its parents.
        self._keys: dict[str, tuple[str, str]] = {}
        self._checksums: dict[Relation, Checksums] = {}
        cached = [str(x.relation) for x in graph.values() if x.materialized == "cached"]
        cursor.execute(LEDGER + per_group.LEDGER)
        # Another materialization can replace a table, and leaves no record here.
        cursor.execute("delete from cache.entries where relation not in ?::varchar[]", [cached])

    def trust(self, cursor: DuckDBPyConnection, nodes: list[str]) -> None:
        """Take these tables' checksums from the ledger, where nothing can have written since."""
        sealed = dict(cursor.execute("select relation, checksum from cache.entries").fetchall())
        for relation in map(self._relation, nodes):
            if sealed.get(str(relation)) and not self.tracer.catalog.view(cursor, relation):
                self._identities[relation] = sealed[str(relation)]

    def look_up(
        self,
        cursor: DuckDBPyConnection,
        node: str,
        existing: str | None,
        code: dict[str, Any],
        config: object,
    ) -> dict[str, object]:
        """Whether a model's table `is_current`, and the SQL that would `record` a new one.

        `existing` is the type of the relation that stands in its place. `config` is what else
        shapes the table, such as a Python model's settings, a contract and descriptions.
        """
        relation, feed = self._relation(node), FEEDS.get(self.graph[node].feed or "")
        reads, parents = self.tracer.reads(cursor, Code.of(code)), self._parents(node)
        ingredients = [code, config, duckdb.__version__, self._beside_relations(reads)]
        if not reads.relations <= parents:
            ingredients.append(_new())
        is_recorded = True
        if feed:
            locations = Locations.from_environment()
            files = feed.find(locations.data, locations.origin)
            inputs = [(file.name, file.sha256()) for file in files]
            ingredients += [
                locations.origin,
                inputs,
                code_page(),
                own_headings.read(locations.data),
            ]
            recorded = cursor.execute(
                "select path, sha256 from meta.inputs where feed = ?", [feed.name]
            )
            is_recorded = set(recorded.fetchall()) == set(inputs)
            if feed.gather and existing:
                is_recorded &= matrices.are_present(matrices.named_in(cursor, relation.sql))
        if uses_spark() and (
            WORKER_IDS & {*feed.schema.names}
            if feed
            else any(has_workers(cursor, x.sql) for x in parents)
        ):
            ingredients += [
                "spark",
                library.digest_of("passthrough.warehouse.building.spark.delegate"),
            ]
        own = digest(ingredients)
        key = digest([own, *(self.identity(cursor, parent) for parent in sorted(parents))])
        self._keys[node] = key, own
        query = "select checksum from cache.entries where relation = ? and key = ?"
        stored = scalar(cursor, query, str(relation), key) if existing and is_recorded else None
        if existing == "table":
            self.tracer.catalog.learn_table(relation)
        return {
            "is_current": stored is not None and stored == self.identity(cursor, relation),
            # With no checksum yet, the entry matches nothing until `seal` has summed the table.
            "record": f"""
                delete from cache.entries where relation = {literal(relation)};
                insert into cache.entries values ({literal(relation)}, {literal(key)}, null)
            """,
        }

    def plan_groups(
        self,
        cursor: DuckDBPyConnection,
        node: str,
        code: str,
        language: str,
        draft: str,
        may_keep: bool,
    ) -> dict[str, str]:
        """How to make a `cached_per` model that `look_up` found stale, as in `Groups.plan`.

        `after` also records the groups, and `status` says how many are run.
        """
        relation, parents = self._relation(node), self._parents(node)
        given, (entry, own) = self.graph[node].meta["cached_per"], self._keys[node]
        groups = per_group.Groups(
            cursor, relation, given, {x: self._checksums_of(cursor, x) for x in parents}
        )
        whole = [self.identity(cursor, x) for x in sorted(parents - groups.split.keys())]
        keys = groups.keys(digest([own, given, whole]))
        sealed = scalar(
            cursor, "select checksum from cache.entries where relation = ?", str(relation)
        )
        is_intact = may_keep and sealed == self.identity(cursor, relation)
        stored = per_group.stored(cursor, relation) if is_intact else {}
        kept = [name for name, key in keys.items() if stored.get(name) == key]
        run = [name for name, key in keys.items() if stored.get(name) != key]
        plan = groups.plan(code, language, draft, run, kept)
        plan["after"] += per_group.record(relation, entry, keys)
        return plan | {"status": f"OK, {len(run)} of {len(keys)} groups"}

    def seal(self, cursor: DuckDBPyConnection, node: str, is_view: bool) -> None:
        """Give the entry of a table that was just built its checksum."""
        relation = self._relation(node)
        self._identities.pop(relation, None)
        self._checksums.pop(relation, None)
        if is_view:
            self.tracer.catalog.forget(relation)
        else:
            self.tracer.catalog.learn_table(relation)
            shutil.rmtree(spark_folder() / "results" / relation.name, ignore_errors=True)
        cursor.execute(
            "update cache.entries set checksum = ? where relation = ?",
            [self.identity(cursor, relation), str(relation)],
        )

    def identity(self, cursor: DuckDBPyConnection, relation: Relation) -> str:
        """What changes whenever a relation's rows may have."""
        if relation not in self._identities:
            self._identities[relation] = self._identify(cursor, relation)
        return self._identities[relation]

    def _identify(self, cursor: DuckDBPyConnection, relation: Relation) -> str:
        maker, catalog = self.graph.makers.get(relation), self.tracer.catalog
        if not (maker and catalog.find(cursor, [*relation])):
            return _new()
        key = "select key from cache.entries where relation = ?"
        if sql := catalog.view(cursor, relation):
            reads, parents = self.tracer.reads(cursor, Code("sql", sql)), self._parents(maker.id)
            behind = [self.identity(cursor, x) if x in parents else _new() for x in reads.relations]
            own = scalar(cursor, key, str(relation)) if maker.materialized == "cached" else None
            return digest([sql, own, sorted(behind), self._beside_relations(reads)])
        if maker.meta.get("large") and maker.materialized == "cached":
            rows = scalar(cursor, f"select count(*) from {relation.sql}")
            if rows > _LARGE_ROWS and (own := scalar(cursor, key, str(relation))):
                return digest([own, rows])
        grouping = maker.meta.get("cached_per")
        by = (per_group.Grouping.of(grouping, relation).key,) if grouping else ()
        return self._checksums_of(cursor, relation).whole(cursor, by)

    def _checksums_of(self, cursor: DuckDBPyConnection, relation: Relation) -> Checksums:
        if relation not in self._checksums:
            self._checksums[relation] = Checksums(cursor, relation.sql)
        return self._checksums[relation]

    def _parents(self, node: str) -> set[Relation]:
        """The relations that dbt makes sure of before it runs a node."""
        found = set()
        for parent in (self.graph[x] for x in self.graph[node].parents if x in self.graph):
            found |= {parent.relation} if parent.relation else self._parents(parent.id)
        return found

    def _relation(self, node: str) -> Relation:
        relation = self.graph[node].relation
        assert relation, f"{node} is ephemeral"
        return relation

    @staticmethod
    def _beside_relations(reads: Reads) -> object:
        """Large files are known by their sizes and times."""
        files = sorted({file for pattern in reads.files for file in matching(pattern)})
        is_small = sum(file.stat().st_size for file in files) <= HASHED_BYTES
        versions = [(x.name, file_digest(x) if is_small else file_version(x)) for x in files]
        return [versions, sorted(reads.libraries)] if reads.is_repeatable else _new()


def _new() -> str:
    return uuid.uuid4().hex


def checksum(cursor: DuckDBPyConnection, relation: str) -> str:
    """A digest of a relation's columns and rows that does not depend on the order of the rows."""
    return Checksums(cursor, relation).whole(cursor)
