"""Whether each row that a study's query aggregates is still one worker's or one firm's.

The rules count the firms behind a cell. That means nothing if a row can carry another firm's value,
as it does after `max(pay) over ()`, or if `firm_id` has been made of something else. Filters need
no check, since the cells are judged on the rows that are left.
"""

from collections.abc import Iterator
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from passthrough.sql import FIRM_IDS, UNIT_IDS, columns_of
from passthrough.warehouse import graph
from passthrough.warehouse.publishing.gate.policy import UnsafeError
from passthrough.warehouse.publishing.gate.privacy import Privacy
from passthrough.warehouse.tracing import syntax
from passthrough.warehouse.tracing.catalog import Catalog
from passthrough.warehouse.tracing.syntax import Node

# These hold the result of their query and nothing else.
PLAIN = ("table", "view", "cached", "plain_view")
# DuckDB lists these aggregates as macros.
_MACROS = {"weighted_avg", "wavg", "geomean", "geometric_mean"}


class Definition(NamedTuple):
    """A CTE, with those that it can see."""

    node: Node
    scope: "Scope"


Scope = dict[str, Definition]


class Rows:
    def __init__(self, cursor: DuckDBPyConnection, catalog: Catalog, privacy: Privacy) -> None:
        self.cursor, self.catalog, self.privacy = cursor, catalog, privacy

    def query_of(self, model: graph.Node) -> Node:
        """The tree of a study's model, if its table is just what that gives."""
        step = self.privacy.steps.get(model.id)
        if cause := self.privacy.unaccounted(model):
            raise UnsafeError(f"{model.name} reads {cause}")
        if not (step and step.sql):
            raise UnsafeError(f"{model.name} is not a SQL model, so its rows cannot be followed")
        if step.has_hooks or model.materialized not in PLAIN:
            raise UnsafeError(f"{model.name} has hooks, or keeps rows from earlier builds")
        if step.reads.volatile or not (query := syntax.parse(self.cursor, step.sql)):
            raise UnsafeError(f"{model.name} reads {min(step.reads.volatile, default='more')}")
        return query

    def aggregates(self, item: Node) -> list[Node]:
        def is_aggregate(name: str) -> bool:
            function = self.catalog.functions.get(name)
            return name in _MACROS or bool(function and "aggregate" in function.kinds)

        calls = (x for x in syntax.walk(item) if x.get("class") == "FUNCTION")
        return [x for x in calls if is_aggregate(x["function_name"].lower())]

    def check_table(self, table: Node, scope: Scope) -> None:
        """Of a `from` clause."""
        if not self.is_private(table, scope):
            return
        _refuse_renaming(table.get("column_name_alias") or [])
        if table["type"] == "JOIN":
            self._check_join(table, scope)
        elif table["type"] == "SUBQUERY":
            self._check_query(table["subquery"]["node"], scope)
        elif table["type"] != "BASE_TABLE":
            raise UnsafeError("it pivots its rows, or takes them through a function")
        elif cte := common_table(table, scope):
            _refuse_renaming(cte.node["aliases"])
            self._check_query(cte.node["query_node"], cte.scope)
        elif model := self._model(table):
            self._check_model(model)

    def is_private(self, node: Node, scope: Scope) -> bool:
        """Whether any table in a part of a query is."""
        scope = scope_in(node, scope)
        if node.get("type") != "BASE_TABLE":
            inner = (x for x in syntax.children(node) if x is not node.get("cte_map"))
            return any(self.is_private(x, scope) for x in inner)
        if cte := common_table(node, scope):
            return self.is_private(cte.node, cte.scope)
        return bool((model := self._model(node)) and self.privacy.is_private(model))

    def _model(self, table: Node) -> graph.Node | None:
        relation = self.catalog.find(self.cursor, syntax.name_of(table))
        return self.privacy.graph.makers.get(relation) if relation else None

    def _check_model(self, model: graph.Node) -> None:
        assert model.relation
        is_given = (model.is_ours and not model.is_mart) or model.meta.get("confidential")
        if UNIT_IDS.isdisjoint(map(str.lower, columns_of(self.cursor, model.relation.sql))):
            raise UnsafeError(f"it reads {model.name}, whose rows name no worker or firm")
        if not is_given:
            self._check_query(self.query_of(model), {})

    def _check_join(self, join: Node, scope: Scope) -> None:
        sides = [join["left"], join["right"]][: 1 if join["join_type"] in ("SEMI", "ANTI") else 2]
        for side in sides:
            self.check_table(side, scope)
        pairs = [(name.lower(), name.lower()) for name in join["using_columns"]]
        equalities = (
            x for x in syntax.conjuncts(join["condition"]) if x["type"] == "COMPARE_EQUAL"
        )
        pairs += [(_name(x["left"]), _name(x["right"])) for x in equalities]
        is_on_id = any(_are_one_kind(*pair) for pair in pairs)
        if sum(self.is_private(side, scope) for side in sides) == 2 and not is_on_id:
            raise UnsafeError("it joins confidential tables on neither the worker nor the firm")

    def _check_query(self, query: Node, scope: Scope) -> None:
        scope = scope_in(query, scope)
        if query["type"] == "SET_OPERATION_NODE" and query["setop_type"] == "UNION_BY_NAME":
            for part in (x for x in query["children"] if self.is_private(x, scope)):
                self._check_query(part, scope)
            return
        if query["type"] != "SELECT_NODE":
            raise UnsafeError("it stacks or recurses over its rows. Use `union all by name`")
        self.check_table(query["from_table"], scope)
        items = query["select_list"]
        for node in syntax.walk(*items):
            if node.get("class") == "SUBQUERY" and self.is_private(node["subquery"], scope):
                raise UnsafeError("a subquery gives its rows the values of other rows")
            if node.get("class") == "WINDOW" and not _has_id(node["partitions"]):
                raise UnsafeError("a window that is not by worker or firm mixes its rows")
        for name, origin in (pair for item in items for pair in _named(item)):
            if name in UNIT_IDS and not _are_one_kind(name, origin):
                raise UnsafeError(f"its {name} is not the records' own")
        is_grouped = query["group_expressions"] or any(map(self.aggregates, items))
        # A select list that is grouped can hold a plain id only if that is a key.
        if is_grouped and (len(query["group_sets"]) > 1 or not _has_id(items)):
            raise UnsafeError("it aggregates its rows before the step that makes its cells")


def scope_in(query: Node, scope: Scope) -> Scope:
    for name, definition in syntax.common_tables(query):
        scope = scope | {name: Definition(definition, scope)}
    return scope


def common_table(table: Node, scope: Scope) -> Definition | None:
    return scope.get(".".join(syntax.name_of(table)).lower())


def _name(expression: Node) -> str:
    return syntax.column_name(expression) or ""


def _has_id(expressions: list[Node]) -> bool:
    return not UNIT_IDS.isdisjoint(map(_name, expressions))


def _are_one_kind(first: str, second: str) -> bool:
    return {first, second} <= FIRM_IDS or {first, second} <= UNIT_IDS - FIRM_IDS


def _named(item: Node) -> Iterator[tuple[str, str]]:
    """Each name that an item of a select list gives, with the column that it copies, if any."""
    yield item["alias"].lower(), _name(item)
    yield from ((x["key"].lower(), _name(x["value"])) for x in item.get("replace_list", []))
    yield from (
        (x["value"].lower(), x["key"]["column"].lower()) for x in item.get("rename_list", [])
    )


def _refuse_renaming(names: list[str]) -> None:
    if ids := UNIT_IDS.intersection(map(str.lower, names)):
        raise UnsafeError(f"it gives the name {min(ids)} to a column by its position")
