"""A block bootstrap over markets, which reweights their sums and never sees the panel."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import special

from passthrough.errors import EstimationError


@dataclass(frozen=True)
class Bootstrap:
    draws: int
    seed: int

    def __post_init__(self) -> None:
        if self.draws < 0:
            raise EstimationError(f"The bootstrap cannot take {self.draws} draws.")

    def weights(self, n_markets: int) -> np.ndarray:
        """How often each market is drawn (1 + draws by markets). Row 0, all ones, is the data."""
        return _weights(n_markets, self.draws, self.seed)


@lru_cache(maxsize=16)
def _weights(n_markets: int, draws: int, seed: int) -> np.ndarray:
    picks = np.random.default_rng(seed).integers(n_markets, size=(draws, n_markets))
    cells = picks + n_markets * np.arange(draws)[:, None]
    counts = np.bincount(cells.ravel(), minlength=cells.size).reshape(cells.shape)
    return np.vstack([np.ones(n_markets), counts])


def summarize(values: dict[str, np.ndarray], n_markets: int) -> pd.DataFrame:
    """parameter, estimate, std_error, ci_low, ci_high and n_draws, from a value for each weighting.

    The error is half the range of the middle 68% of draws: their standard deviation if they are
    normal, but not thrown by a ratio whose denominator nears zero. With G markets it is scaled by
    sqrt(G / (G - 1)), and the 95% interval takes Student's t on G - 1 degrees of freedom. Draws in
    which a value is undefined are left out. There is no error if half are, or under three markets.
    """
    table = np.column_stack(list(values.values()))
    table = np.where(np.isfinite(table), table, np.nan)
    estimate, draws = table[0], table[1:]
    n_draws = np.isfinite(draws).sum(axis=0)
    has_error = np.isfinite(estimate) & (n_draws >= max(2, len(draws) / 2)) & (n_markets > 2)
    error = np.full(len(estimate), np.nan)
    if has_error.any():
        low, high = np.nanquantile(draws[:, has_error], special.ndtr([-1, 1]), axis=0)
        error[has_error] = (high - low) / 2 * np.sqrt(n_markets / (n_markets - 1))
    margin = error * special.stdtrit(max(n_markets - 1, 1), 0.975)
    return pd.DataFrame(
        {
            "parameter": list(values),
            "estimate": estimate,
            "std_error": error,
            "ci_low": estimate - margin,
            "ci_high": estimate + margin,
            "n_draws": n_draws,
        }
    )
