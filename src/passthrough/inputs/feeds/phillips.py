"""Feeds in `prodcom/`, and in `phillips/` for users who already have a panel."""

from dataclasses import replace

from passthrough.inputs.feeds.feed import Feed, plain_feed
from passthrough.inputs.readers import eurostat
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, top_rows
from passthrough.inputs.readers.policy import has_headings

_FIRM, _MONTH, _QUARTER = Column("firm_id"), Column("month", "date"), Column("quarter", "date")
_NACE = Layout("", (Column("nace_rev1_1"), Column("nace_rev2")))


def _numbers(names: str, optional: bool = False) -> list[Column]:
    return [Column(name, "number", optional=optional, nullable=True) for name in names.split()]


def _records(name: str, *columns: Column, key: int = 0, whole: int = 0) -> Feed:
    """The first `key` columns identify a row, or the first `whole` a group that is summed."""
    layout, names = Layout(name, columns), tuple(column.name for column in columns)
    feed = plain_feed(f"prodcom_{name}", "prodcom", layout, names[:key], alternative="phillips")
    return replace(feed, whole=names[:whole])


def _eurostat(name: str, description: str, table: eurostat.Table) -> Feed:
    return Feed(
        name=f"eurostat_{name}",
        folders=("prodcom", "eurostat"),
        description=description,
        schema=table.schema,
        recognize=table.recognize,
        read=table.read,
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
    _records("production", _FIRM, _MONTH, Column("pc8", width=8), *_AMOUNTS, whole=3),
    _records(
        "customs",
        *(_FIRM, _MONTH, Column("flow"), Column("cn8", width=8), Column("partner_country")),
        *_AMOUNTS,
        whole=5,
    ),
    _records(
        "vat", _FIRM, Column("period", "period"), *_numbers("turnover purchases investment"), key=2
    ),
    _records("social_security", _FIRM, _QUARTER, *_numbers("wage_bill employees"), key=2),
    _records(
        "deflators", Column("industry"), _QUARTER, *_numbers("labor materials capital"), key=2
    ),
    _records("exchange_rates", Column("country"), Column("date", "date"), *_numbers("rate"), key=2),
    _records("capacity_survey", _FIRM, _QUARTER, *_numbers("utilization_pct"), key=2),
    _records("firms", _FIRM, Column("founded_year", "integer", optional=True), key=1),
    _eurostat("changes", "Eurostat's tables of changes in codes", eurostat.CHANGES),
    _eurostat("cn_to_pc", "Eurostat's tables from CN to PRODCOM", eurostat.CN_TO_PC),
    _eurostat("products", "Eurostat's PRODCOM structure file", eurostat.PRODUCTS),
    replace(
        plain_feed("eurostat_nace", "prodcom", _NACE, alternative="phillips"),
        folders=("prodcom", "eurostat"),
        description="NACE pairs (nace_rev1_1, nace_rev2)",
        recognize=_holds_nace_pairs,
    ),
    plain_feed(
        "phillips_price_panel",
        "phillips",
        PRICE_PANEL,
        ("firm_id", "industry", "quarter"),
        alternative="prodcom",
    ),
    plain_feed(
        "phillips_production_panel",
        "phillips",
        PRODUCTION_PANEL,
        ("firm_id", "year"),
        alternative="prodcom",
    ),
    replace(
        plain_feed("nber_ces", "nber", _NBER, ("industry", "year"), optional=True),
        folders=("nber", "phillips"),
        description="the NBER-CES manufacturing industry database",
        recognize=_holds_nber,
    ),
]
_PUBLIC = ("eurostat", "nber", "prodcom_deflators", "prodcom_exchange_rates")
FEEDS = [x if x.name.startswith(_PUBLIC) else replace(x, confidential_in="phillips") for x in FEEDS]
