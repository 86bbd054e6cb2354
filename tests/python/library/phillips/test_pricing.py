import numpy as np
import pandas as pd
import pyfixest
import pytest
from scipy import optimize, stats
from simulations import price_panel
from statsmodels.sandbox.regression.gmm import NonlinearIVGMM

from passthrough.errors import EstimationError
from passthrough.phillips.pricing import equation
from passthrough.phillips.pricing.tables import _panel, cost_elasticity
from passthrough.sample.calvo import Calvo

PARAMETERS = ["calvo_theta", "complementarity_omega"]


def prepare(model, seed=0, horizon=8, spread=0, price_lag=2):
    table = price_panel(np.random.default_rng(seed), model)
    rows = pd.DataFrame(
        {
            "series": pd.factorize(table.firm_id)[0],
            "industry": table.industry,
            "sector": "all",
            "t": table.index % model.n_quarters,
            "price": np.log(table.price_index),
            "cost": np.log(table.marginal_cost),
            "competitors": np.log(table.competitor_price_index),
            "weight": table.groupby("firm_id").sales.transform("mean"),
        }
    )
    rows["weight"] *= np.random.default_rng([seed, 1]).lognormal(0, spread, len(rows))[rows.series]
    at = np.flatnonzero(rows.t.between(max(price_lag, 2), model.n_quarters - horizon - 1))
    z = np.column_stack([rows.price.shift(price_lag), table.filter(like="z_")])
    return _panel(rows, at, "cost", "sector", horizon), z[at]


def fit(panel, z, method):
    return equation.estimate(panel, z, method, 0.99).set_index("parameter")


def predicted(parameters, x):
    """The pricing equation with two leads, written out."""
    theta, omega = parameters
    b = 0.99 * theta
    values = [(1 - b) * (x[:, at] + b * x[:, at + 1]) + b * b * x[:, at + 2] for at in (1, 4)]
    return (1 - theta) * ((1 - omega) * values[0] + omega * values[1]) + theta * x[:, 0]


@pytest.mark.parametrize("method", ["within", "gmm"])
def test_estimates_equal_statsmodels_and_errors_equal_pyfixest(method, monkeypatch):
    monkeypatch.setattr(equation, "WEAK_F", 0)  # A panel this small would get no errors.
    panel, z = prepare(Calvo(n_industries=12, n_firms=5, n_quarters=24), horizon=2)
    ours = fit(panel, z, method)
    root = np.sqrt(panel.weight)[:, None]
    dummies = root * np.hstack([pd.get_dummies(panel.series), pd.get_dummies(panel.cell)])

    def net(columns):
        return root * columns - dummies @ np.linalg.lstsq(dummies, root * columns)[0]

    if method == "gmm":
        length = len(z) // 60
        forward = np.triu(-np.ones((length, length)), 1)[:-1]
        forward[np.diag_indices(length - 1)] = -forward.sum(axis=1)
        forward /= np.linalg.norm(forward, axis=1, keepdims=True)
        pairing = forward[1:].T @ forward[::-1, ::-1][:-1]
        z = np.kron(np.eye(60), pairing) @ (net(z) / root)
    data, instruments = net(panel.data), net(z)
    model = NonlinearIVGMM(data[:, 0], data[:, 1:], instruments, predicted, k_params=2)
    weights = np.linalg.inv(instruments.T @ instruments)
    theirs = optimize.minimize(
        lambda at: np.log(model.gmmobjective(at, weights)),
        [0.5, 0.5],
        method="Nelder-Mead",
        options={"xatol": 1e-10, "fatol": 1e-14},
    ).x
    assert ours.estimate[PARAMETERS].to_numpy() == pytest.approx(theirs, abs=1e-6)

    # At the optimum, a linear regression on the gradient has the same errors.
    x = panel.data[:, 1:]
    gradient = [
        (predicted(theirs + h, x) - predicted(theirs - h, x)) / 2e-6 for h in 1e-6 * np.eye(2)
    ]
    frame = pd.DataFrame(np.column_stack([*gradient, z]), columns=["a", "b", "z1", "z2", "z3"])
    frame = frame.assign(
        e=panel.data[:, 0] - predicted(theirs, x),
        **{name: getattr(panel, name) for name in ("series", "cell", "cluster", "weight")},
    )
    for name in "ab":  # pyfixest takes one endogenous regressor, so the other is projected first.
        frame[f"fitted_{name}"] = (
            instruments @ weights @ instruments.T @ net(frame[[name]].to_numpy())
        ) / root
    peer = pyfixest.feols(
        "e ~ fitted_a + fitted_b | series + cell",
        frame,
        vcov={"CRV1": "cluster"},
        weights="weight",
        ssc=pyfixest.ssc(k_adj=False),
    )
    assert peer.coef().to_numpy() == pytest.approx(0, abs=1e-5)
    assert ours.std_error[PARAMETERS].to_numpy() == pytest.approx(peer.se().to_numpy(), rel=1e-4)


def covers(ours, model):
    truth = pd.Series([model.theta, model.omega, model.slope], [*PARAMETERS, "nkpc_slope"])
    return truth.between(ours.ci_low[truth.index], ours.ci_high[truth.index])


@pytest.mark.slow
def test_with_noisy_prices_intervals_and_the_j_test_have_their_size():
    model, fits = Calvo(n_firms=8, n_quarters=48), []
    for seed in range(120):
        ours = fit(*prepare(model, seed), "gmm")
        fits.append(
            [*covers(ours, model), ours.estimate.hansen_p > 0.05, *ours.estimate[PARAMETERS]]
        )
    *coverage, theta, omega = np.mean(fits, axis=0)
    assert coverage == pytest.approx([0.95] * 4, abs=3 * np.sqrt(0.95 * 0.05 / 120))
    assert (theta, omega) == pytest.approx((model.theta, model.omega), abs=0.01)


