"""Simulated panels of workers and firms, with limited mobility, sorting and unequal noise."""

import numpy as np
import pandas as pd
from scipy import special


def draw_firm_effects(random: np.random.Generator, n_firms: int, market_size: int) -> np.ndarray:
    """Rising within each market."""
    n_markets = max(n_firms // market_size, 1)
    return np.sort(random.normal(0, 0.12, (n_markets, n_firms // n_markets))).ravel()


def simulate_panel(
    random: np.random.Generator,
    n_workers: int,
    n_firms: int,
    n_years: int,
    move_rate: float,
    market_size: int = 60,
    far_moves: float = 0.05,
    sorting: tuple[float, float] = (0.45, 0.45),
    reach: float = 5,
    firm_effects: np.ndarray | None = None,
    sizes: np.ndarray | None = None,
) -> pd.DataFrame:
    """One row per worker and year: worker_id, firm_id, year, the two true effects, and noise.

    Firms lie in a ring of markets, and all but `far_moves` of the moves stay in one, so the network
    is weakly connected. Within a market, better workers tend to better firms: `sorting` is the
    correlation in first jobs and in later ones. Noise is larger at firms that pay less. A far move
    goes `reach` markets on average. Pass `firm_effects` to draw more workers for the same firms.
    `sizes` gives each firm's chance of being chosen; without it, all have the same.
    """
    n_markets = max(n_firms // market_size, 1)
    per_market = n_firms // n_markets
    if firm_effects is None:
        firm_effects = draw_firm_effects(random, n_firms, market_size)
    quality = random.normal(size=n_workers)
    if sizes is None:
        market = random.integers(n_markets, size=n_workers)
    else:
        edges = np.r_[0, sizes.cumsum()]
        starts, widths = edges[:-1:per_market], np.diff(edges[::per_market])
        market = random.choice(n_markets, n_workers, p=widths / widths.sum())
    firms = np.empty((n_years, n_workers), np.int64)
    for year in range(n_years):
        moves = random.random(n_workers) < (move_rate if year else 1)
        steps = random.choice([-1, 1], n_workers) * random.geometric(1 / reach, n_workers)
        market = (market + steps * (moves & (random.random(n_workers) < far_moves))) % n_markets
        fit = sorting[year > 0]
        rank = special.ndtr(fit * quality + np.sqrt(1 - fit**2) * random.normal(size=n_workers))
        chosen = market * per_market + (rank * per_market).astype(int)
        if sizes is not None:
            places = (starts[market] + rank * widths[market])[moves]
            chosen[moves] = (edges.searchsorted(places, "right") - 1).clip(max=len(sizes) - 1)
        firms[year] = np.where(moves, chosen, firms[year - 1])
    firm = firms.T.ravel()
    return pd.DataFrame(
        {
            "worker_id": np.arange(n_workers).repeat(n_years),
            "firm_id": firm,
            "year": np.tile(np.arange(n_years), n_workers),
            "worker_effect": 0.4 * quality.repeat(n_years),
            "firm_effect": firm_effects[firm],
            "noise": random.normal(size=len(firm)) * 0.25 * np.exp(-2 * firm_effects[firm]),
        }
    )
