"""A shock's effect on prices: in the long run, and month by month."""

from collections.abc import Callable
from itertools import compress
from typing import NamedTuple

import numpy as np

from passthrough.numerics.leontief import factor
from passthrough.prices.economy import Economy
from passthrough.prices.shock import Shock, by_row, first_round


class Effects(NamedTuple):
    """Rises in percent, with a column for each change of a shock, or for each month of a path.

    Attributes:
        direct: By category: through what households buy of the things whose price was changed.
        indirect: Through the costs of the domestic producers of what they buy.
        distribution: Through the costs of carrying it and selling it to them.
        prices: By commodity: the price of its domestic supply, as households' suppliers charge it.
    """

    direct: np.ndarray
    indirect: np.ndarray
    distribution: np.ndarray
    prices: np.ndarray

    @property
    def total(self) -> np.ndarray:
        return np.asarray(self.direct + self.indirect + self.distribution)


def long_run(economy: Economy, shock: Shock) -> Effects:
    """Once every price has been reset: x = e + G x, for the changes that last.

    The columns add up. Each is priced with the prices that any of the changes fixes held fixed.
    """
    first = first_round(economy, shock)
    x = _solver(economy, economy.links(first.is_fixed))(first.costs)
    passed_on = (economy.market_shares.T @ x) * by_row(~first.is_fixed_for_households)
    return _in_spending(economy, first.at_home, first.abroad, passed_on, passed_on + first.at_home)


def path(economy: Economy, shock: Shock, last_month: int) -> Effects:
    """Months 0 to `last_month`. A fraction f of producers' prices is reset each month, and g of
    prices on the shelf. Firms do not look ahead:

        x(t) = (1 - f) x(t-1) + f (e(t) + G x(t))
        shelf(t) = (1 - g) shelf(t-1) + g (d(t) + D' x(t))
    """
    f, g = by_row(economy.producer_frequencies), economy.shelf_frequencies
    x, shelves = np.zeros((len(economy.industries), 1)), np.zeros((3, len(economy.commodities)))
    months, solvers, in_force = [], {}, list[bool]()
    for month in range(last_month + 1):
        before, in_force = in_force, [each.is_in_force(month) for each in shock]
        if month == 0 or in_force != before:
            first = first_round(economy, list(compress(shock, in_force)), month)
            if (fixed := np.packbits(first.is_fixed).tobytes()) not in solvers:
                solvers[fixed] = _solver(economy, f * economy.links(first.is_fixed))
        x = solvers[fixed]((1 - f) * x + f * first.costs.sum(axis=1, keepdims=True))
        passed_on = (economy.market_shares.T @ x)[:, 0] * ~first.is_fixed_for_households
        at_home, abroad = first.at_home.sum(axis=1), first.abroad.sum(axis=1)
        shelves = (1 - g) * shelves + g * np.array([at_home, abroad, passed_on])
        months.append([*shelves, passed_on + at_home])
    return _in_spending(economy, *np.moveaxis(np.array(months), 0, -1))


def systemic_effects(economy: Economy) -> np.ndarray:
    """By commodity: the long run of fixing its price 1% higher, on the price of all spending.

    One inverse serves them all. With L = (I - A')^-1 over commodities, dearer imports of c give the
    prices L u, and adding the right multiple of L's column c holds c's own price at 1.
    """
    made = (economy.domestic * economy.markups) @ economy.market_shares
    imported = (economy.imported * economy.markups) @ economy.market_shares
    solve = factor(made, economy.commodities, are_prices=True)
    inverse, dearer = solve(np.eye(len(made))), solve(imported.T)
    prices = dearer + inverse * (1 - dearer.diagonal()) / inverse.diagonal()
    at_home, abroad = economy.commodity_weights
    return np.asarray(at_home @ prices + abroad)


def _solver(economy: Economy, links: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    return factor(links.T, economy.industries, are_prices=True)


def _in_spending(
    economy: Economy,
    at_home: np.ndarray,
    abroad: np.ndarray,
    passed_on: np.ndarray,
    prices: np.ndarray,
) -> Effects:
    direct = economy.at_home.T @ at_home + economy.abroad.T @ abroad
    return Effects(direct, economy.at_home.T @ passed_on, economy.distribution.T @ prices, prices)
