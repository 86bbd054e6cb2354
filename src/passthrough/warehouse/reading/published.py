"""Reading the published warehouse from outside a build."""

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.sql import literal, scalar
from passthrough.warehouse import _format
from passthrough.warehouse.publishing.swap import DATABASE


def open_published() -> DuckDBPyConnection:
    """A connection whose default database, `published`, is read only."""
    path = warehouse_folder() / DATABASE
    if not path.exists():
        mend = "Run `passthrough build`, or set PASSTHROUGH_WAREHOUSE"
        raise InputError(path, "nothing has been published here", mend)
    try:
        connection = duckdb.connect()
        # Or a table that is missing would be looked for among Python's variables.
        connection.execute("set python_enable_replacements = false")
        connection.execute(f"attach {literal(path)} as published (read_only); use published")
    except duckdb.IOException as error:
        mend = "Close any program that has it open for writing, or build again"
        raise InputError(path, f"cannot be opened ({error})", mend) from None
    try:
        _format.check(connection, "meta.build", path)
    except duckdb.CatalogException:
        mend = "Move it elsewhere, and build again"
        raise InputError(path, "is not a warehouse that Passthrough published", mend) from None
    return connection


def is_sample(warehouse: DuckDBPyConnection) -> bool:
    return bool(scalar(warehouse, "select origin = 'sample' from published.meta.build"))
