import networkx
import numpy as np
import pandas as pd
import pytest

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway import blm, decompose, laplacian
from passthrough.numerics import jit
from passthrough.sample.panels import simulate_panel

MOMENTS = ("var_firm", "cov_worker_firm", "var_worker")


def true_components(panel):
    moments = panel[["firm_effect", "worker_effect"]].cov().to_numpy()
    return dict(zip(MOMENTS, moments[np.triu_indices(2)], strict=True))


def with_pay(panel):
    return panel.assign(log_earnings=panel.worker_effect + panel.firm_effect + panel.noise)


@pytest.fixture(scope="module")
def panel():
    return with_pay(simulate_panel(np.random.default_rng(0), 3000, 240, 4, 0.12))


@pytest.fixture(scope="module")
def kss_panel(shared):
    table = pd.read_csv(shared / "panels/kss_test.csv", header=None, usecols=range(4))
    return table.set_axis(["person", "plant", "year", "wage"], axis="columns")


@pytest.mark.parametrize(
    ("estimator", "published"),
    [
        ("akm", (0.019821, -0.0039091, 0.10354)),
        ("andrews", (0.013555, 0.0017846, 0.088312)),
        ("kss", (0.010289, 0.0046148, 0.085233)),
    ],
)
def test_the_figures_for_the_kss_test_panel(kss_panel, estimator, published):
    options = {
        "worker": "person",
        "firm": "plant",
        "outcome": "wage",
        "estimator": estimator,
        "sample": "leave_out",
    }
    result = decompose(kss_panel, **options)
    assert (result.n_obs, len(result.firm_effects), result.n_movers) == (56044, 1684, 6414)
    assert result.n_dropped == len(kss_panel) - 56044
    assert [result.components[name] for name in MOMENTS] == pytest.approx(published, abs=1e-6)


@pytest.mark.parametrize(
    ("estimator", "draws"),
    [("akm", None), ("kss", None), ("kss", 40), ("andrews", 40), ("blm", None)],
)
def test_row_order_units_and_threads_change_nothing(panel, estimator, draws, monkeypatch):
    before = decompose(panel, estimator=estimator, draws=draws).components
    monkeypatch.setattr(jit, "thread_count", lambda: 3)
    changed = panel.sample(frac=1, random_state=1).eval("log_earnings = log_earnings + 7")
    assert decompose(changed, estimator=estimator, draws=draws).components == pytest.approx(
        before, abs=1e-8
    )


def test_work_shared_among_threads_gives_the_result_of_one_span(panel, monkeypatch):
    rows = panel.assign(x=np.random.default_rng(1).normal(size=len(panel)))

    def components(threads):
        monkeypatch.setenv("PASSTHROUGH_THREADS", threads)
        return decompose(rows, estimator="kss", controls=["x"], draws=40).components

    whole = components("1")
    monkeypatch.setattr(jit, "_WORTH_THREADS", 100)
    assert components("3") == components("1") == pytest.approx(whole, abs=1e-8)


def test_effects_are_least_squares_under_their_own_ids():
    small = with_pay(simulate_panel(np.random.default_rng(2), 150, 12, 4, 0.3))
    small = small.assign(
        worker_id="w " + small.worker_id.astype(str), firm_id=small.firm_id * 10**12 - 5
    )
    result = decompose(small, estimator="akm")
    dummies = pd.get_dummies(small[["worker_id", "firm_id"]].astype(str)).to_numpy(dtype=float)
    fitted = dummies @ np.linalg.lstsq(dummies, small.log_earnings)[0]
    firm_effects = small.firm_id.map(result.firm_effects)
    assert (small.worker_id.map(result.worker_effects) + firm_effects).to_numpy() == pytest.approx(
        fitted, abs=1e-8
    )
    assert firm_effects.mean() == pytest.approx(0, abs=1e-12)
    assert result.components["var_residual"] == pytest.approx((small.log_earnings - fitted).var())


def test_the_leave_out_set_has_no_cut_worker():
    sparse = with_pay(simulate_panel(np.random.default_rng(4), 1500, 240, 4, 0.08, far_moves=0.5))
    result = decompose(sparse, estimator="kss")
    kept = sparse[sparse.worker_id.isin(result.worker_effects.index)]
    graph = networkx.Graph(zip("w" + kept.worker_id.astype(str), kept.firm_id, strict=True))
    assert networkx.is_connected(graph)
    assert not [node for node in networkx.articulation_points(graph) if isinstance(node, str)]
    assert len(kept) == result.n_obs < decompose(sparse, estimator="akm").n_obs


