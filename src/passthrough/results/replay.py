"""Run a build's own SQL again, in memory, on new input and the published marts."""

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.sql import identifier, scalar
from passthrough.warehouse.model_sql import BUILD, Models


class Replay(Models):
    """In a database named as dbt's is, where the published marts stand for the other models."""

    def __init__(self, published: DuckDBPyConnection) -> None:
        super().__init__(published, "published", into=BUILD)
        published.execute(f"use {BUILD}")

    def standing(self, model: str) -> str:
        name = identifier(*model.split("."))
        mart = model.removeprefix("marts.")
        if not scalar(
            self.connection, "select 1 from published.meta.coverage where mart = ?", mart
        ):
            raise PassthroughError(f"{model} has not been published. Run `passthrough build`.")
        self.connection.execute(f"create view {name} as from published.{name}")
        self.made[model] = name
        return name
