"""The normal equations of the firm effects, once worker effects are removed exactly."""

import numpy as np
from scipy import linalg, sparse

from passthrough.errors import ConvergenceError
from passthrough.labor.twoway import cholesky
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import add_row, compiled

MAX_ITERATIONS = 1000
# Right-hand sides that share each pass over the matrix.
BLOCK = 16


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
        self._order = np.argsort(links, kind="stable")
        self._rank = np.empty(size, np.int32)
        self._rank[self._order] = np.arange(size)
        one, other = self._rank[one], self._rank[other]
        self._upper = sparse.csr_array(
            (weights, (np.minimum(one, other), np.maximum(one, other))), (size, size)
        )
        self._diagonal = self._upper.sum(axis=0) + self._upper.sum(axis=1)
        low = np.arange(size, dtype=np.int32).repeat(np.diff(self._upper.indptr))
        self._factor = cholesky.factorize(
            low, self._upper.indices.astype(np.int32), self._upper.data, size
        )

    def solve(self, targets: np.ndarray, tolerance: float) -> np.ndarray:
        """Solve L X = B for up to `BLOCK` columns, by preconditioned conjugate gradients.

        It stops when each error, in the norm of L, is about `tolerance` times its solution.

        Raises:
            ConvergenceError: That takes more than `MAX_ITERATIONS`.
        """
        width = targets.shape[1]
        lanes = (0,) * (1 if width == 1 else BLOCK)
        residuals = np.zeros((len(targets), len(lanes)))
        residuals[:, :width] = targets[self._order] - targets.mean(axis=0)
        upper = (
            self._upper.indptr.astype(np.uint64),
            self._upper.indices.astype(np.uint32),
            self._upper.data,
        )
        solutions, has_converged = _conjugate_gradients(
            *upper, self._diagonal, self._factor, residuals, tolerance, MAX_ITERATIONS, lanes
        )
        if not has_converged:
            raise ConvergenceError(
                f"The firm effects did not converge in {MAX_ITERATIONS} iterations."
            )
        solutions = np.ascontiguousarray(solutions[self._rank, :width])
        return np.asarray(solutions - np.einsum("j,jk->k", self.firm_shares, solutions))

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
    tolerance: float,
    max_iterations: int,
    lanes: tuple[int, ...],
) -> tuple[np.ndarray, bool]:
    """Each column takes its own steps, and stands still once it has converged."""
    width = len(lanes)
    solution, direction, work = np.zeros_like(residual), np.zeros_like(residual), residual.copy()
    goal, previous, keep, step = np.zeros(width), np.zeros(width), np.zeros(width), np.zeros(width)
    for iteration in range(max_iterations):
        cholesky.precondition(factor, work, lanes)
        size = _dots(residual, work, lanes)
        n_open = 0
        for lane in range(width):
            if not iteration:
                goal[lane] = tolerance**2 * size[lane]
            n_open += not abs(size[lane]) <= goal[lane]
            keep[lane] = size[lane] / previous[lane] if previous[lane] > 0 else 0.0
        if not n_open:
            return solution, True
        for row in range(len(work)):
            for lane in range(width):
                direction[row, lane] = work[row, lane] + keep[lane] * direction[row, lane]
                work[row, lane] = diagonal[row] * direction[row, lane]
        for row in range(len(work)):  # The rest of L direction, from the edges above the diagonal.
            for at in range(starts[row], starts[row + 1]):
                add_row(work, row, -weights[at], direction, columns[at], lanes)
                add_row(work, columns[at], -weights[at], direction, row, lanes)
        curvature = _dots(direction, work, lanes)
        for lane in range(width):
            step[lane] = size[lane] / curvature[lane] if size[lane] > goal[lane] else 0.0
        for row in range(len(work)):
            for lane in range(width):
                solution[row, lane] += step[lane] * direction[row, lane]
                residual[row, lane] -= step[lane] * work[row, lane]
                work[row, lane] = residual[row, lane]
        previous = size
    return solution, False


@compiled
def _dots(one: np.ndarray, other: np.ndarray, lanes: tuple[int, ...]) -> np.ndarray:
    totals = np.zeros(len(lanes))
    for row in range(len(one)):
        for lane in range(len(lanes)):
            totals[lane] += one[row, lane] * other[row, lane]
    return totals
