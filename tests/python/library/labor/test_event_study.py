"""The movers' event study: its moves, its errors, and the size and power of its test."""

import numpy as np
import pandas as pd
import pyfixest
import pytest
import statsmodels.api as sm
from statsmodels.stats.sandwich_covariance import cov_cluster_2groups

from passthrough import EstimationError, event_study
from passthrough.sample.panels import simulate_panel


def paid(random, n_workers=6000, n_firms=200, shocks=0.0, premium=0.0, years=6, **design):
    """Pay grows by 3% a year. `shocks` hit a firm in a year, and each move adds `premium`."""
    rows = simulate_panel(random, n_workers, n_firms, years, 0.1, n_firms, **design)
    n_moves = rows.groupby("worker_id").firm_id.diff().fillna(0).ne(0).groupby(rows.worker_id)
    shock = random.normal(0, shocks, (n_firms, years))[rows.firm_id, rows.year]
    effects = rows.worker_effect + rows.firm_effect + 0.03 * rows.year
    return rows.assign(log_earnings=effects + rows.noise / 2 + shock + premium * n_moves.cumsum())


def rejected(trials, **design):
    """At 5%: how often the joint test rejects, and how often that of quartiles 1 and 4."""
    random = np.random.default_rng(0)
    tests = [event_study(paid(random, **design)).symmetry for _ in range(trials)]
    p_values = pd.concat(tests).set_index("quartiles").p_value
    return (p_values < 0.05).groupby("quartiles").mean()[["all", "1-4"]].to_numpy()


def moves_by_hand(rows):
    """One row per move with two years at each firm. Every worker has every year."""
    firms, pay, weight = (
        rows.pivot(index="worker_id", columns="year", values=x).to_numpy()
        for x in ("firm_id", "log_earnings", "w")
    )
    stayers = rows[rows.groupby("worker_id").firm_id.transform("nunique") == 1]
    means = stayers.groupby("firm_id").apply(lambda x: np.average(x.log_earnings, weights=x.w))
    quartile = pd.qcut(means, 4, labels=False) + 1
    found = [
        (f[t], f[t + 2], quartile[f[t]], quartile[f[t + 2]], w[t : t + 4].max(), *y[t : t + 4])
        for f, y, w in zip(firms, pay, weight, strict=True)
        for t in range(len(f) - 3)
        if f[t] == f[t + 1] != f[t + 2] == f[t + 3]
    ]
    return pd.DataFrame(found, columns=["origin", "destination", "a", "b", "w", -2, -1, 1, 2])


def test_means_and_errors_are_statsmodels_with_two_way_clusters():
    random = np.random.default_rng(0)
    rows = paid(random, 6000, 80, shocks=0.1)
    rows["w"] = random.lognormal(0, 0.3, len(rows))
    shuffled = rows.sample(frac=1, random_state=0).astype({"firm_id": str})
    study = event_study(shuffled, weights="w", weight_type="sampling", year_effects=False)
    moves, floored = moves_by_hand(rows), []
    assert study.paths.n_moves.sum() == 4 * len(moves)
    for ours in study.paths.query("from_quartile != to_quartile").itertuples():
        route = moves[(moves.a == ours.from_quartile) & (moves.b == ours.to_quartile)]
        fit = sm.WLS(route[ours.event_time], np.ones(len(route)), route.w).fit()
        ends = route.origin.to_numpy(), route.destination.to_numpy()
        both, first, second = (x.item() for x in cov_cluster_2groups(fit, *ends, False))
        by_pair, n_firms = first + second - both, min(len(set(x)) for x in ends)
        expected = np.sqrt(max(both, by_pair) * n_firms / (n_firms - 1))
        assert (ours.mean_pay, ours.std_error) == pytest.approx((fit.params.item(), expected))
        floored.append(by_pair > both)
    assert 0 < sum(floored) < len(floored)


