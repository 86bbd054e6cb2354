"""Capacity utilization for firms outside the survey, and its test by local projections (OA.3)."""

import numpy as np
import pandas as pd
from scipy import stats

from passthrough.errors import EstimationError
from passthrough.numerics.regression import fixed_effects, newey_west, predict

SHARED = [
    *("capital_to_labor", "materials_to_labor", "materials_to_sales"),
    *("log_investment", "last_log_investment", "sales_growth", "wage_bill_growth"),
]
# In order of preference: regressors, then effects.
MODELS = {
    "surveyed_firm": (SHARED, ["firm_id", "industry_time"]),
    "other_firm": ([*SHARED, "industry_sales_growth", "age", "age_squared"], ["industry_season"]),
}
HORIZONS, NEWEY_WEST_LAGS, MIN_QUARTERS = range(9), 4, 16


def regressions(rows: pd.DataFrame) -> pd.DataFrame:
    """model, regressor and its coefficient, clustered by firm, from rows that have utilization."""
    known = rows.dropna(subset=["utilization", *MODELS["other_firm"][0]])
    parts = []
    for name, (regressors, effects) in MODELS.items():
        try:
            fit = fixed_effects(known, "utilization", regressors, effects, cluster="firm_id")
        except EstimationError as error:
            parts.append(pd.DataFrame({"model": [name], "failure": str(error)}))
            continue
        table = fit.coefficients.reset_index(names="regressor")
        parts.append(table.assign(model=name, n_obs=fit.n_obs, n_firms=fit.n_clusters))
    return pd.concat(parts)


def impute(rows: pd.DataFrame, slopes: pd.DataFrame) -> pd.DataFrame:
    """firm_id, t, utilization and its basis. Imputed values are held to the survey's range.

    Args:
        slopes: From `regressions`.
    """
    known = rows.dropna(subset=["utilization", *MODELS["other_firm"][0]])
    values = rows["utilization"].to_numpy(dtype=float)
    basis = np.where(np.isnan(values), None, "survey")  # type: ignore[call-overload]
    for name, (_, effects) in MODELS.items():
        fit = slopes[slopes["model"] == name].set_index("regressor")["estimate"].dropna()
        if fit.empty:
            continue
        fitted = predict(known, rows, "utilization", fit, effects)
        if name == "other_firm":  # An industry that the survey misses takes the mean effect.
            level = (known["utilization"] - known[fit.index] @ fit).mean()
            fitted = np.where(np.isnan(fitted), level + rows[fit.index] @ fit, fitted)
        is_new = np.isnan(values) & np.isfinite(fitted)
        values = np.where(is_new, fitted.clip(*known["utilization"].agg(["min", "max"])), values)
        basis[is_new] = name
    return rows[["firm_id", "t"]].assign(utilization=values, basis=basis).dropna()


def local_projections(series: pd.DataFrame) -> pd.DataFrame:
    """level(t + h) - level(t - 1) on shock(t - 1), by horizon h, with Newey-West errors.

    Args:
        series: t, in quarters; level; shock; and run, within which levels can be compared.
    """
    quarters = series.set_index("t").reindex(range(series["t"].min(), series["t"].max() + 1))
    rows = []
    for horizon in HORIZONS:
        later = quarters.shift(-horizon - 1)
        change = (later["level"] - quarters["level"]).where(later["run"] == quarters["run"])
        is_used = change.notna() & quarters["shock"].notna()
        y, x = (
            (each - each[is_used].mean()).where(is_used, 0).to_numpy(dtype=float)
            for each in (change, quarters["shock"])
        )
        if is_used.sum() < MIN_QUARTERS or not x @ x > 0:
            raise EstimationError(f"The shock varies in fewer than {MIN_QUARTERS} usable quarters.")
        slope = x @ y / (x @ x)
        error = np.sqrt(newey_west(x * (y - slope * x), NEWEY_WEST_LAGS)) / (x @ x)
        margin = stats.norm.ppf(0.975) * error
        rows.append((horizon, slope, error, slope - margin, slope + margin, is_used.sum()))
    columns = ["horizon", "estimate", "std_error", "ci_low", "ci_high", "n_obs"]
    return pd.DataFrame(rows, columns=columns)
