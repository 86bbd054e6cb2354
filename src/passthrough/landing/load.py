"""Read a feed's files into one relation, and record them in `meta.inputs`."""

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.feeds import FEEDS, feed_name
from passthrough.feeds.feed import Feed
from passthrough.landing.overlap import merge_files
from passthrough.readers.files import DataFile
from passthrough.warehouse.locations import Locations


def land(model_name: str, session: DuckDBPyConnection) -> DuckDBPyRelation:
    """The rows of the feed that a model `raw_<feed>` is named after; none if it has no files."""
    feed = FEEDS[feed_name(model_name)]
    locations = Locations.from_environment()
    table = f"landing_{feed.name}"
    session.register("chunk", feed.schema.empty_table())
    session.execute(f"create or replace temp table {table} as select *, '' as path from chunk")
    inputs = [
        (feed.name, file.name, file.sha256(), _append(session, table, feed, file), locations.origin)
        for file in feed.find(locations.data, locations.origin)
    ]
    session.unregister("chunk")
    rows = merge_files(session, table, feed, len(inputs))
    # Last, so that files which were refused leave the record of the table that still stands.
    session.execute("delete from meta.inputs where feed = ?", [feed.name])
    for record in inputs:
        session.execute("insert into meta.inputs values (?, ?, ?, ?, ?)", record)
    return rows


def _append(session: DuckDBPyConnection, table: str, feed: Feed, file: DataFile) -> int:
    rows = 0
    for chunk in feed.read(file):
        session.register("chunk", chunk)
        session.execute(f"insert into {table} select *, ? from chunk", [file.name])
        rows += len(chunk)
    return rows
