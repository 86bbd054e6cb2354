"""Do import prices help to forecast inflation? Barbiero and Stein (2025), equations (3) and (4).

    inflation[t + h] = a + b x[t] + sum over j = 0..11 of c_j inflation[t - j] + e

x is the change in our index (`ours`), in the official one (`official`), or is left out (`none`).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from passthrough.errors import EstimationError
from passthrough.numerics.regression import newey_west

LAGS = 12
MODELS = ("ours", "official", "none")


class Comparison(NamedTuple):
    statistic: float
    p_value: float


def recursive_forecasts(
    series: pd.DataFrame, horizons: Sequence[int], min_training: int
) -> pd.DataFrame:
    """At each origin month, refit on the targets seen by then and forecast h months ahead.

    Args:
        series: month, inflation, ours, official; a null or an absent month is a gap.
        min_training: The fewest observations on which a model is fitted.

    Returns:
        horizon, origin, month, actual and a forecast for each model. The models share their rows.
    """
    if min_training <= LAGS + 2:
        raise EstimationError(f"A forecast needs more than {LAGS + 2} months of training.")
    rows = []
    for horizon in horizons:
        target, designs = _designs(series, horizon)
        origins, y = target.index, target.to_numpy()
        for at, origin in enumerate(origins):
            seen = int((origins + horizon <= origin).sum())
            if seen >= min_training:
                forecasts = [
                    x[at] @ np.linalg.lstsq(x[:seen], y[:seen])[0] for x in designs.values()
                ]
                months = origin.start_time.date(), (origin + horizon).start_time.date()
                rows.append((horizon, *months, y[at], *forecasts))
    return pd.DataFrame(rows, columns=["horizon", "origin", "month", "actual", *MODELS])


def accuracy(series: pd.DataFrame, forecasts: pd.DataFrame, min_forecasts: int) -> pd.DataFrame:
    """Table 1, for each horizon with enough of `recursive_forecasts`.

    The added R-squared is in sample, on all rows; the rest is out of sample.
    """
    rows = []
    for horizon, part in forecasts.sort_values("origin").groupby("horizon"):
        if len(part) < min_forecasts:
            continue
        target, designs = _designs(series, horizon)
        fit = {name: _r_squared(x, target.to_numpy()) for name, x in designs.items()}
        losses = {name: (part["actual"] - part[name]).to_numpy() ** 2 for name in MODELS}
        ratios = [np.sqrt(losses["ours"].mean() / losses[other].mean()) for other in MODELS[1:]]
        origins = pd.PeriodIndex(part["origin"], freq="M")
        gaps = pd.Series(losses["ours"] - losses["official"], origins)
        every_month = pd.period_range(origins[0], origins[-1])
        test = diebold_mariano(gaps.reindex(every_month).to_numpy(), horizon)
        rows.append((horizon, len(part), fit["ours"] - fit["none"], *ratios, *test))
    columns = ["added_r_squared", "rmse_ratio", "rmse_ratio_to_none", "dm_statistic", "dm_p_value"]
    return pd.DataFrame(rows, columns=["horizon", "n_forecasts", *columns])


def diebold_mariano(loss_gaps: np.ndarray, horizon: int) -> Comparison:
    """The mean gap in loss over its Newey-West error, with a two-sided normal p-value.

    The Bartlett window covers the h - 1 lags over which h-step errors overlap, and no fewer
    than the usual 4 (T / 100)^(2/9). Two forecasts that never differ give NaN.

    A month with no forecast is NaN in `loss_gaps`. It keeps its place, so lags go by the calendar.
    """
    count = int(np.isfinite(loss_gaps).sum())
    lags = max(horizon - 1, int(4 * (count / 100) ** (2 / 9)))
    gaps = np.nan_to_num(loss_gaps - np.nanmean(loss_gaps))
    variance = newey_west(gaps, lags)
    if variance <= 0:
        return Comparison(np.nan, np.nan)
    statistic = float(np.nansum(loss_gaps) / np.sqrt(variance))
    return Comparison(statistic, float(2 * stats.norm.sf(abs(statistic))))


def _designs(series: pd.DataFrame, horizon: int) -> tuple[pd.Series, dict[str, np.ndarray]]:
    """The target, indexed by origin, and each model's regressors. Lags go by the calendar."""
    monthly = series.set_index(pd.PeriodIndex(series["month"], freq="M")).sort_index()
    inflation = monthly["inflation"]
    lags = {f"lag_{lag}": inflation.shift(lag, freq="M") for lag in range(LAGS)}
    table = (
        pd.DataFrame(
            {"target": inflation.shift(-horizon, freq="M"), **monthly[["ours", "official"]], **lags}
        )
        .dropna()
        .sort_index()
    )
    base = table.assign(constant=1.0)[["constant", *lags]].to_numpy()
    designs = {name: np.column_stack([base, table[name]]) for name in MODELS[:2]}
    return table["target"], designs | {"none": base}


def _r_squared(x: np.ndarray, y: np.ndarray) -> float:
    return float(1 - (y - x @ np.linalg.lstsq(x, y)[0]).var() / y.var())
