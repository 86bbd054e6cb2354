"""The dbt-duckdb plugin named in `profiles.yml`: the one door from dbt's macros into Python."""

import functools
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.factory import get_adapter_by_type
from dbt.flags import get_flags
from dbt_common.events.contextvars import get_node_info
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.locations import warehouse_folder
from passthrough.warehouse import memory, outcome, start
from passthrough.warehouse.building import (
    failing_rows,
    in_place,
    process,
    slices,
    var_checks,
)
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
    "cache_look_up": lambda cursor, **given: Run.current().look_up(cursor, **given),
    "cache_plan_groups": lambda cursor, **given: Run.current().cache.plan_groups(cursor, **given),
    "cache_seal": lambda cursor, **given: Run.current().cache.seal(cursor, **given),
    "finish": lambda cursor, built: Run.current().finish(cursor, built),
    "delegate": delegate.to_spark,
    "view_if_large": in_place.view_if_large,
    "slice": slices.queries,
    "failing_rows": failing_rows.worded,
    "record": lambda _, **given: Run.current().record(**given),
    "publish": publish.publish,
}


_hold = functools.cache(process.hold)


@contextmanager
def _as_dbts_error() -> Iterator[None]:
    try:
        yield
    except PassthroughError as error:
        raise DbtRuntimeError(str(error)) from None


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        warehouse_folder().mkdir(parents=True, exist_ok=True)
        with _as_dbts_error():
            _hold(warehouse_folder().resolve())
        self.progress = Progress()
        process.set_up()
        # dbt-duckdb prints the traceback of a Python model above its message. A user who has
        # a bad file needs the message; `dbt --debug` keeps both.
        if not getattr(get_flags(), "DEBUG", False):
            sys.tracebacklimit = 0

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        """Define the SQL function `passthrough(action, arguments)`, which takes and gives JSON."""
        with _as_dbts_error():
            process.configure(conn)
        if memory.is_short():
            # dbt connects before it starts its threads. Each model then has all the memory.
            get_adapter_by_type("duckdb").config.threads = 1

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
