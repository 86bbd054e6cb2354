"""The products of a tall matrix's columns."""

import numpy as np
from scipy import sparse

from passthrough.numerics.jit import compiled, in_threads, spans

# Up to this many cells, a sparse matrix is made dense, and nothing has to be compiled.
_FEW_CELLS = 250_000


def dense(matrix: sparse.csr_array | np.ndarray) -> np.ndarray:
    return matrix if isinstance(matrix, np.ndarray) else np.asarray(matrix.toarray())


def weighted_products(
    matrix: sparse.csr_array | np.ndarray, weights: np.ndarray | None = None
) -> np.ndarray:
    """X' diag(weights) X. scipy would take it for sparse too, and be several times slower."""
    weights = np.ones(matrix.shape[0]) if weights is None else weights
    if not isinstance(matrix, np.ndarray) and np.prod(matrix.shape) > _FEW_CELLS:
        matrix.sort_indices()
        arrays = matrix.indptr, matrix.indices, matrix.data, weights, matrix.shape[1]
        lower = np.sum(in_threads(lambda span: _lower(*arrays, *span), spans(len(weights))), axis=0)
        return np.asarray(lower + np.tril(lower, -1).T)
    cells = dense(matrix)
    return np.asarray(cells.T @ (weights[:, None] * cells))


@compiled
def _lower(
    starts: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    weights: np.ndarray,
    size: int,
    low: int,
    high: int,
) -> np.ndarray:
    found = np.zeros((size, size))
    for row in range(low, high):
        first = np.uint64(starts[row])
        for at in range(first, np.uint64(starts[row + 1])):
            column, value = np.uint32(columns[at]), weights[row] * values[at]
            for other in range(first, np.uint64(at + 1)):
                found[column, np.uint32(columns[other])] += value * values[other]
    return found
