"""Bias and coverage of the corrections, with controls, match effects and survey weights.

The network is fixed and the noise is drawn again, since the errors hold workers and firms fixed.
"""

import numpy as np
import pandas as pd
import pytest

from passthrough import EstimationError, decompose
from passthrough.labor.twoway import sampling
from passthrough.labor.twoway.corrections import LEAST_SLACK
from passthrough.sample.panels import simulate_panel

MOMENTS = ["var_firm", "cov_worker_firm", "var_worker"]


@pytest.fixture(autouse=True)
def one_block_of_draws(monkeypatch):
    """A quarter of the usual draws, which makes the errors noisier and the trials quick."""
    monkeypatch.setattr(sampling, "DRAWS", {np.inf: (1, 16)})


def network(random, n_workers=1500, n_firms=75, n_years=5, move_rate=0.12):
    """A leave-out set, with its matches numbered."""
    panel = simulate_panel(random, n_workers, n_firms, n_years, move_rate, n_firms)
    panel["effects"] = panel.worker_effect + panel.firm_effect
    kept = decompose(panel, outcome="effects", estimator="akm", sample="leave_out")
    panel = panel[panel.worker_id.isin(kept.worker_effects.index)].reset_index(drop=True)
    return panel.assign(match=panel.groupby(["worker_id", "firm_id"]).ngroup())


def paid(panel, random, rows=0.2, matches=0.0):
    noise = random.normal(0, [[rows], [matches]], (2, len(panel)))
    return panel.assign(log_earnings=panel.effects + noise[0] + noise[1][panel.match])


def truth(panel, weights=None):
    table = np.cov(panel.firm_effect, panel.worker_effect, aweights=weights, ddof=0)
    return table.ravel()[[0, 1, 3]] * len(panel) / (len(panel) - 1)


def moments(result):
    return np.array([result.components[name] for name in MOMENTS])


def with_errors(result):
    return np.array([moments(result), [result.standard_errors[name] for name in MOMENTS]])


def assert_unbiased(estimates, true):
    gaps = np.array(estimates) - true
    scores = gaps.mean(axis=0) / gaps.std(axis=0) * np.sqrt(len(gaps))
    assert (np.abs(scores) < 3).all(), scores


def assert_covered(trials, true):
    """92 to 98%, within two errors of the simulation."""
    estimates, errors = np.array(trials).swapaxes(0, 1)
    covered = (np.abs(estimates - true) < 1.96 * errors).mean(axis=0)
    low, high = (x + by * np.sqrt(x * (1 - x) / len(trials)) for x, by in ((0.92, -2), (0.98, 2)))
    assert ((low <= covered) & (covered <= high)).all(), covered
    assert errors.mean(axis=0) == pytest.approx(estimates.std(axis=0), rel=0.25)
    assert_unbiased(estimates, true)


def with_value_added(panel, random):
    """Mostly the firm's size, so that its slope is learned from small yearly shocks."""
    size = np.log(panel.groupby("firm_id").year.transform("size")) + 5 * panel.firm_effect
    shocks = random.normal(0, 0.1, (panel.firm_id.max() + 1, panel.year.max() + 1))
    return panel.assign(
        size=size,
        value_added=size + shocks[panel.firm_id, panel.year],
        period=panel.year.astype("category"),
    )


@pytest.mark.slow
def test_errors_allow_for_the_slope_of_a_firm_level_control():
    random = np.random.default_rng(0)
    panel, trials = with_value_added(network(random), random), []
    for _ in range(150):
        rows = paid(panel, random).eval("log_earnings = log_earnings + 0.1 * value_added")
        result = decompose(rows, controls=["period", "value_added"])
        slope = result.regress(rows, ["size"])[["estimate", "std_error"]]
        trials.append(np.hstack([with_errors(result), slope.T]))
    assert_covered(trials, [*truth(panel), np.polyfit(panel["size"], panel.firm_effect, 1)[0]])


