import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from passthrough import Comparison, compare_estimators, decompose, event_study, rank_firms
from passthrough.labor.twoway.events import symmetry
from passthrough.sample.panels import simulate_panel

MOMENTS = ["var_firm", "cov_worker_firm", "var_worker"]


def variance(project, period):
    table = project.frame(f"from marts.wage_variance where period = '{period}'")
    return table.pivot(index=["sample", "estimator"], columns="component", values="value")


def build_panel(project, tmp_path, panel, *options):
    project.data = tmp_path / "own"
    (project.data / "labor").mkdir(parents=True, exist_ok=True)
    panel.to_csv(project.data / "labor/worker_years.csv", index=False)
    return project.build("--select", "+tag:labor", *options)


def test_on_the_sample_akm_is_biased_and_the_corrections_mend_it(sample):
    truth = sample.value(
        "select true_value from staging.stg_sample__truth where (specification, parameter) = ('2008-2015_leave_out_kss', 'var_firm')",
        "build",
    )
    errors = variance(sample, "2008-2015").loc["leave_out"].var_firm / truth - 1
    assert errors["akm"] > 0.3
    assert (errors[["kss", "blm"]].abs() < errors["akm"] / 2).all()
    # The sample's noise is serially correlated, which Andrews assumes away.
    assert 0 < errors["andrews"] < errors["akm"]


def test_tax_forms_are_fitted_jointly_as_the_library_does(sample):
    rows = sample.frame("from micro.worker_years where year between 2001 and 2008", "build")
    rows = rows.assign(square=(rows.age - 40) ** 2, cube=(rows.age - 40) ** 3)
    result = decompose(
        rows.astype({"year": "category"}), outcome="log_pay", controls=["year", "square", "cube"]
    )
    assert variance(sample, "2001-2008").loc["leave_out", "kss"].to_dict() == pytest.approx(
        result.components, abs=1e-9
    )
    effects = sample.frame(
        "from micro.firm_effects where (period, sample) = ('2001-2008', 'leave_out')", "build"
    )
    assert effects.firm_effect.to_numpy() == pytest.approx(
        result.firm_effects[effects.firm_id].to_numpy(), abs=1e-7
    )
    effects = sample.frame(
        "from micro.worker_effects where (period, sample) = ('2001-2008', 'leave_out')", "build"
    )
    assert effects.set_index("worker_id").worker_effect.to_dict() == pytest.approx(
        (result.worker_effects - result._work.fit.mean).to_dict(), abs=1e-7
    )


def test_the_answer_and_the_headline_leave_match_effects_out_of_workers(sample):
    movers = variance(sample, "2008-2015").loc["leave_out", "kss_movers"]
    parts = sample.frame("from answers.wage_variance where period = '2008-2015'").set_index("part")
    assert parts.log_variance["Workers"] == movers.var_worker
    assert parts.share_pct.sum() == pytest.approx(100) and set(parts.standing) == {"sound"}
    finding = sample.value("select finding from marts.headlines where name = 'firm_share'")
    assert f"workers for {parts.share_pct['Workers']:.1f}%" in finding


def test_pooled_stayers_give_the_moments_of_the_workers_themselves(sample):
    rows = sample.frame(
        "from intermediate.int_labor_adjusted_matches_graded where period = '2001-2008'", "build"
    )
    rows = rows.loc[rows.index.repeat(rows.n_years)]
    assert rows.has_interactions.all()
    centered, fitted = rows.quality - rows.quality.mean(), rows.psi + rows.theta * rows.quality
    expected = {
        "var_worker": (rows.theta.mean() * centered).var(),
        "var_interaction": ((rows.theta - rows.theta.mean()) * centered).var(),
        "cov_time_varying": rows.mean_shock.cov(fitted),
    }
    ours = sample.rows(
        "select component, value from estimation.est_interacted_variance where period = '2001-2008'",
        "build",
    )
    assert {name: dict(ours)[name] for name in expected} == pytest.approx(expected, rel=1e-9)


