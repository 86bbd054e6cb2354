"""Builds and refreshes of every subject, beside plain dbt. On PASSTHROUGH_DATA, or the sample."""

import os
import shutil
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path

from builds import BIN

from passthrough.cli.output import print_table
from passthrough.locations import SAMPLE_MARKER, Locations
from passthrough.sample import write_sample

# Long chains would hide every other cost.
BUILD = ("build", "--vars", "constraints_effort: quick")
PLAIN = "dbt build, nothing changed"


def timed(scratch: Path, program: str, *arguments: str) -> float:
    folders = {"PASSTHROUGH_DATA": scratch / "files", "PASSTHROUGH_WAREHOUSE": scratch / "built"}
    environment = os.environ | {name: str(folder) for name, folder in folders.items()}
    start = time.perf_counter()
    subprocess.run([BIN / program, *arguments], env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def measure(scratch: Path) -> dict[str, float]:
    run = partial(timed, scratch)
    seconds = {"First build, with short chains": run("passthrough", *BUILD)}
    seconds["passthrough build, nothing changed"] = run("passthrough", *BUILD)
    (scratch / "files/tariffs").mkdir(exist_ok=True)
    (scratch / "files/tariffs/benchmark.csv").write_text("country,hts,rate_pct\n*,84,7\n")
    seconds["passthrough build, a new scenario"] = run("passthrough", *BUILD)
    return seconds | {PLAIN: run("dbt", *BUILD)}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        data = Path(name, "files")
        if given := Locations.from_environment().user_data:
            shutil.copytree(given, data, copy_function=shutil.copyfile)
            for folder in (data, *data.glob("*/")):
                folder.chmod(0o755)
        else:
            data.mkdir()
            (data / SAMPLE_MARKER).touch()
            write_sample(data)
        seconds = measure(Path(name))
    rows = [(step, each, each / seconds[PLAIN]) for step, each in seconds.items()]
    print_table("Builds", ["", "seconds", "over plain dbt's"], rows, not given)


if __name__ == "__main__":
    main()
