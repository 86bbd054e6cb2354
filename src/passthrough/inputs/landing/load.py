"""Read a feed's files into one relation, and record them in `meta.inputs`."""

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.landing.direct import read_directly
from passthrough.inputs.landing.overlap import merge_files
from passthrough.inputs.landing.revisions import refuse_revisions
from passthrough.inputs.readers.files import DataFile
from passthrough.locations import Locations, matrices_folder
from passthrough.sql import insert_rows


def land(model_name: str, session: DuckDBPyConnection) -> DuckDBPyRelation:
    """The rows of the feed that a model `raw_<feed>` is named after; none if it has no files."""
    feed = FEEDS[feed_name(model_name)]
    locations = Locations.from_environment()
    files = feed.find(locations.data, locations.origin)
    feed, table = feed.with_extras(files), f"landing_{feed.name}"
    direct = read_directly(feed, files, lambda sql: session.execute(sql).fetchall())
    if feed.gather:
        listed, counts = feed.gather(files, matrices_folder())
        rows = session.from_arrow(listed)
    elif direct:
        rows, counts = session.sql(direct.sql), direct.row_counts
    else:
        session.register("chunk", feed.schema.empty_table())
        session.execute(f"create or replace temp table {table} as select *, '' as path from chunk")
        counts = [_append(session, table, feed, file) for file in files]
        session.unregister("chunk")
        rows = merge_files(session, table, feed, len(files))
    if feed.jobs and len(files) > 1:
        refuse_revisions(session, direct.sql if direct else f"from {table}", feed.jobs)
    # Last, so that files which were refused leave the record of the table that still stands.
    record_inputs(session, feed, files, counts)
    return rows


def record_inputs(
    session: DuckDBPyConnection, feed: Feed, files: list[DataFile], row_counts: list[int]
) -> None:
    origin = Locations.from_environment().origin
    records = [
        (feed.name, file.name, file.sha256(), count, origin)
        for file, count in zip(files, row_counts, strict=True)
    ]
    session.execute("delete from meta.inputs where feed = ?", [feed.name])
    insert_rows(session, "meta.inputs", records)


def _append(session: DuckDBPyConnection, table: str, feed: Feed, file: DataFile) -> int:
    rows = 0
    for chunk in feed.read(file):
        session.register("chunk", chunk)
        session.execute(f"insert into {table} select *, ? from chunk", [file.name])
        rows += len(chunk)
    return rows
