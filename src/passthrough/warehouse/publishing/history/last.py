"""The last publication, read from whichever of its two copies can still be read."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from passthrough.sql import identifier, literal
from passthrough.warehouse.swap import DATABASE, PARQUET


class LastPublication:
    """`build` is its row of `meta.build`, which is empty if nothing can be read."""

    def __init__(self, warehouse: Path, database: DuckDBPyConnection) -> None:
        self.warehouse, self.database = warehouse, database
        self.build: dict[str, Any] = next(iter(self.rows("meta", "build")), {})

    def copies(self, schema: str, name: str) -> Iterator[pa.Table]:
        """A table as the Parquet folder has it, and as the database has it."""
        path = self.warehouse / PARQUET / schema / f"{name}.parquet"
        with suppress(duckdb.Error), self.database.cursor() as cursor:
            yield cursor.sql(f"from read_parquet({literal(path)})").to_arrow_table()
        with suppress(duckdb.Error), self.database.cursor() as cursor:
            yield cursor.sql(f"from {identifier('last', schema, name)}").to_arrow_table()

    def table(self, schema: str, name: str) -> pa.Table | None:
        return next(self.copies(schema, name), None)

    def rows(self, schema: str, name: str) -> list[dict[str, Any]]:
        return [] if (table := self.table(schema, name)) is None else table.to_pylist()

    @property
    def published_at(self) -> datetime:
        """Release 0.1 did not record it, so the time of its files stands in."""
        if isinstance(recorded := self.build.get("built_at"), datetime):
            return recorded
        files = self.warehouse / PARQUET / "meta/build.parquet", self.warehouse / DATABASE
        written = min(path.stat().st_mtime for path in files if path.exists())
        return datetime.fromtimestamp(int(written), UTC).replace(tzinfo=None)


@contextmanager
def opened(warehouse: Path) -> Iterator[LastPublication]:
    """A copy of the database can be opened even while a BI tool holds the lock on the file."""
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix=".draft-", dir=warehouse))
        path, database = warehouse / DATABASE, stack.enter_context(duckdb.connect())
        if path.exists() and not _attach(database, path):
            _attach(database, shutil.copyfile(path, Path(folder, DATABASE)))
        yield LastPublication(warehouse, database)


def _attach(connection: DuckDBPyConnection, path: Path) -> bool:
    with suppress(duckdb.Error):
        connection.execute(f"attach {literal(path)} as last (read_only)")
        return True
    return False
