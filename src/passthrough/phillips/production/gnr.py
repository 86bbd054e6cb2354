"""Gandhi, Navarro and Rivers (2020): price takers, with labor and capital set before the year."""

import numpy as np
from scipy import optimize

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.phillips.production.markov import DEGREE, Polynomial, optima, orthonormal
from passthrough.phillips.production.plants import MATERIALS, STARTS, Plants, Technology, best_of

CUBIC = Polynomial(3, DEGREE)


def estimate(plants: Plants, seed: int, start: np.ndarray | None = None) -> Technology:
    """The share of materials gives their elasticity, whose integral leaves a cubic in the rest.

    With `start`, the coefficients of a fit to like data, only that is searched from.
    """
    center = plants.inputs.mean(axis=0)
    x, powers = plants.inputs - center, np.vstack([np.zeros(3, int), CUBIC.powers])
    terms = np.column_stack([np.ones(len(x)), CUBIC.terms(x)])
    slopes = _share_regression(terms, plants.share)
    shock = np.log(terms @ slopes) - plants.share
    integral = slopes / np.exp(shock).mean() / (1 + powers[:, MATERIALS])
    outcome = plants.output - shock - terms @ integral * x[:, MATERIALS]

    is_fixed = CUBIC.powers[:, MATERIALS] == 0
    design = CUBIC.terms(x)[:, is_fixed]
    plain = np.linalg.lstsq(design - design.mean(axis=0), outcome)[0]
    steps = np.random.default_rng(seed).normal(0, 0.05, (STARTS - 1, len(plain)))
    starts = [plain, *(plain + steps / design.std(axis=0))]
    starts = starts if start is None else [start[-len(plain) :]]
    rest, agreeing = best_of(optima(outcome, design, plants.lags, design[plants.lags[0]], starts))
    return Technology(
        center,
        np.vstack([powers + np.eye(3, dtype=int)[MATERIALS], CUBIC.powers[is_fixed]]),
        np.append(integral, rest),
        float(shock @ shock),
        agreeing,
    )


def _share_regression(terms: np.ndarray, share: np.ndarray) -> np.ndarray:
    """Least squares of log share = log(terms b), from a constant elasticity."""
    if len(terms) < 5 * terms.shape[1] or orthonormal(terms).shape[1] < terms.shape[1]:
        raise EstimationError("There are too few rows, or too like each other, for a cubic.")
    result = optimize.least_squares(
        lambda b: np.log(np.where(terms @ b > 0, terms @ b, np.nan)) - share,
        np.exp(share.mean()) * np.eye(terms.shape[1])[0],
        lambda b: terms / (terms @ b)[:, None],
        x_scale="jac",
        ftol=1e-14,
        xtol=1e-14,
    )
    if not result.success:
        raise ConvergenceError("The regression of the materials share did not converge.")
    return np.asarray(result.x)
