"""Feeds in `io/`."""

from passthrough.inputs.feeds.feed import Feed, plain_feed
from passthrough.inputs.readers.io import gathering
from passthrough.inputs.readers.plain import Column, Layout

_PARTNER_SHARES = Layout(
    "partner_shares",
    (
        *map(Column, ("economy", "country")),
        Column("code", nullable=True),
        Column("import_share", "number"),
    ),
    synonyms=(("import_share", "share"),),
)

FEEDS = [
    Feed(
        name="io_tables",
        folders=("io",),
        description="a national or world input-output table",
        schema=gathering.SCHEMA,
        recognize=gathering.holds_tables,
        read=gathering.read_alone,
        gather=gathering.gather,
        optional=True,
    ),
    plain_feed(
        "io_partner_shares",
        "io",
        _PARTNER_SHARES,
        ("economy", "country", "code"),
        optional=True,
        why_not_fetched="It holds your own shares of imports by country.",
    ),
]
