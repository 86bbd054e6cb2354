"""Instrumental-variable slopes from sums by market: Lemmas 1 to 4."""

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.monopsony.bootstrap import Bootstrap, summarize

SUMS = ["weight", "sum_z", "sum_x", "sum_y", "sum_zx", "sum_zy"]
# A covariance of log changes that is this small is rounding.
NO_COVARIANCE = 1e-14


def slopes(sums: np.ndarray) -> np.ndarray:
    """cov(z, y) / cov(z, x), from rows of `SUMS`. Undefined where z does not move x."""
    n, z, x, y, zx, zy = sums.T
    with np.errstate(all="ignore"):
        first_stage = (zx - z * x / n) / n
        ratio = (zy - z * y / n) / n / first_stage
    return np.where(np.abs(first_stage) > NO_COVARIANCE, ratio, np.nan)


def slope_table(markets: pd.DataFrame, bootstrap: Bootstrap) -> pd.DataFrame:
    """The slope with its errors, from one row per market with the columns `SUMS`."""
    sums = markets.sort_values("market")[SUMS].to_numpy(dtype=float)
    values = slopes(bootstrap.weights(len(sums)) @ sums)
    if np.isnan(values[0]):
        raise EstimationError(
            "The growth of value added does not vary at this level, or does not last."
        )
    return summarize({"slope": values}, len(sums))
