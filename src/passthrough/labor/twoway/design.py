"""Controls as terms. No dummy is formed: a row has its numbers, and its categories' columns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.labor.twoway.grouping import encode, fixed
from passthrough.numerics import frames
from passthrough.numerics.jit import compiled, in_threads, spans
from passthrough.numerics.vectors import zeros

# Rows of which a few columns stay in the processor's cache.
ROWS_AT_ONCE = 2**16


class Cells(NamedTuple):
    """A frame's terms, which are not copied.

    Attributes:
        numbers, means: Each numeric control's column, and what to take from it.
        categories: Each other control's codes, and each code's term, or -1 for the base.
    """

    n_rows: int
    n_terms: int
    numbers: list[np.ndarray]
    means: list[float]
    categories: list[tuple[np.ndarray, np.ndarray]]

    def times(self, slopes: np.ndarray, start: np.ndarray | None = None) -> np.ndarray:
        """X b, added to any `start`. A collinear term counts as zero."""
        slopes, found = np.append(np.nan_to_num(slopes), 0), np.empty(self.n_rows)
        by_code = [(codes, slopes[terms]) for codes, terms in self.categories]

        def fill(span: tuple[int, int]) -> None:
            for low in range(*span, ROWS_AT_ONCE):
                rows = slice(low, min(low + ROWS_AT_ONCE, span[1]))
                found[rows] = 0 if start is None else start[rows]
                for column, mean, slope in zip(self.numbers, self.means, slopes, strict=False):
                    _add(column[rows], mean, slope, found[rows])
                for codes, values in by_code:
                    _add_by_code(codes[rows], values, found[rows])

        in_threads(fill, spans(self.n_rows))
        return found

    def block(
        self,
        rows: np.ndarray,
        width: int,
        outcome: tuple[np.ndarray, float] | None = None,
        places: np.ndarray | None = None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """For those rows: their numbers, then any outcome about its mean, then zeros; and their
        terms, or the `places` of those, with a row for each categorical control.
        """
        numbers = zeros(len(rows), width, np.float64)
        columns = [*zip(self.numbers, self.means, strict=True), *filter(None, [outcome])]
        for at, (column, mean) in enumerate(columns):
            _copy(fixed(column), mean, rows, numbers, at)
        found = np.empty((len(self.categories), len(rows)), np.int32)
        for (codes, terms), each in zip(self.categories, found, strict=True):
            _look_up(codes, terms if places is None else places[terms], rows, each)
        return numbers, found

    def dense(self, rows: np.ndarray | None = None) -> np.ndarray:
        rows = np.arange(self.n_rows) if rows is None else rows
        cells, terms = self.block(rows.astype(np.uint32), self.n_terms + 1)
        np.put_along_axis(cells, terms.T, 1, axis=1)
        return cells[:, :-1]

    def transposed(self, values: np.ndarray) -> np.ndarray:
        """X' values, by term and column of `values`."""
        sums = np.zeros((self.n_terms + 1, values.shape[1]))
        for at, (column, mean) in enumerate(zip(self.numbers, self.means, strict=True)):
            sums[at] = (column - mean) @ values
        for codes, terms in self.categories:
            sums[terms] = np.column_stack([np.bincount(codes, x, len(terms)) for x in values.T])
        return sums[:-1]


