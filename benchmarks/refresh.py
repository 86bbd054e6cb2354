"""From an edit to its answer, beside plain dbt. On PASSTHROUGH_DATA, or the sample."""

import os
import resource
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from builds import BIN

from passthrough.cli.output import print_table
from passthrough.digests import file_digest
from passthrough.locations import SAMPLE_MARKER, Locations
from passthrough.sample import write_sample

SUBJECTS = ("+tag:tariffs", "+tag:inflation", "+tag:wall")
# Each edit's new file, what it holds, and the subjects that are selected.
EDITS = {
    "A new scenario": ("tariffs/benchmark.csv", "country,hts,rate_pct\n*,84,7\n", SUBJECTS),
    "A new shock": (
        "shocks/benchmark_oil.csv",
        "kind,code,change_pct\nprice,oil,15\n",
        (*SUBJECTS, "+tag:shocks"),
    ),
}


def timed(scratch: Path, program: str, *options: str) -> tuple[float, float]:
    """A build's seconds on the clock, and of CPU."""
    folders = {"PASSTHROUGH_DATA": scratch / "files", "PASSTHROUGH_WAREHOUSE": scratch / "built"}
    environment = os.environ | {name: str(folder) for name, folder in folders.items()}
    start, cpu = time.perf_counter(), _cpu_seconds()
    command = [str(BIN / program), "build", *options]
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start, _cpu_seconds() - cpu


def _cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def answers(warehouse: Path) -> dict[str, str]:
    files = (x for schema in ("marts", "answers") for x in warehouse.glob(f"parquet/{schema}/*"))
    return {str(file): file_digest(file) for file in files}


def compare(scratch: Path, edit: str) -> tuple[str, float, float, float, float]:
    """dbt makes the same edit to a copy of the warehouse, and must publish the same bytes."""
    name, text, subjects = EDITS[edit]
    options, warehouse, copy = ("--select", *subjects), scratch / "built", scratch / "copy"
    timed(scratch, "passthrough", *options)
    shutil.copytree(warehouse, copy)
    before = answers(warehouse)
    (file := scratch / "files" / name).parent.mkdir(exist_ok=True)
    file.write_text(text)
    os.sync()  # Or writing out the copy would be timed too.
    ours, our_cpu = timed(scratch, "passthrough", *options)
    after = answers(warehouse)

    shutil.rmtree(warehouse)
    copy.rename(warehouse)
    timed(scratch, "dbt", *options)
    if after == before or after != answers(warehouse):
        differing = sorted({name for name, _ in after.items() ^ answers(warehouse).items()})
        raise SystemExit(f"{edit} changed nothing, or these differ from dbt's: {differing}")
    plain, plain_cpu = timed(scratch, "dbt", *options)
    return edit, ours, plain, plain / ours, plain_cpu / our_cpu


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, data = Path(name), Path(name, "files")
        if given := Locations.from_environment().user_data:
            shutil.copytree(given, data, copy_function=shutil.copyfile)
            for folder in (data, *data.glob("*/")):
                folder.chmod(0o755)
        else:
            data.mkdir()
            (data / SAMPLE_MARKER).touch()
            write_sample(data)
        minutes = [seconds / 60 for seconds in timed(scratch, "passthrough")]
        rows = [compare(scratch, edit) for edit in EDITS]
    print_table(
        "A first build", ["", "minutes", "of CPU"], [("Every subject", *minutes)], not given
    )
    headings = ["", "seconds", "idle dbt build", "times faster", "by CPU"]
    print_table("From an edit to its answer", headings, rows, not given)


if __name__ == "__main__":
    main()
