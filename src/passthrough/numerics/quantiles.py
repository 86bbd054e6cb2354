"""Exact quantiles of values that come a part at a time, and are never all in memory."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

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
        found = [np.bincount(_bins(each), weights, 2**_BITS) for each in columns]
        counts = [*map(np.add, counts, found)] if counts else found
    totals = [each.cumsum() for each in counts]
    bins = [each.searchsorted(points * each[-1]) for each in totals]
    held: list[list[tuple[np.ndarray, np.ndarray]]] = [[] for _ in bins]
    for columns, weights in parts():
        for column, wanted, kept in zip(columns, bins, held, strict=True):
            is_near = np.isin(_bins(column), wanted, kind="table")
            kept.append(_tally(column[is_near], None if weights is None else weights[is_near]))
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


def _bins(values: np.ndarray) -> np.ndarray:
    bits = (values.astype(np.float32) + np.float32(0)).view(np.int32)
    return np.asarray(((bits ^ (bits >> 31 & 0x7FFFFFFF)) >> (32 - _BITS)) + 2 ** (_BITS - 1))


def _tally(values: np.ndarray, weights: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
    if weights is None:
        return np.unique(values, return_counts=True)
    distinct, codes = np.unique(values, return_inverse=True)
    return distinct, np.bincount(codes, weights)
