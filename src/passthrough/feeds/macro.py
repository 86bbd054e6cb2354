"""Time series in `macro/` and `bls/`."""

from functools import partial

from passthrough.feeds.feed import Feed
from passthrough.readers import series

# Current Employment Statistics, and import and export prices.
BLS_SURVEYS = ("CE", "EI")

FEEDS = [
    Feed(
        name="macro_series",
        folders=("macro", "bls"),
        description="FRED downloads, BLS flat files ce.* and ei.*, or table series",
        schema=series.SCHEMA,
        recognize=partial(series.holds_series, surveys=BLS_SURVEYS),
        read=series.read_series,
        key=("series_id", "date", "is_annual_average"),
        ignore=("source_row",),
    )
]
