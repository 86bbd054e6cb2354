"""SQL as a tree, from DuckDB's own parser, so that we read a query just as DuckDB does."""

import json
from collections.abc import Iterator
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough.sql import scalar

Node = dict[str, Any]


def parse(cursor: DuckDBPyConnection, sql: str) -> Node | None:
    """The tree of one query. None for anything else, such as a PIVOT that finds its own columns."""
    try:
        parsed = json.loads(scalar(cursor, "select json_serialize_sql(?)", sql))
    except RecursionError:
        return None
    statements = parsed.get("statements", [])
    return statements[0]["node"] if len(statements) == 1 else None


def spell(cursor: DuckDBPyConnection, query: Node) -> str:
    """The SQL of a query's tree."""
    statement = json.dumps({"error": False, "statements": [{"node": query}]})
    return str(scalar(cursor, "select json_deserialize_sql(?)", statement))


def spell_expression(cursor: DuckDBPyConnection, expression: Node) -> str:
    """Without its alias."""
    query = (parse(cursor, "select 1") or {}) | {"select_list": [expression | {"alias": ""}]}
    return spell(cursor, query).removeprefix("SELECT ")


def children(node: Node) -> Iterator[Node]:
    for value in node.values():
        if isinstance(value, dict):
            yield value
        elif isinstance(value, list):
            for item in value:
                yield from (
                    x for x in (item if isinstance(item, list) else [item]) if type(x) is dict
                )


def walk(*roots: Node, into_queries: bool = False) -> Iterator[Node]:
    """These expressions and their parts."""
    pending = list(roots)
    while pending:
        yield (node := pending.pop())
        pending += [x for x in children(node) if into_queries or x is not node.get("subquery")]


def arguments(call: Node) -> list[Node]:
    return [argument["expression"] for argument in call["arguments"]]


def conjuncts(condition: Node | None) -> list[Node]:
    """The conditions that are joined by `and`."""
    if condition and condition["type"] == "CONJUNCTION_AND":
        return [x for child in condition["children"] for x in conjuncts(child)]
    return [condition] if condition else []


def column_name(node: Node) -> str | None:
    """In lower case, if the expression is just a column."""
    return node["column_names"][-1].lower() if node.get("class") == "COLUMN_REF" else None


def text_of(node: Node) -> str | None:
    """If the expression is just a string."""
    literal = node.get("literal") or {}
    return literal["text"] if literal.get("kind") == "STRING" else None


def name_of(table: Node) -> list[str]:
    """The parts of a table's name, as they are written."""
    return list(table["qualified_name"]["path"])


def common_tables(query: Node) -> list[tuple[str, Node]]:
    """The name and definition of each of a query's CTEs, in order."""
    return [(x["key"].lower(), x["value"]) for x in (query.get("cte_map") or {}).get("map", [])]