@pytest.mark.slow
def test_blms_errors_allow_for_it_too():
    """The classes lie far apart, so that k-means finds them."""
    random = np.random.default_rng(0)
    panel = network(random, 2000, 30)
    panel["firm_effect"] = 0.5 * (panel.firm_id // 10)
    panel = with_value_added(panel.eval("effects = worker_effect + firm_effect"), random)
    options = {"estimator": "blm_corrected", "classes": 3, "controls": ["value_added"]}
    trials = [with_errors(decompose(paid(panel, random, 0.1), **options)) for _ in range(100)]
    assert_covered(trials, truth(panel))


@pytest.mark.parametrize(("n_years", "move_rate"), [(5, 0.12), (2, 0.4)])
@pytest.mark.slow
def test_kss_movers_covers_the_worker_variance_under_match_effects(n_years, move_rate):
    random = np.random.default_rng(0)
    panel = network(random, n_years=n_years, move_rate=move_rate)
    draws = (paid(panel, random, 0.15, 0.15) for _ in range(150))
    assert_covered([with_errors(decompose(x, estimator="kss_movers")) for x in draws], truth(panel))


@pytest.mark.parametrize("estimator", ["andrews", "kss", "kss_movers"])
@pytest.mark.slow
def test_whole_number_survey_weights(estimator):
    random = np.random.default_rng(0)
    panel = network(random)
    panel["weight"] = np.ceil(random.lognormal(3, 0.7, panel.worker_id.max() + 1))[panel.worker_id]
    options = {"estimator": estimator, "weights": "weight", "weight_type": "sampling"}
    trials = [with_errors(decompose(paid(panel, random), **options)) for _ in range(150)]
    assert_covered(trials, truth(panel, panel.weight))


@pytest.mark.slow
def test_many_dummies_that_are_constant_within_matches():
    """They take two in seven of the moves, as 400 dummies do of 1,400."""
    random = np.random.default_rng(0)
    panel = network(random)
    panel["job"] = pd.Categorical(random.integers(200, size=len(panel))[panel.match])
    draws = (paid(panel, random, 0.15, 0.15) for _ in range(100))
    trials = [with_errors(decompose(x, estimator="kss_movers", controls=["job"])) for x in draws]
    assert_covered(trials, truth(panel))


def dense(panel, controls):
    """The design with the first firm as base, and the three forms on its coefficients."""
    workers, firms = (pd.get_dummies(panel[x]).to_numpy(float) for x in ("worker_id", "firm_id"))
    design = np.hstack([workers, firms[:, 1:], panel[controls]])
    kinds = np.repeat([0, 1, 2], [workers.shape[1], firms.shape[1] - 1, len(controls)])
    weights = panel.weight.to_numpy() / panel.weight.mean()
    worker, firm = (
        (x - weights @ x / len(x)) * np.sqrt(weights)[:, None]
        for x in (design * (kinds == 0), design * (kinds == 1))
    )
    return design, weights, np.array([firm.T @ firm, firm.T @ worker, worker.T @ worker])


@pytest.fixture(scope="module")
def few():
    """Everyone moves every year, so that a match is one row and the textbook formulas apply."""
    random = np.random.default_rng(0)
    firms = np.array([random.choice(12, 3, replace=False) for _ in range(120)]).ravel()
    panel = pd.DataFrame({"worker_id": np.arange(120).repeat(3), "firm_id": firms})
    panel[list("abcde")] = random.normal(size=(360, 5)) + random.normal(size=(12, 5))[firms]
    return panel.assign(log_earnings=random.normal(size=360), weight=random.uniform(1, 9, 360))


def test_kss_with_controls_is_the_formula_on_dense_matrices(few):
    design, weights, forms = dense(few, list("abcde"))
    roots = np.sqrt(weights)
    maker = np.linalg.pinv(roots[:, None] * design)
    slopes = maker @ (roots * few.log_earnings)
    net = few.log_earnings - design[:, -5:] @ slopes[-5:]
    slack = 1 - np.einsum("ij,ji->i", roots[:, None] * design, maker)
    assert slack.min() > LEAST_SLACK
    variances = weights * (net - weights @ net / 360) * (few.log_earnings - design @ slopes) / slack
    expected = [slopes @ x @ slopes - variances @ np.diag(maker.T @ x @ maker) for x in forms]
    ours = decompose(few, controls=list("abcde"), weights="weight", weight_type="sampling")
    assert moments(ours) == pytest.approx(np.array(expected) / 359, abs=1e-9)


@pytest.mark.parametrize("kind", ["sampling", "analytic"])
def test_andrews_with_weights_and_controls_is_the_formula_on_dense_matrices(few, kind):
    design, weights, forms = dense(few, list("abcde"))
    maker = np.linalg.solve(design.T @ (weights[:, None] * design), design.T * weights)
    slopes, noise = maker @ few.log_earnings, np.ones(360) if kind == "sampling" else 1 / weights
    slack = 1 - np.einsum("ij,ji->i", design, maker)
    variance = weights @ (few.log_earnings - design @ slopes) ** 2 / (weights * noise @ slack)
    bias = variance * (forms * (maker * noise @ maker.T)).sum(axis=(1, 2))
    options = {"controls": list("abcde"), "weights": "weight", "weight_type": kind}
    expected = (forms @ slopes @ slopes - bias) / 359
    assert moments(decompose(few, estimator="andrews", **options)) == pytest.approx(
        expected, abs=1e-9
    )


@pytest.mark.parametrize("estimator", ["andrews", "kss", "kss_movers"])
def test_projections_agree_with_exact_corrections_under_controls_and_weights(estimator):
    random = np.random.default_rng(0)
    rows = paid(network(random), random, 0.15, 0.15)
    rows["job"] = pd.Categorical(random.integers(200, size=len(rows))[rows.match])
    rows["weight"] = random.uniform(1, 9, len(rows))
    options = {"controls": ["job"], "weights": "weight", "weight_type": "sampling"}
    exact, drawn = (decompose(rows, estimator=estimator, draws=x, **options) for x in (None, 400))
    errors = np.array([drawn.simulation_errors[name] for name in MOMENTS])
    assert (np.abs(moments(drawn) - moments(exact)) < 4 * errors).all()


def test_a_match_with_a_dummy_of_its_own_says_nothing_of_firms():
    random = np.random.default_rng(0)
    rows = paid(network(random), random)
    moves = rows[rows.groupby("worker_id").match.transform("nunique") > 1]
    rows["alone"] = rows.match == moves.match.iloc[0]
    before = decompose(rows, controls=["alone"])
    after = decompose(rows.eval("log_earnings = log_earnings + 9 * alone"), controls=["alone"])
    assert with_errors(after) == pytest.approx(with_errors(before), rel=1e-4)
    assert moments(before) == pytest.approx(moments(decompose(rows)), abs=2e-4)


def test_blm_under_weights_is_blm_on_that_many_rows():
    random = np.random.default_rng(0)
    rows = paid(network(random), random)
    rows["weight"] = np.where(rows.log_earnings > 0, 5, 1)
    expanded = decompose(rows.loc[rows.index.repeat(rows.weight)], estimator="blm")
    for kind in ("frequency", "sampling"):
        ours = decompose(rows, estimator="blm", weights="weight", weight_type=kind)
        assert ours.firm_classes.equals(expanded.firm_classes)
        assert moments(ours) == pytest.approx(moments(expanded), rel=2 / len(rows))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weights": "weight"}, "Say what kind of weight"),
        ({"weights": "weight", "weight_type": "survey"}, "Say what kind of weight"),
        ({"weights": "weight", "weight_type": "frequency"}, "not in whole numbers"),
        ({"weight_type": "sampling"}, "needs `weights`"),
    ],
)
def test_the_kind_of_a_weight_is_never_guessed(few, options, message):
    with pytest.raises(EstimationError, match=message):
        decompose(few, **options)
