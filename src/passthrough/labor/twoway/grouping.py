"""Rows put in order of worker and firm, and sums over each run of them."""

from itertools import starmap
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.numerics.jit import compiled, in_threads, spans


def fixed(values: np.ndarray) -> np.ndarray:
    """Read-only and contiguous, as pandas' columns are, so that a loop is compiled only once."""
    view = np.ascontiguousarray(values).view()
    view.flags.writeable = False
    return view


# For a compiled loop, in place of weights or of an order.
NONE, AS_THEY_ARE = fixed(np.empty(0)), np.empty(0, np.uint32)


class Grouped(NamedTuple):
    """Match m has the rows `order[firsts[m]:firsts[m + 1]]`. The rest is as in `Matches`."""

    order: np.ndarray
    firsts: np.ndarray
    worker: np.ndarray
    firm: np.ndarray
    worker_ids: pd.Index
    firm_ids: pd.Index

    @classmethod
    def of(cls, worker: pd.Series, firm: pd.Series) -> "Grouped":
        if not len(worker):
            raise EstimationError("The panel has no rows.")
        ids = worker, firm
        coded = in_threads(encode, ids) if len(spans(len(worker))) > 1 else map(encode, ids)
        (workers, worker_ids), (firms, firm_ids) = coded
        # numpy makes the arrays, since it asks for large pages and compiled code does not. Pages
        # that are never written are never allocated, so room for every row costs nothing.
        starts, order = np.zeros(len(worker_ids) + 1, np.int64), np.empty(len(workers), np.uint32)
        by_worker = AS_THEY_ARE if _count(workers, starts) else np.empty_like(order)
        found = [np.empty(len(order), kind) for kind in (np.int64, np.int32, np.int32)]

        def group(span: tuple[int, int]) -> slice:
            if len(by_worker):
                _sort_by_worker(workers, starts[span[0] : span[1]].copy(), *span, by_worker)
            return slice(starts[span[0]], _split(starts, *span, by_worker, firms, order, *found))

        parts = in_threads(group, spans(len(worker_ids)))
        firsts = np.concatenate([*(found[0][x] for x in parts), [len(order)]])
        workers, firms = (np.concatenate([each[x] for x in parts]) for each in found[1:])
        return cls(order, firsts, workers, firms, worker_ids, firm_ids)


def encode(ids: pd.Series) -> tuple[np.ndarray, pd.Index]:
    """Positions in the sorted distinct ids. Integers that lie close together need no hashing."""
    if isinstance(ids.dtype, np.dtype) and ids.dtype.kind == "i":
        values = ids.to_numpy()
        low = int(values.min())
        span = int(values.max()) - low + 1
        if span <= 16 * len(values):
            codes, is_present = renumber(values, low, span)
            return codes, pd.Index(np.flatnonzero(is_present) + low, name=ids.name)
    codes, distinct = pd.factorize(ids, sort=True)
    if codes.min() < 0:
        raise EstimationError(f"{ids.name} is missing in row {ids.index[codes.argmin()]}.")
    return codes.astype(np.int32), pd.Index(distinct, name=ids.name)


def renumber(values: np.ndarray, low: int, span: int) -> tuple[np.ndarray, np.ndarray]:
    """Each value's rank among the distinct ones, and which of the `span` from `low` are present."""
    codes = np.empty(len(values), np.int32)
    return codes, _renumber(fixed(values), low, span, codes)


def starts_of(codes: np.ndarray) -> np.ndarray:
    """Where each run of equal codes starts, and then their number."""
    is_new = np.ones(len(codes) + 1, bool)
    np.not_equal(codes[1:], codes[:-1], out=is_new[1:-1])
    return np.flatnonzero(is_new)


def gathered(values: np.ndarray, order: np.ndarray) -> np.ndarray:
    """`values[order]`, for which numpy would first widen `order`."""
    found, values = np.empty(len(order)), fixed(values)
    in_threads(lambda x: _gather(values, order[x], found[x]), starmap(slice, spans(len(order))))
    return found


