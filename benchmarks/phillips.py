"""The Phillips curve from monthly records, at the paper's scale and at ten times its firms."""

import tempfile
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from builds import build

from passthrough.cli.output import print_table
from passthrough.inputs.sample import calvo, prodcom

INDUSTRIES, QUARTERS = 230, 84


def write_records(folder: Path, firms_per_industry: int) -> None:
    model = calvo.Calvo(n_industries=INDUSTRIES, n_firms=firms_per_industry, n_quarters=QUARTERS)
    prodcom.write(folder, np.random.default_rng(0), model)


def main() -> None:
    builds = {}
    for firms in (20, 200):
        with tempfile.TemporaryDirectory() as scratch:
            data = Path(scratch) / "data"
            # In a process of its own, or the build would inherit its peak memory.
            with get_context("spawn").Pool(1) as pool:
                pool.apply(write_records, (data, firms))
            builds[INDUSTRIES * firms] = build(
                Path(scratch), "--select", "+tag:phillips", data=data
            )
    first = builds[min(builds)].seconds
    rows = [(n, each.seconds, each.seconds / first, each.peak_gb) for n, each in builds.items()]
    print_table("Phillips curve", ["firms", "seconds", "ratio", "peak memory, GB"], rows, True)


if __name__ == "__main__":
    main()
