"""Copy the marts that passed their tests to `passthrough.duckdb` and Parquet."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough._digests import digest
from passthrough.errors import InputError, PassthroughError
from passthrough.locations import warehouse_folder
from passthrough.sql import columns_of, identifier, insert_rows, literal, scalar
from passthrough.warehouse.building import cache
from passthrough.warehouse.publishing import (
    _answers,
    _disclosure,
    _freshness,
    _reuse,
    coverage,
    lineage,
    swap,
    unread,
    verification,
)
from passthrough.warehouse.publishing.project import Documentation, Mart, Project, feeds_of

# The oldest file format, which the DuckDB 1.1 inside many BI drivers can open.
STORAGE_VERSION = "v1.0.0"
SAMPLE_LABEL = "SAMPLE DATA. "


def publish(
    cursor: DuckDBPyConnection,
    steps: list[dict[str, Any]],
    disclosure: dict[str, Any] | None = None,
    **graph: Any,
) -> dict[str, object]:
    """Publish this run's marts from `build.duckdb`, and the others from the last publication.

    The others cannot come from `build.duckdb`, where a table that failed its tests stays live.
    `steps` are this run's models, with their parents and SQL. `disclosure` has those vars.
    """
    project = Project.from_graph(**graph)
    verification.confirm(cursor, graph["built"], [mart for mart in project.marts if mart.is_fresh])
    control = _disclosure.Control(cursor, graph["models"], disclosure) if disclosure else None
    if control:
        control.check([mart for mart in project.marts if mart.is_fresh], steps)
    lineage.record(cursor, steps)
    warehouse = warehouse_folder()
    draft = _Draft(cursor, project, control, steps, warehouse)
    try:
        with swap.new_version(warehouse) as folder, draft.opened(folder / swap.DATABASE):
            draft.add_fresh_marts(steps)
            if not all(mart.is_fresh for mart in project.marts):
                draft.keep_other_marts(warehouse / swap.DATABASE, folder / "previous.duckdb")
            draft.add_unions()
            draft.add_answers()
            draft.add_meta()
            draft.write_parquet(folder / swap.PARQUET)
        draft.reuse.record([x.name for x in project.marts if x.name in draft.coverage])
        if control:
            control.write_page(warehouse, list(draft.coverage), draft.origin)
    except (OSError, duckdb.IOException) as error:
        raise PassthroughError(f"{warehouse}: could not publish ({error}).") from None
    statuses = [status for _, _, status, _, _ in draft.coverage.values()]
    return {
        "path": str(warehouse / swap.DATABASE),
        "origin": draft.origin,
        "built": statuses.count("built"),
        "without_input": statuses.count("no input"),
        "outdated": draft.outdated,
        "unread": draft.unread,
        "unchecked": control.unchecked if control else [],
    }


@contextmanager
def _attached(cursor: DuckDBPyConnection, name: str, path: Path, options: str) -> Iterator[None]:
    cursor.execute(f"attach {literal(path)} as {name} ({options})")
    try:
        yield
        if options != "read_only":
            cursor.execute(f"checkpoint {name}")  # Unlike detaching, this reports a full disk.
    finally:
        cursor.execute(f"detach {name}")


def _at_once(cursor: DuckDBPyConnection, statements: list[str]) -> None:
    """In one transaction, since each commit waits for the disk."""
    cursor.execute("begin")
    try:
        cursor.execute(";".join([*statements, "commit"]))
    except duckdb.Error:
        with suppress(duckdb.TransactionException):
            cursor.execute("rollback")
        raise


def _descriptions(cursor: DuckDBPyConnection, database: str) -> dict[str, Documentation]:
    """Of each mart in `database`."""
    described = cursor.execute(
        """
        select table_name, any_value(tables.comment),
            map_from_entries(list((column_name, columns.comment) order by column_index))
        from duckdb_tables() as tables
        join duckdb_columns() as columns using (database_name, schema_name, table_name)
        where (database_name, schema_name) = (?, 'marts') group by all
        """,
        [database],
    ).fetchall()
    return {name: Documentation(text or "", columns) for name, text, columns in described}


class _Draft:
    """The next published database, attached to the build's connection as `draft`."""

    def __init__(
        self,
        cursor: DuckDBPyConnection,
        project: Project,
        control: _disclosure.Control | None,
        steps: list[dict[str, Any]],
        warehouse: Path,
    ) -> None:
        self.cursor = cursor
        self.control = control
        self.project = project
        self.origin: str = scalar(cursor, "select origin from meta.build")
        self.build: str = scalar(cursor, "select current_database()")
        self.fresh = [mart for mart in project.marts if mart.is_fresh]
        self.coverage: dict[str, coverage.Row] = {}
        self.outdated: list[str] = []
        self.unread: list[tuple[str, str]] = []
        self.selections = {x.name: control.selection(x) if control else "*" for x in self.fresh}
        self.described = _descriptions(cursor, self.build)
        code = {step["name"]: step["sql"] for step in steps}
        keys = {x.name: self._key(x.name, code[f"marts.{x.name}"]) for x in self.fresh}
        self.reuse = _reuse.Reuse(cursor, warehouse, keys)
        self.in_place: set[str] = set()

    @contextmanager
    def opened(self, path: Path) -> Iterator[None]:
        """Start from a copy of the last publication with just its unchanged marts, or from nothing.

        A dropped table can linger in a file's free blocks. So the file is a new one whenever a
        mart of confidential records has changed, or any mart has gone.
        """
        marts, unchanged = self.project.marts, self.reuse.unchanged
        public = {x.name for x in marts if not (self.control and self.control.is_private(x.feeds))}
        standing = unchanged & {mart.name for mart in marts}
        if standing and self.reuse.before <= standing | public:
            shutil.copyfile(self.reuse.warehouse / swap.DATABASE, path)
            self.in_place = standing
        with _attached(self.cursor, "draft", path, f"storage_version '{STORAGE_VERSION}'"):
            statements = [f"create schema if not exists draft.{name}" for name in swap.SCHEMAS]
            statements += [
                f"drop table {identifier('draft', schema, name)}"
                for schema, name in self._tables()
                if schema != "marts" or name not in self.in_place
            ]
            _at_once(self.cursor, statements)
            yield

    def add_fresh_marts(self, steps: list[dict[str, Any]]) -> None:
        self.cursor.execute(
            "create table draft.meta.model_sql (model varchar, parents varchar[], sql varchar)"
        )
        rows = sorted((x["name"], x["parents"], x["sql"]) for x in steps if x["is_replayable"])
        insert_rows(self.cursor, "draft.meta.model_sql", rows)
        self._copy(self.build, self.fresh)
        for mart in self.fresh:
            self.coverage[mart.name] = coverage.mart_coverage(self.cursor, mart, self.origin)
        self.cursor.execute(
            "create table draft.meta.inputs as from meta.inputs where feed in ? order by all",
            [feeds_of(self.fresh)],
        )
        if self.control:
            self.control.round_inputs("draft.meta.inputs")
        _freshness.measure(self.cursor, self.fresh)

    def keep_other_marts(self, published: Path, copy: Path) -> None:
        """Nothing is kept across a switch between the sample and the user's data."""
        if not published.exists():
            return
        # A copy can be opened even while a BI tool holds the lock on the file itself.
        shutil.copyfile(published, copy)
        try:
            with _attached(self.cursor, "previous", copy, "read_only"):
                if scalar(self.cursor, "select origin from previous.meta.build") == self.origin:
                    self._keep_previous()
        except duckdb.Error as error:
            cause = f"cannot be read, so the marts outside this build cannot be kept ({error})"
            raise InputError(published, cause, "Run a build of everything to replace it") from None
        copy.unlink()

    def _keep_previous(self) -> None:
        rows = {
            row[0]: row for row in self.cursor.execute("from previous.meta.coverage").fetchall()
        }
        kept = [mart for mart in self.project.marts if not mart.is_fresh and mart.name in rows]
        self._copy("previous", kept)
        self.coverage |= {mart.name: rows[mart.name] for mart in kept}
        self.cursor.execute("""
            insert into draft.meta.model_sql
            from previous.meta.model_sql anti join draft.meta.model_sql using (model)
        """)
        changed = scalar(
            self.cursor,
            """
            select list(distinct feed) from (
                select feed
                from (from draft.meta.inputs union all by name from previous.meta.inputs)
                where feed in ? group by feed, path, sha256 having count(*) = 1
            )
            """,
            feeds_of(self.fresh),
        )
        self.outdated = [mart.name for mart in kept if mart.feeds.intersection(changed or [])]
        self.cursor.execute(
            "insert into draft.meta.inputs by name from previous.meta.inputs where feed in ?",
            [sorted(set(feeds_of(kept)) - set(feeds_of(self.fresh)))],
        )
        _freshness.keep_previous(self.cursor)

    def add_unions(self) -> None:
        published = [mart for mart in self.project.marts if mart.name in self.coverage]
        for name in sorted({mart.union_into for mart in published if mart.union_into}):
            parts = [mart.name for mart in published if mart.union_into == name]
            union = " union all by name ".join(
                f"from {identifier('draft', 'marts', part)}" for part in parts
            )
            self._create("marts", name, union)
            rows = [self.coverage[part] for part in parts]
            self.coverage[name] = coverage.union_coverage(name, rows, self.origin)

    def add_answers(self) -> None:
        """They are drawn from the marts as published, and so after disclosure control."""
        self.cursor.execute("create schema if not exists answers")
        for name, query in _answers.queries({name for _, name in self._tables()}, self.origin):
            try:
                self._create("answers", name, query)
            except duckdb.BinderException:
                # A mart kept from an earlier release may lack a column until it is built again.
                if len(self.fresh) == len(self.project.marts):
                    raise

    def add_meta(self) -> None:
        published = (mart for mart in self.project.marts if mart.name in self.coverage)
        self.unread = unread.unread_files(self.cursor, feeds_of(published))
        for name, columns, rows in (
            ("coverage", coverage.COLUMNS, list(self.coverage.values())),
            ("unread_files", unread.COLUMNS, self.unread),
        ):
            self.cursor.execute(f"create or replace temp table listed ({columns})")
            insert_rows(self.cursor, "listed", rows)
            self._create("meta", name, "from listed order by all")
        self._create("meta", "freshness", _freshness.query())
        self._create("meta", "column_lineage", lineage.behind(list(self.coverage)))
        self.cursor.execute(
            "create table draft.meta.build as select *, ?::timestamp as built_at from meta.build",
            [datetime.now(UTC).replace(tzinfo=None, microsecond=0)],
        )
        for name in ("inputs", "build", "model_sql"):
            self._describe("meta", name)

    def write_parquet(self, folder: Path) -> None:
        # pandas reads the second of these into a frame's `attrs`.
        labels = {"origin": self.origin, "PANDAS_ATTRS": json.dumps({"origin": self.origin})}
        for schema, name in self._tables():
            path = folder / schema / f"{name}.parquet"
            path.parent.mkdir(exist_ok=True)
            if not (schema == "marts" and self.reuse.link(name, path)):
                self.cursor.execute(f"""
                    copy {identifier("draft", schema, name)} to {literal(path)}
                    (format parquet, kv_metadata {labels})
                """)

    def _tables(self) -> list[tuple[str, str]]:
        tables = "select schema_name, table_name from duckdb_tables() where database_name = 'draft'"
        return self.cursor.execute(tables).fetchall()

    def _key(self, name: str, code: str | None) -> str:
        """All that decides what is published of a mart. Its code decides the order of its rows."""
        rows = cache._checksum_once_per_build(self.cursor, identifier(self.build, "marts", name))
        settings = self.selections[name], self.origin, cache.library_digest()
        return digest([rows, code, settings, repr(self.described.get(name))])

    def _copy(self, database: str, marts: list[Mart]) -> None:
        """With their descriptions."""
        if not (marts := [mart for mart in marts if mart.name not in self.in_place]):
            return
        known = self.described if database == self.build else _descriptions(self.cursor, database)
        statements = []
        for mart in marts:
            draft, source = (identifier(each, "marts", mart.name) for each in ("draft", database))
            columns = self.selections.get(mart.name, "*")
            statements.append(f"create table {draft} as select {columns} from {source}")
            statements += self._comments(draft, known.get(mart.name, Documentation("", {})))
        _at_once(self.cursor, statements)

    def _create(self, schema: str, name: str, query: str) -> None:
        """Make a table that no model builds, also in `build.duckdb`, which has every layer."""
        table = identifier("draft", schema, name)
        self.cursor.execute(f"create table {table} as {query}")
        self.cursor.execute(f"create or replace table {identifier(schema, name)} as from {table}")
        self._describe(schema, name)

    def _describe(self, schema: str, name: str) -> None:
        if documentation := self.project.documentation.get((schema, name)):
            table = identifier("draft", schema, name)
            # A table stacked from the marts of an earlier release lacks the later columns.
            present = columns_of(self.cursor, table)
            columns = {x: text for x, text in documentation.columns.items() if x in present}
            comments = self._comments(table, Documentation(documentation.description, columns))
            _at_once(self.cursor, comments)

    def _comments(self, table: str, documentation: Documentation) -> list[str]:
        label = SAMPLE_LABEL if self.origin == "sample" else ""
        description = label + documentation.description.removeprefix(SAMPLE_LABEL).strip()
        return [f"comment on table {table} is {literal(description)}"] + [
            f"comment on column {table}.{identifier(column)} is {literal(text.strip())}"
            for column, text in documentation.columns.items()
            if text
        ]
