"""The version of a warehouse's layout: reading it, refusing a newer one, upgrading an older.

Format 1 was written by release 0.1, and format 2 by 0.2. Later formats keep their tables and
columns, so the commands read any of them as it is. The exception is the subjects' parts of the
stacked tables, which format 3 no longer publishes: a build takes their rows from the stacks.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough import __version__
from passthrough.errors import InputError
from passthrough.sql import literal, scalar
from passthrough.warehouse.swap import DATABASE, PARQUET

FORMAT_VERSION = 3
_VERSIONS = "select format_version, passthrough_version from {}"


def check(cursor: DuckDBPyConnection, build_table: str, path: Path) -> int:
    """The format that `build_table` records for the file at `path`. A newer one is refused."""
    return _version(cursor.execute(_VERSIONS.format(build_table)).fetchall(), path)


def check_published(warehouse: Path) -> None:
    """Refuse to replace a newer publication. A damaged one may be replaced."""
    for path, rows in read_published(warehouse, "build", _VERSIONS).items():
        _version(rows, path)


def read_published(warehouse: Path, table: str, query: str) -> dict[Path, list[Any]]:
    """The rows of a query on a table of `meta`, from each published copy that can be read.

    A BI tool can hold the lock on the database, so the Parquet copy is read too.
    """
    database, copy = warehouse / DATABASE, warehouse / PARQUET / "meta" / f"{table}.parquet"
    found = {}
    with duckdb.connect() as connection:
        with suppress(duckdb.Error):
            connection.execute(f"attach {literal(database)} as published (read_only)")
            found[database] = connection.execute(query.format(f"published.meta.{table}")).fetchall()
        with suppress(duckdb.Error):
            source = f"read_parquet({literal(copy)})"
            found[warehouse / PARQUET] = connection.execute(query.format(source)).fetchall()
    return found


def _version(rows: list[Any], path: Path) -> int:
    version, writer = next(iter(rows), (FORMAT_VERSION, None))
    if version > FORMAT_VERSION:
        cause = (
            f"was written by a newer Passthrough ({writer}, format {version}), and this one "
            f"({__version__}) reads formats up to {FORMAT_VERSION}"
        )
        mend = "Upgrade Passthrough, or set PASSTHROUGH_WAREHOUSE to another folder"
        raise InputError(path, cause, mend)
    return int(version)


def has_been_built(cursor: DuckDBPyConnection) -> bool:
    query = """
        select 1 from duckdb_tables()
        where (database_name, schema_name, table_name) = (current_database(), 'meta', 'build')
    """
    return bool(scalar(cursor, query))


def upgrade(cursor: DuckDBPyConnection) -> None:
    """Have the models of an older `build.duckdb` built again as they are selected.

    Its tables stay until then, and what is published stays until a build passes.
    """
    cursor.execute("drop table if exists cache.entries; drop table if exists cache.lineage")