@pytest.mark.parametrize("draws", [None, 32])
@pytest.mark.slow
def test_kss_is_unbiased_under_unequal_noise_where_akm_and_andrews_are_not(panel, draws):
    """Movers' pay is noisier than stayers', and part of it is common to a match."""
    kept = panel[panel.worker_id.isin(decompose(panel, estimator="kss").worker_effects.index)]
    is_mover = kept.groupby("worker_id").firm_id.transform("nunique") > 1
    match = kept.groupby(["worker_id", "firm_id"]).ngroup().to_numpy()
    random, rows = np.random.default_rng(5), []
    for seed in range(200):
        noise = (
            random.normal(size=len(kept)) + is_mover * random.normal(size=match.max() + 1)[match]
        )
        frame = with_pay(kept.assign(noise=0.2 * noise * np.exp(-3 * kept.firm_effect)))
        for estimator in ("akm", "andrews", "kss"):
            rows.append(
                {"estimator": estimator}
                | decompose(frame, estimator=estimator, draws=draws, seed=seed).components
            )
    estimates = pd.DataFrame(rows).groupby("estimator")[list(MOMENTS)]
    scores = (estimates.mean() - pd.Series(true_components(kept))) / estimates.sem()
    assert (scores.loc["kss"].abs() < 3).all()
    assert (scores.var_firm[["akm", "andrews"]] > 6).all()


@pytest.mark.parametrize("estimator", ["andrews", "kss"])
@pytest.mark.slow
def test_the_reported_simulation_error_is_the_spread_over_seeds(panel, estimator):
    exact = decompose(panel, estimator=estimator)
    runs = [decompose(panel, estimator=estimator, draws=48, seed=seed) for seed in range(100)]
    assert set(exact.simulation_errors.values()) == {0}
    for name in MOMENTS:
        values = pd.Series([run.components[name] for run in runs])
        reported = np.sqrt(np.mean([run.simulation_errors[name] ** 2 for run in runs]))
        assert abs(values.mean() - exact.components[name]) < 3 * values.sem()
        assert reported == pytest.approx(values.std(), rel=0.25)


def test_blm_recovers_planted_classes_and_their_effects():
    frame = simulate_panel(np.random.default_rng(6), 30000, 60, 4, 0.2)
    planted = frame.firm_id // 15 + 1
    frame = with_pay(frame.assign(firm_effect=0.3 * planted))
    result = decompose(frame, estimator="blm", classes=4)
    assert (frame.firm_id.map(result.firm_classes) == planted).all()
    for name in MOMENTS[:2]:
        assert result.components[name] == pytest.approx(true_components(frame)[name], rel=0.02)


def test_blm_recovers_planted_interactions():
    """Better workers move up, which is what tells the slopes from the intercepts."""
    random = np.random.default_rng(7)
    psi, theta = np.array([0, 0.1, 0.25, 0.4]), np.array([1, 1.2, 0.9, 1.5])
    quality = random.normal(0, 0.5, 400_000)
    ends = [
        np.digitize(slope * quality + random.normal(0, 0.5, len(quality)), [-0.4, 0, 0.4])
        for slope in (0.2, 1.5)
    ]
    pay = [psi[end] + theta[end] * quality + random.normal(0, 0.2, len(quality)) for end in ends]
    rows = pd.DataFrame(
        {"from_class": ends[0] + 1, "to_class": ends[1] + 1, "before": pay[0], "after": pay[1]}
    )

    def moments(cell):
        spread = np.cov(cell.before, cell.after, bias=True)
        names = ["n_moves", "mean_before", "mean_after", "var_before", "var_after", "covariance"]
        return pd.Series(
            [len(cell), cell.before.mean(), cell.after.mean(), *spread.diagonal(), spread[0, 1]],
            names,
        )

    moves = rows.groupby(["from_class", "to_class"]).apply(moments).reset_index()
    classes = blm.interactions(moves)
    assert classes.psi.to_numpy() == pytest.approx(psi, abs=0.01)
    assert classes.theta.to_numpy() == pytest.approx(theta, abs=0.02)
    with pytest.raises(EstimationError, match="Too few pairs"):
        blm.interactions(moves[moves.from_class == 1])


