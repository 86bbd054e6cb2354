"""Comparing two published warehouses."""

import duckdb


def differing_marts(one, other):
    """The marts that are not in both with the same columns and rows, to the last bit."""
    with duckdb.connect() as connection:
        for name, warehouse in (("one", one), ("other", other)):
            path = str(warehouse / "passthrough.duckdb").replace("'", "''")
            connection.execute(f"attach '{path}' as {name} (read_only)")
        tables = connection.execute("""
            select table_name, count(*) = 2 from duckdb_tables() where schema_name = 'marts'
            group by all order by all
        """).fetchall()

        def differs(name):
            a, b = (f"from {each}.marts.{name}" for each in ("one", "other"))
            rows = f"({a} except all {b}) union all ({b} except all {a}) limit 1"
            return (
                connection.sql(a).dtypes != connection.sql(b).dtypes
                or connection.sql(rows).fetchall()
            )

        assert tables
        return [name for name, is_in_both in tables if not is_in_both or differs(name)]
