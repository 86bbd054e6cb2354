"""Where a whole build spends its time, and what a changed scenario costs. On PASSTHROUGH_DATA."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from builds import BIN, Build, build

from passthrough.cli.output import print_table
from passthrough.inputs.sample import write_sample
from passthrough.locations import SAMPLE_MARKER, Locations

STAGES = ["reading", "SQL", "estimation", "tests"]


def shares(result: Build) -> list[float]:
    """dbt's own time is what is left when every step's time in DuckDB and Python is taken out."""
    working = result.steps.groupby("stage")["working_seconds"].sum()[STAGES]
    percents = [100 * each / result.seconds for each in working]
    return [result.seconds, 100 - sum(percents), *percents, result.peak_gb]


def main() -> None:
    given = Locations.from_environment().user_data
    with tempfile.TemporaryDirectory() as scratch:
        warehouse, data = Path(scratch), Path(scratch) / "data"
        if given:
            shutil.copytree(given, data)
        else:
            data.mkdir()
            (data / SAMPLE_MARKER).touch()
            write_sample(data)
        builds = {"first": build(warehouse, data=data)}
        (data / "tariffs").mkdir(exist_ok=True)
        (data / "tariffs/benchmark.csv").write_text("country,hts,rate_pct\n*,84,7\n")
        builds["new scenario"] = build(warehouse, data=data)
        os.environ["PASSTHROUGH_WAREHOUSE"] = scratch
        start = time.perf_counter()
        command = [str(BIN / "passthrough"), "tariff", "--rate", "10"]
        subprocess.run(command, check=True, capture_output=True)
        pricing = time.perf_counter() - start
    headings = ["", "seconds", *(f"{each}, %" for each in ("dbt", *STAGES)), "peak, GB"]
    print_table("Builds", headings, [(x, *shares(each)) for x, each in builds.items()], not given)
    print(f"`passthrough tariff` takes {pricing / builds['first'].seconds:.3f} of the first build.")
    rerun = builds["new scenario"].steps.query("stage == 'estimation' and not is_cached")["path"]
    print(f"Estimators run again: {', '.join(rerun.index) or 'none'}.")
    if not rerun.str.contains("/tariffs/").all():
        sys.exit("A scenario reran another subject's estimator.")


if __name__ == "__main__":
    main()
