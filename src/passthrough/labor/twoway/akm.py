"""Least squares for y = worker effect + firm effect + error (Abowd, Kramarz and Margolis 1999)."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.network import Network
from passthrough.numerics.jit import compiled, in_threads, spans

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
    network: Network
    worker_effects: np.ndarray
    firm_effects: np.ndarray
    mean: float
    squares: np.ndarray
    total: float
    residual: float


def fit(matches: Matches, network: Network | None = None) -> Fit:
    """Fit the model on a connected set."""
    network = network or Network(matches)
    arrays = matches.starts, matches.firm, matches.count, matches.mean
    gaps = _gaps_by_firm(*arrays, len(matches.firm_ids))
    return fit_workers(matches, network, network.laplacian.solve(gaps[:, None], TOLERANCE).ravel())


def fit_workers(matches: Matches, network: Network, firm_effects: np.ndarray) -> Fit:
    arrays = matches.starts, matches.firm, matches.count, matches.mean
    mean = float(matches.count @ matches.mean / matches.n_obs)
    worker_effects = np.empty(len(matches.worker_ids))
    fill = partial(_worker_effects, *arrays, firm_effects, mean, worker_effects)
    sums = np.sum(in_threads(lambda span: fill(*span), spans(len(worker_effects))), axis=0)
    if matches.pooled:
        sums[2:4] += matches.pooled.squares
    total, residual = sums[3:] + matches.within.sum()
    return Fit(matches, network, worker_effects, firm_effects, mean, sums[:3], total, residual)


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
    effects: np.ndarray,
    low: int,
    high: int,
) -> np.ndarray:
    """Fill `effects` for these workers, and give their part of the five sums of a `Fit`."""
    sums = np.zeros(5)
    for worker in range(low, high):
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
    return sums
