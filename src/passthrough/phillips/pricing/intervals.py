"""Intervals that hold when a few industries carry most of the weight, or instruments are weak."""

from itertools import product

import numpy as np
from scipy import stats

from passthrough.phillips.pricing import gmm

DRAWS = 999
# An interval's end is sought out to this many standard errors, beyond which it is unbounded.
REACH = 64
STEPS = 8
# Of the search over theta, Omega and the persistence of cost.
CELLS = (200, 100, 25)


def wild(fit: gmm.Fit, gradient: np.ndarray, error: float) -> tuple[float, float]:
    """The changes in a function of the parameters that a 5% test does not reject, least and most.

    The test is the restricted wild cluster bootstrap of the t-statistic, on the moments linearized
    at the estimate. Each cluster's score is taken at a restricted fit that leaves the cluster out
    (MacKinnon, Nielsen and Webb 2023), with Webb's six weights. The bounds are then stretched by
    the jackknife's standard error over the usual one, which a heavy cluster makes too small.
    """
    assert fit.scores is not None and fit.slopes is not None
    scores, slopes, total = fit.scores, fit.slopes, fit.slopes.sum(axis=0)
    solver = np.linalg.pinv(total)
    loading = -gradient @ solver
    weights = np.random.default_rng(0).choice(_WEBB, (DRAWS, len(scores)))
    # Parameters move along `direction` to meet the null, and are free along `others`.
    direction = gradient / (gradient @ gradient)
    others = np.linalg.svd(gradient[None])[2][1:].T
    rest = total - slopes
    refits = others @ np.linalg.pinv(rest @ others)

    def restricted(change: float) -> np.ndarray:
        moments = scores.sum(axis=0) - scores + change * rest @ direction
        steps = change * direction - np.einsum("gpm,gm->gp", refits, moments)
        return np.asarray(scores + np.einsum("gmp,gp->gm", slopes, steps))

    def drawn(own: np.ndarray) -> np.ndarray:
        """Each draw's influence by cluster, at the null and then net of its own refit."""
        influence = weights * (own @ loading)
        refit = -(weights @ own @ solver.T) @ np.einsum("m,gmp->pg", loading, slopes)
        return np.column_stack([influence.sum(axis=1), influence + refit])

    at_zero = drawn(restricted(0))
    per_unit, spread = drawn(restricted(1)) - at_zero, np.linalg.norm(scores @ loading)

    def holds(change: float) -> bool:
        table = at_zero + change * per_unit
        ratios = table[:, 0] ** 2 / np.maximum(
            np.einsum("bg,bg->b", table[:, 1:], table[:, 1:]), 1e-300
        )
        return bool(np.mean(ratios >= (change / spread) ** 2) > 0.05)

    def end(step: float) -> float:
        inside, outside = 0.0, 2.0
        while holds(step * outside):
            if (inside := outside) >= REACH:
                return float(np.sign(step) * np.inf)
            outside *= 2
        for _ in range(STEPS):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if holds(step * middle) else (inside, middle)
        return step * (inside + outside) / 2

    if not error > 0:
        return 0.0, 0.0
    jackknife = (
        np.einsum("gpm,gm->gp", np.linalg.pinv(rest), scores.sum(axis=0) - scores) @ gradient
    )
    stretch = float(np.linalg.norm(jackknife)) / error
    return stretch * end(-error), stretch * end(error)


_WEBB = np.sqrt([0.5, 1, 1.5, 0.5, 1, 1.5]) * np.repeat([-1, 1], 3)


def stock_wright(
    fit: gmm.Fit, coefficients: gmm.Coefficients, function: gmm.Coefficients
) -> tuple[np.ndarray, np.ndarray]:
    """A function's least and most, over the parameters that Stock and Wright's 5% test accepts.

    The test holds however weak the instruments are. Each parameter is searched over 0 to 1, in
    cells whose corners give the bounds. They are NaN if the test accepts nothing.

    Args:
        coefficients: Linear in the second parameter.
        function: Monotone in each parameter. It takes parameters by points.
    """
    assert fit.products is not None and fit.scores is not None
    cells = np.array(CELLS[: len(fit.parameters)])
    first, second, *others = ((np.arange(count) + 0.5) / count for count in cells)
    limit, accepted = stats.chi2.ppf(0.95, fit.scores.shape[1]), []
    for head, *tail in product(first, *others):
        level, end = (
            (fit.products @ coefficients(np.array([head, x, *tail]))).reshape(fit.scores.shape)
            for x in (0, 1)
        )
        # The statistic is the squared length of the projection of ones on the clusters' scores.
        bases = np.linalg.qr(level + second[:, None, None] * (end - level))[0]
        statistics = (bases.sum(axis=1) ** 2).sum(axis=1)
        accepted += [(head, x, *tail) for x in second[statistics <= limit]]
    if not accepted:
        unknown = np.full(len(function(fit.parameters)), np.nan)
        return unknown, unknown
    corners = np.vstack([np.round(np.array(accepted) * cells + x) / cells for x in (-0.5, 0.5)])
    with np.errstate(divide="ignore"):
        values = function(corners.T)
    return values.min(axis=1), values.max(axis=1)


def anderson_rubin(fit: gmm.Fit) -> tuple[float, float]:
    """The same bounds for the slope of one regressor with one instrument, on the whole line."""
    assert fit.products is not None
    sums = fit.products[:, 0]
    form = np.outer(*[sums.sum(axis=0)] * 2) - stats.chi2.ppf(0.95, 1) * sums.T @ sums
    if form[1, 1] <= 0:
        return -np.inf, np.inf
    reach = np.sqrt(max(form[0, 1] ** 2 - form[0, 0] * form[1, 1], 0))
    return (form[0, 1] - reach) / form[1, 1], (form[0, 1] + reach) / form[1, 1]
