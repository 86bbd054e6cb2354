"""Feeds in `census/`."""

from functools import partial

from passthrough.inputs.feeds.feed import Feed, plain_feed
from passthrough.inputs.readers import census, naics, qfr, trade
from passthrough.inputs.readers.plain import Column, Layout

_COUNTRY = Column("country_code", width=4)
IMPORTS = trade.IMPORTS
EXEMPT_SHARES = Layout(
    "exempt_shares",
    (
        _COUNTRY,
        Column("hts"),
        Column("exempt_share", "number"),
        Column("first_day", "date", optional=True),
    ),
)


def _trade_feed(layout: Layout, key: tuple[str, ...], needed_by: tuple[str, ...] = ()) -> Feed:
    """A plain table that may also be a reply of the Census API or a DataWeb export."""
    return plain_feed(
        f"census_{layout.prefix}",
        "census",
        layout,
        key,
        recognize=partial(trade.holds, layout=layout),
        read=partial(trade.read, layout=layout),
        needed_by=needed_by,
    )


FEEDS = [
    _trade_feed(IMPORTS, key=("year", "country_code", "hts", "naics"), needed_by=("tariffs",)),
    _trade_feed(trade.DUTIES, key=("month", "naics", "country_code")),
    plain_feed(
        "census_exempt_shares",
        "census",
        EXEMPT_SHARES,
        key=("country_code", "hts", "first_day"),
        alternative="policy",
        why_not_fetched="It holds your own shares. "
        "The tracker's USMCA claims of 2025 are fetched into policy/ and serve without it.",
    ),
    Feed(
        name="census_hts_naics",
        folders=("census",),
        description="imp-code.txt, or table hts_naics (hts, naics)",
        schema=census.HTS_NAICS.schema,
        recognize=census.holds_hts_naics,
        read=census.read_hts_naics,
        key=("hts", "naics"),
        ignore=("source_row",),
    ),
    Feed(
        name="census_countries",
        folders=("census",),
        description="Schedule C, country.txt",
        schema=census.COUNTRIES,
        recognize=census.holds_countries,
        read=census.read_countries,
        key=("country_code",),
        ignore=("country",),
    ),
    Feed(
        name="census_naics_changes",
        folders=("census",),
        description="the NAICS concordances of 2012 to 2017 and 2017 to 2022",
        schema=naics.SCHEMA,
        recognize=naics.holds_changes,
        read=naics.read_changes,
    ),
    Feed(
        name="census_qfr",
        folders=("census",),
        description="the Quarterly Financial Report, QFR-mf.csv",
        schema=qfr.SCHEMA,
        recognize=qfr.holds_report,
        read=qfr.read_report,
        key=("category", "item", "quarter", "is_adjusted"),
    ),
]
