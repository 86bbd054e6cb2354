"""Structural parameters and rents from the two pass-through rates (D.1 and Lemmas 9 to 11)."""

import numpy as np

RENTS = [f"{side}_rent_{level}_usd" for level in ("firm", "market") for side in ("worker", "firm")]


def structure(
    firm_passthrough: np.ndarray,
    market_passthrough: np.ndarray,
    labor_share: np.ndarray,
    progressivity: float,
) -> dict[str, np.ndarray]:
    """Invert gamma = 1 / (1 + lambda beta / rho), Upsilon = 1 / (1 + lambda beta) and the markdown.

    Nothing is clipped: see `range_problems`.
    """
    firm_elasticity, market_elasticity = 1 / firm_passthrough - 1, 1 / market_passthrough - 1
    return {
        "firm_passthrough": firm_passthrough,
        "market_passthrough": market_passthrough,
        "labor_share": labor_share,
        "firm_supply_elasticity": firm_elasticity,
        "market_supply_elasticity": market_elasticity,
        "taste_beta": market_elasticity / progressivity,
        "taste_rho": market_elasticity / firm_elasticity,
        "returns_to_scale": labor_share * (1 + 1 / firm_elasticity),
    }


def rent_levels(
    firm_elasticity: np.ndarray,
    market_elasticity: np.ndarray,
    returns_to_scale: np.ndarray,
    earnings: np.ndarray,
    profits: np.ndarray,
) -> dict[str, np.ndarray]:
    """The four `RENTS`, in the unit of `earnings` and `profits`.

    With e = lambda beta / rho at firm level and lambda beta at market level, workers get
    earnings / (1 + e). Firms get what they would lose as wage takers.
    """
    alpha, markdown = 1 - returns_to_scale, firm_elasticity / (1 + firm_elasticity)
    profit_share_kept = alpha * (1 + firm_elasticity) / (1 + alpha * firm_elasticity)
    levels = {}
    for level, elasticity in (("firm", firm_elasticity), ("market", market_elasticity)):
        expansion = markdown ** (-returns_to_scale * elasticity / (1 + alpha * elasticity))
        levels[f"worker_rent_{level}_usd"] = earnings / (1 + elasticity)
        levels[f"firm_rent_{level}_usd"] = profits * (1 - profit_share_kept * expansion)
    return levels


def rent_shares(amounts: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """From the `RENTS`, earnings_usd and profits_usd. Of means, these are ratios of means."""
    shares = {}
    for level in ("firm", "market"):
        workers, firms = (amounts[f"{side}_rent_{level}_usd"] for side in ("worker", "firm"))
        shares[f"worker_rent_{level}_of_earnings"] = workers / amounts["earnings_usd"]
        shares[f"firm_rent_{level}_of_profits"] = firms / amounts["profits_usd"]
        shares[f"worker_share_of_{level}_rents"] = workers / (workers + firms)
    return shares


def range_problems(values: dict[str, float], min_labor_share: float) -> list[str]:
    """The ways in which a `structure`, with profits_usd, lies outside the model.

    If the labor share is unknown, only the rates are checked.
    """
    checks = {
        "firm pass-through is not between 0 and 1": 0 < values["firm_passthrough"] < 1,
        "market pass-through is not between 0 and 1": 0 < values["market_passthrough"] < 1,
        "rho is not between 0 and 1": 0 < values["taste_rho"] <= 1,
    }
    if not np.isnan(values["labor_share"]):
        checks |= {
            "returns to scale are not between 0 and 1": 0 < values["returns_to_scale"] < 1,
            f"the labor share is under {min_labor_share:.0%}, so pay and value added may be in "
            "different units": values["labor_share"] >= min_labor_share,
            "profits are not positive": values["profits_usd"] > 0,
        }
    return [problem for problem, holds in checks.items() if not holds]
