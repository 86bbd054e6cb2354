"""Between long tables keyed by codes and labelled matrices. Nothing is aligned by position."""

import numpy as np
import pandas as pd

from passthrough.errors import LabelError


def to_matrix(cells: pd.DataFrame, value: str, rows: pd.Index, columns: pd.Index) -> pd.DataFrame:
    """Spread `value` over the given labels, whose names are the key columns of `cells`.

    An absent cell is zero. A cell that repeats, is null, or has an unknown label is an error.
    """
    down, across = _positions(cells, rows), _positions(cells, columns)
    values = cells[value].to_numpy(dtype=float)
    flat = down * len(columns) + across
    for problem, is_bad in (
        ("is given twice", np.bincount(flat)[flat] > 1),
        ("is not a finite number", ~np.isfinite(values)),
    ):
        if is_bad.any():
            at = is_bad.argmax()
            raise LabelError(f"{value} of ({rows[down[at]]}, {columns[across[at]]}) {problem}.")
    matrix = np.zeros((len(rows), len(columns)))
    matrix[down, across] = values
    return pd.DataFrame(matrix, index=rows, columns=columns)


def to_cells(row: str, column: str, **matrices: pd.DataFrame) -> pd.DataFrame:
    """One row for each cell, with a column of values for each matrix."""
    first = next(iter(matrices.values()))
    down, across = np.indices(first.shape).reshape(2, -1)
    cells = {
        row: pd.Categorical.from_codes(down, first.index),
        column: pd.Categorical.from_codes(across, first.columns),
    }
    for name, matrix in matrices.items():
        cells[name] = aligned(matrix, first.index, first.columns).to_numpy().ravel()
    return pd.DataFrame(cells)


def labels(frame: pd.DataFrame, column: str) -> pd.Index:
    """The distinct codes of a column, sorted so that row order cannot change a result."""
    return pd.Index(frame[column].unique(), name=column).sort_values()


def aligned(matrix: pd.DataFrame, rows: pd.Index, columns: pd.Index) -> pd.DataFrame:
    """A matrix in the order of the given labels, which must be exactly its own."""
    for own, wanted in ((matrix.index, rows), (matrix.columns, columns)):
        _require_same(own, wanted)
    return matrix.reindex(index=rows, columns=columns)


def aligned_vector(vector: pd.Series, index: pd.Index) -> pd.Series:
    _require_same(vector.index, index)
    return vector.reindex(index)


def _require_same(own: pd.Index, wanted: pd.Index) -> None:
    if own.has_duplicates:
        raise LabelError(f"Label {own[own.duplicated()][0]} is given twice.")
    if not own.equals(wanted) and len(unmatched := own.symmetric_difference(wanted)):
        raise LabelError(f"Labels {list(unmatched[:5])} are in one matrix and not in the other.")


def _positions(cells: pd.DataFrame, axis: pd.Index) -> np.ndarray:
    codes, distinct = pd.factorize(cells[axis.name], use_na_sentinel=False)
    positions: np.ndarray = axis.get_indexer(distinct)
    if (positions < 0).any():
        raise LabelError(f"Unknown {axis.name} {distinct[positions.argmin()]}.")
    return np.asarray(positions[codes])
