"""The feed in `tariffs/`."""

from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers import scenarios

FEEDS = [
    Feed(
        name="tariff_scenarios",
        folders=("tariffs",),
        description="a scenario file (country, hts, rate_pct)",
        schema=scenarios.SCHEMA,
        recognize=scenarios.holds_scenario,
        read=scenarios.read_scenario,
        why_not_fetched="It holds your own scenarios.",
    )
]
