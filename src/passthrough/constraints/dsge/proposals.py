"""The adaptive sampler's proposals, each of which follows the blocks that it does not move.

A block is drawn given the others, so a proposal fitted to its marginal distribution is too wide and
off center. Regressions on the others correct that.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.mixture import Mixture

# Slopes are shrunk as if so many more draws showed none, for each parameter that is explained.
DOUBTING_DRAWS = 400
# The spread that a regressor is taken to have at least, so that a rare duration gets no big slope.
LEAST_SPREAD = 0.2
# Of a duration's proposal, the part that is its prior. The rest is how often each value was drawn.
PRIOR_PART = 0.2


@dataclass(frozen=True)
class Regression:
    """Ridge regression. It predicts the change in the outcomes from that at `center`."""

    center: np.ndarray
    slopes: np.ndarray

    @classmethod
    def fit(cls, regressors: np.ndarray, outcomes: np.ndarray, ridge: float) -> Self:
        center = regressors.mean(axis=0)
        gaps = regressors - center
        penalty = ridge * np.diag(np.maximum(gaps.var(axis=0), LEAST_SPREAD**2))
        return cls(center, np.linalg.solve(gaps.T @ gaps + penalty, gaps.T @ outcomes))

    def predict(self, regressors: np.ndarray) -> np.ndarray:
        return np.asarray((regressors - self.center) @ self.slopes)


@dataclass(frozen=True)
class ParameterProposal:
    """For the parameters that are `moved`: a mixture about a regression on all else."""

    moved: np.ndarray
    regression: Regression
    mixture: Mixture

    @classmethod
    def given(
        cls, moved: np.ndarray, point: np.ndarray, lengths: np.ndarray, mixture: Mixture
    ) -> Self:
        """From a `mixture` that holds where all else is as in `point` and `lengths`."""
        others = _others(moved, point, lengths)
        return cls(moved, Regression(others, np.zeros((len(others), moved.sum()))), mixture)

    def refit(self, points: np.ndarray, lengths: np.ndarray) -> Self:
        others, own = _others(self.moved, points, lengths), points[:, self.moved]
        regression = Regression.fit(others, own, DOUBTING_DRAWS * self.moved.sum())
        regression = replace(regression, center=self.regression.center)
        return type(self)(
            self.moved, regression, self.mixture.refit(own - regression.predict(others))
        )

    def step(
        self, point: np.ndarray, lengths: np.ndarray, random: np.random.Generator
    ) -> tuple[np.ndarray, float]:
        """A proposal, and the log of its Hastings ratio."""
        shift, proposed = self.regression.predict(_others(self.moved, point, lengths)), point.copy()
        residual, ratio = self.mixture.step(point[self.moved] - shift, random)
        proposed[self.moved] = residual + shift
        return proposed, ratio


def _others(moved: np.ndarray, points: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    return np.concatenate([points[..., ~moved], lengths, lengths == 0], axis=-1)


@dataclass(frozen=True)
class DurationProposal:
    """The chance of each value of each duration is linear in the `guiding` parameters."""

    guiding: np.ndarray
    regression: Regression
    shares: np.ndarray
    prior: np.ndarray

    @classmethod
    def fit(
        cls, guiding: np.ndarray, points: np.ndarray, lengths: np.ndarray, log_prior: np.ndarray
    ) -> Self:
        """One draw gives the prior."""
        is_drawn = lengths[:, :, None] == np.arange(durations.BASE)
        outcomes, prior = is_drawn.reshape(len(points), -1), np.exp(log_prior)
        regression = Regression.fit(points[:, guiding], outcomes, DOUBTING_DRAWS)
        shares = is_drawn.mean(axis=0) * (len(points) > 1)
        return cls(guiding, regression, shares, prior / prior.sum())

    def step(
        self, point: np.ndarray, lengths: np.ndarray, random: np.random.Generator
    ) -> tuple[np.ndarray, np.ndarray]:
        """Another value for every duration, and the log of each one's Hastings ratio."""
        shift = self.regression.predict(point[self.guiding]).reshape(self.shares.shape)
        chances = PRIOR_PART * self.prior + (1 - PRIOR_PART) * np.maximum(self.shares + shift, 0)
        chances /= chances.sum(axis=1, keepdims=True)
        sites = np.arange(len(lengths))
        old, chances[sites, lengths] = chances[sites, lengths], 0
        totals = chances.cumsum(axis=1)
        proposed = (totals <= random.random((len(sites), 1)) * totals[:, -1:]).sum(axis=1)
        new = chances[sites, proposed]
        return proposed, np.log(old * (1 - old) / (new * (1 - new)))
