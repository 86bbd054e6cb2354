"""Feeds in `tax/`, and in `labor/` for users who already have a panel."""

from typing import Any

from passthrough.inputs.feeds.feed import Feed, Jobs, plain_feed
from passthrough.inputs.readers.plain import Column, Layout

_TAX_YEAR, _YEAR = Column("tax_year", "integer"), Column("year", "integer")
_TIN, _EIN, _FIRM = Column("tin"), Column("ein"), Column("firm_id")
_ZIP = Column("zip", nullable=True, width=5)


def _amount(name: str, optional: bool = False) -> Column:
    return Column(name, "number", optional=optional, nullable=True)


def _tax(name: str, *columns: Column, key: int = 0, family: str | None = None, **more: Any) -> Feed:
    """The first `key` columns identify a row."""
    names = tuple(column.name for column in columns[:key])
    usual = {
        "alternative": "labor",
        "confidential_in": "labor",
        "why_not_fetched": "Tax records are confidential.",
    }
    return plain_feed(f"tax_{name}", "tax", Layout(name, columns, family), names, **usual | more)


def _pay(name: str, box: str, *others: Column, **more: Any) -> Feed:
    """A person may have many of these forms from one payer, so they have no key."""
    jobs = Jobs("tax_year", ("tin", "ein"), (box,))
    return _tax(name, _TAX_YEAR, _TIN, _EIN, _amount(box), *others, jobs=jobs, **more)


def _panel(layout: Layout, **more: Any) -> Feed:
    return plain_feed(
        f"labor_{layout.prefix}",
        "labor",
        layout,
        alternative="tax",
        confidential_in="labor",
        why_not_fetched="It is your own panel of workers and firms.",
        **more,
    )


WORKER_YEARS = Layout(
    "worker_years",
    (
        Column("worker_id"),
        _FIRM,
        _YEAR,
        _amount("earnings", optional=True),
        _amount("log_earnings", optional=True),
        _amount("age", optional=True),
        Column("sex", optional=True),
    ),
    extras=(
        Column("control_", "number"),
        _amount("covariate_"),
        *(Column(f"{kind}_weight", "number") for kind in ("frequency", "analytic", "sampling")),
        Column("category_"),
        Column("group_", nullable=True),
    ),
)
FIRM_YEARS = Layout(
    "firm_years",
    (
        _FIRM,
        _YEAR,
        _amount("value_added"),
        Column("market", nullable=True),
        _amount("wage_bill", optional=True),
        Column("broad_market", optional=True),
    ),
)

FEEDS = [
    _pay("w2", "box1", _amount("box3", True), _amount("box5", True), needed_by=("labor",)),
    _pay("f1099", "box7"),
    _tax("f1040", _TAX_YEAR, _TIN, key=2, family="line"),
    _tax(
        "business_returns",
        _TAX_YEAR,
        _EIN,
        Column("form"),
        Column("naics", nullable=True),
        _ZIP,
        key=2,
        family="line",
        needed_by=("labor",),
    ),
    _tax(
        "dm1",
        _TIN,
        Column("birth_year", "integer", nullable=True),
        Column("sex", nullable=True),
        key=1,
    ),
    _tax(
        "zip_cz",
        Column("zip", width=5),
        Column("commuting_zone"),
        Column("state"),
        key=1,
        confidential_in=None,
    ),
    _tax("cpi", _YEAR, Column("index", "number"), key=1, confidential_in=None),
    _panel(
        WORKER_YEARS,
        jobs=Jobs("year", ("worker_id", "firm_id"), ("earnings", "log_earnings")),
        needed_by=("labor",),
    ),
    _panel(FIRM_YEARS, key=("firm_id", "year")),
]
