"""What the values of one column of a panel show of its unit: levels or logs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

# No log of an economic amount is larger than this, nor are logs spread this widely.
LARGEST_LOG, WIDEST_QUARTILES = 60, 6
# A change in a log that is typical of no price, and one that is typical of no quantity.
PRICE_STEP, QUANTITY_STEP = 0.5, 1.5
# Series whose levels differ by less than this, in logs, do not show how changes grow with them.
LEAST_SPREAD, LEAST_SERIES = 0.1, 20


@dataclass(frozen=True)
class Shape:
    """`values` has no blanks. It is indexed by series and then period, in order.

    Attributes:
        is_price: It moves in the small steps of a price or a unit cost.
        may_be_negative: It can be so in levels too, as investment and value added can.
    """

    values: pd.Series
    is_price: bool = False
    may_be_negative: bool = False

    @cached_property
    def middle(self) -> float:
        return float(self.values.median())

    @cached_property
    def negative_share(self) -> float:
        return 0.0 if self.may_be_negative else float((self.values < 0).mean())

    @property
    def has_negatives(self) -> bool:
        """More than errors in a record of levels would explain."""
        return self.negative_share > 0.01

    @cached_property
    def changes(self) -> pd.Series:
        """The sizes of those that are not zero."""
        sizes = self.values.groupby(level=0).diff().abs()
        return sizes[sizes > 0]

    @property
    def is_log(self) -> bool | None:
        """None unless the column shows it without the help of others."""
        if self.negative_share > 0.1 or self._has_base(np.log(100)):
            return True
        return False if self.sign_of_levels else None

    @cached_property
    def sign_of_levels(self) -> str | None:
        """Why these cannot be logs, to follow the column's name in a sentence."""
        low, first, third, high = self.values.quantile([0.05, 0.25, 0.75, 0.95])
        if high > LARGEST_LOG:
            return f"is often above {LARGEST_LOG}"
        if self.has_negatives:
            return None
        if third - first > WIDEST_QUARTILES:
            return "is spread too widely for logs"
        if (self.values % 1 == 0).all() and self.middle > 0:
            return "is in whole numbers"
        if self._has_base(1):
            return "is an index with base 1"
        if self.changes.median() > (PRICE_STEP if self.is_price else QUANTITY_STEP):
            return "changes too much for logs"
        is_positive = low > 0 or (self.may_be_negative and low == 0)
        if is_positive and high - self.middle > 3 * (self.middle - low) > self.middle:
            return "is skewed as levels are"
        slope, error = self._growth
        return "changes in proportion to its size" if abs(slope - 1) < 0.3 and error < 0.2 else None

    @property
    def doubts_levels(self) -> bool:
        """Some values are negative, or changes are clearly no larger where the values are."""
        slope, error = self._growth
        return self.has_negatives or slope + 3 * error < 0.5

    @property
    def is_near_one(self) -> bool:
        """In some period, as an index is. Near one, a value and its log move about alike."""
        return bool(self.values.groupby(level=1).median().between(0.8, 1.25).any())

    def _has_base(self, base: float) -> bool:
        """Most series take this very value: all in one period, or each in its first."""
        is_base = (self.values - base).abs() < 1e-4
        in_period = is_base.groupby(level=1).sum().max()
        n_series = len(firsts := is_base.groupby(level=0).first())
        return self.is_price and bool(max(in_period, firsts.sum()) > n_series / 2)

    @cached_property
    def _growth(self) -> tuple[float, float]:
        """The elasticity of a series' changes to its mean, and its standard error. NaN if unknown.

        It is one for levels, which change by percents, and zero for logs. Each period's mean change
        is taken out, since inflation raises the size of changes and the level together.
        """
        sizes = np.log(self.changes)
        sizes = (sizes - sizes.groupby(level=1).transform("mean")).groupby(level=0).mean()
        means = self.values.groupby(level=0).mean()[sizes.index]
        x, y = np.log(means[means > 0]), sizes[means > 0]
        if len(x) < LEAST_SERIES or x.std() < LEAST_SPREAD:
            return np.nan, np.nan
        x, y = x - x.mean(), y - y.mean()
        slope = x @ y / (x @ x)
        return float(slope), float(np.linalg.norm(x * (y - slope * x)) / (x @ x))
