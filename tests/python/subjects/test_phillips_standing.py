"""Each notice that lowers a standing reaches the numbers that it is about, and no others."""

import numpy as np
import pytest
from provocation import kinds

from passthrough.report.figures import read_page
from passthrough.results.published import open_published
from passthrough.sample.prodcom import SAMPLE

THROUGH = (
    *("pricing_equations", "output_based_slope", "production_elasticities", "production_functions"),
    *("int_slopes_scaled", "int_phillips_figures_listed", "int_phillips_input_notices_listed"),
    *("int_pricing_notices_listed", "int_production_notices_listed"),
)
PRICING = "update estimation.est_pricing_equations set {} where specification = 'baseline' and {}"
PRODUCTION = "update estimation.est_production_elasticities set {} where form = 'no_control'"
INSTRUMENTS = "update intermediate.int_pricing_instruments_lagged set {} where role = 'cost'"
WEAK = PRICING.format("is_weak = true, std_error = null, ci_low = 0, ci_high = 'inf'", "true")
NBER = "insert into intermediate.int_nber_industries_measured (industry) values ('2011')"
# fmt: off
CASES = {
    "weak_instruments": (WEAK, "nkpc_slope"),
    "rejected_instruments": (PRICING.format("estimate = 0.04", "parameter = 'hansen_p'"), "calvo_theta"),
    "outside_model": (PRICING.format("estimate = 1.1", "parameter = 'complementarity_omega'"), "nkpc_slope"),
    "unequal_weights": (PRICING.format("estimate = 6", "parameter = 'effective_clusters'"), "nkpc_slope"),
    "recent_instrument": (INSTRUMENTS.format("age = 1"), "nkpc_slope"),
    "cost_as_instrument": (INSTRUMENTS.format("instrument = 'lagged cost'"), "nkpc_slope"),
    "exports_not_netted": ("delete from intermediate.int_cn_codes_mapped", "nkpc_slope"),
    "nearest_cn_table": ("update intermediate.int_cn_codes_mapped set table_year = 2010", "nkpc_slope"),
    "demonstration": (NBER, "calvo_theta"),
    "weak_demand_instrument": ("update estimation.est_cost_elasticity set is_weak = true", None),
    "no_deflators": ("update intermediate.int_deflators_matched set has_deflator = false", None),
    "impossible_elasticity": (PRODUCTION.format("estimate = -1"), None),
    "many_failed_draws": (PRODUCTION.format("failed_share = 0.2"), None),
    "failed_sectors": (PRODUCTION.format("failure = if(sector = 'CA', 'No.', null)"), None),
    "gross_output": (PRODUCTION.format("form = 'acf_gross'"), None),
    "one_start": ("update estimation.est_production_functions set starts_at_optimum = 1", None),
    "assumed_demand_elasticity": ("select 1", None),
    "flexible_prices": ("select 1", None),
    "comparison": ("select 1", None),
}
# fmt: on


def test_every_kind_is_provoked():
    assert set(CASES) == set(kinds("phillips"))


@pytest.mark.parametrize("code", CASES)
def test_a_notice_reaches_its_numbers(provoker, code):
    provoker.check("phillips", code, *CASES[code], through=THROUGH)


def test_what_rests_on_a_weak_baseline_takes_its_doubt_and_its_interval(provoker):
    with provoker.changed("phillips", WEAK, THROUGH) as warehouse:
        rows = warehouse.sql("from marts.phillips_estimates").df()
        bounds = warehouse.sql("select low, high from marts.phillips_headlines").fetchall()
    rows = rows.set_index(["specification", "parameter"])
    slope = rows.loc["output_based", "nkpc_slope"]
    assert bounds[0] == (slope.ci_low, slope.ci_high) == (0, np.inf)
    assert slope.standing == rows.standing["aggregate_fit", "correlation"] == "doubtful"
    assert rows.standing["output_based", "cost_output_elasticity"] == "sound"
    assert rows.standing["industry_time", "nkpc_slope"] == "sound"


