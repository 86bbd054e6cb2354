"""ACF with its bootstrap, and the Phillips curve on the paper's firms and ten times as many."""

import tempfile
import time
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
from builds import build
from scipy import signal

from passthrough.cli.output import print_table
from passthrough.phillips.production.estimation import production_function
from passthrough.sample import calvo, prodcom

INDUSTRIES, QUARTERS = 230, 84


def write_records(folder: Path, firms_per_industry: int) -> None:
    model = calvo.Calvo(n_industries=INDUSTRIES, n_firms=firms_per_industry, n_quarters=QUARTERS)
    prodcom.write(folder, np.random.default_rng(0), model)


def time_acf(n_plants: int = 1250, n_years: int = 8) -> None:
    random = np.random.default_rng(0)

    def process(persistence: float, sd: float) -> np.ndarray:
        shocks = random.normal(0, sd, (n_plants, 30 + n_years))
        return np.asarray(signal.lfilter([1], [1, -persistence], shocks)[:, 30:].ravel())

    productivity, capital = process(0.7, 0.2), process(0.8, 0.3)
    labor = 0.8 * productivity + 0.3 * capital + process(0.8, 0.3)
    plant, year = np.indices((n_plants, n_years)).reshape(2, -1)
    panel = pd.DataFrame({"firm_id": plant, "year": year, "labor": labor, "capital": capital})
    panel["materials"] = productivity + 0.6 * capital
    panel["output"] = productivity + 0.6 * labor + 0.3 * capital + process(0, 0.1)
    seconds = []
    for draws in (2, 2, 200):  # The first call compiles.
        start = time.perf_counter()
        production_function(panel, draws=draws)
        seconds.append(time.perf_counter() - start)
    print(
        f"ACF with 200 draws on {len(panel):,} plant-years takes {seconds[2]:.1f} s (target: 20), "
        f"or {seconds[2] / seconds[1]:.0f} times as long as with two."
    )


def main() -> None:
    time_acf()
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
