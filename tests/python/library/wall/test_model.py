from dataclasses import fields, replace

import numpy as np
import pandas as pd
import pytest

from passthrough.errors import ConvergenceError
from passthrough.resources import DBT_PROJECT
from passthrough.wall.calibration import calibrate, extend, resolve, wall_intensity
from passthrough.wall.model import OUTCOMES, SHOCKS, Economy, Parameters, implied

DEFAULTS = pd.read_csv(DBT_PROJECT / "seeds/wall_parameters.csv", index_col=0).value
P = Parameters(**{each.name: DEFAULTS[each.name] for each in fields(Parameters)})
N, HORIZON = 12, 5 + int(DEFAULTS.years_after)


@pytest.fixture(scope="module")
def economy():
    random = np.random.default_rng(0)
    output = random.uniform(80, 120, N)
    return Economy(
        [f"{chain}{tier}" for chain in range(1, 5) for tier in "hml"],
        ["energy", "finance"],
        output,
        output * random.uniform(0.2, 0.4, N),
        output * random.uniform(0, 0.08, N),
        output * random.uniform(0, 0.06, (N + 2, N)),
        random.dirichlet(np.ones(N + 2)),
        np.arange(N) % 3 == 0,
    )


def at_rest(horizon=HORIZON):
    zeros = dict.fromkeys([*OUTCOMES, *SHOCKS], np.zeros((horizon, N)))
    return zeros | {"gamma": np.zeros(N), "block_price": np.zeros((horizon, 2))}


def pandemic(horizon=HORIZON):
    random = np.random.default_rng(1)
    later = np.arange(5)[:, None] > 0
    shocks = {
        "demand": np.outer([-0.12, -0.05, 0, 0.01, 0], random.uniform(0, 2, N)),
        "productivity": random.normal(0, 0.02, (5, N)) * later,
        "wedge": random.uniform(0, 0.2, (5, N)) * ~later,
        "markup": random.normal(0, 0.02, (5, N)),
        "import_price": random.normal(0.05, 0.02, (5, N)),
        "block_price": random.normal(0.1, 0.1, (5, 2)),
    }
    return {name: extend(x, horizon) for name, x in shocks.items()} | {"gamma": np.full(N, 30.0)}


def test_with_no_shock_the_steady_state_is_found_from_elsewhere(economy):
    shaken = resolve(economy, P, at_rest(), pandemic())
    calm = resolve(
        economy, P, shaken, {name: at_rest()[name] for name in pandemic() if name != "gamma"}
    )
    assert shaken["wall"].max() > 0.1
    for name in OUTCOMES:
        assert calm[name] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("rho", [0.39, 1])
def test_walras_law(economy, rho):
    """Final spending on the units is their wages, their profits and what they buy from outside."""
    p = replace(P, rho_labor=rho, rho_materials=rho)
    x = resolve(economy, p, at_rest(), pandemic())
    z = implied(economy, p, x)
    spending = np.exp(x["price"] + z["final_demand"]) @ economy.final_sales
    wages = np.exp(z["labor_cost"] + x["employment"]) @ economy.labor
    costs = np.exp(z["marginal_cost"] + x["output"]) @ (economy.labor + economy.materials)
    profits = np.exp(x["price"] + x["output"]) @ economy.output - costs
    outside = np.exp((1 - rho) * x["block_price"]) @ economy.purchases[N:]
    outside += np.exp((1 - rho) * x["import_price"]) * economy.imports
    assert spending == pytest.approx(
        wages + profits + (outside * np.exp(z["appetite"])).sum(axis=1)
    )


def test_flexible_prices_pass_on_import_prices_as_leontief_does(economy):
    p, rise = replace(P, phi_upstream=0, phi_consumer=0, indexation=0), 1e-5
    x = resolve(economy, p, at_rest(), {"import_price": np.full((HORIZON, N), rise)})
    costs = economy.labor + economy.materials
    inverse = np.linalg.inv(np.eye(N) - (economy.purchases[:N] / costs).T)
    assert x["price"][0] / rise == pytest.approx(inverse @ (economy.imports / costs), rel=1e-4)


def test_a_lasting_rise_in_cost_passes_through_at_the_rotemberg_rate(economy):
    """With labor alone, the price closes a fixed part of its gap each year, and less when it falls."""
    alone = replace(economy, purchases=1e-9 * economy.purchases, imports=0 * economy.imports)
    p = replace(P, indexation=0, downward_cost=0)

    def first_year(parameters, size):
        markup = {"markup": np.full((HORIZON, N), size)}
        return resolve(alone, parameters, at_rest(), markup)["price"][0, 0] / size

    slope = (p.epsilon - 1) / p.phi_consumer
    root = np.roots([p.beta, -(1 + p.beta + slope), 1]).min()
    assert first_year(p, 1e-5) == pytest.approx(1 - root, rel=1e-3)
    assert first_year(replace(p, downward_cost=1), -0.05) < 0.85 * first_year(p, -0.05)


def test_planted_shocks_are_recovered(economy):
    truth = resolve(economy, P, at_rest(), pandemic())
    given = {name: truth[name] for name in ("gamma", "import_price", "block_price")}
    targets = {name: truth[name][:5] for name in ("output", "employment", "price")}
    found = calibrate(economy, P, given, targets, has_wedge=True)
    for name in (*SHOCKS, "wall"):
        assert found[name] == pytest.approx(truth[name], abs=1e-8), name


def test_doubling_the_horizon_changes_nothing(economy):
    short, long = (resolve(economy, P, at_rest(n), pandemic(n)) for n in (HORIZON, 2 * HORIZON))
    assert short["price"][:5] == pytest.approx(long["price"][:5], abs=1e-6)


def test_the_wall_peaks_at_its_premium_unless_capped():
    employment = np.array(
        [[-0.1, -0.1, -0.1, -0.1], [0, -0.05, -0.09, -0.2], [0.1, -0.05, -0.09, -0.3]]
    )
    gamma = wall_intensity(employment, psi=0.5, peak=0.35, cap_quantile=0.5)
    assert gamma == pytest.approx([0.35 / 0.015, 140, 140, 140])


def test_a_failure_names_the_worst_equation(economy):
    """Final sales would have to be negative for unit 2h to make so little."""
    targets = {name: np.zeros((2, N)) for name in ("output", "employment")}
    targets["output"][1, 3] = -5
    given = {name: at_rest(6)[name] for name in ("gamma", "import_price", "block_price", "markup")}
    with pytest.raises(ConvergenceError, match=r"worst equation is .* of unit 2h in year \d"):
        calibrate(economy, P, given, targets, has_wedge=True)


def test_the_premium_moves_the_mix_of_inputs_only_as_far_as_it_is_measured(economy):
    x = at_rest() | {"wall": np.full((HORIZON, N), 0.3)}
    share = economy.labor / (economy.labor + economy.materials)
    unseen = implied(economy, replace(P, leakage=0), x)
    assert unseen["unit_labor"] == pytest.approx(0)
    assert unseen["marginal_cost"][0] == pytest.approx(np.log1p(0.3 * share))
    assert (implied(economy, replace(P, measured_wage_mix=0), x)["unit_labor"] < -0.05).all()


def test_dearer_energy_cuts_final_demand_only_under_the_anchor_on_all_prices(economy):
    x = at_rest() | {"block_price": np.full((HORIZON, 2), 0.2)}
    assert implied(economy, P, x)["final_demand"] == pytest.approx(0)
    assert (implied(economy, replace(P, own_price_anchor=0), x)["final_demand"] < 0).all()
