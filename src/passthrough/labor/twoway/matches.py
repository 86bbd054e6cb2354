"""A panel collapsed to its matches: the distinct pairs of a worker and a firm."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.numerics.jit import compiled, in_threads, thread_count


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
        values = outcome.to_numpy(dtype=float)
        if not len(values):
            raise EstimationError("The panel has no rows.")
        if not np.isfinite(values.sum()):
            row = outcome.index[np.isfinite(values).argmin()]
            raise EstimationError(f"{outcome.name} is missing or infinite in row {row}.")
        (workers, worker_ids), (firms, firm_ids) = in_threads(encode, (worker, firm))
        counts, squares = (
            np.empty(0) if s is None else s.to_numpy(dtype=float) for s in (count, within)
        )
        edges = np.linspace(0, len(worker_ids), thread_count() + 1).astype(int)
        rows = workers, firms, values, counts, squares
        parts = in_threads(lambda span: _collapse(*rows, *span), pairwise(edges))
        workers, firms, counts, means, squares = map(np.concatenate, zip(*parts, strict=True))
        return cls(workers, firms, counts, means, squares, worker_ids, firm_ids)

    @cached_property
    def starts(self) -> np.ndarray:
        """Worker i has matches `starts[i]` up to `starts[i + 1]`."""
        return np.append(0, np.bincount(self.worker).cumsum())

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

    def keep(self, is_kept: np.ndarray) -> "Matches":
        if is_kept.all():
            return self
        worker, has_worker = _renumber(self.worker[is_kept], 0, len(self.worker_ids))
        firm, has_firm = _renumber(self.firm[is_kept], 0, len(self.firm_ids))
        count, mean, within = (each[is_kept] for each in (self.count, self.mean, self.within))
        return Matches(
            worker, firm, count, mean, within, self.worker_ids[has_worker], self.firm_ids[has_firm]
        )


def encode(ids: pd.Series) -> tuple[np.ndarray, pd.Index]:
    """Positions in the sorted distinct ids. Integers that lie close together need no hashing."""
    if isinstance(ids.dtype, np.dtype) and ids.dtype.kind == "i":
        values = ids.to_numpy()
        low = int(values.min())
        span = int(values.max()) - low + 1
        if span <= 16 * len(values):
            codes, is_present = _renumber(values, low, span)
            return codes, pd.Index(np.flatnonzero(is_present) + low, name=ids.name)
    codes, distinct = pd.factorize(ids, sort=True)
    if codes.min() < 0:
        raise EstimationError(f"{ids.name} is missing in row {ids.index[codes.argmin()]}.")
    return codes.astype(np.int32), pd.Index(distinct, name=ids.name)


@compiled
def _renumber(values: np.ndarray, low: int, span: int) -> tuple[np.ndarray, np.ndarray]:
    is_present = np.zeros(span, np.bool_)
    for value in values:
        is_present[value - low] = True
    codes = np.empty(len(values), np.int32)
    if is_present.all():
        for row, value in enumerate(values):
            codes[row] = value - low
    else:
        positions = (np.cumsum(is_present) - 1).astype(np.int32)
        for row, value in enumerate(values):
            codes[row] = positions[value - low]
    return codes, is_present


def _collapse(
    workers: np.ndarray,
    firms: np.ndarray,
    values: np.ndarray,
    counts: np.ndarray,
    squares: np.ndarray,
    low: int,
    high: int,
) -> list[np.ndarray]:
    """The matches of workers `low` up to `high`: a counting sort, then a pass over each worker.

    numpy makes the arrays, since it asks for large pages and compiled code does not. Pages that
    are never written are never allocated, so room for every row costs nothing.
    """
    ends, order = np.zeros(high - low + 1, np.int64), np.empty(len(workers), np.uint32)
    _sort_by_worker(workers, low, high, ends, order)
    order = order[: ends[-1]]
    rows = [each[order] if len(each) else np.empty(0) for each in (firms, values, counts, squares)]
    found = [np.empty(len(order), kind) for kind in (np.int32, np.int32, float, float, float)]
    size = _sum_matches(ends[:-1], low, *rows, *found)
    return [each[:size] for each in found]


@compiled
def _sort_by_worker(
    workers: np.ndarray, low: int, high: int, ends: np.ndarray, order: np.ndarray
) -> None:
    for each in workers:
        if low <= each < high:
            ends[each - low + 1] += 1
    for at in range(1, len(ends)):
        ends[at] += ends[at - 1]
    for row, each in enumerate(workers):
        if low <= each < high:
            order[ends[each - low]] = row
            ends[each - low] += 1


@compiled
def _sum_matches(
    ends: np.ndarray,
    low: int,
    firms: np.ndarray,
    values: np.ndarray,
    counts: np.ndarray,
    squares: np.ndarray,
    worker: np.ndarray,
    firm: np.ndarray,
    count: np.ndarray,
    mean: np.ndarray,
    within: np.ndarray,
) -> int:
    """Fill the last five arrays, and say how many matches there are."""
    size = start = 0
    for each, stop in enumerate(ends):
        current = firms[start]
        for at in range(start, stop):
            current = min(current, firms[at])
        while current >= 0:  # Through this worker's firms, in rising order.
            following, rows, total = -1, 0.0, 0.0
            for at in range(start, stop):
                if firms[at] == current:
                    weight = counts[at] if len(counts) else 1.0
                    rows += weight
                    total += weight * values[at]
                elif firms[at] > current and (following < 0 or firms[at] < following):
                    following = firms[at]
            center, spread = total / rows, 0.0
            for at in range(start, stop):
                if firms[at] == current:
                    gap = (values[at] - center) * (values[at] - center)
                    spread += counts[at] * gap + squares[at] if len(counts) else gap
            worker[size], firm[size], count[size] = low + each, current, rows
            mean[size], within[size] = center, spread
            size += 1
            current = following
        start = stop
    return size
