"""Timing a build."""

import json
import os
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import psutil

BIN = Path(sys.executable).parent


@dataclass(frozen=True)
class Build:
    """`steps` has a row for each model and test. `working_seconds` are those outside dbt."""

    seconds: float
    peak_gb: float
    steps: pd.DataFrame


def build(warehouse: Path, *options: str, data: Path | None = None) -> Build:
    """With one model at a time, so that a step's time and memory are its own."""
    target = warehouse / "target"
    folders = {"PASSTHROUGH_WAREHOUSE": warehouse} | ({"PASSTHROUGH_DATA": data} if data else {})
    environment = os.environ | {name: str(folder) for name, folder in folders.items()}
    command = [str(BIN / "dbt"), "build", "--quiet", "--threads", "1", "--target-path", str(target)]
    command += ["--log-path", str(target), "--log-format-file", "json"]
    command += ["--log-file-max-bytes", "0", "--log-level-file", "debug"]
    (target / "dbt.log").unlink(missing_ok=True)
    start, readings = time.perf_counter(), {}
    with subprocess.Popen([*command, *options], env=environment) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                readings[pd.Timestamp.now("UTC")] = psutil.Process(process.pid).memory_info().rss
            time.sleep(0.05)
    seconds, memory = time.perf_counter() - start, pd.Series(readings) / 1e9
    if process.returncode:
        sys.exit("The build failed.")
    manifest = json.loads((target / "manifest.json").read_text())
    nodes = manifest["nodes"] | manifest["unit_tests"]
    working = _working_seconds(target / "dbt.log")
    steps = {
        node["name"]: _step(node, result, memory) | {"working_seconds": working[node["unique_id"]]}
        for result in json.loads((target / "run_results.json").read_text())["results"]
        if (node := nodes.get(result["unique_id"])) and node["resource_type"] != "operation"
    }
    return Build(seconds, memory.max(), pd.DataFrame.from_dict(steps, orient="index"))


def _working_seconds(log: Path) -> dict[str, float]:
    """By node, the time in its queries and its Python.

    dbt-duckdb does not time Python, so that is taken from its start to the next query.
    """
    seconds: dict[str, float] = defaultdict(float)
    node, python_start = "", None
    for event in map(json.loads, log.read_text().splitlines()):
        info, data = event["info"], event["data"]
        if info["name"] == "NodeStart":
            node = data["node_info"]["unique_id"]
        elif info["name"] == "NodeFinished":
            node = ""
        elif info["name"] == "SQLQueryStatus":
            seconds[node] += data.get("elapsed", 0)
        elif info["msg"].startswith("Writing runtime python"):
            python_start = pd.Timestamp(info["ts"])
        elif info["name"] == "SQLQuery" and python_start:
            seconds[node] += (pd.Timestamp(info["ts"]) - python_start).total_seconds()
            python_start = None
    return seconds


def _step(node: dict[str, Any], result: dict[str, Any], memory: pd.Series) -> dict[str, object]:
    first, last = result["timing"][0]["started_at"], result["timing"][-1]["completed_at"]
    stages = {"raw": "reading", "estimation": "estimation"}
    return {
        "seconds": result["execution_time"],
        "peak_gb": memory[pd.Timestamp(first) : pd.Timestamp(last)].max(),
        "stage": "tests" if "test" in node["resource_type"] else stages.get(node["schema"], "SQL"),
        "path": node["original_file_path"],
        "is_cached": result["message"] == "CACHED",
    }
