import duckdb
import numpy as np
import pandas as pd
import pyfixest
import pytest
from scipy import stats

from passthrough import rank_firms
from passthrough.labor.monopsony.bootstrap import Bootstrap
from passthrough.labor.monopsony.slopes import slope_table
from passthrough.sample.panels import simulate_panel
from passthrough.sample.shocks import Process, add_shocks, draw_firm_shocks

STRONG = Process(0.25, 0.4, 0.05, 0.2, 0.12, 0.25, (0.3,), 0.06, 0.15, (0.25,))
WEAK = Process(0.08, 0.06, 0, 0.2, 0.2, 0.15, (0.2, 0.15), 0.12, 0.08, (0.3, 0.2))


def build_economy(project, tmp_path, panel, value_added, market_size, markets_per_broad, *options):
    project.data = tmp_path / "own"
    (project.data / "labor").mkdir(parents=True, exist_ok=True)
    panel = panel.assign(earnings=np.exp(11 + panel.pay))
    panel[["worker_id", "firm_id", "year", "earnings"]].to_parquet(
        project.data / "labor/worker_years.parquet"
    )
    firm, year = np.indices(value_added.shape).reshape(2, -1)
    level = panel.groupby("firm_id").earnings.sum() / value_added.shape[1] / 0.6
    pd.DataFrame(
        {
            "firm_id": firm,
            "year": year,
            "value_added": level.reindex(firm).to_numpy() * np.exp(value_added.ravel()),
            "market": firm // market_size,
            "broad_market": firm // market_size // markets_per_broad,
        }
    ).to_parquet(project.data / "labor/firm_years.parquet")
    return project.build("--select", "+tag:labor", *options)


def estimates(project, specification):
    table = project.frame(f"from marts.estimates where specification = '{specification}'")
    return table.set_index("parameter").estimate


def assert_recovers(project, truth):
    """Within three standard errors, which are themselves small."""
    order = len(truth.earnings_ma)
    expected = {
        ("firm", "permanent_passthrough"): truth.firm_passthrough,
        ("firm", "transitory_passthrough"): truth.transitory_passthrough,
        ("market", "permanent_passthrough"): truth.market_passthrough,
        ("market", "value_added_permanent_sd"): truth.market_permanent_sd,
    }
    for series in ("value_added", "earnings"):
        for name in (f"{series}_permanent_sd", f"{series}_transitory_sd"):
            expected["firm", name] = getattr(truth, name)
        for lag, term in enumerate(getattr(truth, f"{series}_ma"), 1):
            expected["firm", f"{series}_ma{lag}"] = term
    table = project.frame(f"from marts.wage_process where ma_order = {order}")
    table = table.set_index(["level", "parameter"]).loc[list(expected)]
    gaps = (table.estimate - list(expected.values())).abs()
    assert (gaps < 3 * table.std_error + 0.001).all(), gaps
    assert (table.std_error < 0.04).all()
    assert estimates(project, "naive").firm_passthrough < 0.7 * truth.firm_passthrough


