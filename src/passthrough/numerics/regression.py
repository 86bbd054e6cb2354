"""Least squares with any number of fixed effects, and clustered standard errors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import linalg, sparse, stats
from scipy.sparse.linalg import lsmr

from passthrough.errors import ConvergenceError, EstimationError

TOLERANCE = 1e-13
MAX_ITERATIONS = 10_000
# A regressor is collinear if the effects and earlier regressors leave this little of its length.
COLLINEAR = 1e-8


@dataclass(frozen=True)
class Regression:
    """`coefficients` is indexed by regressor, with estimate, std_error, ci_low and ci_high (95%).

    A regressor that the effects and the regressors before it explain fully has a row of NaN.
    """

    coefficients: pd.DataFrame
    n_obs: int
    n_clusters: int
    r_squared: float
    r_squared_within: float


def fixed_effects(
    frame: pd.DataFrame,
    outcome: str,
    regressors: Sequence[str],
    effects: Sequence[str] = (),
    cluster: str | None = None,
    weights: str | None = None,
    max_iterations: int = MAX_ITERATIONS,
    is_classical: bool = False,
) -> Regression:
    """Fit y = X b + effects + e. With no effects, a constant is absorbed.

    The variance is c (X'X)^-1 (sum_g X_g' e_g e_g' X_g) (X'X)^-1 on demeaned data, with
    c = G / (G - 1) * (N - 1) / (N - K) and intervals from t(G - 1). As in fixest and reghdfe, K
    leaves out effects nested in the clusters. Without `cluster`, this is HC1, with t(N - K).
    With `is_classical` and no `cluster`, every weighted residual is taken to have one variance.
    No row is dropped: singletons stay in, and a missing value is an error.

    Raises:
        EstimationError: A value is missing, or there are too few rows or clusters.
        ConvergenceError: The effects could not be removed in `max_iterations`.
    """
    data = frame[[outcome, *regressors]].to_numpy(dtype=float)
    weight = frame[weights].to_numpy(dtype=float) if weights else np.ones(len(frame))
    labels = frame[[*effects, *filter(None, [cluster])]]
    if not np.isfinite(data).all() or labels.isna().any(axis=None) or not (weight > 0).all():
        raise EstimationError(
            f"The regression of {outcome} has a missing value or a weight that is not positive."
        )
    groups = [pd.factorize(frame[name])[0] for name in effects] or [np.zeros(len(frame), int)]
    clusters = pd.factorize(frame[cluster])[0] if cluster else np.arange(len(frame))
    n_obs, n_clusters = len(frame), len(np.unique(clusters))
    if n_clusters < 2:
        raise EstimationError(f"The regression of {outcome} needs at least two clusters.")

    root = np.sqrt(weight)
    centered = root[:, None] * (data - np.average(data, axis=0, weights=weight))
    within = absorb(centered, groups, root, max_iterations)
    kept = independent(within[:, 1:], np.linalg.norm(root[:, None] * data[:, 1:], axis=0))
    n_parameters = len(kept) + 1 + sum(g.max() for g in groups if not _is_nested(g, clusters))
    if n_obs <= n_parameters:
        raise EstimationError(f"The regression of {outcome} has no more rows than parameters.")

    y = within[:, 0]
    q, r = np.linalg.qr(within[:, 1:][:, kept])
    estimates = linalg.solve_triangular(r, q.T @ y)
    residuals = y - q @ (q.T @ y)
    sizes = np.full(n_obs, np.sqrt(np.mean(residuals**2))) if is_classical else residuals
    influence = linalg.solve_triangular(r, (_dummies(clusters, sizes).T @ q).T)
    correction = n_clusters / (n_clusters - 1) * (n_obs - 1) / (n_obs - n_parameters)
    errors = np.sqrt(correction * (influence**2).sum(axis=1))
    margin = stats.t.ppf(0.975, n_clusters - 1 if cluster else n_obs - n_parameters) * errors
    table = pd.DataFrame(
        {
            "estimate": estimates,
            "std_error": errors,
            "ci_low": estimates - margin,
            "ci_high": estimates + margin,
        },
        index=[regressors[at] for at in kept],
    )
    with np.errstate(invalid="ignore", divide="ignore"):  # An outcome may not vary.
        overall, inside = 1 - residuals @ residuals / np.array(
            [centered[:, 0] @ centered[:, 0], y @ y]
        )
    return Regression(
        table.reindex(list(regressors)), n_obs, n_clusters, float(overall), float(inside)
    )


def newey_west(scores: np.ndarray, lags: int) -> float:
    """The variance of the sum of a series of mean zero, with Bartlett's window."""
    products = (
        (1 - lag / (lags + 1)) * (scores[lag:] @ scores[:-lag]) for lag in range(1, lags + 1)
    )
    return float(scores @ scores + 2 * sum(products))


