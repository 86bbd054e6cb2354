"""Least squares for y = worker effect + firm effect + error (Abowd, Kramarz and Margolis 1999)."""

from dataclasses import dataclass

import numpy as np

from passthrough.labor.twoway.laplacian import FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled

TOLERANCE = 1e-9


@dataclass(frozen=True)
class Fit:
    """Firm effects have mean zero over rows; worker effects carry the mean of the outcome.

    Attributes:
        squares: Over rows and about the means: the sums of squares of the firm effects, of the
            products of the two, and of the worker effects, in that order.
        total, residual: The sums of squares of the outcome and of the residuals.
    """

    matches: Matches
    laplacian: FirmLaplacian
    worker_effects: np.ndarray
    firm_effects: np.ndarray
    mean: float
    squares: np.ndarray
    total: float
    residual: float


def fit(matches: Matches) -> Fit:
    """Fit the model on a connected set."""
    laplacian = FirmLaplacian(matches)
    arrays = matches.starts, matches.firm, matches.count, matches.mean
    gaps = _gaps_by_firm(*arrays, len(matches.firm_ids))
    return fit_workers(matches, laplacian, laplacian.solve(gaps[:, None], TOLERANCE).ravel())


def fit_workers(matches: Matches, laplacian: FirmLaplacian, firm_effects: np.ndarray) -> Fit:
    arrays = matches.starts, matches.firm, matches.count, matches.mean
    mean = float(matches.count @ matches.mean / matches.n_obs)
    worker_effects, sums = _worker_effects(*arrays, firm_effects, mean)
    if matches.pooled:
        sums[2:4] += matches.pooled.squares
    total, residual = sums[3:] + matches.within.sum()
    return Fit(matches, laplacian, worker_effects, firm_effects, mean, sums[:3], total, residual)


@compiled
def _gaps_by_firm(
    starts: np.ndarray, firm: np.ndarray, count: np.ndarray, mean: np.ndarray, n_firms: int
) -> np.ndarray:
    """The sum, for each firm, of its rows' outcomes less their workers' means."""
    gaps = np.zeros(n_firms)
    for worker in range(len(starts) - 1):
        start, stop = starts[worker], starts[worker + 1]
        if stop - start > 1:
            rows = total = 0.0
            for at in range(start, stop):
                rows += count[at]
                total += count[at] * mean[at]
            for at in range(start, stop):
                gaps[firm[at]] += count[at] * (mean[at] - total / rows)
    return gaps


@compiled
def _worker_effects(
    starts: np.ndarray,
    firm: np.ndarray,
    count: np.ndarray,
    mean: np.ndarray,
    firm_effects: np.ndarray,
    center: float,
) -> tuple[np.ndarray, np.ndarray]:
    effects, sums = np.empty(len(starts) - 1), np.zeros(5)
    for worker in range(len(effects)):
        rows = total = 0.0
        for at in range(starts[worker], starts[worker + 1]):
            rows += count[at]
            total += count[at] * (mean[at] - firm_effects[firm[at]])
        effects[worker] = total / rows
        alpha = effects[worker] - center
        for at in range(starts[worker], starts[worker + 1]):
            psi, gap = firm_effects[firm[at]], mean[at] - center
            sums[0] += count[at] * psi * psi
            sums[1] += count[at] * psi * alpha
            sums[2] += count[at] * alpha * alpha
            sums[3] += count[at] * gap * gap
            sums[4] += count[at] * (gap - alpha - psi) ** 2
    return effects, sums
