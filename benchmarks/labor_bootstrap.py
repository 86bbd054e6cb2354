"""The bootstrap's draws against the scan of the panel that makes their moments."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from builds import build

from passthrough.cli.output import print_table
from passthrough.sample.panels import simulate_panel
from passthrough.sample.shocks import Process, add_shocks

WORKERS, FIRMS, YEARS, MARKET_SIZE = 400_000, 16_000, 10, 20
ESTIMATORS = ("est_wage_passthrough", "est_wage_events", "est_wage_process", "est_labor_rents")


def write_panel(folder: Path) -> None:
    random = np.random.default_rng(0)
    panel = simulate_panel(random, WORKERS, FIRMS, YEARS, 0.025, MARKET_SIZE)
    panel, shocks = add_shocks(panel, random, Process(), MARKET_SIZE)
    keys = ["worker_id", "firm_id", "year"]
    firm, year = np.indices(shocks.shape).reshape(2, -1)
    folder.mkdir(parents=True)
    panel[keys].assign(log_earnings=11 + panel.drop(columns=keys).sum(axis=1)).to_parquet(
        folder / "worker_years.parquet"
    )
    firms = {"firm_id": firm, "year": year, "value_added": np.exp(14.8 + shocks.ravel())}
    pd.DataFrame(
        firms | {"market": firm // MARKET_SIZE, "broad_market": firm * 8 // FIRMS}
    ).to_parquet(folder / "firm_years.parquet")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(scratch) / "data"
        write_panel(data / "labor")
        options = ["--select", *(f"+{name}" for name in ESTIMATORS)]
        seconds = build(Path(scratch), *options, data=data).steps["seconds"]
    scan = seconds[seconds.index.str.startswith("int_stayer_")].sum()
    fits = seconds[list(ESTIMATORS)].sum()
    headings = ["scan, s", "estimates with 200 draws, s", "ratio"]
    print_table("Bootstrap over markets", headings, [(scan, fits, fits / scan)], True)


if __name__ == "__main__":
    main()
