"""Products and elimination for matrices of a few dozen rows, where BLAS's overhead dominates.

Rows are worked on four cells at a time, so a result's width must be `padded`, and the cells of a
row must be adjacent in memory. Blocks are passed as slices of both axes, as in `matrix[:, :]`,
because numba compiles a function again for each other layout.
"""

import numpy as np

from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import FOUR, blank, get, put

# What `multiply` does with the present contents of its target.
REPLACE, ADD = 0.0, 1.0


@compiled
def copy(target: np.ndarray, source: np.ndarray) -> None:
    """Into the top left of `target`. Either may have any width and layout."""
    for row in range(np.uint64(source.shape[0])):
        for column in range(np.uint64(source.shape[1])):
            target[row, column] = source[row, column]


@compiled
def multiply(target: np.ndarray, left: np.ndarray, right: np.ndarray, mode: float) -> None:
    """target = left @ right, or with `ADD`, target += left @ right. `left` may have any layout."""
    last = len(target) - 1
    for first in range(0, len(target), 4):
        # Four rows at once. Past the end, the last row is computed again.
        a, b = np.uint64(first), np.uint64(min(first + 1, last))
        c, d = np.uint64(min(first + 2, last)), np.uint64(min(first + 3, last))
        for at in range(target.shape[1] // 4):
            sum_a = sum_b = sum_c = sum_d = blank(target, FOUR)
            if mode == ADD:
                sum_a, sum_b = get(target[a], at, FOUR), get(target[b], at, FOUR)
                sum_c, sum_d = get(target[c], at, FOUR), get(target[d], at, FOUR)
            for inner in range(np.uint64(len(right))):
                cells = get(right[inner], at, FOUR)
                sum_a += cells * left[a, inner]
                sum_b += cells * left[b, inner]
                sum_c += cells * left[c, inner]
                sum_d += cells * left[d, inner]
            put(target[a], at, sum_a)
            put(target[b], at, sum_b)
            put(target[c], at, sum_c)
            put(target[d], at, sum_d)


@compiled
def combine(target: np.ndarray, weights: np.ndarray, rows: np.ndarray) -> None:
    """target = weights @ rows. Weights beyond the rows are not read."""
    for at in range(len(target) // 4):
        total = blank(target, FOUR)
        for row in range(np.uint64(len(rows))):
            total += get(rows[row], at, FOUR) * weights[row]
        put(target, at, total)


@compiled
def eliminate(cells: np.ndarray) -> float:
    """Turn [A | B] into [I | A^-1 B] in place, passing over zeros.

    Returns the size of A's determinant, which is zero if A is singular.
    """
    n, width, determinant = np.uint64(len(cells)), cells.shape[1] // 4, 1.0
    for column in range(n):
        pivot, largest, first = column, 0.0, np.int64(column) // 4
        for row in range(column, n):
            if abs(cells[row, column]) > largest:
                pivot, largest = row, abs(cells[row, column])
        if not largest > 1e-13:
            return 0.0
        scale, determinant = 1 / cells[pivot, column], determinant * largest
        for at in range(first, width):
            scaled = get(cells[pivot], at, FOUR) * scale
            put(cells[pivot], at, get(cells[column], at, FOUR))
            put(cells[column], at, scaled)
        for row in range(n):
            factor = cells[row, column]
            if factor != 0 and row != column:
                for at in range(first, width):
                    taken = get(cells[column], at, FOUR) * factor
                    put(cells[row], at, get(cells[row], at, FOUR) - taken)
    return determinant
