"""The piecewise-linear solution (Guerrieri and Iacoviello 2015; Kulish and Pagan 2017).

A constraint binds through its multiplier. So the solution in any regime is the slack one, plus the
response to news of those multipliers that keep the slacks at zero (Holden 2016).

A table holds these responses. It has a row for each cause:

    1 | last period's states | shocks | each constraint's multiplier, 0, 1, ... periods ahead

Its columns are the outcomes, in blocks of `sizes`. From `sizes.slacks` on they are the slacks
that are expected: all of this period's, then all of the next's. A policy is the rows before the
multipliers, with those solved out.
"""

import numpy as np

from passthrough.constraints.dsge.dense import ADD, combine, copy, eliminate, multiply
from passthrough.constraints.dsge.equations import Sizes
from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import padded

GUESSES = 60
# A constraint counts as broken beyond this.
TOLERANCE = 1e-9


@compiled
def tabulate(stable: np.ndarray, sizes: Sizes, horizon: int) -> np.ndarray:
    """The table for news up to `horizon`, with this period's slacks alone filled in."""
    width, f, n_constraints = sizes.inputs, sizes.forward, sizes.constraints
    forward, outcomes = sizes.observed + sizes.states, sizes.slacks
    table = np.zeros((width + n_constraints * horizon, outcomes + padded(n_constraints * horizon)))
    expected = np.zeros((f + n_constraints, outcomes))
    copy(table[:, :], stable[:, :width].T)
    copy(expected[:, :], stable[:, width : width + f + n_constraints].T)
    for at in range(n_constraints):
        now = width + at * horizon
        copy(table[now:, :], expected[f + at : f + at + 1, :])
        for row in range(now + 1, now + horizon):
            combine(table[row, :outcomes], table[row - 1, forward:], expected[:f, :])
    copy(table[:, outcomes:], table[:, forward + f : forward + f + n_constraints])
    return table


@compiled
def project(table: np.ndarray, sizes: Sizes, periods: int) -> None:
    """Fill in the slacks that are expected in the first `periods`, from this period's."""
    k, n_constraints, n_causes = sizes.states, sizes.constraints, len(table)
    horizon = (n_causes - sizes.inputs) // max(n_constraints, 1)
    states = np.zeros((k, padded(n_causes)))
    slacks = np.zeros((n_constraints * periods, padded(n_causes)))
    copy(states[:, :], table[:, sizes.observed : sizes.observed + k].T)
    copy(slacks[:, :], table[:, sizes.slacks : sizes.slacks + n_constraints].T)
    for row in range(n_constraints, len(slacks)):
        # Next period has today's states, the same constant, and all news a period nearer.
        sooner = row - n_constraints
        combine(slacks[row], slacks[sooner, 1:], states[:, :])
        slacks[row, 0] += slacks[sooner, 0]
        for now in range(sizes.inputs, n_causes, max(horizon, 1)):
            for at in range(now + 1, now + horizon):
                slacks[row, at] += slacks[sooner, at - 1]
    copy(table[:, sizes.slacks :], slacks[:, :n_causes].T)


@compiled
def bind(table: np.ndarray, sizes: Sizes, lengths: np.ndarray, policy: np.ndarray) -> None:
    """Fill in the policy when each constraint binds for so many periods. NaN if there is none."""
    width, n_constraints, n = sizes.inputs, sizes.constraints, 0
    horizon = (len(table) - width) // max(n_constraints, 1)
    for length in lengths:
        n += length
    split, row = padded(n), 0
    cells, news = np.zeros((n, split + padded(width))), np.zeros((n, policy.shape[1]))
    for at in range(n_constraints):
        for ahead in range(lengths[at]):
            slack, column = np.uint64(sizes.slacks + ahead * n_constraints + at), np.uint64(0)
            for other in range(n_constraints):
                now = width + other * horizon
                for cause in range(np.uint64(now), np.uint64(now + lengths[other])):
                    cells[row, column] = table[cause, slack]
                    column += np.uint64(1)
            for cause in range(width):
                cells[row, np.uint64(split + cause)] = -table[cause, slack]
            own = np.uint64(width + at * horizon + ahead)
            for outcome in range(policy.shape[1]):
                news[row, outcome] = table[own, outcome]
            row += 1
    for cause in range(width):
        for outcome in range(policy.shape[1]):
            policy[cause, outcome] = table[cause, outcome]
    if not eliminate(cells):
        cells[0, split] = np.nan
    multiply(policy[:, :], cells[:, split:].T, news[:, :], ADD)


