"""Which models go to Spark, and what DuckDB makes of their results."""

from functools import partial
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.sql import WORKER_IDS, columns_of, has_workers, identifier, literal
from passthrough.warehouse.building import in_place

if TYPE_CHECKING:
    from passthrough.warehouse.building.spark.cluster import Cluster


def to_spark(
    cursor: DuckDBPyConnection, name: str, code: str, language: str, parents: list[str]
) -> dict[str, str] | None:
    """The `sql` of the result and its `type`, or None for a model that stays in DuckDB.

    Rows of workers stay in Parquet, behind a view. All else comes back as a table.
    """
    if language == "python":
        feed = in_place.feed_of_workers(name)
        return in_place.view(cursor, feed, partial(_cluster().rows, cursor)) if feed else None
    if not any(has_workers(cursor, parent) for parent in parents):
        return None
    types = columns_of(cursor, f"({code}\n)")
    files = literal(_cluster().write(cursor, name, code) / "*.parquet")
    typed = ", ".join(f"{identifier(x)}::{kind} as {identifier(x)}" for x, kind in types.items())
    return {
        "sql": f"select {typed} from read_parquet({files}, hive_partitioning = false)",
        "type": "table" if WORKER_IDS.isdisjoint(types) else "view",
    }


def _cluster() -> "Cluster":
    try:
        from passthrough.warehouse.building.spark.cluster import connect
    except ImportError:
        mend = "Install Passthrough with its extra `spark`"
        raise PassthroughError(f"The Spark engine needs pyspark. {mend}.") from None
    return connect()
