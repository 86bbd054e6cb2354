"""A mixture of Student t's that approximates a posterior, and proposes steps around it."""

from typing import Self

import numpy as np

FREEDOM = 30
# How far a step moves from the current point toward an independent draw.
REACHES = (0.5, 0.8, 1.0, 1.0)
# A covariance is shrunk toward its guess as if that rested on this many draws per dimension.
GUESSED_DRAWS = 30
EM_ROUNDS = 15


class Mixture:
    """Components by weight, center and covariance."""

    def __init__(self, weights: np.ndarray, centers: np.ndarray, covariances: np.ndarray) -> None:
        self.weights, self.centers = weights / weights.sum(), centers
        self.roots = np.linalg.cholesky(covariances)
        self._whiteners = np.linalg.inv(self.roots)
        self._constants = np.log(self.weights) - np.linalg.slogdet(self.roots)[1]

    @classmethod
    def fit(cls, draws: np.ndarray, guess: np.ndarray) -> Self:
        """Three components, by EM.

        They start as slices along the direction in which the draws spread furthest beyond `guess`,
        the covariance of a normal approximation. That is where a posterior has a shoulder.
        """
        n = len(guess)
        whitened = np.linalg.solve(np.linalg.cholesky(guess), (draws - draws.mean(axis=0)).T)
        along = np.linalg.eigh(whitened @ whitened.T)[1][:, -1] @ whitened
        slices = np.searchsorted(np.quantile(along, [0.25, 0.75]), along)
        shares = np.eye(3)[slices]
        for _ in range(EM_ROUNDS):
            sizes = shares.sum(axis=0) + 1e-9
            centers = shares.T @ draws / sizes[:, None]
            gaps = (draws - centers[:, None]) * np.sqrt(shares.T)[:, :, None]
            squares, guessed = gaps.transpose(0, 2, 1) @ gaps, GUESSED_DRAWS * n
            pooled = (squares.sum(axis=0) + guessed * guess) / (len(draws) + guessed)
            covariances = (squares + guessed * pooled) / (sizes + guessed)[:, None, None]
            mixture = cls(sizes + 0.1 * len(draws), centers, covariances)
            logs = mixture._logs(mixture._distances(draws)).T
            shares = np.exp(logs - np.logaddexp.reduce(logs, axis=1, keepdims=True))
        return mixture

    def step(self, point: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, float]:
        """A proposal, and the log of its Hastings ratio.

        The step is an autoregression that would leave the mixture as it is (Tran, Pitt and Kohn
        2016), so the ratio is that of the mixture's densities.
        """
        n, reach = len(point), REACHES[random.integers(len(REACHES))]
        distances = self._distances(point[None])
        logs = self._logs(distances)[:, 0]
        before = np.logaddexp.reduce(logs)
        chances = self.weights if reach == 1 else np.exp(logs - before)
        at = int(np.searchsorted(chances.cumsum()[:-1], random.random()))
        if reach == 1:
            scale = FREEDOM / random.chisquare(FREEDOM)
        else:
            scale = (FREEDOM + distances[at, 0]) / random.chisquare(FREEDOM + n)
        noise = reach * scale**0.5 * (self.roots[at] @ random.standard_normal(n))
        proposed = self.centers[at] + (1 - reach**2) ** 0.5 * (point - self.centers[at]) + noise
        after = np.logaddexp.reduce(self._logs(self._distances(proposed[None]))[:, 0])
        return proposed, float(before - after)

    def _distances(self, points: np.ndarray) -> np.ndarray:
        """Squared, components by points."""
        whitened = self._whiteners @ (points.T - self.centers[:, :, None])
        return np.asarray((whitened * whitened).sum(axis=1))

    def _logs(self, distances: np.ndarray) -> np.ndarray:
        power = (FREEDOM + self.centers.shape[1]) / 2
        return np.asarray(self._constants[:, None] - power * np.log1p(distances / FREEDOM))
