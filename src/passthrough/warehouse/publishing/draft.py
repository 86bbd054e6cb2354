"""The next published database, attached to the build's connection as `draft`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.sql import identifier, literal
from passthrough.warehouse import swap
from passthrough.warehouse.comments import Documentation
from passthrough.warehouse.publishing.reuse import Reuse
from passthrough.warehouse.tracing.catalog import Relation

# The oldest file format, which the DuckDB 1.1 inside many BI drivers can open.
STORAGE_VERSION = "v1.0.0"
SAMPLE_LABEL = "SAMPLE DATA. "


@contextmanager
def attached(cursor: DuckDBPyConnection, name: str, path: Path, options: str) -> Iterator[None]:
    cursor.execute(f"attach {literal(path)} as {name} ({options})")
    try:
        yield
        if options != "read_only":
            cursor.execute(f"checkpoint {name}")  # Unlike detaching, this reports a full disk.
    finally:
        cursor.execute(f"detach {name}")


class Draft:
    """`documentation` is of the tables that publishing makes, by their schemas and names."""

    def __init__(
        self,
        cursor: DuckDBPyConnection,
        origin: str,
        documentation: dict[tuple[str, str], Documentation],
        reuse: Reuse,
    ) -> None:
        self.cursor, self.origin = cursor, origin
        self.documentation, self.reuse = documentation, reuse
        self.in_place: set[str] = set()
        self.created: list[tuple[str, str]] = []

    @contextmanager
    def opened(self, path: Path, in_place: set[str]) -> Iterator[None]:
        """`path` may be a copy of the last publication. Only the marts `in_place` stay in it."""
        self.in_place = in_place
        with attached(self.cursor, "draft", path, f"storage_version '{STORAGE_VERSION}'"):
            statements = [f"create schema if not exists draft.{name}" for name in swap.SCHEMAS]
            statements += [
                f"drop table {identifier('draft', schema, name)}"
                for schema, name in self.tables()
                if schema != "marts" or name not in in_place
            ]
            self._at_once(statements)
            yield

    def tables(self) -> list[tuple[str, str]]:
        tables = "select schema_name, table_name from duckdb_tables() where database_name = 'draft'"
        return self.cursor.execute(tables).fetchall()

    def copy(self, queries: dict[str, str], described: dict[Relation, Documentation]) -> None:
        """Marts, by their names."""
        statements = []
        for name in (name for name in queries if name not in self.in_place):
            table = identifier("draft", "marts", name)
            statements.append(f"create table {table} as {queries[name]}")
            documentation = described.get(Relation.of("marts", name), Documentation("", {}))
            statements += self._comments(table, documentation)
        self._at_once(statements)

    def create(self, schema: str, name: str, query: str) -> None:
        """Make a table that no model builds."""
        self.cursor.execute(f"create table {identifier('draft', schema, name)} as {query}")
        self.created.append((schema, name))

    def finish(self) -> None:
        """Describe what no model built. `build.duckdb` has every layer, so it gets copies."""
        statements = []
        for place in {*self.tables()} & self.documentation.keys():
            table, documentation = identifier("draft", *place), self.documentation[place]
            if place in self.created or place[0] == "meta":
                # A table stacked from the marts of an earlier release lacks the later columns.
                present = self.cursor.sql(f"from {table}").columns
                columns = {x: text for x, text in documentation.columns.items() if x in present}
                statements += self._comments(table, replace(documentation, columns=columns))
        self._at_once(statements)
        self._at_once(
            [
                f"create or replace table {identifier(*x)} as from {identifier('draft', *x)}"
                for x in self.created
            ]
        )

    def write_parquet(self, folder: Path) -> None:
        # pandas reads the second of these into a frame's `attrs`.
        labels = {"origin": self.origin, "PANDAS_ATTRS": json.dumps({"origin": self.origin})}
        for schema, name in self.tables():
            path = folder / schema / f"{name}.parquet"
            path.parent.mkdir(exist_ok=True)
            if not (schema == "marts" and self.reuse.link(name, path)):
                self.cursor.execute(f"""
                    copy {identifier("draft", schema, name)} to {literal(path)}
                    (format parquet, kv_metadata {labels})
                """)

    def _comments(self, table: str, documentation: Documentation) -> list[str]:
        label = SAMPLE_LABEL if self.origin == "sample" else ""
        description = label + (documentation.description or "").removeprefix(SAMPLE_LABEL).strip()
        columns = {name: text.strip() for name, text in documentation.columns.items() if text}
        return Documentation(description, columns).statements(table)

    def _at_once(self, statements: list[str]) -> None:
        """In one transaction, since each commit waits for the disk."""
        self.cursor.execute("begin")
        try:
            self.cursor.execute(";".join([*statements, "commit"]))
        except duckdb.Error:
            with suppress(duckdb.TransactionException):
                self.cursor.execute("rollback")
            raise