def test_the_sensitivity_marts_pass_through_the_baseline(sample):
    baseline = variance(sample, "2001-2008").loc["connected"].var_firm
    where = "where (period, component) = ('2001-2008', 'var_firm') order by 1"
    floors = dict(sample.rows(f"select floor_usd, value from marts.wage_variance_by_floor {where}"))
    classes = dict(
        sample.rows(f"select n_classes, value from marts.wage_variance_by_classes {where}")
    )
    # The lower floors admit only a few more workers, so they are withheld.
    assert (list(floors), list(classes)) == ([15000, 30000], [5, 10, 20, 50])
    assert (floors[15000], classes[10]) == pytest.approx((baseline["akm"], baseline["blm"]))
    assert floors[30000] != pytest.approx(baseline["akm"])


def test_movers_gain_going_up_and_lose_going_down(sample):
    gains = dict(
        sample.rows("""
        select (from_quartile, to_quartile), sum(sign(event_time) * mean_pay) / 4
        from marts.mover_event_study group by 1
    """)
    )
    assert gains[1, 4] > 0.15
    assert gains[4, 1] < -0.15


def assert_same_event_study(project, study, period):
    for name, table in {"mover_event_study": study.paths, "mover_symmetry": study.symmetry}.items():
        ours = project.frame(f"from marts.{name} where period = '{period}'", "build")
        pd.testing.assert_frame_equal(ours[table.columns], table, check_dtype=False, atol=1e-7)


def net_pay(project, period):
    where = f"where period = '{period}'"
    rows = project.frame(f"from intermediate.int_labor_pay_netted {where}", "build")
    return rows.rename(
        columns={"worker_key": "worker_id", "firm_number": "firm_id", "pay": "log_earnings"}
    )


def test_the_event_study_and_its_tests_are_the_librarys(sample):
    study = event_study(net_pay(sample, "2008-2015"), year_effects=False)
    assert len(study.paths) == 64 and len(study.symmetry) == 7
    assert_same_event_study(sample, study, "2008-2015")


def test_no_test_of_symmetry_depends_on_a_withheld_route(sample, tmp_path):
    warehouse = duckdb.connect(shutil.copy(sample.warehouse / "build.duckdb", tmp_path))
    warehouse.execute("""
        update estimation.est_labor_disclosure set verdict = 'withheld'
        where (kind, cell) = ('destinations', '2008-2015|4|1')
    """)
    read = "from intermediate.int_labor_move_events_released where period = '2008-2015'"
    tests = symmetry(warehouse.sql(read).df()).set_index("quartiles")
    assert list(tests.index) == ["1-2", "1-3", "2-3", "2-4", "3-4", "all"]
    assert tests.n_moves["all"] == tests.n_moves.drop("all").sum()


def test_the_comparison_and_the_regressions_are_the_librarys(sample):
    rows = sample.frame("from micro.worker_years where year between 2008 and 2015", "build")
    rows = rows.assign(square=(rows.age - 40) ** 2, cube=(rows.age - 40) ** 3)
    rows = rows.astype({"year": "category"}).sort_values(["worker_id", "year"])
    options = {"outcome": "log_pay", "controls": ["year", "square", "cube"]}
    where = "period = '2008-2015' and estimator in ('akm', 'andrews', 'kss', 'blm')"
    ours = sample.frame(f"from marts.estimator_comparison where {where}", "build")
    assert list(ours.subgroup.unique()) == ["all", "F", "M"]
    for subgroup, members in {"all": rows, "F": rows[rows.sex == "F"]}.items():
        expected = pd.DataFrame(compare_estimators(members, **options))
        found = ours.loc[ours.subgroup == subgroup, expected.columns].reset_index(drop=True)
        # The errors' draws and the start of k-means follow the order of the ids, which differs.
        errors = expected.filter(like="std_error").columns
        pd.testing.assert_frame_equal(
            *(x.drop(columns=errors)[:3] for x in (found, expected)), check_dtype=False, atol=1e-8
        )
        pd.testing.assert_frame_equal(found[errors], expected[errors], rtol=0.1)
        assert found.var_firm[3] == pytest.approx(expected.var_firm[3], rel=0.1)
    assert Comparison(ours).to_latex().count("multicolumn") == 3

    sizes = sample.rows("select firm_id, ln(count(*)) from micro.worker_years group by 1", "build")
    rows["size"] = rows.firm_id.map(dict(sizes))
    result = decompose(rows, estimator="kss_movers", **options)
    expected = result.gelbach(rows, ["size"], cluster="firm_id").droplevel("term").sort_index()
    ours = sample.frame("from marts.effect_regressions where period = '2008-2015'")
    assert set(ours.error_for) == {"population of firms"}
    for column in ("estimate", "std_error", "these_firms_std_error"):
        assert [*ours[column]] == pytest.approx([*expected[column]], 0.02, 1e-9, nan_ok=True)


