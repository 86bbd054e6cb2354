from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import signal

from passthrough import EstimationError, production_function

CHILE = {"output": "Y", "free": ["fX1", "fX2"], "state": "sX", "firm": "idvar", "time": "timevar"}


@pytest.fixture(scope="module")
def chile(shared):
    return pd.read_csv(shared / "panels/chile_plants.csv")


def plants(labor, capital, materials=0.0, markup=1.0, seed=0, n_firms=1500):
    """Inputs answer to productivity, so least squares is biased. Wages differ between plants and last."""
    random, shape = np.random.default_rng(seed), (n_firms, 38)

    def process(persistence, sd):
        return signal.lfilter([1], [1, -persistence], random.normal(0, sd, shape))

    omega = process(0.7, 0.2)
    k = process(0.8, 0.3) + 0.5 * np.roll(omega, 1, axis=1)
    n = 0.8 * omega + 0.3 * k + process(0.8, 0.3)
    proxy = omega + 0.6 * k
    # Under gross output, materials also answer to their own price, and investment is the proxy.
    m = proxy + (process(0.9, 0.3) if materials else 0)
    planned = omega + labor * n + capital * k + materials * m
    shock = random.normal(0, 0.1, shape)
    columns = {
        "output": planned + shock,
        "labor": n,
        "capital": k,
        "materials": m,
        "investment": proxy,
        "omega": omega,
    }
    columns["share"] = labor / markup / np.exp(shock)
    firm, year = np.indices((shape[0], 8)).reshape(2, -1)
    return pd.DataFrame(
        {"firm_id": firm, "year": year} | {x: y[:, 30:].ravel() for x, y in columns.items()}
    )


@pytest.mark.parametrize(
    ("method", "proxy", "key", "errors"),
    [
        ("op", "inv", [0.3143, 0.2556, 0.1675], [0.041, 0.034, 0.031]),
        ("lp", "pX", [0.1985, 0.1694, 0.1165], [0.030, 0.023, 0.042]),
    ],
)
def test_the_chilean_plants_give_prodests_figures(chile, method, proxy, key, errors):
    """Its errors are from 50 draws and ours from 100, so they differ by 12% at one deviation."""
    result = production_function(
        chile, proxy=proxy, method=method, draws=100, year_effects=False, **CHILE
    )
    assert result.elasticities[:3].tolist() == pytest.approx(key, abs=0.002)
    assert result.standard_errors[:3].tolist() == pytest.approx(errors, rel=0.36)


def test_acf_depends_on_neither_the_seed_nor_the_order_of_rows(chile):
    first, second = (
        production_function(
            chile.sample(frac=1, random_state=x), proxy="pX", draws=2, seed=x, **CHILE
        )
        for x in (1, 2)
    )
    assert first.elasticities.tolist() == second.elasticities.tolist()
    pd.testing.assert_series_equal(
        first.productivity.sort_index(), second.productivity.sort_index()
    )


@pytest.mark.parametrize("truth", [(0.5, 0.25), (0.75, 0.45)])
@pytest.mark.parametrize("method", ["op", "lp", "acf", "wooldridge"])
def test_decreasing_and_increasing_returns_are_recovered_in_value_added(method, truth):
    panel = plants(*truth, markup=1.3)
    result = production_function(panel, method=method, draws=30)
    errors = result.standard_errors[:2]
    assert ((result.elasticities[:2] - list(truth)).abs() < 4 * errors).all()
    least_squares = np.linalg.lstsq(panel[["labor", "capital"]], panel.output)[0]
    assert least_squares[0] - truth[0] > 4 * errors.labor
    markups = result.markups("labor", panel.share)
    assert markups.median() == pytest.approx(1.3, rel=4 * errors.labor / truth[0] + 0.01)
    assert markups.std() < 0.02


@pytest.mark.parametrize("method", ["op", "acf", "wooldridge", "lp"])
def test_gross_output_is_recovered_where_the_proxy_reveals_productivity(method):
    panel = plants(0.2, 0.15, 0.5)
    if method == "op":
        options = {"free": ["labor", "materials"], "proxy": "investment"}
    else:  # The proxy's own elasticity is not identified, since it has no price of its own.
        options = {"free": ["labor", "materials"], "proxy": "investment", "gross_output": True}
        panel["output"] += 0.1 * panel.investment
    result = production_function(panel, method=method, draws=30, **options)
    gaps = (result.elasticities[["labor", "materials"]] - [0.2, 0.5]).abs()
    assert (gaps < 4 * result.standard_errors[gaps.index]).all(), result
    assert ("investment" in result.elasticities) == (method != "op")


