"""Reading the published warehouse from outside a build."""

import os
import tempfile
import uuid
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.sql import literal, scalar
from passthrough.subjects import IS_ELSEWHERE, SUBJECTS
from passthrough.warehouse import formats
from passthrough.warehouse.building import limits
from passthrough.warehouse.swap import DATABASE

NO_DECILES = (
    "The warehouse has no spending and income by decile. "
    "Run `passthrough fetch households`, and build again."
)


def open_published() -> DuckDBPyConnection:
    """A connection whose default database, `published`, is read only."""
    path = warehouse_folder() / DATABASE
    if not path.exists():
        mend = "Run `passthrough build`, or set PASSTHROUGH_WAREHOUSE"
        raise InputError(path, "nothing has been published here", mend)
    connection = _connect()
    try:
        connection.execute(f"attach {literal(path)} as published (read_only); use published")
    except duckdb.IOException as error:
        mend = "Close any program that has it open for writing, or build again"
        raise InputError(path, f"cannot be opened ({error})", mend) from None
    try:
        formats.check(connection, "meta.build", path)
    except duckdb.CatalogException:
        mend = "Move it elsewhere, and build again"
        raise InputError(path, "is not a warehouse that Passthrough published", mend) from None
    return connection


def is_sample(warehouse: DuckDBPyConnection) -> bool:
    return bool(scalar(warehouse, "select origin = 'sample' from published.meta.build"))


def is_of_the_us(warehouse: DuckDBPyConnection) -> bool:
    """False for a study that has another economy's tables, and none of BEA's or Census's files."""
    return not scalar(warehouse, IS_ELSEWHERE.format("published.meta.inputs"))


def subjects_in_use(warehouse: DuckDBPyConnection) -> set[str]:
    """Outside the US, only those of the papers' subjects that the study has files for."""
    listed = "select distinct subject from published.meta.coverage"
    if is_of_the_us(warehouse):
        return {*SUBJECTS, *(name for (name,) in warehouse.execute(listed).fetchall())}
    from passthrough.inputs.feeds import FEEDS  # Slow to import, which other studies are spared.

    landed = warehouse.execute("select distinct feed from published.meta.inputs").fetchall()
    feeds = [FEEDS[name] for (name,) in landed if name in FEEDS]
    return {x for feed in feeds for x in (*feed.needed_by, feed.confidential_in) if x}


def _connect() -> DuckDBPyConnection:
    """Within the memory that a build may use, and as repeatable."""
    connection = duckdb.connect()
    limits.apply(connection)
    # Threads add numbers in the order that they finish, which changes a sum's last digit.
    connection.execute("set threads = 1")
    # Two commands at once must not share a folder. DuckDB makes it if it spills, and removes it.
    spill = Path(os.environ.get("PASSTHROUGH_SPILL") or tempfile.gettempdir())
    spill = spill / f"passthrough-{uuid.uuid4().hex}" if spill.is_dir() else spill
    connection.execute(f"set temp_directory = {literal(spill)}")
    # Or a table that is missing would be looked for among Python's variables.
    connection.execute("set python_enable_replacements = false")
    return connection
