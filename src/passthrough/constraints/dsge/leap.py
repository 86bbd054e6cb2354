"""The Kalman filter over a run of periods with one policy and the same gaps, by doubling.

Given the states x that a stretch starts from, its data have the log density

    constant + pull' x - x' information x / 2,

and the states that it ends with are normal about `ends + x' transition`, with covariance `spread`.
Two stretches join into one of the same form (Sarkka and Garcia-Fernandez 2021). The three matrices
depend only on a stretch's length, so each round joins all neighbors with one elimination.
"""

import numpy as np

from passthrough.constraints.dsge.dense import ADD, REPLACE, copy, eliminate, multiply
from passthrough.constraints.dsge.kalman import LOG_TWO_PI
from passthrough.numerics.jit import compiled

# The blocks of `matrices`, and of `vectors`, which have a row for each stretch.
TRANSITION, SPREAD, INFORMATION = range(3)
ENDS, PULLS = range(2)


def leap(
    policy: np.ndarray, data: np.ndarray, noise: np.ndarray, mean: np.ndarray, spread: np.ndarray
) -> float:
    """The log density of `data`. Moves the states' `mean` and covariance `spread` to its end."""
    k, n = len(mean), len(data)
    matrices, vectors = np.zeros((3, k, k)), np.zeros((2, n, k))
    # All that went before is a stretch too, whose start no longer matters.
    past, past_vectors = np.zeros((3, k, k)), np.zeros((2, 1, k))
    past[SPREAD], past_vectors[ENDS] = spread, mean
    density = _single_periods(policy, data, noise, matrices, vectors)
    while n:
        if n % 2:
            density += _join(past, past_vectors, 0, matrices, vectors, 0, 1)
        if n > 1:
            density += _join(matrices, vectors, n % 2, matrices, vectors, n % 2 + 1, n // 2)
        n //= 2
    spread[:], mean[:] = past[SPREAD], past_vectors[ENDS, 0]
    return density


@compiled
def _single_periods(
    policy: np.ndarray,
    data: np.ndarray,
    noise: np.ndarray,
    matrices: np.ndarray,
    vectors: np.ndarray,
) -> float:
    """Fill in stretches of one period. Returns the sum of their constants."""
    (n, p), k = data.shape, matrices.shape[1]
    # Beside the covariance of the observables: their slopes, their covariance with the states, and
    # the identity.
    cells, errors, n_seen = np.zeros((p, 2 * p + 2 * k)), np.zeros((n, p))[:, :], 0
    shocks, slopes, links = policy[1 + k :, :], policy[1 : 1 + k, :p], np.zeros((k, p))[:, :]
    multiply(cells[:, : p + k], shocks[:, :p].T, shocks, REPLACE)
    copy(cells[:, p + k :], slopes.T)
    for at in range(p):
        is_seen = not np.isnan(data[0, at])
        n_seen += is_seen
        for other in range(p + 2 * k):
            cells[at, other] *= is_seen
        cells[at, at] += noise[at] if is_seen else 1
        cells[at, p + 2 * k + at] = is_seen
        for state in range(k):
            links[state, at] = cells[at, p + state]
        for t in range(n * is_seen):
            errors[t, at] = data[t, at] - policy[0, at]
    determinant, solved = eliminate(cells) or np.nan, np.zeros((n, p + 2 * k))[:, :]
    multiply(solved, errors, cells[:, p:], REPLACE)
    multiply(matrices[INFORMATION][:, :], slopes, cells[:, p + k :], REPLACE)
    multiply(matrices[TRANSITION][:, :], slopes, cells[:, p:], REPLACE)
    multiply(matrices[SPREAD][:, :], links, cells[:, p:], REPLACE)
    for row in range(k):
        for at in range(k):
            matrices[TRANSITION, row, at] = policy[1 + row, p + at] - matrices[TRANSITION, row, at]
            matrices[SPREAD, row, at] *= -1
    multiply(matrices[SPREAD][:, :], shocks[:, p : p + k].T, shocks[:, p:], ADD)
    squares = 0.0
    for t in range(n):
        for at in range(k):
            vectors[ENDS, t, at] = policy[0, p + at] + solved[t, at]
            vectors[PULLS, t, at] = solved[t, k + at]
        for at in range(p):
            squares += errors[t, at] * solved[t, 2 * k + at]
    return float(-(squares + n * (n_seen * LOG_TWO_PI + np.log(determinant))) / 2)


@compiled
def _join(
    early: np.ndarray,
    early_vectors: np.ndarray,
    early_first: int,
    late: np.ndarray,
    late_vectors: np.ndarray,
    late_first: int,
    n: int,
) -> float:
    """Join `n` pairs, which are every second row from the first that is named, into `early`.

    Returns what that adds to the sum of the constants.
    """
    k = early.shape[1]
    ends = early_vectors[ENDS, early_first::2][:n, :]
    pulls = late_vectors[PULLS, late_first::2][:n, :]
    # Solve I + information @ spread against the late information, the late transition and I.
    cells = np.zeros((k, 4 * k))
    multiply(cells[:, :k], late[INFORMATION][:, :], early[SPREAD][:, :], REPLACE)
    copy(cells[:, k:], late[INFORMATION][:, :])
    copy(cells[:, 2 * k :], late[TRANSITION][:, :])
    for at in range(k):
        cells[at, at] += 1
        cells[at, 3 * k + at] = 1
    value = -n * np.log(eliminate(cells) or np.nan) / 2
    work, rows = np.zeros((k, 5 * k)), np.zeros((n, 5 * k))
    slopes, middles, shifts = rows[:, :k], rows[:, k : 2 * k], rows[:, 2 * k : 3 * k]
    joined, through, inverse = rows[:, 3 * k :], work[:, : 2 * k], work[:, 4 * k :]
    copy(inverse, cells[:, 3 * k :].T)
    multiply(slopes, ends, late[INFORMATION][:, :], REPLACE)
    for row in range(n):
        for at in range(k):
            value += (pulls[row, at] - slopes[row, at] / 2) * ends[row, at]
            slopes[row, at] = pulls[row, at] - slopes[row, at]
    # The late data move the expected states between the two stretches.
    multiply(middles, slopes, inverse, REPLACE)
    multiply(shifts, middles, early[SPREAD][:, :], REPLACE)
    for row in range(n):
        for at in range(k):
            value += slopes[row, at] * shifts[row, at] / 2
            shifts[row, at] += ends[row, at]
            joined[row, at] = late_vectors[ENDS, late_first + 2 * row, at]
            joined[row, k + at] = early_vectors[PULLS, early_first + 2 * row, at]
    backward = work[:, 2 * k : 3 * k]
    copy(backward, early[TRANSITION].T[:, :])
    multiply(joined[:, :k], shifts, late[TRANSITION][:, :], ADD)
    multiply(joined[:, k:], middles, backward, ADD)
    copy(early_vectors[ENDS][:, :], joined[:, :k])
    copy(early_vectors[PULLS][:, :], joined[:, k:])

    carried, spread = work[:, 3 * k : 4 * k], inverse
    multiply(through, early[TRANSITION][:, :], cells[:, k:], REPLACE)
    multiply(carried, early[SPREAD][:, :], cells[:, 2 * k :], REPLACE)
    copy(spread, late[SPREAD][:, :])
    multiply(spread, late[TRANSITION].T[:, :], carried, ADD)
    multiply(early[INFORMATION][:, :], through[:, :k], backward, ADD)
    copy(early[SPREAD][:, :], spread)
    copy(early[TRANSITION][:, :], through[:, k:])
    return float(value)
