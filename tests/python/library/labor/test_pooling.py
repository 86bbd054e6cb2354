"""A panel that is read in parts, with its stayers pooled, against the same panel held whole."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from passthrough import decompose
from passthrough.labor.twoway import (
    clusters,
    leverages,
    network,
    pooling,
    regressed_rows,
    regressions,
    sampling,
    support,
)
from passthrough.labor.twoway.panel import Panel
from passthrough.labor.twoway.parts import FrameSample, Spec
from passthrough.numerics.quantiles import leading, quantiles
from passthrough.sample.panels import simulate_panel


@pytest.fixture(autouse=True)
def read_anew_at_each_pass(monkeypatch):
    monkeypatch.setattr(pooling, "HELD_ROWS", 0)


@pytest.fixture(scope="module")
def rows():
    """`x` hardly varies within a career, so its slope's error is most of the worker variance's."""
    random = np.random.default_rng(0)
    rows = simulate_panel(random, 4000, 240, 5, 0.08, 120).sample(frac=0.7, random_state=0)
    rows["x"] = rows.worker_effect + random.normal(0, 0.02, len(rows))
    rows["age"] = random.integers(25, 55, 4000)[rows.worker_id] + rows.year
    # The first workers lack the last jobs, so parts differ in their categories.
    rows["job"] = "job " + (random.random(len(rows)) * (2 + rows.worker_id // 200) // 1).astype(str)
    rows["weight"] = random.integers(1, 4, len(rows)).astype(float)
    rows["skill"] = (rows.worker_effect + random.normal(size=len(rows))).mask(rows.year == 1)
    rows["log_earnings"] = rows[["worker_effect", "firm_effect", "noise"]].sum(axis=1) + 10
    return rows.assign(period=rows.year.astype(str), square=(rows.age - 40.0) ** 2)


def pooled(rows, spec, name="leave_out", shelf=None):
    census = pooling.Census(lambda: (x for _, x in rows.groupby(rows.worker_id // 900)), spec)
    return Panel(census.sample(name), shelf)


SPECS = {
    "none": Spec(),
    "few": Spec(controls=("x", "period")),
    "many": Spec(controls=("x", "job", "period")),
    "flat": Spec(controls=("age", "square", "period"), flat_at={"age": 40}),
    "sampling": Spec(controls=("x",), weights="weight", weight_type="sampling"),
    "frequency": Spec(controls=("x",), weights="weight", weight_type="frequency"),
}


@pytest.mark.parametrize("name", ["connected", "leave_out"])
@pytest.mark.parametrize("spec", SPECS.values(), ids=SPECS)
def test_every_estimate_is_that_of_the_whole_panel(rows, spec, name):
    ours, whole = pooled(rows, spec, name), Panel(FrameSample(rows, spec, name))
    assert spec.weights or len(ours.fit.matches.firm) < 0.7 * len(whole.fit.matches.firm)
    for estimator in ["akm", "andrews", "blm_corrected", *["kss", "kss_movers"] * ("_" in name)]:
        found, expected = (each.estimate(estimator, None, 0, 5) for each in (ours, whole))
        assert found.components == pytest.approx(expected.components, abs=1e-8)
        for count in ("n_obs", "n_workers", "n_movers", "n_dropped"):
            assert getattr(found, count) == getattr(expected, count)
    if spec.controls:
        for part in ("slopes", "errors"):
            found, expected = (getattr(each.controls, part) for each in (ours, whole))
            pd.testing.assert_series_equal(found, expected, atol=1e-8)
        found, expected = (support.of_terms(x.sample, spec.controls) for x in (ours, whole))
        pd.testing.assert_frame_equal(
            *(x.sort_values(["term", "number"], ignore_index=True) for x in (found, expected))
        )


def test_the_errors_keep_what_pooled_stayers_differ_by(rows, monkeypatch):
    """Only the draws differ, and with 256 the errors have about 1% of noise."""
    monkeypatch.setattr(sampling, "DRAWS", {np.inf: (16, 16)})
    ours = pooled(rows, SPECS["few"]).estimate("kss_movers", None, 0)
    whole = decompose(rows, controls=["x", "period"], estimator="kss_movers")
    assert ours.standard_errors == pytest.approx(whole.standard_errors, rel=0.04)
    plain = decompose(rows, estimator="kss_movers").standard_errors["var_worker"]
    assert whole.standard_errors["var_worker"] > 2 * plain


@pytest.mark.parametrize("column", ["skill", "period"])
@pytest.mark.parametrize("spec", ["none", "few", "sampling"])
def test_regressions_are_those_of_the_whole_panel(rows, spec, column, monkeypatch):
    spec = SPECS[spec]
    whole = Panel(FrameSample(rows, spec, "leave_out")).estimate("kss_movers", None, 0)
    expected = whole.gelbach(rows, [column], cluster="firm_id")
    monkeypatch.setattr(clusters, "CELLS_AT_ONCE", 20_000)
    panel = pooled(rows, spec)
    work = panel.estimate("kss_movers", None, 0)._needed()
    batches = regressed_rows.of_sample(work, panel.sample, [column])
    found = regressions.split(work, work.sampling(), batches, [column], is_clustered=True)
    exact = ["estimate", "n_obs", "n_clusters", "these_firms_std_error"]
    pd.testing.assert_frame_equal(found[exact], expected[exact], atol=1e-8)
    # The noise within clusters is measured in 16 draws, which differ.
    pd.testing.assert_series_equal(found.std_error, expected.std_error, rtol=0.1)


def test_a_second_outcome_takes_the_networks_factor_and_leverages_from_the_shelf(rows, monkeypatch):
    other, shelf = rows.eval("log_earnings = log_earnings + x * year"), {}
    expected = [pooled(other, Spec()).estimate(x, 48, 0).components for x in ("kss", "andrews")]
    pooled(rows, SPECS["few"], shelf=shelf).estimate("kss", 48, 0)
    monkeypatch.setattr(network, "FirmLaplacian", lambda *_: pytest.fail("factorized again"))
    monkeypatch.setattr(leverages.Draws, "blocks", lambda *_: pytest.fail("drawn again"))
    panel = pooled(other, Spec(), shelf=shelf)
    found = [panel.estimate(x, 48, 0, with_errors=False).components for x in ("kss", "andrews")]
    assert found == expected
    matches = panel.fit.matches
    changed = replace(matches, count=matches.count + (np.arange(len(matches.count)) == 500))
    with pytest.raises(pytest.fail.Exception, match="factorized again"):
        assert network.Network(changed, shelf).laplacian


@pytest.mark.parametrize("seed", range(4))
def test_quantiles_taken_in_parts_are_numpys(seed):
    random, points = np.random.default_rng(seed), np.arange(1, 21) / 21
    columns = [random.normal(0, 10.0**seed, 5003), random.integers(-2, 3, 5003) * 1.0]
    columns.append(1e9 + random.random(5003))
    weights = random.lognormal(size=5003) if seed % 2 else None
    pieces = np.array_split(np.arange(5003), 7)
    found = quantiles(
        lambda: (([x[at] for x in columns], weights if weights is None else weights[at]) for at in pieces),
        points,
    )  # fmt: skip
    expected = [np.quantile(x, points, method="inverted_cdf", weights=weights) for x in columns]
    assert (found == expected).all()


def test_terms_taken_a_few_at_a_time_have_the_firms_that_pandas_finds(rows, monkeypatch):
    sample = pooled(rows, SPECS["sampling"]).sample
    used = pd.concat(part.frame.iloc[part.order] for part in sample.parts())
    monkeypatch.setattr(support, "CELLS_AT_ONCE", 4 * len(sample.matches.firm_ids))
    found = support.of_terms(sample, ["x", "period"]).groupby("term")
    terms = {f"period={name}": each for name, each in used.groupby("period", observed=True)}
    terms["x"] = used[used.x != used.x.quantile(0.5, "lower")]
    assert found.ngroups == len(terms) > 2
    for term, expected in terms.items():
        own, by_firm = found.get_group(term), expected.groupby("firm_id")[sample.spec.weights]
        assert (own.n_obs.sum(), own.n_firms.sum()) == (len(expected), by_firm.ngroups)
        assert own.weight.sum() == pytest.approx(by_firm.sum().sum())
        listed = own[own.n_firms == 1]
        assert listed.n_obs.nlargest(10).to_list() == by_firm.size().nlargest(10).to_list()
        assert listed.weight.max() == pytest.approx(by_firm.sum().max())


@pytest.mark.parametrize("size", [0, 3, 50_000])
def test_the_leading_values_are_those_of_a_full_sort(size):
    values = np.random.default_rng(size).pareto(1, size).round(-2)
    assert leading(values, 5).tolist() == np.argsort(-values, kind="stable")[:5].tolist()