@pytest.mark.slow
def test_strong_passthrough_interactions_and_taxes_are_recovered(blank, tmp_path):
    random = np.random.default_rng(1)
    panel = simulate_panel(random, 60_000, 2400, 10, 0.04, 40, 0.3, sorting=(0.3, 0.8))
    panel, value_added = add_shocks(panel, random, STRONG, 40)
    theta = 1 + 1.5 * panel.firm_effect
    parts = {
        "var_worker": panel.worker_effect,
        "var_firm": panel.firm_effect,
        "var_interaction": (theta - 1) * panel.worker_effect,
    }
    panel["pay"] = sum(parts.values()) + panel.firm_shock + panel.worker_shock + panel.noise
    gross = np.exp(np.linspace(9, 13, 500))
    (tmp_path / "own/tax").mkdir(parents=True)
    pd.DataFrame(
        {"tax_year": 2010, "tin": range(500), "line_22": gross, "line_63": gross - 4 * gross**0.85}
    ).to_csv(tmp_path / "own/tax/f1040.csv", index=False)
    (tmp_path / "own/tax/cpi.csv").write_text("year,index\n2010,100\n2015,100\n")
    build_economy(blank, tmp_path, panel, value_added, 40, 30)

    assert_recovers(blank, STRONG)
    rates = blank.frame("from marts.estimates where specification in ('baseline', 'did')")
    gaps = rates.estimate - rates.parameter.map(
        {"firm_passthrough": 0.25, "market_passthrough": 0.4}
    )
    assert len(rates) == 4
    assert ((gaps.abs() < 4 * rates.std_error) & (rates.std_error < 0.04)).all(), rates
    assert estimates(blank, "tax_function").to_dict() == pytest.approx(
        {"progressivity": 0.85, "tax_scale": 4}
    )
    pooled = estimates(blank, "rents_pooled")
    assert pooled.labor_share == pytest.approx(0.6, abs=0.03)
    assert pooled.taste_beta == pytest.approx((1 / 0.4 - 1) / 0.85, rel=0.1)
    assert pooled.earnings_usd == pytest.approx(np.exp(11 + panel.pay).mean())

    adjusted = estimates(blank, "0-9_connected_blm_interacted_adjusted")
    assert adjusted.var_time_varying == pytest.approx(panel.firm_shock.var(), rel=0.15)
    assert adjusted.var_worker == pytest.approx(parts["var_worker"].var(), rel=0.1)
    assert adjusted.var_firm == pytest.approx(parts["var_firm"].var(), rel=0.25)
    assert adjusted.var_interaction == pytest.approx(parts["var_interaction"].var(), rel=0.5)
    assert blank.value("select count(*) from marts.labor_counterfactuals") == 5


