"""The settings of tariffs."""

from passthrough.settings.setting import NAME, NOT_NEGATIVE, YEAR, Setting, list_of, one_of, whole

SETTINGS = [
    Setting(
        "retail_wage_basis",
        "materials",
        one_of("materials", "output"),
        "Under constant-percent markups, the pay inside a trade or transport margin is the margin "
        "times its industries' pay over their `materials`, or over their `output`.",
        assumed_by=("tariffs",),
    ),
    Setting(
        "min_world_coverage",
        0.9,
        NOT_NEGATIVE,
        "Trade data with less than this fraction of BEA's goods imports are taken as partial. "
        "With 0, every year is taken as whole.",
        assumed_by=("tariffs",),
    ),
    Setting(
        "large_partners", 10, whole(0), "How many of the largest partners get a built-in scenario."
    ),
    Setting(
        "tariff_import_elasticity",
        1,
        NOT_NEGATIVE,
        "The percent by which imports fall when their price with duties rises by one percent. It "
        "bears only on revenue.",
    ),
    Setting(
        "tariff_base_year",
        2024,
        YEAR,
        "The year with which collected duties and later prices are compared.",
    ),
    Setting(
        "tariff_placebo_years",
        [2015, 2016, 2017, 2023, 2024],
        list_of(YEAR),
        "The years of the price test's placebos.",
    ),
    Setting(
        "passthrough_months_before",
        12,
        whole(0),
        "The months before a scenario's first month in its pass-through regressions.",
        assumed_by=("tariffs",),
    ),
    Setting(
        "passthrough_months_after", 9, whole(0), "The months after it.", assumed_by=("tariffs",)
    ),
    Setting(
        "tariffs_2018_scenario",
        "china_301_2018",
        NAME,
        "The scenario that is set beside the paper's results for 2018.",
    ),
    Setting(
        "forecast_min_training", 60, whole(1), "The fewest months on which a forecast is fitted."
    ),
    Setting("forecast_min_forecasts", 24, whole(1), "The fewest forecasts that are scored."),
]
