"""Run a library function once for each group of rows, such as each level and year."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import pandas as pd
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyConnection, DuckDBPyRelation

from passthrough.errors import ConvergenceError, EstimationError, PassthroughError
from passthrough.sql import identifier, literal
from passthrough.warehouse import memory
from passthrough.warehouse.parts import InParts

Key = tuple[object, ...]
# A larger input is fetched a group at a time, which is slower but needs less memory.
ROWS_AT_ONCE = 250_000


def for_each(
    session: DuckDBPyConnection,
    function: Callable[..., pd.DataFrame | Iterator[pd.DataFrame]],
    by: str,
    returns: str,
    **inputs: DuckDBPyRelation | InParts,
) -> DuckDBPyRelation:
    """Stack `function(**inputs)` over the groups of the first input, in their sorted order.

    `by` and `returns` declare the keys and the function's columns in SQL, as in `year integer`,
    so that with no input the table is empty but still has its columns. Errors name their group.
    If `returns` has a column `failure`, a group that has no estimate is one row with the reason.
    With `by` empty, all rows are one group. A function may also yield its rows in several frames,
    each with some of the columns.
    """
    keys, columns = (re.findall(r"(?:^|,)\s*(\w+)", text) for text in (by, returns))
    session.execute(f"create or replace temp table stacked ({by and by + ','} {returns})")

    def insert(key: Key, rows: pd.DataFrame, may_lack: Callable[[str], bool]) -> None:
        if not rows.empty:
            session.register("result", rows)
            names = [identifier(x) if x in rows or not may_lack(x) else "null" for x in columns]
            selected = ", ".join(["?"] * len(keys) + names)
            session.execute(f"insert into stacked select {selected} from result", key)
            session.unregister("result")

    groups = {name: _Groups(each, keys) for name, each in inputs.items()}
    with memory.for_estimator(session, any(each.parts is None for each in groups.values())):
        for key in next(iter(groups.values())).keys:
            try:
                result = function(**{name: each.rows(key) for name, each in groups.items()})
                if isinstance(result, pd.DataFrame):
                    insert(key, result, partial(_may_lack, result=result))
                else:
                    for rows in result:
                        insert(key, rows, lambda _: True)
            except PassthroughError as error:
                if "failure" in columns and isinstance(error, EstimationError | ConvergenceError):
                    insert(key, pd.DataFrame({"failure": [str(error)]}), lambda _: True)
                    continue
                group = ", ".join(f"{name} {value}" for name, value in zip(keys, key, strict=True))
                raise PassthroughError(f"In {group}: {error}" if keys else str(error)) from None
    return session.table("stacked")


def _may_lack(column: str, result: pd.DataFrame) -> bool:
    """A result with no failures has no column for them, and one of failures alone has no others."""
    return column == "failure" or ("failure" in result and bool(result["failure"].notna().all()))


class _Groups:
    def __init__(self, given: DuckDBPyRelation | InParts, by: list[str]) -> None:
        self.given, self.by = given, by
        self.relation = given.relation if isinstance(given, InParts) else given
        self.parts: dict[Key, pd.DataFrame] | None = None
        if isinstance(given, InParts):
            return
        head = (given.limit(ROWS_AT_ONCE) if by else given).to_arrow_table()
        self.none = head.schema.empty_table().to_pandas()
        if not by:
            self.parts = {(): head.to_pandas()} if len(head) else {}
        elif len(head) < ROWS_AT_ONCE:
            self.parts = dict(iter(head.to_pandas().groupby(by)))

    @property
    def keys(self) -> list[Key]:
        if self.parts is not None:
            return sorted(self.parts)
        return sorted(self.relation.select(*map(ColumnExpression, self.by)).distinct().fetchall())

    def rows(self, key: Key) -> pd.DataFrame | InParts:
        if self.parts is not None:
            return self.parts.get(key, self.none)
        relation = self.relation
        for name, value in zip(self.by, key, strict=True):
            relation = relation.filter(ColumnExpression(name) == ConstantExpression(value))
        if isinstance(self.given, InParts):
            return InParts(relation, self.given.key)
        for name, value in zip(map(identifier, self.by), key, strict=True):
            if isinstance(value, str):  # As a category, it takes a byte a row.
                text = literal(value)
                relation = relation.select(f"* replace ({text}::enum({text}) as {name})")
        return memory.fetch(relation)
