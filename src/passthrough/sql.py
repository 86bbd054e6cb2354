"""Quoting, for the statements that cannot take parameters."""

from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

# The columns that identify a person or a firm. A table with one of the first has a row for each
# worker. The others number only the movers, and pool the rest.
WORKER_IDS = frozenset({"worker_id", "worker_key", "tin"})
FIRM_IDS = frozenset({"firm_id", "firm_number", "ein"})
UNIT_IDS = WORKER_IDS | {"worker_number"} | FIRM_IDS


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(*parts: str) -> str:
    return ".".join('"' + part.replace('"', '""') + '"' for part in parts)


def scalar(cursor: DuckDBPyConnection, query: str, *parameters: object) -> Any:
    """The first value of a query, or None if it has no rows."""
    rows = cursor.execute(query, parameters).fetchall()
    return rows[0][0] if rows else None


def insert_rows(cursor: DuckDBPyConnection, table: str, rows: Sequence[Sequence[object]]) -> None:
    """In one statement, which is far quicker than one for each row."""
    if columns := [list(column) for column in zip(*rows, strict=True)]:
        cursor.execute(
            f"insert into {table} select {', '.join(['unnest(?)'] * len(columns))}", columns
        )


def view_sql(cursor: DuckDBPyConnection, relation: str) -> str | None:
    """The statement that made a view, named as dbt names it. None for a table."""
    query = """
        select sql from duckdb_views()
        where database_name = current_database() and (schema_name, view_name) = (?, ?)
    """
    sql: str | None = scalar(cursor, query, *["main", *relation.replace('"', "").split(".")][-2:])
    return sql


def columns_of(cursor: DuckDBPyConnection, relation: str) -> dict[str, str]:
    """Names and types."""
    return {row[0]: row[1] for row in cursor.execute(f"describe from {relation}").fetchall()}


def has_workers(cursor: DuckDBPyConnection, relation: str) -> bool:
    """Whether its rows are of single workers, and so may be very many."""
    return not WORKER_IDS.isdisjoint(columns_of(cursor, relation))
