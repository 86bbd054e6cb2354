"""A line now and then for each model that has been running a while."""

import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from weakref import WeakKeyDictionary

import duckdb
from duckdb import DuckDBPyConnection

SECONDS_BETWEEN_REPORTS = 30.0


class Progress:
    def __init__(
        self, interval: float = SECONDS_BETWEEN_REPORTS, report: Callable[[str], None] | None = None
    ) -> None:
        self.interval, self.report = interval, report or partial(print, file=sys.stderr)
        self.lock = threading.Lock()
        self.running: WeakKeyDictionary[DuckDBPyConnection, tuple[str, float]] = WeakKeyDictionary()
        threading.Thread(target=self._report_forever, daemon=True).start()

    def watch(self, cursor: DuckDBPyConnection, name: str) -> None:
        """Until the cursor is closed."""
        cursor.execute("set enable_progress_bar = true; set enable_progress_bar_print = false")
        with self.lock:
            self.running[cursor] = name, time.monotonic()

    def lines(self) -> list[str]:
        with self.lock:
            running = list(self.running.items())
        lines = []
        for cursor, (name, start) in running:
            if (seconds := time.monotonic() - start) >= self.interval:
                with suppress(duckdb.ConnectionException):
                    percent = cursor.query_progress()
                    done = f", {percent:.0f}% of its query" if 0 < percent < 100 else ""
                    lines.append(f"{name}: running for {seconds / 60:.1f} min{done}")
        return lines

    def _report_forever(self) -> None:
        while True:
            time.sleep(self.interval or SECONDS_BETWEEN_REPORTS)
            for line in self.lines():
                self.report(line)
