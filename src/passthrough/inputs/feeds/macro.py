"""Time series in `macro/` and `bls/`."""

from dataclasses import replace
from functools import partial

from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers import series

# Current Employment Statistics, the Employment Cost Index, and import and export prices.
BLS_SURVEYS = ("CE", "CI", "EI")

_SERIES = Feed(
    name="macro_series",
    folders=("macro", "bls"),
    description="FRED downloads, BLS flat files ce.*, ci.* and ei.*, or table series",
    schema=series.SCHEMA,
    recognize=partial(series.holds_series, surveys=BLS_SURVEYS),
    read=series.read_series,
    key=("series_id", "date", "is_annual_average"),
    ignore=("source_row",),
)

FEEDS = [
    _SERIES,
    # Producer prices are many, and only one subject reads them.
    replace(
        _SERIES,
        name="bls_producer_prices",
        folders=("bls",),
        description="BLS flat files pc.data.*",
        recognize=partial(series.holds_survey, surveys=("PC",)),
    ),
]
