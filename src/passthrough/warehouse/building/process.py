"""What a process does before it builds, whether it is dbt's or a replay."""

import sys
from pathlib import Path

import scipy.linalg  # noqa: F401 (loads the BLAS that `threadpool_limits` must find)
from duckdb import DuckDBPyConnection
from filelock import FileLock, Timeout
from threadpoolctl import threadpool_limits

from passthrough.errors import PassthroughError
from passthrough.warehouse import memory, outcome
from passthrough.warehouse.building import limits, threads


def hold(warehouse: Path) -> FileLock:
    """The lock lasts until it is released, or the process ends."""
    lock = FileLock(warehouse / outcome.LOCK, timeout=0.5, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise PassthroughError(
            f"{warehouse}: another build is using this warehouse. Wait for it."
        ) from None
    return lock


def set_up() -> None:
    # A study's Python models can import the modules in its root folder.
    sys.path.append(str(Path.cwd()))
    # Models already run side by side, and numpy's and scipy's idle BLAS threads spin.
    threadpool_limits(1, user_api="blas")
    # An estimator gives up the GIL at each compiled call, and would wait 5 ms to have it back.
    sys.setswitchinterval(0.0003)
    limits.collect_less()


def configure(connection: DuckDBPyConnection) -> None:
    limits.apply(connection)
    record_bytes = threads.record_bytes()
    threads.choose(connection, record_bytes)
    memory.share_out(connection, record_bytes)
