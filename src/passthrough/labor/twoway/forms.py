"""The loops over a slab's matches behind `Sampling`'s variances of the three quadratic forms.

The two passes start with `Slab.arrays`. `y` has a column for each draw, with firm effects `firms`.
`scales` is half of Lambda by match and form, or is empty. A result has the forms side by side, with
a column for each draw in each.
"""

import numpy as np

from passthrough.labor.twoway.slabs import jobs_of
from passthrough.numerics.jit import compiled


@compiled
def noise(bits: np.ndarray, variances: np.ndarray, found: np.ndarray) -> None:
    """Each match's standard deviation, with the sign that its `bits` give for each draw."""
    for match, variance in enumerate(variances):
        size = np.sqrt(variance)
        for draw in range(found.shape[1]):
            found[match, draw] = size * (2 * (bits[match, draw >> 3] >> (~draw & 7) & 1) - 1.0)


@compiled
def add_targets(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    y: np.ndarray,
    firms: np.ndarray,
    scales: np.ndarray,
    targets: np.ndarray,
) -> None:
    """The sums by firm whose solutions give the part of C y that needs a solve."""
    width = np.uint64(y.shape[1])
    for worker in range(len(starts) - 1):
        jobs, rows = jobs_of(starts, root, worker)
        per_row = 1 / rows
        for draw in range(width):
            effect = first = second = third = 0.0
            for match in jobs:
                value = root[match] * y[match, draw]
                effect += value - root[match] * root[match] * firms[np.uint32(firm[match]), draw]
                one, two, three = _scales(scales, match)
                first, second, third = (
                    first + one * value,
                    second + two * value,
                    third + three * value,
                )
            for match in jobs:
                own, share = np.uint32(firm[match]), root[match] * root[match] * per_row
                value = root[match] * y[match, draw]
                one, two, three = _scales(scales, match)
                targets[own, draw] += one * value - share * first
                targets[own, draw + width] += two * value - share * (second - effect / 2)
                targets[own, draw + width + width] += three * value - share * (third + effect)


@compiled
def applied(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    y: np.ndarray,
    firms: np.ndarray,
    scales: np.ndarray,
    solved: np.ndarray,
    level: np.ndarray,
    found: np.ndarray,
) -> None:
    """C y, from the solutions for `add_targets`, and the mean `level` of the worker effects."""
    width = np.uint64(y.shape[1])
    for worker in range(len(starts) - 1):
        jobs, rows = jobs_of(starts, root, worker)
        per_row = 1 / rows
        for draw in range(width):
            mixed, late = draw + width, draw + width + width
            effect = first = second = third = 0.0
            for match in jobs:
                own, size, value = np.uint32(firm[match]), root[match], y[match, draw]
                one, two, three = _scales(scales, match)
                share = size * per_row
                effect += share * (value - size * firms[own, draw])
                first += share * (size * solved[own, draw] - one * value)
                second += share * (size * solved[own, mixed] - two * value)
                third += share * (size * solved[own, late] - three * value)
            for match in jobs:
                own, size, value = np.uint32(firm[match]), root[match], y[match, draw]
                one, two, three = _scales(scales, match)
                # The draw and its residual.
                both, psi = 2 * value - size * (firms[own, draw] + effect), firms[own, draw]
                found[match, draw] = size * (solved[own, draw] - first) - one * both
                found[match, mixed] = size * (solved[own, mixed] - second + psi / 2) - two * both
                found[match, late] = (
                    size * (solved[own, late] - third + effect - level[draw]) - three * both
                )


@compiled
def _scales(scales: np.ndarray, match: int) -> tuple[float, float, float]:
    if not len(scales):
        return 0.0, 0.0, 0.0
    return float(scales[match, 0]), float(scales[match, 1]), float(scales[match, 2])
