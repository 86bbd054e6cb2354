"""Run a library function once for each group of rows, such as each level and year."""

import re
from collections.abc import Callable

import pandas as pd
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyConnection, DuckDBPyRelation

from passthrough.errors import ConvergenceError, EstimationError, PassthroughError
from passthrough.sql import identifier

Key = tuple[object, ...]
# A larger input is fetched a group at a time, which is slower but needs less memory.
ROWS_AT_ONCE = 250_000


def for_each(
    session: DuckDBPyConnection,
    function: Callable[..., pd.DataFrame],
    by: str,
    returns: str,
    **inputs: DuckDBPyRelation,
) -> DuckDBPyRelation:
    """Stack `function(**inputs)` over the groups of the first input, in their sorted order.

    `by` and `returns` declare the keys and the function's columns in SQL, as in `year integer`,
    so that with no input the table is empty but still has its columns. Errors name their group.
    If `returns` has a column `failure`, a group that has no estimate is one row with the reason.
    With `by` empty, all rows are one group.
    """
    keys, columns = (re.findall(r"(?:^|,)\s*(\w+)", text) for text in (by, returns))
    session.execute(f"create or replace temp table stacked ({by and by + ','} {returns})")
    groups = {name: _Groups(relation, keys) for name, relation in inputs.items()}
    for key in next(iter(groups.values())).keys:
        try:
            result = function(**{name: each.rows(key) for name, each in groups.items()})
        except PassthroughError as error:
            if "failure" in columns and isinstance(error, EstimationError | ConvergenceError):
                statement = f"insert into stacked ({', '.join([*keys, 'failure'])}) values"
                session.execute(f"{statement} ({'?, ' * len(keys)}?)", [*key, str(error)])
                continue
            group = ", ".join(f"{name} {value}" for name, value in zip(keys, key, strict=True))
            raise PassthroughError(f"In {group}: {error}" if keys else str(error)) from None
        if result.empty:
            continue
        session.register("result", result)
        selected = ["?"] * len(keys) + [
            identifier(name) if name in result or not _may_lack(name, result) else "null"
            for name in columns
        ]
        session.execute(f"insert into stacked select {', '.join(selected)} from result", key)
        session.unregister("result")
    return session.table("stacked")


def _may_lack(column: str, result: pd.DataFrame) -> bool:
    """A result with no failures has no column for them, and one of failures alone has no others."""
    return column == "failure" or ("failure" in result and bool(result["failure"].notna().all()))


class _Groups:
    def __init__(self, relation: DuckDBPyRelation, by: list[str]) -> None:
        self.relation, self.by = relation, by
        self.parts: dict[Key, pd.DataFrame] | None = None
        head = (relation.limit(ROWS_AT_ONCE) if by else relation).to_arrow_table()
        self.none = head.slice(0, 0).to_pandas()
        if not by:
            self.parts = {(): head.to_pandas()} if len(head) else {}
        elif len(head) < ROWS_AT_ONCE:
            self.parts = dict(iter(head.to_pandas().groupby(by)))

    @property
    def keys(self) -> list[Key]:
        if self.parts is not None:
            return sorted(self.parts)
        return sorted(self.relation.select(*map(ColumnExpression, self.by)).distinct().fetchall())

    def rows(self, key: Key) -> pd.DataFrame:
        if self.parts is not None:
            return self.parts.get(key, self.none)
        relation = self.relation
        for name, value in zip(self.by, key, strict=True):
            relation = relation.filter(ColumnExpression(name) == ConstantExpression(value))
        # Each column is given up as soon as it is copied.
        return relation.to_arrow_table().to_pandas(self_destruct=True, split_blocks=True)
