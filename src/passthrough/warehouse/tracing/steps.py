"""`cache.steps`: how each table and view of `build.duckdb` was last made, and from what.

A build that selects only a mart has no compiled code of the models above it, so it is kept here.
"""

import json
import re
from dataclasses import dataclass
from typing import Any, Self

from duckdb import DuckDBPyConnection

from passthrough.sql import insert_rows
from passthrough.warehouse.tracing.catalog import Catalog, Relation
from passthrough.warehouse.tracing.python import read_by_python
from passthrough.warehouse.tracing.reads import Reads, read_by_sql

_LEDGER = """
    create table if not exists cache.steps (
        node varchar, sql varchar, has_hooks boolean, reads varchar
    )
"""
# What a hook names by these is the model itself, a parent in dbt's graph, or a setting.
_KNOWN_JINJA = re.compile(r"\{\{\s*((this|target)[\w.]*|(ref|source|var)\([^()]*\))\s*\}\}")


@dataclass(frozen=True)
class Code:
    """A node's compiled SQL or its Python, and its hooks as they are written."""

    language: str
    text: str
    hooks: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: dict[str, Any]) -> Self:
        """From the macro `describe_code`."""
        return cls(given["language"], given["text"], tuple(x for x in given["hooks"] if x.strip()))


@dataclass(frozen=True)
class Step:
    """`sql` is None for a Python model."""

    sql: str | None
    has_hooks: bool
    reads: Reads


class Tracer:
    """For one build, in which a piece of code is traced once."""

    def __init__(self, cursor: DuckDBPyConnection) -> None:
        self.catalog = Catalog(cursor)
        self._known: dict[Code, Reads] = {}

    def reads(self, cursor: DuckDBPyConnection, code: Code) -> Reads:
        if code not in self._known:
            read = read_by_python if code.language == "python" else read_by_sql
            found = read(cursor, self.catalog, code.text)
            for hook in code.hooks:
                found.add(read_by_sql(cursor, self.catalog, sql := _KNOWN_JINJA.sub("_", hook)))
                if "{{" in sql or "{%" in sql:
                    found.unknown.add("a hook that calls a macro")
            self._known[code] = found
        return self._known[code]

    def recall(self, code: Code, reads: Reads) -> None:
        """What an earlier build found, where neither the code nor the library has changed."""
        self._known[code] = reads

    def step(self, cursor: DuckDBPyConnection, code: Code) -> Step:
        sql = code.text if code.language == "sql" else None
        return Step(sql, bool(code.hooks), self.reads(cursor, code))


def record(cursor: DuckDBPyConnection, steps: dict[str, Step]) -> None:
    """By dbt's id of each node."""
    cursor.execute(_LEDGER)
    cursor.execute("delete from cache.steps where node in ?::varchar[]", [[*steps]])
    rows = [
        (node, x.sql, x.has_hooks, json.dumps(vars(x.reads), default=sorted))
        for node, x in steps.items()
    ]
    insert_rows(cursor, "cache.steps", rows)


def load(cursor: DuckDBPyConnection) -> dict[str, Step]:
    steps = {}
    for node, sql, has_hooks, text in cursor.execute(f"{_LEDGER}; from cache.steps").fetchall():
        stored = json.loads(text)
        relations = {Relation(*each) for each in stored.pop("relations")}
        reads = Reads(relations, **{name: set(each) for name, each in stored.items()})
        steps[node] = Step(sql, has_hooks, reads)
    return steps
