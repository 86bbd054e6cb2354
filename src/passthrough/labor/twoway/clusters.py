"""How much a regression's slopes would vary over other draws of firms.

Weighting by rows gives large firms much leverage, under which the usual clustered variance is too
small. So this is the jackknife, which leaves out a cluster at a time. A mover's rows in different
clusters are related too, and their products are added as in two-way clustering.
"""

import numpy as np
import pandas as pd
from scipy import linalg, sparse

from passthrough.errors import EstimationError

# A cluster whose leverage is this near to one is all that identifies some term.
ALONE = 1e-8


class Clusters:
    """For least squares on a constant and `cells`, whose columns have a weighted mean of zero.

    Args:
        cluster, worker: Each row's codes, from zero. Rows that are whole firms have no worker.
    """

    def __init__(
        self, cells: np.ndarray, weights: np.ndarray, cluster: np.ndarray, worker: np.ndarray | None
    ) -> None:
        self.weights, self.cluster, self.count = weights, cluster, int(cluster.max()) + 1
        if self.count < 2:
            raise EstimationError("The sample has one cluster, so its slopes have no error.")
        # In an orthonormal basis, a cluster's products are its leverages.
        root = linalg.cholesky(cells.T @ (weights[:, None] * cells))
        to_slopes = linalg.solve_triangular(root, np.eye(len(root)))
        self.basis = np.column_stack(
            [np.full(len(cells), weights.sum() ** -0.5), cells @ to_slopes]
        )
        self.to_slopes = np.column_stack([np.zeros(len(root)), to_slopes])
        leverages = np.stack([_sums(cluster, weights * x, self.basis) for x in self.basis.T], 1)
        self.without = (1 + ALONE / 100) * np.eye(len(root) + 1) - leverages

        is_heavy = np.einsum("gkk->g", leverages) > 1 - ALONE
        sizes, directions = np.linalg.eigh(self.without[is_heavy])
        lost = directions.swapaxes(1, 2)[sizes < ALONE] @ self.to_slopes.T
        self.is_alone = (lost**2).sum(axis=0) > ALONE * (self.to_slopes**2).sum(axis=1)

        self.moves = np.empty(0, int)
        if worker is not None:
            some_cluster = np.zeros(worker.max() + 1, cluster.dtype)
            some_cluster[worker] = cluster
            is_mover = np.bincount(worker, cluster != some_cluster[worker]) > 0
            self.moves = np.flatnonzero(is_mover[worker])
            movers = pd.factorize(worker[self.moves])[0]
            self.spell, spells = pd.factorize(movers * self.count + cluster[self.moves])
            self.mover, self.moves_basis = spells // self.count, self.basis[self.moves]

    def variances(self, values: np.ndarray, at: np.ndarray) -> np.ndarray:
        """By term and column of `values`, whose row `at` is each row's outcome.

        A term that rests on one cluster has NaN.
        """
        scores, across = [], np.zeros((len(self.to_slopes), values.shape[1]))
        for column, each in enumerate(values.T):
            outcome = each[at]
            left = self.weights * (outcome - self.basis @ (self.weights * outcome @ self.basis))
            scores.append(_sums(self.cluster, left, self.basis))
            if len(self.moves):
                spells = _sums(self.spell, left[self.moves], self.moves_basis) @ self.to_slopes.T
                careers = _sums(self.mover, np.ones(len(spells)), spells)
                across[:, column] = (careers**2).sum(axis=0) - (spells**2).sum(axis=0)
        shifts = self.to_slopes @ np.linalg.solve(self.without, np.stack(scores, 2))
        jackknife = (self.count - 1) / self.count * (shifts**2).sum(axis=0)
        return np.where(self.is_alone[:, None], np.nan, jackknife + across)


def _sums(codes: np.ndarray, weights: np.ndarray, table: np.ndarray) -> np.ndarray:
    """The weighted sums of the table's rows, by code."""
    return np.asarray(sparse.csc_array((weights, codes, np.arange(len(codes) + 1))) @ table)
