import numpy as np
import pandas as pd
import pyfixest
import pytest
from scipy import optimize
from simulations import price_panel
from statsmodels.sandbox.regression.gmm import NonlinearIVGMM

from passthrough.errors import EstimationError
from passthrough.inputs.sample.calvo import Calvo
from passthrough.phillips.pricing import equation
from passthrough.phillips.pricing.tables import _panel

PARAMETERS = ["calvo_theta", "complementarity_omega"]


def prepare(model, seed=0, horizon=8, spread=0):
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
    at = np.flatnonzero(rows.t.between(1, model.n_quarters - horizon - 1))
    return _panel(rows, at, "cost", "sector", horizon), table.filter(like="z_").to_numpy()[at]


def fit(panel, z, method):
    return equation.estimate(panel, z, method, 0.99).set_index("parameter")


def predicted(parameters, x):
    """The pricing equation with two leads, written out."""
    theta, omega = parameters
    b = 0.99 * theta
    values = [(1 - b) * (x[:, at] + b * x[:, at + 1]) + b * b * x[:, at + 2] for at in (1, 4)]
    return (1 - theta) * ((1 - omega) * values[0] + omega * values[1]) + theta * x[:, 0]


@pytest.mark.parametrize("method", ["within", "gmm"])
def test_estimates_equal_statsmodels_and_errors_equal_pyfixest(method):
    panel, z = prepare(Calvo(n_industries=12, n_firms=5, n_quarters=24), horizon=2)
    ours = fit(panel, z, method)
    root, z = np.sqrt(panel.weight)[:, None], np.column_stack([panel.data[:, 1], z])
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


@pytest.mark.slow
def test_intervals_and_the_j_test_have_their_size_where_the_within_estimator_is_biased():
    model, fits = Calvo(0.6, 0.4, n_industries=40, n_firms=8, n_quarters=48), []
    truth = pd.Series([0.6, 0.4, model.slope], [*PARAMETERS, "nkpc_slope"])
    for seed in range(100):
        panel, z = prepare(model, seed)
        ours = fit(panel, z, "gmm")
        covered = (ours.ci_low[truth.index] < truth) & (truth < ours.ci_high[truth.index])
        within = fit(panel, z, "within").estimate.calvo_theta
        fits.append([*covered, *ours.estimate[PARAMETERS], ours.estimate.hansen_p < 0.05, within])
    *coverage, theta, omega, rejected, within = np.mean(fits, axis=0)
    assert min(coverage) > 0.95 - 3 * np.sqrt(0.95 * 0.05 / 100)
    assert (theta, omega) == pytest.approx((0.6, 0.4), abs=0.01)
    assert rejected < 0.05 + 3 * np.sqrt(0.95 * 0.05 / 100)
    assert within < theta - 0.01


def test_the_j_test_rejects_a_bad_instrument_and_too_few_are_refused():
    panel, z = prepare(Calvo(n_industries=60))
    assert fit(panel, np.column_stack([z, panel.data[:, 0]]), "gmm").estimate.hansen_p < 0.01
    with pytest.raises(EstimationError, match="Too few instruments"):
        fit(panel, panel.cell[:, None] * 1.0, "gmm")


@pytest.mark.slow
def test_intervals_cover_when_a_few_firms_carry_the_weight():
    model, covered, clusters = Calvo(0.6, 0.4, n_industries=40, n_firms=8, n_quarters=48), [], []
    truth = pd.Series([0.6, 0.4, model.slope], [*PARAMETERS, "nkpc_slope"])
    for seed in range(200):
        ours = fit(*prepare(model, seed, spread=2), "gmm")
        covered.append((ours.ci_low[truth.index] < truth) & (truth < ours.ci_high[truth.index]))
        clusters.append(ours.estimate.effective_clusters)
    assert np.mean(clusters) < 16
    assert np.mean(covered, axis=0) == pytest.approx([0.95] * 3, abs=3 * np.sqrt(0.95 * 0.05 / 200))


@pytest.mark.slow
def test_weak_instruments_get_an_interval_that_allows_for_them():
    model, covered = Calvo(0.6, 0.4, n_industries=40, n_firms=4, n_quarters=32), []
    for seed in range(20):
        panel, z = prepare(model, seed)
        ours = fit(panel, np.random.default_rng(seed).normal(size=z.shape), "gmm")
        assert ours.estimate.first_stage_f_cost < 10
        covered.append(ours.robust_low.nkpc_slope < model.slope < ours.robust_high.nkpc_slope)
    assert sum(covered) >= 17


def test_a_yearly_slope_is_also_given_per_quarter():
    panel, z = prepare(Calvo(n_industries=20))
    ours = equation.estimate(panel, z, "gmm", 0.96, per_year=1).set_index("parameter").estimate
    theta = ours.calvo_theta**0.25
    expected = (1 - theta) * (1 - 0.96**0.25 * theta) * (1 - ours.complementarity_omega) / theta
    assert ours.nkpc_slope_per_quarter == pytest.approx(expected)
