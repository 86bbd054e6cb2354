"""The feed that only the sample economy has: the parameters it was generated from."""

from passthrough.inputs.feeds.feed import plain_feed
from passthrough.inputs.readers.plain import Column, Layout

TRUTH = Layout(
    "truth",
    (
        Column("subject"),
        Column("specification"),
        Column("parameter"),
        Column("true_value", "number"),
        Column("tolerance", "number", nullable=True),
    ),
)

FEEDS = [
    plain_feed(
        "sample_truth",
        "sample",
        TRUTH,
        key=("subject", "specification", "parameter"),
        sample_only=True,
    )
]
