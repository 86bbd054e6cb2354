"""A shock, and the costs that it brings before any supplier passes it on."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from passthrough.prices.economy import Economy

Kind = Literal["price", "imports", "wage", "margin"]


@dataclass(frozen=True)
class Change:
    """One change in costs, in force from month `start` through month `end`.

    Attributes:
        kind: A `price` is fixed from outside, for domestic and imported supply alike, and its own
            costs no longer move it. `imports` cost more. A `wage` is an industry's pay. A `margin`
            is added to an industry's price on top of its costs.
        percent: By commodity for the first two kinds, and by industry for the others.
        buyers: The industries that pay it. None is every industry, and households.
        reaches: The commodities whose price is fixed. None is those with a change.
    """

    kind: Kind
    percent: np.ndarray
    buyers: np.ndarray | None = None
    start: int = 0
    end: int | None = None
    reaches: np.ndarray | None = None

    @property
    def fixes(self) -> np.ndarray:
        return self.percent != 0 if self.reaches is None else self.reaches

    def is_in_force(self, month: int | None) -> bool:
        """With no month, whether it lasts."""
        if month is None:
            return self.end is None
        return self.start <= month and (self.end is None or month <= self.end)


Shock = Sequence[Change]


class FirstRound(NamedTuple):
    """The first three have a column for each change of a shock.

    Attributes:
        costs: e, by industry: the rise in its price, with its suppliers' prices unchanged.
        at_home, abroad: d, by commodity: the rise in what households pay for each supply.
        is_fixed: Commodities by industries: purchases whose prices are set from outside.
        is_fixed_for_households: The same, by commodity.
    """

    costs: np.ndarray
    at_home: np.ndarray
    abroad: np.ndarray
    is_fixed: np.ndarray
    is_fixed_for_households: np.ndarray


def first_round(economy: Economy, shock: Shock, month: int | None = None) -> FirstRound:
    """Of the changes in force in a month, or with no month, of those that last."""
    n_commodities, n_industries = economy.domestic.shape
    is_fixed, for_households = np.zeros(economy.domestic.shape, bool), np.zeros(n_commodities, bool)
    percents = {
        kind: np.zeros((n_industries if kind in ("wage", "margin") else n_commodities, len(shock)))
        for kind in ("price", "imports", "wage", "margin")
    }
    pays, households_pay = np.ones((n_industries, len(shock)), bool), np.ones(len(shock), bool)
    for at, change in enumerate(shock):
        if not change.is_in_force(month):
            continue
        percents[change.kind][:, at] = change.percent
        if change.buyers is not None:
            pays[:, at], households_pay[at] = change.buyers, False
        if change.kind == "price":
            is_fixed[change.fixes] |= pays[:, at]
            for_households |= change.fixes & households_pay[at]

    if is_fixed.any():
        bought = np.where(is_fixed, 0, economy.imported).T @ percents["imports"]
        bought += (economy.domestic + economy.imported).T @ percents["price"]
    else:
        bought = economy.imported.T @ percents["imports"]
    variable = bought * pays + by_row(economy.pay) * percents["wage"]
    at_home = percents["price"] * households_pay
    abroad = at_home + percents["imports"] * households_pay * by_row(~for_households)
    costs = by_row(economy.markups) * variable + percents["margin"]
    return FirstRound(costs, at_home, abroad, is_fixed, for_households)


def by_row(values: np.ndarray | float) -> np.ndarray:
    """A vector or a number, to multiply the rows of a matrix by."""
    return np.reshape(values, (-1, 1))
