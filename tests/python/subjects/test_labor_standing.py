"""Each of labor's notices that lowers a standing reaches the numbers that it bears on."""

import pytest
from provocation import kinds

THROUGH = (
    "int_labor_figures_listed",
    *(f"int_labor_{name}_doubts_listed" for name in ("variance", "passthrough", "rent")),
)
RATE = "update marts.wage_passthrough set {} where dimension = 'all' and {}"
# By code: the change, and the headline that it must reach.
CASES = {
    "negative_variance": (
        "update marts.wage_variance set value = -0.01 where component = 'var_worker'",
        "firm_share",
    ),
    "limited_mobility": ("delete from marts.wage_variance where estimator != 'akm'", "firm_share"),
    "match_effects": ("delete from marts.wage_variance where sample = 'leave_out'", "firm_share"),
    "controls_first": (
        """
        insert into estimation.est_labor_joint (period, kind, component, estimator, value)
        select '2008-2015', 'check', 'cov_worker_firm', unnest(['joint', 'before']), unnest([0.007, -0.004])
        """,
        "firm_share",
    ),
    "no_joint_fit": (
        """
        insert into estimation.est_labor_joint (period, sample, failure)
        values ('2008-2015', 'connected', 'It failed.');
        update intermediate.int_labor_firms_sampled set is_refitted = false
        """,
        "firm_share",
    ),
    "imprecise_interactions": (
        "update estimation.est_adjusted_interactions set theta_std_error = theta",
        None,
    ),
    "rate_out_of_range": (RATE.format("estimate = -0.1", "level = 'firm'"), "firm_passthrough"),
    "imprecise_rate": (RATE.format("ci_high = 0.9", "level = 'market'"), "market_passthrough"),
    "firm_rate_stands_in": (RATE.format("estimate = 1.1", "level = 'market'"), None),
    "firm_shocks_in_markets": (
        RATE.format("estimate = 0.01", "level = 'market' and method = 'iv'"),
        None,
    ),
    "one_start": (
        "update marts.wage_process set is_proven_global = false, starts_at_optimum = 1",
        None,
    ),
    "outside_the_model": ("update marts.labor_rents set out_of_range = 'rho is negative'", None),
    "pooled_rents_stand_in": (
        "update intermediate.int_labor_markets_parameterized set is_pooled = true",
        None,
    ),
    "assumed_tax": ("update marts.tax_function set basis = 'setting'", None),
    "reconstruction": ("select 1", None),
    "no_production_wages": (
        "update intermediate.int_tax_firms_measured set taxable_compensation_usd = null",
        "firm_passthrough",
    ),
}


def test_every_kind_has_a_case():
    assert set(CASES) == set(kinds("labor"))


@pytest.mark.parametrize("code", CASES)
def test_a_notice_reaches_what_it_bears_on(provoker, code):
    provoker.check("labor", code, *CASES[code], through=THROUGH)


@pytest.mark.parametrize(
    "code", ["imprecise_interactions", "firm_shocks_in_markets", "assumed_tax"]
)
def test_a_notice_about_other_numbers_leaves_the_headlines(provoker, code):
    with provoker.changed("labor", CASES[code][0], THROUGH) as warehouse:
        standings = warehouse.execute("select standing from marts.labor_headlines").fetchall()
    assert standings == [("sound",)] * 3


def test_match_effects_lower_the_worker_variance_of_kss_alone(provoker):
    change = """
        update marts.wage_variance set value = value + 0.03
        where (estimator, component) = ('kss', 'var_worker')
    """
    with provoker.changed("labor", change, THROUGH) as warehouse:
        lowered = warehouse.execute("""
            select specification, parameter from marts.labor_estimates
            where specification like '2008-2015_leave_out_kss%' and standing != 'sound'
        """).fetchall()
    assert set(lowered) == {
        (f"2008-2015_leave_out_kss{suffix}", name)
        for suffix in ("", "_adjusted")
        for name in ("var_worker", "var_residual")
    }
