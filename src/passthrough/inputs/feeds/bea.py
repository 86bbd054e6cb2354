"""Feeds in `bea/`."""

from collections.abc import Callable
from dataclasses import replace

from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers.bea import accounts, bridge, concordance, matrices, pce_prices
from passthrough.inputs.readers.bea.sheets import Kind, identify
from passthrough.inputs.readers.files import DataFile

LEVELS = ("summary", "detail")
MATRICES = {"use": Kind.USE, "make": Kind.MAKE, "imports": Kind.IMPORTS}


def _holds(kind: Kind, level: str | None = None) -> Callable[[DataFile], bool]:
    return lambda file: identify(file) == (kind, level)


def _has_code_sheet(file: DataFile) -> bool:
    holders = [(Kind.USE, "detail"), (Kind.BRIDGE, "summary")]
    return identify(file) in holders and concordance.has_code_sheet(file)


def _matrix(name: str, kind: Kind, level: str) -> Feed:
    prices = ", in producers' prices" if kind is Kind.USE else ""
    return Feed(
        name=f"bea_{name}_{level}",
        folders=("bea",),
        description=f"{level} {kind} after redefinitions{prices}",
        schema=matrices.SCHEMA,
        recognize=_holds(kind, level),
        read=matrices.read_matrix,
        key=("year", "row_code", "column_code"),
        whole=("year",),
        ignore=("row_name", "column_name"),
        needed_by=("tariffs", "shocks"),
    )


def _bridge(level: str) -> Feed:
    return Feed(
        name=f"bea_pce_bridge_{level}",
        folders=("bea",),
        description=f"{level} {Kind.BRIDGE}",
        schema=bridge.SCHEMA,
        recognize=_holds(Kind.BRIDGE, level),
        read=bridge.read_bridge,
        key=("year", "pce_line", "commodity_code"),
        whole=("year",),
        ignore=("pce_category", "pce_parents"),
        needed_by=("tariffs", "shocks"),
    )


FEEDS = [
    *(_matrix(name, kind, level) for name, kind in MATRICES.items() for level in LEVELS),
    replace(
        _matrix("use_before", Kind.USE_BEFORE, "summary"),
        description=f"summary {Kind.USE_BEFORE}, in producers' prices",
        needed_by=(),
    ),
    *map(_bridge, LEVELS),
    Feed(
        name="bea_concordance",
        folders=("bea",),
        description=f"BEA's {Kind.CONCORDANCE}",
        schema=concordance.SCHEMA,
        recognize=_holds(Kind.CONCORDANCE),
        fallback=_has_code_sheet,
        read=concordance.read_concordance,
        key=("detail_code",),
        # BEA's two layouts group sectors and spell NAICS ranges differently.
        ignore=(
            "sector_code",
            "sector_name",
            "summary_name",
            "detail_name",
            "naics",
            "output_lines",
        ),
    ),
    Feed(
        name="bea_pce_prices",
        folders=("bea",),
        description="monthly NIPA table 2.4.4U, or table pce_prices",
        schema=pce_prices.LAYOUT.schema,
        recognize=pce_prices.holds_prices,
        read=pce_prices.read_prices,
        key=("series_code", "category", "month"),
        ignore=("line", "pce_share", "source_row"),
        may_repeat=True,  # The table lists a few series under two headings.
    ),
    Feed(
        name="bea_gross_output",
        folders=("bea",),
        description="gross output by industry, or table gross_output",
        schema=accounts.OUTPUT,
        recognize=accounts.holds_output,
        read=accounts.read_output,
        key=("industry_code", "industry_name", "is_outline", "year"),
        needed_by=("inflation", "wall"),
        ignore=("source_row",),
    ),
    Feed(
        name="bea_klems",
        folders=("bea",),
        description="the BEA-BLS production account (KLEMS)",
        schema=accounts.KLEMS,
        recognize=accounts.holds_klems,
        read=accounts.read_klems,
        key=("measure", "industry", "year"),
    ),
]
