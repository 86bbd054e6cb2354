"""The folder of input-output matrices, which tables of the warehouse name in a column `stored`."""

import re
from contextlib import suppress

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.locations import matrices_folder
from passthrough.shocks.accounts import stored_files


def named_in(cursor: DuckDBPyConnection, table: str) -> set[str]:
    """None if there is no such table or column."""
    with suppress(duckdb.CatalogException, duckdb.BinderException):
        rows = cursor.execute(f"select distinct stored from {table}").fetchall()
        return {name for (name,) in rows if name}
    return set()


def are_present(names: set[str]) -> bool:
    return all(path.exists() for name in names for path in stored_files(matrices_folder(), name))


def keep_only(names: set[str]) -> None:
    """A file that we did not write stays."""
    for path in matrices_folder().glob("*"):
        if re.fullmatch(r"[0-9a-f]{24}\.(npy|npz|part)", path.name) and path.stem not in names:
            path.unlink(missing_ok=True)
