"""The posterior of parameters and durations, and its mode."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize

from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.curvature import inverse_root
from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.likelihood import Likelihood
from passthrough.constraints.dsge.priors import Priors
from passthrough.errors import ConvergenceError, EstimationError

MODE_ROUNDS = 20
# On broken constraints, in the successive passes over the durations.
PENALTIES = (1.0, 30.0, 1e3, 1e6)


@dataclass(frozen=True)
class Posterior:
    """`duration_prior` has the log probability of each duration, from zero to the longest."""

    system: System
    data: np.ndarray
    first: int
    calibration: dict[str, float]
    priors: Priors
    duration_prior: np.ndarray

    @property
    def shape(self) -> tuple[int, int]:
        """Of the durations: periods by constraints."""
        return len(self.data) - self.first, len(self.system.multipliers)

    def likelihood(self, *reported: str) -> Likelihood:
        return Likelihood(self.system, self.data, self.first, *reported)

    def parameters(self, values: np.ndarray) -> dict[str, float]:
        return self.calibration | dict(zip(self.priors.names, values.tolist(), strict=True))

    def density(self, likelihood: Likelihood, point: np.ndarray, codes: np.ndarray) -> float:
        """In logs, given the durations. Minus infinity where the model has no one solution."""
        try:
            value = likelihood.evaluate(self.parameters(self.priors.values(point)), codes)
        except (EstimationError, ArithmeticError):
            return -np.inf
        return value + self.priors.log_density(point) if np.isfinite(value) else -np.inf

    def loss(self, likelihood: Likelihood, point: np.ndarray, codes: np.ndarray) -> float:
        """Minus the density, kept finite for an optimizer."""
        return min(-self.density(likelihood, point, codes), 1e8)

    def mend_durations(
        self, likelihood: Likelihood, random: np.random.Generator | None = None
    ) -> bool:
        """Try each duration in turn, uphill or at `random`. Whether the constraints then hold."""
        moves = np.indices((*self.shape, durations.BASE)).reshape(3, -1).T.copy()
        moves[:, 0] += self.first
        broken = likelihood.violation()
        for penalty in PENALTIES:
            thresholds = np.log(random.random(len(moves))) if random else np.zeros(len(moves))
            broken = likelihood.sweep(moves, thresholds, self.duration_prior, broken, penalty)
        return not broken


@dataclass(frozen=True)
class Mode:
    """`root` times its transpose is the inverse of the curvature there."""

    point: np.ndarray
    codes: np.ndarray
    root: np.ndarray


def find_mode(posterior: Posterior, start: np.ndarray) -> Mode:
    """Climb in the durations, one at a time, and in the parameters, until neither gains."""
    likelihood, n_periods = posterior.likelihood(), posterior.shape[0]
    point, codes = posterior.priors.point(start), np.zeros(n_periods, np.int64)
    likelihood.evaluate(posterior.parameters(start), codes)  # Says why, if there is no solution.

    def climb_durations() -> np.ndarray:
        posterior.density(likelihood, point, codes)
        posterior.mend_durations(likelihood)
        return likelihood.codes

    def loss(steps: np.ndarray) -> float:
        return posterior.loss(likelihood, point + root @ steps, codes)

    codes, root, origin = climb_durations(), 0.1 * np.eye(len(point)), np.zeros(len(point))
    root = root @ inverse_root(loss, len(point))
    for _ in range(MODE_ROUNDS):
        before = loss(origin)
        result = optimize.minimize(loss, origin, method="BFGS", options={"gtol": 0.02, "eps": 1e-5})
        point = point + root @ result.x
        codes = climb_durations()
        if before - result.fun < 0.5:
            return Mode(point, codes, root @ inverse_root(loss, len(point)))
    raise ConvergenceError(f"The posterior mode was not found in {MODE_ROUNDS} rounds.")
