"""The cache behind the `cached` materialization.

A model's table in `build.duckdb` is its own cache entry. The ledger `cache.entries` holds the
key it was built from and a checksum of what was built; while both still match, the table stands.

Inputs are compared by a checksum of their rows. A view with a row for each worker would be too
slow to scan, so we compare its SQL and the checksums of the tables behind it. One of our own
large tables of records is known by its key and its number of rows.
"""

import functools
import re
import shutil
import uuid
from importlib.metadata import requires, version
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

import passthrough
from passthrough._digests import digest
from passthrough._digests import source_digest as source_digest
from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import _headings
from passthrough.inputs.readers.text import code_page
from passthrough.locations import Locations, spark_folder, uses_spark
from passthrough.sql import (
    WORKER_IDS,
    columns_of,
    has_workers,
    identifier,
    parquet_paths,
    scalar,
    view_sql,
)
from passthrough.warehouse.building._imports import imported_code

LEDGER = """
    create schema if not exists cache;
    create table if not exists cache.entries (relation varchar, key varchar, checksum varchar);
"""
_LARGE_ROWS = 1_000_000
# Columns that mark our own tables of workers and firms, and with those the views of their forms.
_NUMBERS = {"worker_key", "worker_number", "firm_number", "may_coarsen"}
_RECORDS = _NUMBERS | WORKER_IDS | {"ein", "lines"}
# Each relation is summed once in a build, after the model that makes it has run.
_checksums: dict[str, str] = {}
# A query that opens a file itself has an input that the key cannot see, so it is always run.
_READS_FILES = re.compile(
    r"\b(read_\w+|\w+_scan|glob)\s*\(\s*['\[]|\b(from|join)\s+'[^']*\.\w+'", re.I
)
# DuckDB's hash tells the values of these types apart. Of others it confuses some, such as an
# empty list and null, or 0 and -1 as HUGEINT, so those are hashed as text.
_HASHED_AS_IS = re.compile(r"BOOLEAN|U?(TINYINT|SMALLINT|INTEGER|BIGINT)|FLOAT|DOUBLE|DATE|VARCHAR")


def open_ledger(cursor: DuckDBPyConnection) -> None:
    cursor.execute(LEDGER)
    _checksums.clear()


def look_up(
    cursor: DuckDBPyConnection,
    relation: str,
    exists: bool,
    code: str,
    language: str,
    parents: list[str],
    name: str,
    config: object = None,
) -> dict[str, object]:
    """A model's key, and whether its table was built from it. Settings are part of `code`.

    `parents` has what the model reads, and what the views among those read. `config` is what
    else shapes the table, such as its hooks, contract and descriptions.
    """
    ingredients: list[object] = [code, config, duckdb.__version__]
    ingredients += [_checksum_once_per_build(cursor, parent) for parent in sorted(set(parents))]
    if language == "python":
        imported = imported_code(code)
        ingredients += [library_digest(), imported]
        is_traceable = imported is not None
    else:
        is_traceable = not _READS_FILES.search(code)
    if not is_traceable:
        # A large table is known by its key, so the key must change whenever the table may have.
        ingredients.append(uuid.uuid4().hex)
    is_recorded = True
    if feed := FEEDS.get(feed_name(name)) if name.startswith("raw_") else None:
        locations = Locations.from_environment()
        files = feed.find(locations.data, locations.origin)
        inputs = [(file.name, file.sha256()) for file in files]
        ingredients += [locations.origin, inputs, code_page(), _headings.read(locations.data)]
        recorded = cursor.execute(
            "select path, sha256 from meta.inputs where feed = ?", [feed.name]
        )
        is_recorded = set(recorded.fetchall()) == set(inputs)
    if uses_spark() and (
        WORKER_IDS & {*feed.schema.names} if feed else any(has_workers(cursor, x) for x in parents)
    ):
        ingredients += ["spark", library_digest()]
    key = digest(ingredients)
    stored = scalar(
        cursor, "select checksum from cache.entries where relation = ? and key = ?", relation, key
    )
    is_current = (
        exists
        and is_recorded
        and stored is not None
        and (not (feed or uses_spark()) or _has_its_files(cursor, relation))
        and stored == _checksum_once_per_build(cursor, relation)
    )
    return {"key": key, "is_current": is_current}


def record(cursor: DuckDBPyConnection, relation: str, key: str, name: str, is_view: bool) -> None:
    if not is_view:
        shutil.rmtree(spark_folder() / "results" / name, ignore_errors=True)
    cursor.execute("delete from cache.entries where relation = ?", [relation])
    cursor.execute("insert into cache.entries values (?, ?, null)", [relation, key])
    _checksums.pop(relation, None)
    built = _checksum_once_per_build(cursor, relation)
    cursor.execute("update cache.entries set checksum = ? where relation = ?", [built, relation])


def _has_its_files(cursor: DuckDBPyConnection, relation: str) -> bool:
    """A view of files that have been moved cannot even be described."""
    paths = parquet_paths(view_sql(cursor, relation) or "")
    return all(any(path.parent.glob(path.name)) for path in paths)


def _checksum_once_per_build(cursor: DuckDBPyConnection, relation: str) -> str:
    if relation not in _checksums:
        columns = columns_of(cursor, relation)
        identity = None if _RECORDS.isdisjoint(columns) else _identity(cursor, relation)
        _checksums[relation] = identity or _checksum(cursor, relation, columns)
    return _checksums[relation]


def _identity(cursor: DuckDBPyConnection, relation: str) -> str | None:
    """What stands in for the checksum of records that are too many to read."""
    key = scalar(cursor, "select key from cache.entries where relation = ?", relation)
    if (sql := view_sql(cursor, relation)) is None:
        rows = scalar(cursor, f"select count(*) from {relation}") if key else 0
        is_large = rows > _LARGE_ROWS and not _NUMBERS.isdisjoint(columns_of(cursor, relation))
        return digest([key, rows]) if is_large else None
    if _READS_FILES.search(sql) and not parquet_paths(sql):
        return None
    files = sorted(file for path in parquet_paths(sql) for file in path.parent.glob(path.name))
    return digest([sql, key, [(x.name, DataFile(x, x.name).version()) for x in files]])


def checksum(cursor: DuckDBPyConnection, relation: str) -> str:
    """A digest of a relation's columns and rows that does not depend on the order of the rows."""
    return _checksum(cursor, relation, columns_of(cursor, relation))


def _checksum(cursor: DuckDBPyConnection, relation: str, types: dict[str, str]) -> str:
    columns = list(types.items())
    values = ", ".join(
        identifier(name) + ("" if _HASHED_AS_IS.fullmatch(kind) else "::varchar")
        for name, kind in columns
    )
    rows = cursor.execute(f"select count(*), sum(hash(hash({values}))) from {relation}").fetchall()
    return digest([columns, rows])


@functools.cache
def library_digest() -> str:
    """A digest of this package's source, and of the versions of the packages it requires."""
    required = [line for line in requires(passthrough.DISTRIBUTION) or [] if ";" not in line]
    versions = [version(re.split(r"[^\w.-]", line)[0]) for line in required]
    return digest([source_digest(Path(passthrough.__file__).parent), versions])
