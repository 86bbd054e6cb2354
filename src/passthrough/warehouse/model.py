"""The types in the signature of a dbt Python model."""

from typing import Any, Protocol

from duckdb import DuckDBPyConnection as Session
from duckdb import DuckDBPyRelation as Relation

__all__ = ["Dbt", "Relation", "Session"]


class Dbt(Protocol):
    this: Any
    config: Any

    def ref(self, name: str) -> Relation: ...
