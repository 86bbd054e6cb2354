"""The rows that fail a data test, in words. dbt only counts them."""

from duckdb import DuckDBPyConnection

_MOST = 5


def worded(cursor: DuckDBPyConnection, sql: str) -> list[str]:
    """The first few. A test can word them itself, in a column `problem`."""
    found = cursor.sql(f"from (\n{sql}\n) order by all limit {_MOST}")
    texts = found.select("columns(*)::varchar").fetchall()
    rows = (dict(zip(found.columns, row, strict=True)) for row in texts)
    return [x.get("problem") or ", ".join(f"{name} {x[name]}" for name in x) for x in rows]
