"""Timing a build."""

import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import psutil

BIN = Path(sys.executable).parent


@dataclass(frozen=True)
class Build:
    """`steps` has a row for each model and test. The peak of disk counts what DuckDB spills."""

    seconds: float
    peak_gb: float
    peak_disk_gb: float
    steps: pd.DataFrame


def build(warehouse: Path, *options: str, data: Path | None = None) -> Build:
    """With one model at a time, so that a step's time and memory are its own."""
    target = warehouse / "target"
    folders = {"PASSTHROUGH_WAREHOUSE": warehouse} | ({"PASSTHROUGH_DATA": data} if data else {})
    environment = os.environ | {name: str(folder) for name, folder in folders.items()}
    command = [str(BIN / "dbt"), "build", "--quiet", "--threads", "1", "--target-path", str(target)]
    command += ["--log-path", str(target)]
    start, readings, disk = time.perf_counter(), {}, 0.0
    with subprocess.Popen([*command, *options], env=environment) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                readings[pd.Timestamp.now("UTC")] = psutil.Process(process.pid).memory_info().rss
            if len(readings) % 40 == 0:
                with suppress(FileNotFoundError):
                    disk = max(disk, gigabytes(warehouse))
            time.sleep(0.05)
    seconds, memory = time.perf_counter() - start, pd.Series(readings) / 1e9
    if process.returncode:
        sys.exit("The build failed.")
    manifest = json.loads((target / "manifest.json").read_text())
    nodes = manifest["nodes"] | manifest["unit_tests"]
    steps = {
        node["name"]: _step(node, result, memory)
        for result in json.loads((target / "run_results.json").read_text())["results"]
        if (node := nodes.get(result["unique_id"])) and node["resource_type"] != "operation"
    }
    return Build(seconds, memory.max(), disk, pd.DataFrame.from_dict(steps, orient="index"))


def gigabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e9


def _step(node: dict[str, Any], result: dict[str, Any], memory: pd.Series) -> dict[str, object]:
    first, last = result["timing"][0]["started_at"], result["timing"][-1]["completed_at"]
    stages = {"raw": "reading", "estimation": "estimation"}
    return {
        "seconds": result["execution_time"],
        "peak_gb": memory[pd.Timestamp(first) : pd.Timestamp(last)].max(),
        "stage": "tests" if "test" in node["resource_type"] else stages.get(node["schema"], "SQL"),
        "path": node["original_file_path"],
    }
