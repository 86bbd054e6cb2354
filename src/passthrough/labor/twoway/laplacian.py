"""The normal equations of the firm effects, once worker effects are removed exactly."""

import numpy as np
from scipy import linalg, sparse

from passthrough.errors import ConvergenceError
from passthrough.labor.twoway import cholesky
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads
from passthrough.numerics.vectors import blank, expect, get, put, wide, zeros

MAX_ITERATIONS = 1000
# Right-hand sides that share each pass over the matrix.
BLOCK = 16
# Single precision is twice as quick, and is tried for a tolerance as loose as this.
_LOOSE = 1e-3
# Each width of block is compiled anew. That pays only where idle lanes would crowd the cache.
_MANY_FIRMS = 250_000


class FirmLaplacian:
    """L = sum over movers of diag(n_i) - n_i n_i' / N_i, where n_i holds i's rows at each firm.

    Stayers do not enter. Solutions are centered: their mean over rows is zero. Inside, firms are
    ordered by their number of links, which keeps the preconditioner sparse.
    """

    def __init__(self, matches: Matches) -> None:
        self.firm_shares = matches.firm_rows / matches.n_obs
        size = len(self.firm_shares)
        one, other, weights = _edges(matches.starts, matches.firm, matches.count)
        links = np.bincount(one, minlength=size) + np.bincount(other, minlength=size)
        self.elimination_order = np.argsort(links, kind="stable")
        self._rank = np.empty(size, np.int32)
        self._rank[self.elimination_order] = np.arange(size)
        one, other = self._rank[one], self._rank[other]
        self._upper = sparse.csr_array(
            (weights, (np.minimum(one, other), np.maximum(one, other))), (size, size)
        )
        self._upper.indices = self._upper.indices.astype(np.int32, copy=False)
        self._diagonal = self._upper.sum(axis=0) + self._upper.sum(axis=1)
        low = np.arange(size, dtype=np.int32).repeat(np.diff(self._upper.indptr))
        self._factor = cholesky.factorize(low, self._upper.indices, self._upper.data, size)

    def solve(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """Solve L X = B for up to `BLOCK` columns, by preconditioned conjugate gradients.

        It stops when each error, in the norm of L, is about `tolerance` times its solution.

        Raises:
            ConvergenceError: That takes more than `MAX_ITERATIONS`.
        """
        width = targets.shape[1]
        kind = np.float32 if width > 1 and tolerance >= _LOOSE else np.float64
        is_narrow = width == 1 or len(targets) > _MANY_FIRMS
        block = zeros(len(targets), 1 << (width - 1).bit_length() if is_narrow else BLOCK, kind)
        block[:, :width] = targets[self.elimination_order] - targets.mean(axis=0)
        solutions = self.solve_ranked(block, tolerance)[self._rank, :width].astype(float)
        return np.asarray(solutions - np.einsum("j,jk->k", self.firm_shares, solutions))

    def solve_all(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """The same for any number of columns."""
        if targets.shape[1] <= BLOCK:
            return self.solve(targets, tolerance)
        blocks = [targets[:, at : at + BLOCK] for at in range(0, targets.shape[1], BLOCK)]
        return np.hstack(in_threads(lambda block: self.solve(block, tolerance), blocks))

    def solve_ranked(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """With firms in the order of `_rank`, and solutions that are right up to a constant.

        It starts in the precision of `targets`. Along a thin chain of firms, the effects dwarf the
        gaps between them, and single precision loses the gaps. It then starts again in double.
        """
        upper, lanes = self._upper, (0,) * targets.shape[1]
        links = upper.indptr.astype(np.int64), upper.indices.view(np.uint32), upper.data
        kinds: list[type[np.floating]] = [targets.dtype.type, np.float64]
        for kind in dict.fromkeys(kinds):
            residual, solution, one, other = (
                zeros(len(targets), len(lanes), kind) for _ in range(4)
            )
            residual[:], work = targets, (residual, solution, one, other)
            goal, rounding, has_converged = _conjugate_gradients(
                *links, self._diagonal, self._factor, *work, tolerance, MAX_ITERATIONS, lanes
            )
            is_sharp = np.finfo(kind).eps ** 2 * rounding <= goal / 100
            if has_converged and (kind is np.float64 or is_sharp.all()):
                return solution
        raise ConvergenceError(f"The firm effects did not converge in {MAX_ITERATIONS} iterations.")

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
def _conjugate_gradients(
    starts: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray,
    diagonal: np.ndarray,
    factor: cholesky.Factor,
    residual: np.ndarray,
    solution: np.ndarray,
    direction: np.ndarray,
    work: np.ndarray,
    tolerance: float,
    max_iterations: int,
    lanes: tuple[int, ...],
) -> tuple[np.ndarray, np.ndarray, bool]:
    """Each column takes its own steps, and stands still once it has converged.

    Fills `solution`, and gives by column the squared error that was allowed, and the size of the
    solution on the diagonal of L, with which rounding grows. Last is whether all converged.
    """
    width, last = len(lanes), len(columns) - 1
    size, goal, previous = np.zeros((1, width)), np.zeros((1, width)), np.zeros((1, width))
    sums, step = np.zeros((1, width)), np.zeros((1, width), work.dtype)
    for row in range(len(work)):
        put(work, row, get(residual, row, lanes))
    has_converged = False
    for iteration in range(max_iterations):
        cholesky.precondition(factor, work, lanes)
        product = blank(sums, lanes)
        for row in range(len(work)):
            product += wide(get(residual, row, lanes)) * get(work, row, lanes)
        put(size, 0, product)
        has_converged = True
        for lane in range(width):
            if not iteration:
                goal[0, lane] = tolerance * tolerance * size[0, lane]
            has_converged &= abs(size[0, lane]) <= goal[0, lane]
            step[0, lane] = size[0, lane] / previous[0, lane] if previous[0, lane] > 0 else 0.0
            previous[0, lane] = size[0, lane]
        if has_converged:
            break
        keep = get(step, 0, lanes)
        for row in range(len(work)):
            put(direction, row, get(work, row, lanes) + keep * get(direction, row, lanes))
            put(work, row, blank(work, lanes))
        # L times the direction, as flows along the links, which lose no digits to its level.
        curvature = blank(sums, lanes)
        for row in range(len(work)):
            own, outflow = get(direction, row, lanes), get(work, row, lanes)
            for at in range(starts[row], starts[row + 1]):
                other, later = columns[at], columns[min(at + cholesky.AHEAD, last)]
                expect(direction, later, lanes)
                expect(work, later, lanes)
                flow = (own - get(direction, other, lanes)) * weights[at]
                put(work, other, get(work, other, lanes) - flow)
                outflow += flow
            put(work, row, outflow)
            curvature += wide(own) * outflow
        put(sums, 0, curvature)
        for lane in range(width):
            step[0, lane] = size[0, lane] / sums[0, lane] if size[0, lane] > goal[0, lane] else 0.0
        length = get(step, 0, lanes)
        for row in range(len(work)):
            put(solution, row, get(solution, row, lanes) + length * get(direction, row, lanes))
            left = get(residual, row, lanes) - length * get(work, row, lanes)
            put(residual, row, left)
            put(work, row, left)
    rounding = blank(sums, lanes)
    for row in range(len(work)):
        rounding += wide(get(solution, row, lanes)) * get(solution, row, lanes) * diagonal[row]
    put(sums, 0, rounding)
    return goal, sums, has_converged
