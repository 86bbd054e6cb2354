"""Making the models of `meta.model_sql` again, in memory, with other input standing in for some."""

from duckdb import DuckDBPyConnection

from passthrough.sql import identifier

# The database that the SQL names.
BUILD = "build"


class Models:
    """Each is made when it is first asked for, in a new database `into`.

    `source` is the database that has `meta.model_sql`.
    """

    def __init__(self, connection: DuckDBPyConnection, source: str, into: str) -> None:
        self.connection, self.into = connection, into
        rows = connection.execute(f"select model, parents, sql from {source}.meta.model_sql")
        self.steps = {model: (parents, sql) for model, parents, sql in rows.fetchall()}
        self.made: dict[str, str] = {}
        connection.execute(f"attach ':memory:' as {into}")
        connection.execute(f"create schema {into}.marts; create schema {into}.intermediate")

    def supply(self, model: str, query: str) -> None:
        """Stand `query` in for a model."""
        name = identifier(self.into, *model.split("."))
        self.connection.execute(f"create table {name} as {query}")
        self.made[model] = name

    def make(self, model: str) -> str:
        """Make a model and its parents, and return its name for a query."""
        if model in self.steps and model not in self.made:
            parents, sql = self.steps[model]
            for parent in parents:
                sql = sql.replace(identifier(BUILD, *parent.split(".")), self.make(parent))
            self.supply(model, f"({sql}\n)")
        return self.made.get(model) or self.standing(model)

    def standing(self, model: str) -> str:
        """The name of a model that is not made again, but read as the build left it."""
        return identifier(BUILD, *model.split("."))
