"""Judging a study's mart on the very rows that it aggregates, whatever the study says of them."""

import duckdb
import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from passthrough.numerics.cells import Parts, review_table
from passthrough.sql import FIRM_IDS, UNIT_IDS, columns_of, identifier, scalar
from passthrough.warehouse.publishing.gate.policy import Policy, UnsafeError
from passthrough.warehouse.publishing.gate.shape import Shape
from passthrough.warehouse.tracing import syntax

# Each firm's sums in the released cells of a study's marts, to compare one mart with another.
LEDGER = """
    create table if not exists cache.released_parts (
        mart varchar, cell bigint, name varchar, term integer, part ubigint
    )
"""


def judge(cursor: DuckDBPyConnection, mart: str, shape: Shape, policy: Policy) -> pd.DataFrame:
    """A verdict for each cell. The temporary table `judged_cells` is left with their keys."""
    keys, terms = [f"key_{at}" for at in shape.keys], range(len(shape.terms) + 1)
    columns = list(columns_of(cursor, identifier("marts", mart)))
    grain = ", ".join(identifier(columns[at]) for at in shape.keys) or "1::integer"
    repeats = f"select 1 from {identifier('marts', mart)} group by {grain} having count(*) > 1"
    if scalar(cursor, repeats):
        raise UnsafeError("it is grouped by more than it shows")
    try:
        _list_parts(cursor, _rows(cursor, shape), keys, terms)
    except (duckdb.BinderException, duckdb.ParserException) as error:
        raise UnsafeError(f"its rows cannot be listed ({str(error).splitlines()[0]})") from None
    cells = cursor.execute(f"""
        select name, is_shown, [{", ".join(f"workers_{x}" for x in terms)}] as workers,
            {", ".join(f"hash({x}) as {x}" for x in keys) or "0 as key"}
        from judged_cells order by cell
    """).df()
    found = cursor.execute("from judged_parts order by cell, firm").fetchnumpy()
    sums, rows = (np.column_stack([found[f"{x}_{at}"] for at in terms]) for x in ("sum", "rows"))
    workers = np.array(cells["workers"].to_list(), float).reshape(-1, len(terms))
    parts = Parts(found["cell"], found["firm"], np.nan_to_num(sums), rows > 0, workers)
    verdicts = review_table(
        cells.iloc[:, 3:], cells["is_shown"].to_numpy(bool), parts, policy.rules
    )
    cursor.execute(
        "delete from judged_cells where cell not in (select unnest(?::bigint[]))",
        [verdicts.index[verdicts["reason"].isna()].to_list()],
    )
    _record(cursor, mart, terms)
    return verdicts.join(cells["name"].rename("cell"))


def released(cursor: DuckDBPyConnection, mart: str, shape: Shape) -> str:
    """The condition that a row of the mart, as `given`, is in a cell that `judge` has released."""
    columns = list(columns_of(cursor, identifier("marts", mart)))
    same = (f"given.{identifier(columns[at])} is not distinct from key_{at}" for at in shape.keys)
    return f"exists (select 1 from judged_cells where {' and '.join(same) or 'true'})"


def refuse_near_copies(cursor: DuckDBPyConnection, mart: str, policy: Policy) -> None:
    """Two marts can give one sum over nearly the same rows, and differ by a few firms."""
    found = cursor.execute(
        """
        with parts as (
            select *, count(*) over (partition by mart, cell, term) as n_firms
            from cache.released_parts
        )
        select ours.name, theirs.mart, theirs.name
        from parts as ours inner join parts as theirs using (part)
        where ours.mart = $mart and theirs.mart != $mart
        group by ours.name, theirs.mart, theirs.name, ours.cell, ours.term, theirs.cell, theirs.term
        having max(greatest(ours.n_firms, theirs.n_firms)) - count(*)
            between 1 and least($most, count(*))
        order by all limit 1
        """,
        {"mart": mart, "most": policy.min_firms - 1},
    )
    for ours, other, theirs in found.fetchall():
        raise UnsafeError(
            f"its cell {ours} differs from the cell {theirs} of {other} in fewer than "
            f"{policy.min_firms} firms. Give the two the same rows"
        )


