"""`passthrough.decompose` against fereg and hdfe-stream, on weakly connected panels."""

import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

import fereg
import hdfe_stream
import numpy as np
import pandas as pd

from passthrough.cli.output import print_table
from passthrough.labor.twoway import decompose
from passthrough.sample.panels import simulate_panel

Result = TypeVar("Result")
FORMULA = "log_earnings ~ 1 | worker_id + firm_id"
YEARS, DRAWS = 5, 200
NUMBERS = [f"x{at}" for at in range(5)]
plain = partial(decompose, estimator="akm")


def make_panel(rows: int) -> pd.DataFrame:
    """The largest connected set. Ids say nothing of a firm's place in the network."""
    random = np.random.default_rng(0)
    n_firms = rows * 16 // 1000
    panel = simulate_panel(random, rows // YEARS, n_firms, YEARS, move_rate=0.12)
    panel = panel[["worker_id", "year"]].assign(
        firm_id=random.permutation(n_firms)[panel["firm_id"]],
        log_earnings=panel["worker_effect"] + panel["firm_effect"] + panel["noise"],
    )
    return panel[panel["firm_id"].isin(plain(panel).firm_effects.index)].reset_index(drop=True)


def best_time(function: Callable[[], Result], repeats: int) -> tuple[float, Result]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def fereg_effects(panel: pd.DataFrame) -> dict[str, float]:
    effects: dict[str, float] = fereg.feols(FORMULA, panel, fixef_rm="none").fixef()["C(firm_id)"]
    return effects


def compare_akm(panel: pd.DataFrame, repeats: int) -> tuple[str, float, float, float]:
    ours, result = best_time(partial(plain, panel), repeats)
    theirs, effects = best_time(partial(fereg_effects, panel), repeats)
    gaps = result.firm_effects - pd.Series(effects).rename(int).reindex(
        result.firm_effects.index, fill_value=0
    )
    if not gaps.std() < 1e-4:
        sys.exit(f"The firm effects differ from fereg's by {gaps.std():.1e}.")
    return f"AKM, {len(panel) / 1e6:.0f}M rows, fereg", ours, theirs, theirs / ours


def compare_kss(panel: pd.DataFrame) -> tuple[str, float, float, float]:
    ours, result = best_time(partial(decompose, panel, estimator="kss", draws=DRAWS), 3)
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "panel.parquet"
        panel.assign(log_earnings=panel["log_earnings"] - panel["log_earnings"].mean()).to_parquet(
            file
        )
        peer = partial(
            hdfe_stream.leave_out_kss, FORMULA, str(file), scratch, n_draws=DRAWS, verbose=False
        )
        theirs, answer = best_time(peer, 1)
    # Both are random projections, so each has about our simulation error.
    variances = result.components["var_firm"], answer.leave_out["var(psi)"]
    error = np.sqrt(2) * result.simulation_errors["var_firm"]
    print(f"KSS firm variance: {variances[0]:.5f} against {variances[1]:.5f}, error {error:.5f}")
    if answer.n_obs != result.n_obs or abs(variances[0] - variances[1]) > 4 * error:
        sys.exit(f"KSS differs from hdfe-stream's, on {result.n_obs} and {answer.n_obs} rows.")
    return f"KSS, {DRAWS} draws, 2M rows, hdfe-stream", ours, theirs, theirs / ours


def with_controls(rows: int) -> pd.DataFrame:
    """Five numbers and year effects, with firm sizes that have a heavy tail."""
    random, panel = np.random.default_rng(1), make_panel(rows)
    sizes = 1 + random.pareto(1.2, panel["firm_id"].max() + 1)
    merged = np.searchsorted(sizes.cumsum() * len(sizes) / sizes.sum(), np.arange(len(sizes)))
    panel[NUMBERS] = random.normal(size=(len(panel), 5))
    panel = panel.assign(firm_id=merged[panel["firm_id"]], year=panel["year"].astype("category"))
    panel["log_earnings"] += panel[NUMBERS] @ np.linspace(-0.1, 0.1, 5)
    return panel


def bytes_per_row(rows: int) -> float:
    """The peak memory of AKM with controls, beyond that of the panel."""
    panel = with_controls(rows)
    tracemalloc.start()
    plain(panel, controls=[*NUMBERS, "year"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / len(panel)


def compare_controls() -> None:
    panel = with_controls(2_000_000)
    ours = partial(plain, panel, controls=[*NUMBERS, "year"])
    formula = f"log_earnings ~ {' + '.join(NUMBERS)} | worker_id + firm_id + year"

    def peer() -> pd.Series:
        fit = fereg.feols(formula, panel, fixef_rm="none")
        fit.fixef()
        return fit.coef()

    (akm, result), (theirs, slopes) = best_time(ours, 3), best_time(peer, 3)
    kss = best_time(partial(ours, estimator="kss", draws=DRAWS), 3)[0]
    if not np.allclose(result.coefficients[NUMBERS], slopes[NUMBERS], atol=1e-6):
        sys.exit("The coefficients differ from fereg's.")
    ratio = theirs / akm
    print(f"With controls, AKM takes {akm:.2f} s: {ratio:.1f} times as fast as fereg (target: 5).")
    print(f"KSS takes {kss:.2f} s: {kss / theirs:.1f} of fereg's fits (target: 3 at most).")
    small, large = map(bytes_per_row, (2_000_000, 20_000_000))
    print(f"AKM's peak memory is {small:.0f} bytes a row at 2M rows, and {large:.0f} at 20M.")


def main() -> None:
    compare_controls()
    panel = make_panel(2_000_000)
    akm, kss = compare_akm(panel, repeats=3), compare_kss(panel)
    rows = [akm, compare_akm(make_panel(20_000_000), repeats=2), kss]
    print_table("Worker and firm effects", ["", "ours, s", "peer, s", "times faster"], rows, True)
    print(f"Our KSS takes as long as {kss[1] / akm[2]:.1f} of fereg's AKM fits.")


if __name__ == "__main__":
    main()
