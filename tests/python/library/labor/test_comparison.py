"""Estimators side by side: against outside keys and planted truths, and as a table."""

import numpy as np
import pandas as pd
import pytest

from passthrough import Comparison, EstimationError, compare_estimators, decompose
from passthrough.sample.panels import simulate_panel

MOMENTS = ["var_firm", "cov_worker_firm", "var_worker"]


@pytest.fixture(scope="module")
def rows():
    random = np.random.default_rng(0)
    rows = simulate_panel(random, 6000, 400, 4, 0.08, market_size=400)
    return rows.assign(
        log_earnings=rows.worker_effect + rows.firm_effect + rows.noise,
        side=np.where(rows.worker_id % 2, "R&D_1", "Sales"),
        w=random.uniform(1, 3, len(rows)),
    )


def test_the_kss_test_panel_gives_the_published_figures(shared):
    panel = pd.read_csv(shared / "panels/kss_test.csv", header=None, usecols=range(4))
    table = compare_estimators(panel, 0, 1, 3).set_index("estimator")
    keys = [[0.019821, -0.0039091, 0.10354], [0.013555, 0.0017846, 0.088312]]
    keys += [[0.010289, 0.0046148, 0.085233]]
    assert table[MOMENTS][:3].to_numpy() == pytest.approx(np.array(keys), abs=2e-6)
    assert table.correlation.akm == pytest.approx(-0.0039091 / np.sqrt(0.019821 * 0.10354), 1e-4)
    assert table[["n_obs", "n_firms", "n_movers"]].to_numpy().tolist() == [[56044, 1684, 6414]] * 4


def test_the_corrections_find_the_sorting_that_akm_misses(rows):
    table = compare_estimators(rows).set_index("estimator")
    kept = decompose(rows)
    used = rows[rows.worker_id.isin(kept.worker_effects.index)]
    true, kss = used.firm_effect.corr(used.worker_effect), table.loc["kss"]
    assert table.correlation.akm < true / 2
    assert abs(kss.cov_worker_firm - used.firm_effect.cov(used.worker_effect)) < (
        3 * kss.cov_worker_firm_std_error
    )
    fitted = used.firm_id.map(kept.firm_effects).corr(used.worker_id.map(kept.worker_effects))
    assert table.correlation.akm == pytest.approx(fitted)
    assert table.filter(like="_share").sum(axis=1).to_numpy() == pytest.approx(1)
    assert table.var_firm_std_error.notna().tolist() == [False, True, True, False]


def test_each_group_has_what_decompose_gives_with_controls_and_weights(rows):
    options = {"controls": "year", "weights": "w", "weight_type": "sampling", "classes": 4}
    table = compare_estimators(rows, by="side", **options)
    assert len(table) == 8
    for row in table.query("side == 'Sales'").to_dict("records"):
        expected = decompose(
            rows[rows.side == "Sales"], estimator=row["estimator"], sample="leave_out", **options
        )
        assert {x: row[x] for x in expected.components} == pytest.approx(expected.components)


def test_what_cannot_be_estimated_keeps_its_row_and_its_reason(rows):
    rows = rows.assign(side=np.where(rows.worker_id < 3, "few", "many"))
    table = compare_estimators(rows, by="side", estimators=["akm", "blm"], classes=500)
    assert table.var_firm.notna().tolist() == [False, False, True, False]
    assert "no leave-out set" in str(table) and "500 classes cannot be made" in str(table)
    with pytest.raises(EstimationError, match="no leave-out set"):
        compare_estimators(rows[rows.side == "few"])
    with pytest.raises(EstimationError, match="Choose estimators"):
        compare_estimators(rows, estimators=["ols"])


def test_the_latex_has_a_column_for_each_estimator_and_a_panel_for_each_group(rows, tmp_path):
    table = compare_estimators(rows, by="side")
    text, first = table.to_latex(tmp_path / "table.tex"), table.iloc[0]
    assert (tmp_path / "table.tex").read_text() == text
    lines = [x.removesuffix(r" \\").split(" & ") for x in text.splitlines() if " & " in x]
    assert lines[0] == ["", "AKM", "Andrews", "KSS", "BLM"] and {*map(len, lines)} == {5}
    assert r"\multicolumn{5}{l}{\textit{R\&D\_1}}" in text
    assert first.correlation < 0
    assert f"Correlation of the effects & $-${-first.correlation:.3f} & " in text
    assert rf"Share of firms & {100 * first.firm_share:.1f}\% & " in text
    assert f"Observations & {first.n_obs:,} & " in text
    assert f" &  & ({table.var_firm_std_error[1]:.4f}) & " in text
    assert "multicolumn" not in Comparison(table[table.side == "Sales"]).to_latex()
