"""The likelihood when constraints bind for given durations, and the moves that change those.

A duration d means binding now and for d - 1 more periods. A period's durations are stored as the
digits of one number, its code.
"""

from typing import NamedTuple

import numpy as np

from passthrough.constraints.dsge.dense import combine
from passthrough.constraints.dsge.equations import Sizes
from passthrough.constraints.dsge.hindsight import Hindsight, join
from passthrough.constraints.dsge.kalman import Trace, run_filter, smooth
from passthrough.constraints.dsge.piecewise import TOLERANCE, bind
from passthrough.numerics.jit import compiled

LONGEST = 12
BASE = LONGEST + 1


class Book(NamedTuple):
    """The policy of every period, and what they are made from.

    Attributes:
        lengths: The durations, periods by constraints, from the `first` period that may have any.
        chosen: Each period's place among the `policies`, and then a spare place.
        projection: The periods ahead in which the constraints are checked.
    """

    table: np.ndarray
    sizes: Sizes
    lengths: np.ndarray
    policies: np.ndarray
    chosen: np.ndarray
    first: int
    projection: int


def encode(durations: np.ndarray) -> np.ndarray:
    """Periods by constraints, as codes."""
    return np.asarray(durations @ BASE ** np.arange(durations.shape[1]))


def decode(codes: np.ndarray, n_constraints: int) -> np.ndarray:
    return np.asarray(codes[..., None] // BASE ** np.arange(n_constraints) % BASE)


@compiled
def prepare(book: Book) -> None:
    """Find the policies of the periods that have durations."""
    for at in range(len(book.lengths)):
        bind(book.table, book.sizes, book.lengths[at], book.policies[book.chosen[book.first + at]])


@compiled
def violation(
    book: Book, inputs: np.ndarray, hindsight: Hindsight, known: int, enough: float
) -> float:
    """By how much, in all, the paths expected from each smoothed period break a constraint.

    `inputs` has a row for each period with durations. The first `known` are smoothed, and the rest
    follow from those with `hindsight`. The sum stops once it is more than `enough`.
    """
    sizes, total = book.sizes, 0.0
    work = np.zeros((1, book.policies.shape[2] - sizes.observed))
    values, k = work[0], sizes.states
    for at in range(len(inputs)):
        t, row = book.first + at, inputs[at]
        if at >= known:
            row[0], shocks = 1, hindsight.shocks[t]
            for state in range(k):
                row[1 + state] = values[state]
            for shock in range(len(shocks)):
                expected = 0.0
                for cause in range(1 + k):
                    expected += shocks[shock, cause] * row[cause]
                row[1 + k + shock] = expected
        combine(values, row, book.policies[book.chosen[t]][:, sizes.observed :])
        for slack in values[k : k + book.projection * sizes.constraints]:
            if not slack >= -TOLERANCE:
                total -= slack + TOLERANCE
        if total > enough:
            break
    return total


@compiled
def is_accepted(margin: float, before: float, after: float, penalty: float) -> bool:
    """Whether to take a step that beats its threshold by `margin` and changes the violation so."""
    return margin > penalty * (after - before) and (before > 0 or after == 0)


@compiled
def sweep(
    book: Book,
    data: np.ndarray,
    noise: np.ndarray,
    trace: Trace,
    hindsight: Hindsight,
    moves: np.ndarray,
    thresholds: np.ndarray,
    log_prior: np.ndarray,
    broken: float,
    penalty: float,
) -> float:
    """Metropolis steps on single durations, each of which filters only its own period.

    Once the constraints hold, a step that breaks them is rejected. Until then, how much they are
    `broken` counts against the posterior, times `penalty`. Returns how much they are broken.

    Args:
        moves: Rows of period, constraint and proposed duration, in the order of the periods.
        thresholds: The logs of uniform draws.
    """
    policies, chosen, spare = book.policies, book.chosen, len(data)
    inputs = np.zeros((len(book.lengths), book.sizes.inputs))
    pull, move = np.zeros((1, book.sizes.states))[0], 0
    for t in range(book.first, len(data)):
        lengths, known = book.lengths[t - book.first], t - book.first + 1
        later = hindsight.slopes[t + 1], trace.means[t + 1], trace.covariances[t + 1]
        run_filter(policies, chosen, data, noise, trace, t, t + 1)
        value, is_stale = np.nan, False
        while move < len(moves) and moves[move, 0] == t:
            at, proposed, threshold = moves[move, 1], moves[move, 2], thresholds[move]
            current, move = lengths[at], move + 1
            if proposed == current:
                continue
            if np.isnan(value):
                value = trace.densities[t] + join(*later, pull)
            lengths[at], chosen[t], chosen[spare] = proposed, chosen[spare], chosen[t]
            bind(book.table, book.sizes, lengths, policies[chosen[t]])
            run_filter(policies, chosen, data, noise, trace, t, t + 1)
            new_value, now_broken = trace.densities[t] + join(*later, pull), np.inf
            gain = new_value - value + log_prior[proposed] - log_prior[current] - threshold
            if gain > 0 or broken:
                smooth(policies, chosen, trace, t, pull, inputs[:known])
                now_broken = violation(book, inputs, hindsight, known, np.inf if broken else 0.0)
            is_stale = not is_accepted(gain, broken, now_broken, penalty)
            if is_stale:
                lengths[at], chosen[t], chosen[spare] = current, chosen[spare], chosen[t]
            else:
                value, broken = new_value, now_broken
        if is_stale:
            run_filter(policies, chosen, data, noise, trace, t, t + 1)
    return broken
