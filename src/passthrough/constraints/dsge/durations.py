"""The likelihood when constraints bind for given durations, and the moves that change those.

A duration d means binding now and for d - 1 more periods. Policies are kept by their durations,
written as the digits of a number, and each is found when it is first needed.
"""

from typing import NamedTuple

import numpy as np

from passthrough.constraints.dsge.kalman import Trace, run_filter, smooth
from passthrough.constraints.dsge.piecewise import TOLERANCE, Sizes, step_back
from passthrough.numerics.jit import compiled

LONGEST = 12
BASE = LONGEST + 1


class Book(NamedTuple):
    """The policies by code, whether each `is_known`, and the code `chosen` in each period."""

    regimes: np.ndarray
    policies: np.ndarray
    is_known: np.ndarray
    chosen: np.ndarray
    projection: int


def encode(durations: np.ndarray) -> np.ndarray:
    """Periods by constraints, as codes."""
    return np.asarray(durations @ BASE ** np.arange(durations.shape[1]))


def decode(codes: np.ndarray, n_constraints: int) -> np.ndarray:
    return np.asarray(codes[..., None] // BASE ** np.arange(n_constraints) % BASE)


@compiled
def _tick(code: int) -> tuple[int, int]:
    """The code a period later, and this period's regime."""
    later, regime, place, bit = code, 0, 1, 1
    while place <= code:
        if code // place % BASE:
            later, regime = later - place, regime | bit
        place, bit = place * BASE, bit << 1
    return later, regime


@compiled
def prepare(book: Book, sizes: Sizes, first: int) -> None:
    """Find the policies of the periods from `first` on, and those expected to follow them."""
    for wanted in book.chosen[first:]:
        while not book.is_known[wanted]:
            code = wanted
            while not book.is_known[_tick(code)[0]]:
                code = _tick(code)[0]
            later, regime = _tick(code)
            step_back(book.regimes[regime], book.policies[later], sizes, book.policies[code])
            book.is_known[code] = True


@compiled
def violation(book: Book, sizes: Sizes, trace: Trace, first: int) -> float:
    """By how much, in all, the paths expected from each smoothed period break a constraint."""
    return _violation(book, sizes, trace, first, False)


@compiled
def _violation(book: Book, sizes: Sizes, trace: Trace, first: int, stops_early: bool) -> float:
    """With `stops_early`, only whether it is zero counts. Only states and slacks are projected."""
    n_observed, k, f, n_constraints = sizes
    total, smoothed = 0.0, smooth(book.policies, book.chosen, trace, first)
    values = np.empty(k + n_constraints)
    for t in range(len(smoothed)):
        code, inputs = book.chosen[first + t], smoothed[t]
        for ahead in range(book.projection):
            policy, width = book.policies[code], 1 + k if ahead else len(inputs)
            for at in range(k + n_constraints):
                row, value = np.uint64(n_observed + at + f * (at >= k)), 0.0
                for column in range(np.uint64(width)):
                    value += policy[row, column] * inputs[column]
                values[at] = value
            for at in range(k):
                inputs[1 + at] = values[at]
            for at in range(n_constraints):
                total += max(-values[k + at] - TOLERANCE, 0)
            if total and stops_early:
                return total
            code = _tick(code)[0]
    return total


@compiled
def _copy(target: Trace, source: Trace, first: int) -> None:
    _copy_rows(target.means.ravel(), source.means.ravel(), first * source.means[0].size)
    _copy_rows(
        target.covariances.ravel(), source.covariances.ravel(), first * source.covariances[0].size
    )
    _copy_rows(target.gains.ravel(), source.gains.ravel(), first * source.gains[0].size)
    _copy_rows(target.errors.ravel(), source.errors.ravel(), first * source.errors[0].size)
    _copy_rows(target.densities, source.densities, first)


@compiled
def _copy_rows(target: np.ndarray, source: np.ndarray, start: int) -> None:
    for at in range(start, len(source)):
        target[at] = source[at]


@compiled
def is_accepted(margin: float, before: float, after: float, penalty: float) -> bool:
    """Whether to take a step that beats its threshold by `margin` and changes the violation so."""
    return margin > penalty * (after - before) and (before > 0 or after == 0)


@compiled
def sweep(
    book: Book,
    sizes: Sizes,
    data: np.ndarray,
    noise: np.ndarray,
    traces: tuple[Trace, Trace],
    first: int,
    moves: np.ndarray,
    thresholds: np.ndarray,
    log_prior: np.ndarray,
    broken: float,
    penalty: float,
) -> float:
    """Metropolis steps on single durations. Only the periods from each move on are filtered again.

    Once the constraints hold, a step that breaks them is rejected. Until then, how much they are
    `broken` counts against the posterior, times `penalty`. Returns how much they are broken.

    Args:
        traces: The current one, and one for scratch.
        moves: Rows of period, constraint and proposed duration.
        thresholds: The logs of uniform draws.
    """
    trace, backup = traces
    for move in range(len(moves)):
        t, place, proposed = moves[move, 0], BASE ** moves[move, 1], moves[move, 2]
        code = book.chosen[t]
        current = code // place % BASE
        if proposed == current:
            continue
        _copy(backup, trace, t)
        book.chosen[t] = code + (proposed - current) * place
        prepare(book, sizes, t)
        run_filter(book.policies, book.chosen, data, noise, trace, t)
        gain = log_prior[proposed] - log_prior[current]
        for later in range(t, len(data)):
            gain += trace.densities[later] - backup.densities[later]
        gain -= thresholds[move]
        now_broken = np.inf
        if gain > 0 or broken:
            now_broken = _violation(book, sizes, trace, first, not broken)
        if is_accepted(gain, broken, now_broken, penalty):
            broken = now_broken
        else:
            book.chosen[t] = code
            _copy(trace, backup, t)
    return broken
