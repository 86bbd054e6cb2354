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
    # These writes share the model's transaction, so they stand or fall with its table.
    session.execute("delete from meta.inputs where feed = ?", [feed.name])
    files = feed.find(locations.data, locations.origin)
    for file in files:
        checksum = file.sha256()
        rows = _append(session, table, feed, file)
        session.execute(
            "insert into meta.inputs values (?, ?, ?, ?, ?)",
            [feed.name, file.name, checksum, rows, locations.origin],
        )
    session.unregister("chunk")
    return merge_files(session, table, feed, len(files))


def _append(session: DuckDBPyConnection, table: str, feed: Feed, file: DataFile) -> int:
    rows = 0
    for chunk in feed.read(file):
        session.register("chunk", chunk)
        session.execute(f"insert into {table} select *, ? from chunk", [file.name])
        rows += len(chunk)
    return rows
