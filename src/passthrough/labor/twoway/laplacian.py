"""The normal equations of the firm effects, once worker effects are removed exactly."""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from passthrough.errors import ConvergenceError
from passthrough.labor.twoway import cholesky
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads
from passthrough.numerics.vectors import blank, empty, expect, get, put, wide, zeros

MAX_ITERATIONS = 1000
# Right-hand sides that share each pass over the matrix: a line of the cache, in single precision.
BLOCK = 16
# Single precision is twice as quick, and is tried for a tolerance as loose as this.
_LOOSE = 1e-3
# Each width of block is compiled anew. That pays only where idle lanes would crowd the cache.
_MANY_FIRMS = 250_000
# Where the median firm is this many links from the best linked, the network is long and thin. A
# finer factor then halves the iterations, and fills in little. Elsewhere it costs what it saves.
_FAR, _TREES = 10, 6


class FirmLaplacian:
    """L = sum over movers of diag(n_i) - n_i n_i' / N_i, where n_i holds i's rows at each firm.

    Stayers do not enter. Solutions are centered: their mean over rows is zero. Inside, firms are
    ordered by their number of links, which keeps the preconditioner sparse, and then by their
    distance from the best linked, which keeps neighbors near each other in memory.
    """

    def __init__(self, matches: Matches) -> None:
        self.firm_shares = matches.firm_rows / matches.n_obs
        size = len(self.firm_shares)
        one, other, weights = _edges(matches.starts, matches.firm, matches.count)
        links = np.bincount(one, minlength=size) + np.bincount(other, minlength=size)
        graph = sparse.csr_array((weights, (one, other)), (size, size))
        near, before = csgraph.breadth_first_order(graph, links.argmax(), False)
        trees = _TREES if _is_far(near[len(near) // 2], before) else 1
        self.elimination_order = near[np.argsort(links[near], kind="stable")]
        self._rank = np.empty(size, np.int32)
        self._rank[self.elimination_order] = np.arange(size)
        graph = graph.tocoo()
        one, other, weights = self._rank[graph.row], self._rank[graph.col], graph.data
        ends = np.minimum(one, other), np.maximum(one, other)
        self._upper = upper = sparse.csr_array((weights, ends), (size, size)).tocoo()
        self._diagonal = upper.sum(axis=0) + upper.sum(axis=1)
        self._factor = cholesky.factorize(upper.row, upper.col, upper.data, size, trees)

    def solve(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """Solve L X = B by preconditioned conjugate gradients.

        It stops when each error, in the norm of L, is about `tolerance` times its solution.

        Raises:
            ConvergenceError: That takes more than `MAX_ITERATIONS`.
        """
        is_rough = targets.shape[1] > 1 and tolerance >= _LOOSE
        kind, most = (np.float32, BLOCK) if is_rough else (np.float64, BLOCK // 2)
        found = np.empty(targets.shape)

        def solve(columns: slice) -> None:
            own = targets[:, columns]
            width = own.shape[1]
            is_narrow = targets.shape[1] == 1 or len(own) > _MANY_FIRMS
            block = zeros(len(own), 1 << (width - 1).bit_length() if is_narrow else most, kind)
            block[self._rank, :width] = own - np.einsum("jk->k", own) / len(own)
            solutions = self.solve_ranked(block, tolerance).take(self._rank, axis=0)[:, :width]
            found[:, columns] = solutions - np.einsum("j,jk->k", self.firm_shares, solutions)

        in_threads(solve, (slice(at, at + most) for at in range(0, targets.shape[1], most)))
        return found

    def solve_ranked(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """With firms in the order of `_rank`, and solutions that are right up to a constant.

        It starts in the precision of `targets`. Along a thin chain of firms, the effects dwarf the
        gaps between them, and single precision may lose the gaps. What it has left unsolved is then
        worked out, and solved, in double.
        """
        goal = np.zeros((1, targets.shape[1]))
        solution, rounding = self._iterate(targets, tolerance, goal)
        is_sharp = np.finfo(np.float32).eps ** 2 * rounding <= goal / 100
        if targets.dtype == np.float32 and not is_sharp.all():
            first, left = (zeros(len(targets), len(targets.T), np.float64) for _ in range(2))
            first[:], left[:] = solution if np.isfinite(rounding).all() else 0, targets
            _subtract_flows(*self._links, first, left, (0,) * targets.shape[1])
            solution, rounding = self._iterate(left, tolerance, goal)
            solution += first
        if not np.isfinite(rounding).all():
            raise ConvergenceError(
                f"The firm effects did not converge in {MAX_ITERATIONS} iterations."
            )
        return solution

    def _iterate(
        self, targets: np.ndarray, tolerance: float, goal: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        width, kind = targets.shape[1], targets.dtype.type
        solution, residual, one, other = (empty(len(targets), width, kind) for _ in range(4))
        system = *self._links, self._diagonal, self._factor
        arrays = targets, residual, solution, one, other, goal
        return solution, _conjugate_gradients(
            *system, *arrays, tolerance, MAX_ITERATIONS, (0,) * width
        )

    @property
    def _links(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self._upper.row.view(np.uint32), self._upper.col.view(np.uint32), self._upper.data

    def inverse(self) -> np.ndarray:
        """The dense inverse, with centered rows and columns. Its cells give the leverages."""
        links = (self._upper + self._upper.T).toarray()[np.ix_(self._rank, self._rank)]
        scale = links.sum()
        grounded = (
            np.diag(links.sum(axis=0))
            - links
            + scale * np.outer(self.firm_shares, self.firm_shares)
        )
        return np.asarray(linalg.inv(grounded) - 1 / scale)


def _is_far(firm: int, before: np.ndarray) -> bool:
    """`before` has the firm from which the search reached each, and is negative at its start."""
    return all((firm := before[firm]) >= 0 for _ in range(_FAR))


@compiled
def _edges(
    starts: np.ndarray, firm: np.ndarray, count: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each pair of a mover's firms, with its weight."""
    size = 0
    for worker in range(len(starts) - 1):
        spells = starts[worker + 1] - starts[worker]
        size += spells * (spells - 1) // 2
    ones, others, weights = np.empty(size, np.int32), np.empty(size, np.int32), np.empty(size)
    at = 0
    for worker in range(len(starts) - 1):
        total = 0.0
        for one in range(starts[worker], starts[worker + 1]):
            total += count[one]
        for one in range(starts[worker], starts[worker + 1]):
            for other in range(one + 1, starts[worker + 1]):
                ones[at], others[at] = firm[one], firm[other]
                weights[at] = count[one] * count[other] / total
                at += 1
    return ones, others, weights


@compiled
def _subtract_flows(
    rows: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    values: np.ndarray,
    total: np.ndarray,
    lanes: tuple[int, ...],
) -> None:
    """L times `values`, as flows along the links, which lose no digits to the values' level."""
    last = len(columns) - 1
    for at, row in enumerate(rows):
        other, later = columns[at], columns[min(at + cholesky.AHEAD, last)]
        expect(values, later, lanes)
        expect(total, later, lanes)
        flow = (get(values, row, lanes) - get(values, other, lanes)) * weights[at]
        put(total, other, get(total, other, lanes) + flow)
        put(total, row, get(total, row, lanes) - flow)


@compiled
def _conjugate_gradients(
    rows: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    diagonal: np.ndarray,
    factor: cholesky.Factor,
    targets: np.ndarray,
    residual: np.ndarray,
    solution: np.ndarray,
    direction: np.ndarray,
    work: np.ndarray,
    goal: np.ndarray,
    tolerance: float,
    max_iterations: int,
    lanes: tuple[int, ...],
) -> np.ndarray:
    """Each column takes its own steps, and stands still once it has converged.

    Fills `solution`, and the squared error that is allowed, `goal`, where that is zero. Gives the
    size of the solution on the diagonal of L, with which rounding grows, or else infinity.
    """
    width = len(lanes)
    size, previous = np.zeros((1, width)), np.zeros((1, width))
    sums, step = np.zeros((1, width)), np.zeros((1, width), work.dtype)
    for row in range(len(work)):
        put(residual, row, get(targets, row, lanes))
        put(work, row, get(targets, row, lanes))
        put(solution, row, blank(work, lanes))
        put(direction, row, blank(work, lanes))
    for iteration in range(max_iterations):
        cholesky.forward(factor, work, size, lanes)
        has_converged = True
        for lane in range(width):
            if not (iteration or 0 < goal[0, lane] < np.inf):
                goal[0, lane] = tolerance * tolerance * size[0, lane]
            has_converged &= size[0, lane] <= goal[0, lane]
            step[0, lane] = size[0, lane] / previous[0, lane] if previous[0, lane] > 0 else 0.0
            previous[0, lane] = size[0, lane]
        if has_converged:
            rounding = blank(sums, lanes)
            for row in range(len(work)):
                value = wide(get(solution, row, lanes))
                rounding += value * value * diagonal[row]
            put(sums, 0, rounding)
            return sums
        cholesky.backward(factor, work, direction, step, lanes)
        for row in range(len(work)):
            put(work, row, blank(work, lanes))
        _subtract_flows(rows, columns, weights, direction, work, lanes)
        curvature = blank(sums, lanes)
        for row in range(len(work)):
            curvature -= wide(get(direction, row, lanes)) * get(work, row, lanes)
        put(sums, 0, curvature)
        for lane in range(width):
            step[0, lane] = size[0, lane] / sums[0, lane] if size[0, lane] > goal[0, lane] else 0.0
        length = get(step, 0, lanes)
        for row in range(len(work)):
            put(solution, row, get(solution, row, lanes) + length * get(direction, row, lanes))
            left = get(residual, row, lanes) + length * get(work, row, lanes)
            put(residual, row, left)
            put(work, row, left)
    return sums + np.inf
