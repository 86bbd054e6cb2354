"""Which models go to Spark, and what DuckDB makes of their results."""

from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.landing.direct import read_directly
from passthrough.inputs.landing.load import record_inputs
from passthrough.locations import Locations
from passthrough.sql import WORKER_IDS, columns_of, has_workers, identifier, literal

if TYPE_CHECKING:
    from passthrough.warehouse.building.spark.cluster import Cluster


def to_spark(
    cursor: DuckDBPyConnection, name: str, code: str, language: str, parents: list[str]
) -> dict[str, str] | None:
    """The `sql` of the result and its `type`, or None for a model that stays in DuckDB.

    Rows of workers stay in Parquet, behind a view. All else comes back as a table.
    """
    if language == "python":
        feed = FEEDS.get(feed_name(name))
        return _in_place(cursor, feed) if feed and WORKER_IDS & {*feed.schema.names} else None
    if not any(has_workers(cursor, parent) for parent in parents):
        return None
    types = columns_of(cursor, f"({code}\n)")
    files = literal(_cluster().write(cursor, name, code) / "*.parquet")
    typed = ", ".join(f"{identifier(x)}::{kind} as {identifier(x)}" for x, kind in types.items())
    return {
        "sql": f"select {typed} from read_parquet({files}, hive_partitioning = false)",
        "type": "table" if WORKER_IDS.isdisjoint(types) else "view",
    }


def _in_place(cursor: DuckDBPyConnection, feed: Feed) -> dict[str, str] | None:
    """A view of the user's own files, if they need no mending."""
    locations = Locations.from_environment()
    files = feed.find(locations.data, locations.origin)
    cluster = _cluster()
    direct = read_directly(feed._with_extras(files), files, lambda sql: cluster.rows(cursor, sql))
    if direct is None:
        return None
    record_inputs(cursor, feed, files, direct.row_counts)
    return {"sql": direct.sql, "type": "view"}


def _cluster() -> "Cluster":
    try:
        from passthrough.warehouse.building.spark.cluster import connect
    except ImportError:
        mend = "Install Passthrough with its extra `spark`"
        raise PassthroughError(f"The Spark engine needs pyspark. {mend}.") from None
    return connect()