def test_nothing_published_is_of_one_worker_or_a_few_firms(sample):
    columns = sample.frame(
        "select table_name, column_name from duckdb_columns() where not internal"
    )
    assert not set(columns.column_name) & {"worker_id", "firm_id", "tin", "ein"}
    counted = columns.table_name[columns.column_name == "n_firms"]
    assert len(counted) >= 15
    assert min(sample.value(f"select min(n_firms) from marts.{name}") for name in counted) >= 10


def test_descriptives_count_the_full_sample(sample):
    rows = sample.frame("from micro.worker_years", "build")
    table = sample.frame("from marts.labor_descriptives where sample = 'full'", "build")
    table = table.set_index("broad_market")
    assert table.n_obs["all"] == table.n_obs.drop("all").sum() == len(rows)
    assert table.mean_log_earnings["all"] == pytest.approx(rows.log_pay.mean())
    sizes = rows.groupby(["firm_id", "year"]).size()
    assert table.workers_per_firm["all"] == pytest.approx(sizes.mean(), rel=6 / len(sizes))
    left = "select min(rows_left) from marts.attrition where source = 'Worker-years from W-2s'"
    assert sample.value(left.replace("attrition", "labor_attrition"), "build") == len(rows)
    assert sample.value(left) == pytest.approx(len(rows), abs=5) and sample.value(left) % 10 == 0


@pytest.mark.slow
def test_the_kss_test_panel_through_a_build(blank, shared, tmp_path):
    """Shuffled, in other units, under ids of text, and with 100 worker-years repeated at less pay.

    No var is set, so the controls are year effects. The keys are xhdfe's, to its printed digits.
    """
    panel = pd.read_csv(
        shared / "panels/kss_test.csv", header=None, usecols=range(4), dtype={0: str, 1: str}
    )
    panel.columns = ["worker_id", "firm_id", "year", "log_earnings"]
    panel = panel.assign(
        worker_id="o'" + panel.worker_id,
        firm_id="00" + panel.firm_id,
        log_earnings=panel.log_earnings + 3,
    )
    repeats = panel[:100].assign(firm_id="second job", log_earnings=0.0)
    build_panel(blank, tmp_path, pd.concat([panel, repeats]).sample(frac=1, random_state=0))

    [(period, *counts)] = blank.rows(
        "select period, n_obs, n_firms, n_movers from marts.labor_samples where sample = 'leave_out'",
        "build",
    )
    assert counts == [56044, 1684, 6414]
    ours = variance(blank, period).loc["leave_out"]
    assert ours.loc["akm", MOMENTS].tolist() == pytest.approx(
        [0.019479, -0.004008, 0.10404], abs=5e-6
    )
    assert ours.loc["kss", MOMENTS].tolist() == pytest.approx(
        [0.009835, 0.004622, 0.085696], abs=1e-6
    )
    assert ours.var_earnings["blm"] == pytest.approx(ours.var_earnings["kss"], abs=1e-12)
    assert (
        blank.value("select rows_dropped from marts.attrition where rule like 'Not the best-paid%'")
        == 100
    )
    assert set(blank.frame("from micro.firm_effects", "build").firm_id) < set(panel.firm_id)
    # It has two years, with one between them.
    assert_same_event_study(blank, event_study(net_pay(blank, period), year_effects=False), period)


