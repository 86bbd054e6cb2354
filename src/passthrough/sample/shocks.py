"""Simulated shocks to value added and earnings, for a panel from `simulate_panel`."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Process:
    """The defaults are near Lamadon, Mogstad and Setzler's Table B.1."""

    firm_passthrough: float = 0.13
    market_passthrough: float = 0.18
    transitory_passthrough: float = 0
    market_permanent_sd: float = 0.1
    value_added_permanent_sd: float = 0.17
    value_added_transitory_sd: float = 0.17
    value_added_ma: tuple[float, ...] = (0.09,)
    earnings_permanent_sd: float = 0.1
    earnings_transitory_sd: float = 0.1
    earnings_ma: tuple[float, ...] = (0.15,)


class FirmShocks(NamedTuple):
    """Firms by years: the shocks to log value added, and what they add to log pay."""

    value_added: np.ndarray
    pay: np.ndarray


def draw_firm_shocks(
    random: np.random.Generator, process: Process, shape: tuple[int, int], market_size: int
) -> FirmShocks:
    market = _walk(random, shape, process.market_permanent_sd)[np.arange(shape[0]) // market_size]
    own = _walk(random, shape, process.value_added_permanent_sd)
    passing = _moving_average(
        random, shape, process.value_added_transitory_sd, process.value_added_ma
    )
    passed = (
        process.market_passthrough * market
        + process.firm_passthrough * own
        + process.transitory_passthrough * passing
    )
    return FirmShocks(market + own + passing, passed)


def add_shocks(
    panel: pd.DataFrame,
    random: np.random.Generator,
    process: Process,
    market_size: int,
    firms: FirmShocks | None = None,
) -> tuple[pd.DataFrame, np.ndarray]:
    """The panel, and the shocks to log value added (firms by years).

    The panel gains `firm_shock`, the part of pay that firm and market shocks explain, and
    `worker_shock`, the worker's random walk. Its `noise` becomes the worker's moving average.
    """
    worker, firm, year = (panel[name].to_numpy() for name in ("worker_id", "firm_id", "year"))
    shape = worker.max() + 1, year.max() + 1
    firms = firms or draw_firm_shocks(random, process, (firm.max() + 1, shape[1]), market_size)
    noise = _moving_average(random, shape, process.earnings_transitory_sd, process.earnings_ma)
    shocked = panel.assign(
        firm_shock=firms.pay[firm, year],
        worker_shock=_walk(random, shape, process.earnings_permanent_sd)[worker, year],
        noise=noise[worker, year],
    )
    return shocked, firms.value_added


def _walk(random: np.random.Generator, shape: tuple[int, int], sd: float) -> np.ndarray:
    levels = random.normal(0, sd, shape).cumsum(axis=1)
    return np.asarray(levels - levels.mean(axis=1, keepdims=True))


def _moving_average(
    random: np.random.Generator, shape: tuple[int, int], sd: float, terms: tuple[float, ...]
) -> np.ndarray:
    shocks = random.normal(0, sd, (shape[0], shape[1] + len(terms)))
    windows = np.lib.stride_tricks.sliding_window_view(shocks, len(terms) + 1, axis=1)
    return np.asarray(windows @ [*terms[::-1], 1])
