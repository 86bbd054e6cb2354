"""Parquet files of workers that need no mending: a view reads them where they lie."""

from duckdb import DuckDBPyConnection

from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.landing.direct import Engine, read_directly
from passthrough.inputs.landing.load import record_inputs
from passthrough.inputs.landing.revisions import refuse_revisions
from passthrough.inputs.readers.files import DataFile
from passthrough.locations import Locations
from passthrough.sql import WORKER_IDS
from passthrough.warehouse.building.threads import LARGE_BYTES


def feed_of_workers(model: str) -> Feed | None:
    feed = FEEDS.get(feed_name(model))
    return feed if feed and WORKER_IDS & {*feed.schema.names} else None


def view(cursor: DuckDBPyConnection, feed: Feed, run: Engine) -> dict[str, str] | None:
    """Its `sql` and `type`, or None if the files must be landed. `run` checks their rows."""
    files = _files(feed)
    if (direct := read_directly(feed.with_extras(files), files, run)) is None:
        return None
    if feed.jobs and len(files) > 1:
        refuse_revisions(cursor, direct.sql, feed.jobs)
    record_inputs(cursor, feed, files, direct.row_counts)
    return {"sql": direct.sql, "type": "view"}


def view_if_large(cursor: DuckDBPyConnection, name: str) -> dict[str, str] | None:
    """Small files are copied, so that their tables outlast them."""
    feed = FEEDS[feed_name(name)] if name == "raw_tax_business_returns" else feed_of_workers(name)
    if not feed or sum(file.version()[0] for file in _files(feed)) <= LARGE_BYTES:
        return None
    return view(cursor, feed, lambda sql: cursor.execute(sql).fetchall())


def _files(feed: Feed) -> list[DataFile]:
    locations = Locations.from_environment()
    return feed.find(locations.data, locations.origin)