def test_the_tests_are_those_of_every_two_moves_that_share_a_firm():
    rows = paid(np.random.default_rng(1), 6000, 80, shocks=0.2).assign(w=1.0)
    ours = event_study(rows, year_effects=False).symmetry.set_index("quartiles")
    moves = moves_by_hand(rows).query("a != b")
    routes = (moves[2] - moves[-2]).groupby([moves.a, moves.b])
    n_firms = moves.groupby(["a", "b"])[["origin", "destination"]].transform("nunique").min(axis=1)
    scores = (moves[2] - moves[-2] - routes.transform("mean")) / routes.transform("size")
    scores *= np.sqrt(n_firms / (n_firms - 1))
    pairs = pd.get_dummies(10 * moves[["a", "b"]].min(axis=1) + moves[["a", "b"]].max(axis=1))
    scores = pairs.to_numpy() * scores.to_numpy()[:, None]
    ends = np.eye(80)[moves.origin] + np.eye(80)[moves.destination]
    shared, same = (scores.T @ (ends @ ends.T >= least) @ scores for least in (1, 2))
    sums = np.array([routes.mean()[divmod(x, 10)] + routes.mean()[x % 10, x // 10] for x in pairs])
    assert ours.asymmetry[:6].to_numpy() == pytest.approx(sums)
    assert ours.std_error[:6].to_numpy() ** 2 == pytest.approx(np.diag(np.maximum(shared, same)))
    scale = np.sqrt(np.diag(same))
    sizes, vectors = np.linalg.eigh(shared / np.outer(scale, scale))
    variance = (vectors * sizes.clip(1)) @ vectors.T * np.outer(scale, scale)
    assert ours.f_statistic["all"] == pytest.approx(sums @ np.linalg.solve(variance, sums) / 6)


def test_pay_is_net_of_controls_as_pyfixest_fits_them():
    random = np.random.default_rng(0)
    rows = paid(random, 3000, 60)
    rows["z"] = random.normal(size=len(rows)) + 5 * rows.firm_effect
    rows["log_earnings"] += 0.2 * rows.z
    dummies = pd.get_dummies(rows.year, prefix="y", dtype=float).iloc[:, 1:]
    formula = f"log_earnings ~ z + {' + '.join(dummies)} | worker_id + firm_id"
    slopes = pyfixest.feols(formula, rows.join(dummies)).coef()
    net = rows.log_earnings - rows.join(dummies)[slopes.index] @ slopes
    expected = event_study(rows.assign(log_earnings=net - net.mean()), year_effects=False)
    pd.testing.assert_frame_equal(event_study(rows, controls="z").paths, expected.paths, atol=1e-6)


def test_a_premium_for_moving_is_found_and_common_growth_is_not_taken_for_one():
    plain, raised = (paid(np.random.default_rng(0), 20_000, premium=x) for x in (0, 0.05))
    tests = event_study(plain).symmetry.set_index("quartiles")
    assert tests.change_up["1-4"] > 0.2 and tests.p_value["all"] > 0.05
    assert event_study(plain, year_effects=False).symmetry.p_value.iloc[-1] < 1e-6
    tests = event_study(raised).symmetry.set_index("quartiles")
    # The year effects take up the premium's part in everyone's growth, which is 0.005 a year.
    assert tests.asymmetry.mean() == pytest.approx(2 * (0.05 - 3 * 0.005), abs=0.015)
    assert tests.p_value["all"] < 1e-6


def test_frequency_weights_give_the_study_of_that_many_workers():
    rows = paid(np.random.default_rng(0), 2000, 60).eval("w = 1 + worker_id % 3")
    copies = pd.concat(rows[rows.w > n].eval(f"worker_id = 3 * worker_id + {n}") for n in range(3))
    ours, theirs = event_study(rows, weights="w", weight_type="frequency"), event_study(copies)
    for name in ("paths", "symmetry"):
        tables = (getattr(x, name).drop(columns="n_moves") for x in (ours, theirs))
        pd.testing.assert_frame_equal(*tables, atol=1e-7)


def test_a_short_panel_has_one_period_on_each_side_and_gaps_are_the_panels_own():
    rows = paid(np.random.default_rng(0))
    study = event_study(rows[rows.year.isin([0, 2])])
    firms = rows.pivot(index="worker_id", columns="year", values="firm_id")
    assert set(study.paths.event_time) == {-1, 1}
    assert study.paths.n_moves.sum() == 2 * (firms[0] != firms[2]).sum()
    assert "Does the gain" in str(study)
    lines = {x.name: x.y for x in study.plot().data}
    assert len(lines) == 8
    assert list(lines["1 to 4"]) == [*study.paths.query("from_quartile == 1").mean_pay][-2:]

    is_mover = rows.groupby("worker_id").firm_id.transform("nunique") > 1
    with pytest.raises(EstimationError, match="No worker has two periods on each side"):
        event_study(rows[~(is_mover & rows.year.isin([2, 3]))])
    with pytest.raises(EstimationError, match="two rows in one year"):
        event_study(pd.concat([rows, rows[:1]]))


def test_a_route_of_few_firms_has_a_mean_but_no_error_or_test():
    study = event_study(paid(np.random.default_rng(0), 1000, 16))
    assert study.paths.mean_pay.notna().all() and study.paths.std_error.isna().all()
    assert study.symmetry.empty and "Too few firms" in str(study)


@pytest.mark.slow
def test_symmetry_is_seldom_rejected_where_it_holds_and_firms_have_shocks():
    """At most 5%, within two errors of the simulation."""
    assert (rejected(100, shocks=0.1) < 0.05 + 2 * np.sqrt(0.05 * 0.95 / 100)).all()
