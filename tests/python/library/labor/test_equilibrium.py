from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.monopsony import equilibrium, rents
from passthrough.labor.monopsony.economy_tables import mean_gap
from passthrough.labor.monopsony.equilibrium import (
    Economy,
    Policy,
    allocate,
    calibrate,
    scenarios,
    solve,
)
from passthrough.labor.monopsony.stayer_tables import mean_rents

TAX = Policy(0.9, 2.0)


def random_economy(n_markets, n_firms):
    random = np.random.default_rng(0)
    market = np.arange(n_markets).repeat(n_firms)
    return Economy(
        market=market,
        theta=random.uniform(0.8, 1.4, len(market)),
        rho=random.uniform(0.4, 1, n_markets)[market],
        alpha=random.uniform(0.15, 0.3, n_markets)[market],
        beta=5.0,
        quality=np.array([-0.5, 0.4]),
        workers=np.array([300.0, 200.0]),
        log_productivity=random.normal(0, 0.2, len(market)),
        log_amenities=random.normal(0, 0.1, (len(market), 2)),
    )


def test_rents_equal_the_authors_in_eight_broad_markets_and_in_the_mean(shared):
    table = pd.read_csv(shared / "answer_keys/lms/LMS_params_naics2_cz_broadmarket.csv")
    key = table[table.model == "1inner"]
    assert len(key) == 8
    ours = rents.structure(key.net_pt, key.market_pt, np.exp(key.ElogWB - key.ElogVA), 1)
    ours |= {"earnings_usd": key.EWB_pc, "profits_usd": key.EVA_pc - key.EWB_pc}
    ours |= rents.rent_levels(
        ours["firm_supply_elasticity"],
        ours["market_supply_elasticity"],
        ours["returns_to_scale"],
        ours["earnings_usd"],
        ours["profits_usd"],
    )
    ours = pd.DataFrame(ours | rents.rent_shares(ours))
    theirs = {"taste_beta": key.beta, "taste_rho": key.rho, "returns_to_scale": 1 - key.alpha}
    for level in ("firm", "market"):
        theirs[f"worker_rent_{level}_usd"] = key[f"Rw_{level}"]
        theirs[f"firm_rent_{level}_usd"] = key[f"Rf_{level}"]
        theirs[f"worker_rent_{level}_of_earnings"] = key[f"Rw_{level}_wageshare"]
        theirs[f"firm_rent_{level}_of_profits"] = key[f"Rf_{level}_profitshare"]
        theirs[f"worker_share_of_{level}_rents"] = key[f"Rw_{level}_share"]
    pd.testing.assert_frame_equal(ours[list(theirs)], pd.DataFrame(theirs), rtol=0, atol=1e-6)

    means = mean_rents(ours.to_dict("records"), key.workeryears.to_numpy())
    assert [round(means[name]) for name in rents.RENTS] == [5447, 5780, 7331, 7910]
    shares = rents.rent_shares(means)
    assert round(shares["worker_share_of_firm_rents"], 2) == 0.49
    assert round(shares["worker_share_of_market_rents"], 2) == 0.48


def test_estimates_outside_the_model_are_named_and_left_as_they_are():
    values = rents.structure(0.3, 0.2, 0.9, 1) | {"profits_usd": 1}
    assert values["taste_rho"] == pytest.approx(12 / 7)
    assert rents.range_problems(values, 0.05) == [
        "rho is not between 0 and 1",
        "returns to scale are not between 0 and 1",
    ]
    economy = random_economy(2, 2)
    with pytest.raises(EstimationError, match="between 0 and 1"):
        replace(economy, rho=economy.rho + 1)


def test_identical_firms_have_a_closed_form():
    economy = replace(
        random_economy(3, 4),
        theta=np.ones(12),
        rho=np.full(12, 0.5),
        alpha=np.full(12, 0.25),
        log_productivity=np.full(12, 2.0),
        log_amenities=np.zeros((12, 2)),
    )
    labor = economy.workers @ np.exp(economy.quality) / 12
    wage = 0.9 * 0.75 * np.exp(2) * labor**-0.25  # Supply has elasticity 9.
    assert np.exp(solve(economy, TAX).premium) == pytest.approx(wage)