@pytest.mark.parametrize(("method", "price_lag"), [("gmm", 1), ("within", 2), ("least_squares", 2)])
def test_the_comparisons_are_biased(method, price_lag):
    model = Calvo(n_industries=200, n_firms=8, n_quarters=32)
    ours = fit(*prepare(model, price_lag=price_lag), method)
    assert ours.ci_high.calvo_theta < model.theta


def test_noise_that_lasts_needs_an_older_price():
    model = Calvo(n_industries=300, n_firms=10, n_quarters=48, price_error_persistence=0.5)
    near, far = (fit(*prepare(model, price_lag=x), "gmm") for x in (2, 4))
    assert near.ci_high.calvo_theta < model.theta
    assert (
        abs(far.estimate.calvo_theta - model.theta) < (model.theta - near.estimate.calvo_theta) / 2
    )


def test_the_j_test_rejects_a_bad_instrument_and_too_few_are_refused():
    panel, z = prepare(Calvo(n_industries=60))
    assert fit(panel, np.column_stack([z, panel.data[:, 0]]), "gmm").estimate.hansen_p < 0.01
    with pytest.raises(EstimationError, match="Too few instruments"):
        fit(panel, panel.cell[:, None] * 1.0, "gmm")


@pytest.mark.slow
def test_intervals_cover_when_a_few_firms_carry_the_weight():
    model, covered, clusters = Calvo(0.6, 0.4, n_industries=40, n_firms=8, n_quarters=48), [], []
    for seed in range(200):
        ours = fit(*prepare(model, seed, spread=2), "gmm")
        covered.append(covers(ours, model))
        clusters.append(ours.estimate.effective_clusters)
    assert np.mean(clusters) < 16
    assert np.mean(covered, axis=0) == pytest.approx([0.95] * 3, abs=3 * np.sqrt(0.95 * 0.05 / 200))


def weakened(model, seed, noise_sd):
    panel, z = prepare(model, seed)
    z[:, 1:] += np.random.default_rng([seed, 2]).normal(0, noise_sd, z[:, 1:].shape)
    return panel, z


@pytest.mark.slow
def test_with_weak_instruments_the_interval_is_the_one_that_allows_for_them():
    """It projects a joint set, so it covers more than 95%."""
    model, covered = Calvo(0.6, 0.4, n_industries=40, n_firms=4, n_quarters=32), []
    for seed in range(30):
        ours = fit(*weakened(model, seed, 1), "gmm")
        assert ours.is_weak.all() and ours.std_error.isna().all()
        covered.append(covers(ours, model))
    assert np.mean(covered, axis=0).min() > 0.95 - 2 * np.sqrt(0.95 * 0.05 / 30)


def test_a_robust_interval_is_where_the_statistic_as_written_out_is_small(monkeypatch):
    monkeypatch.setattr(equation, "WEAK_F", np.inf)
    model = Calvo(n_industries=40, n_firms=6, n_quarters=32)
    panel, z = prepare(model, horizon=2)
    ours, z, y = fit(panel, z, "within"), panel.varying(z), panel.within

    def statistic(*parameters):
        residuals = y[:, :1] - predicted(parameters, y[:, 1:])[:, None]
        scores = pd.DataFrame(z * residuals).groupby(panel.cluster).sum().to_numpy()
        return scores.sum(axis=0) @ np.linalg.solve(scores.T @ scores, scores.sum(axis=0))

    def least(theta):
        return optimize.minimize_scalar(lambda x: statistic(theta, x), bounds=(0, 1)).fun

    low, high, limit = ours.ci_low.calvo_theta, ours.ci_high.calvo_theta, stats.chi2.ppf(0.95, 3)
    assert ours.is_weak.all()
    assert max(least(low + 0.006), least(high - 0.006)) < limit
    assert min(least(low - 0.006), least(high + 0.006)) > limit


@pytest.mark.parametrize("method", ["gmm", pytest.param("ar1", marks=pytest.mark.slow)])
def test_a_slope_that_the_data_do_not_bound_has_an_infinite_interval(method):
    ours = fit(*prepare(Calvo(n_industries=2)), method)
    assert ours.loc["nkpc_slope", ["ci_low", "ci_high"]].tolist() == [0, np.inf]


@pytest.mark.slow
def test_a_weak_demand_instrument_gets_an_interval_that_covers():
    series, t = np.indices((60, 8)).reshape(2, -1)
    rows = pd.DataFrame({"series": series, "t": t, "firm_id": series, "industry": series})
    found = []
    for seed in range(200):
        shock, error, other = np.random.default_rng(seed).normal(size=(3, len(rows)))
        output = 0.05 * shock + error + 0.2 * other
        columns = {"demand_shock": shock, "output": output, "cost": 0.2 * output + error}
        found.append(cost_elasticity(rows.assign(sector="all", weight=1.0, **columns)))
    found = pd.concat(found)
    assert found.is_weak.mean() > 0.95 and np.isinf(found.ci_high).any()
    # An unbounded set is given as the whole line, which can only add to its coverage.
    covered = (found.ci_low < 0.2) & (found.ci_high > 0.2)
    assert covered.mean() > 0.95 - 2 * np.sqrt(0.95 * 0.05 / 200)


def test_a_yearly_slope_is_also_given_per_quarter():
    panel, z = prepare(Calvo(n_industries=20))
    ours = equation.estimate(panel, z, "gmm", 0.96, per_year=1).set_index("parameter").estimate
    theta = ours.calvo_theta**0.25
    expected = (1 - theta) * (1 - 0.96**0.25 * theta) * (1 - ours.complementarity_omega) / theta
    assert ours.nkpc_slope_per_quarter == pytest.approx(expected)
