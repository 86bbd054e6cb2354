"""An economy's costs and spending, as shares."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Economy:
    """Arrays over `commodities` (c), `industries` (i) and `categories` of spending (k).

    Attributes:
        domestic, imported: B and B*, c by i: inputs for each dollar of output.
        market_shares: D, i by c: who makes each commodity. A symmetric table has the identity.
        at_home, abroad: c by k: the producers' value of domestic and of imported supply, for each
            dollar that households pay. Together they are R.
        margin_shares: c by k: who earns the rest of that dollar, for carrying and selling.
        pay: By i, for each dollar of output.
        weights: By k: shares of spending.
        markups: M, by i: how many dollars of price a dollar of cost brings.
        producer_frequencies, shelf_frequencies: By i and by c: the prices reset in a month.
    """

    commodities: pd.Index
    industries: pd.Index
    categories: pd.Index
    domestic: np.ndarray
    imported: np.ndarray
    market_shares: np.ndarray
    at_home: np.ndarray
    abroad: np.ndarray
    margin_shares: np.ndarray | float = 0.0
    pay: np.ndarray | float = 0.0
    weights: np.ndarray | float = 1.0
    markups: np.ndarray | float = 1.0
    producer_frequencies: np.ndarray | float = 1.0
    shelf_frequencies: np.ndarray | float = 1.0

    def marked_up(self, producers: np.ndarray | float, retailers: np.ndarray | float) -> Self:
        """With markups that stay constant in percent: sales over variable cost, by i and by k."""
        spending = {"at_home": self.at_home * retailers, "abroad": self.abroad * retailers}
        return replace(self, markups=producers, **spending)

    def at_once(self) -> Self:
        """With every price reset every month."""
        return replace(self, producer_frequencies=1.0, shelf_frequencies=1.0)

    @property
    def distribution(self) -> np.ndarray:
        """c by k: how much of a category's price is the price of each carrier and seller."""
        left = 1 - (self.at_home + self.abroad).sum(axis=0)
        return np.broadcast_to(self.margin_shares * left, self.at_home.shape)

    @property
    def commodity_weights(self) -> tuple[np.ndarray, np.ndarray]:
        """By c: the weights in spending of domestic supply, with its margins, and of imports."""
        at_home = (self.at_home + self.distribution) * self.weights
        return at_home.sum(axis=1), (self.abroad * self.weights).sum(axis=1)

    def links(self, is_fixed: np.ndarray) -> np.ndarray:
        """G = M B' D', i by i: the rise in a buyer's price for a rise in a supplier's.

        `is_fixed`, c by i, marks the purchases whose prices are set from outside.
        """
        bought = np.where(is_fixed, 0, self.domestic) * self.markups
        return np.asarray(bought.T @ self.market_shares.T)
