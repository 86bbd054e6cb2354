"""A first build against an unchanged second one, on the data that PASSTHROUGH_DATA names."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from passthrough.cli.output import print_table
from passthrough.warehouse.locations import Locations

BIN = Path(sys.executable).parent


def measure_build(scratch: Path) -> dict[str, float]:
    target = scratch / "target"
    environment = os.environ | {
        "PASSTHROUGH_WAREHOUSE": str(scratch / "warehouse"),
        "DBT_TARGET_PATH": str(target),
    }
    start = time.perf_counter()
    process = subprocess.Popen([BIN / "dbt", "build", "--quiet"], env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status:
        sys.exit("The build failed.")
    nodes = json.loads((target / "manifest.json").read_text())["nodes"]
    results = json.loads((target / "run_results.json").read_text())["results"]
    return {
        "whole build, s": seconds,
        "in Python models, s": sum(
            result["execution_time"]
            for result in results
            if nodes.get(result["unique_id"], {}).get("language") == "python"
        ),
        "peak memory, GB": usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9,
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        first, second = measure_build(Path(scratch)), measure_build(Path(scratch))
    rows = [(name, first[name], second[name], second[name] / first[name]) for name in first]
    is_sample = Locations.from_environment().origin == "sample"
    print_table("Refresh", ["", "first", "second", "ratio"], rows, is_sample)


if __name__ == "__main__":
    main()
