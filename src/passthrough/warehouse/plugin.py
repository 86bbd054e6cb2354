"""The dbt-duckdb plugin named in `profiles.yml`: the one door from dbt's macros into Python."""

import functools
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import scipy.linalg  # noqa: F401 (loads the BLAS that `threadpool_limits` must find)
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.events.contextvars import get_node_info
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection
from filelock import FileLock, Timeout
from threadpoolctl import threadpool_limits

from passthrough.errors import PassthroughError
from passthrough.locations import warehouse_folder
from passthrough.warehouse import outcome, start
from passthrough.warehouse.building import in_place, limits, slices, threads, var_checks
from passthrough.warehouse.building.progress import Progress
from passthrough.warehouse.building.run import Run
from passthrough.warehouse.building.spark import delegate
from passthrough.warehouse.publishing import publish

ACTIONS: dict[str, Callable[..., object]] = {
    "mark_unfinished": lambda _, failures: outcome.mark(warehouse_folder(), failures),
    "mark_finished": lambda _: outcome.clear(warehouse_folder()),
    "var_names": var_checks.names,
    "check_vars": var_checks.check,
    "inspect": start.inspect,
    "prepare": start.prepare,
    "cache_look_up": lambda cursor, **given: Run.current().cache.look_up(cursor, **given),
    "cache_plan_groups": lambda cursor, **given: Run.current().cache.plan_groups(cursor, **given),
    "cache_seal": lambda cursor, **given: Run.current().cache.seal(cursor, **given),
    "finish": lambda cursor, built: Run.current().finish(cursor, built),
    "delegate": delegate.to_spark,
    "view_if_large": in_place.view_if_large,
    "slice": slices.queries,
    "publish": publish.publish,
}


@functools.cache
def _hold(warehouse: Path) -> FileLock:
    """The lock lasts as long as the process, however that ends."""
    lock = FileLock(warehouse / outcome.LOCK, timeout=0.5, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise DbtRuntimeError(
            f"{warehouse}: another build is using this warehouse. Wait for it."
        ) from None
    return lock


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        warehouse_folder().mkdir(parents=True, exist_ok=True)
        _hold(warehouse_folder().resolve())
        self.progress = Progress()
        # A study's Python models can import the modules in its root folder.
        sys.path.append(str(Path.cwd()))
        # dbt already runs models side by side, and numpy's and scipy's idle BLAS threads spin.
        threadpool_limits(1, user_api="blas")
        # An estimator gives up the GIL at each compiled call, and would wait 5 ms to have it back.
        sys.setswitchinterval(0.0003)
        limits.collect_less()
        # dbt-duckdb prints the traceback of a Python model above its message. A user who has
        # a bad file needs the message; `dbt --debug` keeps both.
        if not getattr(get_flags(), "DEBUG", False):
            sys.tracebacklimit = 0

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        """Define the SQL function `passthrough(action, arguments)`, which takes and gives JSON."""
        try:
            limits.apply(conn)
            threads.choose(conn)
        except PassthroughError as error:
            raise DbtRuntimeError(str(error)) from None

        def call(action: str, arguments: str) -> str:
            try:
                with conn.cursor() as cursor:
                    return json.dumps({"result": ACTIONS[action](cursor, **json.loads(arguments))})
            except PassthroughError as error:
                return json.dumps({"error": str(error)})

        conn.create_function("passthrough", call, side_effects=True)

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        """dbt opens a cursor for each model or test."""
        if name := get_node_info().get("node_name"):
            self.progress.watch(cursor, name)
