"""How DuckDB and the estimators share the memory of a build.

The budget is PASSTHROUGH_MEMORY, or else the share of the machine that DuckDB takes by default.
Where the records are large beside it, DuckDB makes room for an estimator while that runs.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from passthrough.errors import PassthroughError
from passthrough.sql import scalar

# With no limit, a model peaks at about ten times the size of the records, and two run at once.
_AMPLE = 20
# What dbt, the compiled loops and a part of the rows take, whatever the size of the records.
_OWN_BYTES = 1_500_000_000
# DuckDB's shares of the rest. It also takes some memory that it does not count.
_FOR_QUERIES, _BESIDE_ESTIMATORS = 0.8, 0.125
# Zero while memory is ample.
_shared = 0.0


def share_out(connection: DuckDBPyConnection, record_bytes: int) -> None:
    global _shared
    whole = scalar(connection, "select parse_formatted_bytes(current_setting('memory_limit'))")
    _shared = max(whole - _OWN_BYTES, whole / 2) if _AMPLE * record_bytes > whole else 0
    if is_short():
        _give(connection, _FOR_QUERIES)
        connection.execute("set allocator_background_threads = true")


def is_short() -> bool:
    return _shared > 0


@contextmanager
def for_estimator(connection: DuckDBPyConnection, is_large: bool = True) -> Iterator[None]:
    if not (is_large and is_short()):
        yield
        return
    _give(connection, _BESIDE_ESTIMATORS)
    try:
        yield
    finally:
        pa.default_memory_pool().release_unused()
        _give(connection, _FOR_QUERIES)


def fetch(relation: DuckDBPyRelation) -> pd.DataFrame:
    """A large table. Where memory is short, no second copy of it is left in the process.

    Each batch moves to Arrow's pool, which gives freed memory back when asked. C's heap would not.
    """
    if not is_short():
        return relation.to_arrow_table().to_pandas(self_destruct=True, split_blocks=True)
    pool, batches = pa.default_memory_pool(), relation.to_arrow_reader()
    pool.release_unused()
    table = pa.Table.from_batches((pa.concat_batches([x]) for x in batches), batches.schema)
    frame = table.to_pandas(self_destruct=True, split_blocks=True)
    pool.release_unused()
    return frame


def require(size: int) -> None:
    """Of an estimator, before it starts."""
    if 0 < _shared < (needed := size / (1 - _BESIDE_ESTIMATORS)):
        raise PassthroughError(
            "The estimators need more memory. Set PASSTHROUGH_MEMORY to at least "
            f"{(needed + _OWN_BYTES) / 1e9 + 0.1:.1f}GB, or shorten the periods."
        )


def _give(connection: DuckDBPyConnection, share: float) -> None:
    connection.execute(f"set memory_limit = '{int(share * _shared)}B'")
