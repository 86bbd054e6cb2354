"""A first approximation of a posterior, from its density alone: its peak, and its longest ridge.

A normal approximation misses a ridge, and a chain that strays onto one is then stuck. Its draws
would reveal the ridge only slowly. So we follow it both ways, with a normal approximation at each
stop.
"""

import numpy as np
from scipy import linalg, optimize, special

from passthrough.constraints.dsge.curvature import Loss, inverse_root, slopes
from passthrough.constraints.dsge.mixture import Mixture

# In standard deviations at the peak: how far out each parameter is probed, and the stops' spacing.
PROBE, STRIDE = 3.0, 1.5
# Each side of a ridge ends after so many stops, or where the log density has fallen so far.
MOST_STOPS, DEEPEST = 5, 5.0
# A peak can be flat on top. No variance is taken to be more than this many times the last one.
WIDEST = 2.0


def approximate(loss: Loss, start: np.ndarray, guess: np.ndarray) -> Mixture:
    """`loss` is minus the log density, and `guess` is roughly the covariance."""
    root = np.linalg.cholesky(guess)
    peak = _descend(loss, start, root)
    root, lowest = _reshaped(loss, peak, root), loss(peak)
    along, at_peak = _split(root, _find_ridge(loss, peak, root))
    stops = [(peak, STRIDE * along, at_peak, 0.0)]
    for side in (-1, 1):
        last, stride, across = peak, side * STRIDE * along, at_peak
        for _ in range(MOST_STOPS):
            center = _descend(loss, last + stride, across)
            if (depth := loss(center) - lowest) > DEEPEST:
                break
            last, stride, across = center, center - last, _reshaped(loss, center, across)
            stops.append((center, stride, across, depth))
    centers, strides, roots, depths = map(np.array, zip(*stops, strict=True))
    log_volumes = np.linalg.slogdet(roots.mT @ roots)[1] / 2
    # Neighbors are two of their standard deviations apart, so that no gap lies between them.
    covariances = roots @ roots.mT + strides[:, :, None] * strides[:, None] / 4
    return Mixture(special.softmax(log_volumes - depths), centers, covariances)


def _find_ridge(loss: Loss, peak: np.ndarray, root: np.ndarray) -> int:
    """The parameter along which the loss rises least, after a Newton step in the others."""

    def height(choice: tuple[int, int]) -> float:
        along, across = _split(root, choice[0])
        point = peak + choice[1] * PROBE * along
        value, gradient = slopes(lambda steps: loss(point + across @ steps), len(peak) - 1)
        return min(value, *(loss(point - size * across @ gradient) for size in (0.5, 1)))

    return min(((at, side) for at in range(len(peak)) for side in (-1, 1)), key=height)[0]


def _split(root: np.ndarray, at: int) -> tuple[np.ndarray, np.ndarray]:
    """The move that goes with one parameter's standard deviation, and the root given that one."""
    return root @ root[at] / np.linalg.norm(root[at]), root @ linalg.null_space(root[at, None])


def _descend(loss: Loss, start: np.ndarray, root: np.ndarray) -> np.ndarray:
    """Along the columns of `root`. It need not arrive: a proposal is only the worse for that."""
    if not root.size:
        return start
    options = {"gtol": 0.1, "eps": 1e-5, "maxiter": 20}
    origin = np.zeros(root.shape[1])
    found = optimize.minimize(lambda x: loss(start + root @ x), origin, options=options)
    return np.asarray(start + root @ found.x)


def _reshaped(loss: Loss, center: np.ndarray, root: np.ndarray) -> np.ndarray:
    turn = inverse_root(lambda steps: loss(center + root @ steps), root.shape[1], 1 / WIDEST)
    return np.asarray(root @ turn)