def test_comparisons_are_labelled_and_doubtful_and_warn_of_nothing(sample):
    rows = sample.frame("from marts.estimates where subject = 'phillips'")
    names = "(paper_instrument|within|least_squares|cobb_douglas|translog)(_C.)?"
    is_comparison = rows.specification.str.fullmatch(names)
    assert rows.label.str.endswith("for comparison only").equals(is_comparison)
    assert set(rows.standing[is_comparison]) == {"doubtful"}
    warned = sample.frame("from marts.phillips_notices where is_warning")
    assert not warned.specification.str.split("|").explode().str.fullmatch(names).any()
    assert sample.rows(
        "select distinct standing from marts.headlines where subject = 'phillips'"
    ) == [("sound",)]


def test_the_report_sets_comparisons_apart_and_names_an_unbounded_interval(sample, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(sample.warehouse))
    with open_published() as warehouse:
        slopes = read_page(warehouse, "phillips").figures[0]
    rows = slopes.table.records
    unbounded = sample.value(
        "select count(*) from marts.pricing_equations where parameter = 'nkpc_slope' and isinf(ci_high)"
    )
    assert sum(row["series"] == "For comparison only" for row in rows) == 3
    assert sum("no upper bound" in row["x"] for row in rows) == unbounded > 0
    assert "with a 95% interval from" in slopes.finding


def test_like_notices_on_every_sector_are_said_once_and_in_words(provoker):
    change = PRICING.format("estimate = 1.1", "parameter = 'complementarity_omega'")
    with provoker.changed("phillips", change, THROUGH) as warehouse:
        notices = warehouse.sql("from marts.phillips_notices").df()
        rows = warehouse.sql("from marts.phillips_estimates where parameter = 'nkpc_slope'").df()
    said = notices.query("code == 'outside_model'").estimate
    assert {"baseline", "baseline, in 6 sectors"} <= {*said} and len(said) <= 3
    assert not (notices.estimate + notices.notice).str.contains("_").any()
    chemicals = rows.set_index("specification").loc["baseline_CE"]
    assert chemicals.label.endswith("per quarter; baseline, in Chemicals")
    assert "outside 0 to 1" in chemicals.caveat and chemicals.unit == "slope per quarter"


def test_the_slope_under_decreasing_returns_is_the_textbooks(provoker):
    """Galí (2015), chapter 3: alpha 1/4, epsilon 9, theta 3/4 and beta 0.99 give a kappa of 0.1717.

    That is the slope in cost times sigma + (phi + alpha) / (1 - alpha), which is 8.
    """
    flat = (1 - 0.75) * (1 - 0.99 * 0.75) / 0.75
    change = "; ".join(
        [
            PRICING.format(f"estimate = {flat}", "parameter = 'nkpc_slope'"),
            PRICING.format("estimate = 0", "parameter = 'complementarity_omega'"),
            "insert into seeds.returns_to_scale_cases values "
            "('textbook', 9, 0.75), ('constant', 9, 1), ('undetermined', 9, 1.2)",
        ]
    )
    with provoker.changed("phillips", change, THROUGH) as warehouse:
        rows = warehouse.sql("from marts.phillips_estimates where parameter = 'nkpc_slope'").df()
    slopes = rows.set_index("specification").estimate
    assert 8 * slopes.textbook == pytest.approx(0.1717, abs=5e-5)
    assert slopes.constant == pytest.approx(flat) and "undetermined" not in slopes


def test_the_scaled_slopes_cover_the_samples_and_take_the_doubts_of_their_factors(sample):
    rows = sample.frame("from marts.estimates where subject = 'phillips'")
    rows = rows.set_index(["specification", "parameter"])
    strong = rows.loc["returns_strong", "nkpc_slope"]
    truth = SAMPLE.slope / (1 + 6 * (1 / 0.75 - 1) * (1 - SAMPLE.omega))
    assert strong.ci_low < truth < strong.ci_high < SAMPLE.slope
    assert strong.standing == "illustrative"
    returns = rows.loc["no_control", "short_run_returns"]
    assert rows.standing["returns_estimated", "nkpc_slope"] == returns.standing
    assert "Sticky prices" in rows.caveat["returns_estimated", "nkpc_slope"]
