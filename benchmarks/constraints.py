"""The capacity model: its likelihood against statsmodels' filter, and its two samplers.

Times are CPU seconds, after compilation, on the sample's simulated quarters.
"""

import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
from threadpoolctl import threadpool_limits

from passthrough.cli.output import print_table
from passthrough.constraints.dsge import adaptive, durations
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.estimation import Effort, estimate
from passthrough.constraints.dsge.posterior import Mode, Posterior, find_mode
from passthrough.constraints.dsge.priors import Priors
from passthrough.constraints.model import BASELINE
from passthrough.resources import DBT_PROJECT
from passthrough.sample import macro
from passthrough.sample.seeding import generator

EFFORT = Effort(chains=2, draws=12_000, is_dispersed=True, seed=1)


def fastest(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=5, repeat=20)) / 5


def compare_likelihoods(posterior: Posterior, mode: Mode) -> None:
    """At durations drawn at random, so that every late period has a policy of its own."""
    values, system = posterior.parameters(posterior.priors.values(mode.point)), posterior.system
    codes = durations.encode(np.random.default_rng(1).integers(0, 9, posterior.shape))
    whole = posterior.likelihood(*system.variables)
    whole.evaluate(values, codes)
    matrices = whole.state_space()
    mean, start = matrices.pop("start_mean"), matrices.pop("start_cov")
    peer = KalmanFilter(posterior.data.copy(), len(start), len(system.shocks), **matrices)
    peer.initialize_known(mean, start)
    ours = posterior.likelihood()
    works = {
        f"statsmodels' filter, on all {len(start)} variables": peer.loglike,
        "Ours, solving the model too": lambda: ours.evaluate(values, codes),
    }
    found = [(name, work(), 1000 * fastest(work)) for name, work in works.items()]
    assert abs(found[0][1] - found[1][1]) < 1e-8
    rows = [(name, f"{value:.8f}", ms, found[0][2] / ms) for name, value, ms in found]
    print_table("The likelihood", ["", "log likelihood", "ms", "times as fast"], rows, True)


def compare_samplers(posterior: Posterior, mode: Mode) -> None:
    """Burn-in and tuning count. The slowest is the parameter or duration that mixes worst."""
    rows, means, errors = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        for name in ("full", "adaptive"):
            checkpoints = Checkpoints(Path(folder) / name, name)
            checkpoints.save("mode", mode)
            job, began = (posterior, mode.point, EFFORT, checkpoints, name), time.process_time()
            if name == "full":
                kept = [chain.kept(2500) for chain in estimate(*job)[1]]
            else:
                kept = [adaptive.kept(chain) for chain in adaptive.estimate(*job, 1.05, 200)[1]]
            seconds = time.process_time() - began
            points, codes = map(np.array, zip(*kept, strict=True))
            lengths = durations.decode(codes, posterior.shape[1]).reshape(*codes.shape[:2], -1)
            draws = np.moveaxis(np.concatenate([points, lengths], axis=2), 2, 0)
            r_hats, effective = np.array([diagnose(each) for each in draws]).T
            rates = np.nanmin(effective) / seconds, np.nanmedian(effective) / seconds
            rows.append((name, seconds, np.nanmax(r_hats), np.nanmin(effective), *rates))
            means.append(points.mean(axis=(0, 1)))
            errors.append(points.var(axis=(0, 1)) / effective[: points.shape[2]])
    headings = ["sampler", "s", "R-hat", "effective draws", "slowest, a second", "median, a second"]
    print_table("The chains", headings, rows, True)
    gap = np.max(np.abs(means[0] - means[1]) / np.sqrt(errors[0] + errors[1]))
    print(f"Their posterior means differ by at most {gap:.1f} Monte Carlo errors.")
    assert gap < 4


def main() -> None:
    priors = pd.read_csv(DBT_PROJECT / "seeds/constraint_priors.csv").query("variant == 'all'")
    chances = pd.read_csv(DBT_PROJECT / "seeds/constraint_duration_prior.csv")["probability"]
    data = macro.simulate(generator("macro"))[list(BASELINE.observables)].to_numpy()[1:]
    system = System(BASELINE, frozenset([*macro.calibration(), *priors["parameter"]]))
    posterior = Posterior(
        system,
        data,
        len(data) - 15,
        macro.calibration(),
        Priors(priors),
        np.log(chances.to_numpy()),
    )
    mode = find_mode(posterior, priors["start"].to_numpy())
    compare_likelihoods(posterior, mode)
    compare_samplers(posterior, mode)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
