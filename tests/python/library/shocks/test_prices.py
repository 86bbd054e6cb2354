"""The price layer on toy economies, whose codes are nobody's."""

import itertools
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from passthrough.errors import SingularSystemError
from passthrough.prices.chains import chains
from passthrough.prices.economy import Economy
from passthrough.prices.effects import long_run, path, systemic_effects
from passthrough.prices.shock import Change

C, I, K = 5, 4, 3  # noqa: E741
SEEDS = st.integers(0, 10**6)


def toy(seed):
    """With its profit shares. Commodity 0 carries and sells the others."""
    random = np.random.default_rng(seed)
    costs = random.dirichlet(np.r_[np.ones(2 * C), 4, 4], I).T
    spending = random.dirichlet(np.ones(2 * C + 1), K).T
    economy = Economy(
        pd.Index([*"vwxyz"]), pd.Index([*"ABCD"]), pd.Index(range(K)),
        domestic=costs[:C], imported=costs[C:-2], market_shares=random.dirichlet(np.ones(I), C).T,
        at_home=spending[:C], abroad=spending[C:-1], margin_shares=np.outer(np.eye(C)[0], np.ones(K)),
        pay=costs[-2], weights=random.dirichlet(np.ones(K)),
        producer_frequencies=random.uniform(0.2, 1, I), shelf_frequencies=random.uniform(0.2, 1, C),
    )  # fmt: skip
    return economy, costs[-1]


def mixed(seed):
    random = np.random.default_rng([seed, 1])
    return [
        Change("imports", random.normal(size=C), buyers=np.arange(I) < 2),
        Change("imports", random.normal(size=C), start=2),
        Change("wage", random.normal(size=I)),
        Change("margin", random.normal(size=I), start=1),
        Change("price", 3 * np.eye(C)[seed % C]),
        Change("price", 2 * np.eye(C)[(seed + 1) % C], buyers=np.arange(I) > 1),
    ]


def total(economy, shock):
    return economy.weights @ long_run(economy, shock).total.sum(axis=1)


@given(SEEDS)
def test_one_percent_on_every_cost_is_one_percent_on_every_price(seed):
    economy, profits = toy(seed)
    costs = [Change("imports", np.ones(C)), Change("wage", np.ones(I))]
    for priced, shock in (
        (economy, [*costs, Change("margin", profits)]),
        (economy.marked_up(1 / (1 - profits), 1.01), costs),
    ):
        effects = long_run(priced, shock)
        assert effects.prices.sum(axis=1) == pytest.approx(1)
        assert effects.total.sum(axis=1) == pytest.approx(1)


@given(SEEDS)
def test_changes_add_up_unless_one_fixes_a_price(seed):
    economy, shock = toy(seed)[0], mixed(seed)
    free = shock[:4]
    assert total(economy, free) == pytest.approx(sum(total(economy, [x]) for x in free))
    both = [Change("wage", np.ones(I)), shock[4]]
    assert total(economy, both) < sum(total(economy, [x]) for x in both) - 1e-6


@given(SEEDS)
def test_a_path_ends_at_the_long_run_of_what_is_still_in_force(seed):
    economy, shock = toy(seed)[0], mixed(seed)
    passing = Change("price", 50 * np.eye(C)[(seed + 2) % C], start=1, end=3)
    months = path(economy, [*shock, passing], 400)
    for ours, theirs in zip(months, long_run(economy, shock), strict=True):
        assert ours[:, -1] == pytest.approx(theirs.sum(axis=1), abs=1e-9)
    assert total(economy, [*shock, passing]) == pytest.approx(total(economy, shock))
    assert economy.weights @ path(economy.at_once(), shock, 2).total[:, 2] == pytest.approx(
        total(economy, shock)
    )


def test_one_industry_follows_its_closed_form():
    """x(t) = (1 - f) x(t-1) + f (e + b x(t)), and the shelf is reset at once."""
    one, b, f = np.ones((1, 1)), 0.4, 0.25
    labels = [pd.Index(["a"])] * 3
    economy = Economy(*labels, b * one, 0 * one, one, one, 0 * one, producer_frequencies=f)
    months = path(economy, [Change("margin", np.array([6.0]), start=2, end=9)], 12).total[0]
    decay = (1 - f) / (1 - f * b)
    rising = 10 * (1 - decay ** np.arange(1, 9))
    assert months == pytest.approx([0, 0, *rising, *(rising[-1] * decay ** np.arange(1, 4))])


def test_a_fixed_price_does_not_pass_on_its_own_costs_even_at_no_change():
    economy = toy(0)[0]
    frozen = Change("price", np.zeros(C), reaches=np.ones(C, bool))
    assert total(economy, [Change("wage", np.ones(I)), frozen]) == pytest.approx(0, abs=1e-12)


@given(SEEDS)
def test_systemic_effects_are_each_prices_own_long_run(seed):
    economy = toy(seed)[0].marked_up(np.linspace(1, 1.1, I), 1.02)
    each = [total(economy, [Change("price", unit)]) for unit in np.eye(C)]
    assert systemic_effects(economy) == pytest.approx(each)


@pytest.mark.parametrize("seed", range(5))
def test_chains_are_the_largest_of_all_routes_which_add_up_to_the_total(seed):
    economy = toy(seed)[0]
    economy = replace(economy, domestic=economy.domestic / 3)
    rises = np.random.default_rng(seed).normal(size=I)
    shock = [Change("margin", rises)]
    links = economy.domestic.T @ economy.market_shares.T
    sold = economy.market_shares @ (economy.at_home + economy.distribution) @ economy.weights
    routes = {
        tuple(economy.industries[[*x]]): rises[x[0]] * links[x[1:], x[:-1]].prod() * sold[x[-1]]
        for length in range(1, 6)
        for x in itertools.product(range(I), repeat=length)
    }
    largest = sorted(routes, key=lambda route: -abs(routes[route]))[:25]
    assert [(x.codes, x.effect) for x in chains(economy, shock, 25)] == [
        (x, pytest.approx(routes[x])) for x in largest
    ]
    every = chains(economy, mixed(seed), 3000)
    assert sum(x.effect for x in every) == pytest.approx(total(economy, mixed(seed)), abs=1e-4)


def test_an_economy_that_cannot_pay_for_itself_is_refused():
    with pytest.raises(SingularSystemError, match="is not productive"):
        long_run(toy(0)[0].marked_up(20.0, 1.0), [Change("wage", np.ones(I))])
