"""What later data say of a period's states: the backward information filter.

With it, a change to one period's policy needs only that period filtered again (Gerlach, Carter and
Kohn 2000). Given the states, no observable may be an exact function of the others.
"""

from typing import NamedTuple

import numpy as np

from passthrough.constraints.dsge.dense import ADD, REPLACE, copy, eliminate, multiply
from passthrough.constraints.dsge.equations import Sizes
from passthrough.errors import EstimationError
from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import padded


class Hindsight(NamedTuple):
    """By period. Both are matrices that multiply (1, the states that the period starts from).

    Attributes:
        slopes: Give minus the gradient of the log density of the data from that period on.
        shocks: Give the period's expected shocks.
    """

    slopes: np.ndarray
    shocks: np.ndarray


def empty_hindsight(n_periods: int, sizes: Sizes) -> Hindsight:
    heights = sizes.states, sizes.inputs - 1 - sizes.states
    return Hindsight(*(np.zeros((n_periods + 1, x, padded(1 + sizes.states))) for x in heights))


@compiled
def look_back(
    policies: np.ndarray,
    chosen: np.ndarray,
    data: np.ndarray,
    noise: np.ndarray,
    hindsight: Hindsight,
    first: int,
) -> None:
    """Fill `hindsight` from the last period back to `first`."""
    n_observed, k, width = data.shape[1], hindsight.slopes.shape[1], policies.shape[1]
    n_shocks, known = width - 1 - k, hindsight.slopes.shape[2]
    n, wide = n_shocks + n_observed, max(padded(width), known)
    ends, slopes = np.zeros((1 + k, wide))[:, :], np.zeros((k, wide))[:, :]
    curvature, links = np.zeros((width, wide))[:, :], np.zeros((n, known))[:, :]
    ends[0, 0] = 1
    for t in range(len(data) - 1, first - 1, -1):
        policy = policies[chosen[t]]
        states = policy[:, n_observed : n_observed + k]
        copy(ends[1:], states.T)
        multiply(slopes, hindsight.slopes[t + 1][:, :], ends, REPLACE)
        multiply(curvature, states, slopes, REPLACE)
        # The likeliest shocks, with a Lagrange multiplier for each observable: some have no noise.
        cells = np.zeros((n, padded(n) + known))
        copy(cells[:, :], curvature[1 + k :, 1 + k : width])
        copy(links, curvature[1 + k :, : 1 + k])
        for at in range(n_shocks):
            cells[at, at] += 1
        for at in range(n_observed):
            row, is_seen = n_shocks + at, not np.isnan(data[t, at])
            cells[row, row] = -noise[at] if is_seen else 1
            for shock in range(n_shocks):
                cells[row, shock] = cells[shock, row] = is_seen * policy[1 + k + shock, at]
            for cause in range(1 + k):
                links[row, cause] = is_seen * policy[cause, at]
            links[row, 0] -= data[t, at] if is_seen else 0
        for row in range(n):
            for at in range(known):
                cells[row, padded(n) + at] = -links[row, at]
        if not eliminate(cells):
            raise EstimationError("The model has too few shocks and errors for its observables.")
        copy(hindsight.shocks[t][:, :], cells[:n_shocks, padded(n) :])
        copy(hindsight.slopes[t][:, :], curvature[1 : 1 + k, : 1 + k])
        multiply(hindsight.slopes[t][:, :], links[:, 1 : 1 + k].T, cells[:, padded(n) :], ADD)


@compiled
def join(slopes: np.ndarray, mean: np.ndarray, covariance: np.ndarray, pull: np.ndarray) -> float:
    """The log density of the later data, up to a constant, for states that are normal.

    Fills in its gradient in their mean, `pull`.
    """
    k, value = len(mean), 0.0
    cells = np.zeros((k, k + 4))
    multiply(cells[:, :k], slopes[:, 1 : 1 + k], covariance[:, :], REPLACE)
    for row in range(k):
        slope = slopes[row, 0]
        for at in range(k):
            slope += slopes[row, 1 + at] * mean[at]
        value -= (slope + slopes[row, 0]) * mean[row] / 2
        cells[row, row] += 1
        cells[row, k] = pull[row] = -slope
    determinant = eliminate(cells)
    for row in range(k):
        for at in range(k):
            value += pull[row] * covariance[row, at] * cells[at, k] / 2
        pull[row] = cells[row, k]
    return value - np.log(determinant) / 2 if determinant else np.nan
