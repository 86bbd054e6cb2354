"""Priors given by family, mean and standard deviation, on a scale without bounds."""

import numpy as np
import pandas as pd
from scipy import special

from passthrough.errors import EstimationError
from passthrough.numerics.jit import compiled

FAMILIES = ("normal", "gamma", "inverse_gamma", "beta", "uniform")
NORMAL, GAMMA, INVERSE_GAMMA = range(3)


class Priors:
    """A point is the parameters themselves if normal, their logs if gamma, and else their logits.

    Args:
        table: parameter, family, mean and sd. A uniform's bounds are mean -+ sqrt(3) sd, or zero.
    """

    def __init__(self, table: pd.DataFrame) -> None:
        self.names = table["parameter"].to_list()
        mean, sd = table["mean"].to_numpy(float), table["sd"].to_numpy(float)
        family = table["family"].to_numpy()
        is_normal, is_gamma, is_inverse, is_beta, is_flat = (family == x for x in FAMILIES)
        self._is_log, self._is_logit = is_gamma | is_inverse, is_beta | is_flat
        self._low = np.where(is_flat, np.maximum(mean - np.sqrt(3) * sd, 0), 0)
        self._span = np.where(is_flat, 2 * (mean - self._low), 1)
        squared, total = (mean / sd) ** 2, mean * (1 - mean) / sd**2 - 1
        kinds = [is_normal, is_gamma, is_inverse, is_beta]
        self._a = np.select(kinds, [mean, squared, squared + 2, mean * total], 1)
        self._b = np.select(kinds, [sd, mean / sd**2, mean * (squared + 1), (1 - mean) * total], 1)
        is_possible = (is_normal | (self._a > 0)) & (self._b > 0) & (sd > 0)
        is_proper = np.isin(family, FAMILIES) & is_possible
        if not is_proper.all():
            raise EstimationError(
                f"The prior of {self.names[is_proper.argmin()]} is not one of "
                f"{', '.join(FAMILIES)}, or none of them has its mean and sd."
            )
        self._families = np.array([FAMILIES.index(x) for x in family], int)

    def values(self, point: np.ndarray) -> np.ndarray:
        bounded = self._low + self._span * special.expit(point)
        return np.where(self._is_log, np.exp(point), np.where(self._is_logit, bounded, point))

    def point(self, values: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            logits = special.logit((values - self._low) / self._span)
            return np.where(self._is_log, np.log(values), np.where(self._is_logit, logits, values))

    def log_density(self, point: np.ndarray) -> float:
        """Of the point, and so with the Jacobian, up to a constant."""
        return _log_density(point, self._families, self._a, self._b)


@compiled
def _log_density(point: np.ndarray, families: np.ndarray, a: np.ndarray, b: np.ndarray) -> float:
    total = 0.0
    for at, value in enumerate(point):
        if families[at] == NORMAL:
            total -= ((value - a[at]) / b[at]) ** 2 / 2
        elif families[at] in (GAMMA, INVERSE_GAMMA):
            signed = value if families[at] == GAMMA else -value
            total += a[at] * signed - b[at] * np.exp(signed)
        else:
            total += a[at] * value - (a[at] + b[at]) * np.logaddexp(0.0, value)
    return total