@dataclass(frozen=True)
class Design:
    """The terms: first the numeric controls, then each category's values but for its commonest.

    Attributes:
        means: Of each numeric control, over the rows that count.
        columns: For each categorical control, the term of each value that has one.
        blocks: The terms of each control.
    """

    terms: list[str]
    means: dict[str, float]
    columns: dict[str, pd.Series]
    blocks: dict[str, np.ndarray]

    @classmethod
    def of(
        cls, pieces: Iterable[tuple[pd.DataFrame, np.ndarray]], names: Sequence[str]
    ) -> "Design":
        """From frames, each with its rows that count. Text and booleans are categories."""
        sums: dict[str, float] = {}
        counts: dict[str, pd.Series] = {}
        n_rows = 0
        for frame, rows in pieces:
            is_all = len(rows) in (0, len(frame))
            n_rows += len(frame) if is_all else len(rows)
            for name in names:
                if frame[name].dtype.kind in "fiu":
                    total = frames.total(frame[name])
                    total = total if is_all else _total(fixed(frame[name].to_numpy(float)), rows)
                    sums[name] = sums.get(name, 0) + total
                else:
                    codes, levels = levels_of(frame[name])
                    codes = codes if is_all else codes[rows]
                    found = pd.Series(np.bincount(codes, minlength=len(levels)), levels)
                    counts[name] = found.add(counts.get(name, 0 * found), fill_value=0)
        terms, columns = [*map(str, sums)], {}
        blocks = {name: np.array([at]) for at, name in enumerate(sums)}
        for name, found in counts.items():
            levels = found.index[(found > 0) & (np.arange(len(found)) != found.argmax())]
            blocks[name] = len(terms) + np.arange(len(levels))
            columns[name] = pd.Series(blocks[name], levels)
            terms += [f"{name}={level}" for level in levels]
        return cls(terms, {name: x / n_rows for name, x in sums.items()}, columns, blocks)

    def cells(self, frame: pd.DataFrame) -> Cells:
        numbers, categories = [fixed(frame[x].to_numpy(dtype=float)) for x in self.means], []
        for name, terms in self.columns.items():
            codes, levels = levels_of(frame[name])
            found = terms.reindex(levels, fill_value=-1).to_numpy(np.int64, copy=True)
            categories.append((fixed(codes), found))
        return Cells(len(frame), len(self.terms), numbers, [*self.means.values()], categories)


def contribution(frame: pd.DataFrame, names: Sequence[str], slopes: pd.Series) -> np.ndarray:
    """X b for any rows, up to a constant. A base value, or a term with no slope, counts as zero."""
    slopes, total = slopes.fillna(0), np.zeros(len(frame))
    for name in names:
        if frame[name].dtype.kind in "fiu":
            total += slopes[str(name)] * frames.numbers(frame[name])
        else:
            codes, levels = levels_of(frame[name])
            total += slopes.reindex([f"{name}={x}" for x in levels], fill_value=0).to_numpy()[codes]
    return total


def with_categories(
    frame: pd.DataFrame, names: Sequence[str], also: Sequence[str] = ()
) -> pd.DataFrame:
    """Text among `names` is coded once, and not at each use. So are the numbers of `also`."""
    frame = frame.copy(deep=False)
    for name in names:
        if name in also or frame[name].dtype.kind not in "fiu":
            frame[name] = pd.Categorical.from_codes(*levels_of(frame[name]), validate=False)
    return frame


def levels_of(column: pd.Series) -> tuple[np.ndarray, pd.Index]:
    if isinstance(column.dtype, pd.CategoricalDtype) and column.array.codes.min() >= 0:
        return column.array.codes, column.cat.categories
    return encode(column)


@compiled
def _copy(column: np.ndarray, mean: float, rows: np.ndarray, numbers: np.ndarray, at: int) -> None:
    for place, row in enumerate(rows):
        numbers[place, np.uint64(at)] = column[row] - mean


@compiled
def _total(column: np.ndarray, rows: np.ndarray) -> float:
    total = 0.0
    for row in rows:
        total += column[row]
    return total


@compiled
def _add(column: np.ndarray, mean: float, slope: float, total: np.ndarray) -> None:
    for row in range(len(column)):
        total[row] += slope * (column[row] - mean)


@compiled
def _look_up(codes: np.ndarray, values: np.ndarray, rows: np.ndarray, found: np.ndarray) -> None:
    for place, row in enumerate(rows):
        found[place] = values[np.uint32(codes[row])]


@compiled
def _add_by_code(codes: np.ndarray, values: np.ndarray, total: np.ndarray) -> None:
    for row, code in enumerate(codes):
        total[row] += values[np.uint32(code)]
