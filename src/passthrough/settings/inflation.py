"""The settings of inflation and the capacity wall."""

from passthrough.settings.setting import (
    FRACTION,
    LATEST,
    NAME,
    NOT_NEGATIVE,
    YEAR,
    Range,
    Setting,
    either,
    list_of,
    one_of,
    whole,
)

SETTINGS = [
    Setting(
        "inflation_rho",
        "estimate",
        either(NOT_NEGATIVE, Range("estimate", lambda x: x == "estimate")),
        "The elasticity between labor and materials: a number, or `estimate`.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_fallback_rho",
        0.39,
        NOT_NEGATIVE,
        "Its value where there is no KLEMS file. The default is the paper's estimate.",
    ),
    Setting(
        "inflation_rho_grid",
        [0, 0.2, 0.4, 0.6, 0.8, 1],
        list_of(NOT_NEGATIVE),
        "The points of `inflation_sensitivity`.",
    ),
    Setting(
        "inflation_weight",
        "printed",
        one_of("printed", "labor_share"),
        "The weight on wages: as `printed` in equation 23, or the `labor_share` of variable cost.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_io_year",
        2017,
        YEAR,
        "The year of the detail input-output tables.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_base_year",
        2019,
        YEAR,
        "The year that sums start from, for the capacity wall too.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_trend_years",
        2,
        whole(1),
        "The years of trend up to the base year.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_min_pay_coverage",
        0.25,
        FRACTION,
        "QCEW is used for an industry only if it holds this fraction of the industry's pay.",
        assumed_by=("inflation",),
    ),
    Setting(
        "inflation_collapse",
        0.05,
        NOT_NEGATIVE,
        "A supplier collapsed if its log employment fell by more than this after the base year.",
    ),
    Setting(
        "wall_last_year",
        "latest",
        either(YEAR, LATEST),
        "The last year to which the capacity wall is calibrated.",
    ),
    Setting(
        "wall_eci_series",
        "CIU2010000000000I",
        NAME,
        "The wage index in `macro/` that is set beside the model's.",
    ),
]
