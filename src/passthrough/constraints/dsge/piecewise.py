"""The piecewise-linear solution (Guerrieri and Iacoviello 2015; Kulish and Pagan 2017).

Rows are those of `System.rows`, in blocks of `sizes`. A policy gives them from (1, last period's
states, shocks). A regime has a bit for each constraint that binds; its matrix has the columns of a
policy, and then those of the forward variables as expected next period.
"""

import numpy as np

from passthrough.numerics.jit import compiled

Sizes = tuple[int, int, int, int]
SOLVED, SINGULAR, EXPLOSIVE, INDETERMINATE = range(4)
DOUBLINGS = 24
GUESSES = 60
# A constraint counts as broken beyond this.
TOLERANCE = 1e-9


@compiled
def eliminate(cells: np.ndarray) -> bool:
    """Turn [A | B] into [I | A^-1 B] in place, passing over zeros. False if A is singular."""
    n, width = cells.shape
    for column in range(n):
        pivot = column
        for row in range(column + 1, n):
            if abs(cells[row, column]) > abs(cells[pivot, column]):
                pivot = row
        if not abs(cells[pivot, column]) > 1e-13:
            return False
        scale = 1 / cells[pivot, column]
        for at in range(column, width):
            cells[pivot, at], cells[column, at] = cells[column, at], cells[pivot, at] * scale
        source = cells[column, column:]
        for row in range(n):
            factor = cells[row, column]
            if factor != 0 and row != column:
                target = cells[row, column:]
                for at in range(len(source)):
                    target[at] -= factor * source[at]
    return True


@compiled
def add_product(target: np.ndarray, left: np.ndarray, right: np.ndarray) -> None:
    """target += left @ right, for blocks of any arrays, passing over zeros of `left`."""
    block = np.ascontiguousarray(right)
    total = np.empty(block.shape[1])
    for row in range(left.shape[0]):
        total[:] = 0
        for inner in range(left.shape[1]):
            factor = left[row, inner]
            if factor != 0:
                for at in range(len(total)):
                    total[at] += factor * block[inner, at]
        for at in range(len(total)):
            target[row, at] += total[at]


@compiled
def reduce_regimes(matrix: np.ndarray, rows: np.ndarray, sizes: Sizes, regimes: np.ndarray) -> bool:
    """Fill `regimes` from `System.matrix`: solve once for given multipliers, then for those."""
    n, n_constraints, width = len(matrix), sizes[3], regimes.shape[2]
    if not eliminate(matrix):
        return False
    free = np.zeros((len(rows), width + n_constraints))
    for at, row in enumerate(rows):
        for column in range(free.shape[1]):
            free[at, column] = -matrix[row, n + column] if row < n else column == width + row - n
    slacks = sizes[0] + sizes[1] + sizes[2]
    for regime in range(len(regimes)):
        conditions = np.zeros((n_constraints, n_constraints + width))
        for at in range(n_constraints):
            if regime >> at & 1:
                for column in range(n_constraints):
                    conditions[at, column] = free[slacks + at, width + column]
                for column in range(width):
                    conditions[at, n_constraints + column] = -free[slacks + at, column]
            else:
                conditions[at, at] = 1
        if not eliminate(conditions):
            return False
        _copy(regimes[regime], free)
        add_product(regimes[regime][::1, ::1], free[:, width:], conditions[:, n_constraints:])
    return True


@compiled
def _copy(target: np.ndarray, source: np.ndarray) -> None:
    """The top left of `source`."""
    for row in range(target.shape[0]):
        for column in range(target.shape[1]):
            target[row, column] = source[row, column]


@compiled
def step_back(regime: np.ndarray, later: np.ndarray, sizes: Sizes, policy: np.ndarray) -> bool:
    """The policy of a period in `regime`, given the next period's: the recursion (24)."""
    n_observed, k, f, _ = sizes
    states, width = regime[n_observed : n_observed + k], policy.shape[1]
    expects = later[n_observed + k : n_observed + k + f]
    sums = np.zeros((f, regime.shape[1]))
    add_product(sums[::1, ::1], expects[:, 1 : 1 + k], states[::1, ::1])
    cells = np.empty((f, f + width))
    for row in range(f):
        sums[row, 0] += expects[row, 0]
        for column in range(f):
            cells[row, column] = (row == column) - sums[row, width + column]
        for column in range(width):
            cells[row, f + column] = sums[row, column]
    is_solved = eliminate(cells)
    _copy(policy, regime)
    add_product(policy[::1, ::1], regime[:, width:], cells[:, f:])
    return is_solved