@pytest.mark.slow
def test_a_panel_with_no_leave_out_set_says_so_and_gives_no_kss(blank, tmp_path):
    """Firms in a line, each linked to the next by one mover."""
    rows = [
        (worker, worker + year, 2000 + year, 1000.0 * (1 + worker * year % 7))
        for worker in range(30)
        for year in range(2)
    ]
    panel = pd.DataFrame(rows, columns=["worker_id", "firm_id", "year", "earnings"])
    output = build_panel(blank, tmp_path, panel, "--vars", "disclosure_public: [labor]")
    assert blank.rows("from marts.labor_notices where notice like 'These records are public%'")
    assert "2000-2001, leave_out: There is no leave-out set" in output
    assert "connected andrews: The effects fit every row exactly" in output
    assert blank.rows("select distinct sample from marts.wage_variance") == [("connected",)]
    assert blank.value("select count(*) from marts.wage_variance where estimator = 'akm'") == 5


@pytest.mark.slow
def test_a_panel_of_the_samples_own_rows_gives_the_samples_results(blank, sample, tmp_path):
    (tmp_path / "own/labor").mkdir(parents=True)
    sample.frame(
        """select firm_id, year, value_added_usd as value_added, market, broad_market,
        wage_bill_usd as wage_bill from micro.firm_years""",
        "build",
    ).to_stata(tmp_path / "own/labor/firm_years.dta", write_index=False)
    panel = sample.frame(
        "select worker_id, firm_id, year, age, earnings_usd as earnings from micro.worker_years",
        "build",
    )
    settings = "{labor_periods: [[2001, 2008]], labor_control_fit: %s}"
    build_panel(blank, tmp_path, panel, "--vars", settings % "auto")
    pd.testing.assert_frame_equal(
        variance(blank, "2001-2008"), variance(sample, "2001-2008"), atol=1e-9
    )
    descriptives = "from marts.labor_descriptives order by all"
    pd.testing.assert_frame_equal(blank.frame(descriptives), sample.frame(descriptives))

    # In the paper's order, the controls are those of a regression without the effects.
    build_panel(blank, tmp_path, panel, "--vars", settings % "before")
    rows = panel[panel.year <= 2008]
    formula = "np.log(earnings) ~ C(year) + I((age - 40) ** 2) + I((age - 40) ** 3)"
    rows = rows.assign(log_earnings=smf.ols(formula, rows).fit().resid)
    assert variance(blank, "2001-2008").loc["leave_out", "kss"].to_dict() == pytest.approx(
        decompose(rows).components, abs=1e-9
    )
    pools = sample.frame(
        """select mean_pay + mean_shock as pay, worker_id, firm_id
        from intermediate.int_labor_paper_pools_selected
        join intermediate.int_labor_worker_ids_numbered on worker_number = worker_key
        join intermediate.int_labor_firm_ids_numbered using (firm_number)""",
        "build",
    ).set_index(["worker_id", "firm_id"])
    means = rows.groupby(["worker_id", "firm_id"]).log_earnings.mean()
    assert len(pools) > 1000
    assert pools.pay.to_numpy() == pytest.approx(means[pools.index].to_numpy(), abs=1e-9)
    interacted = "select component, value from estimation.est_{}_variance"
    assert dict(blank.rows(interacted.format("paper"), "build")) == pytest.approx(
        dict(blank.rows(interacted.format("interacted"), "build")), abs=1e-12
    )


