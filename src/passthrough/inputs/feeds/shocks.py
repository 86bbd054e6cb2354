"""Feeds in `shocks/` and `stickiness/`."""

from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers import frequencies, shocks

FEEDS = [
    Feed(
        name="shock_files",
        folders=("shocks",),
        description="a shock file (kind, code, change_pct)",
        schema=shocks.SCHEMA,
        recognize=shocks.holds_shock,
        read=shocks.read_shock,
        optional=True,
        why_not_fetched="It holds your own shocks.",
    ),
    Feed(
        name="stickiness_frequencies",
        folders=("stickiness",),
        description="the workbooks of price frequencies, or table price_frequencies",
        schema=frequencies.SCHEMA,
        recognize=frequencies.holds_frequencies,
        read=frequencies.read_frequencies,
    ),
]
