"""Nonlinear GMM for equations that are linear in the data, with clustered errors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, sparse, stats

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.numerics.regression import independent

Coefficients = Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Fit:
    """`hansen_j` is NaN with no spare moments, or with no more clusters than moments.

    `scores` are each cluster's moments at the estimate, `slopes` their Jacobians, and `products`
    its sums of instruments times data.
    """

    parameters: np.ndarray
    covariance: np.ndarray
    n_clusters: int
    hansen_j: float
    spare_moments: int
    scores: np.ndarray | None = None
    slopes: np.ndarray | None = None
    products: np.ndarray | None = None

    @property
    def hansen_p(self) -> float:
        return float(stats.chi2.sf(self.hansen_j, self.spare_moments))


def fit(
    data: np.ndarray,
    instruments: np.ndarray,
    clusters: np.ndarray,
    coefficients: Coefficients,
    starts: Sequence[Sequence[float]],
) -> Fit:
    """Solve E[z (data @ coefficients(parameters))] = 0, weighted as in two-stage least squares.

    Hansen's J is from a second step with the clustered weights. The variance has the factor
    G / (G - 1).

    Args:
        data, instruments: Rows are already scaled by root weights, and net of fixed effects.
        clusters: Codes from 0.
        coefficients: Gives a matrix of the data's columns by equations. It must accept complex
            parameters, by which it is differentiated.
        starts: The best optimum reached from any of these is kept.
    """
    n_clusters = int(clusters.max()) + 1
    if n_clusters < 2:
        raise EstimationError("Clustered errors need at least two industries.")
    basis = np.linalg.qr(instruments)[0]
    by_cluster = np.stack([sum_by(clusters, column[:, None] * data) for column in basis.T], axis=1)
    products = by_cluster.sum(axis=0)

    def moments(parameters: np.ndarray) -> np.ndarray:
        return np.asarray((products @ coefficients(parameters)).ravel())

    spare = len(moments(np.array(starts[0]))) - len(starts[0])
    if spare < 0:
        raise EstimationError("Too few instruments vary once the fixed effects are out.")
    parameters, _ = _minimize(moments, starts)
    slopes = derivative(moments, parameters)
    if len(independent(slopes, np.full(len(parameters), np.abs(products).max()))) < len(parameters):
        raise EstimationError("The instruments do not identify the parameters.")
    scores = (by_cluster @ coefficients(parameters)).reshape(n_clusters, -1)
    influence = np.linalg.lstsq(slopes, scores.T)[0]
    covariance = n_clusters / (n_clusters - 1) * influence @ influence.T

    hansen_j = np.nan
    if spare and np.linalg.matrix_rank(scores) == scores.shape[1] < n_clusters:
        whiten = linalg.pinv(linalg.qr(scores, mode="economic")[1].T)
        _, hansen_j = _minimize(
            lambda each: whiten @ moments(each), [list(parameters), starts[0], starts[-1]]
        )
    own = derivative(lambda each: (by_cluster @ coefficients(each)).ravel(), parameters)
    own = own.reshape(*scores.shape, -1)
    return Fit(parameters, covariance, n_clusters, hansen_j, spare, scores, own, by_cluster)


def first_stage_f(
    regressor: np.ndarray, included: np.ndarray, excluded: np.ndarray, clusters: np.ndarray
) -> float:
    """The clustered Wald statistic of the excluded instruments, over their number."""
    basis = np.linalg.qr(np.column_stack([included, excluded]))[0]
    slopes, n_clusters, count = basis.T @ regressor, clusters.max() + 1, excluded.shape[1]
    scores = sum_by(clusters, (regressor - basis @ slopes)[:, None] * basis[:, -count:])
    if not count or n_clusters <= count or np.linalg.matrix_rank(scores) < count:
        return np.nan
    variance = n_clusters / (n_clusters - 1) * scores.T @ scores
    return float(slopes[-count:] @ np.linalg.solve(variance, slopes[-count:]) / count)


def derivative(function: Callable[[np.ndarray], np.ndarray], point: np.ndarray) -> np.ndarray:
    """The Jacobian by complex steps, which is exact to rounding."""
    return np.column_stack(
        [function(point + step).imag / 1e-30 for step in 1e-30j * np.eye(len(point))]
    )


def sum_by(codes: np.ndarray, values: np.ndarray) -> np.ndarray:
    members = sparse.csc_array((np.ones(len(codes)), codes, np.arange(len(codes) + 1)))
    return np.asarray(members @ values)


def _minimize(
    moments: Callable[[np.ndarray], np.ndarray], starts: Sequence[Sequence[float]]
) -> tuple[np.ndarray, float]:
    results = [
        optimize.least_squares(
            moments, start, lambda at: derivative(moments, at), method="lm", ftol=1e-14, xtol=1e-14
        )
        for start in starts
    ]
    results = [result for result in results if result.success]
    if not results:
        raise ConvergenceError(f"GMM did not converge from any of {len(starts)} starts.")
    # Exact identification can have roots outside the unit interval as well as inside it.
    least = min(result.cost for result in results)
    tied = [result for result in results if result.cost <= least * (1 + 1e-8) + 1e-24]
    best = min(tied, key=lambda result: abs(result.x[0] - 0.5))
    return best.x, 2 * best.cost
