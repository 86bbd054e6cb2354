"""The capacity model: its likelihood against statsmodels' filter, and its two samplers."""

import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
from threadpoolctl import threadpool_limits

from passthrough.constraints.dsge import adaptive
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.estimation import Effort, estimate
from passthrough.constraints.dsge.posterior import Posterior, find_mode
from passthrough.constraints.dsge.priors import Priors
from passthrough.constraints.model import BASELINE
from passthrough.resources import DBT_PROJECT
from passthrough.sample import macro
from passthrough.sample.seeding import generator


def fastest(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=5, repeat=20)) / 5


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
    values = posterior.parameters(posterior.priors.values(mode.point))

    whole = posterior.likelihood(*system.variables)
    whole.evaluate(values, mode.codes)
    matrices = whole.state_space()
    mean, start = matrices.pop("start_mean"), matrices.pop("start_cov")
    peer = KalmanFilter(data.copy(), len(start), len(system.shocks), **matrices)
    peer.initialize_known(mean, start)
    ours = posterior.likelihood()
    assert abs(ours.evaluate(values, mode.codes) - peer.loglike()) < 1e-8

    seconds = fastest(lambda: ours.evaluate(values, mode.codes)), fastest(peer.loglike)
    print(f"Ours, solving the model too: {1000 * seconds[0]:.2f} ms")
    print(f"statsmodels, filtering {len(start)} states: {1000 * seconds[1]:.2f} ms")
    print(f"Ours is {seconds[1] / seconds[0]:.1f} times faster (target: 5)")
    effort, rates = Effort(2, 12_000, True, 1), []
    with tempfile.TemporaryDirectory() as folder:
        for name in ("full", "adaptive"):
            checkpoints = Checkpoints(Path(folder) / name, name)
            checkpoints.save("mode", mode)
            job, began = (posterior, mode.point, effort, checkpoints, name), time.perf_counter()
            if name == "full":
                draws = [chain.kept(2500)[0] for chain in estimate(*job)[1]]
            else:
                draws = [adaptive.kept(x)[0] for x in adaptive.estimate(*job, 1.05, 200)[1]]
            fewest = min(diagnose(each)[1] for each in np.moveaxis(np.array(draws), 2, 0))
            rates.append(fewest / (time.perf_counter() - began))
            print(f"{name}: {rates[-1]:.2f} effective draws a second, of the slowest parameter")
    print(f"The adaptive sampler is {rates[1] / rates[0]:.1f} times faster")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
