"""The supply chains that carry most of a shock to households."""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError
from passthrough.prices.economy import Economy
from passthrough.prices.shock import Shock, first_round
from passthrough.prices.world import FirstRound


class Chain(NamedTuple):
    """A commodity that households buy directly, or industries from the first that is hit to the
    one that sells to households. `effect` is on the price of all spending, in points."""

    codes: tuple[str, ...]
    is_direct: bool
    effect: float


def chains(economy: Economy, shock: Shock, count: int) -> list[Chain]:
    """The largest in size, in the long run. All chains together add up to the total effect."""
    first = first_round(economy, shock)
    at_home, abroad = economy.commodity_weights
    direct = at_home * first.at_home.sum(axis=1) + abroad * first.abroad.sum(axis=1)
    found = [Chain((economy.commodities[at],), True, direct[at]) for at in np.flatnonzero(direct)]
    sold = economy.market_shares @ (at_home * ~first.is_fixed_for_households)
    routes = _Routes(first.costs.sum(axis=1), economy.links(first.is_fixed).T)
    return _largest(found + routes.largest(sold, economy.industries, count), count)


def world_chains(first: FirstRound, economies: np.ndarray, count: int) -> Iterator[list[Chain]]:
    """The same for each of these economies, whose chains can run through the others."""
    world, routes = first.world, _Routes(first.costs, first.inputs)
    for at in economies:
        direct, sold = world.weights[at] * first.direct[at], world.weights[at] * first.is_free[at]
        found = [Chain((world.labels[x],), True, direct[x]) for x in _top(np.abs(direct), count)]
        yield _largest(found + routes.largest(sold, world.labels, count), count)


def _largest(found: list[Chain], count: int) -> list[Chain]:
    return sorted(found, key=lambda chain: (-abs(chain.effect), chain.codes))[:count]


def _top(sizes: np.ndarray, count: int) -> np.ndarray:
    """The positions of the largest that are not zero, in no order."""
    found = np.argpartition(-sizes, count)[:count] if count < len(sizes) else np.arange(len(sizes))
    return np.asarray(found[sizes[found] > 0])


class _Routes:
    """A route is worth its first cost, times each link, times what its last industry sells.

    `links` is suppliers by buyers. The search runs back from households, and ranks a partial route
    by its best beginning, so that no step is wasted.
    """

    def __init__(self, costs: np.ndarray, links: np.ndarray) -> None:
        self.costs, self.links = costs, links
        # By industry: the most that one route to it adds to its price.
        self.best = np.abs(costs)
        for _ in range(len(costs) + 1):
            before = self.best.copy()
            for buyer, bought in enumerate(links.T):
                self.best[buyer] = (np.abs(bought) * self.best).max(initial=before[buyer])
            if np.array_equal(self.best, before):
                return
        raise ConvergenceError(
            "A loop of industries magnifies costs without end, so no chain is largest."
        )

    def largest(self, sold: np.ndarray, codes: pd.Index, count: int) -> list[Chain]:
        queue: list[tuple[float, bool, tuple[int, ...], float]] = []
        found: list[Chain] = []

        def extend(route: tuple[int, ...], weights: np.ndarray) -> None:
            for at in _top(sizes := np.abs(weights) * self.best, count).tolist():
                heapq.heappush(queue, (-sizes[at], True, (at, *route), weights[at]))

        extend((), sold)
        while queue and len(found) < count:
            _, goes_on, route, value = heapq.heappop(queue)
            if not goes_on:
                found.append(Chain(tuple(codes[at] for at in route), False, float(value)))
                continue
            if effect := value * self.costs[route[0]]:
                heapq.heappush(queue, (-abs(effect), False, route, effect))
            extend(route, value * self.links[:, route[0]])
        return found
