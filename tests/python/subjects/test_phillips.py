import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
from simulations import price_panel

from passthrough.numerics.regression import fixed_effects
from passthrough.phillips.production import elasticities
from passthrough.phillips.units import Stated, read_units
from passthrough.sample import calvo, generator, prodcom


def estimates(project, specification):
    table = project.frame(f"from marts.estimates where specification = '{specification}'")
    return table.set_index("parameter").estimate


def simulated(logs, rows):
    firm = rows.firm_id.str.removeprefix("SAMPLE-P").astype(int)
    quarter = 4 * (rows.quarter.dt.year - prodcom.FIRST_YEAR) + rows.quarter.dt.quarter - 1
    return logs.reshape(-1, prodcom.SAMPLE.n_quarters)[firm, quarter]


def test_the_records_give_back_the_prices_that_were_simulated(sample):
    """Through recodings, new units, exports and outliers."""
    economy = calvo.simulate(generator("prodcom"), prodcom.SAMPLE)
    rows = sample.frame("from micro.firm_prices order by firm_id, quarter", "build")
    truth = simulated(economy.price + economy.price_error, rows)
    errors = (np.log(rows.price_index) - truth).groupby(rows.firm_id).diff().dropna()
    assert len(errors) > 50_000
    assert errors.abs().max() < 1e-9


def test_tfpq_moves_one_for_one_with_productivity_and_not_with_inputs(sample):
    """Fitted forms that overstate the returns to scale would fail the second."""
    economy = calvo.simulate(generator("prodcom"), prodcom.SAMPLE)
    rows = sample.frame("from micro.firm_quarters where tfpq is not null", "build")
    rows = rows.assign(
        productivity=simulated(economy.productivity, rows), used=simulated(economy.materials, rows)
    )
    fit = fixed_effects(rows, "tfpq", ["productivity", "used"], ["firm_id"], cluster="firm_id")
    assert fit.coefficients.estimate.tolist() == pytest.approx([1, 0], abs=0.03)


def test_on_the_sample_every_variant_covers_the_truth_and_no_comparison_does(sample):
    table = sample.frame(
        "from marts.pricing_equations where (sector, parameter) = ('all', 'calvo_theta')"
    ).set_index("specification")
    misses = (table.ci_low > prodcom.SAMPLE.theta) | (table.ci_high < prodcom.SAMPLE.theta)
    assert len(table) == 10 and misses.equals(table.is_comparison)
    assert set(table.index[misses]) == {"paper_instrument", "within", "least_squares"}
    assert table.ci_high.paper_instrument < 0.5
    assert estimates(sample, "aggregate_fit").yearly_correlation > 0.9
    assert sample.value(
        "select ours from marts.replication where figure like 'paper_instrument%'"
    ) == (estimates(sample, "paper_instrument").nkpc_slope_per_quarter)


@pytest.mark.slow
def test_an_own_panel_and_the_colombian_plants(blank, shared, tmp_path):
    blank.data = tmp_path / "own"
    (blank.data / "phillips").mkdir(parents=True)
    model = calvo.Calvo(0.55, 0.25, n_industries=80, n_firms=25, n_quarters=60, cost_error_sd=0.12)
    panel = price_panel(np.random.default_rng(3), model).sample(frac=0.995, random_state=0)
    panel.to_csv(blank.data / "phillips/price_panel.csv", index=False)
    plants = pd.read_csv(shared / "panels/colombia_food_plants.csv")
    plants.columns = [
        "materials_share",
        "firm_id",
        "year",
        "output",
        "labor",
        "capital",
        "materials",
    ]
    logs = plants.columns.drop(["firm_id", "year"])
    plants[logs] = np.exp(plants[logs])
    plants.assign(sector="food").sample(frac=1, random_state=0).to_csv(
        blank.data / "phillips/production_panel.csv", index=False
    )
    blank.build("--select", "+tag:phillips")

    baseline, biased = estimates(blank, "baseline"), estimates(blank, "least_squares")
    assert baseline.calvo_theta == pytest.approx(0.55, abs=0.03)
    assert baseline.complementarity_omega == pytest.approx(0.25, abs=0.05)
    assert biased.nkpc_slope != pytest.approx(model.slope, rel=0.25)
    assert blank.value(
        "select min(rows_left) from marts.attrition where source like 'Selected rows%'"
    ) == blank.value(
        "select n_obs from marts.estimates where specification = 'baseline' and parameter = 'nkpc_slope'"
    )

    food = estimates(blank, "gnr_food")
    assert food.materials_elasticity == pytest.approx(0.6793, abs=5e-5)
    assert food.first_stage_squares == pytest.approx(315.1547, abs=5e-5)
    # The published run stopped early and took lags across gaps, which is less than sampling error.
    errors = blank.frame("from marts.estimates where specification = 'gnr_food'").set_index(
        "parameter"
    )
    for name, published in (("labor_elasticity", 0.2332), ("capital_elasticity", 0.1124)):
        assert food[name] == pytest.approx(published, abs=errors.std_error[name])
        assert errors.std_error[name] < published / 4


