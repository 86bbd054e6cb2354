"""What the names in a query stand for, in the database of a build."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

from duckdb import DuckDBPyConnection

from passthrough.sql import identifier, scalar


class Relation(NamedTuple):
    """A table or view of the build's own database. Names are in lower case."""

    schema: str
    name: str

    @classmethod
    def of(cls, schema: str, name: str) -> Self:
        return cls(schema.lower(), name.lower())

    def __str__(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def sql(self) -> str:
        return identifier(*self)


@dataclass
class Function:
    """The functions of one name. `bodies` are those of its macros, as queries."""

    kinds: set[str] = field(default_factory=set)
    bodies: set[str] = field(default_factory=set)
    is_consistent: bool = False


class Catalog:
    """For one build. It is shared among threads, so each call brings its own cursor."""

    def __init__(self, cursor: DuckDBPyConnection) -> None:
        self.database: str = scalar(cursor, "select current_database()")
        self.functions: dict[str, Function] = {}
        listed = cursor.execute("""
            select distinct lower(function_name), function_type, macro_definition, stability
            from duckdb_functions()
        """)
        for name, kind, body, stability in listed.fetchall():
            function = self.functions.setdefault(name, Function())
            function.kinds.add(kind)
            function.is_consistent |= kind != "table" and stability in (None, "CONSISTENT")
            if body:
                function.bodies.add(body if kind == "table_macro" else f"select {body}")
        # Of each relation that is known to exist, the query of a view or None for a table.
        self._queries: dict[Relation, str | None] = {}

    def learn_all(self, cursor: DuckDBPyConnection) -> Self:
        """In one query, for when no model is running."""
        self._queries = self._list(cursor, "true")
        return self

    def learn_table(self, relation: Relation) -> None:
        self._queries[relation] = None

    def forget(self, relation: Relation) -> None:
        self._queries.pop(relation, None)

    def find(self, cursor: DuckDBPyConnection, parts: list[str]) -> Relation | None:
        """None for a name that is not of this database: a file's, or another database's."""
        *place, name = (part.lower() for part in parts)
        if place[:1] == [self.database.lower()]:
            place = place[1:]
        if len(place) > 1:
            return None
        relation = Relation(place[0] if place else "main", name)
        if relation not in self._queries:
            self._queries |= self._list(cursor, "(schema_name, name) = (?, ?)", *relation)
        return relation if relation in self._queries else None

    def view(self, cursor: DuckDBPyConnection, relation: Relation) -> str | None:
        """The query of a view. None for a table."""
        return self._queries[relation] if self.find(cursor, [*relation]) else None

    def _list(
        self, cursor: DuckDBPyConnection, condition: str, *parameters: str
    ) -> dict[Relation, str | None]:
        listed = cursor.execute(
            rf"""
            select schema_name, name, regexp_replace(sql, '^(?:[^"]|"[^"]*")*? AS ', '') from (
                select lower(schema_name) as schema_name, lower(table_name) as name, null as sql
                from duckdb_tables() where database_name = current_database()
                union all
                select lower(schema_name), lower(view_name), sql
                from duckdb_views() where database_name = current_database() and not internal
            )
            where {condition}
            """,
            parameters,
        )
        return {Relation(schema, name): sql for schema, name, sql in listed.fetchall()}
