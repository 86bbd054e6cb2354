"""The labor subject from tax forms to marts, by step.

Arguments are millions of worker-years, and `--hard` for a panel shaped like real records.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
import pandas as pd
from builds import BIN, Build, build

from passthrough.cli.output import print_table

MEMORY = "6GB"
KIND = ["--hard"] if "--hard" in sys.argv else []


def simulate(scratch: str, millions: float) -> Path:
    data, rows = Path(scratch) / "data", str(int(millions * 1e6))
    subprocess.run([BIN / "passthrough", "simulate", data, "--rows", rows, *KIND], check=True)
    return data


def measure(millions: float) -> tuple[Build, pd.DataFrame]:
    """The build, which fails unless it recovers the truth, and its estimates beside the truth."""
    with tempfile.TemporaryDirectory() as scratch:
        result = build(Path(scratch), "--select", "+tag:labor", data=simulate(scratch, millions))
        stored = sum(x.stat().st_size for x in Path(scratch).glob("*.duckdb")) / 1e9
        disk = f"{stored:.1f} GB of warehouse, {result.peak_disk_gb:.1f} with the spill"
        print(f"{millions:g}M rows: {result.seconds:.0f} s, {disk}")
        with duckdb.connect(Path(scratch) / "build.duckdb", read_only=True) as connection:
            estimates = connection.sql("""
                select specification || ' ' || parameter as name, true_value, estimate
                from staging.stg_sample__truth
                join marts.estimates using (subject, specification, parameter) order by all
            """)
            return result, estimates.df().set_index("name")


def by_step(result: Build) -> pd.DataFrame:
    steps = result.steps
    folder = steps["path"].str.extract(r"labor/intermediate/(\w+)/")[0].fillna("other")
    names = steps["stage"].where(steps["stage"] != "SQL", "SQL, " + folder)
    table = steps.groupby(names).agg({"seconds": "sum", "peak_gb": "max"})
    table.loc["whole build"] = result.seconds, result.peak_gb
    return table


def show(title: str, tables: dict[str, pd.DataFrame]) -> None:
    table = pd.concat(tables, axis="columns")
    print_table(title, ["", *map(" ".join, table.columns)], list(table.itertuples()), True)


def main() -> None:
    os.environ.setdefault("PASSTHROUGH_MEMORY", MEMORY)
    sizes = [x for x in sys.argv[1:] if not x.startswith("--")] or ["1", "10", "100"]
    runs = {f"{size}M": measure(float(size)) for size in sizes}
    steps = {size: by_step(result) for size, (result, _) in runs.items()}
    show("Time and memory", steps)
    seconds = pd.DataFrame({size: table["seconds"] for size, table in steps.items()})
    if len(runs) > 1:
        growth = (seconds / seconds.shift(axis=1)).iloc[:, 1:]
        show("Time over that of the size before", {"at": growth})
    show("Estimates", {size: estimates for size, (_, estimates) in runs.items()})
    size, (largest, _) = runs.popitem()
    show("Slowest steps", {size: largest.steps.nlargest(20, "seconds")[["seconds", "peak_gb"]]})


if __name__ == "__main__":
    main()
