"""The feed in `tariffs/`."""

from passthrough.feeds.feed import Feed
from passthrough.readers import scenarios

FEEDS = [
    Feed(
        name="tariff_scenarios",
        folders=("tariffs",),
        description="a scenario file (country, hts, rate_pct)",
        schema=scenarios.SCHEMA,
        recognize=scenarios.holds_scenario,
        read=scenarios.read_scenario,
    )
]
