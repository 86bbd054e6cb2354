"""The relations, files and volatile functions that a piece of SQL reads.

Nothing is taken on trust: a name that DuckDB's catalog does not explain is listed as such.
"""

import glob
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from passthrough.warehouse.tracing import syntax
from passthrough.warehouse.tracing.catalog import Catalog, Relation
from passthrough.warehouse.tracing.syntax import Node

# Table functions that make rows from their arguments alone, and those whose first names files.
_GENERATORS = {
    "range",
    "generate_series",
    "unnest",
    "repeat",
    "repeat_row",
    "json_each",
    "json_tree",
}
_FILE_READERS = re.compile(r"read_(csv|parquet|json|ndjson|text|blob|xlsx)\w*|parquet_scan|glob")
# DuckDB's parser takes these for columns.
_CLOCKS = {"current_date", "current_time", "current_timestamp", "localtime", "localtimestamp"}
# DuckDB's own labels are no guide to these: `age` can read the clock, `error` reads nothing, and
# `unnest` is listed only as a table function.
_IS_CONSISTENT = {"age": False, "error": True, "unnest": True}
_PART = r'(?:\w+|"(?:[^"]|"")*")'
_TOKEN = re.compile(
    rf"""--[^\n]*|/\*.*?\*/|'(?P<text>(?:[^']|'')*)'"""
    rf"""|(?P<name>{_PART}(?:\s*\.\s*{_PART})*)(?P<call>\s*\((?=(?P<path>\s*'[^']*'\s*[,)])?))?""",
    re.S,
)


@dataclass
class Reads:
    """What a model reads itself. A view among its relations reads more.

    Attributes:
        files: Their paths, or patterns for them.
        libraries: What identifies each installed package that Python imports.
        volatile: What can change by itself, such as the clock or another database.
        unknown: What could read anything, such as a table whose name is computed.
    """

    relations: set[Relation] = field(default_factory=set)
    files: set[str] = field(default_factory=set)
    libraries: set[str] = field(default_factory=set)
    volatile: set[str] = field(default_factory=set)
    unknown: set[str] = field(default_factory=set)

    @property
    def is_repeatable(self) -> bool:
        """Whether the same relations and files give the same result."""
        return not (self.volatile or self.unknown)

    def add(self, other: "Reads") -> None:
        for name, found in vars(other).items():
            vars(self)[name] |= found

    def add_file(self, pattern: str) -> None:
        """A name that matches no file may be an address, or a table of another database."""
        (self.files if matching(pattern) else self.volatile).add(pattern)


def read_by_sql(cursor: DuckDBPyConnection, catalog: Catalog, sql: str) -> Reads:
    reader = _Reader(cursor, catalog)
    reader.statement(sql)
    return reader.found


def matching(pattern: str) -> list[Path]:
    """The files that a path or a pattern names."""
    path = Path(pattern).expanduser()
    names = glob.glob(str(path), recursive=True, include_hidden=True)  # noqa: PTH207
    return [Path(name) for name in sorted({*names, str(path)}) if os.path.isfile(name)]  # noqa: PTH113


class _Reader:
    def __init__(self, cursor: DuckDBPyConnection, catalog: Catalog) -> None:
        self.cursor, self.catalog = cursor, catalog
        self.found = Reads()
        self.macros: set[str] = set()

    def statement(self, sql: str) -> None:
        if (query := syntax.parse(self.cursor, sql)) is None:
            self._mentioned(sql)
            return
        pending: list[tuple[Node, frozenset[str]]] = [(query, frozenset())]
        while pending:
            node, ctes = pending.pop()
            for name, definition in syntax.common_tables(node):
                pending.append((definition, ctes))
                ctes |= {name}
            if node.get("type") == "RECURSIVE_CTE_NODE":
                ctes |= {node["cte_name"].lower()}
            inner = self._take(node, ctes)
            pending += [(x, ctes) for x in inner if x is not node.get("cte_map")]

    def _take(self, node: Node, ctes: frozenset[str]) -> list[Node]:
        """Note what a node reads, and give the nodes inside it."""
        kind = node.get("type")
        if node.get("sample"):
            self.found.volatile.add("a sample of rows")
        if kind == "BASE_TABLE":
            parts = syntax.name_of(node)
            if len(parts) > 1 or parts[0].lower() not in ctes:
                self._table(parts)
        elif kind == "TABLE_FUNCTION":
            given = syntax.arguments(node["function"])
            self._table_function(node["function"]["function_name"].lower(), _paths(given))
            return given
        elif kind == "SHOW_REF" and not node.get("query"):
            self.found.volatile.add("the catalog")
        elif "function_name" in node:
            self._function(node["function_name"].lower())
        elif kind == "COLUMN_REF":
            self.found.volatile |= _CLOCKS & {syntax.column_name(node) or ""}
            return []
        return list(syntax.children(node))

    def _table(self, parts: list[str]) -> None:
        if relation := self.catalog.find(self.cursor, parts):
            self.found.relations.add(relation)
        else:
            self.found.add_file(".".join(parts))

    def _table_function(self, name: str, paths: list[str] | None) -> None:
        if _FILE_READERS.fullmatch(name) and paths is not None:
            for path in paths:
                self.found.add_file(path)
        elif name.startswith(("duckdb_", "pragma_")):
            self.found.volatile.add("the catalog")
        elif name not in _GENERATORS and not self._macro(name):
            self.found.unknown.add(f"{name}()")

    def _function(self, name: str) -> None:
        if not (function := self.catalog.functions.get(name)):
            self.found.unknown.add(f"{name}()")
        elif not self._macro(name) and not _IS_CONSISTENT.get(name, function.is_consistent):
            self.found.volatile.add(f"{name}()")

    def _macro(self, name: str) -> bool:
        """Whether it is one. What its bodies read is then taken in."""
        function = self.catalog.functions.get(name)
        if function and name not in self.macros:
            self.macros.add(name)
            for body in function.bodies:
                self.statement(body)
        return bool(function and function.bodies)

    def _mentioned(self, sql: str) -> None:
        """A statement that has no tree is taken to read all that it names."""
        self.found.volatile.add("a statement that is not a plain query")
        for token in _TOKEN.finditer(sql):
            parts = [
                x.strip('"').replace('""', '"') for x in re.findall(_PART, token["name"] or "")
            ]
            function = self.catalog.functions.get(parts[-1].lower()) if parts else None
            if token["call"] and function and "table" in function.kinds:
                self._table_function(parts[-1].lower(), [] if token["path"] else None)
            elif token["call"] and function:
                self._macro(parts[-1].lower())
            elif len(parts) > 0 and (relation := self.catalog.find(self.cursor, parts)):
                self.found.relations.add(relation)
            elif matching(path := ".".join(parts) or (token["text"] or "").replace("''", "'")):
                self.found.files.add(path)


def _paths(given: list[Node]) -> list[str] | None:
    """The names in a table function's first argument. None if they are computed."""
    items = given[:1]
    if items and items[0].get("function_name") == "list_value":
        items = syntax.arguments(items[0])
    # DuckDB takes a name in double quotes for a string here.
    paths = [syntax.text_of(x) or ".".join(x.get("column_names", [])) for x in items]
    return paths if all(paths) else None
