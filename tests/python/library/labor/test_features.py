"""Controls, weights, errors, regressions and rankings in `decompose`.

The keys on the KSS test panel are from xhdfe and pytwoway, to their printed digits.
"""

from decimal import Decimal

import numpy as np
import pandas as pd
import polars
import pyarrow as pa
import pyfixest
import pytest

from passthrough import EstimationError, decompose, decompose_by, rank_firms
from passthrough.labor.twoway import ranking
from passthrough.sample.panels import simulate_panel

MOMENTS = ["var_firm", "cov_worker_firm", "var_worker"]
FREQUENCIES = {"weights": "weight", "weight_type": "frequency"}


def moments(result):
    return [result.components[name] for name in MOMENTS]


def paid(panel, noise=None):
    noise = panel.noise if noise is None else noise
    return panel.assign(log_earnings=panel.worker_effect + panel.firm_effect + noise)


def truths(panel, result):
    rows = panel[
        panel.worker_id.isin(result.worker_effects.index)
        & panel.firm_id.isin(result.firm_effects.index)
    ]
    table = rows[["firm_effect", "worker_effect"]].cov().to_numpy()
    return np.array([table[0, 0], table[0, 1], table[1, 1]])


@pytest.fixture(scope="module")
def kss(shared):
    panel = pd.read_csv(shared / "panels/kss_test.csv", header=None, usecols=range(6))
    panel.columns = ["worker_id", "firm_id", "year", "log_earnings", "square", "cube"]
    return panel.assign(
        period=panel.year.astype(str),
        weight=1 + panel.worker_id % 3,
        size=np.log(panel.groupby("firm_id").year.transform("size")),
    )


@pytest.fixture(scope="module")
def case(cases):
    return lambda name: pd.read_csv(
        cases / f"labor/{name}/labor/worker_years.csv",
        keep_default_na=False,
        dtype={"worker_id": str, "firm_id": str},
    ).assign(
        log_earnings=lambda x: x["log_earnings"] if "log_earnings" in x else np.log(x["earnings"])
    )


@pytest.fixture(scope="module")
def small():
    random = np.random.default_rng(0)
    panel = paid(simulate_panel(random, 1500, 60, 5, 0.2))
    panel["x"] = random.normal(size=len(panel)) + 5 * panel.firm_effect + panel.year
    panel["job"] = random.choice(list("abcdefghijklmnopqrst"), len(panel))
    panel["period"], panel["weight"] = (
        panel.year.astype("category"),
        random.uniform(0.2, 3, len(panel)),
    )
    panel["log_earnings"] += 0.3 * panel.x + 0.1 * (panel.job > "k")
    return panel.sample(frac=0.9, random_state=0)


@pytest.mark.parametrize(
    ("options", "key", "digit"),
    [
        (
            {"controls": ["period"], "estimator": "akm"},
            [0.019479, -0.004008, 0.10404],
            [1e-6, 1e-6, 1e-5],
        ),
        ({"controls": ["period"]}, [0.009835, 0.004622, 0.085696], 1e-6),
        (
            {"controls": ["period", "square", "cube"], "estimator": "akm"},
            [0.0190071, -0.0043732, 0.0999856],
            1e-7,
        ),
        (FREQUENCIES | {"estimator": "akm"}, [0.0207216, -0.0048835, 0.1064583], 1e-7),
        (FREQUENCIES, [0.0101172], 1e-7),
    ],
)
def test_the_keys_with_controls_and_weights(kss, options, key, digit):
    ours = moments(decompose(kss, sample="leave_out", **options))[: len(key)]
    assert (np.abs(np.subtract(ours, key)) <= digit).all(), ours


