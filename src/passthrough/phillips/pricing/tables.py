"""The pricing equations on long tables.

`rows` has series, t, firm_id, industry, sector and weight; the logs price, competitors and each
measure of cost; and is_usable, true where the series is whole from t - 2 to the horizon.
"""

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.phillips.pricing import equation, gmm, intervals
from passthrough.phillips.pricing.equation import Panel


def pricing_equations(
    rows: pd.DataFrame,
    instruments: pd.DataFrame,
    specifications: pd.DataFrame,
    horizon: int,
    discount: float,
) -> pd.DataFrame:
    """Each specification for sector `all`, and for each sector where it asks for that.

    Args:
        instruments: series, t, role, instrument and value. Role `competitors` always serves.
        specifications: specification, method, time_effects, cost, cost_instruments (a role),
            by_sector and optionally price_lag, the age in periods of the price that is an
            instrument. One whose cost or role is absent from the data is passed over.
        horizon, discount: In quarters. Columns per_year and horizon of `rows` give another period.
    """
    rows = rows.sort_values(["series", "t"], ignore_index=True)
    per_year = int(rows["per_year"].iloc[0]) if "per_year" in rows else 4
    horizon = int(rows["horizon"].iloc[0]) if "horizon" in rows else horizon
    wide = instruments.pivot(index=["series", "t"], columns=["role", "instrument"], values="value")
    wide = wide.sort_index(axis="columns").reindex(pd.MultiIndex.from_frame(rows[["series", "t"]]))
    roles, sectors = wide.columns.get_level_values("role"), sorted(rows["sector"].unique())
    panels: dict[tuple[str, str, bytes], Panel] = {}
    parts = []
    prices = rows.set_index(["series", "t"])["price"]
    lags = specifications.reindex(columns=["price_lag"]).astype(float).fillna(equation.PRICE_LAG)
    specifications = specifications.assign(price_lag=lags["price_lag"].astype(int))
    for each in specifications.sort_values(["cost", "time_effects", "specification"]).itertuples():
        is_baseline = each.specification == "baseline"
        if not is_baseline and (each.cost_instruments not in roles or rows[each.cost].isna().all()):
            continue
        z = wide.loc[:, roles.isin([each.cost_instruments, "competitors"])].to_numpy(dtype=float)
        earlier = pd.MultiIndex.from_arrays([rows["series"], rows["t"] - each.price_lag])
        z = np.column_stack([prices.reindex(earlier).to_numpy(dtype=float), z])
        is_comparison = each.method in equation.BIASED or each.price_lag < equation.PRICE_LAG
        at = np.flatnonzero(rows["is_usable"].to_numpy() & np.isfinite(z).all(axis=1))
        at = at[np.isfinite(_leads(rows[each.cost], at, horizon)).all(axis=1)]
        samples = {"all": at}
        if each.by_sector and len(sectors) > 1:
            in_sector = rows["sector"].to_numpy()[at]
            samples |= {name: at[in_sector == name] for name in sectors}
        for sector, kept in samples.items():
            try:
                key = (each.cost, each.time_effects, kept.tobytes())
                panel = panels.get(key) or _panel(rows, kept, each.cost, each.time_effects, horizon)
                if sector == "all":  # Neighboring specifications share the removal of effects.
                    panels = {key: panel}
                part = equation.estimate(
                    panel, z[kept], each.method, discount ** (4 / per_year), per_year
                )
            except (EstimationError, ConvergenceError) as error:
                part = pd.DataFrame({"failure": [str(error)]})
            counts = _counts(rows.iloc[kept])
            part = part.assign(specification=each.specification, sector=sector, **counts)
            parts.append(part.assign(is_comparison=is_comparison))
    return pd.concat(parts) if parts else pd.DataFrame()


def cost_elasticity(rows: pd.DataFrame) -> pd.DataFrame:
    """Of marginal cost to output, with series and sector-by-quarter effects.

    The instrument is demand_shock times the industry's response to it. That is measured in other
    years, so that no row's own cost shock is in its instrument.
    """
    rows = rows.sort_values(["series", "t"], ignore_index=True)
    data = rows[["cost", "output"]].to_numpy(dtype=float)
    panel = Panel(data, *_codes(rows, "sector"), rows["weight"].to_numpy(dtype=float))
    shock = rows["demand_shock"].to_numpy(dtype=float)
    shock = panel.root * (shock - shock.mean())
    products = pd.DataFrame({"response": shock * panel.within[:, 1], "size": shock**2})
    others = products.groupby(panel.cluster).transform("sum") - products.groupby(
        [panel.cluster, rows["t"] // rows.get("per_year", 4)]
    ).transform("sum")
    response = (others["response"] / others["size"]).where(others["size"] > 1e-12, 0).to_numpy()
    # A shock that differs between the firms of a sector is an instrument as it stands.
    z = panel.varying((shock / panel.root)[:, None])
    if not z.shape[1]:
        z = panel.varying((response * shock / panel.root)[:, None])
    if not z.shape[1]:
        raise EstimationError("The demand shock does not vary once the fixed effects are out.")
    fit = gmm.fit(panel.within, z, panel.cluster, lambda b: np.append(1, -b)[:, None], [[0.0]])
    strength = gmm.first_stage_f(panel.within[:, 1], z[:, :0], z, panel.cluster)
    bounds = None if strength >= equation.WEAK_F else intervals.anderson_rubin(fit)
    table = equation.with_intervals(["cost_output_elasticity"], fit, lambda b: b, bounds)
    return table.assign(first_stage_f=strength, is_weak=bounds is not None, **_counts(rows))


def _leads(column: pd.Series, at: np.ndarray, horizon: int) -> np.ndarray:
    return np.asarray(column.to_numpy(dtype=float)[at[:, None] + np.arange(horizon + 1)])


def _panel(rows: pd.DataFrame, at: np.ndarray, cost: str, level: str, horizon: int) -> Panel:
    if not len(at):
        raise EstimationError(f"No row has its instruments and the next {horizon} periods.")
    price, kept = rows["price"].to_numpy(dtype=float), rows.iloc[at]
    leads = (_leads(rows[name], at, horizon) for name in (cost, "competitors"))
    data = np.column_stack([price[at], price[at - 1], *leads])
    return Panel(data, *_codes(kept, level), kept["weight"].to_numpy(dtype=float))


def _codes(rows: pd.DataFrame, level: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Series, time effect and cluster."""
    cell = rows.groupby([level, "t"]).ngroup().to_numpy()
    return pd.factorize(rows["series"])[0], cell, pd.factorize(rows["industry"])[0]


def _counts(rows: pd.DataFrame) -> dict[str, int]:
    firms, industries = (rows[name].nunique() for name in ("firm_id", "industry"))
    return {"n_obs": len(rows), "n_firms": firms, "n_industries": industries}
