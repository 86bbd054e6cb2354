"""The Kalman filter and smoother, for policies that change over time and series with gaps.

Observables and states are both read off the policy, so last period's states are all that is kept.
The numbers of both are padded.
"""

from typing import NamedTuple

import numpy as np

from passthrough.constraints.dsge.dense import ADD, REPLACE, combine, copy, multiply
from passthrough.constraints.dsge.equations import Sizes
from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import FOUR, get, put, total, zeros

LOG_TWO_PI = np.log(2 * np.pi)


class Trace(NamedTuple):
    """By period. `means` and `covariances` are of the states that a period starts from.

    Observables are taken one at a time. `errors` are their surprises over their variances, and
    `gains` are minus the slopes of the later ones and of the states on them.
    """

    means: np.ndarray
    covariances: np.ndarray
    gains: np.ndarray
    errors: np.ndarray
    densities: np.ndarray


def empty_trace(n_periods: int, sizes: Sizes) -> Trace:
    n, k = sizes.observed, sizes.states
    shapes = (k,), (k, k), (n, n + k), (n,), ()
    arrays = (zeros(n_periods + 1, int(np.prod(x)), np.float64) for x in shapes)
    return Trace(*(x.reshape(n_periods + 1, *y) for x, y in zip(arrays, shapes, strict=True)))


@compiled
def set_stationary(covariance: np.ndarray, policy: np.ndarray, sizes: Sizes) -> None:
    """The covariance of the states under a stable policy, by doubling."""
    k = sizes.states
    states = policy[:, sizes.observed : sizes.observed + k]
    power, product, largest = np.zeros((k, k))[:, :], np.zeros((k, k))[:, :], 1.0
    multiply(covariance[:, :], states[1 + k :].T, states[1 + k :], REPLACE)
    copy(power, states[1 : 1 + k])
    while largest > 1e-9:
        multiply(product, covariance[:, :], power, REPLACE)
        multiply(covariance[:, :], power.T, product, ADD)
        multiply(product, power, power, REPLACE)
        power, product, largest = product, power, 0.0
        for row in range(k):
            for at in range(k):
                largest = max(largest, abs(power[row, at]))


@compiled
def run_filter(
    policies: np.ndarray,
    chosen: np.ndarray,
    data: np.ndarray,
    noise: np.ndarray,
    trace: Trace,
    first: int,
    end: int,
) -> None:
    """Fill `trace` for the periods from `first` until `end`. Period t has `policies[chosen[t]]`.

    Args:
        data: Periods by observables, NaN where missing.
        noise: The variances of the measurement errors.
    """
    n_observed, k, width = data.shape[1], trace.means.shape[1], policies.shape[1]
    n = n_observed + k
    work = np.zeros((width + n_observed, n))
    # The outcomes' covariances with the inputs are in `moved`, and with the observables in `joint`.
    mean, moved, joint = work[0], work[1:width, :], work[width:, :]
    for t in range(first, end):
        policy, gains = policies[chosen[t]], trace.gains[t]
        multiply(moved[:k], trace.covariances[t][:, :], policy[1 : 1 + k, :], REPLACE)
        if t == first or chosen[t] != chosen[t - 1]:
            copy(moved[k:], policy[1 + k :, :n])
        multiply(joint, policy[1:, :n_observed].T, moved, REPLACE)
        combine(mean, trace.means[t], policy[1 : 1 + k, :])
        for at in range(n):
            mean[at] += policy[0, at]
        squares, determinant = 0.0, 1.0
        for at in range(np.uint64(n_observed)):
            is_missing, own = np.isnan(data[t, at]), np.int64(at) // 4
            error = precision = 0.0
            if not is_missing:
                for part in range(own, n // 4):
                    cells = get(joint[at], part, FOUR)
                    for earlier in range(at):
                        cells += get(joint[earlier], part, FOUR) * gains[earlier, at]
                    put(joint[at], part, cells)
                variance = joint[at, at] + noise[at]
                error, precision = data[t, at] - mean[at], 1 / variance if variance > 0 else np.nan
                squares += LOG_TWO_PI + error * error * precision
                determinant *= variance
            trace.errors[t, at] = error * precision
            for part in range(own, n // 4):
                slopes = get(joint[at], part, FOUR) * -precision
                put(gains[at], part, slopes)
                put(mean, part, get(mean, part, FOUR) - slopes * error)
        trace.densities[t] = -(squares + np.log(determinant)) / 2
        later = trace.covariances[t + 1][:, :]
        multiply(later, policy[1:, n_observed:].T, moved[:, n_observed:], REPLACE)
        multiply(later, gains[:, n_observed:].T, joint[:, n_observed:], ADD)
        for at in range(k):
            trace.means[t + 1, at] = mean[n_observed + at]


@compiled
def smooth(
    policies: np.ndarray,
    chosen: np.ndarray,
    trace: Trace,
    last: int,
    pull: np.ndarray,
    inputs: np.ndarray,
) -> None:
    """Fill `inputs` with the expected (1, last period's states, shocks), up to period `last`.

    `pull` is the slope of the later data's log density in the mean of the states that `last` ends
    with. It is zero in the last period of the data.
    """
    n_observed, k = trace.errors.shape[1], trace.means.shape[1]
    n = n_observed + k
    work = np.zeros((2, n))
    pulls, shift = work[0], work[1, :k]
    for at in range(k):
        pulls[n_observed + at] = pull[at]
    for back in range(len(inputs)):
        t, row = last - back, inputs[len(inputs) - 1 - back]
        policy, gains = policies[chosen[t]], trace.gains[t]
        for at in range(n_observed):
            pulls[at] = 0
        for at in range(n_observed - 1, -1, -1):
            cells = get(gains[at], at // 4, FOUR) * get(pulls, at // 4, FOUR)
            for part in range(at // 4 + 1, n // 4):
                cells += get(gains[at], part, FOUR) * get(pulls, part, FOUR)
            pulls[at] = trace.errors[t, at] + total(cells)
        for at in range(1, len(policy)):
            cells = get(policy[at], 0, FOUR) * get(pulls, 0, FOUR)
            for part in range(1, n // 4):
                cells += get(policy[at], part, FOUR) * get(pulls, part, FOUR)
            row[at] = total(cells)
        combine(shift, row[1:], trace.covariances[t][:, :])
        row[0] = 1
        for at in range(k):
            pulls[n_observed + at] = row[1 + at]
            row[1 + at] = trace.means[t, at] + shift[at]