@pytest.mark.slow
def test_real_tables_carry_a_product_across_the_revision(blank, shared, tmp_path):
    """Steel sheet piling is split between two industries in 2008. Beef is exported."""
    blank.data = tmp_path / "own"
    folder = shutil.copytree(
        shared / "eurostat", blank.data / "prodcom", copy_function=shutil.copyfile
    )
    folder.chmod(0o755)
    (folder / "production.csv").write_text(
        "firm_id,month,pc8,value_eur,quantity,unit\n"
        "a,2007-12,27.10.83.50,100,100,kg\na,2008-01,24.10.73.00,110,0.1,t\n"
        "b,2007-12,27108350,100,100,kg\nb,2008-01,24331150,120,100,\n"
        "c,2007-12,15111140,100,100,kg\nc,2008-01,10111140,165,100,kg\n"
    )
    (folder / "customs.csv").write_text(
        "firm_id,month,flow,cn8,partner_country,value_eur,quantity,unit\n"
        "c,2008-01,export,2011000,FR,100,50,kg\n"
    )
    output = blank.build("--select", "+tag:phillips")
    changes = blank.rows(
        """select firm_id, industry, round(exp(log_change), 9)
        from intermediate.int_firm_industry_prices_chained where t = 4 * 2008 order by all""",
        "build",
    )
    assert changes == [("a", "2410", 1.1), ("b", "2433", 1.2), ("c", "1011", 1.3)]
    assert "Every record fails a sample rule" in output
    assert blank.value("select count(*) from marts.producer_price_indexes") == 0


@pytest.mark.parametrize(
    ("case", "settings", "outcome"),
    [
        ("logs-with-level-share", {}, None),
        ("sector-deflator-as-price", {}, None),
        ("share-in-percent", {"percents": ["materials_share"]}, None),
        ("share-in-percent", {}, "list it in phillips_percents"),
        ("value-added-output", {}, "If output is value added"),
    ],
)
def test_units_are_read_right_or_refused(sample, cases, case, settings, outcome):
    """The models' own SQL, without the wait for dbt. Each case is one panel, written another way."""
    with duckdb.connect() as session:
        session.execute(f"""
            attach '{sample.warehouse}/build.duckdb' as source (read_only); attach ':memory:' as build;
            use build; create schema staging; create schema intermediate; create schema estimation;
            create table staging.stg_phillips__price_panel as select *, quarter as first_day from source.raw.raw_phillips_price_panel;
            create table staging.stg_phillips__production_panel as from source.raw.raw_phillips_production_panel;
            create table intermediate.int_nber_industries_measured as from source.intermediate.int_nber_industries_measured;
            create table intermediate.int_firm_quarters_costed as from source.intermediate.int_firm_quarters_costed limit 0;
            insert into staging.stg_phillips__production_panel by name
                select *, 'file' as path from '{cases}/phillips/{case}/phillips/production_panel.csv'
        """)

        def run(name):
            [path] = sample.folder.glob(f"target/compiled/**/int_{name}.sql")
            session.execute(f"create table intermediate.int_{name} as {path.read_text()}")
            return session.table(f"intermediate.int_{name}")

        units = read_units(run("phillips_panels_stacked").df(), Stated(**settings))
        session.from_df(units.assign(panel="production_panel")).create("estimation.est_panel_units")
        problems = " ".join(units.problem.dropna()) or None
        for name in ("workers_listed", "panel_read", "years_judged"):
            run(f"production_{name}")
        years = session.sql(
            "from intermediate.int_production_years_judged where dropped_by_rule is null"
        ).df()
    if outcome:
        assert outcome in problems
    else:
        assert problems is None
        found = elasticities._polynomial_forms(years.sort_values(["firm_id", "year"]), 0, 1)
        assert pd.concat(found).estimate[:3].tolist() == pytest.approx(
            [0.262, 0.173, 0.600], abs=0.001
        )


