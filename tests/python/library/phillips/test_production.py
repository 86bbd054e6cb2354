import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import signal

from passthrough.phillips.production import capacity
from passthrough.phillips.production.elasticities import elasticities
from passthrough.phillips.production.tables import production_functions

INPUTS = ["labor", "capital", "materials"]


def process(random, persistence, sd, shape=(2000, 10)):
    shocks = random.normal(0, sd, (shape[0], shape[1] + 30))
    return signal.lfilter([1], [1, -persistence], shocks)[:, 30:].ravel()


def plants(**columns):
    series, year = np.indices((2000, 10)).reshape(2, -1)
    return pd.DataFrame({"series": series, "year": year, "industry": 0} | columns)


def slopes(years, form, seed=1):
    """The elasticities at the mean of the inputs."""
    terms = production_functions(years, seed).query("form == @form")
    powers = terms[[f"{name}_power" for name in INPUTS]].to_numpy()
    return [terms.coefficient[(powers == unit).all(axis=1)].item() for unit in np.eye(3)]


def test_gnr_recovers_the_technology_of_price_takers():
    random = np.random.default_rng(0)
    omega, labor, capital = (
        process(random, *each) for each in ((0.7, 0.1), (0.8, 0.3), (0.9, 0.3))
    )
    labor += 0.5 * np.roll(omega, 1)
    materials = (np.log(0.6) + omega + 0.25 * labor + 0.1 * capital) / 0.4
    output = omega + 0.25 * labor + 0.1 * capital + 0.6 * materials + random.normal(0, 0.05, 20_000)
    years = plants(output=output, labor=labor, capital=capital, materials=materials)
    years = years.assign(share=materials - output, price=np.nan, market_share=np.nan)
    assert slopes(years, "gnr") == pytest.approx([0.25, 0.1, 0.6], abs=0.015)


def price_setters(labor_elasticity, capital_elasticity, quality_sd):
    """Demand has elasticity 3. Quality raises the prices of inputs and of output alike."""
    random = np.random.default_rng(0)
    omega, demand, mix, capital, quality = (
        process(random, *each)
        for each in ((0.7, 0.1), (0.9, 0.3), (0.9, 0.15), (0.95, 0.2), (0.95, quality_sd))
    )
    returns, efficiency = labor_elasticity + 0.6, omega + capital_elasticity * capital
    output = (demand + 3 * efficiency / returns) / (1 + 3 * (1 / returns - 1))
    spending = (output - efficiency) / returns + quality
    price, output = spending - output, output + random.normal(0, 0.05, 20_000)
    materials = spending - labor_elasticity / returns * mix
    return plants(
        output=output,
        labor=spending + 0.6 / returns * mix,
        capital=capital,
        materials=materials,
        share=materials - price - output - 0.6,
        price=price,
        market_share=price + output,
    )


@pytest.mark.parametrize("truth", [(0.25, 0.1, 0.6), (0.15, 0.25, 0.6)])
@pytest.mark.parametrize("form", ["no_control", "translog_no_control"])
@pytest.mark.slow
def test_without_quality_the_two_stages_recover_decreasing_returns(truth, form):
    assert slopes(price_setters(*truth[:2], 0), form) == pytest.approx(truth, abs=0.03)


@pytest.mark.slow
def test_the_control_function_returns_cost_shares_which_is_why_it_is_a_comparison():
    years = price_setters(0.15, 0.25, 0.08)
    assert slopes(years, "cobb_douglas") == pytest.approx([0.2, 0, 0.8], abs=0.02)
    assert slopes(years, "no_control") != pytest.approx([0.15, 0.25, 0.6], abs=0.03)


def test_a_form_that_fails_gives_its_reason():
    years = price_setters(0.25, 0.1, 0).query("series < 3")
    found = elasticities(years.assign(firm_id=years.series, source="records"), None, 2, 1)
    assert len(found) == 4 and found.failure.str.startswith("Too few firms").all()


def test_neither_row_order_nor_the_starts_matter(shared):
    years = pd.read_csv(shared / "panels/colombia_food_plants.csv")
    years.columns = ["share", "series", "year", "output", *INPUTS]
    years = years.assign(price=np.nan, market_share=np.nan)
    shuffled = years.sample(frac=1, random_state=0)
    assert slopes(shuffled, "gnr", seed=7) == pytest.approx(slopes(years, "gnr"), abs=1e-7)


def test_utilization_is_imputed_as_least_squares_with_dummies_predicts_it():
    random = np.random.default_rng(0)
    firm, t = np.indices((40, 12)).reshape(2, -1)
    regressors = capacity.MODELS["other_firm"][0]
    rows = pd.DataFrame(random.normal(size=(480, len(regressors))), columns=regressors)
    rows = rows.assign(firm_id=firm, t=t, industry_time=t, industry_season=t % 4)
    truth = 0.8 + 0.01 * rows.sales_growth + 0.001 * (firm + t) + random.normal(0, 0.02, 480)
    rows["utilization"] = truth.where((firm < 30) & (random.random(480) < 0.8))
    ours = capacity.impute(rows, capacity.regressions(rows))
    assert len(ours) == 480
    known = rows.dropna()
    for name, (regressors, effects) in capacity.MODELS.items():
        formula = " + ".join([*regressors, *(f"C({each})" for each in effects)])
        wanted = rows[ours.basis == name]
        theirs = sm.OLS.from_formula(f"utilization ~ {formula}", known).fit().predict(wanted)
        assert len(wanted) > 50
        assert ours.utilization[wanted.index].to_numpy() == pytest.approx(theirs, abs=1e-8)


def test_local_projections_equal_statsmodels_and_find_a_planted_response():
    random = np.random.default_rng(0)
    shock = random.normal(size=400)
    level = signal.lfilter([0, 1], [1, -0.5], shock) + random.normal(0, 0.1, 400).cumsum()
    ours = capacity.local_projections(
        pd.DataFrame({"t": range(400), "level": level, "shock": shock, "run": 0})
    )
    assert ours.estimate[:3].to_list() == pytest.approx([1, 0.5, 0.25], abs=0.15)
    theirs = sm.OLS(level[4:] - level[:-4], sm.add_constant(shock[:-4])).fit(
        cov_type="HAC", cov_kwds={"maxlags": 4}
    )
    assert (ours.estimate[3], ours.std_error[3]) == pytest.approx((theirs.params[1], theirs.bse[1]))
