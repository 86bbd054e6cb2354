import numpy as np
import pandas as pd
import pytest
from provocation import Provoker

from passthrough.constraints.draws import posterior_of
from passthrough.constraints.dsge import durations
from passthrough.constraints.paths import LEVELS, RATES, Draw
from passthrough.constraints.variants import VARIANTS
from passthrough.sample import generator, macro

PATH = "from marts.constraint_paths where (variant, scenario, variable) = ('{}', '{}', '{}')"
# The models that lead to the estimators' inputs, in order.
FEEDING = (
    "int_series_quarters_averaged",
    "int_constraint_baskets_chained",
    "int_constraint_series_measured",
    "int_constraint_samples_ended",
    "int_constraint_observables_demeaned",
    "int_constraint_variants_listed",
    "int_constraint_variants_demeaned",
    "int_constraint_variants_fed",
    "int_constraint_parameters_listed",
)


@pytest.fixture(scope="module")
def figures(shared):
    table = pd.read_csv(shared / "answer_keys/constraints_figures.csv").query("figure != '7'")
    return table.pivot_table("value", "quarter", ["variable", "series"])


def path(project, scenario, variable):
    """On the paper's sample."""
    variant = project.value("select max(variant) from marts.constraint_runs")
    return project.frame(PATH.format(variant, scenario, variable)).set_index("quarter")["median"]


def test_observables_are_those_of_the_authors_figures(real, figures):
    names = [name for name, series in figures if series == "data"]
    assert len(names) == 13
    for name in names:
        ours = name.replace("expenditure", "spending").replace("aggregate_inflation", "inflation")
        assert np.corrcoef(path(real, "data", ours)["2017":], figures[name, "data"])[0, 1] > 0.96, (
            name
        )


def test_multipliers_move_with_the_authors(real, figures):
    for name in ("domestic", "foreign"):
        theirs = figures[f"{name}_markup_shock", "smoothed_median"]
        assert np.corrcoef(path(real, "fitted", f"{name}_markup")["2017":], theirs)[0, 1] > 0.85


def test_constraints_raised_inflation_and_the_short_run_says_what_it_is(real):
    """The size is not the paper's: docs/methods/constraints.md has the gap."""
    effects = real.frame("from marts.estimates where parameter like 'constraint_infl%'")
    assert (effects.estimate > 0).all() and effects.ci_low.isna().all()
    assert set(effects.standing) == {"doubtful"} and effects.caveat.str.contains("R-hat").all()
    [run] = real.frame("from marts.constraint_runs where variant = 'baseline'").itertuples()
    assert "published mode" in run.started_from
    assert not run.has_converged
    assert real.value(
        "select count(*) from marts.constraints_notices where notice like '%not conv%'"
    )
    assert not real.value(
        "select bool_or(comparable) from marts.replication "
        "where subject = 'constraints' and mart != 'constraint_facts'"
    )


def test_notices_and_caveats_are_in_words(real):
    rows = real.frame("from marts.constraints_notices where code != 'how_to_converge'")
    assert not (rows.estimate + rows.notice).str.contains("_").any()
    assert rows.groupby("code").size().max() <= 2


def test_scenarios_fit_together(real):
    fitted, slack = (path(real, name, "inflation") for name in ("fitted", "no_constraints"))
    assert (fitted[:"2020-01"] == slack[:"2020-01"]).all()
    assert (path(real, "no_domestic_constraint", "domestic_markup").abs() < 1e-9).all()
    assert path(real, "no_domestic_constraint", "foreign_markup").max() > 1
    assert path(real, "fitted", "policy_rate").to_numpy() == pytest.approx(
        path(real, "data", "policy_rate").to_numpy(), abs=1e-6
    )
    assert path(real, "fitted", "taylor_rule_gap")["2021":"2022"].max() < 0
    assert real.value(
        "select bool_and(p05 <= median and median <= p95) from marts.constraint_paths"
    )
    assert (
        real.value("""
        select median from marts.constraint_responses
        where (variant, shock, state, variable, horizon) = ('baseline', 'Psi', 'slack', 'inflation', 0)
    """)
        < 0
    )


