"""The body of a dbt model that judges cells. docs/guide/disclosure.md shows its use."""

from collections import defaultdict

import numpy as np
import pandas as pd
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyConnection, DuckDBPyRelation

from passthrough.numerics.disclosure import AMOUNTS, Rules, review
from passthrough.warehouse import memory
from passthrough.warehouse.groups import for_each

_CELLS = f"""
    kind, cell, max(universe) as universe, coalesce(max(universe), kind) as batch,
    coalesce(max(priority), 0) as priority, coalesce(max(may_coarsen), false) as may_coarsen,
    coalesce(max(n_parameters), 0) as n_parameters, max(is_public) as is_public,
    max(policy) as policy,
    {", ".join(f"max({name}) as {name}" for name in Rules._fields)}
"""
_PARTS = """
    place, hash(firm_id) as firms, coalesce(n_firms, 1)::integer as n_firms, n_rows,
    coalesce(n_workers, n_rows)::double as n_workers, coalesce(amount, 0)::double as amounts,
    coalesce(amount_2, 0)::double as amounts_2, coalesce(amount_3, 0)::double as amounts_3
"""
_ROWS_AT_ONCE = 1_000_000


def review_cells(session: DuckDBPyConnection, cells: DuckDBPyRelation) -> DuckDBPyRelation:
    """A verdict for each cell of a model made with the macro `list_cells`.

    Only cells of one universe bear on each other, so no more than that are in memory at once.
    """
    with memory.for_estimator(session):
        return for_each(
            session,
            lambda batch: review(_with_parts(session, batch.reset_index(drop=True), cells)).assign(
                policy=batch["policy"].to_numpy()
            ),
            by="batch varchar",
            returns="""
                kind varchar, cell varchar, verdict varchar, reason varchar, precision double,
                n_firms bigint, n_workers bigint, n_rows bigint, largest_share double,
                is_public boolean, policy varchar
            """,
            batch=cells.aggregate(_CELLS, "kind, cell"),
        ).select("* exclude (batch)")


def _with_parts(
    session: DuckDBPyConnection, batch: pd.DataFrame, cells: DuckDBPyRelation
) -> pd.DataFrame:
    """Each cell with its lists by firm, as `review` takes them."""
    places = session.from_df(batch[["kind", "cell"]].reset_index(names="place"))
    is_near = ColumnExpression("kind").isin(*map(ConstantExpression, batch["kind"].unique()))
    found = cells.filter(is_near).join(places, "kind, cell").select(_PARTS)
    pieces: list[dict[str, list[np.ndarray]]] = [defaultdict(list) for _ in range(len(batch))]
    for rows in found.to_arrow_reader(_ROWS_AT_ONCE):
        place = rows["place"].to_numpy()
        order = np.argsort(place.astype(np.min_scalar_type(len(batch))), kind="stable")
        present, firsts = np.unique(place[order], return_index=True)
        for name in rows.column_names[1:]:
            column = rows[name].to_numpy(zero_copy_only=False)
            for at, each in zip(present, np.split(order, firsts[1:]), strict=True):
                pieces[at][name].append(_compact(column[each]))
    lists = [_by_firm({x: _compact(np.concatenate(y.pop(x))) for x in [*y]}) for y in pieces]
    return batch.join(pd.DataFrame(lists))


def _compact(values: np.ndarray) -> np.ndarray:
    """Most cells have no amounts, and one firm to a row. Such a column need take no memory."""
    return np.broadcast_to(values[0], len(values)) if (values == values[0]).all() else values


def _by_firm(parts: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    codes, firms = pd.factorize(parts["firms"])
    if len(firms) == len(codes):
        return parts
    equals = np.zeros(len(firms), int)
    np.maximum.at(equals, codes, parts["n_firms"])
    sums = {name: np.bincount(codes, parts[name]) for name in ("n_rows", "n_workers", *AMOUNTS)}
    return {"firms": firms, "n_firms": equals, **sums}
