"""Controls that the effects and each other explain, and the normalization that then splits them.

A combination of terms that equals a worker effect plus a firm effect can be given to the controls
or to the effects, with the same fit. The components depend on the choice, so it follows rules that
know no order of the controls:

1. A term that the effects absorb by itself is left to them.
2. A combination of several controls that reaches many rows, such as year less age, needs a profile
   that is known to be flat at some point. Without one it is refused.
3. Any other is left to the effects as far as it can be: the controls get the least variance.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from passthrough.errors import EstimationError
from passthrough.labor.twoway.design import Design

# A term is collinear if the effects and other terms leave this little of its squares.
COLLINEAR = 1e-9
# A smaller part of a combination is rounding.
_DUST = 1e-5
# Rare categories coincide by chance. A combination on a smaller share of the rows is taken as such.
MANY_ROWS = 0.01
FLAT_AGE = 40.0


class Moments(NamedTuple):
    """The terms' products: net of the effects, as they are, and those of their means."""

    net: np.ndarray
    raw: np.ndarray
    of_means: np.ndarray


class Profile(NamedTuple):
    """`gradient` times the slopes is the rise of pay with the control `name`, at `point`."""

    name: str
    point: float
    gradient: np.ndarray


def invert(
    moments: Moments,
    design: Design,
    reach: Callable[[np.ndarray], np.ndarray],
    profiles: Callable[[], list[Profile]],
) -> tuple[np.ndarray, int, dict[str, float]]:
    """The inverse of the net products under the normalization, their rank, and the profiles used.

    A term that is left out has a row of zeros. `reach` gives each combination's share of the rows.
    """
    sizes = np.sqrt(np.where(moments.raw.diagonal() > 0, moments.raw.diagonal(), 1))
    scale = np.outer(sizes, sizes)
    net, spread = moments.net / scale, (moments.raw - moments.of_means) / scale
    is_left = net.diagonal() > COLLINEAR
    blocks = [_split(net, block[is_left[block]]) for block in design.blocks.values()]
    kept, across = _split(net, np.concatenate([each for each, _ in blocks]))
    inverse = np.zeros_like(net)
    inverse[np.ix_(kept, kept)] = np.linalg.inv(net[np.ix_(kept, kept)])

    # A combination that is constant moves no effect, and its last term stays out.
    combinations = np.vstack([*(each for _, each in blocks), across])
    moving = _independent(combinations @ spread @ combinations.T)
    is_across = moving >= len(combinations) - len(across)
    inside, across = combinations[moving[~is_across]], combinations[moving[is_across]]
    across -= np.linalg.solve(inside @ spread @ inside.T, inside @ spread @ across.T).T @ inside
    free = np.vstack([inside, across])

    def wide(rows: np.ndarray) -> list[int]:
        return [*np.flatnonzero(reach(rows / sizes) > MANY_ROWS)] if len(rows) else []

    rules, flattened = [], {}
    for name, point, gradient in profiles() if wide(across) else ():
        rule, places = gradient / sizes, wide(across)
        rises = np.abs(across[places] @ rule)
        if len(places) and rises.max() > _DUST * np.abs(rule).max():
            pivot = across[(at := places[rises.argmax()])]
            inside, across = (
                rows - np.outer(rows @ rule / (pivot @ rule), pivot)
                for rows in (inside, np.delete(across, at, axis=0))
            )
            rules.append(rule)
            flattened[name] = point
    if places := wide(across):
        parts = np.abs(across[places[0]]) > _DUST * np.abs(across[places[0]]).max()
        names = sorted(str(name) for name, block in design.blocks.items() if parts[block].any())
        raise EstimationError(
            f"The controls {' and '.join(names)} are collinear with the effects, so the components "
            "depend on a normalization. Drop one, or enter it only as the square and cube of its "
            "distance from a value at which its profile is flat. In Python, flat_at can name that "
            "value, as in flat_at={'age': 40}; it must lie within the data."
        )
    if len(free):
        binding = np.vstack([*rules, inside @ spread, across @ spread])
        shift = np.eye(len(net)) - free.T @ np.linalg.solve(binding @ free.T, binding)
        inverse = shift @ inverse @ shift.T
        # A linear term that is flat at the point is zero, and not estimated.
        is_fixed = np.abs(shift[:, kept]).max(axis=1, initial=0) < _DUST
        inverse[is_fixed], inverse[:, is_fixed] = 0, 0
    return inverse / scale, len(kept), flattened


def _split(net: np.ndarray, terms: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The independent ones of `terms`, and for each other a row: the combination that vanishes."""
    kept = terms[_independent(net[np.ix_(terms, terms)])]
    others = np.setdiff1d(terms, kept)
    combinations = np.zeros((len(others), len(net)))
    combinations[np.arange(len(others)), others] = 1
    parts = np.linalg.solve(net[np.ix_(kept, kept)], net[np.ix_(kept, others)]).T
    combinations[:, kept] = np.where(np.abs(parts) > COLLINEAR, -parts, 0)
    return kept, combinations


def _independent(products: np.ndarray) -> np.ndarray:
    """The columns that earlier ones do not explain, by elimination in their order."""
    left, kept = products.copy(), []
    for at in range(len(left)):
        if left[at, at] > COLLINEAR:
            kept.append(at)
            left[at:, at:] -= np.outer(left[at:, at], left[at, at:] / left[at, at])
    return np.array(kept, int)
