"""Controls as terms. No dummy is formed: a row has its numbers, and its categories' columns."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from passthrough.labor.twoway.matches import encode
from passthrough.numerics import frames
from passthrough.numerics.jit import in_threads


@dataclass(frozen=True)
class Design:
    """`numbers` is rows by numeric controls, about their means. `codes` has each row's column
    among the `terms` for each categorical control, or -1 for its commonest value, the base.
    `blocks` has the columns of each control.
    """

    terms: list[str]
    numbers: np.ndarray
    codes: np.ndarray
    blocks: dict[str, np.ndarray]

    @classmethod
    def of(cls, frame: pd.DataFrame, names: Sequence[str], is_kept: np.ndarray) -> "Design":
        """Text, categorical and boolean columns are categories."""
        numeric = [x for x in names if frame[x].dtype.kind in "fiu"]
        numbers = np.empty((len(frame), len(numeric)))
        _center([frames.numbers(frame[x]) for x in numeric], numbers)
        terms, others = [*map(str, numeric)], [x for x in names if x not in numeric]
        codes = np.empty((len(frame), len(others)), np.int32)
        blocks = {name: np.array([at]) for at, name in enumerate(numeric)}
        for at, name in enumerate(others):
            found, levels = _levels(frame[name])
            counts = np.bincount(found if is_kept.all() else found[is_kept], minlength=len(levels))
            has_term = (counts > 0) & (np.arange(len(levels)) != counts.argmax())
            codes[:, at] = np.where(has_term, len(terms) + has_term.cumsum() - 1, -1)[found]
            blocks[name] = len(terms) + np.arange(has_term.sum())
            terms += [f"{name}={level}" for level in levels[has_term]]
        return cls(terms, numbers, codes, blocks)

    def times(self, slopes: np.ndarray) -> np.ndarray:
        """X b, by row. A collinear term counts as zero."""
        slopes = np.append(np.nan_to_num(slopes), 0)
        return np.asarray(
            self.numbers @ slopes[: self.numbers.shape[1]] + slopes[self.codes].sum(1)
        )

    def dense(self) -> np.ndarray:
        cells = np.zeros((len(self.numbers), len(self.terms) + 1))
        cells[:, : self.numbers.shape[1]] = self.numbers
        np.put_along_axis(cells, self.codes, 1, axis=1)
        return cells[:, :-1]


def contribution(frame: pd.DataFrame, names: Sequence[str], slopes: pd.Series) -> np.ndarray:
    """X b for any rows, up to a constant. A base value, or a term with no slope, counts as zero."""
    slopes, total = slopes.fillna(0), np.zeros(len(frame))
    for name in names:
        if frame[name].dtype.kind in "fiu":
            values = frames.numbers(frame[name])
            total += slopes[str(name)] * (values - values.mean())
        else:
            codes, levels = _levels(frame[name])
            total += slopes.reindex([f"{name}={x}" for x in levels], fill_value=0).to_numpy()[codes]
    return total


def _levels(column: pd.Series) -> tuple[np.ndarray, pd.Index]:
    if isinstance(column.dtype, pd.CategoricalDtype) and (codes := column.cat.codes).min() >= 0:
        return codes.to_numpy(), column.cat.categories
    return encode(column)


def _center(columns: list[np.ndarray], cells: np.ndarray) -> None:
    def fill(rows: slice) -> None:
        for at, column in enumerate(columns):
            np.subtract(column[rows], means[at], out=cells[rows, at])

    # In slices that stay in the processor's cache.
    means = [column.mean() for column in columns]
    in_threads(fill, (slice(start, start + 2**14) for start in range(0, len(cells), 2**14)))
