"""A table on the fewest states that can carry it.

Many states are sums of others, or move together: the baseline's 22 span only 12 directions, under
any shocks and any regimes. The filter's work grows with the cube of their number.
"""

import numpy as np

from passthrough.constraints.dsge.dense import REPLACE, combine, copy, multiply
from passthrough.constraints.dsge.equations import Sizes
from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import padded

# A movement of the states by less than this is rounding error.
NEGLIGIBLE = 1e-10


@compiled
def reachable(table: np.ndarray, sizes: Sizes) -> np.ndarray:
    """Orthonormal rows that span all that the states can reach, padded with rows of zeros."""
    k, found = sizes.states, 0
    moves = np.zeros((len(table) + k, padded(k)))
    basis = np.zeros((padded(k), padded(k)))
    copy(moves[:, :], table[:, sizes.observed : sizes.observed + k])
    # Each cause's move is a candidate. So is where a direction that was found leads next period.
    for candidate in range(len(moves)):
        if 1 <= candidate <= k or candidate >= len(table) + found or found == k:
            continue
        move, size = moves[candidate], 0.0
        if candidate >= len(table):
            combine(move, basis[candidate - len(table)], moves[1 : 1 + k, :])
        for _ in range(2):  # Gram and Schmidt's method needs a second pass to stay orthogonal.
            for row in range(found):
                along = 0.0
                for at in range(len(move)):
                    along += basis[row, at] * move[at]
                for at in range(len(move)):
                    move[at] -= along * basis[row, at]
            size = 0.0
            for at in range(len(move)):
                size += move[at] * move[at]
            if size < NEGLIGIBLE**2:
                break
        else:
            for at in range(len(move)):
                basis[found, at] = move[at] / np.sqrt(size)
            found += 1
    return basis[: padded(found)]


@compiled
def reduce(
    table: np.ndarray, sizes: Sizes, basis: np.ndarray, fewer: Sizes, reduced: np.ndarray
) -> None:
    """Fill in the observables, the states in `basis` and this period's slacks, as `fewer` says."""
    k, n_observed, columns = sizes.states, sizes.observed, fewer.slacks
    narrow = np.zeros((len(table), columns + padded(sizes.constraints)))[:, :]
    transposed = np.zeros((k, len(basis)))
    copy(transposed[:, :], basis[:, :k].T)
    copy(narrow, table[:, :n_observed])
    states = table[:, n_observed : n_observed + k]
    multiply(narrow[:, fewer.observed : columns], states, transposed[:, :], REPLACE)
    copy(narrow[:, columns:], table[:, sizes.slacks : sizes.slacks + sizes.constraints])
    on_states = reduced[1 : 1 + len(basis), : narrow.shape[1]]
    copy(reduced[:, :], narrow[:1])
    multiply(on_states, basis[:, :k], narrow[1 : 1 + k], REPLACE)
    copy(reduced[1 + len(basis) :, :], narrow[1 + k :])
