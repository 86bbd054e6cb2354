"""The supply chains that carry most of a shock to households."""

import heapq
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from passthrough.errors import ConvergenceError
from passthrough.prices.economy import Economy
from passthrough.prices.shock import Shock, first_round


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
    routes = _largest_first(first.costs.sum(axis=1), economy.links(first.is_fixed), sold)
    found += [Chain(tuple(economy.industries[[*x]]), False, y) for x, y in islice(routes, count)]
    return sorted(found, key=lambda chain: (-abs(chain.effect), chain.codes))[:count]


def _largest_first(
    costs: np.ndarray, links: np.ndarray, sold: np.ndarray
) -> Iterator[tuple[tuple[int, ...], float]]:
    """A route is worth its first cost, times each link, times what its last industry sells.

    A partial route is ranked by its best continuation, so no step of the search is wasted.
    """
    best = _best_continuations(np.abs(links), np.abs(sold))
    queue: list[tuple[float, bool, tuple[int, ...], float]] = []

    def extend(route: tuple[int, ...], rises: np.ndarray) -> None:
        for at in np.flatnonzero(rises * best):
            heapq.heappush(queue, (-abs(rises[at]) * best[at], True, (*route, int(at)), rises[at]))

    extend((), costs)
    while queue:
        _, goes_on, route, value = heapq.heappop(queue)
        if not goes_on:
            yield route, float(value)
            continue
        if effect := value * sold[route[-1]]:
            heapq.heappush(queue, (-abs(effect), False, route, effect))
        extend(route, value * links[:, route[-1]])


def _best_continuations(links: np.ndarray, sold: np.ndarray) -> np.ndarray:
    """By industry: the most that one route from it to households is worth, for a rise of one."""
    best = sold
    for _ in range(len(sold) + 1):
        previous, best = best, np.maximum(sold, (links * best[:, None]).max(axis=0))
        if np.array_equal(previous, best):
            return np.asarray(best)
    raise ConvergenceError(
        "A loop of industries magnifies costs without end, so no chain is largest."
    )
