"""Files that hold the same rows: merged where they agree, refused where they do not."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.errors import InputError
from passthrough.inputs.feeds.feed import Feed

_KEEP_ONE = "They may be different releases: keep one of them"


def merge_files(
    session: DuckDBPyConnection, table: str, feed: Feed, file_count: int
) -> DuckDBPyRelation:
    """One row for each key, from the first file by name that has it."""
    if feed.key:
        _refuse_repeats(session, table, feed)
    if not feed.key and feed.whole and file_count > 1:
        return _merge_groups(session, table, feed)
    if not feed.key or (file_count < 2 and not feed.may_repeat):
        return session.sql(f"from {table}")
    _refuse_different_values(session, table, feed)
    if feed.whole:
        _refuse_different_rows(session, table, feed)
    order = "path, source_row" if "source_row" in feed.schema.names else "path"
    window = f"partition by {_list(feed.key)} order by {order}"
    return session.sql(f"from {table} qualify row_number() over ({window}) = 1")


def _merge_groups(session: DuckDBPyConnection, table: str, feed: Feed) -> DuckDBPyRelation:
    group = _list(feed.whole)
    session.execute(f"""
        create or replace temp table shared_groups as
        select {group}, path, sum(hash({_list(_compared(feed))})) as contents,
            min(path) over (partition by {group}) as first_path
        from {table} semi join (
            select {group} from {table} group by all having min(path) < max(path)
        ) using ({group})
        group by {group}, path
    """)
    found = session.sql(f"""
        select min(path), max(path), {group} from shared_groups
        group by all having min(contents) < max(contents) order by all limit 1
    """).fetchall()
    for first, second, *key in found:
        cause = f"disagrees with {second} about {_describe(feed.whole, key)}"
        raise InputError(first, cause, "Keep one of them, or put parts that add up in one file")
    copies = "(from shared_groups where path > first_path)"
    return session.sql(f"from {table} anti join {copies} using ({group}, path)")


def _refuse_repeats(session: DuckDBPyConnection, table: str, feed: Feed) -> None:
    rows = "min(source_row, 2)" if "source_row" in feed.schema.names else "null"
    versions = f"distinct row({_list(_compared(feed))})" if feed.may_repeat else "*"
    found = session.sql(f"""
        select path, {rows}, {_list(feed.key)} from {table}
        group by all having count({versions}) > 1 order by all limit 1
    """).fetchall()
    for path, numbers, *key in found:
        place = f"rows {numbers[0]} and {numbers[1]}" if numbers else None
        cause = f"{_describe(feed.key, key)} appears more than once"
        raise InputError(path, cause, "Keep one of the rows", place)


def _refuse_different_values(session: DuckDBPyConnection, table: str, feed: Feed) -> None:
    same_key = " and ".join(f'a."{name}" is not distinct from b."{name}"' for name in feed.key)
    for column in _compared(feed):
        found = session.sql(f"""
            select a.path, b.path, {_list(feed.key, "a.")}, a."{column}", b."{column}"
            from {table} as a join {table} as b on {same_key}
            where a.path < b.path and a."{column}" is distinct from b."{column}"
            order by all limit 1
        """).fetchall()
        for first, second, *key, ours, theirs in found:
            cause = (
                f"disagrees with {second} about the {feed.description} at "
                f"{_describe(feed.key, key)}: {column} is {ours} here and {theirs} there"
            )
            raise InputError(first, cause, _KEEP_ONE)


def _refuse_different_rows(session: DuckDBPyConnection, table: str, feed: Feed) -> None:
    found = session.sql(f"""
        with covered as (select distinct path as other, {_list(feed.whole)} from {table}),
        expected as (
            select path as holder, other as path, {_list(feed.key)}
            from {table} join covered using ({_list(feed.whole)})
        )
        from expected anti join {table} using (path, {_list(feed.key)}) order by all limit 1
    """).fetchall()
    for holder, other, *key in found:
        cause = (
            f"disagrees with {other} about the {feed.description}: "
            f"only the first has {_describe(feed.key, key)}"
        )
        raise InputError(holder, cause, _KEEP_ONE)


def _compared(feed: Feed) -> list[str]:
    return [name for name in feed.schema.names if name not in feed.key + feed.ignore]


def _list(names: Sequence[str], prefix: str = "") -> str:
    return ", ".join(f'{prefix}"{name}"' for name in names)


def _describe(names: Sequence[str], values: Sequence[object]) -> str:
    return ", ".join(f"{name} {value}" for name, value in zip(names, values, strict=True))