def test_the_keys_of_the_regression_on_size_and_its_split(kss):
    result = decompose(kss, estimator="kss")
    slope = result.regress(kss, ["size"]).loc["size"]
    assert [slope.estimate, slope.std_error] == pytest.approx([0.01165288, 0.00185313], abs=1e-8)
    firms = kss.drop_duplicates("firm_id")[["firm_id", "size"]]
    pd.testing.assert_frame_equal(result.regress(firms, ["size"]), result.regress(kss, ["size"]))
    parts = result.gelbach(kss, ["size"]).estimate[:, "size"]
    key = [0.01786978, 0.00621690, 0.01165288, 0]
    assert parts[["total", "worker", "firm", "residual"]].tolist() == pytest.approx(key, abs=1e-8)


@pytest.mark.parametrize("direct_firms", [10, 2000])
def test_the_key_of_sorkins_ranking(kss, monkeypatch, direct_firms):
    monkeypatch.setattr(ranking, "DIRECT_FIRMS", direct_firms)
    table = rank_firms(kss)
    assert (len(table), table.moves_in.sum(), table.index[0]) == (702, 2602, 7165)
    ours = [table.log_value.std(), table.log_value.iloc[0]]
    assert ours == pytest.approx([1.894418, 4.579527], abs=1e-6)


