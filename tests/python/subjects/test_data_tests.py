"""Each data test fails on broken data. The sample's compiled tests run on a damaged copy."""

import shutil

import duckdb
import pytest
from harness import ROOT

DAMAGE = [
    ("assert_bea_tables_balance", "update intermediate.int_io_totals_compared set parts_musd = parts_musd + 1e6"),
    ("assert_bea_tables_have_the_same_codes", "delete from intermediate.int_io_codes_listed where matrix = 'Make table' and code = '211'"),
    ("assert_categories_and_commodities_give_one_total", "update marts.commodity_sensitivity set direct = 2 * direct"),
    ("assert_contributions_add_up", "update marts.inflation_decomposition set imports_pp = imports_pp + 1e-6"),
    ("assert_detail_codes_have_a_summary_code", "update intermediate.int_io_codes_grouped set summary_code = null where code = '211000'"),
    ("assert_equilibrium_reproduces_firms", "update estimation.est_firm_fundamentals set solved_pay = solved_pay + 1e-6"),
    ("assert_industry_inputs_are_possible", "update raw.raw_qcew set total_annual_wages = total_annual_wages / 1000"),
    ("assert_industry_inputs_are_possible", "update raw.raw_qcew set annual_avg_emplvl = -1 where source_row = 5"),
    ("assert_industry_inputs_are_possible", "update raw.raw_bea_gross_output set price_index = 0 where year = 2020"),
    ("assert_industry_inputs_are_possible", "update intermediate.int_industry_outputs_matched set gross_output_musd = gross_output_musd / 1000"),
    ("assert_interpolated_detail_adds_up_to_summary", "update intermediate.int_io_flows_interpolated set value_musd = value_musd + 1 where (year, flow, row_code) = (2015, 'make', '211000')"),
    ("assert_tax_lines_fit_their_years", "update raw.raw_tax_business_returns set form = '990'"),
    ("assert_tax_lines_fit_their_years", "update raw.raw_tax_f1040 set tax_year = tax_year + 10"),
    ("assert_pay_can_be_deflated", "delete from raw.raw_tax_cpi"),
    ("assert_labor_cells_are_listed_once", "insert into intermediate.int_labor_move_cells_listed from intermediate.int_labor_move_cells_listed limit 1"),
    ("assert_labor_cells_are_listed_once", "insert into intermediate.int_labor_filer_cells_listed from intermediate.int_labor_move_cells_listed where firm_id = 1; delete from intermediate.int_labor_move_cells_listed where firm_id = 1"),
    ("assert_labor_inputs_are_usable", "insert into raw.raw_labor_worker_years by name select 'a' as worker_id, 'panel.csv' as path"),
    ("assert_output_lines_match_once", "update intermediate.int_industry_output_lines_chosen set source = 'detail_line', line = 'Government'"),
    ("assert_output_lines_match_once", "insert into intermediate.int_industry_output_lines_chosen select * replace ('summary_line' as source, unnest(['Farms', 'FARMS']) as line) from intermediate.int_industry_output_lines_chosen"),
    ("assert_pce_bridge_balances", "update raw.raw_bea_pce_bridge_summary set purchasers_musd = purchasers_musd + 100"),
    ("assert_pce_bridge_covers_all_consumption", "delete from raw.raw_bea_pce_bridge_summary where pce_line > 20"),
    ("assert_pce_lines_keep_their_numbers", "update raw.raw_bea_pce_bridge_summary set pce_line = pce_line + 1, path = 'later.xlsx' where year = 2023"),
    ("assert_phillips_inputs_are_usable", "update raw.raw_prodcom_capacity_survey set utilization_pct = utilization_pct / 100"),
    ("assert_phillips_inputs_are_usable", "update raw.raw_prodcom_customs set flow = 'transit'"),
    ("assert_policy_inputs_are_possible", "update raw.raw_policy_content_shares set share = 100 * share"),
    ("assert_policy_inputs_are_possible", "update raw.raw_policy_content_shares set hts = '84,50'"),
    ("assert_policy_inputs_are_possible", "update raw.raw_policy_product_lists set last_day = first_day - 1"),
    ("assert_policy_inputs_are_possible", "update raw.raw_census_duties set value_usd = value_usd / 1000"),
    ("assert_policy_inputs_are_possible", "update raw.raw_households_spending set d10 = d10 / 100"),
    ("assert_policy_inputs_are_possible", "update raw.raw_households_spending set pce_title = 'Rent' where source_row = 2"),
    ("assert_policy_inputs_are_possible", "delete from raw.raw_households_incomes where decile = 10"),
    ("assert_qcew_is_conserved", "update marts.industry_panel set employment = employment + 1"),
    ("assert_requirements_solve_their_system", "update estimation.est_total_requirements set domestic = domestic + 1e-6 where (year, input_commodity, output_commodity) = (2015, '211', '324')"),
    ("assert_series_are_possible", "update raw.raw_macro_series set value = value * 1000 where series_id = 'GDP' and year(date) > 2020"),
    ("assert_series_are_possible", "update raw.raw_macro_series set value = value / 100 where series_id = 'FEDFUNDS'"),
    ("assert_series_are_possible", "update raw.raw_macro_series set value = -value where series_id = 'PCEPI'"),
    ("assert_shock_effects_add_up", "delete from marts.shock_chains where place = 1"),
    ("assert_shock_effects_add_up", "update marts.tariff_totals set total_pp = total_pp + 1e-6"),
    ("assert_shock_rules_are_valid", "insert into intermediate.int_shock_effects_stacked (part, label) values ('problem', 'No code.')"),
    ("assert_shock_rules_are_valid", "update intermediate.int_shock_rules_stacked set scenario = 'US_policy' where scenario = 'sample_costs'"),
    ("assert_frequencies_are_possible", "update raw.raw_stickiness_frequencies set producer_frequency = 100 * producer_frequency"),
    ("assert_frequencies_are_possible", "update raw.raw_stickiness_frequencies set code = '3241' where code = '324110'"),
    ("assert_frequencies_are_possible", "update raw.raw_stickiness_frequencies set code = '324110'"),
    ("assert_economies_are_known", "insert into marts.economy_partner_shares (import_share) values (25)"),
    ("assert_frequencies_are_possible", "insert into marts.phillips_frequency (theta) values (1.2)"),
    ("assert_tariff_effects_add_up", "delete from marts.tariff_by_country where country = 'Japan'"),
    ("assert_tariff_rules_are_valid", "insert into intermediate.int_tariff_rules_checked (problem) values ('unknown country')"),
    ("assert_trade_inputs_are_possible", "insert into raw.raw_census_imports (year, country_code, hts, value_usd, path) values (2017, '5700', '8471', 1, 'headings.csv')"),
    ("assert_trade_inputs_are_possible", "update raw.raw_census_imports set value_usd = -value_usd"),
    ("assert_trade_inputs_are_possible", "update raw.raw_census_exempt_shares set exempt_share = 100 * exempt_share"),
    ("assert_trade_inputs_are_possible", "update raw.raw_census_exempt_shares set country_code = 'Mexico' where country_code = '2010'"),
    ("assert_import_codes_can_be_read", "update intermediate.int_trade_lines_classified set set_aside_as = 'malformed_hts'"),
    ("assert_trade_is_conserved", "delete from marts.trade_unmapped"),
    ("assert_trade_is_in_dollars", "update marts.trade_years set world_coverage = 1000 * world_coverage"),
    ("assert_variance_components_add_up", "update marts.wage_variance set share = 2 * share"),
    ("assert_wage_subsidy_gives_the_competitive_allocation", "update marts.labor_counterfactuals set output_change_pct = 9 where scenario = 'wage_subsidy'"),
    ("assert_wall_experiments_are_valid", "update raw.raw_wall_experiments set parameter = 'peek'"),
    ("assert_wall_experiments_are_valid", "update raw.raw_wall_experiments set value = 35"),
    ("assert_wall_targets_are_hit", "update estimation.est_wall_paths set price = price + 1e-6"),
    ("assert_wall_tiers_are_valid", "update raw.raw_wall_tiers set unit = 'h4'"),
    ("assert_wall_tiers_are_valid", "update raw.raw_wall_tiers set industry_code = '517'"),
    ("tariffs_recovers_sample_truth", "update marts.tariffs_estimates set estimate = estimate + 0.2"),
    ("sums_to_one_int_pce_categories", "update intermediate.int_pce_categories_marked_up set pce_weight = 2 * pce_weight"),
    ("unique_key_import_content_level", "insert into marts.import_content from marts.import_content limit 1"),
]  # fmt: skip


