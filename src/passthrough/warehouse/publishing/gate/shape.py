"""A study's mart as cells and statistics, read from its query."""

from dataclasses import dataclass, field

from passthrough.sql import UNIT_IDS
from passthrough.warehouse import graph
from passthrough.warehouse.publishing.gate.policy import UnsafeError
from passthrough.warehouse.publishing.gate.rows import Rows, common_table, scope_in
from passthrough.warehouse.tracing import syntax
from passthrough.warehouse.tracing.syntax import Node

MOST_KEYS = 6
_COUNTS = ("count", "count_star", "count_if", "countif")
_MOMENTS = "{0}", "{1}", "{0} * {0}", "{1} * {1}", "{0} * {1}"
# The statistics that the rules cover: each is a function of the sums of these terms over its rows.
_TERMS = {
    **dict.fromkeys(("count", "count_star"), ()),
    **dict.fromkeys(("sum", "fsum", "avg", "mean", "favg", "count_if", "countif"), ("{0}",)),
    **dict.fromkeys(("weighted_avg", "wavg"), ("{1}", "{0} * {1}")),
    **dict.fromkeys(
        ("var_samp", "var_pop", "variance", "stddev", "stddev_samp", "stddev_pop"),
        ("{0}", "{0} * {0}"),
    ),
    **dict.fromkeys(
        ("corr", "covar_pop", "covar_samp", "regr_slope", "regr_intercept", "regr_r2"), _MOMENTS
    ),
}


@dataclass
class Shape:
    """
    Attributes:
        query: The tree of the query that aggregates, with every CTE that it can see.
        keys: By position, the items of its select list that make a cell.
        counts: The positions of its counts.
        terms: SQL for each amount of a row that a statistic sums.
    """

    query: Node
    keys: dict[int, Node] = field(default_factory=dict)
    counts: set[int] = field(default_factory=set)
    terms: list[str] = field(default_factory=list)


def shape_of(mart: graph.Node, rows: Rows) -> Shape:
    query, filters = _unwrapped(rows.query_of(mart))
    shape, statistics = Shape(query), set[str | None]()
    if query["type"] != "SELECT_NODE" or not any(map(rows.aggregates, query["select_list"])):
        raise UnsafeError("its last step does not aggregate rows into cells")
    for at, item in enumerate(query["select_list"]):
        parts = list(syntax.walk(item))
        if any(x.get("class") in ("STAR", "WINDOW", "SUBQUERY") for x in parts):
            raise UnsafeError("it has a star, a window or a subquery beside its statistics")
        calls = rows.aggregates(item)
        for call in calls:
            shape.terms += [x for x in _terms(call, rows) if x not in shape.terms]
        if calls or statistics.intersection(map(syntax.column_name, parts)):
            statistics.add(item["alias"].lower())
            if (item.get("child") or item).get("function_name") in _COUNTS:
                shape.counts.add(at)
        else:
            shape.keys[at] = item
    _check_grain(shape, mart, [_judged_columns(x) for x in filters])
    rows.check_table(query["from_table"], scope_in(query, {}))
    return shape


def _unwrapped(query: Node) -> tuple[Node, list[Node]]:
    """The query behind any `select * from final`, and the conditions on the way."""
    filters = syntax.conjuncts(query.get("where_clause"))
    table, items = query.get("from_table") or {}, query.get("select_list", [])
    is_star = len(items) == 1 and items[0]["class"] == "STAR"
    changes = ("exclude_list", "qualified_exclude_list", "replace_list", "rename_list", "expr")
    if (
        not is_star
        or any(items[0].get(x) for x in changes)
        or not all(map(_judged_columns, filters))
    ):
        return query, filters
    cte = common_table(table, scope_in(query, {})) if table["type"] == "BASE_TABLE" else None
    if not (cte or table["type"] == "SUBQUERY") or _is_cut(query):
        return query, filters
    inner = cte.node["query_node"] if cte else table["subquery"]["node"]
    visible = [x for x in query["cte_map"]["map"] if not cte or x["key"].lower() in cte.scope]
    inner, others = _unwrapped(inner | {"cte_map": {"map": visible + inner["cte_map"]["map"]}})
    return inner, filters + others


def _terms(call: Node, rows: Rows) -> list[str]:
    name = call["function_name"].lower()
    if name not in _TERMS or (call["distinct"] and name != "count"):
        raise UnsafeError(
            f"the rules do not cover {name}({'distinct' * call['distinct']}), which can give one "
            "worker's or firm's own value. They cover counts, sums, means and variances"
        )
    given = [syntax.spell_expression(rows.cursor, x) for x in syntax.arguments(call)]
    conditions = [f"({x}) is not null" for x in given]
    conditions += [syntax.spell_expression(rows.cursor, x) for x in filter(None, [call["filter"]])]
    amounts = ["1", *(x.format(*(f"({y})::double" for y in given)) for x in _TERMS[name])]
    return [f"if({' and '.join(conditions)}, {x}, 0)" for x in amounts] if conditions else []


def _judged_columns(condition: Node) -> set[str] | None:
    """The columns of the cell that `is_released` names. None for any other condition."""
    cell = condition.get("child") or {}
    if condition["class"] != "SUBQUERY" or cell.get("function_name") != "concat_ws":
        return None
    return _columns(cell) or {""}


def _columns(*expressions: Node) -> set[str]:
    return set(filter(None, map(syntax.column_name, syntax.walk(*expressions))))


def _is_cut(query: Node) -> bool:
    is_limited = any(x["type"] != "ORDER_MODIFIER" for x in query["modifiers"])
    return is_limited or bool(query["having"] or query["qualify"])


def _check_grain(shape: Shape, mart: graph.Node, named: list[set[str] | None]) -> None:
    keys = [x for x in shape.keys.values() if _columns(x)]
    if ids := UNIT_IDS & _columns(*keys):
        raise UnsafeError(f"it has a row for each {min(ids)}")
    cells = [x - {""} for x in named if x]
    if not cells and mart.meta.get("disclosure") != "judged":
        raise UnsafeError("its cells are not judged")
    grain = [(x["alias"].lower(), _columns(x)) for x in keys]
    for cell in cells:
        is_finer = any(alias not in cell and not columns <= cell for alias, columns in grain)
        if is_finer or not cell <= _columns(*keys) | {alias for alias, _ in grain}:
            ours, judged = (", ".join(sorted(x)) or "all" for x in (_columns(*keys), cell))
            raise UnsafeError(f"its rows are by {ours}, where the judged cells are by {judged}")
    if _is_cut(shape.query) or len(shape.query["group_sets"]) > 1:
        raise UnsafeError("it has `having`, `limit` or totals, which a second mart can add")
    if len(keys) > MOST_KEYS:
        raise UnsafeError(f"its cells have more than {MOST_KEYS} columns")