def kept_runs(
    order: np.ndarray, firsts: np.ndarray, is_kept: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The same two arrays, with only some of the runs."""
    rows, starts = np.empty_like(order), np.zeros(np.count_nonzero(is_kept) + 1, np.int64)
    _keep_runs(order, firsts, is_kept, rows, starts)
    return rows[: starts[-1]], starts


def sum_runs(
    firsts: np.ndarray,
    order: np.ndarray,
    values: np.ndarray,
    counts: np.ndarray = NONE,
    squares: np.ndarray = NONE,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of each run of rows: its count, its mean, and its squares about that.

    A row stands for `counts` of them, which have `squares` of their own.
    """
    found, rows = np.empty((3, len(firsts) - 1)), (fixed(values), fixed(counts), fixed(squares))
    in_threads(lambda span: _sum_runs(firsts, order, *rows, *span, found), spans(len(firsts) - 1))
    return found[0], found[1], found[2]


@compiled
def _renumber(values: np.ndarray, low: int, span: int, codes: np.ndarray) -> np.ndarray:
    is_present = np.zeros(span, np.bool_)
    for value in values:
        is_present[np.uint64(value - low)] = True
    if is_present.all():
        for row, value in enumerate(values):
            codes[row] = value - low
    else:
        positions, rank = np.empty(span, np.int32), 0
        for at in range(span):
            positions[at] = rank
            rank += is_present[at]
        for row, value in enumerate(values):
            codes[row] = positions[np.uint64(value - low)]
    return is_present


@compiled
def _gather(values: np.ndarray, order: np.ndarray, found: np.ndarray) -> None:
    for at, row in enumerate(order):
        found[at] = values[row]


@compiled
def _keep_runs(
    order: np.ndarray, firsts: np.ndarray, is_kept: np.ndarray, rows: np.ndarray, starts: np.ndarray
) -> None:
    """Rows are copied a stretch at a time, from one run that is dropped to the next."""
    size = low = dropped = 0
    for run in range(len(is_kept) + 1):
        if run < len(is_kept) and is_kept[run]:
            size += 1
            starts[size] = firsts[run + 1] - dropped
            continue
        for row in range(np.uint64(low), np.uint64(firsts[run])):
            rows[row - np.uint64(dropped)] = order[row]
        low = firsts[min(run + 1, len(is_kept))]
        dropped += low - firsts[run]


@compiled
def _count(workers: np.ndarray, starts: np.ndarray) -> bool:
    """Fill in where each worker's rows start once they are sorted, and say if they already are."""
    falls = 0
    for row in range(1, len(workers)):
        falls += workers[row] < workers[row - 1]
    if not falls:
        for row, each in enumerate(workers):
            starts[np.uint32(each + 1)] = row + 1
        return True
    for each in workers:
        starts[np.uint32(each + 1)] += 1
    for at in range(1, len(starts)):
        starts[at] += starts[at - 1]
    return False


@compiled
def _sort_by_worker(
    workers: np.ndarray, ends: np.ndarray, low: int, high: int, order: np.ndarray
) -> None:
    for row, each in enumerate(workers):
        if low <= each < high:
            order[ends[each - low]] = row
            ends[each - low] += 1


@compiled
def _split(
    starts: np.ndarray,
    low: int,
    high: int,
    by_worker: np.ndarray,
    firms: np.ndarray,
    order: np.ndarray,
    firsts: np.ndarray,
    worker: np.ndarray,
    firm: np.ndarray,
) -> int:
    """Fill the last four arrays from the first row of worker `low` on. Says where matches end."""
    size = place = np.uint64(starts[low])
    one = np.uint64(1)
    for each in range(low, high):
        start, stop = np.uint64(starts[each]), np.uint64(starts[each + 1])
        current = np.int32(2**31 - 1)
        for at in range(start, stop):
            current = min(current, firms[by_worker[at] if len(by_worker) else at])
        while place < stop:  # Through this worker's firms, in rising order.
            firsts[size], worker[size], firm[size] = place, each, current
            following = np.int32(2**31 - 1)
            for at in range(start, stop):
                row = by_worker[at] if len(by_worker) else at
                if firms[row] == current:
                    order[place] = row
                    place += one
                elif firms[row] > current:
                    following = min(following, firms[row])
            size, current = size + one, following
    return int(size)


@compiled
def _sum_runs(
    firsts: np.ndarray,
    order: np.ndarray,
    values: np.ndarray,
    counts: np.ndarray,
    squares: np.ndarray,
    low: int,
    high: int,
    found: np.ndarray,
) -> None:
    for run in range(low, high):
        start, stop = np.uint64(firsts[run]), np.uint64(firsts[run + 1])
        level = values[order[start] if len(order) else start]
        rows = total = spread = 0.0
        for at in range(start, stop):
            row = order[at] if len(order) else at
            weight, gap = counts[row] if len(counts) else 1.0, values[row] - level
            rows, total, spread = rows + weight, total + weight * gap, spread + weight * gap * gap
            spread += squares[row] if len(squares) else 0.0
        shift = total / rows
        found[0, run], found[1, run] = rows, level + shift
        found[2, run] = max(spread - total * shift, 0.0)
