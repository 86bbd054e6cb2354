"""How much a regression's slopes would vary over other draws of firms.

Weighting by rows gives large firms much leverage, under which the usual clustered variance is too
small. So this is the jackknife, which leaves out a cluster at a time. A mover's rows in different
clusters are related too, and their products are added as in two-way clustering.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from passthrough.errors import EstimationError
from passthrough.numerics.jit import compiled

# A cluster whose leverage is this near to one is all that identifies some term.
ALONE = 1e-8
# Where the clusters' sums have more cells, the rows are read once for each range of clusters.
CELLS_AT_ONCE = 2**27


class Rows(NamedTuple):
    """All rows of some workers, in order of worker and cluster.

    Attributes:
        basis: The constant and the terms, made orthonormal under the `weights`.
        residuals: A column for each outcome.
    """

    worker: np.ndarray
    cluster: np.ndarray
    weights: np.ndarray
    basis: np.ndarray
    residuals: np.ndarray


def variances(
    parts: Callable[[], Iterable[Rows]], n_clusters: int, to_slopes: np.ndarray, n_outcomes: int
) -> tuple[np.ndarray, int]:
    """By term and outcome; and how many clusters have rows. A term that rests on one has NaN.

    `to_slopes` turns coefficients on the basis into the terms' slopes.
    """
    size, count = to_slopes.shape[1], 0
    jackknife, is_alone = np.zeros((len(to_slopes), n_outcomes)), np.zeros(len(to_slopes), bool)
    step = max(CELLS_AT_ONCE // (size * (size + n_outcomes)), 1)
    for low in range(0, n_clusters, step):
        shape = min(step, n_clusters - low), size
        leverages, scores = np.zeros((*shape, size)), np.zeros((*shape, n_outcomes))
        across = np.zeros_like(jackknife)
        for rows in parts():
            _add(*rows, to_slopes, low, leverages, scores, across)
        count += int(np.count_nonzero(leverages[:, 0, 0]))
        is_heavy = np.einsum("gkk->g", leverages) > 1 - ALONE
        without = np.subtract((1 + ALONE / 100) * np.eye(size), leverages, out=leverages)
        sizes, directions = np.linalg.eigh(without[is_heavy])
        lost = directions.swapaxes(1, 2)[sizes < ALONE] @ to_slopes.T
        is_alone |= (lost**2).sum(axis=0) > ALONE * (to_slopes**2).sum(axis=1)
        shifts = np.einsum("tk,gkc->gtc", to_slopes, np.linalg.solve(without, scores))
        jackknife += np.einsum("gtc,gtc->tc", shifts, shifts)
    if count < 2:
        raise EstimationError("The sample has one cluster, so its slopes have no error.")
    return np.where(is_alone[:, None], np.nan, (count - 1) / count * jackknife + across), count


@compiled
def _add(
    worker: np.ndarray,
    cluster: np.ndarray,
    weights: np.ndarray,
    basis: np.ndarray,
    residuals: np.ndarray,
    to_slopes: np.ndarray,
    low: int,
    leverages: np.ndarray,
    scores: np.ndarray,
    across: np.ndarray,
) -> None:
    """Add to the sums of the clusters from `low` on, and to the products `across` every career."""
    size, n_outcomes = basis.shape[1], residuals.shape[1]
    spell, career = np.zeros((size, n_outcomes)), np.zeros(across.shape)
    has_moved = False
    for row in range(len(worker)):
        here = cluster[row] - low
        is_near = 0 <= here < len(scores)
        for at in range(size):
            value = weights[row] * basis[row, at]
            for column in range(n_outcomes):
                spell[at, column] += value * residuals[row, column]
            for other in range(size if is_near else 0):
                leverages[here, at, other] += value * basis[row, other]
        is_last = row + 1 == len(worker) or worker[row + 1] != worker[row]
        if not is_last and cluster[row + 1] == cluster[row]:
            continue
        for term in range(len(across) if has_moved or not is_last else 0):
            for column in range(n_outcomes):
                shift = 0.0
                for at in range(size):
                    shift += to_slopes[term, at] * spell[at, column]
                across[term, column] += 2 * shift * career[term, column]
                career[term, column] = 0.0 if is_last else career[term, column] + shift
        for at in range(size):
            for column in range(n_outcomes):
                if is_near:
                    scores[here, at, column] += spell[at, column]
                spell[at, column] = 0.0
        has_moved = not is_last
