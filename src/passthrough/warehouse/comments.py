"""The descriptions of a table and its columns, which DuckDB stores as comments."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from passthrough.sql import identifier, literal
from passthrough.warehouse.tracing.catalog import Relation


@dataclass(frozen=True)
class Documentation:
    """None is no comment, which differs from an empty one."""

    description: str | None
    columns: dict[str, str]

    def statements(self, table: str) -> list[str]:
        texts = {f"table {table}": self.description}
        texts |= {f"column {table}.{identifier(name)}": x for name, x in self.columns.items()}
        return [f"comment on {name} is {literal(x)}" for name, x in texts.items() if x is not None]


def read(cursor: DuckDBPyConnection, database: str) -> dict[Relation, Documentation]:
    """Of each table in a database."""
    described = cursor.execute(
        """
        select schema_name, table_name, any_value(tables.comment),
            map_from_entries(list((column_name, columns.comment) order by column_index))
        from duckdb_tables() as tables
        join duckdb_columns() as columns using (database_name, schema_name, table_name)
        where database_name = ? group by all
        """,
        [database],
    ).fetchall()
    return {Relation.of(schema, name): Documentation(*rest) for schema, name, *rest in described}
