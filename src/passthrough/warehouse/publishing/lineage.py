"""`meta.column_lineage`: the columns that each model's columns are computed from."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

import sqlglot
from duckdb import DuckDBPyConnection
from sqlglot import exp
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope, build_scope
from sqlglot.schema import MappingSchema

from passthrough.sql import UNIT_IDS, insert_rows, literal
from passthrough.warehouse.publishing.project import Model
from passthrough.warehouse.tracing import library

COLUMNS = (
    "model varchar, column_name varchar, parent varchar, parent_column varchar, is_pooled boolean"
)

# A parent, its column, and whether rows of many workers or firms are pooled on the way.
Origin = tuple[str, str, bool]
Tables = dict[str, list[str]]


def record(cursor: DuckDBPyConnection, models: list[Model]) -> None:
    """Bring `cache.lineage` up to date for `models`. Only those that have changed are parsed."""
    cursor.execute(f"create table if not exists cache.lineage ({COLUMNS}, key varchar)")
    tables: Tables = dict(
        cursor.execute("""
            select schema_name || '.' || table_name, list(column_name order by column_index)
            from duckdb_columns() where database_name = current_database() group by all
        """).fetchall()
    )
    keys = dict(cursor.execute("select distinct model, key from cache.lineage").fetchall())
    stale, rows, code = [], [], library.digest_of(__name__)
    for model in (each for each in models if each.name in tables):
        name, parents = model.name, {x: tables[x] for x in model.parents if x in tables}
        ingredients = json.dumps([vars(model), parents, tables[name], code])
        if keys.get(name) != (key := hashlib.sha256(ingredients.encode()).hexdigest()):
            stale.append(name)
            traced = trace(model.sql, parents) if model.sql else None
            whole = {(parent, None, None) for parent in parents}
            for column in tables[name]:
                origins = whole if traced is None else traced.get(column.lower(), whole)
                rows += [(name, column, *origin, key) for origin in origins or [(None,) * 3]]
    cursor.execute("delete from cache.lineage where model in ?::varchar[]", [stale])
    insert_rows(cursor, "cache.lineage", rows)


def behind(marts: list[str]) -> str:
    """A query for the rows of these marts, and of all that their values come from."""
    return f"""
        with recursive reached (model) as (
            select 'marts.' || unnest([{", ".join(map(literal, marts))}])
            union select parent from cache.lineage join reached using (model)
        )
        select * exclude (key) from cache.lineage semi join reached using (model) order by all
    """


def trace(sql: str, parents: Tables) -> dict[str, set[Origin]] | None:
    """What each output is computed from. Joins and filters do not count. None if unparsed."""
    schema: dict[str, Any] = {}
    for name, columns in parents.items():
        layer, table = name.split(".")
        schema.setdefault(layer, {})[table] = dict.fromkeys(columns, "unknown")
    try:
        query = sqlglot.parse_one(sql, "duckdb")
        if query.find(exp.Describe):  # sqlglot has no scope for one.
            return None
        for each in query.find_all(exp.Table):
            each.set("catalog", None)
        known = MappingSchema(schema, dialect="duckdb")
        qualify(
            query, "duckdb", schema=known, validate_qualify_columns=False, quote_identifiers=False
        )
        scope = build_scope(query)
    except sqlglot.errors.SqlglotError:
        return None
    return dict(_Tracer(parents).outputs(scope)) if scope else None


class _Tracer:
    def __init__(self, parents: Tables) -> None:
        self.parents = parents
        self.known: dict[int, list[tuple[str, set[Origin]]]] = {}

    def outputs(self, scope: Scope) -> list[tuple[str, set[Origin]]]:
        if id(scope.expression) not in self.known:
            self.known[id(scope.expression)] = []  # A recursive query reads itself.
            found = self._union(scope) if scope.set_operation_scopes else list(self._select(scope))
            renamed = zip(scope.outer_columns, found, strict=False)
            found[: len(scope.outer_columns)] = [(name, origins) for name, (_, origins) in renamed]
            self.known[id(scope.expression)] = found
        return self.known[id(scope.expression)]

    def _union(self, scope: Scope) -> list[tuple[str, set[Origin]]]:
        first, second = map(self.outputs, scope.set_operation_scopes)
        if not scope.expression.args.get("by_name"):
            second = [(a[0], b[1]) for a, b in zip(first, second, strict=False)]
        merged: dict[str, set[Origin]] = {}
        for name, origins in first + second:
            merged[name] = merged.get(name, set()) | origins
        return list(merged.items())

    def _select(self, scope: Scope) -> Iterator[tuple[str, set[Origin]]]:
        query = scope.expression
        if not isinstance(query, exp.Select):  # An unnest or a list of values.
            origins = self._origins(query, scope.parent) if scope.parent else set()
            yield from ((name, origins) for name in scope.outer_columns)
            return
        is_pooled = _pools(query)
        for item in query.selects:
            if item.is_star:
                sources = (
                    name for name in scope.selected_sources if item.text("table") in ("", name)
                )
                found = [pair for name in sources for pair in self._source(scope, name)]
            else:
                found = [(item.alias_or_name, self._origins(item, scope))]
            for name, origins in found:
                yield name, {(a, b, pooled or is_pooled) for a, b, pooled in origins}

    def _origins(self, node: exp.Expr, scope: Scope) -> set[Origin]:
        origins: set[Origin] = set()
        for part in node.walk(prune=lambda each: isinstance(each, exp.Query) and each is not node):
            if isinstance(part, exp.Column):
                for name in [part.table] if part.table else scope.selected_sources:
                    columns = dict(self._source(scope, name))
                    # Unnesting structs makes columns that the query itself does not name.
                    unnamed = [each for key, each in columns.items() if key.startswith("_col_")]
                    origins.update(*([columns[part.name]] if part.name in columns else unnamed))
            for inner in scope.subquery_scopes if isinstance(part, exp.Query) else []:
                if inner.expression is part.unnest() and not isinstance(part.parent, exp.Exists):
                    origins.update(*(each for _, each in self.outputs(inner)))
        return origins

    def _source(self, scope: Scope, alias: str) -> list[tuple[str, set[Origin]]]:
        source = scope.sources.get(alias)
        if isinstance(source, Scope):
            return self.outputs(source)
        name = f"{source.db}.{source.name}" if isinstance(source, exp.Table) else ""
        return [(x.lower(), {(name, x, False)}) for x in self.parents.get(name, [])]


def _pools(query: exp.Select) -> bool:
    """Whether it gives one row for many, with no worker or firm among its keys."""
    group = query.args.get("group")
    totals = [x for item in query.selects for x in item.find_all(exp.AggFunc)]
    is_total = any(x.parent_select is query and not x.find_ancestor(exp.Window) for x in totals)
    keys = [item.unalias() for item in query.selects] + (group.expressions if group else [])
    has_unit = any(isinstance(key, exp.Column) and key.name in UNIT_IDS for key in keys)
    return bool(group or is_total or query.args.get("distinct")) and not has_unit
