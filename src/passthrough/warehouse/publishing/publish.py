"""Copy the marts that passed their tests to `passthrough.duckdb` and Parquet."""

import shutil
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import yaml
from duckdb import DuckDBPyConnection

from passthrough.digests import digest
from passthrough.errors import PassthroughError
from passthrough.locations import warehouse_folder
from passthrough.sql import columns_of, identifier, insert_rows, literal, scalar
from passthrough.warehouse import comments, matrices, swap
from passthrough.warehouse.building import cache
from passthrough.warehouse.building.run import Run
from passthrough.warehouse.publishing import (
    answering,
    belongings,
    coverage,
    freshness,
    keeping,
    lineage,
    reuse,
    unread,
    verification,
)
from passthrough.warehouse.publishing.draft import Draft
from passthrough.warehouse.publishing.gate import page
from passthrough.warehouse.publishing.gate.control import Control
from passthrough.warehouse.publishing.gate.policy import Policy
from passthrough.warehouse.publishing.history import last
from passthrough.warehouse.publishing.history.recording import History
from passthrough.warehouse.publishing.project import Model, Project, feeds_of, models_of
from passthrough.warehouse.publishing.summary import Summary
from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.catalog import Relation


def publish(
    cursor: DuckDBPyConnection,
    built: list[str],
    sources: list[dict[str, Any]],
    policy: dict[str, Any],
    settings: str,
) -> list[str]:
    """Publish this run's marts from `build.duckdb`, and the others from the last publication.

    `settings` has our vars, in YAML. Returns the lines of the summary.
    """
    run, warehouse = Run.current(), warehouse_folder()
    project = Project.from_graph(run.graph, built, sources)
    verification.check(cursor, built, [mart for mart in project.marts if mart.is_fresh])
    control = Control(cursor, run.graph, run.tracer.catalog, Policy(**policy))
    control.check([node for node in run.graph.values() if node.is_mart and node.id in built])
    models = models_of(run.graph, built, control.privacy.steps)
    lineage.record(cursor, models)
    new = _Publication(cursor, project, control, models, warehouse)
    draft = new.draft
    try:
        with swap.new_version(warehouse) as folder:
            in_place = new.start_from_last(folder / swap.DATABASE)
            with draft.opened(folder / swap.DATABASE, in_place):
                new.add_fresh_marts(models)
                kept = new.add_other_marts(folder)
                new.add_unions()
                new.add_answers()
                unread_files = new.add_meta()
                history = new.add_history(folder, yaml.safe_load(settings), {*built})
                draft.finish()
                draft.write_parquet(folder / swap.PARQUET)
                in_use = matrices.named_in(cursor, "draft.marts.economy_tables")
                built_at = scalar(cursor, "select built_at::varchar from draft.meta.build")
                page.write(folder, control.entries, control.policy, draft.origin, built_at)
                before = belongings.refuse_to_lose(
                    warehouse, run.graph, *reuse.last_publication(cursor, warehouse)
                )
        draft.reuse.record([x for x in (*new.coverage, *new.parts) if x in control.entries])
        verification.confirm(cursor, built)
        matrices.keep_only(in_use | matrices.named_in(cursor, "raw.raw_io_tables"))
    except (OSError, duckdb.IOException) as error:
        raise PassthroughError(f"{warehouse}: could not publish ({error}).") from None
    summary = Summary(
        path=warehouse / swap.DATABASE,
        origin=draft.origin,
        n_built=sum(status == "built" for _, _, status, _, _ in new.coverage.values()),
        n_without_input=coverage.count_wanting(cursor, [*new.coverage.values()]),
        n_moved=history.n_moved,
        damaged=history.archive.damaged,
        unread=unread_files,
        withheld=control.withheld,
        departed=kept.departed,
        removed=sorted(before - new.coverage.keys() - {x.name for x in project.marts}),
        outdated=kept.outdated,
    )
    return [*summary.lines()]


