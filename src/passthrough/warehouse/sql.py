"""Quoting, for the statements that cannot take parameters."""

from typing import Any

from duckdb import DuckDBPyConnection


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(*parts: str) -> str:
    return ".".join('"' + part.replace('"', '""') + '"' for part in parts)


def scalar(cursor: DuckDBPyConnection, query: str, *parameters: object) -> Any:
    """The first value of a query, or None if it has no rows."""
    rows = cursor.execute(query, parameters).fetchall()
    return rows[0][0] if rows else None
