"""A Spark session that can read what DuckDB's catalogue names."""

import atexit
import functools
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from duckdb import DuckDBPyConnection
from py4j.protocol import Py4JError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession

from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.landing.direct import PATTERN
from passthrough.locations import spark_folder
from passthrough.sql import columns_of, has_workers, literal, view_sql
from passthrough.warehouse.building.spark.translation import Source, translate

_LOCK = threading.RLock()


def connect() -> "Cluster":
    with _LOCK:
        return _connect()


@functools.cache
def _connect() -> "Cluster":
    master = os.environ.get("PASSTHROUGH_SPARK_MASTER") or "local[*]"
    settings = {
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.ansi.enabled": "true",  # An overflow is an error, and never a null.
        "spark.log.level": "ERROR",
        "spark.sql.legacy.parquet.nanosAsLong": "true",  # pandas writes dates so.
        "spark.sql.catalogImplementation": "in-memory",
    }
    if master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        settings["spark.ui.enabled"] = "false"
    if PATTERN.search(str(folder := spark_folder())):
        cause = "has a character that Spark would take for a pattern"
        raise InputError(folder, cause, "Set PASSTHROUGH_SPARK_FOLDER to a plainer path")
    with _plain_errors(f"Spark did not start at {master}"):
        builder = SparkSession.builder.appName("passthrough").master(master)
        session = builder.config(map=dict(settings)).getOrCreate()
    atexit.register(session.stop)
    atexit.register(shutil.rmtree, folder / "handed", ignore_errors=True)
    return Cluster(session, folder)


@contextmanager
def _plain_errors(what: str) -> Iterator[None]:
    try:
        yield
    except (PySparkException, Py4JError) as error:
        cause = " ".join(str(error).splitlines()[:2])[:600]
        raise PassthroughError(f"{what}: {cause}") from None


class Cluster:
    """Spark and DuckDB exchange Parquet in `folder`, which every node must see at that path."""

    def __init__(self, session: SparkSession, folder: Path) -> None:
        self.session = session
        self.folder = folder
        self.views: dict[Source, str] = {}

    def write(self, cursor: DuckDBPyConnection, name: str, sql: str) -> Path:
        target = self.folder / "results" / name
        with _plain_errors(f"{name} failed on Spark"):
            self._frame(cursor, name, sql).write.parquet(f"file:{target}", mode="overwrite")
        return target

    def rows(self, cursor: DuckDBPyConnection, sql: str) -> list[tuple[object, ...]]:
        """Nothing, if Spark cannot read the files: the plain reader then says why, or can."""
        try:
            return [tuple(row) for row in self._frame(cursor, "a feed", sql).collect()]
        except (PySparkException, Py4JError):
            return []

    def _frame(self, cursor: DuckDBPyConnection, name: str, sql: str) -> DataFrame:
        def provide(source: Source) -> tuple[str, list[str]]:
            with _LOCK:
                if source not in self.views:
                    frame = self._read(cursor, source)
                    self.views[source] = f"source_{len(self.views)}"
                    frame.createOrReplaceTempView(self.views[source])
            return self.views[source], self.session.table(self.views[source]).columns

        return self.session.sql(translate(name, sql, provide))

    def _read(self, cursor: DuckDBPyConnection, source: Source) -> DataFrame:
        """Files are read in place, and views of workers translated. The rest is handed over."""
        if isinstance(source, Path):
            files = source.parent if source.name == "*.parquet" else source
            frame = self.session.read.parquet(f"file:{files}")
            return frame.selectExpr("*", "_metadata.row_index as file_row_number")
        if has_workers(cursor, source) and (sql := view_sql(cursor, source)):
            return self._frame(cursor, source, sql).toDF(*columns_of(cursor, source))
        file = self.folder / "handed" / f"{source}.parquet"
        file.parent.mkdir(parents=True, exist_ok=True)
        cursor.execute(f"copy (from {source}) to {literal(file)} (format parquet)")
        return self.session.read.parquet(f"file:{file}")
