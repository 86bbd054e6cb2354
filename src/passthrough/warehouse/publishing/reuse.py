"""Which marts of the last publication are unchanged, and need not be written again.

`cache.published` records what each was written from, and the size and time of its Parquet file.
The row with no name has those of the database file.
"""

import os
from pathlib import Path

from duckdb import DuckDBPyConnection

from passthrough.digests import file_version
from passthrough.sql import insert_rows
from passthrough.warehouse.swap import DATABASE, PARQUET

_LEDGER = "create table if not exists cache.published (name varchar, key varchar, file varchar)"


def last_publication(cursor: DuckDBPyConnection, warehouse: Path) -> tuple[set[str], bool]:
    """Its marts, and whether nobody has written to its database since."""
    rows = cursor.execute(f"{_LEDGER}; from cache.published").fetchall()
    is_untouched = ("", "", file_version(warehouse / DATABASE)) in rows
    has_log = (warehouse / f"{DATABASE}.wal").exists()
    return {name for name, _, _ in rows if name}, is_untouched and not has_log


class Reuse:
    """`keys` identifies the contents of each mart that this run built."""

    def __init__(self, cursor: DuckDBPyConnection, warehouse: Path, keys: dict[str, str]) -> None:
        self.cursor, self.warehouse = cursor, warehouse
        rows = cursor.execute(f"{_LEDGER}; from cache.published").fetchall()
        if ("", "", file_version(warehouse / DATABASE)) not in rows:
            rows = []
        self.before = {name for name, _, _ in rows if name}
        self.keys = {name: key for name, key, _ in rows if name} | keys
        self.unchanged = {
            name
            for name, key, file in rows
            if name and (key, file) == (self.keys[name], file_version(self._parquet(name)))
        }

    def link(self, name: str, path: Path) -> bool:
        """Give an unchanged mart's Parquet file a second name, where the file system can."""
        try:
            if name in self.unchanged:
                os.link(self._parquet(name), path)
        except OSError:
            return False
        return name in self.unchanged

    def record(self, published: list[str]) -> None:
        """Once the new version is in place. A build that dies before leaves other file times."""
        rows = [(x, self.keys.get(x, ""), file_version(self._parquet(x))) for x in published]
        rows.append(("", "", file_version(self.warehouse / DATABASE)))
        self.cursor.execute("delete from cache.published")
        insert_rows(self.cursor, "cache.published", rows)

    def _parquet(self, name: str) -> Path:
        return self.warehouse / PARQUET / "marts" / f"{name}.parquet"
