"""Did prices rise as a tariff predicts? Barbiero and Stein (2025), equations (6) and (7).

Both take a panel with category, month, inflation_pct (twelve-month), is_post, the predicted
direct_pct and indirect_pct, and wage_growth_pct (the month before; all null if there is none).
Both have category and month effects, and errors clustered by category.
"""

import pandas as pd

from passthrough.numerics.regression import Regression, fixed_effects

WAGES = "wage_growth_pct"


def difference_in_differences(panel: pd.DataFrame) -> pd.DataFrame:
    """inflation = b post s + c wages. A b of one is full pass-through of the predicted effect s."""
    fit = _fit(
        panel, {"passthrough": panel["is_post"] * (panel["direct_pct"] + panel["indirect_pct"])}
    )
    return fit.coefficients.reset_index(names="term").assign(
        n_obs=fit.n_obs,
        n_categories=fit.n_clusters,
        r_squared=fit.r_squared,
        r_squared_within=fit.r_squared_within,
    )


def event_study(panel: pd.DataFrame) -> pd.DataFrame:
    """inflation = b_t direct + d_t indirect + c wages, against the last month before the tariff."""
    base = panel.loc[~panel["is_post"], "month"].max()
    terms = pd.MultiIndex.from_product(
        [["direct", "indirect"], sorted(panel["month"].unique())], names=["channel", "month"]
    ).to_frame(index=False)
    terms.index = terms.index.astype(str)
    terms["is_base"] = terms["month"] == base
    regressors = {
        name: panel[f"{channel}_pct"] * (panel["month"] == month)
        for name, channel, month, is_base in terms.itertuples()
        if not is_base
    }
    fit = _fit(panel, regressors)
    table = terms.join(fit.coefficients).assign(n_obs=fit.n_obs)
    table.loc[table["is_base"], "estimate"] = 0.0
    return table


def _fit(panel: pd.DataFrame, regressors: dict[str, pd.Series]) -> Regression:
    controls = [WAGES] if panel[WAGES].notna().any() else []
    frame = pd.concat([panel, pd.DataFrame(regressors)], axis="columns")
    frame = frame.sort_values(["category", "month"])
    return fixed_effects(
        frame, "inflation_pct", [*regressors, *controls], ["category", "month"], cluster="category"
    )
