"""One slope, for each of the regressions of equation 27 and of Tables 13 and 14."""

import pandas as pd

from passthrough.errors import EstimationError
from passthrough.numerics.regression import fixed_effects


def slope(rows: pd.DataFrame, effects: list[str], cluster: str | None = None) -> pd.DataFrame:
    """Of y on x, by weight: its estimate, errors, r_squared and n_obs.

    Errors are robust, unless a column `is_classical` is true.
    """
    rows = rows.sort_values([*effects, "x", "y"])
    is_classical = "is_classical" in rows and bool(rows["is_classical"].all())
    fit = fixed_effects(rows, "y", ["x"], effects, cluster, "weight", is_classical=is_classical)
    if fit.coefficients["estimate"].isna().any():
        raise EstimationError("The regressor does not vary once the fixed effects are out.")
    return fit.coefficients.assign(r_squared=fit.r_squared, n_obs=fit.n_obs)
