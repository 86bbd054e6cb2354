import duckdb
import numpy as np
import pandas as pd
import pyfixest
import pytest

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


def test_a_panels_weights_reach_the_stayers_marts_and_their_disclosure(blank, tmp_path):
    """Pay rises with age only for workers of weight one, so the age profile turns on the weights."""
    random = np.random.default_rng(3)
    panel = simulate_panel(random, 3000, 200, 9, 0.02, 20)
    panel, value_added = add_shocks(panel, random, STRONG, 20)
    panel["age"] = random.integers(25, 52, 3000)[panel.worker_id] + panel.year
    counts = random.integers(1, 4, 3000)[panel.worker_id]
    profile = -0.001 * (panel.age - 40) ** 2 * (counts == 1)
    panel["log_earnings"] = 11 + profile + panel.firm_shock + panel.worker_shock + panel.noise
    panel = panel[["worker_id", "firm_id", "year", "age", "log_earnings"]]
    blank.data = tmp_path / "own"
    (blank.data / "labor").mkdir(parents=True)
    firm, year = np.indices(value_added.shape).reshape(2, -1)
    firms = {"firm_id": firm, "year": year, "value_added": 3e6 * np.exp(value_added.ravel())}
    pd.DataFrame(firms | {"market": firm // 20}).to_parquet(blank.data / "labor/firm_years.parquet")
    marts = ["wage_passthrough", "stayer_event_study", "wage_process"]

    def build(rows, selection, succeeds=True):
        rows.to_parquet(blank.data / "labor/worker_years.parquet", index=False)
        options = "--vars", "labor_bootstrap_draws: 20", "--indirect-selection", "buildable"
        return blank.build("--select", *selection, *options, succeeds=succeeds)

    def estimated():
        columns = "columns('^(estimate|std_error)$')"
        query = "select {} from (from estimation.est_wage_{} order by all)"
        queries = [query.format(columns, x) for x in ("passthrough", "events", "process")]
        queries.append("from intermediate.int_stayer_groups_counted order by all")
        return [blank.frame(each, "build") for each in queries]

    copies = panel.loc[panel.index.repeat(counts)]
    copies = copies.assign(worker_id=4 * copies.worker_id + copies.groupby(level=0).cumcount())
    estimators = ["+est_wage_passthrough", "+est_wage_events", "+est_wage_process"]
    build(copies, [*estimators, "int_stayer_groups_counted"])
    expected = estimated()
    build(panel.assign(frequency_weight=counts), [f"+{name}" for name in marts])
    # Draws of the process at a boundary come from a search, which gives fewer digits.
    for ours, theirs, digits in zip(estimated(), expected, (9, 9, 5, 9), strict=True):
        pd.testing.assert_frame_equal(ours, theirs, rtol=0, atol=10.0**-digits)
    assert all(blank.value(f"select count(*) from marts.{name}") for name in marts)

    # One firm has a two-hundredth of the rows, and nearly all of the weight.
    [(largest,)] = blank.rows(
        "select arg_max(firm_id, n_spells)::integer from intermediate.int_stayer_firms_averaged",
        "build",
    )
    heavy = panel.assign(sampling_weight=np.where(panel.firm_id == largest, 1e5, 1))
    build(heavy, [f"+{name}" for name in marts])
    assert blank.value("select count(estimate) from estimation.est_wage_passthrough", "build")
    assert not blank.rows("from marts.wage_passthrough where dimension = 'all'")
    assert not blank.rows("from marts.wage_process")
    assert not blank.rows("from marts.stayer_event_study")

    faults = panel.assign(frequency_weight=np.r_[0, 1.5, counts[2:]])
    output = build(faults, ["+int_labor_weights_listed"], succeeds=False)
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
