import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.arima_process import arma_acovf

from passthrough.errors import EstimationError
from passthrough.labor.monopsony import process
from passthrough.labor.monopsony.bootstrap import Bootstrap, summarize
from passthrough.labor.monopsony.slopes import SUMS, slope_table


def growth_covariances(permanent_sd, transitory_sd, *terms):
    """From statsmodels: the growth of a moving average is a longer moving average."""
    lags = arma_acovf([1], np.convolve([1, *terms], [1, -1]), 5, transitory_sd**2)
    return lags[np.abs(np.subtract.outer(range(5), range(5)))] + permanent_sd**2 * np.eye(5)


def joint(gamma, zeta, firm, worker):
    lasting, passing = growth_covariances(firm[0], 0), growth_covariances(0, *firm[1:])
    mixed = gamma * lasting + zeta * passing
    earnings = gamma**2 * lasting + zeta**2 * passing + growth_covariances(*worker)
    return np.block([[lasting + passing, mixed], [mixed, earnings]])[None]


@pytest.mark.parametrize("model", ["unc", "net"])
@pytest.mark.parametrize("order", [1, 2])
def test_the_authors_processes_are_recovered_and_give_their_total_variances(shared, model, order):
    table = pd.read_csv(shared / "answer_keys/lms/matlab_output.csv")
    key = table.query("model == @model and MAorder == @order").set_index("variable").value
    names = ["permsd", "transshocksd", "macoef1", "macoef2"]
    firm, worker = (key[[f"{name}_{series}" for name in names]].to_list() for series in "yw")
    found, check = process.fit(joint(key.perm_pt, key.trans_pt, firm, worker), order, seed=1)
    theirs = {
        "permanent_passthrough": key.perm_pt,
        "transitory_passthrough": key.trans_pt,
        "value_added_growth_sd": key.totalsd_y,
        "earnings_growth_sd": key.totalsd_w,
    }
    for series, values in (("value_added", firm), ("earnings", worker)):
        ours = ["permanent_sd", "transitory_sd", "ma1", "ma2"][: order + 2]
        theirs |= {f"{series}_{name}": value for name, value in zip(ours, values, strict=False)}
    # Under MA(2), their total for value added has the earnings' delta_2 in its last term.
    for name in ("value_added_growth_sd", "earnings_growth_sd") if order == 2 else ():
        assert found.pop(name)[0] == pytest.approx(theirs.pop(name), abs=1e-4)
    assert {name: each[0] for name, each in found.items()} == pytest.approx(theirs, abs=1e-8)
    assert check.distance == check.lower_bound < 1e-20
    assert check.starts_at_optimum >= 2


def test_an_impossible_variance_is_held_at_zero_and_the_starts_agree():
    covariances = joint(0.2, 0, (0.2, 0.2, 0.1), (0, 0.1, 0.2))
    covariances[0, 5:, 5:] -= 0.001 * np.eye(5)
    found, check = process.fit(np.concatenate([covariances, covariances]), 1, seed=1)
    assert found["earnings_permanent_sd"] == pytest.approx([0, 0], abs=1e-4)
    assert found["permanent_passthrough"] == pytest.approx([0.2, 0.2])
    assert check.distance > check.lower_bound + 1e-6
    assert check.starts_at_optimum >= 2


def test_a_draw_without_lasting_shocks_passes_none_of_them_to_earnings():
    data = joint(0.2, 0, (0.2, 0.2, 0.1), (0.1, 0.1, 0.2))
    draw = data.copy()
    draw[0, :5, :5] -= 0.041 * np.eye(5)
    found, _ = process.fit(np.concatenate([data, draw]), 1, seed=1)
    assert found["value_added_permanent_sd"][1] == 0
    assert np.isnan(found["permanent_passthrough"][1])
    assert found["earnings_permanent_sd"][1] == pytest.approx(np.hypot(0.1, 0.04), abs=0.002)


def test_value_added_without_lasting_shocks_is_refused():
    with pytest.raises(EstimationError, match="no permanent shocks"):
        process.fit(joint(0.2, 0, (0, 0.2, 0.1), (0.1, 0.1, 0.2)), 1, seed=1)


def simulate_stayers(random, n_markets):
    """Growths by market and firm, with a pass-through of 0.15 and shocks shared in a market."""
    size = (n_markets, 20, 7)
    lasting = random.normal(0, 0.17, size) + random.normal(0, 0.1, (n_markets, 1, 7))
    y = lasting[..., 1:6] + np.diff(random.normal(0, 0.17, size))[..., :5]
    shared = random.normal(0, 0.01, (n_markets, 1, 5))
    own = random.normal(0, 0.03, y.shape) + np.diff(random.normal(0, 0.03, size))[..., :5]
    return y, 0.15 * lasting[..., 1:6] + shared + own


def market_sums(y, w):
    z, x, outcome = y[..., 2], y.sum(-1), w.sum(-1)
    sums = np.stack([z * 0 + 1, z, x, outcome, z * x, z * outcome], -1).sum(1)
    return pd.DataFrame(sums, columns=SUMS).reset_index(names="market")


@pytest.mark.parametrize(("n_markets", "most"), [(60, 0.98), (10, 1)])
def test_intervals_of_the_slope_have_their_coverage(n_markets, most):
    """With ten markets the instrument is weak, and the intervals are too wide."""
    random = np.random.default_rng(0)
    fits = pd.concat(
        slope_table(market_sums(*simulate_stayers(random, n_markets)), Bootstrap(200, seed))
        for seed in range(600)
    )
    assert 0.92 < ((fits.ci_low < 0.15) & (fits.ci_high > 0.15)).mean() < most


@pytest.mark.slow
def test_intervals_of_the_process_have_their_coverage(monkeypatch):
    monkeypatch.setattr(process, "STARTS", 1)
    random, covered = np.random.default_rng(0), []
    truth = pd.Series({"permanent_passthrough": 0.15, "earnings_transitory_sd": 0.03})
    truth["value_added_permanent_sd"] = np.hypot(0.17, 0.1)
    for seed in range(300):
        growths = np.concatenate(simulate_stayers(random, 60), axis=-1)
        products = np.einsum("mfp,mfq->mpq", growths, growths) / growths[..., 0].size
        found, _ = process.fit(np.tensordot(Bootstrap(200, seed).weights(60), products, 1), 1, 1)
        fit = summarize(found, 60).set_index("parameter").loc[truth.index]
        covered.append((fit.ci_low < truth) & (truth < fit.ci_high))
    assert pd.DataFrame(covered).mean().between(0.9, 0.985).all()


def test_one_market_has_an_estimate_but_no_error():
    sums = market_sums(*simulate_stayers(np.random.default_rng(0), 1))
    [fit] = slope_table(sums, Bootstrap(200, 1)).itertuples()
    assert np.isfinite(fit.estimate)
    assert np.isnan([fit.std_error, fit.ci_low]).all()
