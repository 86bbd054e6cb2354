"""The likelihood of the model with capacity constraints, against statsmodels' Kalman filter."""

import timeit
from collections.abc import Callable

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter
from threadpoolctl import threadpool_limits

from passthrough.constraints.model import BASELINE
from passthrough.inputs.sample import macro
from passthrough.inputs.sample.seeding import generator
from passthrough.numerics.dsge.equations import System
from passthrough.numerics.dsge.posterior import Posterior, find_mode
from passthrough.numerics.dsge.priors import Priors
from passthrough.numerics.dsge.sampler import BLOCK, run_chain, start_chain
from passthrough.resources import DBT_PROJECT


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
    chain = start_chain(posterior, mode, None)
    sampling = timeit.timeit(lambda: list(run_chain(posterior, chain, 8, [1])), number=1)
    print(f"One chain makes {8 * BLOCK / sampling:.0f} posterior draws a second")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