def test_sorkins_ranking_recovers_the_values_behind_logit_choices():
    random = np.random.default_rng(0)
    truth, (first, offer) = random.normal(size=30), random.integers(30, size=(2, 200_000))
    goes = truth[offer] - truth[first] > random.logistic(size=len(first))
    firms = np.column_stack([first, np.where(goes, offer, first)]).ravel()
    rows = np.arange(len(firms))
    table = rank_firms(pd.DataFrame({"worker_id": rows // 2, "year": rows % 2, "firm_id": firms}))
    errors = table.log_value - (truth - truth.mean())[table.index]
    assert (errors.abs() < 4 * np.sqrt(1 / table.moves_in + 1 / table.moves_out)).all()


@pytest.mark.parametrize("weights", [None, "weight"])
def test_coefficients_and_their_errors_are_pyfixests(small, weights):
    rows = small.assign(fixed=small.worker_id % 7)
    options = {"estimator": "akm", "weights": weights, "weight_type": weights and "sampling"}
    result = decompose(rows, controls=["x", "fixed", "period", "job"], **options)
    assert result.n_dropped == 0 and np.isnan(result.coefficients["fixed"])
    peer = pyfixest.feols(
        "log_earnings ~ x + C(year) + C(job) | worker_id + firm_id", rows, weights=weights,
        vcov={"CRV1": "worker_id"}, fixef_rm="none",
    )  # fmt: skip
    assert result.coefficients["x"] == pytest.approx(peer.coef()["x"], abs=1e-7)
    assert result.standard_errors["x"] == pytest.approx(peer.se()["x"], rel=1e-3)
    gap = result.coefficients["job=s"] - result.coefficients["job=b"]
    assert gap == pytest.approx(peer.coef()["C(job)[T.s]"] - peer.coef()["C(job)[T.b]"], abs=1e-7)
    assert "absorb fixed" in str(result) and len(result.tidy()) == 5 + 2 + 4 + 19


def test_errors_are_of_the_data_as_they_were_at_the_fit(small):
    columns = {name: small[name].to_numpy(copy=True) for name in small if name != "period"}
    options = {"estimator": "akm", "controls": ["x"]}
    result = decompose(pd.DataFrame(columns, copy=False), **options)
    columns["x"] *= 100
    assert result.standard_errors == decompose(small, **options).standard_errors


def test_a_row_outside_the_sample_changes_nothing_however_wild_its_control(small):
    stray = small[:1].assign(worker_id=-1, firm_id=-1, x=1e12)
    ours, clean = (decompose(x, controls=["x"]) for x in (pd.concat([small, stray]), small))
    pd.testing.assert_frame_equal(ours.tidy(), clean.tidy())
    pd.testing.assert_series_equal(ours.worker_effects, clean.worker_effects)


def test_controls_fitted_jointly_mend_the_sign_of_sorting(case):
    panel = case("controls-before-effects").astype({"year": "category"})
    result = decompose(panel, estimator="akm", controls=["year"], sample="leave_out")
    assert moments(result) == pytest.approx([0.0356, 0.0069, 0.1233], abs=5e-5)


@pytest.mark.parametrize("estimator", ["andrews", "kss"])
@pytest.mark.slow
def test_corrections_allow_for_many_controls(estimator):
    """Forty controls that move with the firm add noise to its effect."""
    random = np.random.default_rng(0)
    panel = simulate_panel(random, 300, 20, 4, 0.3, market_size=20)
    names = [f"x{at}" for at in range(40)]
    panel[names] = 3 * random.normal(size=(20, 40))[panel.firm_id] + random.normal(size=(1200, 40))
    found = [
        decompose(paid(panel, random.normal(0, 0.2, 1200)), estimator=estimator, controls=names)
        for _ in range(150)
    ]
    errors = np.array([moments(x) for x in found]) - truths(panel, found[0])
    allowed, controls = 3 * errors.std(axis=0) / np.sqrt(150), found[0]._work.controls
    assert (np.abs(errors.mean(axis=0)) < allowed).all()
    assert (controls.forms[0] * controls.variance).sum() / 1200 > 3 * allowed[0]


@pytest.mark.parametrize("estimator", ["andrews", "kss"])
def test_a_frequency_weight_is_that_many_rows(small, estimator):
    rows = small.assign(weight=1 + small.index % 3)
    options = {"estimator": estimator, "controls": ["x", "period"]}
    ours = decompose(rows, **FREQUENCIES, **options)
    expanded = decompose(rows.loc[rows.index.repeat(rows.weight)], **options)
    pd.testing.assert_frame_equal(ours.tidy(), expanded.tidy(), rtol=1e-5)


@pytest.mark.parametrize("estimator", ["andrews", "kss"])
def test_analytic_weights_are_precisions(estimator):
    random = np.random.default_rng(0)
    panel = simulate_panel(random, 600, 60, 4, 0.2)
    panel["weight"] = 50.0 * random.choice([1, 9], len(panel))
    draws = (paid(panel, random.normal(0, 3 / np.sqrt(panel.weight))) for _ in range(100))
    found = [
        decompose(x, estimator=estimator, weights="weight", weight_type="analytic") for x in draws
    ]
    rows = panel[panel.worker_id.isin(found[0].worker_effects.index)]
    truth = np.cov(rows.firm_effect, rows.worker_effect, aweights=rows.weight).ravel()[[0, 1, 3]]
    errors = np.array([moments(x) for x in found]) - truth
    assert found[0].n_obs == len(rows)
    assert (np.abs(errors.mean(axis=0)) < 3.5 * errors.std(axis=0) / 10).all()


@pytest.mark.parametrize(
    ("network", "least"),
    [
        ({"market_size": 120, "move_rate": 0.25}, 0.915),
        ({"market_size": 12, "move_rate": 0.1}, 0.85),
    ],
    ids=["well connected", "badly connected"],
)
@pytest.mark.slow
def test_intervals_of_the_components_have_their_coverage(network, least):
    """300 trials measure 95% to within 3.5 points. Bottlenecks make the estimate skewed."""
    random = np.random.default_rng(0)
    panel = simulate_panel(random, 2000, 120, 4, far_moves=0.1, **network)
    spread, covered = 0.25 * np.exp(-2 * panel.firm_effect), []
    for _ in range(300):
        result = decompose(paid(panel, random.normal(0, spread)), estimator="kss")
        errors = np.array([result.standard_errors[name] for name in MOMENTS])
        covered.append(np.abs(moments(result) - truths(panel, result)) < 1.96 * errors)
    assert (least <= np.mean(covered, axis=0)).all() and (np.mean(covered, axis=0) < 0.995).all()


def test_stayers_noise_fitted_on_movers_takes_out_match_effects():
    random = np.random.default_rng(0)
    panel = simulate_panel(random, 15_000, 360, 6, 0.06, market_size=360)
    matches, gaps = panel.groupby(["worker_id", "firm_id"]).ngroup(), []
    for _ in range(20):
        noise = random.normal(0, 0.2, len(panel)) + random.normal(0, 0.15, len(panel))[matches]
        found = [decompose(paid(panel, noise), estimator=x) for x in ("kss", "kss_movers")]
        gaps.append([x.components["var_worker"] - truths(panel, x)[2] for x in found])
    bias, error = np.mean(gaps, axis=0), np.std(gaps, axis=0) / np.sqrt(20)
    assert bias[0] > 0.015 and abs(bias[1]) < 3 * error[1]


def test_corrected_blm_takes_the_noise_out_of_workers_means():
    random = np.random.default_rng(0)
    effects = np.linspace(-1, 1, 4).repeat(15)
    panel = simulate_panel(random, 30_000, 60, 2, 0.3, sorting=(0, 0), firm_effects=effects)
    rows = paid(panel, random.normal(0, 0.25, len(panel)))
    plain, mended = (decompose(rows, estimator=x, classes=4) for x in ("blm", "blm_corrected"))
    truth, error = truths(panel, plain)[2], mended.standard_errors["var_worker"]
    assert plain.components["var_worker"] == pytest.approx(truth + 0.25**2 / 2, abs=4 * error)
    assert mended.components["var_worker"] == pytest.approx(truth, abs=4 * error)


def test_polars_and_arrow_give_what_pandas_does(small):
    rows = small.drop(columns="period").astype({"firm_id": str})
    expected = decompose(rows, controls=["x", "job"])
    for frame in (polars.from_pandas(rows), polars.from_pandas(rows).lazy(), pa.table(rows)):
        assert decompose(frame, controls=["x", "job"]).components == expected.components


def test_groups_and_rolling_periods_are_each_their_own_decomposition(small):
    rows = small.assign(
        sex=np.where(small.worker_id == 0, "X", np.where(small.worker_id % 2, "F", "M"))
    )
    table = decompose_by(rows, "sex", window=4, controls=["x"])
    own = decompose(rows[(rows.sex == "F") & (rows.year > 0)], controls=["x"])
    assert (
        table.query("sex == 'F' and first == 1").estimate.tolist() == own.tidy().estimate.tolist()
    )
    assert table.query("sex == 'X'").failure.notna().all() and set(table["last"]) == {3, 4}


def test_a_leave_out_set_is_found_outside_the_largest_connected_set(case):
    result = decompose(case("leave-out-in-smaller-set"), estimator="kss")
    assert (result.n_obs, len(result.firm_effects)) == (200, 8)
    assert result.components["var_firm"] == pytest.approx(0.0187, abs=5e-5)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        *((lambda x, word=word: x.astype(str).mask(x == 3, word), "is missing") for word in ("NA", ".", "NULL", "nan")),
        (lambda x: (123_456_789 + x).astype("float32"), "lost digits"),
        (lambda x: (123_456_789 + 9 * x).astype("float32").astype(int), "lost digits"),
        (lambda x: (123_456_789 + 9 * x).astype("float32").astype(int).astype(str), "lost digits"),
        (lambda x: (10**17 + x).astype(float), "lost digits"),
        (lambda x: (123_456_789 + 10**6 * x).map("{:.2e}".format), "lost digits"),
    ],
)  # fmt: skip
def test_ids_that_are_missing_or_have_lost_digits_are_refused(small, spoil, cause):
    with pytest.raises(EstimationError, match=f"firm_id .*{cause}"):
        decompose(small.assign(firm_id=spoil(small.firm_id)))


def test_round_ids_have_lost_nothing(small):
    from_r = (small.firm_id + 99_990).astype(str).replace("100000", "1e+05")
    for ids in (from_r, 20_000_000 + 1000 * small.firm_id):
        assert moments(decompose(small.assign(firm_id=ids))) == pytest.approx(
            moments(decompose(small))
        )


@pytest.mark.parametrize("weights", [None, "weight"])
def test_a_blank_covariate_drops_its_row_from_that_regression_alone(small, weights):
    """The blanks fall most in the base year, so that the rows left have another commonest year."""
    options = {"weights": weights, "weight_type": weights and "analytic"}
    result = decompose(small, controls=["x", "period"], **options)
    is_blank = (small.firm_id % 5 == 0) | (small.year == small.year.mode()[0])
    rows = small.assign(sales=small.x.mask(is_blank), trade=small.job.mask(is_blank))
    used = rows[~is_blank & rows.worker_id.isin(result.worker_effects.index)]
    parts = {
        "firm": used.firm_id.map(result.firm_effects),
        "total": used.log_earnings,
        "controls": result.coefficients.x * used.x
        + ("period=" + used.year.astype(str)).map(result.coefficients).fillna(0),
    }
    table = result.gelbach(rows, ["sales"])
    for part, values in parts.items():
        slope = np.polyfit(used.x, values, 1, w=np.sqrt(used.weight) if weights else None)[0]
        assert table.estimate[part, "sales"] == pytest.approx(slope)
    assert set(table.n_obs) == set(result.regress(rows, ["trade"]).n_obs) == {len(used)}
    assert result.regress(rows, ["x"]).n_obs.item() == result.n_obs
    with pytest.raises(EstimationError, match="No row of the sample has a value of sales"):
        result.regress(rows.assign(sales=np.nan), ["sales"])
    with pytest.raises(EstimationError, match="one is constant"):
        result.regress(rows.assign(sales=rows.sales * 0 + 0.1), ["sales"])


def test_a_decimal_control_in_parquet_has_one_coefficient(cases):
    panel = pd.read_parquet(cases / "publishers/controls/panel.parquet")
    result = decompose(panel, estimator="akm", controls=["log_hours"])
    assert result.coefficients.to_dict() == pytest.approx({"log_hours": 1.0100}, abs=5e-5)
    assert result.components["var_residual"] == pytest.approx(0.0108, abs=5e-5)
    assert isinstance(panel.log_hours.iloc[0], Decimal)


@pytest.mark.parametrize(
    "hold",
    [
        lambda table: table,
        lambda table: table.to_pandas(),
        lambda table: table.to_pandas(types_mapper=pd.ArrowDtype),
        polars.from_arrow,
    ],
    ids=["arrow", "objects", "arrow in pandas", "polars"],
)
def test_decimals_give_what_the_same_numbers_do_in_every_role(small, hold):
    """The worker ids differ only past the digits of a float, and the firm ids fit no integer."""
    plain = small[["worker_id", "firm_id", "year", "log_earnings", "x", "weight"]].round(4)
    plain["sales"] = plain.x.mask(plain.firm_id == 3)
    offsets = {"worker_id": 10**18, "firm_id": 10**22}
    frame = hold(
        pa.table({
            name: pa.array(
                [None if pd.isna(x) else Decimal(str(x)) + offsets.get(name, 0) for x in column],
                pa.decimal128(30, 4),
            )
            for name, column in plain.items()
        })
    )  # fmt: skip
    options = {"controls": ["x"], "weights": "weight", "weight_type": "sampling"}
    ours, theirs = decompose(frame, **options), decompose(plain, **options)
    pd.testing.assert_frame_equal(ours.tidy(), theirs.tidy())
    assert ours.worker_effects.index.tolist() == (theirs.worker_effects.index + 10**18).tolist()
    pd.testing.assert_frame_equal(ours.gelbach(frame, ["sales"]), theirs.gelbach(plain, ["sales"]))
    pd.testing.assert_frame_equal(
        decompose_by(frame, window=4, **options), decompose_by(plain, window=4, **options)
    )
    assert rank_firms(frame).to_numpy() == pytest.approx(rank_firms(plain).to_numpy())
