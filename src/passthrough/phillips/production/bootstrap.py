"""Standard errors from drawing whole firms."""

from collections.abc import Callable

import numpy as np

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.numerics.jit import in_threads


def draws_of(
    statistic: Callable[[np.ndarray, np.ndarray], np.ndarray],
    firms: np.ndarray,
    size: int,
    draws: int,
    seed: int,
) -> np.ndarray:
    """Draws by the statistic's `size` values, which are NaN where it fails.

    `firms` has sorted codes from zero. The statistic gets the drawn rows, and a code for each drawn
    firm that tells its copies apart. Each draw has its own stream, so threads change nothing.
    """
    counts = np.bincount(firms)
    firsts = counts.cumsum() - counts

    def draw(number: int) -> np.ndarray:
        picks = np.random.default_rng([seed, number]).integers(len(counts), size=len(counts))
        copies = np.arange(len(picks)).repeat(counts[picks])
        offsets = firsts[picks] - (counts[picks].cumsum() - counts[picks])
        try:
            return statistic(np.arange(len(copies)) + offsets[copies], copies)
        except (EstimationError, ConvergenceError, np.linalg.LinAlgError):
            return np.full(size, np.nan)

    return np.reshape(in_threads(draw, range(draws)), (draws, size))


def errors_of(draws: np.ndarray) -> np.ndarray:
    """Standard deviations. There is none for a value that over half of the draws failed to give."""
    errors = np.full(draws.shape[1], np.nan)
    has_enough = np.isfinite(draws).sum(axis=0) >= max(len(draws) / 2, 2)
    if has_enough.any():
        errors[has_enough] = np.nanstd(draws[:, has_enough], axis=0, ddof=1)
    return errors
