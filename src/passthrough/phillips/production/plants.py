"""The data of one sector, and what an estimator makes of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError
from passthrough.phillips.production.markov import Optimum

INPUTS = ["labor", "capital", "materials"]
MATERIALS = INPUTS.index("materials")
STARTS = 24


@dataclass(frozen=True)
class Plants:
    """Logs by row. `inputs` are the `INPUTS`, and `share` is that of materials in sales."""

    series: np.ndarray
    year: np.ndarray
    output: np.ndarray
    inputs: np.ndarray
    share: np.ndarray

    @classmethod
    def from_frame(cls, rows: pd.DataFrame) -> Self:
        """From rows sorted by series and year."""
        numbers = (rows[name].to_numpy(dtype=float) for name in ("year", "output", INPUTS, "share"))
        return cls(pd.factorize(rows["series"])[0], *numbers)

    @cached_property
    def lags(self) -> tuple[np.ndarray, np.ndarray]:
        """Rows whose firm is seen the year before, and those earlier rows. No gap is bridged."""
        last = np.flatnonzero((np.diff(self.series) == 0) & (np.diff(self.year) == 1))
        return last + 1, last


@dataclass(frozen=True)
class Technology:
    """Log output as a polynomial in the `INPUTS` less `center`. `powers` is terms by inputs."""

    center: np.ndarray
    powers: np.ndarray
    coefficients: np.ndarray
    first_stage_squares: float
    starts_at_optimum: int


def best_of(found: Sequence[Optimum]) -> tuple[np.ndarray, int]:
    """The coefficients of least distance, and the starts that reached them.

    Exact roots tie, and then the one that leaves least surprise in productivity is taken.
    """
    if not found:
        raise ConvergenceError(f"The second stage did not converge from any of {STARTS} starts.")
    least = min(each.distance for each in found)
    best = min(
        (each for each in found if each.distance <= least * (1 + 1e-6) + 1e-14),
        key=lambda each: each.innovation_sd,
    ).coefficients
    return best, sum(np.allclose(each.coefficients, best, atol=1e-3) for each in found)
