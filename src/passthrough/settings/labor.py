"""The settings of labor."""

from passthrough.settings.setting import (
    LATEST,
    NOT_NEGATIVE,
    POSITIVE,
    SEED,
    YEAR,
    Range,
    Setting,
    as_number,
    either,
    list_of,
    one_of,
    text,
    whole,
)

_PERIOD = Range(
    "a first and a last year, as in [[2001, 2008]]",
    lambda x: (
        isinstance(x, list)
        and len(x) == 2
        and all(map(whole(0).holds, x))
        and as_number(x[0]) <= as_number(x[1])
    ),
)

SETTINGS = [
    Setting(
        "labor_periods",
        [],
        list_of(_PERIOD),
        "Periods, as in `[[2001, 2008]]`. Unset, a panel is one period, and tax data use the next "
        "var.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_tax_periods",
        [[2001, 2008], [2008, 2015], "latest"],
        list_of(either(_PERIOD, LATEST)),
        "The periods for tax data. `latest` is the last eight years, if they run past the others.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_rolling_years",
        0,
        whole(0),
        "If above zero, the periods are instead every run of this many years.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_controls",
        "year_age",
        one_of("year_age", "year", "none"),
        "The controls beside any of your own: `year_age`, `year` or `none`.",
        assumed_by=("labor",),
    ),
    # Stored studies may say `auto`, which is joint.
    Setting(
        "labor_control_fit",
        "joint",
        one_of("joint", "before", "auto"),
        "Controls are fitted `joint` with the effects, or `before` them as in the paper.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_groups",
        ["sex"],
        list_of(one_of("sex", "broad_market", "industry", "state"), may_be_text=False),
        "Groups that each get a decomposition: any of `sex`, `broad_market`, `industry` and "
        "`state`.",
    ),
    Setting(
        "labor_covariates",
        ["log_firm_size"],
        list_of(one_of("log_firm_size", "sex", "broad_market", "industry"), may_be_text=False),
        "What the effects are regressed on: any of those, and `log_firm_size`.",
    ),
    Setting(
        "labor_base_year",
        2015,
        YEAR,
        "The year of real dollars, for tax data.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_earnings_floor",
        15000,
        NOT_NEGATIVE,
        "The least earnings of a row of tax data, in those dollars.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_min_age",
        25,
        whole(0),
        "The youngest age that is kept in tax data.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_max_age",
        60,
        whole(0),
        "The oldest.",
        assumed_by=("labor",),
        not_before="labor_min_age",
    ),
    Setting(
        "labor_excluded_industries",
        ["92"],
        list_of(text("a two-digit NAICS code", "\\d\\d")),
        "The two-digit NAICS codes that are left out of tax data.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_min_movers",
        2,
        whole(0),
        "The movers that a firm needs to enter the connected set.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_stayer_years",
        8,
        whole(1),
        "The years that a stayer spends at one firm.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_min_stayers",
        10,
        whole(0),
        "The stayers that a firm needs to enter the stayers' sample.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_min_market_firms",
        10,
        whole(0),
        "The firms that a market needs to enter it.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_exact_firms",
        3000,
        whole(0),
        "Corrections for bias are exact up to this many firms.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_draws",
        200,
        whole(10),
        "The random draws that they take above that.",
        assumed_by=("labor",),
    ),
    Setting(
        "labor_seed",
        1,
        SEED,
        "The seed of those draws, and of the bootstrap.",
        assumed_by=("labor",),
    ),
    Setting("labor_classes", 10, whole(1), "BLM's classes of firm.", assumed_by=("labor",)),
    Setting(
        "labor_class_counts",
        [5, 20, 50],
        list_of(whole(1), may_be_text=False),
        "The points of `wage_variance_by_classes`.",
    ),
    Setting(
        "labor_earnings_floors",
        [3750, 7500, 15000, 30000],
        list_of(NOT_NEGATIVE, may_be_text=False),
        "The points of `wage_variance_by_floor`.",
    ),
    Setting("labor_bootstrap_draws", 200, whole(0), "Draws of the bootstrap over markets."),
    Setting(
        "labor_tax_progressivity",
        0.915,
        POSITIVE,
        "Without household incomes, net income is taken as scale * gross ^ progressivity.",
    ),
    Setting("labor_tax_scale", 2.2, POSITIVE, "That scale, for incomes in dollars."),
    Setting("labor_quality_bins", 10, whole(1), "The kinds of worker in the equilibrium."),
    Setting("labor_market_types", 10, whole(1), "The kinds of market in it."),
]