def test_the_samples_observables_and_multipliers_are_recovered(sample):
    truth = macro.simulate(generator("macro"))[1:]
    for name in macro.BASELINE.observables:
        expected = 4 * (truth[name] - truth[name].mean()).to_numpy()
        assert path(sample, "data", name).to_numpy() == pytest.approx(expected, abs=1e-3), name
    assert (
        np.corrcoef(path(sample, "fitted", "domestic_markup"), truth.domestic_markup)[0, 1] > 0.85
    )


def test_one_pass_at_the_published_mode_gives_the_authors_effect(real, shared):
    """With their modal durations, and capacity that varies before 2020, as in `loose_check`."""
    data, listed = (
        real.frame(
            f"from intermediate.int_constraint_{name} where variant = 'paper_sample'", "build"
        )
        for name in ("variants_fed", "parameters_listed")
    )
    posterior, _ = posterior_of(data.assign(variant="loose_check"), listed)
    key = pd.read_csv(shared / "answer_keys/constraints_durations.csv")
    codes = durations.encode(
        key.pivot(index="quarter", columns="constraint", values="mode").to_numpy()
    )
    likelihood = posterior.likelihood("pi", *RATES.values(), *LEVELS.values())
    draw = Draw(likelihood, listed.set_index("parameter").start.dropna().to_dict(), codes)
    effect = draw.scenarios()["constraint_effect", "inflation"][-12:-4].mean()
    assert effect == pytest.approx(1.63, abs=0.1)

    # With capacity shocks fed in, capacity is what was smoothed, including what 2020 inherited.
    paths = draw.scenarios()
    fed = paths["capacity_shocks", "domestic_capacity"]
    assert fed == pytest.approx(paths["fitted", "domestic_capacity"][-len(fed) :]) and fed[0] < -1
    assert paths["demand_shocks", "domestic_capacity"] == pytest.approx(0)


def test_goods_inflation_is_calmer_without_energy(real):
    """The real energy series is in millions, and the rest of goods in billions."""
    table = real.frame("from marts.constraint_observables")
    spreads = table.groupby("observable").demeaned_value.std()
    assert 0.3 < spreads.goods_less_energy_inflation / spreads.goods_inflation < 1


def test_services_less_energy_are_beas_own_index(provoker, shared):
    """We take all energy from services, and put energy goods back. BEA publishes the result."""
    table = pd.read_parquet(shared / "us/bea/pce_prices.parquet").query("month < '2022-07'")
    table = table.assign(quarter=pd.PeriodIndex(table.month, freq="Q"))
    lines = table.groupby(["series_code", "quarter"])[["price_index", "pce_share"]].mean()
    rows = [
        f"('{name}', {4 * quarter.year + quarter.quarter - 1}, {value})"
        for code, spending, price in (
            ("DSERRG", "PCESV", "DSERRG3Q086SBEA"),
            ("DNRGRG", "DNRGRC", "DNRGRG3M086SBEA"),
            ("DGOERG", "DGOERC", "DGOERG3Q086SBEA"),
        )
        for quarter, row in lines.loc[code].iterrows()
        for name, value in ((spending, row.pce_share), (price, row.price_index))
    ]
    series = "intermediate.int_series_quarters_averaged"
    change = f"delete from {series}; insert into {series} values {', '.join(rows)}"
    with provoker.changed("none", change, ("int_constraint_baskets_chained",)) as warehouse:
        ours = warehouse.sql("from intermediate.int_constraint_baskets_chained order by t").df()
    theirs = 100 * np.log(lines.price_index["IA000063"]).diff().dropna().to_numpy()
    assert ours.query("basket == 'services_less_energy'").inflation.to_numpy() == pytest.approx(
        theirs, abs=0.01
    )
    assert np.abs(ours.query("basket == 'services'").inflation - theirs).max() > 0.1