def test_a_small_firm_maximizes_its_profit_and_the_lemmas_give_its_rents():
    economy = random_economy(30, 30)
    economy.log_amenities[:30] -= 4  # A tiny market,
    economy.log_amenities[0] -= 8  # and a tiny firm in it.
    economy.log_productivity[:30] -= 3
    solved, first = solve(economy, TAX), np.arange(900) == 0

    def profits(allocation):
        return (allocation.output - allocation.wage_bills)[0] / solved.output[0]

    best = optimize.minimize_scalar(
        lambda step: -profits(allocate(economy, TAX, solved.premium + step * first)), (-0.1, 0.1)
    )
    assert best.x == pytest.approx(0, abs=1e-5)
    levels = rents.rent_levels(
        economy.elasticity(TAX)[0], 0.9 * 5, 1 - economy.alpha[0], 1, profits(solved)
    )
    for level, takers in (("firm", first), ("market", economy.market == 0)):
        loss = profits(solved) - profits(solve(economy, replace(TAX, takes_wages=takers)))
        assert loss == pytest.approx(levels[f"firm_rent_{level}_usd"], rel=1e-3)


def test_calibration_recovers_the_economy_that_made_the_data():
    economy = random_economy(5, 6)
    economy.log_amenities[
        :7, 0
    ] = -np.inf  # A firm, and a whole market, without one kind of worker.
    solved = solve(economy, TAX)
    blank = replace(economy, log_productivity=np.zeros(30), log_amenities=np.zeros((30, 2)))
    found = calibrate(blank, TAX, solved.premium, solved.employment)
    assert found.log_productivity == pytest.approx(economy.log_productivity)
    assert np.ptp(found.log_amenities[7:] - economy.log_amenities[7:], axis=0) == pytest.approx(0)
    assert solve(found, TAX).employment == pytest.approx(solved.employment)


def test_the_subsidy_gives_the_competitive_allocation():
    """With one kind of worker, that allocation is also the maximum of a potential."""
    economy = replace(random_economy(3, 2), quality=np.zeros(1), workers=np.ones(1))
    economy = replace(economy, log_amenities=np.zeros((6, 1)))
    policies = scenarios(economy, TAX)
    competitive, subsidized, actual = (
        solve(economy, policies[name]) for name in ("no_wedges", "wage_subsidy", "baseline")
    )
    assert subsidized.employment == pytest.approx(competitive.employment, rel=1e-9)
    assert subsidized.welfare == pytest.approx(competitive.welfare, abs=1e-10)
    assert np.abs(actual.employment - competitive.employment).max() > 1e-3

    def welfare(shares):
        markets = shares.reshape(3, 2).sum(1).repeat(2)
        tastes = -(np.log(markets) + economy.rho * np.log(shares / markets)) / economy.beta
        wages = (1 - economy.alpha) * np.exp(economy.log_productivity) * shares**-economy.alpha
        output = (np.exp(economy.log_productivity) * shares ** (1 - economy.alpha)).sum()
        return shares @ (np.log(wages) + tastes) + np.log(output / (shares @ wages))

    assert competitive.welfare == pytest.approx(welfare(competitive.employment[:, 0]))

    def potential(scores):
        """Its gradient is log marginal product plus the marginal worker's taste."""
        shares = special.softmax(scores)
        markets = shares.reshape(3, 2).sum(1).repeat(2)
        tastes = -(np.log(markets) + economy.rho * np.log(shares / markets)) / economy.beta
        product = np.log(1 - economy.alpha) + economy.log_productivity
        return -shares @ (product - economy.alpha * (np.log(shares) - 1) + tastes)

    best = special.softmax(optimize.minimize(potential, np.zeros(6), tol=1e-12).x)
    assert competitive.employment[:, 0] == pytest.approx(best, abs=1e-6)


def test_the_solver_raises_when_it_runs_out(monkeypatch):
    monkeypatch.setattr(equilibrium, "MAX_ITERATIONS", 3)
    with pytest.raises(ConvergenceError, match="not found"):
        solve(random_economy(3, 3), TAX)


def test_the_mean_gap_equals_the_mean_over_pairs():
    random = np.random.default_rng(0)
    values, weights, groups = random.integers(5, size=(3, 40))
    pairs = np.outer(weights, weights) * (groups[:, None] == groups)
    pairs = pairs / np.bincount(groups, weights)[groups]
    expected = np.average(np.abs(values[:, None] - values), weights=pairs)
    assert mean_gap(values, weights, groups) == pytest.approx(expected)
