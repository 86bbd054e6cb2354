"""Firms that set prices by Calvo's rule, with an eye on their competitors, and rationally."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

BURN_IN = 40
DISCOUNT = 0.99
LABOR, MATERIALS, CAPITAL = 0.22, 0.78, 0.05
MARKUP = 1.15
DEPRECIATION = 1 - 0.9**0.25
IMPORT_SHARE = 0.3
DEMAND_ELASTICITY = 2
# Of input prices to an industry's demand. Firms have constant returns to labor and materials.
SUPPLY_ELASTICITY = 0.2


@dataclass(frozen=True)
class Calvo:
    theta: float = 0.7
    omega: float = 0.5
    n_industries: int = 36
    n_firms: int = 14
    n_quarters: int = 64
    cost_error_sd: float = 0.05
    # Unit values are about as noisy as true prices change in a quarter.
    price_error_sd: float = 0.02
    price_error_persistence: float = 0.0

    @property
    def slope(self) -> float:
        return (1 - self.theta) * (1 - DISCOUNT * self.theta) * (1 - self.omega) / self.theta


@dataclass(frozen=True)
class Industries:
    """Logs, by industry, firm and quarter; an axis of length one is shared. Inputs are real.

    `price_error` is what a record adds to the price, and so takes from output.
    """

    price: np.ndarray
    import_price: np.ndarray
    exchange_rate: np.ndarray
    cost: np.ndarray
    productivity: np.ndarray
    output: np.ndarray
    labor: np.ndarray
    materials: np.ndarray
    capital: np.ndarray
    input_price: np.ndarray
    price_level: np.ndarray
    money_shock: np.ndarray
    price_error: np.ndarray


def simulate(random: np.random.Generator, model: Calvo) -> Industries:
    length = model.n_quarters + BURN_IN
    firms, industries = (model.n_industries, model.n_firms), (model.n_industries, 1)

    def process(shape: tuple[int, int], persistence: float, sd: float) -> np.ndarray:
        return _accumulate(random.normal(0, sd, (*shape, length)), persistence)

    money = random.normal(0, 0.05, (1, 1, length))
    exposure = random.uniform(0, 1.2, (*industries, 1))
    demand = _accumulate(-exposure * np.roll(money, 1), 0.85)
    price_level, supply = process((1, 1), 1, 0.012), process(industries, 0.9, 0.015)
    productivity, capital = process(firms, 0.93, 0.04), process(firms, 0.98, 0.006)
    exchange_rate = process(industries, 0.93, 0.05)
    input_price = price_level + supply + SUPPLY_ELASTICITY * demand
    size = random.normal(0, 0.3, (*firms, 1))
    intensity = size + random.normal(0, 0.5, size.shape)

    own = 1 - model.omega
    drivers = [
        (1, own * (price_level - CAPITAL * intensity) + model.omega * IMPORT_SHARE * price_level),
        (0.9, own * supply),
        (0.85, own * SUPPLY_ELASTICITY * demand),
        (0.93, model.omega * IMPORT_SHARE * exchange_rate - own * productivity),
        (0.98, -own * CAPITAL * capital),
    ]
    price = _prices(random, model, [(rho, np.broadcast_to(x, capital.shape)) for rho, x in drivers])
    capital = capital + intensity
    cost = input_price - productivity - CAPITAL * capital
    relative_price = price - price.mean(axis=1, keepdims=True)
    output = size + demand + process(firms, 0.97, 0.06) - DEMAND_ELASTICITY * relative_price
    # The mix of inputs strays from the cheapest, which raises cost only at second order.
    mix = process(firms, 0.97, 0.06)
    bundle = output - productivity - CAPITAL * capital - np.log(MARKUP)
    labor = bundle + np.log(LABOR) + MATERIALS * mix
    materials = bundle + np.log(MATERIALS) - LABOR * mix
    lasting = model.price_error_persistence
    errors = random.spawn(1)[0].normal(0, model.price_error_sd, price.shape)
    price_error = _accumulate(errors * np.sqrt(1 - lasting**2), lasting)
    series = (
        *(price, price_level + exchange_rate, exchange_rate, cost, productivity, output),
        *(labor, materials, capital, input_price, price_level, money, price_error),
    )
    return Industries(*(each[..., BURN_IN:] for each in series))


def _accumulate(shocks: np.ndarray, persistence: float) -> np.ndarray:
    return np.asarray(signal.lfilter([1], [1, -persistence], shocks))


def _prices(
    random: np.random.Generator, model: Calvo, drivers: list[tuple[float, np.ndarray]]
) -> np.ndarray:
    """`drivers` are the AR(1) parts of the desired price, other than domestic rivals' prices.

    An industry's mean and a firm's gap from it each solve a second-order equation of their own:
    rivals' prices rise with the mean, and fall with the gap, since they leave the firm out.
    """
    theta, patience = model.theta, DISCOUNT * model.theta
    gain, rivals = (1 - theta) * (1 - patience), model.omega * (1 - IMPORT_SHARE)
    roots, pushes = [], np.zeros(drivers[0][1].shape)
    for is_mean, feedback in ((True, rivals), (False, -rivals / (model.n_firms - 1))):
        middle = 1 + patience * theta - gain * feedback
        roots.append((middle - np.sqrt(middle**2 - 4 * patience * theta)) / (2 * patience))
        for persistence, driver in drivers:
            mean = driver.mean(axis=1, keepdims=True)
            part = mean if is_mean else driver - mean
            pushes += gain * part / (middle - patience * (roots[-1] + persistence))
    prices = np.zeros(pushes.shape)
    for at in range(1, model.n_quarters + BURN_IN):
        last = prices[..., at - 1]
        mean = last.mean(axis=1, keepdims=True)
        expected = roots[0] * mean + roots[1] * (last - mean) + pushes[..., at]
        reset = (expected - theta * last) / (1 - theta)
        prices[..., at] = np.where(random.random(last.shape) < theta, last, reset)
    return prices
