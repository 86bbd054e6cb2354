"""`passthrough.decompose` against fereg, within-py and hdfe-stream.

Arguments are millions of rows. The run fails unless the answers agree.
"""

import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import fereg
import hdfe_stream
import numpy as np
import pandas as pd
import within

from passthrough.cli.output import print_table
from passthrough.labor.twoway import decompose
from passthrough.sample.panels import simulate_panel

Result = TypeVar("Result")
YEARS, DRAWS, MARKET = 5, 200, 60
NUMBERS = [f"x{at}" for at in range(5)]
NETWORKS = "well", "badly"
fit = partial(decompose, controls=[*NUMBERS, "year"])


class Answer(NamedTuple):
    slopes: np.ndarray
    firm_effects: pd.Series


def make_panel(rows: int, network: str, has_tail: bool = True) -> pd.DataFrame:
    """The largest connected set, with firm sizes that may have a heavy tail.

    A move can go to any firm, or else stays in one of a ring of markets 19 times in 20. Ids say
    nothing of a firm's place in the network.
    """
    random, n_firms = np.random.default_rng(0), rows * 16 // 1000
    market = n_firms if network == "well" else MARKET
    sizes = 1 + random.pareto(1.2, n_firms // market * market) if has_tail else None
    panel = simulate_panel(random, rows // YEARS, n_firms, YEARS, 0.12, market, sizes=sizes)
    panel[NUMBERS] = random.normal(size=(len(panel), len(NUMBERS)))
    pay = panel[["worker_effect", "firm_effect", "noise"]].sum(axis=1) + 0.02 * panel["year"]
    panel = panel[["worker_id", *NUMBERS]].assign(
        firm_id=random.permutation(n_firms)[panel["firm_id"]],
        year=panel["year"].astype("category"),
        log_earnings=pay + panel[NUMBERS] @ np.linspace(-0.1, 0.1, len(NUMBERS)),
    )
    connected = decompose(panel, estimator="akm").firm_effects.index
    return panel[panel["firm_id"].isin(connected)].reset_index(drop=True)


def best_time(function: Callable[[], Result], repeats: int) -> tuple[float, Result]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def with_fereg(panel: pd.DataFrame) -> Answer:
    formula = f"log_earnings ~ {' + '.join(NUMBERS)} | worker_id + firm_id + year"
    found = fereg.feols(formula, panel, fixef_rm="none")
    effects = pd.Series(found.fixef()["C(firm_id)"]).rename(int)
    return Answer(found.coef()[NUMBERS].to_numpy(), effects)


def with_within(panel: pd.DataFrame) -> Answer:
    """It takes the effects out of each column, which leaves a small regression."""
    codes = np.array([panel["worker_id"], panel["firm_id"], panel["year"].cat.codes], np.uint32).T
    found = within.solve_batch(codes, panel[["log_earnings", *NUMBERS]].to_numpy())
    products = found.demeaned.T @ found.demeaned
    slopes = np.linalg.solve(products[1:, 1:], products[1:, 0])
    first, count = found.layout.n_levels(0), found.layout.n_levels(1)
    effects = (found.x @ np.append(1, -slopes))[first : first + count]
    return Answer(slopes, pd.Series(effects, np.flatnonzero(np.bincount(codes[:, 1]))))


def compare(panel: pd.DataFrame, repeats: int) -> dict[str, float]:
    akm, ours = best_time(partial(fit, panel, estimator="akm"), repeats)
    peers = {}
    for name, peer in {"fereg": with_fereg, "within-py": with_within}.items():
        peers[name], theirs = best_time(partial(peer, panel), repeats)
        gaps = ours.firm_effects.sub(theirs.firm_effects, fill_value=0)
        if not (gaps.std() < 1e-4 and np.allclose(ours.coefficients[NUMBERS], theirs[0], 0, 1e-6)):
            sys.exit(f"The slopes or the firm effects differ from {name}'s.")
    corrected = partial(fit, panel, estimator="kss", draws=DRAWS)
    kss = best_time(corrected, repeats)[0]
    with_errors = best_time(lambda: corrected().standard_errors, repeats)[0]
    tracemalloc.start()
    assert corrected().standard_errors
    peak, peer_time = tracemalloc.get_traced_memory()[1], min(peers.values())
    tracemalloc.stop()
    return {
        **{f"{name}'s AKM, s": seconds for name, seconds in peers.items()},
        "Our AKM, s": akm,
        "Times as fast as the faster peer": peer_time / akm,
        "KSS, in that peer's AKM fits": kss / peer_time,
        "With standard errors": with_errors / peer_time,
        "Its peak memory, bytes a row": peak / len(panel),
    }


def compare_kss(panel: pd.DataFrame) -> None:
    """With no controls, and a centered outcome, the two estimate the same thing.

    Firms must have no heavy tail, under which the peer's simulation error is far above ours.
    """
    pay = panel["log_earnings"] - panel[NUMBERS] @ np.linspace(-0.1, 0.1, len(NUMBERS))
    pay -= 0.02 * panel["year"].astype(int)
    panel = panel[["worker_id", "firm_id"]].assign(log_earnings=pay - pay.mean())
    ours, result = best_time(partial(decompose, panel, estimator="kss", draws=DRAWS), 3)
    with tempfile.TemporaryDirectory() as scratch:
        panel.to_parquet(file := str(Path(scratch) / "panel.parquet"))
        formula = "log_earnings ~ 1 | worker_id + firm_id"
        peer = partial(hdfe_stream.leave_out_kss, formula, file, scratch, n_draws=DRAWS)
        theirs, answer = best_time(partial(peer, verbose=False), 1)
    # Both are random projections, so each has about our simulation error.
    variances = result.components["var_firm"], answer.leave_out["var(psi)"]
    error = np.sqrt(2) * result.simulation_errors["var_firm"]
    print(f"KSS firm variance: {variances[0]:.5f} against {variances[1]:.5f}, error {error:.5f}")
    if answer.n_obs != result.n_obs or abs(variances[0] - variances[1]) > 4 * error:
        sys.exit(f"KSS differs from hdfe-stream's, on {result.n_obs} and {answer.n_obs} rows.")
    print(f"KSS takes {ours:.2f} s, and is {theirs / ours:.0f} times as fast as hdfe-stream's.")


def main() -> None:
    sizes = [float(x) for x in sys.argv[1:]] or [2, 20]
    table = pd.DataFrame(
        {
            f"{size:g}M, {network}": compare(
                make_panel(int(size * 1e6), network), 5 if size < 10 else 2
            )
            for size in sizes
            for network in NETWORKS
        }
    )
    title = "Five controls and year effects, well or badly connected"
    print_table(title, ["", *table], list(table.itertuples()), True)
    compare_kss(make_panel(2_000_000, "badly", has_tail=False))


if __name__ == "__main__":
    main()
