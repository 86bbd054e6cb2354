"""Feeds in `wall/`, by which a user changes the model's tiers and adds experiments."""

from passthrough.inputs.feeds.feed import plain_feed
from passthrough.inputs.readers.plain import Column, Layout

_TIERS = Layout("tiers", (Column("industry_code"), Column("unit")))
_EXPERIMENTS = Layout(
    "experiments", (Column("experiment"), Column("parameter"), Column("value", "number"))
)

FEEDS = [
    plain_feed("wall_tiers", "wall", _TIERS, ("industry_code",), optional=True),
    plain_feed(
        "wall_experiments", "wall", _EXPERIMENTS, ("experiment", "parameter"), optional=True
    ),
]