def predict(
    known: pd.DataFrame,
    wanted: pd.DataFrame,
    outcome: str,
    slopes: pd.Series,
    effects: Sequence[str],
) -> np.ndarray:
    """Fitted values for `wanted`, with effects estimated on `known`. NaN for an unseen level."""
    residuals = (known[outcome] - known[slopes.index] @ slopes).to_numpy(dtype=float)
    levels = [pd.Index(known[name].unique()) for name in effects]
    codes = [each.get_indexer(known[name]) for each, name in zip(levels, effects, strict=True)]
    dummies = sparse.hstack([_dummies(each, np.ones(len(known))) for each in codes])
    values = _solve(dummies, residuals - residuals.mean(), MAX_ITERATIONS)
    fitted = residuals.mean() + (wanted[slopes.index] @ slopes).to_numpy(dtype=float)
    parts = np.split(values, np.cumsum([len(each) for each in levels])[:-1])
    for name, each, part in zip(effects, levels, parts, strict=True):
        fitted = fitted + np.append(part, np.nan)[each.get_indexer(wanted[name])]
    return np.asarray(fitted)


def absorb(
    data: np.ndarray,
    groups: list[np.ndarray],
    root: np.ndarray,
    max_iterations: int = MAX_ITERATIONS,
) -> np.ndarray:
    """Each column's residual on all of the effects, where rows are scaled by `root` weights."""
    # Scaling the dummies preconditions LSMR.
    dummies = sparse.hstack(
        [_dummies(codes, root / np.sqrt(np.bincount(codes, root**2))[codes]) for codes in groups]
    ).tocsr()
    residuals = np.empty_like(data)
    for at, column in enumerate(data.T):
        residuals[:, at] = column - dummies @ _solve(dummies, column, max_iterations)
    return residuals


def _solve(dummies: sparse.sparray, column: np.ndarray, max_iterations: int) -> np.ndarray:
    fit, stop, *_ = lsmr(
        dummies, column, atol=TOLERANCE, btol=TOLERANCE, conlim=0, maxiter=max_iterations
    )
    if stop in (3, 6, 7):
        raise ConvergenceError(
            f"The fixed effects were not removed within {max_iterations} iterations."
        )
    return np.asarray(fit)


def independent(columns: np.ndarray, lengths: np.ndarray) -> list[int]:
    """The positions of the columns that add something to those before them (Gram-Schmidt)."""
    kept: list[int] = []
    basis = np.empty_like(columns, order="F")
    for at, column in enumerate(columns.T):
        known = basis[:, : len(kept)]
        for _ in range(2):  # A second pass removes the rounding error of the first.
            column = column - known @ (known.T @ column)
        if (length := np.linalg.norm(column)) > COLLINEAR * lengths[at]:
            basis[:, len(kept)] = column / length
            kept.append(at)
    return kept


def _dummies(codes: np.ndarray, values: np.ndarray) -> sparse.csr_array:
    return sparse.csr_array((values, (np.arange(len(codes)), codes)))


def _is_nested(codes: np.ndarray, clusters: np.ndarray) -> bool:
    cluster_of = np.empty(codes.max() + 1, int)
    cluster_of[codes] = clusters
    return bool((cluster_of[codes] == clusters).all())
