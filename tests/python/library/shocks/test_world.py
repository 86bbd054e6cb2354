"""The world model, against the national one and against brute force."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from passthrough.errors import ConvergenceError
from passthrough.numerics import leontief
from passthrough.prices import effects, world
from passthrough.prices.chains import chains, world_chains
from passthrough.prices.economy import Economy
from passthrough.prices.shock import Change
from passthrough.prices.world import FirstRound, Move, World

N = 6
CODES = pd.Index([f"s{at}" for at in range(N)])


def twins(seed):
    """One country with its imports, as an `Economy` and as a `World`."""
    random = np.random.default_rng(seed)
    domestic, imported = random.uniform(0, 0.12, (N, N)), random.uniform(0, 0.04, (N, N))
    at_home, abroad = random.uniform(0, 0.2, N), random.uniform(0, 0.05, N)
    pay, shelves = random.uniform(0.1, 0.3, N), random.choice([0.2, 0.5, 1], N)
    economy = Economy(
        CODES, CODES, pd.Index([1]), domestic, imported, np.eye(N), at_home[:, None], abroad[:, None],
        pay=pay, producer_frequencies=0.3, shelf_frequencies=shelves,
    )  # fmt: skip
    inputs = np.block([[domestic, np.zeros((N, N))], [imported, np.zeros((N, N))]])
    weights = np.array([[*at_home, *abroad], np.zeros(2 * N)])
    labels = CODES.append("m" + CODES)
    return economy, World(
        labels, np.repeat([0, 1], N), inputs, weights, np.tile(pay, 2), np.tile(shelves, 2), 0.3
    )


def as_move(change):
    pairs = {"price": [1, 1], "imports": [0, 1]}.get(change.kind, [1, 0])
    buyers = None if change.buyers is None else np.tile(change.buyers, 2)
    own = vars(change) | {"percent": np.tile(change.percent, 2), "buyers": buyers}
    return Move(**own, pairs=np.array([pairs, [0, 0]], bool))


def mixed(seed):
    rises, unit = np.random.default_rng(seed).uniform(-5, 10, (3, N)), np.eye(N)
    return [
        Change("imports", rises[0]),
        Change("wage", rises[1], start=2),
        Change("margin", rises[2], start=1, end=6),
        Change("price", 20 * unit[0], start=4),
        Change("price", 30 * unit[1], buyers=unit[2] + unit[3] > 0),
        Change("price", -10 * unit[4], end=8),
        Change("imports", 5 * unit[5], buyers=unit[0] > 0),
    ]


@pytest.mark.parametrize("seed", range(4))
def test_a_world_of_one_country_with_its_imports_is_the_national_model(seed):
    (economy, one), shock = twins(seed), mixed(seed)
    moves = [*map(as_move, shock)]
    direct, indirect = world.path(one, moves, 14, one.weights[None])
    theirs = effects.path(economy, shock, 14)
    assert direct[0, 0] == pytest.approx(theirs.direct[0])
    assert indirect[0, 0] == pytest.approx(theirs.indirect[0])

    lasting = [each for each in shock if each.end is None]
    first, theirs = FirstRound(one, [*map(as_move, lasting)]), effects.long_run(economy, lasting)
    each = [one.weights[0] @ (x.direct + x.indirect)[0] for x in first.each_long_run()]
    assert each == pytest.approx(theirs.total[0])
    assert one.weights[0] @ first.long_run().indirect[0] == pytest.approx(theirs.indirect.sum())
    [ours] = world_chains(first, [0], 30)
    routes = [
        [x for x in found if not x.is_direct][:12] for found in (ours, chains(economy, lasting, 30))
    ]
    assert [(x.codes, pytest.approx(x.effect)) for x in routes[0]] == [x[::2] for x in routes[1]]


def test_goods_that_cross_twice_are_exposed_once():
    """All of A's output goes to B, whose output all goes to A's households or back to A."""
    inputs, output = np.array([[0, 0.5], [0.4, 0]]), np.array([100.0, 200.0])
    final = np.array([[0, 160.0], [0, 0]])
    two = World(pd.Index(["a", "b"]), np.arange(2), inputs, final / 160, np.zeros(2), np.ones(2), 1)
    both_ways = Move("imports", np.full(2, 10.0), pairs=~np.eye(2, dtype=bool))
    assert world.output_exposed(two, [both_ways], output, final) == pytest.approx(output)
    assert world.payments(two, both_ways, output, final) == pytest.approx([20, 10])


@pytest.mark.parametrize("are_prices", [False, True])
def test_iterating_on_a_large_system_gives_what_factoring_does(are_prices):
    random, codes = np.random.default_rng(0), pd.RangeIndex(700)
    matrix, given = random.gamma(0.05, 1, (700, 700)), random.normal(size=700)
    matrix *= 0.7 / matrix.sum(axis=0)
    theirs = np.linalg.solve(np.eye(700) - (matrix.T if are_prices else matrix), given)
    assert leontief.solve_once(matrix, codes, given, are_prices) == pytest.approx(theirs, abs=1e-9)
    with pytest.raises(ConvergenceError):
        leontief.solve_once(np.eye(700), codes, given)


def test_a_path_that_does_not_settle_raises():
    _, one = twins(0)
    looping = replace(one, inputs=np.eye(2 * N), producer_frequency=1.0)
    with pytest.raises(ConvergenceError):
        world.path(looping, [as_move(Change("margin", np.ones(N)))], 0, one.weights[None])
