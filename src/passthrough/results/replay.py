"""Run a build's own SQL again, in memory, on new input and the published marts."""

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.sql import identifier, scalar


class Replay:
    """Makes the models of `meta.model_sql` on demand, in a database named as dbt's is."""

    def __init__(self, published: DuckDBPyConnection) -> None:
        self.connection = published
        rows = published.execute("select model, parents, sql from meta.model_sql").fetchall()
        self.steps = {model: (parents, sql) for model, parents, sql in rows}
        self.made: set[str] = set()
        published.execute("attach ':memory:' as build; use build")
        published.execute("create schema marts; create schema intermediate")

    def supply(self, model: str, query: str) -> None:
        """Stand `query` in for a model."""
        self.connection.execute(f"create table {identifier(*model.split('.'))} as {query}")
        self.made.add(model)

    def make(self, model: str) -> str:
        """Make a model and its parents, and return its name for a query."""
        name = identifier(*model.split("."))
        if model in self.made:
            return name
        if model in self.steps:
            parents, sql = self.steps[model]
            for parent in parents:
                self.make(parent)
            self.supply(model, f"({sql}\n)")
            return name
        mart = model.removeprefix("marts.")
        if not scalar(
            self.connection, "select 1 from published.meta.coverage where mart = ?", mart
        ):
            raise PassthroughError(f"{model} has not been published. Run `passthrough build`.")
        self.connection.execute(f"create view {name} as from published.{name}")
        self.made.add(model)
        return name