def test_without_energy_both_sectors_prices_are_replaced_and_spending_is_not(provoker):
    change = """
        update intermediate.int_constraint_variants_listed set variant = 'no_energy';
        update intermediate.int_constraint_observables_demeaned set raw_value = t
        where contains(observable, 'less_energy')
    """
    with provoker.changed("none", change, FEEDING[-3:-1]) as warehouse:
        fed = warehouse.sql("from intermediate.int_constraint_variants_fed").df()
    replaced = fed.groupby("observable").value.max().loc[lambda x: x > 50].index
    assert {x for x in replaced if "less_energy" not in x} == {
        "goods_inflation",
        "services_inflation",
    }
    assert not fed.duplicated(["observable", "t"]).any()


def test_the_baseline_runs_to_the_latest_quarter_and_replication_keeps_the_papers(real, sample):
    ends = "select variant, max(quarter)::varchar from marts.constraint_paths group by 1 order by 1"
    assert real.rows(ends) == [("baseline", "2025-10-01"), ("paper_sample", "2023-10-01")]
    assert sample.rows(ends) == [("baseline", "2023-10-01")]
    assert real.value(
        "select ours from marts.replication where figure = 'baseline_iota'"
    ) == real.value(
        "select estimate from marts.estimates where (specification, parameter) = ('paper_sample', 'iota')"
    )
    later = "select estimate from marts.constraints_notices where code = 'later_quarters'"
    assert real.rows(later) == [("baseline",)]
    assert (
        real.value("select max(quarter)::varchar from answers.constraints_by_quarter")
        == "2023-10-01"
    )


def test_results_after_2023_carry_the_placebos_verdict(real):
    late = "variant = 'baseline' and scenario != 'data' and quarter >= '2024-01-01'"
    assert real.value(
        f"select bool_and(caveat like '%No placebo was run%') from marts.constraint_paths where {late}"
    )


def test_each_variant_is_fed_just_the_observables_of_its_model(provoker):
    change = """
        create or replace table intermediate.int_constraint_variants_listed as
        select listed.* replace (variants.variant as variant)
        from intermediate.int_constraint_variants_listed as listed
        cross join seeds.constraint_variants as variants;
        insert into intermediate.int_constraint_observables_demeaned by name
        select distinct unnest(string_split(needs, ' ')) as observable, 8000 as t, 1 as raw_value
        from seeds.constraint_variants
    """
    with provoker.changed("none", change, FEEDING[-3:-1]) as warehouse:
        fed = warehouse.sql("from intermediate.int_constraint_variants_fed").df()
    found = fed.groupby("variant").observable.agg(set).to_dict()
    assert found == {name: set(model.observables) for name, model in VARIANTS.items()}


def test_a_variant_keeps_every_bit_of_its_inputs_unless_its_own_data_change(real, tmp_path):
    """The estimators are cached per variant on these rows. Here, output is monthly."""

    def inputs(condition, order):
        change = f"""
            create table kept as from series where {condition} order by {order};
            create or replace view staging.stg_macro__series as from kept
        """
        with provoker.changed("none", change, FEEDING) as warehouse:
            tables = [warehouse.sql(f"from intermediate.{x}").fetchall() for x in FEEDING[-2:]]
        return {*tables[0], *tables[1]}

    provoker = Provoker(real, tmp_path)
    provoker.connection.execute("""
        create table series as
        from staging.stg_macro__series where series_id != 'INDPRO'
        union all
        select quarters.* replace ((date + to_months(n))::date as date, value + n / 7 as value)
        from staging.stg_macro__series as quarters, range(3) as months (n)
        where series_id = 'INDPRO' and not is_annual_average
    """)
    whole = inputs("true", "all")
    for dropped, changed in {
        "series_id = 'INDPRO' and date >= '2025-12-01'": {"baseline"},
        "date >= '2025-07-01'": {"baseline"},
        "series_id in ('AWHNONAG', 'ULCNFB') and year(date) % 2 = 0": set(),
        "series_id = 'INDPRO' and date = '2010-02-01'": {"baseline", "paper_sample"},
    }.items():
        differences = whole ^ inputs(f"not ({dropped})", "hash(series_id, date)")
        assert {row[0] for row in differences} == changed, dropped
    provoker.connection.close()
