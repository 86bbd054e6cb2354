"""The settings of the Phillips curve."""

from passthrough.settings.setting import (
    FRACTION,
    NAME,
    SEED,
    YEAR,
    Range,
    Setting,
    as_number,
    either,
    list_of,
    number,
    one_of,
    whole,
)

_PANEL_COLUMN = one_of(
    *("output", "value_added", "labor", "capital", "materials", "investment", "materials_share"),
    *("market_share", "price_index", "marginal_cost", "competitor_price_index", "sales"),
)


SETTINGS = [
    Setting(
        "phillips_nace2_year",
        2008,
        either(YEAR, Range("0", lambda x: as_number(x) == 0)),
        "The first year of NACE Rev. 2 codes. Set 0 if your records have them throughout.",
        assumed_by=("phillips",),
    ),
    Setting(
        "phillips_max_price_ratio",
        3,
        number("above 1", lambda x: x > 1),
        "The most by which a product's price may rise or fall in a quarter, as a ratio.",
        assumed_by=("phillips",),
    ),
    Setting(
        "phillips_min_manufacturing_share",
        0.7,
        FRACTION,
        "The least share of manufacturing in a firm's sales.",
        assumed_by=("phillips",),
    ),
    Setting(
        "phillips_min_quarters",
        8,
        whole(0),
        "The fewest quarters in a row for which a firm must be seen.",
        assumed_by=("phillips",),
    ),
    Setting(
        "phillips_depreciation",
        0.1,
        FRACTION,
        "The depreciation of capital in a year.",
        assumed_by=("phillips",),
    ),
    Setting(
        "phillips_discount",
        0.99,
        number("above 0 and at most 1", lambda x: 0 < x <= 1),
        "The discount factor of the pricing equation, by quarter.",
        assumed_by=("phillips",),
    ),
    Setting("phillips_horizon", 8, whole(1), "Its leads, in quarters.", assumed_by=("phillips",)),
    Setting(
        "phillips_instrument_lag",
        2,
        whole(0),
        "The lag of TFPQ among its instruments, in quarters.",
        assumed_by=("phillips",),
    ),
    Setting("phillips_oil_shock", "OIL_SURPRISE", NAME, "The id of the oil shocks in `macro/`."),
    Setting("phillips_money_shock", "ECB_RATE_SURPRISE", NAME, "The id of the monetary shocks."),
    Setting(
        "phillips_frequency",
        "auto",
        one_of("auto", "monthly", "quarterly", "yearly"),
        "The period of a price panel: `monthly`, `quarterly`, `yearly`, or `auto` to tell by its "
        "dates.",
    ),
    Setting(
        "phillips_logs",
        [],
        list_of(_PANEL_COLUMN),
        "The columns of your panels that are in logs, where their values do not tell.",
    ),
    Setting("phillips_levels", [], list_of(_PANEL_COLUMN), "Those that are in levels."),
    Setting(
        "phillips_percents",
        [],
        list_of(one_of("materials_share", "market_share")),
        "The shares that are in percent.",
    ),
    Setting(
        "phillips_draws", 30, whole(0), "Draws of the production functions' bootstrap over firms."
    ),
    Setting(
        "phillips_seed",
        1,
        SEED,
        "The seed of those draws, and of the solvers' starts.",
        assumed_by=("phillips",),
    ),
]
