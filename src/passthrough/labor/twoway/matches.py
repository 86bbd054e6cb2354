"""A panel collapsed to its matches: the distinct pairs of a worker and a firm."""

from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from passthrough.labor.twoway.grouping import NONE, Grouped, renumber, starts_of, sum_runs
from passthrough.numerics.frames import numbers


class Pooled(NamedTuple):
    """What is lost when the stayers of a firm are taken for one worker, summed over firms.

    Attributes:
        workers: The stayers beyond one to a pool.
        squares: The sum over rows of squared gaps between a stayer's mean and their pool's.
        variances: The sum of each stayer's own variance of pay, with divisor n - 1.
    """

    workers: int
    squares: float
    variances: float


@dataclass(frozen=True)
class Matches:
    """Arrays by match, sorted by worker and then firm, whatever the order of the rows was.

    Attributes:
        worker, firm: Positions in `worker_ids` and `firm_ids`. Every id has a match.
        count, mean, within: The match's rows, their mean outcome, and their squares about it.
        pooled: Where stayers are pooled. It is of the whole set, so `keep` drops it.
        records: Under analytic or sampling weights, the match's rows; `count` is then their weight.
        squared_weights: Under sampling weights, the sum of their squares.
    """

    worker: np.ndarray
    firm: np.ndarray
    count: np.ndarray
    mean: np.ndarray
    within: np.ndarray
    worker_ids: pd.Index
    firm_ids: pd.Index
    pooled: Pooled | None = None
    records: np.ndarray | None = None
    squared_weights: np.ndarray | None = None

    @classmethod
    def from_rows(
        cls,
        worker: pd.Series,
        firm: pd.Series,
        outcome: pd.Series,
        count: pd.Series | None = None,
        within: pd.Series | None = None,
    ) -> Self:
        """With `count` and `within`, a row stands for several whose mean is `outcome`."""
        values, grouped = numbers(outcome), Grouped.of(worker, firm)
        counts, squares = (NONE if x is None else x.to_numpy(dtype=float) for x in (count, within))
        sums = sum_runs(grouped.firsts, grouped.order, values, counts, squares)
        return cls(grouped.worker, grouped.firm, *sums, grouped.worker_ids, grouped.firm_ids)

    @cached_property
    def starts(self) -> np.ndarray:
        """Worker i has matches `starts[i]` up to `starts[i + 1]`."""
        return starts_of(self.worker)

    @cached_property
    def is_mover(self) -> np.ndarray:
        """By worker: whether they have more than one firm."""
        return np.diff(self.starts) > 1

    @cached_property
    def worker_rows(self) -> np.ndarray:
        return np.bincount(self.worker, self.count)

    @cached_property
    def firm_rows(self) -> np.ndarray:
        return np.bincount(self.firm, self.count)

    @cached_property
    def n_obs(self) -> int:
        return round(float(self.count.sum()))

    @property
    def n_workers(self) -> int:
        return len(self.worker_ids) + (self.pooled.workers if self.pooled else 0)

    @property
    def n_pools(self) -> int:
        """They have negative ids, so they come first among the workers and among the matches."""
        return int(self.worker_ids.searchsorted(0)) if self.pooled else 0

    @property
    def rows(self) -> np.ndarray:
        """By match. Only a frequency weight makes more of them."""
        return self.count if self.records is None else self.records

    @property
    def mean_noise(self) -> np.ndarray:
        """The variance of sqrt(count) times a match's mean, if rows have independent unit noise."""
        if self.squared_weights is None:
            return np.broadcast_to(1.0, len(self.count))
        return np.asarray(self.squared_weights / self.count)

    @property
    def within_noise(self) -> np.ndarray:
        """What that noise is expected to add to `within`."""
        rows = self.rows if self.squared_weights is None else self.count
        return np.asarray(rows - self.mean_noise)

    def with_outcome(self, mean: np.ndarray, within: np.ndarray) -> "Matches":
        """What is known of the counts is not worked out again."""
        changed = copy(self)
        vars(changed).update(mean=mean, within=within)
        return changed

    def keep(self, is_kept: np.ndarray) -> "Matches":
        if is_kept.all():
            return self
        worker, has_worker = renumber(self.worker[is_kept], 0, len(self.worker_ids))
        firm, has_firm = renumber(self.firm[is_kept], 0, len(self.firm_ids))
        # Zeros that are never written take no memory.
        count, mean, within = (
            each[is_kept] if each.any() else np.zeros(len(firm))
            for each in (self.count, self.mean, self.within)
        )
        return Matches(
            worker, firm, count, mean, within, self.worker_ids[has_worker], self.firm_ids[has_firm]
        )
