"""Exact quantiles of values that come a part at a time, and are never all in memory."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from passthrough.numerics.jit import compiled

# A value's first bits put it in a bin that is 0.05% wide, and the bins are in the values' order.
_BITS = 20
Parts = Callable[[], Iterable[tuple[Sequence[np.ndarray], np.ndarray | None]]]


def quantiles(parts: Parts, points: np.ndarray) -> np.ndarray:
    """By column and point, the least value that has that share of the weight at or below it.

    `parts` gives some columns, and any weights of their rows. It is read twice: to find the bins
    in which the quantiles lie, and for the values in those.
    """
    counts: list[np.ndarray] = []
    for columns, weights in parts():
        counts = counts or [np.zeros(2**_BITS) for _ in columns]
        for column, count in zip(columns, counts, strict=True):
            np.add.at(count, _bins(column), 1.0 if weights is None else weights)
    totals = [each.cumsum() for each in counts]
    bins = [each.searchsorted(points * each[-1]) for each in totals]
    held: list[list[tuple[np.ndarray, np.ndarray]]] = [[] for _ in bins]
    for columns, weights in parts():
        for column, wanted, kept in zip(columns, bins, held, strict=True):
            is_wanted = np.zeros(2**_BITS, bool)
            is_wanted[wanted] = True
            near = np.flatnonzero(is_wanted.take(_bins(column)))
            kept.append(_tally(column[near], None if weights is None else weights[near]))
    found = []
    for kept, wanted, total, count in zip(held, bins, totals, counts, strict=True):
        values, sizes = _tally(*map(np.concatenate, zip(*kept, strict=True)))
        ends = _bins(values).searchsorted([wanted, wanted + 1])
        rests = points * total[-1] - (total - count)[wanted]
        places = [
            low + sizes[low : high - 1].cumsum().searchsorted(rest)
            for low, high, rest in zip(*ends, rests, strict=True)
        ]
        found.append(values[places])
    return np.array(found)


def leading(values: np.ndarray, count: int) -> np.ndarray:
    """The places of the largest values, from the largest down. Of equal ones, the first."""
    # Those of any subset give a floor, which few values reach.
    subset = np.sort(values[:: max(len(values) // (256 * count), 1)])
    near = np.flatnonzero(values >= subset[-count:].min(initial=np.inf))
    return np.asarray(near[np.argsort(-values[near], kind="stable")[:count]])


def _bins(values: np.ndarray) -> np.ndarray:
    found = np.empty(len(values), np.int64)
    _fill_bins(values.astype(np.float32).view(np.int32), found)
    return found


@compiled
def _fill_bins(floats: np.ndarray, found: np.ndarray) -> None:
    for at, bits in enumerate(floats):
        size = (bits & 0x7FFFFFFF) >> (32 - _BITS)
        found[at] = 2 ** (_BITS - 1) + (-size if bits < 0 else size)


def _tally(values: np.ndarray, weights: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
    if weights is None:
        return np.unique(values, return_counts=True)
    distinct, codes = np.unique(values, return_inverse=True)
    return distinct, np.bincount(codes, weights)
