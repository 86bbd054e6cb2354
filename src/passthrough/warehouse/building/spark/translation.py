"""A model's SQL in Spark's dialect. sqlglot does all but a few of DuckDB's idioms."""

from collections.abc import Callable
from pathlib import Path

import sqlglot
from sqlglot import exp
from sqlglot.errors import ErrorLevel, SqlglotError, UnsupportedError
from sqlglot.optimizer.qualify import qualify

from passthrough.errors import PassthroughError

# Parquet files, or a relation as schema.name.
Source = Path | str
# Gives the name by which Spark knows a source, and its columns.
Provider = Callable[[Source], tuple[str, list[str]]]
# sqlglot would turn these into something that gives other numbers.
_INEXACT = (exp.Quantile, exp.PercentileDisc, exp.ApproxQuantile, exp.ApproxDistinct, exp.Rand)


def translate(name: str, sql: str, provide: Provider) -> str:
    """`sql` is a query, or the statement that made a view."""
    try:
        query = sqlglot.parse_one(sql, "duckdb")
        query = query.expression.pop() if isinstance(query, exp.Create) else query
        if not query.args.get("limit"):
            query.set("order", None)  # Spark's files keep no order.
        for select in list(query.find_all(exp.Select)):
            _unwrap_joins(select)
        schema = _rename_sources(query, provide)
        for cte in query.find_all(exp.CTE):
            cte.set("materialized", None)
        query = qualify(query, "duckdb", schema=schema)
        for cast in list(query.find_all(exp.Cast)):
            _struct_as_map(cast)
        for function in list(query.find_all(exp.Anonymous)):
            _respell(function)
        _refuse_unknown_functions(query)
        for union in reversed(list(query.find_all(exp.Union))):
            _align_by_name(union)
        for select in reversed(list(query.find_all(exp.Select))):
            _unnest_together(select)
        return query.sql("spark", unsupported_level=ErrorLevel.RAISE, comments=False)
    except SqlglotError as error:
        raise PassthroughError(f"{name} cannot be translated for Spark: {error}") from None


def _unwrap_joins(select: exp.Select) -> None:
    """DuckDB stores a view's joins in brackets, where sqlglot cannot expand a star."""
    while (source := select.args.get("from_")) and isinstance(source.this, exp.Subquery):
        inner = source.this.this
        if source.this.alias or not inner.args.get("joins") or isinstance(inner, exp.Select):
            return
        select.set("joins", [*inner.args.pop("joins"), *(select.args.get("joins") or [])])
        source.set("this", inner)


def _rename_sources(query: exp.Expr, provide: Provider) -> dict[str, object]:
    schema: dict[str, object] = {}
    for table in list(query.find_all(exp.Table)):
        if isinstance(table.this, exp.ReadParquet):
            view, columns = provide(Path(table.this.expressions[0].name))
        elif table.db:
            view, columns = provide(f"{table.db}.{table.name}")
        else:
            continue
        schema[view] = dict.fromkeys(columns, "unknown")
        table.replace(exp.table_(view, alias=table.alias or table.name or view))
    return schema


def _respell(function: exp.Anonymous) -> None:
    """DuckDB's names that sqlglot does not know. A stored view has count_star() for count(*)."""
    if function.name.lower() == "count_star":
        function.replace(exp.Count(this=exp.Star()))
    elif function.name.lower() == "map_contains":
        function.set("this", "map_contains_key")


def _refuse_unknown_functions(query: exp.Expr) -> None:
    """sqlglot passes on a function that it does not know, and Spark's namesake may differ."""
    for function in query.find_all(exp.Anonymous, *_INEXACT):
        if function.name.lower() not in ("map_values", "map_keys", "map_contains_key"):
            raise UnsupportedError(f"it has no exact form of {function.sql('duckdb')}")


def _struct_as_map(cast: exp.Cast) -> None:
    if cast.is_type("map") and (fields := list(cast.find_all(exp.PropertyEQ))):
        keys = exp.array(*(exp.Literal.string(field.name) for field in fields))
        cast.replace(exp.Map(keys=keys, values=exp.array(*(x.expression for x in fields))))


def _align_by_name(union: exp.Union) -> None:
    """`union all by name`."""
    if not union.args.get("by_name"):
        return
    names = list(dict.fromkeys(union.left.named_selects + union.right.named_selects))
    for side, part in (("this", union.left), ("expression", union.right)):
        columns = [
            exp.column(name, quoted=True)
            if name in part.named_selects
            else exp.null().as_(name, quoted=True)
            for name in names
        ]
        union.set(side, exp.select(*columns).from_(part.subquery("side")))
    union.set("by_name", False)


def _unnest_together(select: exp.Select) -> None:
    """DuckDB runs the unnests of a select side by side, where Spark would cross them."""
    lists = [item for item in select.selects if isinstance(item.unalias(), exp.Explode)]
    if not lists:
        return
    if any(select.args.get(clause) for clause in ("distinct", "order", "limit")):
        raise UnsupportedError("unnest needs a select of its own, with no distinct, order or limit")
    for item in lists:
        item.unalias().replace(item.unalias().this)
    names = [exp.to_identifier(item.alias, quoted=True) for item in lists]
    columns = [
        exp.column(name, "items" if name in {x.name for x in names} else "lists", quoted=True)
        for name in select.named_selects
    ]
    zipped = exp.Anonymous(
        this="arrays_zip", expressions=[exp.column(name, "lists") for name in names]
    )
    items = exp.Lateral(
        this=exp.Inline(this=zipped),
        view=True,
        alias=exp.TableAlias(this=exp.to_identifier("items"), columns=names),
    )
    ctes, inner = select.args.get("with_"), select.copy()
    inner.set("with_", None)
    for key in list(select.args):
        select.set(key, None)
    select.select(*columns, copy=False).from_(inner.subquery("lists"), copy=False)
    select.set("laterals", [items])
    select.set("with_", ctes)
