"""Carrying the marts that a build did not select over from the last publication.

They cannot come from `build.duckdb`, where a table that failed its tests stays live.
"""

import shutil
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.sql import columns_of, identifier, literal, scalar
from passthrough.warehouse import comments, swap
from passthrough.warehouse.publishing import coverage, freshness
from passthrough.warehouse.publishing.draft import Draft, attached
from passthrough.warehouse.publishing.gate import page
from passthrough.warehouse.publishing.gate.control import Control
from passthrough.warehouse.publishing.project import Mart, feeds_of


@dataclass(frozen=True)
class Kept:
    """What was carried over.

    Attributes:
        rows: Those of `meta.coverage`, by mart.
        parts: The query for the rows of each mart that is published only in its stack.
        outdated: The marts whose input files have changed since.
        departed: Those whose models have left the project. They stay until a build of everything.
    """

    rows: dict[str, coverage.Row] = field(default_factory=dict)
    parts: dict[str, str] = field(default_factory=dict)
    outdated: list[str] = field(default_factory=list)
    departed: list[str] = field(default_factory=list)


def keep_others(draft: Draft, marts: list[Mart], control: Control, folder: Path) -> Kept:
    """Nothing is kept across a switch between the sample and the user's data."""
    cursor, published = draft.cursor, draft.reuse.warehouse / swap.DATABASE
    if all(mart.is_fresh for mart in marts) or not published.exists():
        return Kept()
    try:
        with ExitStack() as stack:
            if not _attach_as_it_is(stack, cursor, published):
                stack.callback((copy := shutil.copyfile(published, folder / "previous")).unlink)
                stack.enter_context(attached(cursor, "previous", copy, "read_only"))
            is_alike = scalar(cursor, "select origin from previous.meta.build") == draft.origin
            return _keep(draft, marts, control) if is_alike else Kept()
    except duckdb.Error as error:
        cause = f"cannot be read, so the marts outside this build cannot be kept ({error})"
        raise InputError(published, cause, "Run a build of everything to replace it") from None


def _attach_as_it_is(stack: ExitStack, cursor: DuckDBPyConnection, published: Path) -> bool:
    """A BI tool may hold the lock on the file, or have left a log of edits that are not ours."""
    with suppress(duckdb.Error):
        if not Path(f"{published}.wal").exists():
            stack.enter_context(attached(cursor, "previous", published, "read_only"))
            return True
    return False


def _keep(draft: Draft, marts: list[Mart], control: Control) -> Kept:
    cursor = draft.cursor
    rows = {row[0]: row for row in cursor.execute("from previous.meta.coverage").fetchall()}
    listed = [mart for mart in marts if mart.name in rows and not mart.is_stacked_only]
    whole = [mart for mart in listed if not mart.is_fresh]
    stacked = (x for x in marts if x.is_stacked_only and not x.is_fresh and x.union_into in rows)
    parts = {mart: query for mart in stacked if (query := _set_aside(cursor, mart, listed))}
    # Stacks are made again.
    departed = sorted(rows.keys() - {x for mart in marts for x in (mart.name, mart.union_into)})
    names = [*(mart.name for mart in whole), *departed]

    built_at = "select built_at::varchar from previous.meta.build"
    is_dated = "built_at" in columns_of(cursor, "previous.meta.build")
    entries = page.read(draft.reuse.warehouse, scalar(cursor, built_at)) if is_dated else {}
    control.keep([*names, *(mart.name for mart in parts)], entries)
    if copied := [name for name in names if name not in draft.in_place]:
        queries = {name: f"from {identifier('previous', 'marts', name)}" for name in copied}
        draft.copy(queries, comments.read(cursor, "previous"))
    cursor.execute("""
        insert into draft.meta.model_sql
        from previous.meta.model_sql anti join draft.meta.model_sql using (model)
    """)
    fresh = feeds_of(mart for mart in marts if mart.is_fresh)
    changed = _changed_feeds(cursor, fresh)
    cursor.execute(
        "insert into draft.meta.inputs by name from previous.meta.inputs where feed in ?",
        [sorted({*(FEEDS if departed else feeds_of([*whole, *parts]))} - {*fresh})],
    )
    freshness.keep_previous(cursor)
    return Kept(
        {name: rows[name] for name in names},
        {mart.name: query for mart, query in parts.items()},
        [mart.name for mart in whole if mart.feeds & changed],
        departed,
    )


def _set_aside(cursor: DuckDBPyConnection, part: Mart, listed: list[Mart]) -> str | None:
    """A query for a part's rows of the last stack. None if there were none.

    They are those of its subject, but for any that came from the `listed` marts of a study.
    """
    stack, copy = f"previous.marts.{part.union_into}", identifier(f"kept_{part.name}")
    rows = f"from {stack} where subject = {literal(part.subject)}"
    for mart in (x for x in listed if x.union_into == part.union_into and not x.is_ours):
        columns = ", ".join(map(identifier, columns_of(cursor, stack)))
        own = f"from {identifier('previous', 'marts', mart.name)}"
        padded = f"(from {stack} limit 0) union all by name {own}"
        rows += f" except all select {columns} from ({padded})"
    cursor.execute(f"create or replace temp table {copy} as {rows}")
    return f"from {copy}" if scalar(cursor, f"select 1 from {copy} limit 1") else None


def _changed_feeds(cursor: DuckDBPyConnection, feeds: list[str]) -> set[str]:
    changed = cursor.execute(
        """
        select feed from (from draft.meta.inputs union all by name from previous.meta.inputs)
        where feed in ? group by feed, path, sha256 having count(*) = 1
        """,
        [feeds],
    )
    return {feed for (feed,) in changed.fetchall()}
