"""Feeds in `wall/`, by which a user changes the model's tiers and adds experiments."""

from passthrough.inputs.feeds.feed import plain_feed
from passthrough.inputs.readers.plain import Column, Layout

_TIERS = Layout("tiers", (Column("industry_code"), Column("unit")))
_EXPERIMENTS = Layout(
    "experiments", (Column("experiment"), Column("parameter"), Column("value", "number"))
)

_OWN = "It holds your own changes to the capacity wall."

FEEDS = [
    plain_feed(f"wall_{layout.prefix}", "wall", layout, key, optional=True, why_not_fetched=_OWN)
    for layout, key in ((_TIERS, ("industry_code",)), (_EXPERIMENTS, ("experiment", "parameter")))
]
