"""Slopes and curvature of a loss at zero, by differences. Its unit is about a standard error."""

from collections.abc import Callable

import numpy as np

Loss = Callable[[np.ndarray], float]


def slopes(loss: Loss, n: int) -> tuple[float, np.ndarray]:
    """The loss, and its gradient."""
    center = loss(np.zeros(n))
    return center, np.array([loss(step) - center for step in 1e-4 * np.eye(n)]) / 1e-4


def inverse_root(loss: Loss, n: int, least: float = 0.02) -> np.ndarray:
    """A matrix whose product with its transpose is the inverse of the curvature.

    Directions that are flat or bend the wrong way are given at `least` some curvature.
    """
    steps, center = 0.01 * np.eye(n), loss(np.zeros(n))
    singles, table = np.array([loss(step) for step in steps]), np.empty((n, n))
    for a, b in zip(*np.tril_indices(n), strict=True):
        table[a, b] = table[b, a] = loss(steps[a] + steps[b]) - singles[a] - singles[b] + center
    sizes, directions = np.linalg.eigh(table / 0.01**2)
    return np.asarray(directions / np.sqrt(np.clip(np.abs(sizes), least, 1e4)))
