"""Feeds in `prodcom/`, and in `phillips/` for users who already have a panel."""

from typing import Any

from passthrough.inputs.feeds.feed import Feed, plain_feed
from passthrough.inputs.readers import eurostat
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, top_rows
from passthrough.inputs.readers.policy import has_headings

_FIRM, _MONTH, _QUARTER = Column("firm_id"), Column("month", "date"), Column("quarter", "date")
_NEEDED = ("phillips",)
_WITH_RECORDS = (
    "Firms' records are confidential. "
    "Eurostat's concordances serve only with them, and have no lasting address."
)
_NACE = Layout("", (Column("nace_rev1_1"), Column("nace_rev2")))


def _numbers(names: str, optional: bool = False) -> list[Column]:
    return [Column(name, "number", optional=optional, nullable=True) for name in names.split()]


def _records(name: str, *columns: Column, key: int = 0, whole: int = 0, **more: Any) -> Feed:
    """The first `key` columns identify a row, or the first `whole` a group that is summed."""
    layout, names = Layout(name, columns), tuple(column.name for column in columns)
    return plain_feed(
        f"prodcom_{name}",
        "prodcom",
        layout,
        names[:key],
        whole=names[:whole],
        alternative="phillips",
        confidential_in="phillips" if _FIRM in columns else None,
        why_not_fetched=_WITH_RECORDS,
        **more,
    )


def _panel(layout: Layout, *key: str, **more: Any) -> Feed:
    return plain_feed(
        f"phillips_{layout.prefix}",
        "phillips",
        layout,
        key,
        alternative="prodcom",
        confidential_in="phillips",
        why_not_fetched="It is your own panel of firms.",
        **more,
    )


def _eurostat(name: str, description: str, table: eurostat.Table) -> Feed:
    return Feed(
        name=f"eurostat_{name}",
        folders=("prodcom", "eurostat"),
        description=description,
        schema=table.schema,
        recognize=table.recognize,
        read=table.read,
        why_not_fetched=_WITH_RECORDS,
        alternative="phillips",
    )


def _holds_nace_pairs(file: DataFile) -> bool:
    return any(_NACE.score(row) == 2 for row in top_rows(file))


def _holds_nber(file: DataFile) -> bool:
    return has_headings(file, _NBER)


_AMOUNTS = (*_numbers("value_eur quantity"), Column("unit", nullable=True))
PRICE_PANEL = Layout(
    "price_panel",
    (
        _FIRM,
        Column("industry"),
        _QUARTER,
        *_numbers("price_index marginal_cost competitor_price_index sales"),
        Column("sector", optional=True),
        *_numbers("demand_shock", optional=True),
    ),
    family="z",
    needs_family=False,
    synonyms=tuple(("quarter", heading) for heading in ("month", "date", "period", "year")),
)
PRODUCTION_PANEL = Layout(
    "production_panel",
    (
        _FIRM,
        Column("year", "integer"),
        Column("sector"),
        *_numbers("output labor", optional=True),
        *_numbers("capital"),
        *_numbers("materials materials_share price_index market_share", optional=True),
        *_numbers("value_added investment", optional=True),
    ),
    family="workers",
    needs_family=False,
)
_NBER = Layout(
    "",
    (
        Column("industry"),
        Column("year", "integer"),
        *_numbers("emp pay vship matcost vadd invest cap piship pimat piinv tfp5"),
    ),
    synonyms=(("industry", "sic"), ("industry", "naics")),
)

FEEDS = [
    _records(
        "production", _FIRM, _MONTH, Column("pc8", width=8), *_AMOUNTS, whole=3, needed_by=_NEEDED
    ),
    _records(
        "customs",
        *(_FIRM, _MONTH, Column("flow"), Column("cn8", width=8), Column("partner_country")),
        *_AMOUNTS,
        whole=5,
    ),
    _records(
        "vat",
        _FIRM,
        Column("period", "period"),
        *_numbers("turnover purchases investment"),
        key=2,
        needed_by=_NEEDED,
    ),
    _records(
        "social_security",
        _FIRM,
        _QUARTER,
        *_numbers("wage_bill employees"),
        key=2,
        needed_by=_NEEDED,
    ),
    _records(
        "deflators", Column("industry"), _QUARTER, *_numbers("labor materials capital"), key=2
    ),
    _records("exchange_rates", Column("country"), Column("date", "date"), *_numbers("rate"), key=2),
    _records("capacity_survey", _FIRM, _QUARTER, *_numbers("utilization_pct"), key=2),
    _records("firms", _FIRM, Column("founded_year", "integer", optional=True), key=1),
    _eurostat("changes", "Eurostat's tables of changes in codes", eurostat.CHANGES),
    _eurostat("cn_to_pc", "Eurostat's tables from CN to PRODCOM", eurostat.CN_TO_PC),
    _eurostat("products", "Eurostat's PRODCOM structure file", eurostat.PRODUCTS),
    plain_feed(
        "eurostat_nace",
        "prodcom",
        _NACE,
        folders=("prodcom", "eurostat"),
        description="NACE pairs (nace_rev1_1, nace_rev2)",
        recognize=_holds_nace_pairs,
        alternative="phillips",
        why_not_fetched=_WITH_RECORDS,
    ),
    _panel(PRICE_PANEL, "firm_id", "industry", "quarter", needed_by=_NEEDED),
    _panel(PRODUCTION_PANEL, "firm_id", "year"),
    plain_feed(
        "nber_ces",
        "nber",
        _NBER,
        ("industry", "year"),
        folders=("nber", "phillips"),
        description="the NBER-CES manufacturing industry database",
        recognize=_holds_nber,
        optional=True,
    ),
]