@pytest.mark.parametrize("kind", ["sampling", "analytic"])
def test_the_errors_of_weighted_interactions_cover(kind):
    """400 panels of 5,000 moves, whose weights run from 7 to 140."""
    random, theta, covered = np.random.default_rng(0), np.array([1, 1.2, 1.5]), []
    for _ in range(400):
        quality, weight = random.normal(0, 0.5, 5000), random.choice([7.0, 7, 7, 140], 5000)
        ends = [
            np.digitize(slope * quality + random.normal(0, 0.5, 5000), [-0.3, 0.3])
            for slope in (0.2, 1.5)
        ]
        noise = 0.2 * np.sqrt(7 / weight) if kind == "analytic" else 0.2
        before, after = (0.1 * x + theta[x] * quality + random.normal(0, noise, 5000) for x in ends)
        route = 3 * ends[0] + ends[1]
        total, *sums = (
            np.bincount(route, weight * x)
            for x in (1, before, after, before**2, after**2, before * after)
        )
        x, y, xx, yy, xy = sums / total
        moves = pd.DataFrame({
            "from_class": np.arange(9) // 3, "to_class": np.arange(9) % 3, "n_moves": np.bincount(route),
            f"{kind}_weight": total, "squared_weights": np.bincount(route, weight**2),
            "mean_before": x, "mean_after": y, "var_before": xx - x * x, "var_after": yy - y * y,
            "covariance": xy - x * y,
        })  # fmt: skip
        found = blm.interactions(moves)[1:]
        covered.append((found.theta - theta[1:]).abs() < 1.96 * found.theta_std_error)
    assert 0.92 <= np.mean(covered) <= 0.98


def test_failures_are_plain(panel, monkeypatch):
    chain = pd.DataFrame(
        {"worker_id": [1, 1, 2, 2], "firm_id": ["a", "b", "b", "c"], "log_earnings": [1.0, 2, 4, 8]}
    )
    for frame, options, message in [
        (chain, {}, "There is no leave-out set"),
        (chain, {"estimator": "andrews"}, "fit every row exactly"),
        (chain, {"estimator": "blm"}, "10 classes cannot be made"),
        (chain.assign(firm_id=chain.worker_id), {"estimator": "akm"}, "There is no connected set"),
        (
            chain.assign(log_earnings=[1, np.nan, 2, 3]),
            {},
            "log_earnings is missing or infinite in row 1",
        ),
        (chain.assign(firm_id=["a", "b", None, "c"]), {}, "firm_id is missing in row 2"),
        (chain, {"outcome": "pay"}, "no column 'pay'"),
        (chain, {"estimator": "ols"}, "no estimator 'ols'"),
        (chain[:0], {}, "no rows"),
    ]:
        with pytest.raises(EstimationError, match=message):
            decompose(frame, **options)
    monkeypatch.setattr(laplacian, "MAX_ITERATIONS", 2)
    with pytest.raises(ConvergenceError, match="did not converge in 2 iterations"):
        decompose(panel)


def test_a_long_thin_network_gets_a_finer_factor_and_the_same_effects(monkeypatch):
    ring = with_pay(simulate_panel(np.random.default_rng(0), 30_000, 2400, 5, 0.12, 20, reach=1))
    with monkeypatch.context() as rough:
        rough.setattr(laplacian, "_TREES", 1)
        expected = decompose(ring, estimator="akm").firm_effects
        rough.setattr(laplacian, "MAX_ITERATIONS", 20)
        with pytest.raises(ConvergenceError):
            decompose(ring, estimator="akm")
    monkeypatch.setattr(laplacian, "MAX_ITERATIONS", 20)
    found = decompose(ring, estimator="akm").firm_effects
    pd.testing.assert_series_equal(found, expected, atol=1e-7)


@pytest.mark.parametrize("estimator", ["akm", "andrews", "kss", "blm"])
def test_errors_are_of_the_data_as_it_was_when_fitted(panel, estimator):
    x = np.random.default_rng(0).normal(size=len(panel))
    rows = pd.DataFrame({**panel, "x": x}, copy=False)
    expected = decompose(rows, estimator=estimator, controls=["x"]).standard_errors
    result = decompose(rows, estimator=estimator, controls=["x"])
    x *= 2
    assert rows.x.iloc[0] == x[0]
    assert result.standard_errors == expected