def solve_stable(slack: np.ndarray, sizes: Sizes, policy: np.ndarray) -> int:
    """Fill in the policy when no constraint is ever to bind, and say whether it is `SOLVED`.

    The map from (first states, last forward variables) to (last states, first forward variables)
    is composed with itself, doubling its horizon each time. Blanchard and Kahn's conditions hold
    just when both ends lose their hold on the other: if the states' does not die out the model is
    `EXPLOSIVE`, and if the forward variables' does not it is `INDETERMINATE`.
    """
    n_observed, k, f, _ = sizes
    rows = slice(n_observed, n_observed + k + f)
    later = np.zeros(policy.shape)
    whole = np.hstack([slack[rows, 1 : 1 + k], slack[rows, policy.shape[1] :]])
    if status := _double(whole, k):
        return status
    later[n_observed + k : rows.stop, 1 : 1 + k] = whole[k:, :k]
    return SOLVED if step_back(slack, later, sizes, policy) else SINGULAR


@compiled
def _double(whole: np.ndarray, k: int) -> int:
    n = len(whole)
    f, past, future = n - k, 0.0, 0.0
    for _ in range(DOUBLINGS):
        # The forward variables between the two halves, and then the states.
        through = np.zeros((f, n))
        add_product(through[::1, ::1], whole[k:, :k], whole[:k][::1, ::1])
        cells = np.empty((f, f + n))
        for row in range(f):
            for at in range(f):
                cells[row, at] = (row == at) - through[row, k + at]
            for at in range(n):
                cells[row, f + at] = through[row, at] if at < k else whole[k + row, at]
        if not eliminate(cells):
            return SINGULAR
        first, last = np.zeros((n, n)), np.zeros((k, n))
        _copy(first[:, :k], whole[::1, ::1])
        _copy(last[::1, ::1], whole[::1, ::1])
        last[:, :k] = 0
        add_product(first[::1, ::1], whole[:, k:], cells[:, f:])
        add_product(last[::1, ::1], whole[:k, :k], first[:k][::1, ::1])
        past, future = 0.0, 0.0
        for row in range(n):
            for at in range(n):
                whole[row, at] = last[row, at] if row < k else first[row, at]
                past += abs(whole[row, at]) * (row < k and at < k)
                future += abs(whole[row, at]) * (row >= k and at >= k)
        if past + future < 1e-9:
            return SOLVED
        if past + future > 1e12:
            break
    return EXPLOSIVE if past > future else INDETERMINATE


@compiled
def advance(policy: np.ndarray, inputs: np.ndarray, sizes: Sizes, values: np.ndarray) -> None:
    """Fill `values` from `inputs`, and then make `inputs` next period's, with no shock."""
    for row in range(len(values)):
        total = 0.0
        for at in range(len(inputs)):
            total += policy[row, at] * inputs[at]
        values[row] = total
    for at in range(1, len(inputs)):
        inputs[at] = values[sizes[0] + at - 1] if at <= sizes[1] else 0


@compiled
def simulate(
    regimes: np.ndarray,
    stable: np.ndarray,
    sizes: Sizes,
    state: np.ndarray,
    shocks: np.ndarray,
    allowed: int,
    horizon: int,
) -> tuple[np.ndarray, np.ndarray]:
    """Each period's rows, and the regimes expected in it, as surprises arrive: guess and verify.

    Only the constraints in the bits of `allowed` may bind, and none at the `horizon`. From a period
    in which no guess is verified, the rows are NaN.
    """
    slacks, n_constraints = sizes[0] + sizes[1] + sizes[2], sizes[3]
    path = np.full((len(shocks), len(stable)), np.nan)
    guesses = np.zeros((len(shocks) + 1, horizon), np.int64)
    policies = np.empty((horizon, stable.shape[0], stable.shape[1]))
    start, values = np.ones(stable.shape[1]), np.empty(slacks + 2 * n_constraints)
    for at in range(len(state)):
        start[1 + at] = state[at]
    for period in range(len(shocks)):
        for at in range(shocks.shape[1]):
            start[1 + len(state) + at] = shocks[period, at]
        guess, is_verified = guesses[period], False
        for attempt in range(GUESSES):
            length = horizon
            while length and not guess[length - 1]:
                length -= 1
            for ahead in range(length - 1, -1, -1):
                later = policies[ahead + 1] if ahead + 1 < length else stable
                step_back(regimes[guess[ahead]], later, sizes, policies[ahead])
            inputs, changes = start.copy(), 0
            for ahead in range(horizon if allowed else 0):
                advance(policies[ahead] if ahead < length else stable, inputs, sizes, values)
                for at in range(n_constraints):
                    binds = guess[ahead] >> at & 1
                    is_wrong = values[slacks + at + n_constraints * binds] < -TOLERANCE
                    # Guesses can cycle. Changing only the earliest mistake breaks that.
                    if is_wrong and allowed >> at & 1 and (attempt < 8 or not changes):
                        guess[ahead] ^= 1 << at
                        changes += 1
            if not changes:
                is_verified = length < horizon
                advance(policies[0] if length else stable, start, sizes, path[period])
                break
        if not is_verified:
            path[period] = np.nan
            break
        for ahead in range(horizon - 1):
            guesses[period + 1, ahead] = guess[ahead + 1]
    return path, guesses[:-1]
