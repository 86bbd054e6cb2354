"""Every input that the warehouse knows, in one module for each folder of the data."""

from passthrough.inputs.feeds import (
    bea,
    census,
    io,
    labor,
    macro,
    phillips,
    policy,
    qcew,
    sample,
    shocks,
    tariffs,
    wall,
)

_MODULES = bea, census, io, labor, macro, phillips, policy, qcew, sample, shocks, tariffs, wall
FEEDS = {feed.name: feed for module in _MODULES for feed in module.FEEDS}


def feed_name(model_name: str) -> str:
    """Model `raw_<feed>` lands the feed of that name."""
    return model_name.removeprefix("raw_")