@pytest.mark.slow
def test_weak_passthrough_is_recovered_flagged_and_covered_by_its_intervals(blank, tmp_path):
    """No one moves. Each of 80 broad markets is a separate trial of the bootstrap."""
    firm = np.arange(12_000).repeat(5 * 8)
    panel = pd.DataFrame({"worker_id": np.arange(len(firm)) // 8, "firm_id": firm})
    panel, value_added = add_shocks(
        panel.assign(year=panel.index % 8), np.random.default_rng(2), WEAK, 15
    )
    panel["pay"] = panel.firm_shock + panel.worker_shock + panel.noise
    output = build_economy(
        blank, tmp_path, panel, value_added, 15, 10, "--vars", "labor_min_stayers: 5"
    )
    assert_recovers(blank, WEAK)
    # With a second lag, years 2 and 7 share a transitory shock with growth in year 5.
    shared = 0.15**2 * 0.15 * 2
    expected = 0.08 * 0.2**2 / (0.2**2 + shared)
    trials = blank.frame(
        "from marts.wage_passthrough where (dimension, level) = ('broad_market', 'firm')"
    )
    assert len(trials) == 80
    assert trials.estimate.mean() == pytest.approx(expected, abs=0.015)
    assert 0.88 < ((trials.ci_low < expected) & (expected < trials.ci_high)).mean() < 1

    assert estimates(blank, "rents_pooled_out_of_range").taste_rho > 1
    assert blank.rows("select basis, progressivity from marts.tax_function") == [("setting", 0.915)]
    assert "There is no connected set" in output
    assert blank.value("select count(*) from marts.labor_counterfactuals") == 0


def weighted_economy(random):
    """One worker of each kind, how many of that kind there are, all of them, and their firms.

    There are more of the low paid, of those who move down, and at firms with a low labor share. Pay
    rises with age only for the rarest, so the age profile turns on the weights too.
    """
    panel = simulate_panel(random, 6000, 200, 9, 0.04, 10, 0.5, sorting=(0.3, 0.8))
    panel, value_added = add_shocks(panel, random, Process(0.25, 0.4, market_permanent_sd=0.2), 10)
    labor_share, careers = random.uniform(0.3, 0.7, 200), panel.groupby("worker_id")
    falls = careers.firm_effect.transform("last") < careers.firm_effect.transform("first")
    counts = 1 + (panel.worker_effect < 0) + falls
    counts += labor_share[careers.firm_id.transform("first")] < 0.5
    panel["age"] = random.integers(25, 52, 6000)[panel.worker_id] + panel.year
    panel["control_hours"] = random.normal(size=len(panel)) + counts
    pay = panel[["worker_effect", "firm_effect", "firm_shock", "worker_shock", "noise"]].sum(axis=1)
    pay += panel.worker_effect * panel.firm_effect + 0.05 * panel.control_hours
    panel["earnings"] = np.exp(11 + pay - 0.001 * (panel.age - 40) ** 2 * (counts == 1))
    panel = panel[["worker_id", "firm_id", "year", "age", "control_hours", "earnings"]]
    copies = panel.loc[panel.index.repeat(counts)]
    copies = copies.assign(worker_id=4 * copies.worker_id + copies.groupby(level=0).cumcount())
    firms = (1.2 * copies.groupby(["firm_id", "year"]).earnings.sum()).reset_index(name="wage_bill")
    level = firms.groupby("firm_id").wage_bill.transform("mean") / labor_share[firms.firm_id]
    firms["value_added"] = level * np.exp(value_added[firms.firm_id, firms.year])
    return panel, counts, copies, firms.assign(market=firms.firm_id // 10)


# By mart, the rows that have the same value in a weighted panel as in the workers it stands for.
# The corrections for noise do not, and a leave-out set has more workers if each has a copy.
PLUG_INS = "sample = 'connected' and estimator in ('akm', 'blm', 'blm_interacted')"
WEIGHTED = dict.fromkeys(
    """
    wage_passthrough stayer_event_study wage_process labor_rents labor_counterfactuals
    class_fundamentals compensating_differentials firm_ranking firm_classes mover_event_study
    wage_variance_by_floor labor_descriptives
    """.split(),  # noqa: SIM905
    "true",
) | {"wage_variance": PLUG_INS, "wage_variance_adjusted": PLUG_INS}
NEEDS_FIRM_SIZES = r"_per_|^log_productivity|amenity"


@pytest.mark.slow
def test_weighted_panels_give_the_results_of_the_workers_that_they_stand_for(blank, tmp_path):
    panel, counts, copies, firms = weighted_economy(np.random.default_rng(3))
    blank.data = tmp_path / "own"
    (blank.data / "labor").mkdir(parents=True)
    firms.to_parquet(blank.data / "labor/firm_years.parquet")
    settings = {"labor_bootstrap_draws": 20, "labor_classes": 4, "labor_class_counts": []}
    settings |= {"labor_covariates": [], "disclosure_public": ["labor"]}

    def build(rows, *selection, succeeds=True):
        rows.to_parquet(blank.data / "labor/worker_years.parquet", index=False)
        return blank.build("--select", *selection, "--vars", str(settings), succeeds=succeeds)

    def results(rows):
        build(rows, "+tag:labor")
        found = {}
        for name, where in WEIGHTED.items():
            table = blank.frame(f"from marts.{name} where {where}", "build")
            keys = [x for x in table.select_dtypes(exclude="float") if not x.startswith("n_")]
            found[name] = table.set_index(keys).select_dtypes("float").sort_index()
        return found

    def assert_cells_count_real_rows():
        cells = blank.frame(
            """select kind, cell, sum(n_rows) as n_rows, count(amount) as amounts
            from intermediate.int_labor_cells_listed group by all""",
            "build",
        ).set_index(["kind", "cell"])
        whole = [("descriptives", "full|all"), ("rents", "pooled"), ("samples", "0-8|connected")]
        whole += [("floors", "0-8|3750.0"), ("economies", "0-8"), ("classes", "0-8")]
        assert cells.n_rows[whole].tolist() == [len(panel)] * len(whole)
        assert cells.n_rows["ranking"].item() == rank_firms(panel).moves_in.sum()
        # Only the cells that hold nothing but counts are not judged on their weights too.
        assert set(cells.index[cells.amounts == 0]) == {
            ("samples", "0-8|full"),
            ("samples", "0-8|enough_movers"),
        }

    expected = results(copies)
    assert all(len(table) for table in expected.values())
    assert len(expected["wage_process"].index.unique("level")) == 3
    assert "blm_interacted" in expected["wage_variance_adjusted"].index.unique("estimator")
    # The lowest floor drops no one, so it must give the baseline, which nets out control_hours.
    floors = expected["wage_variance_by_floor"]
    assert floors.value[floors.floor_usd == 3750].tolist() == pytest.approx(
        expected["wage_variance"].value.xs("akm", level="estimator").tolist(), abs=1e-8
    )

    stayers = "from intermediate.int_stayer_groups_counted order by all"
    stayers_of_copies = blank.frame(stayers, "build")
    for name, table in results(panel.assign(frequency_weight=counts)).items():
        # Draws of the process at a boundary come from a search, which gives fewer digits.
        digits = 5 if name == "wage_process" else 9
        pd.testing.assert_frame_equal(
            table, expected[name], rtol=1e-7, atol=10.0**-digits, obj=name
        )
    pd.testing.assert_frame_equal(blank.frame(stayers, "build"), stayers_of_copies)
    assert_cells_count_real_rows()

    # A survey that took one worker of each kind, with weights in any unit. Its variances have the
    # divisor n - 1 of its own rows, which shows in their fifth digit.
    survey = results(panel.assign(sampling_weight=37.5 * counts))
    for name, table in survey.items():
        unknown = table.filter(regex=NEEDS_FIRM_SIZES)
        assert unknown.isna().all(axis=None)
        known = table.columns.difference([*unknown, "theta_std_error"])
        # A worker's half of the firm is judged against the others, who here have no copy of them.
        rows = table.index.get_level_values(0) != "pay"
        pd.testing.assert_frame_equal(
            *(x.loc[rows, known] for x in (table, expected[name])), rtol=5e-5, atol=1e-5, obj=name
        )
    assert (survey["firm_classes"] >= expected["firm_classes"]).theta_std_error.all()
    assert_cells_count_real_rows()
    codes = blank.frame("from marts.labor_notices", "build").code
    assert "no_firm_sizes" in {*codes}

    # Without its weights, that survey misses them.
    rents = survey["labor_rents"].estimate["pooled"].droplevel("out_of_range")
    joined = panel.merge(firms)
    assert panel.earnings.mean() > 1.05 * rents.earnings_usd
    assert stats.gmean(joined.wage_bill / joined.value_added) > 1.03 * rents.labor_share
    assert rank_firms(panel).log_value.std() != pytest.approx(
        survey["firm_ranking"].log_value_sd.item(), rel=0.05
    )

    faults = panel.assign(frequency_weight=np.r_[0, 1.5, counts[2:]])
    output = build(faults, "+int_labor_sample_rules_applied", succeeds=False)
    assert "the weight is missing or not positive" in output
    assert "frequency_weight is not a whole number" in output


@pytest.fixture(scope="module")
def spells(sample):
    """The sample's spells, netted again in pandas."""
    rows = sample.frame(
        """select s.worker_id, s.first_year, s.market, year - s.first_year + 1 as t, age, year,
            log_pay, ln(value_added_usd) as y
        from (
            select worker_id, firm_id, first_year, last_year, market, dropped_by_rule
            from intermediate.int_stayer_spells_paid join intermediate.int_stayer_firms_judged using (firm_id, first_year)
        ) as s
        join micro.worker_years using (worker_id, firm_id) join micro.firm_years using (firm_id, year)
        where dropped_by_rule is null and year between s.first_year and s.last_year""",
        "build",
    )
    square, cube = pyfixest.feols(
        "log_pay ~ square + cube | year",
        sample.frame(
            "select *, (age - 40) ^ 2 square, (age - 40) ^ 3 cube from micro.worker_years", "build"
        ),
    ).coef()
    rows["w"] = rows.log_pay - square * (rows.age - 40) ** 2 - cube * (rows.age - 40) ** 3
    wide = rows.pivot(index=["first_year", "market", "worker_id"], columns="t", values=["y", "w"])
    years, markets = (
        wide.groupby(keys).transform("mean") for keys in (["first_year"], ["first_year", "market"])
    )
    return {"firm_only": wide - years, "firm": wide - markets, "market": markets - years}


@pytest.mark.parametrize("level", ["firm_only", "firm", "market"])
def test_the_moments_equal_those_of_the_spells(sample, spells, level):
    y, w = spells[level]["y"], spells[level]["w"]
    changes = pd.DataFrame({"z": y[5] - y[4], "x": y[7] - y[2], "w": w[7] - w[2]}).reset_index()
    peer = pyfixest.feols("w ~ 1 | x ~ z", changes, vcov={"CRV1": "market"})
    ours = sample.frame(
        f"from marts.wage_passthrough where (dimension, level) = ('all', '{level}')"
    ).set_index("method")
    assert ours.estimate["iv"] == pytest.approx(peer.coef()["x"], abs=1e-7)
    assert ours.std_error["iv"] == pytest.approx(peer.se()["x"], rel=0.2)

    gaps = dict(
        sample.rows(
            f"select outcome, estimate from marts.stayer_event_study where (level, event_time) = ('{level}', 2)"
        )
    )
    assert gaps["earnings"] / gaps["value_added"] == pytest.approx(ours.estimate["did"])


def test_removing_wedges_raises_output_and_ends_firms_rents(sample):
    table = sample.frame("from marts.labor_counterfactuals where period = '2001-2008'")
    table = table.set_index("scenario")
    assert table.output_change_pct["no_wedges"] > table.output_change_pct["baseline"] == 0
    assert table.firm_rent_firm_usd["no_labor_wedge"] == 0 < table.firm_rent_firm_usd["baseline"]
    assert table.earnings_usd["baseline"] == pytest.approx(
        sample.value(
            "select avg(earnings_usd) from micro.worker_years where year <= 2008", "build"
        ),
        rel=0.002,
    )


@pytest.mark.parametrize("is_pareto", [False, True])
@pytest.mark.slow
def test_the_market_rates_intervals_cover_and_the_papers_moment_is_biased(sample, is_pareto):
    """The model's own SQL, on 400 economies of 300 markets of 20 firms. Each is one `first_year`."""
    random, shape, process = np.random.default_rng(0), (400 * 6000, 8), Process()
    sizes = np.minimum(10 * (1 + random.pareto(1.3, shape[0])), 5000) // 1 if is_pareto else 20
    firms = draw_firm_shocks(random, process, shape, 20)
    noise = np.sqrt(5 * process.earnings_permanent_sd**2 + 2 * process.earnings_transitory_sd**2)
    table = pd.DataFrame({
        "weight": sizes, "market": np.arange(shape[0]) // 20, "first_year": np.arange(shape[0]) // 6000,
        "z": firms.value_added[:, 4] - firms.value_added[:, 3],
        "x": firms.value_added[:, 6] - firms.value_added[:, 1],
        "y": firms.pay[:, 6] - firms.pay[:, 1] + random.normal(0, noise / np.sqrt(sizes), shape[0]),
    })  # fmt: skip
    [path] = sample.folder.glob("target/compiled/**/int_stayer_moments_summed.sql")
    with duckdb.connect() as session:
        session.register("firms", table)
        session.execute("""
            attach ':memory:' as build; use build; create schema intermediate;
            create view intermediate.int_stayer_cells_averaged as select '' as dimension, '' as subgroup, 1 as firm_id,
                *, z as value_added_growth, x as value_added_long_change, y as pay_long_change from firms where false;
            create table intermediate.int_stayer_paths_netted as
            with levels as (
                select 'firm_only' as level, market, first_year, weight, z, x, y from firms union all
                select 'market', market, first_year, sum(weight), weighted_avg(columns('^[xyz]$'), weight) from firms group by all
            )
            select *, true as is_above_median, 0 as pay_2, 0 as pay_4, 0 as pay_5, y as pay_7,
                0 as value_added_2, 0 as value_added_4, z as value_added_5, x as value_added_7 from levels
        """)
        sums = (
            session.sql(path.read_text())
            .filter("level = 'market' and method in ('iv', 'reweighted')")
            .df()
        )
    fits = sums.groupby(["method", sums.market // 300]).apply(slope_table, Bootstrap(200, 1))
    covered = (fits.ci_low < 0.18) & (fits.ci_high > 0.18)
    assert 0.92 <= covered["reweighted"].mean() <= 0.98
    assert fits.estimate["iv"].median() < 0.177 < fits.estimate["reweighted"].median() < 0.183
