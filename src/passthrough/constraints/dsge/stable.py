"""The stable solution of the linear model, with the constraints' multipliers taken as given.

Rows are those of `System.rows`, in blocks of `sizes`. The solution gives them from

    1 | last period's states | shocks | forward variables | multipliers

where the forward variables stand for what is expected of them beyond what the states imply.
"""

import numpy as np

from passthrough.constraints.dsge.dense import ADD, REPLACE, copy, eliminate, multiply
from passthrough.constraints.dsge.equations import Sizes
from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import padded

SOLVED, SINGULAR, EXPLOSIVE, INDETERMINATE = range(4)
DOUBLINGS = 24


def solve_stable(matrix: np.ndarray, rows: np.ndarray, sizes: Sizes, stable: np.ndarray) -> int:
    """Fill `stable` from `System.matrix`, which is used up, and say whether it is `SOLVED`."""
    if not eliminate(matrix):
        return SINGULAR
    ends = _read_rows(matrix, rows, sizes, stable)
    return _double(ends, sizes) or _expect(stable, ends, sizes)


@compiled
def _read_rows(matrix: np.ndarray, rows: np.ndarray, sizes: Sizes, given: np.ndarray) -> np.ndarray:
    """Fill in the rows for given expectations. Returns the map that `_double` starts from."""
    n, k, f, width = len(matrix), sizes.states, sizes.forward, sizes.inputs
    for at in range(len(rows)):
        row = rows[at]
        for column in range(width + f + sizes.constraints):
            is_own_multiplier = column == width + f + row - n
            given[at, column] = -matrix[row, n + column] if row < n else is_own_multiplier
    ends = np.zeros((k + f, padded(k) + padded(f)))
    moving = given[sizes.observed : sizes.observed + k + f]
    copy(ends[:, :k], moving[:, 1 : 1 + k])
    copy(ends[:, padded(k) :], moving[:, width : width + f])
    return ends


@compiled
def _double(ends: np.ndarray, sizes: Sizes) -> int:
    """Compose a map with itself, doubling its horizon each time.

    It takes (first states, last forward variables) to (last states, first forward variables).
    Blanchard and Kahn's conditions hold just when both ends lose their hold on the other: if the
    states' does not die out the model is `EXPLOSIVE`, and if the forward variables' does not it is
    `INDETERMINATE`.
    """
    k, f, width = sizes.states, sizes.forward, ends.shape[1]
    split, past, future = padded(k), 0.0, 0.0
    for _ in range(DOUBLINGS):
        # The forward variables between the two halves, and then the states.
        cells, first = np.zeros((f, padded(f) + width)), np.zeros((k + f, width))
        between, last = cells[:, padded(f) :], np.zeros((k, width))
        multiply(between, ends[k:, :k], ends[:k, :], REPLACE)
        for row in range(f):
            for at in range(f):
                cells[row, at] = (row == at) - between[row, split + at]
        copy(between[:, split:], ends[k:, split:])
        if not eliminate(cells):
            return SINGULAR
        copy(first[:, :], ends[:, :k])
        copy(last[:, split:], ends[:k, split:])
        multiply(first[:, :], ends[:, split:], between, ADD)
        multiply(last[:, :], ends[:k, :k], first[:k, :], ADD)
        copy(ends[:k, :], last[:, :])
        copy(ends[k:, :], first[k:, :])
        past, future = 0.0, 0.0
        for row in range(k):
            for at in range(k):
                past += abs(ends[row, at])
        for row in range(k, k + f):
            for at in range(split, width):
                future += abs(ends[row, at])
        if past + future < 1e-9:
            return SOLVED
        if past + future > 1e12:
            break
    return EXPLOSIVE if past > future else INDETERMINATE


@compiled
def _expect(given: np.ndarray, ends: np.ndarray, sizes: Sizes) -> int:
    """Put into `given` that the forward variables will follow the states as `ends` says."""
    k, f, width = sizes.states, sizes.forward, sizes.inputs
    cells, effects = np.zeros((f, padded(f) + given.shape[1])), np.zeros((len(given), f))
    expected = cells[:, padded(f) :]
    multiply(expected, ends[k:, :k], given[sizes.observed : sizes.observed + k, :], REPLACE)
    for at in range(f):
        for row in range(f):
            cells[row, at] = (row == at) - expected[row, width + at]
            expected[row, width + at] = row == at
        for row in range(len(given)):
            effects[row, at], given[row, width + at] = given[row, width + at], 0
    if not eliminate(cells):
        return SINGULAR
    multiply(given[:, :], effects[:, :], expected, ADD)
    return SOLVED
