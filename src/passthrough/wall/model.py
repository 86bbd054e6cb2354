"""The equations. Paths are years by units, in logs about the steady state, but for the wall.

Any axes before those two are carried along, so that many paths are evaluated at once.
"""

from dataclasses import dataclass

import numpy as np

Paths = dict[str, np.ndarray]
OUTCOMES = ("price", "output", "employment", "wall")
SHOCKS = ("productivity", "demand", "wedge", "markup", "import_price")
# The kink in the cost of changing prices is rounded over this much inflation.
SMOOTHING = 0.002


@dataclass(frozen=True)
class Economy:
    """The steady state, in dollars. The suppliers are the units and then the exogenous blocks.

    Attributes:
        purchases: Suppliers by units.
        consumer_weights: By supplier; they sum to one.
        is_consumer_tier: By unit.
    """

    units: list[str]
    blocks: list[str]
    output: np.ndarray
    labor: np.ndarray
    imports: np.ndarray
    purchases: np.ndarray
    consumer_weights: np.ndarray
    is_consumer_tier: np.ndarray

    @property
    def materials(self) -> np.ndarray:
        return np.asarray(self.purchases.sum(axis=0) + self.imports)

    @property
    def final_sales(self) -> np.ndarray:
        return np.asarray(self.output - self.purchases[: len(self.units)].sum(axis=1))


@dataclass(frozen=True)
class Parameters:
    """The seed `wall_parameters` says what each is."""

    rho_labor: float
    rho_materials: float
    rho_demand: float
    epsilon: float
    beta: float
    phi_upstream: float
    phi_consumer: float
    downward_cost: float
    psi: float
    leakage: float
    indexation: float
    wage_slope: float
    measured_wage_mix: float = 0
    own_price_anchor: float = 0


def last_year(path: np.ndarray) -> np.ndarray:
    """Before the first year is the steady state."""
    return np.concatenate([np.zeros_like(path[..., :1, :]), path[..., :-1, :]], axis=-2)


def next_year(path: np.ndarray) -> np.ndarray:
    """After the last year, nothing changes."""
    return np.concatenate([path[..., 1:, :], path[..., -1:, :]], axis=-2)


def box_cox(logs: np.ndarray, rho: float) -> np.ndarray:
    """A CES price index is the price whose transform is the mean of the transforms."""
    return logs if rho == 1 else np.asarray(np.expm1((1 - rho) * logs) / (1 - rho))


def from_box_cox(mean: np.ndarray, rho: float) -> np.ndarray:
    return mean if rho == 1 else np.asarray(np.log1p((1 - rho) * mean) / (1 - rho))


def implied(economy: Economy, p: Parameters, x: Paths) -> Paths:
    """Wages, costs and demands. `x` has the outcomes, the shocks, `gamma` and `block_price`."""
    n, price, weights = len(economy.units), x["price"], economy.consumer_weights[:, None]

    def mean_price(rho: float, shares: np.ndarray) -> np.ndarray:
        own, outside = box_cox(price, rho), box_cox(x["block_price"], rho)
        return np.asarray(own @ shares[:n] + outside @ shares[n:])

    consumer_price = from_box_cox(mean_price(p.rho_demand, weights), p.rho_demand)
    jobs = np.log(np.exp(x["employment"]) @ economy.labor[:, None] / economy.labor.sum())
    wage = p.indexation * last_year(consumer_price) + p.wage_slope * jobs
    labor_cost, measured_wage = (wage + np.log1p(part * x["wall"]) for part in (1, p.leakage))

    bill = mean_price(p.rho_materials, economy.purchases)
    bill = bill + economy.imports * box_cox(x["import_price"], p.rho_materials)
    materials_price = from_box_cox(bill / economy.materials, p.rho_materials)

    # The wedge tilts the mix of inputs as a tax on labor would, but no one pays it.
    rho, share = p.rho_labor, economy.labor / (economy.labor + economy.materials)
    shadow_wage = (measured_wage if p.measured_wage_mix else labor_cost) + x["wedge"]
    mix = share * box_cox(shadow_wage, rho) + (1 - share) * box_cox(materials_price, rho)
    shadow_cost = from_box_cox(mix, rho)
    unit_labor = -x["productivity"] - rho * (shadow_wage - shadow_cost)
    unit_materials = -x["productivity"] - rho * (materials_price - shadow_cost)
    paid = np.exp(labor_cost + unit_labor), np.exp(materials_price + unit_materials)

    own_price = box_cox(price, p.rho_demand) @ weights[:n] / weights[:n].sum()
    deflator = from_box_cox(own_price, p.rho_demand) if p.own_price_anchor else consumer_price

    # Unit j buys exp(appetite_j - rho * price_i) times its steady-state amount from unit i.
    appetite = x["output"] + unit_materials + p.rho_materials * materials_price
    return {
        "consumer_price": consumer_price,
        "labor_cost": labor_cost,
        "measured_wage": measured_wage,
        "unit_labor": unit_labor,
        "marginal_cost": np.log(share * paid[0] + (1 - share) * paid[1]),
        "appetite": appetite,
        "input_sales": np.exp(appetite)
        @ economy.purchases[:n].T
        * np.exp(-p.rho_materials * price),
        # The nominal anchor: but for the demand shifters, final spending stays on its trend.
        "final_demand": x["demand"] - p.rho_demand * (price - deflator) - deflator,
    }


def residuals(economy: Economy, p: Parameters, x: Paths) -> Paths:
    """One equation for each outcome."""
    z, price, output = implied(economy, p, x), x["price"], x["output"]
    phi = np.where(economy.is_consumer_tier, p.phi_consumer, p.phi_upstream)

    def adjustment(change: np.ndarray) -> np.ndarray:
        """The marginal Rotemberg cost, which is steeper for cuts."""
        inflation = np.expm1(change)
        cut = (inflation - np.sqrt(inflation**2 + SMOOTHING**2) + SMOOTHING) / 2
        return np.asarray(phi * (inflation + p.downward_cost * cut) * (1 + inflation))

    later = np.exp(next_year(output) - output) * adjustment(next_year(price) - price)
    pressure = (p.epsilon - 1) * np.expm1(z["marginal_cost"] + x["markup"] - price)
    sales = z["input_sales"] + economy.final_sales * np.exp(z["final_demand"])
    hiring = np.maximum(x["employment"] - last_year(x["employment"]), 0)
    return {
        "pricing": adjustment(price - last_year(price)) - pressure - p.beta * later,
        "market clearing": output - np.log(sales / economy.output),
        "labor demand": x["employment"] - output - z["unit_labor"],
        "hiring wall": x["wall"] - p.psi * last_year(x["wall"]) - x["gamma"] * hiring**2,
    }
