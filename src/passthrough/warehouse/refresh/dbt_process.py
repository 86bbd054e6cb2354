"""dbt in a process of its own, followed through its structured log."""

import json
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TextIO

from passthrough.warehouse.refresh import dbt_main

_RESULTS = ("LogModelResult", "LogSeedResult", "LogSnapshotResult", "LogTestResult")
_ERRORS = ("RunResultError", "RunResultErrorNoMessage", "MainEncounteredError")
# What our hooks say is logged under the first of these.
_NOTES = ("JinjaLogInfo", "JinjaLogWarning", "NoNodesForSelectionCriteria")


@dataclass
class Run:
    """What a `dbt build` did.

    Attributes:
        notes: What the hooks said, apart from `tests`.
        tests: For each data test that ran, the rows that it warned of or failed on.
    """

    code: int = 0
    n_built: int = 0
    n_cached: int = 0
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    tests: dict[str, list[str]] = field(default_factory=dict)
    failed_tests: list[str] = field(default_factory=list)
    _last_test: str = ""

    @property
    def has_published(self) -> bool:
        return not self.code and any(note.startswith("Published ") for note in self.notes)

    def take(self, name: str, message: str, data: dict[str, Any]) -> None:
        node = data.get("node_info", {})
        if name == "LogTestResult":
            self.tests[node["node_name"]] = []
            self.failed_tests += [node["node_name"]] if data["status"] == "fail" else []
        elif name == "LogModelResult" and "CACHED" in data["status"]:
            self.n_cached += 1
        elif name == "LogModelResult" and data["status"] != "error":
            self.n_built += "view" not in node["materialized"]
        elif name in _ERRORS and not message.strip().startswith("Got "):
            self.errors.append(message.strip())
        elif name in _NOTES and message.removesuffix(":") in self.tests:
            self._last_test = message.removesuffix(":")
        elif name in _NOTES and message.startswith("  ") and self._last_test:
            self.tests[self._last_test].append(message.strip())
        elif name in _NOTES:
            self.notes.append(message)


def command(arguments: list[str]) -> list[str]:
    return [sys.executable, "-P", "-m", dbt_main.__name__, "build", *arguments]


def run(
    arguments: list[str],
    logs: list[TextIO],
    on_progress: Callable[[int, int], None],
    on_slow_model: Callable[[str], None],
) -> Run:
    """dbt's output goes to `logs`. `on_progress` gets the steps done, and their total."""
    options = ["--log-format", "json", "--log-format-file", "text", "--no-use-colors"]
    result, done, stray = Run(), 0, []
    with subprocess.Popen(
        command([*arguments, *options, "--use-fast-test-edges"]),
        env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            name, message, data = _event(line.rstrip())
            for log in logs:
                print(message, file=log, flush=True)
            result.take(name, message, data)
            if name in _RESULTS:
                on_progress(done := done + 1, data.get("total") or data.get("num_models") or done)
            elif not name and ": running for " in message:
                on_slow_model(message)
            elif not name:
                stray.append(message)
    result.code = process.returncode
    if result.code and not (result.errors or result.failed_tests):
        result.errors = ["\n".join(stray[-10:]) or f"dbt stopped with code {result.code}."]
    return result


def _event(line: str) -> tuple[str, str, dict[str, Any]]:
    """Its name, message and data. A line that is no event has no name."""
    try:
        event = json.loads(line)
        return event["info"]["name"], event["info"]["msg"], event["data"]
    except (ValueError, TypeError, KeyError):
        return "", line, {}
