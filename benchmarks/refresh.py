"""A first build, an unchanged second one and `passthrough tariff`, on PASSTHROUGH_DATA."""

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


def measure_build(target: Path) -> dict[str, float]:
    start = time.perf_counter()
    process = subprocess.Popen(
        [BIN / "dbt", "build", "--quiet", "--select", "+tag:tariffs", "--target-path", target]
    )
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


def measure_tariff() -> float:
    start = time.perf_counter()
    subprocess.run([BIN / "passthrough", "tariff", "--rate", "10"], check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["PASSTHROUGH_WAREHOUSE"] = scratch
        first, second = (measure_build(Path(scratch) / "target") for _ in range(2))
        seconds = measure_tariff()
    rows = [(name, first[name], second[name], second[name] / first[name]) for name in first]
    is_sample = Locations.from_environment().origin == "sample"
    print_table("Refresh", ["", "first", "second", "ratio"], rows, is_sample)
    ratios = [seconds / build["whole build, s"] for build in (first, second)]
    headings = ["seconds", "over the first build", "over the second"]
    print_table("Pricing 10% on all goods", headings, [(seconds, *ratios)], is_sample)


if __name__ == "__main__":
    main()
