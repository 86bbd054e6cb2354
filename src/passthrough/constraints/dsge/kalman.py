"""The Kalman filter and smoother, for policies that change over time and series with gaps.

Observables and states are both read off the policy, so last period's states are all that is kept.
"""

from typing import NamedTuple

import numpy as np

from passthrough.constraints.dsge.piecewise import Sizes, add_product
from passthrough.numerics.jit import compiled

LOG_TWO_PI = np.log(2 * np.pi)


class Trace(NamedTuple):
    """By period. `means` and `covariances` are of the states that a period starts from.

    Observables are taken one at a time: `errors` are their surprises, and `gains` their
    covariances with the later ones and the states.
    """

    means: np.ndarray
    covariances: np.ndarray
    gains: np.ndarray
    errors: np.ndarray
    densities: np.ndarray


def empty_trace(n_periods: int, sizes: Sizes) -> Trace:
    n_observed, k = sizes[:2]
    shapes = (k,), (k, k), (n_observed, n_observed + k), (n_observed,), ()
    return Trace(*(np.zeros((n_periods + 1, *shape)) for shape in shapes))


def stationary_covariance(policy: np.ndarray, sizes: Sizes) -> np.ndarray:
    """Of the states, by doubling."""
    n_observed, k = sizes[:2]
    states = policy[n_observed : n_observed + k]
    return _doubled(states[:, 1 : 1 + k].copy(), states[:, 1 + k :] @ states[:, 1 + k :].T)


@compiled
def _doubled(transition: np.ndarray, covariance: np.ndarray) -> np.ndarray:
    largest = 1.0
    while largest > 1e-9:
        covariance += np.dot(np.dot(transition, covariance), transition.T)
        transition, largest = np.dot(transition, transition), 0.0
        for value in transition.ravel():
            largest = max(largest, abs(value))
    return covariance


@compiled
def run_filter(
    policies: np.ndarray,
    chosen: np.ndarray,
    data: np.ndarray,
    noise: np.ndarray,
    trace: Trace,
    first: int,
) -> None:
    """Fill `trace` from period `first` on. Period t follows `policies[chosen[t]]`.

    Args:
        data: Periods by observables, NaN where missing.
        noise: The variances of the measurement errors.
    """
    n_observed, k = data.shape[1], trace.means.shape[1]
    n, width = n_observed + k, policies.shape[2]
    joint, mean = np.empty((n, n)), np.empty(n)
    loadings, transposed, shocks = np.empty((n, k)), np.empty((k, n)), np.empty((n, n))
    cells, shock_cells = joint.reshape(n * n), shocks.reshape(n * n)
    for t in range(first, len(data)):
        policy = policies[chosen[t]]
        if t == first or chosen[t] != chosen[t - 1]:
            for row in range(n):
                for at in range(k):
                    loadings[row, at] = transposed[at, row] = policy[row, 1 + at]
            shocks[:] = 0
            add_product(shocks[::1, ::1], policy[:n, 1 + k :], policy[:n, 1 + k : width].T)
        np.dot(np.dot(loadings, trace.covariances[t]), transposed, joint)
        for row in range(n):
            total = policy[row, 0]
            for at in range(k):
                total += loadings[row, at] * trace.means[t, at]
            mean[row] = total
        for at in range(n * n):
            cells[at] += shock_cells[at]
        density = 0.0
        for at in range(n_observed):
            gain = trace.gains[t, at]
            if np.isnan(data[t, at]):
                gain[:] = 0
                continue
            joint[at, at] += noise[at]
            for other in range(n):
                gain[other] = joint[at, other]
            error = trace.errors[t, at] = data[t, at] - mean[at]
            density -= (LOG_TWO_PI + np.log(gain[at]) + error * error / gain[at]) / 2
            precision = 1 / gain[at]
            for row in range(at + 1, n):
                weight = gain[row] * precision
                mean[row] += weight * error
                # Unsigned, so that no index is checked for counting from the end.
                for other in range(np.uint64(row), np.uint64(n)):
                    joint[row, other] -= weight * gain[other]
        trace.densities[t] = density
        for row in range(k):
            trace.means[t + 1, row] = mean[n_observed + row]
            for at in range(row + 1):  # One triangle serves both, so that rounding cannot skew it.
                value = joint[n_observed + at, n_observed + row]
                trace.covariances[t + 1, row, at] = trace.covariances[t + 1, at, row] = value


@compiled
def smooth(policies: np.ndarray, chosen: np.ndarray, trace: Trace, first: int) -> np.ndarray:
    """From period `first` on, the expected (1, last period's states, shocks) given all the data."""
    n_observed, k = trace.errors.shape[1], trace.means.shape[1]
    n = n_observed + k
    inputs, pull = np.zeros((len(chosen) - first, policies.shape[2])), np.zeros(n)
    for t in range(len(chosen) - 1, first - 1, -1):
        for at in range(n_observed - 1, -1, -1):
            gain, total = trace.gains[t, at], trace.errors[t, at]
            for other in range(at + 1, n):
                total -= gain[other] * pull[other]
            pull[at] = total / gain[at] if gain[at] else 0
        policy, row = policies[chosen[t]], inputs[t - first]
        for other in range(n):
            for at in range(len(row)):
                row[at] += pull[other] * policy[other, at]
        row[0] = 1
        for at in range(k):
            pull[n_observed + at] = row[1 + at]
        for at in range(k):
            total = trace.means[t, at]
            for other in range(k):
                total += trace.covariances[t, at, other] * pull[n_observed + other]
            row[1 + at] = total
    return inputs
