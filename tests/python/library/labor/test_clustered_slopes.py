"""Errors for the slope of effects in the population of firms. Each trial draws new firms."""

import numpy as np
import pandas as pd
import pyfixest
import pytest

from passthrough import EstimationError, decompose


def economy(random, sizes=0.0, spread=0.12, markets=1, n_workers=3000, n_firms=150, years=6):
    """Firm effects rise by 0.1 with x, and worker effects by 0.2 with `skilled`.

    `sizes` is the standard deviation of log size. With `markets`, x is the market's, and one move
    in fifty leaves it, so that a market's effects share their noise.
    """
    x = random.normal(size=n_firms if markets == 1 else markets)
    x, per_market = x.repeat(n_firms // len(x)), n_firms // markets
    psi = 0.1 * x + random.normal(0, spread, n_firms)
    chances = random.lognormal(0, sizes, per_market)
    market, firm = random.integers(markets, size=n_workers), np.zeros((years, n_workers), int)
    for year in range(years):
        moves = random.random(n_workers) < (0.15 if year else 1)
        is_far = moves & (random.random(n_workers) < 0.02)
        market = np.where(is_far, random.integers(markets, size=n_workers), market)
        chosen = random.choice(per_market, n_workers, p=chances / chances.sum())
        firm[year] = np.where(moves, market * per_market + chosen, firm[year - 1])
    j, i = firm.ravel(), np.tile(np.arange(n_workers), years)
    skilled = random.integers(2, size=n_workers)
    effects = (0.2 * skilled + random.normal(0, 0.35, n_workers))[i] + psi[j]
    return pd.DataFrame(
        {"worker_id": i, "firm_id": j, "x": x[j], "skilled": skilled[i], "effects": effects}
    ).assign(log_earnings=effects + random.normal(0, 0.12, len(j)))


def covered(trials, column="x", effect="firm", true=0.1, **design):
    """How often the interval for the population covers, and how often that for these firms does."""
    random, found = np.random.default_rng(0), []
    for _ in range(trials):
        rows = economy(random, **design)
        fit = decompose(rows).regress(rows, [column], effect, cluster="firm_id").iloc[0]
        is_near = abs(fit.estimate - true) < 1.96 * fit.these_firms_std_error
        found.append((fit.ci_low < true < fit.ci_high, is_near))
    return np.mean(found, axis=0)


def peer(rows, outcome, vcov):
    plain = pyfixest.ssc(k_adj=False, G_adj="CRV3" in vcov)
    fit = pyfixest.feols(f"{outcome} ~ x + skilled", rows, vcov=vcov, weights="w", ssc=plain)
    return fit.se()[["x", "skilled"]].to_numpy() ** 2


@pytest.mark.parametrize("cluster", ["firm_id", "market"])
def test_without_noise_they_are_pyfixests_jackknife_and_the_products_across_a_career(cluster):
    random = np.random.default_rng(0)
    rows = economy(random, 1, n_workers=600, n_firms=30).eval("market = firm_id // 3")
    rows["w"] = random.lognormal(size=len(rows))
    options = {"outcome": "effects", "weights": "w", "weight_type": "sampling"}
    result = decompose(rows, estimator="andrews", **options)
    rows["firm"] = rows.firm_id.map(result.firm_effects)
    rows["worker"] = rows.worker_id.map(result.worker_effects)
    rows = rows.dropna().assign(spell=lambda x: x.groupby(["worker_id", cluster]).ngroup())
    ours = result.gelbach(rows, ["x", "skilled"], cluster=cluster)
    count = rows[cluster].nunique()
    for part, outcome in {"firm": "firm", "worker": "worker", "total": "effects"}.items():
        # pyfixest scales the jackknife by G / (G - 1), and we by its usual (G - 1) / G.
        expected = peer(rows, outcome, {"CRV3": cluster}) * ((count - 1) / count) ** 2
        expected += peer(rows, outcome, {"CRV1": "worker_id"})
        expected -= peer(rows, outcome, {"CRV1": "spell"})
        assert ours.std_error[part].to_numpy() == pytest.approx(np.sqrt(expected), rel=1e-5)
    assert set(ours.n_clusters) == {count}


def test_the_result_says_what_its_error_is_for():
    rows = economy(np.random.default_rng(0))
    result = decompose(rows)
    fixed, drawn = (result.regress(rows, ["x"], cluster=x).loc["x"] for x in (None, "firm_id"))
    assert (fixed.error_for, drawn.error_for) == ("these firms", "population of firms")
    assert (drawn.estimate, drawn.these_firms_std_error) == (fixed.estimate, fixed.std_error)
    assert drawn.std_error == pytest.approx(0.12 / np.sqrt(150), rel=0.25)
    firms = rows.drop_duplicates("firm_id")[["firm_id", "x"]]
    by_firm = result.regress(firms, ["x"], cluster="firm_id").std_error.item()
    assert by_firm == pytest.approx(drawn.std_error, rel=0.01)


def test_clusters_that_cannot_serve_are_refused_and_a_term_of_one_firm_has_no_error():
    rows = economy(np.random.default_rng(0), n_workers=600, n_firms=30)
    rows = rows.assign(one=1, is_first=rows.firm_id == 0, blank=rows.firm_id.where(rows.x > 0))
    result = decompose(rows)
    for cluster, words in {
        "worker_id": "worker_id varies within a firm",
        "one": "one cluster",
        "blank": "blank is missing",
        "absent": "no column 'absent'",
    }.items():
        with pytest.raises(EstimationError, match=words):
            result.regress(rows, ["x"], cluster=cluster)
    errors = result.regress(rows, ["x", "is_first"], cluster="firm_id").std_error
    assert errors.isna().to_dict() == {"x": False, "is_first=True": True}


@pytest.mark.slow
@pytest.mark.parametrize(
    "design",
    [
        {},
        {"sizes": 1.5},
        {"markets": 10, "spread": 0.02},
        {"column": "skilled", "effect": "worker", "true": 0.2},
    ],
)
def test_intervals_cover_the_populations_slope(design):
    """Within three errors of the simulation."""
    population, these_firms = covered(200, **design)
    assert abs(population - 0.95) < 3 * np.sqrt(0.95 * 0.05 / 200)
    assert these_firms < population