def shifted(seed, n_firms):
    """Demand for materials, and productivity, shift by year. The smaller firms enter halfway."""
    panel = plants(0.6, 0.3, seed=seed, n_firms=n_firms)
    demand, productivity = np.random.default_rng([seed, 1]).normal(0, 0.1, (2, 8))[:, panel.year]
    panel["materials"] += demand
    panel[["output", "omega"]] += productivity[:, None]
    is_small = panel.capital.where(panel.year == 3).groupby(panel.firm_id).transform("max") < -0.3
    return panel[~is_small | (panel.year > 3)]


@pytest.mark.slow
@pytest.mark.parametrize("method", ["lp", "acf", "wooldridge"])
def test_intervals_cover_when_demand_for_the_proxy_shifts_by_year(method):
    """Errors are pooled from a few panels' bootstraps, since one for each would take minutes."""
    fits = [
        production_function(shifted(x, 400), method=method, draws=25 * (x < 8), check_logs=False)
        for x in range(100)
    ]
    gaps = pd.DataFrame([x.elasticities[:2] - [0.6, 0.3] for x in fits])
    errors = pd.DataFrame([x.standard_errors[:2] for x in fits]).mean()
    assert (gaps.mean().abs() < errors / 3).all()
    coverage = (gaps.abs() < 1.96 * errors).mean().tolist()
    assert coverage == pytest.approx([0.95] * 2, abs=2.5 * np.sqrt(0.95 * 0.05 / 100))


def test_productivity_keeps_the_years_effects_and_without_them_the_fit_is_biased():
    panel = shifted(0, 1500)
    result = production_function(panel, method="lp", draws=20)
    assert (result.productivity - panel.omega).groupby(panel.year).mean().abs().max() < 0.015
    pooled = production_function(panel, method="lp", draws=0, year_effects=False)
    assert abs(pooled.elasticities.labor - 0.6) > 3 * result.standard_errors.labor
    with pytest.raises(EstimationError, match="trend is the same for all firms in each year"):
        production_function(panel.assign(trend=panel.year), state=["capital", "trend"])


def test_the_first_stage_with_year_effects_equals_statsmodels():
    panel = shifted(0, 200)
    k, m = (panel[x] - panel.groupby("year")[x].transform("mean") for x in ("capital", "materials"))
    formula = "output ~ labor + C(year) + k * m + I(k ** 2) + I(m ** 2)"
    theirs = sm.OLS.from_formula(formula, panel.assign(k=k, m=m)).fit().params.labor
    assert production_function(panel, method="lp", draws=0).elasticities.labor == pytest.approx(
        theirs
    )


def test_draws_that_fail_are_counted_and_said():
    """So few firms have two years running that some draws have too few."""
    panel = plants(0.6, 0.3, n_firms=200).query("firm_id < 4 or year % 2 == 0")
    result = production_function(panel, method="lp", draws=20)
    assert 0 < result.failed_draws == result.draws.labor.isna().sum()
    assert f"{result.failed_draws} of 20 bootstrap draws failed" in str(result)


def test_levels_and_repeated_years_are_refused():
    panel = plants(0.5, 0.25)
    with pytest.raises(EstimationError, match="must be in logs"):
        production_function(panel.assign(capital=1000 * np.exp(panel.capital)))
    with pytest.raises(EstimationError, match="repeats a firm_id and year"):
        production_function(pd.concat([panel, panel[:1]]))


def test_small_levels_are_refused_but_an_age_or_a_dummy_is_not():
    panel = plants(0.5, 0.25)
    heads = panel.assign(labor=np.ceil(2 * np.exp(panel.labor)).clip(upper=50))
    for rows, name in ((heads, "labor"), (panel.assign(capital=np.exp(panel.capital)), "capital")):
        with pytest.raises(EstimationError, match=f"in logs, but {name} .*check_logs=False"):
            production_function(rows)
    assert production_function(heads, method="op", draws=2, check_logs=False).n_obs == len(panel)
    rows = panel.assign(age=panel.firm_id % 9 + panel.year, exports=1.0 * (panel.firm_id % 3 > 0))
    result = production_function(
        rows, free=["labor", "exports"], state=["capital", "age"], method="op", draws=2
    )
    assert result.elasticities.labor == pytest.approx(0.5, abs=4 * 0.005)


def test_decimals_are_numbers():
    plain = plants(0.5, 0.25).round(6)
    frame = plain.map(lambda x: Decimal(str(x)))
    frame["firm_id"] += 10**22
    ours, theirs = (production_function(x, method="op", draws=2) for x in (frame, plain))
    pd.testing.assert_frame_equal(ours.tidy(), theirs.tidy())
    pd.testing.assert_series_equal(
        ours.markups("labor", frame.share), theirs.markups("labor", plain.share)
    )
