"""What `collinear` needs to know of the rows, when it has to choose a normalization."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np
import pandas as pd

from passthrough.labor.twoway.collinear import Profile
from passthrough.labor.twoway.design import Cells, Design
from passthrough.labor.twoway.parts import Part

Rows = Callable[[], Iterable[tuple[Part, Cells]]]


def reach(rows: Rows, combinations: np.ndarray) -> np.ndarray:
    """About the share of rows that carry each one's variance. For a rare dummy, it is its mean."""
    sums = np.zeros((5, len(combinations)))
    for part, cells in rows():
        for at, each in enumerate(combinations):
            values = cells.times(each).take(part.order)
            squares = values * values
            powers = values.sum(), squares.sum(), squares @ values, squares @ squares
            sums[:, at] += len(values), *powers
    mean, second, third, fourth = sums[1:] / sums[0]
    fourth += -4 * mean * third + 6 * mean**2 * second - 3 * mean**4
    return np.asarray((second - mean**2) ** 2 / fourth)


def profiles(design: Design, rows: Rows, flat_at: Mapping[str, float]) -> list[Profile]:
    """A profile is the sum of the controls that are functions of the named one.

    Its rise is that of the cubic that fits it best over the rows. That is exact for a cubic, and
    for dummies far less noisy than the gap between two neighbors.
    """
    found = []
    for name, point in flat_at.items():
        listed = zip(*(_by_value(design, *each, name) for each in rows()), strict=True)
        values, weights, cells = map(np.concatenate, listed)
        if not values.min() <= point <= values.max():
            continue
        values, first, codes = np.unique(values, return_index=True, return_inverse=True)
        for block in design.blocks.values():
            if (cells[:, block] != cells[first[codes]][:, block]).any():
                cells[:, block] = 0
        roots = np.sqrt(np.bincount(codes, weights))[:, None]
        powers = np.vander(values - point, min(len(values), 4), increasing=True)
        if len(values) > 1:
            cubics = np.linalg.lstsq(roots * powers, roots * cells[first])[0]
            found.append(Profile(name, point, cubics[1]))
    return found


def _by_value(
    design: Design, part: Part, cells: Cells, name: str
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The values of `name`, with their weights and terms. A control that varies at one is NaN."""
    codes, levels = pd.factorize(part.frame[name].iloc[part.order])
    first = np.unique(codes, return_index=True)[1]
    terms = cells.dense(part.order[first])
    columns = [*cells.numbers, *(each for each, _ in cells.categories)]
    for block, column in zip(design.blocks.values(), columns, strict=True):
        if (column[part.order] != column[part.order[first]][codes]).any():
            terms[:, block] = np.nan
    values = pd.to_numeric(np.asarray(levels, object), errors="coerce").astype(float)
    return values, np.bincount(codes, part.weights if len(part.weights) else None), terms
