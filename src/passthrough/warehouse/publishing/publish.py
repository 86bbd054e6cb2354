"""Copy the marts that passed their tests to `passthrough.duckdb` and Parquet."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import yaml
from duckdb import DuckDBPyConnection

from passthrough.digests import digest
from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.feeds import FEEDS
from passthrough.locations import warehouse_folder
from passthrough.sql import columns_of, identifier, insert_rows, literal, scalar
from passthrough.warehouse import matrices, swap
from passthrough.warehouse.building import cache
from passthrough.warehouse.building.run import Run
from passthrough.warehouse.publishing import (
    answering,
    belongings,
    coverage,
    freshness,
    lineage,
    reuse,
    unread,
    verification,
)
from passthrough.warehouse.publishing.gate import page
from passthrough.warehouse.publishing.gate.control import Control
from passthrough.warehouse.publishing.gate.policy import Policy
from passthrough.warehouse.publishing.history import last
from passthrough.warehouse.publishing.history.recording import History
from passthrough.warehouse.publishing.project import Documentation, Mart, Project, feeds_of
from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.catalog import Relation

# The oldest file format, which the DuckDB 1.1 inside many BI drivers can open.
STORAGE_VERSION = "v1.0.0"
SAMPLE_LABEL = "SAMPLE DATA. "


def publish(
    cursor: DuckDBPyConnection,
    built: list[str],
    sources: list[dict[str, Any]],
    steps: list[dict[str, Any]],
    policy: dict[str, Any],
    settings: str,
) -> dict[str, object]:
    """Publish this run's marts from `build.duckdb`, and the others from the last publication.

    The others cannot come from `build.duckdb`, where a table that failed its tests stays live.
    `steps` are this run's models, with their parents and SQL. `settings` has our vars, in YAML.
    """
    run, warehouse = Run.current(), warehouse_folder()
    project = Project.from_graph(run.graph, built, sources)
    verification.check(cursor, built, [mart for mart in project.marts if mart.is_fresh])
    control = Control(cursor, run.graph, run.tracer.catalog, Policy(**policy))
    control.check([node for node in run.graph.values() if node.is_mart and node.id in built])
    lineage.record(cursor, steps)
    draft = _Draft(cursor, project, control, steps, warehouse)
    try:
        with swap.new_version(warehouse) as folder, draft.opened(folder / swap.DATABASE):
            draft.add_fresh_marts(steps)
            if not all(mart.is_fresh for mart in project.marts):
                draft.keep_other_marts(warehouse / swap.DATABASE, folder / "previous.duckdb")
            draft.add_unions()
            draft.add_answers()
            draft.add_meta()
            history = draft.add_history(folder, yaml.safe_load(settings), {*built})
            draft.write_parquet(folder / swap.PARQUET)
            in_use = matrices.named_in(cursor, "draft.marts.economy_tables")
            built_at = scalar(cursor, "select built_at::varchar from draft.meta.build")
            page.write(folder, control.entries, control.policy, draft.origin, built_at)
            before = belongings.refuse_to_lose(
                warehouse, run.graph, *reuse.last_publication(cursor, warehouse)
            )
        draft.reuse.record([x for x in (*draft.coverage, *draft.parts) if x in control.entries])
        verification.confirm(cursor, built)
        matrices.keep_only(in_use | matrices.named_in(cursor, "raw.raw_io_tables"))
    except (OSError, duckdb.IOException) as error:
        raise PassthroughError(f"{warehouse}: could not publish ({error}).") from None
    statuses = [status for _, _, status, _, _ in draft.coverage.values()]
    return {
        "path": str(warehouse / swap.DATABASE),
        "origin": draft.origin,
        "built": statuses.count("built"),
        "without_input": coverage.count_wanting(cursor, [*draft.coverage.values()]),
        "moved": history.n_moved,
        "damaged": [str(path) for path in history.archive.damaged],
        "outdated": draft.outdated,
        "unread": draft.unread,
        "departed": draft.departed,
        "withheld": control.withheld,
        "removed": sorted(before - draft.coverage.keys() - {x.name for x in project.marts}),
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
        control: Control,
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
        self.departed: list[str] = []
        self.code = library.digest_of(__name__)
        # The query for the rows of each mart that is published only in its stack.
        self.parts: dict[str, str] = {}
        self.described = _descriptions(cursor, self.build)
        code = {step["name"]: step["sql"] for step in steps}
        keys = {x.name: self._key(x.name, code[f"marts.{x.name}"]) for x in self.fresh}
        self.reuse = reuse.Reuse(cursor, warehouse, keys)
        self.in_place: set[str] = set()

    @contextmanager
    def opened(self, path: Path) -> Iterator[None]:
        """Start from a copy of the last publication with just its unchanged marts, or from nothing.

        A dropped table can linger in a file's free blocks. So the file is a new one whenever a
        mart of confidential records has changed, or any mart has gone.
        """
        marts, unchanged = self.project.marts, self.reuse.unchanged
        is_private = self.control.privacy.is_private
        public = {x.name for x in self.control.graph.values() if x.is_mart and not is_private(x)}
        standing = unchanged & {mart.name for mart in marts}
        if standing and self.reuse.before <= standing | public:
            shutil.copyfile(self.reuse.warehouse / swap.DATABASE, path)
            self.in_place = standing - {mart.name for mart in marts if mart.is_stacked_only}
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
        self.parts = {x.name: self.control.queries[x.name] for x in self.fresh if x.is_stacked_only}
        whole = [mart for mart in self.fresh if not mart.is_stacked_only]
        self._copy(self.build, {x.name: self.control.queries[x.name] for x in whole})
        for mart in whole:
            self.coverage[mart.name] = coverage.mart_coverage(self.cursor, mart, self.origin)
        self.cursor.execute(
            "create table draft.meta.inputs as from meta.inputs where feed in ? order by all",
            [feeds_of(self.fresh)],
        )
        self.control.round_inputs("draft.meta.inputs")
        freshness.measure(self.cursor, self.fresh)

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
        others = [mart for mart in self.project.marts if not mart.is_fresh]
        kept = [mart for mart in others if mart.name in rows and not mart.is_stacked_only]
        parts = [
            x for x in others if x.is_stacked_only and x.union_into in rows and self._keep_part(x)
        ]
        # A mart whose model has gone stays until a build of everything. Unions are made again.
        known = {x for mart in self.project.marts for x in (mart.name, mart.union_into)}
        self.departed = sorted(rows.keys() - known)
        names = [*(mart.name for mart in kept), *self.departed]
        built_at = "select built_at::varchar from previous.meta.build"
        is_dated = "built_at" in columns_of(self.cursor, "previous.meta.build")
        entries = page.read(self.reuse.warehouse, scalar(self.cursor, built_at)) if is_dated else {}
        self.control.keep([*names, *(mart.name for mart in parts)], entries)
        self._copy("previous", {x: f"from {identifier('previous', 'marts', x)}" for x in names})
        self.coverage |= {name: rows[name] for name in names}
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
        kept += parts
        self.cursor.execute(
            "insert into draft.meta.inputs by name from previous.meta.inputs where feed in ?",
            [sorted({*(FEEDS if self.departed else feeds_of(kept))} - {*feeds_of(self.fresh)})],
        )
        freshness.keep_previous(self.cursor)

    def _keep_part(self, mart: Mart) -> bool:
        """Set aside its subject's rows of the last stack, and say whether there were any."""
        copy, stack = identifier(f"kept_{mart.name}"), f"previous.marts.{mart.union_into}"
        rows = f"from {stack} where subject = {literal(mart.subject)}"
        if has_rows := bool(scalar(self.cursor, f"select 1 {rows} limit 1")):
            self.cursor.execute(f"create or replace temp table {copy} as {rows}")
            self.parts[mart.name] = f"from {copy}"
        return has_rows

    def add_unions(self) -> None:
        """An earlier release's notices name no subject, and join once they are built again."""
        stacks: dict[str, list[str]] = {}
        for mart in self.project.marts:
            table = identifier("draft", "marts", mart.name)
            if not mart.union_into:
                continue
            if mart.name in self.parts:
                stacks.setdefault(mart.union_into, []).append(self.parts[mart.name])
            elif mart.name in self.coverage and "subject" in columns_of(self.cursor, table):
                stacks.setdefault(mart.union_into, []).append(f"from {table}")
        marts = [*self.coverage.values()]
        for name, parts in sorted(stacks.items()):
            self._create("marts", name, " union all by name ".join(f"({x})" for x in parts))
            self.coverage[name] = coverage.union_coverage(self.cursor, name, marts, self.origin)

    def add_answers(self) -> None:
        """They are drawn from the marts as published, and so after disclosure control."""
        self.cursor.execute("create schema if not exists answers")
        queries = dict(answering.queries({name for _, name in self._tables()}, self.origin))
        for name in answering.names():
            try:
                if name in queries:
                    self._create("answers", name, queries[name])
                    continue
            except duckdb.BinderException:
                if len(self.fresh) == len(self.project.marts):
                    raise
            self._keep_answer(name)

    def _keep_answer(self, name: str) -> None:
        """Marts kept from an earlier release may not give it. That release's then stays too."""
        path, marts = self.reuse.warehouse / swap.PARQUET / "answers", answering.marts_of(name)
        is_kept = marts & self.coverage.keys() and marts.isdisjoint(x.name for x in self.fresh)
        if is_kept and (path := path / f"{name}.parquet").exists():
            self._create("answers", name, f"from read_parquet({literal(path)})")

    def add_meta(self) -> None:
        published = (x for x in self.project.marts if x.name in self.coverage | self.parts)
        self.unread = unread.unread_files(self.cursor, feeds_of(published))
        for name, columns, rows in (
            ("coverage", coverage.COLUMNS, list(self.coverage.values())),
            ("unread_files", unread.COLUMNS, self.unread),
        ):
            self.cursor.execute(f"create or replace temp table listed ({columns})")
            insert_rows(self.cursor, "listed", rows)
            self._create("meta", name, "from listed order by all")
        self._create("meta", "freshness", freshness.query({*self.coverage}))
        self._create("meta", "column_lineage", lineage.behind([*self.coverage, *self.parts]))
        self.cursor.execute(
            "create table draft.meta.build as select *, ?::timestamp as built_at from meta.build",
            [datetime.now(UTC).replace(tzinfo=None, microsecond=0)],
        )
        for name in ("inputs", "build", "model_sql"):
            self._describe("meta", name)

    def add_history(self, folder: Path, settings: dict[str, object], built: set[str]) -> History:
        """Its files go under `folder`, and so take their places with the rest of this version."""
        published = {x: f"from {identifier('draft', 'marts', x)}" for x in self.coverage}
        marts = (mart for mart in self.project.marts if mart.union_into == "headlines")
        queries = {mart: (published | self.parts).get(mart.name) for mart in marts}
        built_at = scalar(self.cursor, "select built_at from draft.meta.build")
        with last.opened(self.reuse.warehouse) as publication:
            history = History(self.cursor, self.control.privacy, queries, self.origin, publication)
            history.record(folder, built_at, {k: str(v) for k, v in settings.items()}, built)
        for name, rows in history.tables().items():
            self.cursor.register("recorded", rows)
            self._create("meta", name, "from recorded")
        return history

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
        query = self.control.queries[name]
        if self.control.entries[name].basis:
            rows = cache.checksum(self.cursor, f"({query})")
        else:
            rows = Run.current().cache.identity(self.cursor, Relation.of("marts", name))
        settings = query, self.origin, self.code
        return digest([rows, code, settings, repr(self.described.get(name))])

    def _copy(self, database: str, queries: dict[str, str]) -> None:
        """Marts by their names, with the descriptions that they have in `database`."""
        if not (names := [name for name in queries if name not in self.in_place]):
            return
        known = self.described if database == self.build else _descriptions(self.cursor, database)
        statements = []
        for name in names:
            draft = identifier("draft", "marts", name)
            statements.append(f"create table {draft} as {queries[name]}")
            statements += self._comments(draft, known.get(name, Documentation("", {})))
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