def _rows(cursor: DuckDBPyConnection, shape: Shape) -> str:
    """A query for each row's keys, firm, worker and terms, and whether the mart keeps it.

    The mart's own filter may be what spares an expression from failing, so each is only tried.
    """

    def selecting(*items: str) -> str:
        listed = (syntax.parse(cursor, f"select {', '.join(items)}") or {})["select_list"]
        cleared: syntax.Node = {
            "where_clause": None,
            "group_expressions": [],
            "group_sets": [],
            "modifiers": [],
        }
        plain = {"select_list": listed, "aggregate_handling": "STANDARD_HANDLING"}
        return syntax.spell(cursor, shape.query | cleared | plain)

    present = {x.lower() for x in columns_of(cursor, f"({selecting('*')})")}
    firm, worker = (min(present & ids, default=None) for ids in (FIRM_IDS, UNIT_IDS - FIRM_IDS))
    if not firm:
        raise UnsafeError("its rows have no firm_id, so its firms cannot be counted")
    keys = [
        f"try({syntax.spell_expression(cursor, x)}) as {identifier(x['alias'] or f'key_{at}')}"
        for at, x in shape.keys.items()
    ]
    # Where rows are firms', each firm has at least one worker.
    ids = [f"hash(coalesce(*columns('(?i)^{x}$')))" for x in (firm, worker or firm)]
    where = shape.query["where_clause"]
    is_kept = f"({syntax.spell_expression(cursor, where)}) is true" if where else "true"
    terms = [f"coalesce(try({x}), 0)::double" for x in ("1", *shape.terms)]
    return selecting(*keys, *ids, is_kept, *terms)


def _list_parts(cursor: DuckDBPyConnection, rows: str, keys: list[str], terms: range) -> None:
    """A cell that the filter leaves out altogether is listed too, since a total would have it."""
    names = [*keys, "firm", "worker", "is_kept", *(f"term_{at}" for at in terms)]
    given, by = f"({rows}) as given ({', '.join(names)})", ", ".join([*keys, "is_kept"])
    same = " and ".join(f"cells.{x} is not distinct from given.{x}" for x in [*keys, "is_kept"])
    workers = (f"count(distinct worker) filter (term_{at} != 0) as workers_{at}" for at in terms)
    sums = (f"sum(term_{x}) as sum_{x}, count(*) filter (term_{x} != 0) as rows_{x}" for x in terms)
    cursor.execute(f"""
        create or replace temp table judged_cells as
        select *, is_kept as is_shown, row_number() over (order by {by}) - 1 as cell,
            concat_ws('|', {", ".join(keys) or "'all'"}) as name
        from (
            select {by}, {", ".join(workers)} from {given} group by {by}
            qualify is_kept = bool_or(is_kept) over (partition by {", ".join(keys) or "1"})
        );
        create or replace temp table judged_parts as
        select cell, firm, {", ".join(sums)}
        from {given} inner join judged_cells as cells on {same}
        group by cell, firm
    """)


def _record(cursor: DuckDBPyConnection, mart: str, terms: range) -> None:
    """Counts are rounded when they are published, so only the other sums are compared."""
    cursor.execute(f"{LEDGER}; delete from cache.released_parts where mart = ?", [mart])
    for at in terms[1:]:
        cursor.execute(
            f"""
            insert into cache.released_parts
            select ?, cell, name, {at}, hash(firm, rows_{at}, sum_{at}::float)
            from judged_parts inner join judged_cells using (cell)
            where rows_{at} > 0
            qualify bool_or(sum_{at} != rows_0) over (partition by cell)
            """,
            [mart],
        )
