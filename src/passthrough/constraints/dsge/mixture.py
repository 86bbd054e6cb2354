"""A mixture of Student t's that approximates a posterior, and proposes steps around it."""

from typing import Self

import numpy as np
from scipy import special

from passthrough.numerics.jit import compiled

# Degrees of freedom beyond the number of dimensions.
FREEDOM = 4
# How far a step moves toward an independent draw, in standard deviations over all dimensions.
DISTANCES = (1.0, 3.5, np.inf, np.inf)
# In a refit, the old centers and covariances count as so many draws times the dimension squared.
CENTER_DRAWS, COVARIANCE_DRAWS = 1, 7
# Of the weights, the part that is shared equally, so that no component is starved.
SHARED_WEIGHT = 0.15
EM_ROUNDS = 5


class Mixture:
    """Components by weight, center and covariance."""

    def __init__(self, weights: np.ndarray, centers: np.ndarray, covariances: np.ndarray) -> None:
        self.weights, self.covariances = weights / weights.sum(), covariances
        self.centers = np.ascontiguousarray(centers)
        chances = (1 - SHARED_WEIGHT) * self.weights + SHARED_WEIGHT / len(weights)
        self._limits, self._freedom = chances[:-1].cumsum(), FREEDOM + centers.shape[1]
        self._roots = np.linalg.cholesky(covariances)
        self._whiteners = np.linalg.inv(self._roots)
        self._constants = np.log(chances) - np.linalg.slogdet(self._roots)[1]

    def refit(self, draws: np.ndarray) -> Self:
        """By EM, with this mixture as the prior. What all components have in common moves first."""
        mixture, cells = self, draws.shape[1] ** 2
        for_centers, for_covariances = CENTER_DRAWS * cells, COVARIANCE_DRAWS * cells
        for _ in range(EM_ROUNDS):
            shares = mixture._shares(draws)
            sizes = shares.sum(axis=1)[:, None]
            offsets = shares @ draws - sizes * self.centers
            common = offsets.sum(axis=0) / (len(draws) + for_centers)
            centers = self.centers + common + (offsets - sizes * common) / (sizes + for_centers)
            gaps = (draws - centers[:, None]) * np.sqrt(shares)[:, :, None]
            squares = gaps.transpose(0, 2, 1) @ gaps + for_covariances * self.covariances
            weights = sizes[:, 0] + for_centers * self.weights
            mixture = type(self)(weights, centers, squares / (sizes + for_covariances)[:, None])
        return mixture

    def step(self, point: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, float]:
        """A proposal, and the log of its Hastings ratio.

        The point is standardized by a component that it may have come from, takes a step of an
        autoregression (Tran, Pitt and Kohn 2016), and is placed in a component drawn anew. That
        would leave the mixture as it is, so the ratio is that of the mixture's densities.
        """
        n, (which, old, new) = len(point), random.random(3)
        reach = min(DISTANCES[int(which * len(DISTANCES))] / n**0.5, 1)
        noise, whitened = random.standard_normal(n), np.empty(self.centers.shape)
        chances, shape = np.empty(len(whitened)), (self.centers, self._whiteners, self._constants)
        before = _locate(point, *shape, whitened, chances)
        if reach == 1:
            place = noise * (self._freedom / random.chisquare(self._freedom)) ** 0.5
        else:
            last = whitened[chances[:-1].cumsum().searchsorted(old)]
            scale = (self._freedom + last @ last) / random.chisquare(self._freedom + n)
            place = (1 - reach**2) ** 0.5 * last + reach * scale**0.5 * noise
        at = self._limits.searchsorted(new)
        proposed = self.centers[at] + self._roots[at] @ place
        return proposed, before - _locate(proposed, *shape, whitened, chances)

    def _shares(self, draws: np.ndarray) -> np.ndarray:
        """Components by draws: the chance that each came from each."""
        whitened = self._whiteners @ (draws.T - self.centers[:, :, None])
        tails = np.log1p((whitened * whitened).sum(axis=1) / self._freedom)
        logs = self._constants[:, None] - (self._freedom + draws.shape[1]) / 2 * tails
        return np.asarray(special.softmax(logs, axis=0))


@compiled
def _locate(
    point: np.ndarray,
    centers: np.ndarray,
    whiteners: np.ndarray,
    constants: np.ndarray,
    whitened: np.ndarray,
    chances: np.ndarray,
) -> float:
    """The log density. Fills in the point as each component standardizes it, and their chances."""
    n, freedom, largest, total = len(point), FREEDOM + len(point), -np.inf, 0.0
    for at in range(len(centers)):
        distance = 0.0
        for row in range(n):
            value = 0.0
            for column in range(n):
                value += whiteners[at, row, column] * (point[column] - centers[at, column])
            whitened[at, row], distance = value, distance + value * value
        chances[at] = constants[at] - (freedom + n) / 2 * np.log1p(distance / freedom)
        largest = max(largest, chances[at])
    for at in range(len(centers)):
        chances[at] = np.exp(chances[at] - largest)
        total += chances[at]
    for at in range(len(centers)):
        chances[at] /= total
    return float(largest + np.log(total))
