"""Tables by match, taken a few thousand workers at a time so that none is ever held whole.

A table has a row for each match, on the scale of its mean times the root of its rows.
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads, spans

WORKERS_AT_ONCE = 2048


class Slab:
    """`rows` are the matches of `workers`."""

    def __init__(self, matches: Matches, low: int, high: int) -> None:
        starts = matches.starts[low : high + 1]
        self.workers, self.rows = slice(low, high), slice(starts[0], starts[-1])
        self._starts, self._firm = starts - starts[0], matches.firm[self.rows]
        self._root = np.sqrt(matches.count[self.rows])
        self.root, self.arrays = self._root[:, None], (self._starts, self._firm, self._root)

    def of_firms(self, values: np.ndarray) -> np.ndarray:
        """The table whose means are these values by firm."""
        found = np.empty((len(self._firm), values.shape[1]))
        _gather(self._firm, self._root, values, found)
        return found

    def of_workers(self, values: np.ndarray) -> np.ndarray:
        return np.asarray(self.root * values.repeat(np.diff(self._starts), axis=0))

    def take_out_workers(self, table: np.ndarray) -> np.ndarray:
        """In place. Gives the workers' means."""
        means = np.zeros((len(self._starts) - 1, table.shape[1]))
        _take_out(self._starts, self._root, table, means)
        return means

    def less_workers(self, table: np.ndarray) -> np.ndarray:
        self.take_out_workers(table)
        return table

    def add_by_firm(self, table: np.ndarray, sums: np.ndarray) -> None:
        _scatter(self._firm, self._root, table, sums)


def summed(
    matches: Matches, add: Callable[..., None], *shapes: tuple[int, ...]
) -> list[np.ndarray]:
    """Arrays of those shapes, to which `add(slab, *arrays)` has added for every slab."""

    def run(span: tuple[int, int]) -> list[np.ndarray]:
        sums = [np.zeros(shape) for shape in shapes]
        for low, high in pairwise([*range(*span, WORKERS_AT_ONCE), span[1]]):
            add(Slab(matches, low, high), *sums)
        return sums

    first, *others = in_threads(run, spans(len(matches.worker_ids), 2))
    for other in others:
        for total, each in zip(first, other, strict=True):
            total += each
    return first


@compiled
def jobs_of(starts: np.ndarray, root: np.ndarray, worker: int) -> tuple[range, float]:
    """The worker's matches, and their rows."""
    jobs, rows = range(np.uint64(starts[worker]), np.uint64(starts[worker + 1])), 0.0
    for match in jobs:
        rows += root[match] * root[match]
    return jobs, rows


@compiled
def _gather(firm: np.ndarray, root: np.ndarray, values: np.ndarray, found: np.ndarray) -> None:
    for match, each in enumerate(firm):
        for column in range(values.shape[1]):
            found[match, column] = root[match] * values[np.uint32(each), column]


@compiled
def _scatter(firm: np.ndarray, root: np.ndarray, table: np.ndarray, sums: np.ndarray) -> None:
    for match, each in enumerate(firm):
        for column in range(table.shape[1]):
            sums[np.uint32(each), column] += root[match] * table[match, column]


@compiled
def _take_out(starts: np.ndarray, root: np.ndarray, table: np.ndarray, means: np.ndarray) -> None:
    for worker in range(len(means)):
        jobs, rows = jobs_of(starts, root, worker)
        for match in jobs:
            share = root[match] / rows
            for column in range(table.shape[1]):
                means[worker, column] += share * table[match, column]
        for match in jobs:
            for column in range(table.shape[1]):
                table[match, column] -= root[match] * means[worker, column]
