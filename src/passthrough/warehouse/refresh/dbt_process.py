"""dbt in a process of its own, followed through its structured log."""

import json
import os
import subprocess
import sys
from typing import Any

from passthrough.warehouse import recording
from passthrough.warehouse.refresh import dbt_main
from passthrough.warehouse.refresh.result import Listener, Result

_RESULTS = ("LogModelResult", "LogSeedResult", "LogSnapshotResult", "LogTestResult")
_ERRORS = ("RunResultError", "RunResultErrorNoMessage", "MainEncounteredError")
# What our hooks say is logged under the first of these.
_NOTES = ("JinjaLogInfo", "JinjaLogWarning", "NoNodesForSelectionCriteria")


class _Follower:
    """Gathers the `result` as dbt's events arrive."""

    def __init__(self) -> None:
        self.result, self._last_test = Result(), ""

    def take(self, name: str, message: str, data: dict[str, Any]) -> None:
        node, result = data.get("node_info", {}), self.result
        if name == "LogTestResult":
            result.tests[node["node_name"]] = []
            result.failed_tests += [node["node_name"]] if data["status"] == "fail" else []
        elif name == "LogModelResult" and data["status"] != "error":
            if "view" not in node["materialized"]:
                result.tables[node["unique_id"]] = data["status"]
        elif name in _ERRORS and not message.strip().startswith("Got "):
            result.errors.append(message.strip())
        elif name in _NOTES and message.removesuffix(":") in result.tests:
            self._last_test = message.removesuffix(":")
        elif name in _NOTES and message.startswith("  ") and self._last_test:
            result.tests[self._last_test].append(message.strip())
        elif name in _NOTES:
            result.notes.append(message)


def command(arguments: list[str]) -> list[str]:
    return [sys.executable, "-P", "-m", dbt_main.__name__, "build", *arguments]


def run(arguments: list[str], listener: Listener) -> Result:
    options = ["--log-format", "json", "--log-format-file", "text", "--no-use-colors"]
    variables = {"PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8", recording.VARIABLE: "1"}
    follower, done, stray = _Follower(), 0, []
    with subprocess.Popen(
        command([*arguments, *options, "--use-fast-test-edges"]),
        env=os.environ | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            name, message, data = _event(line.rstrip())
            listener.say(message)
            follower.take(name, message, data)
            if name in _RESULTS:
                done += 1
                listener.on_progress(done, data.get("total") or data.get("num_models") or done)
            elif not name and ": running for " in message:
                listener.on_slow_model(message)
            elif not name:
                stray.append(message)
    result = follower.result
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
