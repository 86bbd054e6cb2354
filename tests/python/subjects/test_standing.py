"""Each notice that lowers a standing reaches the numbers that it is about, and no others."""

import pytest
from pricing import pricer, table
from provocation import kinds

OF_SCENARIOS = ("int_tariff_policy_notices_listed", "tariff_notices")
INPUTS = ("int_io_notices_listed", "int_inflation_inputs_judged")
MIXED = (
    "update raw.raw_bea_imports_summary set value_musd = 2 * value_musd where column_code = 'F050'"
)
PLACEBO = "update intermediate.int_constraint_placebo_counted set n_quarters = 9, period = '2018', n_binding = {}"
NO_PRICES = (
    "update intermediate.int_commodity_prices_measured set series_id = null where year = 2021"
)
# The subject, the code, what provokes it, the headline that it reaches, and the models on the way.
CASES = [
    ("tariffs", "policy_unchecked", "select 1", "us_policy", ()),
    ("tariffs", "policy_unchecked", "select 1", "price_test", ()),
    ("tariffs", "policy_projected", "update intermediate.int_tariff_scenarios_dated set stops_on = null", "revenue", OF_SCENARIOS),
    ("tariffs", "floor_without_duties", "update marts.trade_shares set base_rate_pct = null", "us_policy", OF_SCENARIOS),
    ("tariffs", "no_exempt_shares", "delete from marts.exempt_shares", None, OF_SCENARIOS),
    ("tariffs", "partial_trade", "update marts.trade_years set denominator = 'bea'", "all_goods_10", OF_SCENARIOS),
    ("tariffs", "unmapped_goods", "insert into intermediate.int_tariff_rules_explained by name select *, 'unmapped trade' as reason from intermediate.int_tariff_rules_parsed where scenario = 'all_goods_10'", "all_goods_10", OF_SCENARIOS),
    ("tariffs", "mixed_releases", MIXED, "import_content", ("int_io_cells_stacked", *INPUTS)),
    ("tariffs", "coarse_duties", "update intermediate.int_duties_summed set digits = 3", "households", ()),
    ("tariffs", "price_tests_differ", "update marts.tariff_price_tests set slope = rowid", "price_test", ()),
    ("tariffs", "wide_interval", "update marts.tariff_passthrough set ci_low = -1, ci_high = 2", None, ()),
    ("tariffs", "lines_summed", "select 1", None, ()),
    ("inflation", "no_import_prices", NO_PRICES, "accounts", INPUTS),
    ("inflation", "little_output", "update marts.industry_coverage set output_basis = 'none'", "accounts", INPUTS),
    ("inflation", "summary_output", "update marts.industry_coverage set output_basis = 'summary'", None, INPUTS),
    ("inflation", "no_concordance", "delete from intermediate.int_naics_links_sized", None, INPUTS),
    ("inflation", "large_remainder", "update marts.inflation_accounts set remainder_pp = 9", "latest_year", ("int_inflation_spans_summed",)),
    ("inflation", "negative_elasticity", "update estimation.est_labor_materials_elasticity set estimate = 2", "labor_materials_elasticity", ()),
    ("inflation", "assumed_rho", "update intermediate.int_inflation_variants_listed set rho_basis = 'fallback'", None, ()),
    ("inflation", "residual_margins", "select 1", None, ()),
    ("inflation", "own_exposure", "select 1", None, ()),
    ("inflation", "found_by_search", "select 1", None, ()),
    ("constraints", "not_converged", "select 1", "baseline", ()),
    ("constraints", "placebo_not_run", "select 1", "baseline", ()),
    ("constraints", "placebo_failed", PLACEBO.format(8), "baseline", ()),
    ("constraints", "effect_on_few_draws", "update estimation.est_constraint_paths set n_draws = 1", "baseline", ()),
    ("constraints", "variant", "; ".join(f"update {x} set variant = 'loose_check' where variant = 'baseline'" for x in ("marts.constraint_paths", "estimation.est_constraint_paths", "intermediate.int_constraint_variants_fed", "intermediate.int_constraint_runs_judged")), "loose_check", ()),
    ("wall", "reconstruction", "select 1", "wall", ()),
    ("wall", "found_by_search", "select 1", "wall", ()),
]  # fmt: skip


@pytest.mark.parametrize("subject", ["tariffs", "inflation", "constraints", "wall"])
def test_every_kind_is_provoked(subject):
    assert {*kinds(subject)} == {code for each, code, *_ in CASES if each == subject}


@pytest.mark.parametrize("case", CASES, ids=[case[1] for case in CASES])
def test_a_notice_reaches_what_it_is_about(provoker, case):
    provoker.check(*case)


def test_a_year_without_import_prices_lowers_only_what_rests_on_it(provoker):
    with provoker.changed("inflation", NO_PRICES, INPUTS) as warehouse:
        standings = dict(
            warehouse.sql("select name, standing from marts.inflation_headlines").fetchall()
        )
    assert standings["accounts"] == "doubtful" and standings["latest_year"] == "sound"
    with provoker.changed("wall", NO_PRICES, INPUTS) as warehouse:
        years = "select distinct specification[-4:], standing from marts.wall_estimates"
        standings = dict(warehouse.sql(years).fetchall())
    assert (standings["2020"], standings["2022"]) == ("illustrative", "doubtful")


def test_a_model_that_converges_and_passes_its_placebo_is_sound(provoker):
    converged = "update intermediate.int_constraint_runs_judged set has_converged = true"
    with provoker.changed("constraints", f"{converged}; {PLACEBO.format(0)}") as warehouse:
        found = warehouse.sql(
            "select distinct standing from marts.constraints_estimates"
        ).fetchall()
    assert found == [("sound",)]


@pytest.mark.slow
def test_a_scenario_on_the_policy_carries_its_caveat_into_the_answers(user, files):
    (files / "tariffs/end (232).csv").write_text("based_on,authority,mode\nus_policy,232,end\n")
    user.build("--select", "+tag:tariffs")
    for name in ("totals", "by_country", "by_category", "by_decile", "timeline"):
        rows = user.frame(f"from answers.tariff_{name} where scenario = 'end (232)'")
        assert {*rows.standing} == {"illustrative"}, name
        assert rows.caveat.str.contains("compiled by a language model").all(), name
    assert (
        user.value("select standing from answers.tariff_totals where scenario = 'all_goods_10'")
        == "sound"
    )


def test_the_policy_is_priced_only_while_it_is_known(sample, tmp_path, monkeypatch):
    known = sample.value("select max(current_to) from marts.tariff_policy")
    for mart in ("tariff_timeline", "tariff_revenue"):
        ends = f"select last_day from marts.{mart} where scenario = 'us_policy' order by 1 desc nulls first"
        assert sample.rows(ends)[0] == (known,)
    assert sample.value("select last_day from meta.freshness where input = 'us_policy'") == known

    price = pricer(sample, tmp_path / "plan.csv", monkeypatch)
    for day in ("2030-01-01", "2020-01-01"):
        assert f"and not on {day}. Add --project" in price(None, "--on", day, succeeds=False)
    projected = price(None, "--on", "2030-01-01", "--project")
    assert "it is a projection" in projected and table(projected).total_pp.item() > 0
    later = price(
        "based_on,country,hts,rate_pct,effective_date\nus_policy,*,*,1,2027-03-01\n", "--by", "year"
    )
    assert "it is a projection" in later and table(later).year.max() == 2028
