"""Shocks in several economies that buy from each other, with markups constant in money.

A national table is the case of one economy, and one more that only sells.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, groupby, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError
from passthrough.numerics.leontief import factor, solve_once
from passthrough.prices.shock import Change

_NEGLIGIBLE, _MOST_ROUNDS = 1e-13, 2000


@dataclass(frozen=True)
class World:
    """Arrays over N supplies, each a sector of one of E economies.

    Attributes:
        economy: By supply: the position of the economy that makes it.
        inputs: A, suppliers by buyers: inputs for each unit of output.
        weights: E by N: shares of each economy's household spending, which includes its taxes.
        pay: By supply, for each unit of output.
        shelf_frequencies: By supply: the fraction of its prices on the shelf reset in a month.
        producer_frequency: The same for producers' prices, in every sector.
    """

    labels: pd.Index
    economy: np.ndarray
    inputs: np.ndarray
    weights: np.ndarray
    pay: np.ndarray
    shelf_frequencies: np.ndarray
    producer_frequency: float

    @cached_property
    def is_home(self) -> np.ndarray:
        """E by N: whether an economy makes a supply itself."""
        return np.asarray(np.arange(len(self.weights))[:, None] == self.economy)

    @cached_property
    def blocks(self) -> list[tuple[int, slice]]:
        """Each run of supplies that one economy makes."""
        edges = [0, *np.flatnonzero(np.diff(self.economy)) + 1, len(self.economy)]
        return [(self.economy[first], slice(first, last)) for first, last in pairwise(edges)]

    def charge(self, inputs: np.ndarray, rates: np.ndarray) -> np.ndarray:
        """By buyer: b[j] = sum_i A[i, j] t[i, j]. `rates` are what each economy pays, E by N."""
        costs = np.zeros(len(self.economy))
        for economy, buyers in self.blocks:
            if rates[economy].any():
                costs[buyers] = rates[economy] @ inputs[:, buyers]
        return costs


@dataclass(frozen=True, kw_only=True)
class Move(Change):
    """A change with `percent`, `buyers` and `reaches` by supply.

    `pairs`, E by E, says which economies (rows) pay it on which economies' supplies (columns).
    `duty` is what importers pay, in percent, of which `percent` is the part that is passed on.
    """

    pairs: np.ndarray
    duty: np.ndarray | None = None

    def cells(self, world: World) -> np.ndarray:
        """E by N: the supplies that it reaches in each economy."""
        return np.asarray(self.pairs[:, world.economy] & self.fixes)

    def rates(self, world: World) -> np.ndarray:
        return np.asarray(self.cells(world) * self.percent)

    @property
    def pays(self) -> np.ndarray | bool:
        return True if self.buyers is None else self.buyers


class Effects(NamedTuple):
    """Rises in percent. The first two are E by N, and are what households pay for each supply."""

    direct: np.ndarray
    indirect: np.ndarray
    prices: np.ndarray


class FirstRound:
    """Of some moves that are in force together. A price that one fixes passes on no other.

    Attributes:
        inputs: A, without the purchases whose prices are fixed.
        is_free: E by N: whether households pay a supply's own price, and not a fixed one.
    """

    def __init__(self, world: World, moves: Sequence[Move]) -> None:
        self.world, self.moves = world, moves
        fixing = [each for each in moves if each.kind == "price"]
        self.inputs, reached = _without(world, fixing)
        self.is_free = ~reached

    def costs_of(self, move: Move) -> np.ndarray:
        """By supply: the rise in its price, with its suppliers' prices unchanged."""
        if move.kind in ("wage", "margin"):
            own = move.rates(self.world).sum(axis=0)
            return np.asarray(own * self.world.pay if move.kind == "wage" else own)
        inputs = self.world.inputs if move.kind == "price" else self.inputs
        return np.asarray(self.world.charge(inputs, move.rates(self.world)) * move.pays)

    def direct_of(self, move: Move) -> np.ndarray:
        """E by N: the rise in what households pay at once."""
        if move.kind in ("wage", "margin") or move.buyers is not None:
            return np.zeros(self.is_free.shape)
        return np.asarray(move.rates(self.world) * (move.kind == "price" or self.is_free))

    @cached_property
    def costs(self) -> np.ndarray:
        return sum(map(self.costs_of, self.moves), np.zeros(len(self.inputs)))

    @cached_property
    def direct(self) -> np.ndarray:
        return sum(map(self.direct_of, self.moves), np.zeros(self.is_free.shape))

    def long_run(self) -> Effects:
        """Once every price has been reset: (I - A') dp = b."""
        prices = solve_once(self.inputs, self.world.labels, self.costs, are_prices=True)
        return Effects(self.direct, self.is_free * prices, prices)

    def each_long_run(self) -> Iterator[Effects]:
        """Of each move. They add up to `long_run`."""
        costs = np.reshape([*map(self.costs_of, self.moves)], (-1, len(self.inputs))).T
        prices = solve_once(self.inputs, self.world.labels, costs, are_prices=True)
        for move, own in zip(self.moves, prices.T, strict=True):
            yield Effects(self.direct_of(move), self.is_free * own, own)


