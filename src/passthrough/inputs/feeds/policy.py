"""Feeds in `policy/` and `households/`."""

from passthrough.inputs.feeds.feed import Feed, plain_feed
from passthrough.inputs.readers import policy
from passthrough.inputs.readers.plain import Column, Layout

_DECILES = (Column(f"d{decile}", "number") for decile in range(1, 11))
_SPENDING = Layout(
    "spending",
    (Column("pce_mp"), Column("pce_title"), Column("total_billions", "number"), *_DECILES),
)
_INCOMES = Layout(
    "incomes",
    (Column("decile", "integer"), Column("income", "number"), Column("scaling_factor", "number")),
)
_GROUPS = Layout("groups", (Column("nipa_line", "integer"), Column("pce_mp")))


def _households(layout: Layout, key: str, optional: bool = False) -> Feed:
    """Known by its headings too, so that Yale's files keep their names."""
    return plain_feed(
        f"households_{layout.prefix}",
        "households",
        layout,
        (key,),
        optional=optional,
        recognize=lambda file: layout.names_file(file) or policy.has_headings(file, layout),
    )


FEEDS = [
    Feed(
        name="policy_product_lists",
        folders=("policy",),
        description="the trackers' product lists, or table product_lists (list, hts)",
        schema=policy.LISTED,
        recognize=policy.holds_lists,
        read=policy.read_lists,
    ),
    Feed(
        name="policy_content_shares",
        folders=("policy",),
        description="the tracker's metal shares, or table content_shares (content, hts, share)",
        schema=policy.SHARES,
        recognize=policy.holds_content,
        read=policy.read_content,
        key=("content", "hts", "is_estimate"),
        ignore=("source_row",),
    ),
    Feed(
        name="policy_hts_changes",
        folders=("policy",),
        description="the tracker's HTS concordance, or table hts_changes (old_hts, new_hts)",
        schema=policy.CHANGES.schema,
        recognize=policy.holds_changes,
        read=policy.read_changes,
        optional=True,
    ),
    Feed(
        name="policy_usmca_claims",
        folders=("policy",),
        description="the tracker's monthly USMCA claims",
        schema=policy.CLAIMS,
        recognize=policy.holds_claims,
        read=policy.read_claims,
        key=("month", "cty_code", "hts10"),
        ignore=("source_row",),
        optional=True,
    ),
    _households(_SPENDING, key="pce_mp"),
    _households(_INCOMES, key="decile"),
    _households(_GROUPS, key="nipa_line", optional=True),
]
