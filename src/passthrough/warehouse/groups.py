"""Run a library function once for each group of rows, such as each level and year."""

from collections.abc import Callable, Mapping

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.errors import PassthroughError
from passthrough.warehouse.sql import identifier


def for_each(
    session: DuckDBPyConnection,
    function: Callable[..., pd.DataFrame],
    by: Mapping[str, str],
    returns: Mapping[str, str],
    **inputs: DuckDBPyRelation,
) -> DuckDBPyRelation:
    """Stack `function(**inputs)` over the groups of the first input, in their sorted order.

    `by` and `returns` give the names and SQL types of the keys and of the function's columns, so
    that with no input the table is empty but still has its columns. Errors name their group.
    """
    columns = ", ".join(f"{identifier(name)} {kind}" for name, kind in {**by, **returns}.items())
    session.execute(f"create or replace temp table stacked ({columns})")
    groups = {name: _split(relation, list(by)) for name, relation in inputs.items()}
    for key in sorted(next(iter(groups.values()))[0]):
        try:
            result = function(
                **{name: parts.get(key, none) for name, (parts, none) in groups.items()}
            )
        except PassthroughError as error:
            group = ", ".join(f"{name} {value}" for name, value in zip(by, key, strict=True))
            raise PassthroughError(f"In {group}: {error}") from None
        session.register("result", result)
        selected = ["?"] * len(by) + [identifier(name) for name in returns]
        session.execute(f"insert into stacked select {', '.join(selected)} from result", key)
        session.unregister("result")
    return session.table("stacked")


def _split(
    relation: DuckDBPyRelation, by: list[str]
) -> tuple[dict[tuple[object, ...], pd.DataFrame], pd.DataFrame]:
    """The rows of each group, and no rows, for a group that has none."""
    frame = relation.to_arrow_table().to_pandas()
    return dict(iter(frame.groupby(by))), frame.iloc[:0]
