"""How much of the machine a build may use."""

import gc
import os

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.sql import literal

SETTINGS = {
    "PASSTHROUGH_MEMORY": ("memory_limit", "an amount like 6GB"),
    "PASSTHROUGH_THREADS": ("threads", "a number of threads"),
    "PASSTHROUGH_SPILL": ("temp_directory", "a folder"),
}


def apply(connection: DuckDBPyConnection) -> None:
    for variable, (setting, wanted) in SETTINGS.items():
        if value := os.environ.get(variable):
            try:
                connection.execute(f"set {setting} = {literal(value)}")
            except duckdb.Error:
                raise PassthroughError(f"{variable} is '{value}'. Set it to {wanted}.") from None


def collect_less() -> None:
    """Nearly all that dbt imports and parses lives to the end, so looking for garbage is wasted."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
    gc.enable()
