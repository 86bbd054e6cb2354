"""Priors given by family, mean and standard deviation, on a scale without bounds."""

import numpy as np
import pandas as pd
from scipy import special

from passthrough.errors import EstimationError

FAMILIES = ("normal", "gamma", "inverse_gamma", "beta", "uniform")


class Priors:
    """A point is the parameters themselves if normal, their logs if gamma, and else their logits.

    Args:
        table: parameter, family, mean and sd. A uniform's bounds are mean -+ sqrt(3) sd, or zero.
    """

    def __init__(self, table: pd.DataFrame) -> None:
        self.names = table["parameter"].to_list()
        self.mean, self.sd = mean, sd = table["mean"].to_numpy(float), table["sd"].to_numpy(float)
        family = table["family"].to_numpy()
        self._is_normal, is_gamma, self._is_inverse, is_beta, is_flat = (
            family == x for x in FAMILIES
        )
        self._is_log, self._is_logit = is_gamma | self._is_inverse, is_beta | is_flat
        self._low = np.where(is_flat, np.maximum(mean - np.sqrt(3) * sd, 0), 0)
        self._span = np.where(is_flat, 2 * (mean - self._low), 1)
        squared, total = (mean / sd) ** 2, mean * (1 - mean) / sd**2 - 1
        kinds = [is_gamma, self._is_inverse, is_beta]
        self._a = np.select(kinds, [squared, squared + 2, mean * total], 1)
        self._b = np.select(kinds, [mean / sd**2, mean * (squared + 1), (1 - mean) * total], 1)
        is_proper = np.isin(family, FAMILIES) & (self._a > 0) & (self._b > 0) & (sd > 0)
        if not is_proper.all():
            raise EstimationError(
                f"The prior of {self.names[is_proper.argmin()]} is not one of "
                f"{', '.join(FAMILIES)}, or none of them has its mean and sd."
            )

    def values(self, point: np.ndarray) -> np.ndarray:
        bounded = self._low + self._span * special.expit(point)
        return np.where(self._is_log, np.exp(point), np.where(self._is_logit, bounded, point))

    def point(self, values: np.ndarray) -> np.ndarray:
        with np.errstate(all="ignore"):
            logits = special.logit((values - self._low) / self._span)
            return np.where(self._is_log, np.log(values), np.where(self._is_logit, logits, values))

    def log_density(self, point: np.ndarray) -> float:
        """Of the point, and so with the Jacobian, up to a constant."""
        signed = np.where(self._is_inverse, -point, point)
        logs = self._a * signed - self._b * np.exp(signed)
        logits = self._a * point - (self._a + self._b) * np.logaddexp(0, point)
        normals = -(((point - self.mean) / self.sd) ** 2) / 2
        return float(np.where(self._is_log, logs, np.where(self._is_logit, logits, normals)).sum())