@pytest.mark.slow
def test_own_headings_controls_weights_groups_and_repeated_rows(blank, tmp_path):
    random = np.random.default_rng(0)
    panel = simulate_panel(random, 4000, 120, 6, 0.15, market_size=120)
    panel["tenure"] = random.normal(size=len(panel)) + 8 * panel.firm_effect
    panel["job"], panel["w"] = (
        random.choice(list("abc"), len(panel)),
        random.uniform(1, 2, len(panel)),
    )
    panel["lnwage"] = (
        panel[["worker_effect", "firm_effect", "noise"]].sum(axis=1) + 0.1 * panel.tenure
    )
    panel["sex"] = np.where(panel.worker_id % 2, "F", "M")
    panel["group_plant"], panel["covariate_same"] = "Plant " + panel.firm_id.astype(str), 1
    blank.write("../own/columns.csv", "table,column,heading\n" + "".join(
        f"worker_years,{x}\n"
        for x in ("log_earnings,lnwage", "control_tenure,tenure", "category_job,job", "analytic_weight,w")
    ))  # fmt: skip
    halves = panel[:50].assign(lnwage=panel.lnwage - np.log(2))
    output = build_panel(blank, tmp_path, pd.concat([halves, halves, panel[50:]]))
    notices = dict(blank.rows("select estimate, notice from marts.labor_notices"))
    assert "Their pay is summed" in notices["panel"]
    assert "There is no leave-out set" in notices["a group of plant"]
    assert "one is constant" in notices["regression of effects on covariate_same"]
    assert "a group of plant" in output and "Plant " not in output + str(notices)

    rows = panel.astype({"year": "category"})
    options = {"outcome": "lnwage", "controls": ["year", "tenure", "job"]}
    options |= {"weights": "w", "weight_type": "analytic"}
    expected = decompose(rows, estimator="kss", **options)
    assert variance(blank, "0-5").loc["leave_out", "kss"].to_dict() == pytest.approx(
        expected.components
    )
    [(slope, error)] = blank.rows(
        "select estimate, std_error from marts.control_coefficients where (sample, term) = ('leave_out', 'control_tenure')"
    )
    assert (slope, error) == pytest.approx(
        (expected.coefficients.tenure, expected.standard_errors["tenure"])
    )
    women = decompose(rows[rows.sex == "F"], estimator="kss", **options)
    assert blank.value(
        "select value from marts.wage_variance_by_group where (subgroup, estimator, component) = ('F', 'kss', 'var_firm')"
    ) == pytest.approx(women.components["var_firm"])
    sizes = rows.assign(size=np.log(rows.groupby("firm_id").noise.transform("size")))
    assert blank.value(
        "select estimate from marts.effect_regressions where part = 'firm'"
    ) == pytest.approx(expected.regress(sizes, ["size"]).estimate.item())
    assert blank.value("select log_value_sd from marts.firm_ranking") == pytest.approx(
        rank_firms(panel).log_value.std()
    )
    weights = {"weights": "analytic_weight", "weight_type": "analytic"}
    study = event_study(net_pay(blank, "0-5"), year_effects=False, **weights)
    assert_same_event_study(blank, study, "0-5")
    # The other tables work from pay net of the same controls.
    net = blank.frame("from intermediate.int_labor_pay_netted", "build")
    assert net.pay.var() == pytest.approx((panel.lnwage - 0.1 * panel.tenure).var(), rel=0.01)
    assert (
        blank.value("select count(*) from micro.worker_effects where sample = 'leave_out'", "build")
        == expected.n_workers
    )


def test_logs_under_earnings_are_refused(blank, cases):
    blank.data = cases / "labor/logs-under-earnings"
    output = blank.build(
        "--select", "+int_labor_columns_listed", "+int_tax_deflators_based", succeeds=False
    )
    assert "earnings looks like log pay" in output


@pytest.mark.slow
def test_tax_forms_are_decomposed_by_the_state_of_the_employer(user):
    settings = "{labor_groups: [state], labor_periods: [[2001, 2015]]}"
    user.build("--select", "+estimator_comparison", "--vars", settings)
    ours = user.frame("from marts.estimator_comparison where dimension = 'state'", "build")
    assert ours.groupby("subgroup").size().to_dict() == dict.fromkeys(["CA", "NY", "OH", "TX"], 6)
    rows = user.frame(
        """select worker_key as worker_id, firm_id, log_pay
        from intermediate.int_labor_full_sample_selected
        join intermediate.int_tax_firms_measured using (firm_number, year) where state = 'OH'""",
        "build",
    )
    assert set(ours.n_obs[ours.subgroup == "OH"]) == {decompose(rows, outcome="log_pay").n_obs}
