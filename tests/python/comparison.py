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


def differing_tables(one, other, database="passthrough"):
    """The tables of any schema whose definitions, descriptions or rows differ, but for times."""
    first, second = (_contents(x / f"{database}.duckdb") for x in (one, other))
    assert first
    return sorted({name for name, _ in first.items() ^ second.items()})


def _contents(path):
    found = {}
    with duckdb.connect(path, read_only=True) as connection:
        tables = connection.execute("""
            select schema_name || '.' || table_name, any_value(sql), any_value(tables.comment),
                list(columns.comment order by column_index)::varchar
            from duckdb_tables() as tables
            join duckdb_columns() as columns using (database_name, schema_name, table_name)
            group by all
        """).fetchall()
        timeless = "columns(lambda name: name not in ('built_at', 'published_at'))"
        for name, *definition in tables:
            rows = f"(select {timeless} from {name}) as each_row"
            sums = connection.execute(f"select count(*), sum(hash(each_row::varchar)) from {rows}")
            found[name] = (*definition, *sums.fetchall())
    return found
