"""The equilibrium on long tables.

`firms` has firm_id, market, market_type, firm_class, theta, n_workers, mean_pay and earnings_usd,
and the parameters taste_beta, taste_rho, returns_to_scale, progressivity and tax_scale. `mix` has
market_type, firm_class, quality_bin, the bin's mean `quality`, and its `share` of their staff.
"""

import numpy as np
import pandas as pd

from passthrough.labor.monopsony import rents
from passthrough.labor.monopsony.equilibrium import (
    Allocation,
    Economy,
    Policy,
    calibrate,
    scenarios,
    solve,
)
from passthrough.labor.twoway.shocks import effect_moments


def fundamentals(firms: pd.DataFrame, mix: pd.DataFrame) -> pd.DataFrame:
    """Each firm's productivity and amenities, and its size and pay in the solved equilibrium."""
    firms = _sorted(firms)
    economy, policy, dollars = _calibrated(firms, mix)
    solved = solve(economy, policy)
    size, elasticity = solved.employment.sum(axis=1), economy.elasticity(policy)
    return firms[["firm_id"]].assign(
        log_productivity=economy.log_productivity,
        log_labor=solved.log_labor,
        labor_supply_shifter=solved.log_labor
        - elasticity / (1 + economy.alpha * elasticity) * economy.log_productivity,
        amenity=(solved.employment * _amenities(solved)).sum(axis=1) / size,
        solved_workers=size,
        solved_pay=(solved.employment * solved.log_wages).sum(axis=1) / size - dollars,
    )


def counterfactuals(firms: pd.DataFrame, mix: pd.DataFrame) -> pd.DataFrame:
    """One row per scenario, with amounts per worker."""
    economy, policy, _ = _calibrated(_sorted(firms), mix)
    solved = {name: solve(economy, each) for name, each in scenarios(economy, policy).items()}
    baseline = solved["baseline"]
    return pd.DataFrame(
        {
            "scenario": name,
            "welfare_change_pct": 100 * np.expm1(each.welfare - baseline.welfare),
            "output_change_pct": 100 * (each.output.sum() / baseline.output.sum() - 1),
            "workers_moved_pct": 50
            * np.abs(each.employment - baseline.employment).sum()
            / economy.workers.sum(),
            **_amounts(each),
            **_sorting(each),
        }
        for name, each in solved.items()
    )


def differentials(firms: pd.DataFrame, mix: pd.DataFrame) -> pd.DataFrame:
    """By quality_bin, how wages and amenities differ between the jobs of two random workers."""
    economy, policy, _ = _calibrated(_sorted(firms), mix)
    solved = solve(economy, policy)
    wages, amenities, rows = solved.log_wages, _amenities(solved), []
    for at, quality_bin in enumerate(np.sort(mix["quality_bin"].unique())):
        staff = solved.employment[:, at]
        moments = np.cov(wages[:, at], amenities[:, at], aweights=staff, ddof=0)
        rows.append(
            {
                "quality_bin": quality_bin,
                "quality": economy.quality[at],
                "differential": mean_gap(wages[:, at], staff, np.zeros_like(economy.market)),
                "differential_within_market": mean_gap(wages[:, at], staff, economy.market),
                "var_wage": moments[0, 0],
                "var_amenity": moments[1, 1],
                "cov_wage_amenity": moments[0, 1],
            }
        )
    return pd.DataFrame(rows)


def mean_gap(values: np.ndarray, weights: np.ndarray, groups: np.ndarray) -> float:
    """E|a - b|, with a drawn by weight and b by weight from a's group, without forming pairs."""
    order = np.lexsort((values, groups))
    order = order[weights[order] > 0]
    values, weights, groups = values[order], weights[order], groups[order]
    totals = np.bincount(groups, weights)
    below = weights.cumsum() - weights / 2 - (totals.cumsum() - totals)[groups]
    return float(2 * np.average(values * (2 * below / totals[groups] - 1), weights=weights))


def _sorted(firms: pd.DataFrame) -> pd.DataFrame:
    return firms.sort_values(["market", "firm_id"])


def _calibrated(firms: pd.DataFrame, mix: pd.DataFrame) -> tuple[Economy, Policy, float]:
    """Also the constant that turns pay net of controls into log dollars of the right mean."""
    cells = ["market_type", "firm_class"]
    shares = mix.pivot(index=cells, columns="quality_bin", values="share").fillna(0)
    quality = mix.groupby("quality_bin")["quality"].first()[shares.columns].to_numpy()
    shares = shares.loc[pd.MultiIndex.from_frame(firms[cells])].to_numpy()
    theta, size = firms["theta"].to_numpy(), firms["n_workers"].to_numpy()
    employment = size[:, None] * shares
    premium = firms["mean_pay"].to_numpy() - theta * (shares @ quality)
    wage_bill = (employment * np.exp(premium[:, None] + np.outer(theta, quality))).sum()
    dollars = float(np.log(size @ firms["earnings_usd"].to_numpy() / wage_bill))
    blank = Economy(
        market=pd.factorize(firms["market"])[0],
        theta=theta,
        rho=firms["taste_rho"].to_numpy(),
        alpha=1 - firms["returns_to_scale"].to_numpy(),
        beta=firms["taste_beta"].iloc[0],
        quality=quality,
        workers=employment.sum(axis=0),
        log_productivity=np.zeros(len(firms)),
        log_amenities=np.zeros(employment.shape),
    )
    policy = Policy(firms["progressivity"].iloc[0], firms["tax_scale"].iloc[0])
    return calibrate(blank, policy, premium + dollars, employment), policy, dollars


def _amenities(solved: Allocation) -> np.ndarray:
    """In log gross wages, about the mean for each quality; zero where no one works."""
    levels = np.nan_to_num(solved.economy.log_amenities, neginf=0) / solved.policy.progressivity
    means = np.average(levels, axis=0, weights=solved.employment)
    return np.where(solved.employment > 0, levels - means, 0)


def _amounts(solved: Allocation) -> dict[str, float]:
    economy, policy, profits = solved.economy, solved.policy, solved.output - solved.wage_bills
    levels = rents.rent_levels(
        economy.elasticity(policy),
        np.array(policy.progressivity * economy.beta),
        1 - economy.alpha,
        solved.wage_bills,
        np.where(policy.takes_wages, 0, profits),
    )
    levels |= {"output_usd": solved.output, "earnings_usd": solved.wage_bills}
    return {name: float(each.sum() / economy.workers.sum()) for name, each in levels.items()}


def _sorting(solved: Allocation) -> dict[str, float]:
    economy = solved.economy
    cells = np.broadcast_arrays(economy.quality, solved.premium[:, None], economy.theta[:, None])
    quality, premium, theta = (each.ravel() for each in cells)
    return effect_moments(quality, premium, theta, solved.employment.ravel(), ddof=0)