def path(
    world: World, moves: Sequence[Move], last_month: int, baskets: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The direct and the indirect rise in the price of each basket, by the equations of
    `effects.path`. `baskets` is B by E by N, and each result is B by E by months."""
    frequencies = np.unique(world.shelf_frequencies)
    grouped = np.array([baskets * (world.shelf_frequencies == g) for g in frequencies])
    prices, wanted = np.zeros(len(world.inputs)), []
    in_force = ([x.is_in_force(month) for x in moves] for month in range(last_month + 1))
    for flags, months in groupby(in_force):
        first = FirstRound(world, [x for x, flag in zip(moves, flags, strict=True) if flag])
        spell = _producer_prices(first, prices, len(list(months)))
        prices, indirect = spell[:, -1], (grouped * first.is_free) @ spell
        direct = (grouped * first.direct).sum(axis=-1, keepdims=True)
        wanted.append(np.array([np.broadcast_to(direct, indirect.shape), indirect]))
    shelves, g = np.concatenate(wanted, axis=-1), frequencies.reshape(-1, 1, 1)
    for month in range(last_month + 1):
        before = shelves[..., month - 1] if month else 0
        shelves[..., month] = (1 - g) * before + g * shelves[..., month]
    direct, indirect = shelves.sum(axis=1)
    return direct, indirect


def _producer_prices(first: FirstRound, before: np.ndarray, months: int) -> np.ndarray:
    """N by months, solving x(t) = (1 - f) x(t-1) + f (b + A' x(t)) from x(-1) = `before`.

    With one f for all, x(t) is a weighted sum of the rounds A'^k b and A'^k x(-1). So one product
    with A serves every month, where solving month by month would take ten for each.
    """
    f, lags = first.world.producer_frequency, np.subtract.outer(range(months), range(months))
    delay = np.tril(f * (1 - f) ** np.abs(lags))
    weights = np.array([delay.sum(axis=1), (1 - f) ** np.arange(1, months + 1)])
    rounds = np.array([first.costs, before])
    weights, rounds = (each[rounds.any(axis=1)] for each in (weights, rounds))
    prices = rounds.T @ weights
    for done in count():
        weights, rounds = weights @ delay.T, rounds @ first.inputs
        prices += (step := rounds.T @ weights)
        if np.abs(step).max() <= _NEGLIGIBLE * np.abs(prices).max():
            break
        if done > _MOST_ROUNDS:
            raise ConvergenceError("A loop of industries passes costs around without end.")
    return np.asarray(prices)


def payments(world: World, move: Move, output: np.ndarray, final: np.ndarray) -> np.ndarray:
    """By economy: what its buyers pay more for imports, at unchanged trade. `final` is E by N."""
    rates = move.rates(world) / 100
    producers = world.is_home @ (world.charge(world.inputs, rates) * move.pays * output)
    return np.asarray(producers + (rates * final).sum(axis=1) * (move.buyers is None))


def output_exposed(
    world: World, moves: Sequence[Move], output: np.ndarray, final: np.ndarray
) -> np.ndarray:
    """By supply: the output that goes into the sales that the moves reach.

    It is (I - A*)^-1 e, where A* lacks those sales. With A, what crosses twice would count twice.
    """
    others, reached = _without(world, moves)
    sales = world.inputs @ output - others @ output + (reached * final).sum(axis=0)
    return solve_once(others, world.labels, sales)


class Borders:
    """Prices many sets of rates on one factoring of I - A."""

    def __init__(self, world: World) -> None:
        self.world, self.solve = world, factor(world.inputs, world.labels, are_prices=True)

    def price(self, pairs: np.ndarray, percent: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The direct and indirect effects, each sets by E, of `percent` on each set of `pairs`."""
        world = self.world
        by_origin = (world.is_home * percent).T
        bought, spent = (by_origin.T @ world.inputs).T, world.weights @ by_origin
        costs = np.array([(each[world.economy] * bought).sum(axis=1) for each in pairs])
        return (pairs * spent).sum(axis=2), (world.weights @ self.solve(costs.T)).T


def _without(world: World, moves: Sequence[Move]) -> tuple[np.ndarray, np.ndarray]:
    """A with zero in the cells that the moves reach, and those of final buyers, E by N."""
    inputs = world.inputs.copy("K") if moves else world.inputs
    reached = np.zeros(world.weights.shape, bool)
    for move in moves:
        cells, pays = move.cells(world), np.broadcast_to(move.pays, len(inputs))
        reached |= cells & (move.buyers is None)
        for economy, buyers in world.blocks:
            if cells[economy].any():
                inputs[:, buyers][np.ix_(cells[economy], pays[buyers])] = 0
    return inputs, reached
