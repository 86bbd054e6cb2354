"""Approximate Cholesky factors of a graph Laplacian (Kyng and Sachdeva 2016; Gao et al. 2023).

The approx-chol package does this well, but it applies a factor to one vector at a time and holds
the GIL. Random projection needs hundreds of solves, which here share each pass over the factor.
"""

from typing import NamedTuple

import numpy as np

from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import blank, expect, get, put, wide

_SHORT = 48
# How many links ahead a row is asked for.
AHEAD = 16


class Factor(NamedTuple):
    """The Laplacian is near F D F'. A column of F has -`shares` at `rows`, below a one."""

    starts: np.ndarray
    columns: np.ndarray
    rows: np.ndarray
    shares: np.ndarray
    inverse_pivots: np.ndarray


def factorize(
    low: np.ndarray, high: np.ndarray, weights: np.ndarray, n_nodes: int, trees: int
) -> Factor:
    """Eliminate the nodes in their order. Edges, which may repeat, run from `low` to `high`.

    More `trees` make the factor larger and nearer to exact.
    """
    # The draws shape only the speed of a solve, not its answer.
    uniforms = np.random.default_rng(0).random(1 << 16)
    edges = low, high.copy(), weights.copy()
    starts, rows, shares, pivots = _eliminate(*edges, n_nodes, trees, uniforms)
    columns = np.arange(n_nodes, dtype=np.uint32).repeat(np.diff(starts).astype(np.int64))
    return Factor(starts, columns, rows, shares, pivots)


@compiled
def _eliminate(
    low: np.ndarray,
    high: np.ndarray,
    weights: np.ndarray,
    n_nodes: int,
    trees: int,
    uniforms: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Exact elimination joins all of a node's neighbors; random trees do so on average.

    An edge stands for up to `trees` parallel `strands`, and each of those draws its own neighbor.
    It waits in the list of its lower end, and its slot then joins those that are `free`.
    """
    first, following = np.full(n_nodes, -1, np.int32), np.empty(len(low), np.int32)
    for edge, node in enumerate(low):
        following[edge], first[node] = first[node], edge
    starts, inverse_pivots = np.zeros(n_nodes + 1, np.uint64), np.zeros(n_nodes)
    rows, shares = np.empty(4 * len(low), np.uint32), np.empty(4 * len(low))
    slot_of, slots = np.full(n_nodes, -1, np.int32), np.empty(n_nodes, np.int32)
    sums, strands = np.empty(n_nodes), np.full(len(low), trees, np.int8)
    size, used, free = 0, len(low), -1
    for node in range(n_nodes):
        degree, edge = 0, first[node]
        while edge >= 0:
            twin, later = slot_of[high[edge]], following[edge]
            if twin < 0:
                slot_of[high[edge]] = slots[degree] = edge
                degree += 1
            else:
                weights[twin] += weights[edge]
                strands[twin] = min(strands[twin] + strands[edge], trees)
                following[edge], free = free, edge
            edge = later
        _sort_by_weight(slots, degree, weights)
        if size + degree > len(rows):
            rows, shares = _doubled(rows), _doubled(shares)
        while used + degree * (trees - 1) > len(high):
            high, weights = _doubled(high), _doubled(weights)
            following, strands = _doubled(following), _doubled(strands)
        total = 0.0
        for at in range(degree):
            total += weights[slots[at]]
            sums[at], rows[size + at] = total, high[slots[at]]
            slot_of[high[slots[at]]] = -1
        for at in range(degree):
            edge, rest, last = slots[at], total - sums[at], -1
            shares[size + at], count = weights[edge] / total, strands[edge]
            following[edge], free = free, edge
            uniform, step = uniforms[(size + at) % len(uniforms)], rest / count
            for strand in range(count if at < degree - 1 else 0):
                target = sums[at] + (strand + uniform) * step
                pick, span = at + 1, degree - at - 1
                while span > 1:
                    pick += span // 2 * (sums[pick + span // 2 - 1] < target)
                    span -= span // 2
                if pick != last:
                    if free < 0:
                        edge, used = used, used + 1
                    else:
                        edge, free = free, following[free]
                    one, other, last = rows[size + at], rows[size + pick], pick
                    high[edge], weights[edge], strands[edge] = max(one, other), 0.0, 0
                    following[edge], first[min(one, other)] = first[min(one, other)], edge
                weights[edge] += shares[size + at] * step
                strands[edge] += 1
        size += degree
        starts[node + 1], inverse_pivots[node] = size, 1 / total if degree else 0.0
    return starts, rows[:size], shares[:size], inverse_pivots


@compiled
def _doubled(values: np.ndarray) -> np.ndarray:
    return np.concatenate((values, values))


@compiled
def _sort_by_weight(slots: np.ndarray, size: int, weights: np.ndarray) -> None:
    """Shell's sort of the first `size` slots; for a short list, that is an insertion sort."""
    gap = 1
    while gap * _SHORT < 3 * size:
        gap = 3 * gap + 1
    while gap:
        for at in range(gap, size):
            slot, place = slots[at], at
            while place >= gap and weights[slots[place - gap]] > weights[slot]:
                slots[place] = slots[place - gap]
                place -= gap
            slots[place] = slot
        gap //= 3


@compiled
def forward(factor: Factor, block: np.ndarray, sizes: np.ndarray, lanes: tuple[int, ...]) -> None:
    """Solve F X = B in place, and put B' inverse(F D F') B in `sizes`, for each of `lanes`."""
    _, columns, rows, shares, inverse_pivots = factor
    last, size = len(rows) - 1, blank(sizes, lanes)
    # One loop over all cells, since the processor cannot foresee where a short column ends.
    for at, row in enumerate(rows):
        expect(block, rows[min(at + AHEAD, last)], lanes)
        put(block, row, get(block, row, lanes) + get(block, columns[at], lanes) * shares[at])
    for node in range(len(block)):
        size += wide(get(block, node, lanes)) * get(block, node, lanes) * inverse_pivots[node]
    put(sizes, 0, size)


@compiled
def backward(
    factor: Factor, block: np.ndarray, total: np.ndarray, keep: np.ndarray, lanes: tuple[int, ...]
) -> None:
    """Solve D F' X = `block` in place, and make `total` that plus `keep` times itself."""
    starts, _, rows, shares, inverse_pivots = factor
    kept = get(keep, 0, lanes)
    for node in range(len(block) - 1, -1, -1):
        own = get(block, node, lanes) * inverse_pivots[node]
        for at in range(np.int64(starts[node + 1]) - 1, np.int64(starts[node]) - 1, -1):
            expect(block, rows[max(at - AHEAD, 0)], lanes)
            own += get(block, rows[at], lanes) * shares[at]
        put(block, node, own)
        put(total, node, own + get(total, node, lanes) * kept)