@pytest.mark.slow
def test_a_price_panel_in_positive_logs_is_refused_until_its_unit_is_stated(blank, tmp_path):
    blank.data = tmp_path / "own"
    (blank.data / "phillips").mkdir(parents=True)
    panel = price_panel(np.random.default_rng(0), calvo.Calvo(n_industries=5, n_quarters=12))
    names = ["price_index", "marginal_cost", "competitor_price_index"]
    panel[names] = np.log(100 * panel[names])
    panel.to_csv(blank.data / "phillips/price_panel.csv", index=False)
    selection = "--select", "+assert_phillips_inputs_are_usable"
    output = blank.build(*selection, succeeds=False)
    assert "phillips/price_panel.csv: price_index could be in logs or in levels" in output
    blank.build(*selection, "--vars", "phillips_logs: [price_index]")
    read = blank.frame("from intermediate.int_price_panel_read order by source_row", "build")
    assert read[["price", "cost", "competitors"]].to_numpy() == pytest.approx(
        panel[names].to_numpy()
    )


@pytest.mark.slow
def test_public_data_alone_give_a_labelled_demonstration(blank, shared, tmp_path):
    """The key is an independent fit with the last price as its instrument, and its error."""
    blank.data = tmp_path / "own"
    (blank.data / "nber").mkdir(parents=True)
    shutil.copyfile(shared / "panels/nber_ces_sic5811.dta", blank.data / "nber/sic5811.dta")
    blank.build("--select", "+tag:phillips", "--vars", "phillips_draws: 2")
    table = blank.frame("from marts.estimates where subject = 'phillips'")
    assert table.caveat.str.contains("demonstration").all() and "sound" not in set(table.standing)
    baseline = table[table.specification == "baseline"].set_index("parameter")
    assert estimates(blank, "paper_instrument").calvo_theta == pytest.approx(0.828, abs=0.076)
    assert baseline.estimate.nkpc_slope_per_quarter < baseline.estimate.nkpc_slope / 10
    assert baseline.standing.nkpc_slope == "doubtful" and "weak" in baseline.caveat.nkpc_slope
    assert blank.rows(
        "select low, high from marts.headlines where (subject, name) = ('phillips', 'nkpc_slope')"
    ) == [(0, np.inf)]
    finding = blank.value("select finding from marts.headlines where name = 'nkpc_slope'")
    slopes = baseline.estimate
    assert (
        f"{slopes.nkpc_slope_per_quarter:.2g} a quarter ({slopes.nkpc_slope:.2g} a year)" in finding
    )
    assert (
        blank.value("select sector_name from marts.pricing_equations where sector = '20' limit 1")
        == "Food"
    )
    assert blank.value("select count(*) from marts.phillips_notices") < 25
    assert {"gnr", "op", "lp", "acf", "wooldridge", "acf_gross"} <= set(table.specification)
    assert (
        blank.value("select count(ours) from (from marts.replication where subject = 'phillips')")
        == 0
    )