@pytest.fixture(scope="module")
def database(sample, tmp_path_factory):
    path = shutil.copy(sample.warehouse / "build.duckdb", tmp_path_factory.mktemp("damaged"))
    with duckdb.connect(path) as connection:
        yield connection


@pytest.fixture(scope="module")
def queries(sample):
    nodes = sample.artifact("manifest")["nodes"].values()
    return {x["name"]: x["compiled_code"] for x in nodes if x["resource_type"] == "test"}


def test_every_assertion_is_tried():
    assert {path.stem for path in ROOT.glob("tests/*/assert_*.sql")} <= {name for name, _ in DAMAGE}


@pytest.mark.parametrize(("name", "damage"), DAMAGE, ids=[name for name, _ in DAMAGE])
def test_a_data_test_fails_on_damage(database, queries, name, damage):
    query = next(sql for each, sql in queries.items() if each.startswith(name))
    database.execute("begin")
    try:
        assert not database.execute(query).fetchall()
        database.execute(damage)
        assert database.execute(query).fetchall()
    finally:
        database.execute("rollback")


@pytest.mark.parametrize(("errors", "passes"), [(2.9, True), (3.1, False), ("null", False)])
def test_a_truth_with_no_tolerance_is_held_to_three_errors(database, queries, errors, passes):
    row = "specification = 'baseline' and parameter = 'market_passthrough'"
    database.execute(f"""
        begin;
        update raw.raw_sample_truth set tolerance = null, true_value = 0 where {row};
        update marts.labor_estimates set estimate = 1, std_error = 1 / {errors} where {row}
    """)
    try:
        assert (not database.execute(queries["labor_recovers_sample_truth"]).fetchall()) == passes
    finally:
        database.execute("rollback")
