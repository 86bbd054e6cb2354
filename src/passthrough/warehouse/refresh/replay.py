"""The last build again, without dbt, for the models and tests that changed files reach.

Only a build that passes is carried through. Anything else is left to dbt, which then finds the same
fault and reports it. Until then, the tables that were reached count as untested.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, redirect_stderr, redirect_stdout, suppress
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.warehouse import memory, start
from passthrough.warehouse.building import process
from passthrough.warehouse.building.progress import Progress
from passthrough.warehouse.building.run import Run
from passthrough.warehouse.publishing import publish
from passthrough.warehouse.recording import Recording
from passthrough.warehouse.refresh import inputs
from passthrough.warehouse.refresh.remaking import Remaker
from passthrough.warehouse.refresh.replayable import CONNECTION
from passthrough.warehouse.refresh.result import CACHED, Listener, Result
from passthrough.warehouse.refresh.stamp import Stamp


def replay(
    warehouse: Path, stamp: Stamp, waits: dict[str, set[str]], listener: Listener
) -> Result | None:
    """`waits` has the nodes to run, each with those that it follows. None if dbt must take over."""
    listener.say("Only data files have changed, so the last build's code is run without dbt.")
    try:
        with ExitStack() as stack:
            stack.callback(process.hold(warehouse).release)
            if inputs.outputs(warehouse) != stamp.outputs:
                raise PassthroughError("Another build has just written to this warehouse.")
            process.set_up()
            # What a model prints belongs in the log.
            stack.enter_context(redirect_stdout(listener.logs[0]))
            stack.enter_context(redirect_stderr(listener.logs[0]))
            path = warehouse / "build.duckdb"
            connection = stack.enter_context(duckdb.connect(path, config={**CONNECTION}))
            stack.callback(Run.begin, None)
            process.configure(connection)
            return _Replay(connection, Recording.read(warehouse), stamp, listener).build(waits)
    except Exception as error:  # A study's own Python can raise anything.
        listener.say(" ".join([*getattr(error, "__notes__", []), str(error), "dbt takes over."]))
        return None


class _Replay:
    def __init__(
        self, connection: DuckDBPyConnection, recording: Recording, stamp: Stamp, listener: Listener
    ) -> None:
        self.connection, self.recording, self.listener = connection, recording, listener
        self.tasks, self.result = stamp.tasks, Result()
        self.progress = Progress(report=listener.on_slow_model)

    def build(self, waits: dict[str, set[str]]) -> Result:
        """It publishes the whole selection, as dbt would, since the rest has passed already."""
        with self.connection.cursor() as cursor:
            found = start.inspect(cursor)
            if found["is_switch"] or found["is_older"]:
                raise PassthroughError("The warehouse holds other data.")
            self._note(found["notes"])
            start.prepare(cursor, [*waits], self.recording.nodes)
            self.remaker = Remaker(cursor, Run.current(), self.recording, [*self.tasks])
            for done, line in enumerate(self._in_order(waits, self._run), 1):
                self.listener.say(f"{done} of {len(waits)} {line}")
                self.listener.on_progress(done, len(waits))
            self._note(publish.publish(cursor, [*self.tasks], **self.recording.publishing))
        return self.result

    def _run(self, cursor: DuckDBPyConnection, node: str) -> str:
        """Returns a line for the log."""
        task = self.tasks[node]
        self.progress.watch(cursor, task.name)
        try:
            if task.kind == "test":
                rows = self.result.tests[task.name] = self.remaker.test(cursor, node, task)
                return "\n  ".join([f"{'WARN' if rows else 'PASS'} {task.name}", *rows])
            if task.kind == "table":
                status = self.result.tables[task.name] = self.remaker.table(cursor, node, task)
                return f"OK {'kept' if status == CACHED else 'created'} {task.name} [{status}]"
        except Exception as error:
            error.add_note(f"At {task.name}:")
            raise
        return f"OK kept {task.name} [{task.kind}]"

    def _in_order(
        self, waits: dict[str, set[str]], run: Callable[[DuckDBPyConnection, str], str]
    ) -> Iterator[str]:
        """Side by side, each with a cursor of its own. The first failure stops the others."""
        order = TopologicalSorter({node: sorted(waits[node]) for node in sorted(waits)})
        order.prepare()
        running: dict[Future[str], tuple[str, DuckDBPyConnection]] = {}
        with ThreadPoolExecutor(1 if memory.is_short() else self.recording.threads) as pool:
            try:
                while order.is_active():
                    for node in order.get_ready():
                        cursor = self.connection.cursor()
                        running[pool.submit(run, cursor, node)] = node, cursor
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        node, cursor = running.pop(future)
                        cursor.close()
                        yield future.result()
                        order.done(node)
            finally:
                pool.shutdown(wait=False, cancel_futures=True)
                for _, cursor in running.values():
                    with suppress(duckdb.Error):
                        cursor.interrupt()

    def _note(self, lines: list[str]) -> None:
        self.result.notes += lines
        for line in lines:
            self.listener.say(line)