class _Publication:
    """Decides what goes into the `draft`."""

    def __init__(
        self,
        cursor: DuckDBPyConnection,
        project: Project,
        control: Control,
        models: list[Model],
        warehouse: Path,
    ) -> None:
        self.cursor, self.control, self.warehouse = cursor, control, warehouse
        self.marts = project.marts
        self.fresh = [mart for mart in project.marts if mart.is_fresh]
        self.origin: str = scalar(cursor, "select origin from meta.build")
        self.coverage: dict[str, coverage.Row] = {}
        # The query for the rows of each mart that is published only in its stack.
        self.parts: dict[str, str] = {}
        self.described = comments.read(cursor, control.catalog.database)
        self.code = library.digest_of(__name__)
        sql = {model.name: model.sql for model in models}
        keys = {x.name: self._key(x.name, sql[f"marts.{x.name}"]) for x in self.fresh}
        self.draft = Draft(
            cursor, self.origin, project.documentation, reuse.Reuse(cursor, warehouse, keys)
        )

    def start_from_last(self, path: Path) -> set[str]:
        """Copy the last publication to `path`, if it can serve, and give its unchanged marts.

        A dropped table can linger in a file's free blocks. So the file is a new one whenever a
        mart of confidential records has changed, or any mart has gone.
        """
        is_private, earlier = self.control.privacy.is_private, self.draft.reuse
        public = {x.name for x in self.control.graph.values() if x.is_mart and not is_private(x)}
        standing = earlier.unchanged & {mart.name for mart in self.marts}
        if not (standing and earlier.before <= standing | public):
            return set()
        shutil.copyfile(self.warehouse / swap.DATABASE, path)
        return standing - {mart.name for mart in self.marts if mart.is_stacked_only}

    def add_fresh_marts(self, models: list[Model]) -> None:
        self.cursor.execute(
            "create table draft.meta.model_sql (model varchar, parents varchar[], sql varchar)"
        )
        rows = sorted((x.name, x.parents, x.sql) for x in models if x.is_replayable)
        insert_rows(self.cursor, "draft.meta.model_sql", rows)
        self.parts = {x.name: self.control.queries[x.name] for x in self.fresh if x.is_stacked_only}
        whole = [mart for mart in self.fresh if not mart.is_stacked_only]
        self.draft.copy({x.name: self.control.queries[x.name] for x in whole}, self.described)
        self.coverage |= coverage.of_marts(self.cursor, whole, self.origin)
        self.cursor.execute(
            "create table draft.meta.inputs as from meta.inputs where feed in ? order by all",
            [feeds_of(self.fresh)],
        )
        self.control.round_inputs("draft.meta.inputs")
        freshness.measure(self.cursor, self.fresh)

    def add_other_marts(self, folder: Path) -> keeping.Kept:
        kept = keeping.keep_others(self.draft, self.marts, self.control, folder)
        self.coverage |= kept.rows
        self.parts |= kept.parts
        return kept

    def add_unions(self) -> None:
        """An earlier release's notices name no subject, and join once they are built again."""
        stacks: dict[str, list[str]] = {}
        for mart in self.marts:
            table = identifier("draft", "marts", mart.name)
            if not mart.union_into:
                continue
            if mart.name in self.parts:
                stacks.setdefault(mart.union_into, []).append(self.parts[mart.name])
            elif mart.name in self.coverage and "subject" in columns_of(self.cursor, table):
                stacks.setdefault(mart.union_into, []).append(f"from {table}")
        marts = [*self.coverage.values()]
        for name, parts in sorted(stacks.items()):
            self.draft.create("marts", name, " union all by name ".join(f"({x})" for x in parts))
            self.coverage[name] = coverage.union_coverage(self.cursor, name, marts, self.origin)

    def add_answers(self) -> None:
        """They are drawn from the marts as published, and so after disclosure control."""
        self.cursor.execute("create schema if not exists answers")
        queries = dict(answering.queries({name for _, name in self.draft.tables()}, self.origin))
        for name in answering.names():
            try:
                if name in queries:
                    self.draft.create("answers", name, queries[name])
                    continue
            except duckdb.BinderException:
                if len(self.fresh) == len(self.marts):
                    raise
            self._keep_answer(name)

    def _keep_answer(self, name: str) -> None:
        """Marts kept from an earlier release may not give it. That release's then stays too."""
        path, marts = self.warehouse / swap.PARQUET / "answers", answering.marts_of(name)
        is_kept = marts & self.coverage.keys() and marts.isdisjoint(x.name for x in self.fresh)
        if is_kept and (path := path / f"{name}.parquet").exists():
            self.draft.create("answers", name, f"from read_parquet({literal(path)})")

    def add_meta(self) -> list[tuple[str, str]]:
        """Returns the rows of `meta.unread_files`."""
        published = (x for x in self.marts if x.name in self.coverage or x.name in self.parts)
        unread_files = unread.unread_files(self.cursor, feeds_of(published))
        for name, columns, rows in (
            ("coverage", coverage.COLUMNS, list(self.coverage.values())),
            ("unread_files", unread.COLUMNS, unread_files),
        ):
            self.cursor.execute(f"create or replace temp table listed ({columns})")
            insert_rows(self.cursor, "listed", rows)
            self.draft.create("meta", name, "from listed order by all")
        self.draft.create("meta", "freshness", freshness.query({*self.coverage}))
        self.draft.create("meta", "column_lineage", lineage.behind([*self.coverage, *self.parts]))
        self.cursor.execute(
            "create table draft.meta.build as select *, ?::timestamp as built_at from meta.build",
            [datetime.now(UTC).replace(tzinfo=None, microsecond=0)],
        )
        return unread_files

    def add_history(self, folder: Path, settings: dict[str, object], built: set[str]) -> History:
        """Its files go under `folder`, and so take their places with the rest of this version."""
        published = {x: f"from {identifier('draft', 'marts', x)}" for x in self.coverage}
        marts = (mart for mart in self.marts if mart.union_into == "headlines")
        queries = {mart: (published | self.parts).get(mart.name) for mart in marts}
        built_at = scalar(self.cursor, "select built_at from draft.meta.build")
        with last.opened(self.warehouse) as publication:
            history = History(self.cursor, self.control.privacy, queries, self.origin, publication)
            history.record(folder, built_at, {k: str(v) for k, v in settings.items()}, built)
        for name, rows in history.tables().items():
            self.cursor.register("recorded", rows)
            self.draft.create("meta", name, "from recorded")
        return history

    def _key(self, name: str, code: str | None) -> str:
        """All that decides what is published of a mart. Its code decides the order of its rows."""
        query = self.control.queries[name]
        if self.control.entries[name].basis:
            rows = cache.checksum(self.cursor, f"({query})")
        else:
            rows = Run.current().cache.identity(self.cursor, Relation.of("marts", name))
        settings = query, self.origin, self.code
        return digest([rows, code, settings, repr(self.described.get(Relation.of("marts", name)))])
