"""The second stage that both estimators share: productivity follows a cubic Markov process."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations_with_replacement

import numpy as np
from scipy import optimize

from passthrough.errors import EstimationError
from passthrough.numerics.regression import independent

DEGREE = 3


@dataclass(frozen=True)
class Polynomial:
    """The monomials of degree 1 to `degree` in `n` variables."""

    n: int
    degree: int

    @property
    def powers(self) -> np.ndarray:
        """Terms by variables."""
        return np.array(
            [
                np.bincount(picks, minlength=self.n)
                for order in range(1, self.degree + 1)
                for picks in combinations_with_replacement(range(self.n), order)
            ]
        )

    def terms(self, x: np.ndarray) -> np.ndarray:
        table = [np.vander(column, self.degree + 1, increasing=True) for column in x.T]
        factors = [each[:, at] for each, at in zip(table, self.powers.T, strict=True)]
        return np.asarray(np.prod(factors, axis=0))


@dataclass(frozen=True)
class Optimum:
    coefficients: np.ndarray
    distance: float
    innovation_sd: float


def orthonormal(columns: np.ndarray) -> np.ndarray:
    """A basis for a constant and the columns."""
    columns = np.column_stack([np.ones(len(columns)), columns])
    return np.linalg.qr(columns[:, independent(columns, np.linalg.norm(columns, axis=0))])[0]


def within(columns: np.ndarray, codes: np.ndarray) -> np.ndarray:
    """Values less the mean of their group. `codes` count from 0."""
    sizes = np.bincount(codes).clip(1)
    each = [x - (np.bincount(codes, x) / sizes)[codes] for x in np.atleast_2d(columns.T)]
    return np.transpose(each).reshape(columns.shape)


def optima(
    outcome: np.ndarray,
    design: np.ndarray,
    lags: tuple[np.ndarray, np.ndarray],
    instruments: np.ndarray,
    starts: Iterable[np.ndarray],
    periods: np.ndarray | None = None,
) -> list[Optimum]:
    """GMM for b in omega = outcome - design b, omega = h(last year's omega) + xi, E[z xi] = 0.

    h is fitted by least squares at each b. The weights are those of two-stage least squares. One
    optimum is given for each start that converges.

    Args:
        lags: The rows that have a last year, and those last years' rows.
        instruments: For the first of those.
        periods: Codes for the same rows, if h has an intercept for each.
    """

    def net(columns: np.ndarray) -> np.ndarray:
        return columns if periods is None else within(columns, periods)

    now = lags[0]
    basis = orthonormal(net(instruments))
    if basis.shape[1] <= design.shape[1] or len(now) < 5 * basis.shape[1]:
        raise EstimationError(
            "Too few firms are seen in two years running, or they vary too little."
        )
    centered = np.column_stack([outcome, design])
    centered -= centered.mean(axis=0)
    current, past = (np.ascontiguousarray(x.T) for x in (net(centered[now]), centered[lags[1]]))
    basis = np.ascontiguousarray(basis.T)

    @lru_cache(maxsize=1)  # The solver asks for the moments and their slopes at the same point.
    def markov(*b: float) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """xi, the powers of last year's omega, the inverse of their products, and h."""
        weights = np.append(1, np.negative(b))
        omega, lagged = weights @ current, weights @ past
        powers = np.array([np.ones(len(now)), lagged, lagged * lagged, lagged * lagged * lagged])
        powers[1:] = net(powers[1:].T).T
        inverse = np.linalg.pinv(powers @ powers.T, rcond=1e-15, hermitian=True)
        h = inverse @ (powers @ omega)
        return omega - h @ powers, powers, inverse, h

    def jacobian(b: np.ndarray) -> np.ndarray:
        innovation, powers, inverse, h = markov(*b)
        lagged = np.append(1, -b) @ past
        turns = np.array([np.ones(len(now)), 2 * lagged, 3 * lagged * lagged])
        direct = (h[1:] @ turns) * past[1:] - current[1:]
        normal = powers @ direct.T
        normal[1:] -= (turns * innovation) @ past[1:].T
        return np.asarray(basis @ direct.T - basis @ powers.T @ inverse @ normal)

    found = []
    for start in starts:
        result = optimize.least_squares(
            lambda b: basis @ markov(*b)[0], start, jacobian, method="lm", ftol=1e-12, max_nfev=300
        )
        if result.success:
            found.append(Optimum(result.x, 2 * result.cost, markov(*result.x)[0].std()))
    return found