@compiled
def simulate(
    table: np.ndarray, sizes: Sizes, state: np.ndarray, shocks: np.ndarray, allowed: int
) -> tuple[np.ndarray, np.ndarray]:
    """Each period's outcomes, and the regimes expected in it, as surprises arrive.

    A regime has a bit for each constraint that binds. They are guessed and verified. Only the
    constraints in the bits of `allowed` may bind, and none at the table's horizon. From a period in
    which no guess is verified, the outcomes are NaN.
    """
    k, width, n_constraints = sizes.states, sizes.inputs, sizes.constraints
    horizon = (len(table) - width) // max(n_constraints, 1)
    path = np.zeros((len(shocks), sizes.slacks))
    guesses = np.zeros((len(shocks) + 1, horizon), np.int64)
    work = np.zeros((4, max(table.shape[1], len(table))))
    inputs, multipliers = work[0], work[1]
    slack, values = work[2, : table.shape[1]], work[3, : table.shape[1]]
    inputs[0] = 1
    for period in range(len(shocks)):
        for at in range(k):
            inputs[1 + at] = path[period - 1, sizes.observed + at] if period else state[at]
        for at in range(shocks.shape[1]):
            inputs[1 + k + at] = shocks[period, at]
        combine(slack, inputs, table[:width, :])
        guess, is_verified = guesses[period], False
        for attempt in range(GUESSES):
            if not _hold_slacks(table, sizes, guess, slack, multipliers, values):
                break
            changes = 0
            for ahead in range(horizon):
                for at in range(n_constraints):
                    place = ahead * n_constraints + at
                    binds = guess[ahead] >> at & 1
                    value = multipliers[place] if binds else values[sizes.slacks + place]
                    # Guesses can cycle. Changing only the earliest mistake breaks that.
                    if value < -TOLERANCE and allowed >> at & 1 and (attempt < 8 or not changes):
                        guess[ahead] ^= 1 << at
                        changes += 1
            if not changes:
                is_verified = not (horizon and guess[horizon - 1])
                break
        for at in range(sizes.slacks):
            path[period, at] = values[at] if is_verified else np.nan
        if not is_verified:
            break
        for ahead in range(horizon - 1):
            guesses[period + 1, ahead] = guess[ahead + 1]
    return path, guesses[:-1]


@compiled
def _hold_slacks(
    table: np.ndarray,
    sizes: Sizes,
    guess: np.ndarray,
    slack: np.ndarray,
    multipliers: np.ndarray,
    values: np.ndarray,
) -> bool:
    """From the outcomes when all is `slack`, the `multipliers` and `values` under a `guess`."""
    binding, n = np.zeros((2, len(guess) * sizes.constraints), np.int64), 0
    places, causes = binding[0], binding[1]
    for ahead in range(len(guess)):
        for at in range(sizes.constraints):
            if guess[ahead] >> at & 1:
                places[n] = ahead * sizes.constraints + at
                causes[n] = sizes.inputs + at * len(guess) + ahead
                n += 1
    cells = np.zeros((n, padded(n + 1)))
    for row in range(n):
        for column in range(n):
            cells[row, column] = table[causes[column], sizes.slacks + places[row]]
        cells[row, n] = -slack[sizes.slacks + places[row]]
    if not eliminate(cells):
        return False
    for at in range(len(values)):
        values[at] = slack[at]
    for row in range(n):
        multiplier, effects = cells[row, n], table[causes[row]]
        multipliers[places[row]] = multiplier
        for at in range(len(values)):
            values[at] += multiplier * effects[at]
    return True
