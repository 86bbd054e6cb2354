"""`passthrough shock`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from passthrough.cli.output import print_csv, print_table
from passthrough.errors import PassthroughError
from passthrough.results.published import is_sample, open_published

if TYPE_CHECKING:
    import pandas as pd


class Breakdown(StrEnum):
    TOTAL = "total"
    MONTH = "month"
    CATEGORY = "category"
    ROW = "row"
    DECILE = "decile"
    CHAIN = "chain"
    COMMODITY = "commodity"


_POINTS = "Rise in consumer prices, in percentage points"
# For each split: its title, the columns that name a row, and those shown under each markup.
_SPLITS = {
    "month": (
        f"{_POINTS}: the level, and over twelve months",
        ["month"],
        ["total_pp", "twelve_month_pp"],
    ),
    "category": (_POINTS, ["pce_category"], ["total_pp"]),
    "row": (_POINTS, ["source_row", "kind", "change"], ["total_pp"]),
    "decile": (
        "Cost by decile of income: percent of income, and dollars a year",
        ["decile"],
        ["income_pct", "household_usd"],
    ),
    "chain": (_POINTS, ["chain"], ["total_pp"]),
    "commodity": (
        "Rise in producers' prices, in percent",
        ["commodity_code", "commodity_name"],
        ["price_pct"],
    ),
}
_TOTALS = ["markup", "direct_pp", "indirect_pp", "distribution_pp", "total_pp", "core_pp"]
_MONTHS = [0, 1, 2, 3, 6, 9, 12, 18, 24, 36]


def shock(
    file: Annotated[Path | None, typer.Argument(help="A shock file.")] = None,
    kind: Annotated[
        str | None, typer.Option(help="price, import_price, tariff, currency, wage or margin.")
    ] = None,
    code: Annotated[str | None, typer.Option(help="Codes, or oil or gas; all if omitted.")] = None,
    change: Annotated[str | None, typer.Option(help="The change in percent: 40, or 0.5%.")] = None,
    country: Annotated[str | None, typer.Option(help="Only imports from this country.")] = None,
    buyers: Annotated[str | None, typer.Option(help="Only these industries pay it.")] = None,
    passthrough: Annotated[str | None, typer.Option(help="The fraction that is passed on.")] = None,
    economy: Annotated[str | None, typer.Option(help="Where the shock lands.")] = None,
    by: Annotated[Breakdown, typer.Option(help="How to break the effect down.")] = Breakdown.TOTAL,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV, at full precision.")] = False,
    top: Annotated[
        int, typer.Option(min=0, help="Show this many of the largest rows, or with 0 all.")
    ] = 12,
    find: Annotated[
        str | None, typer.Option(help="List the codes with these words in their names.")
    ] = None,
) -> None:
    """Price a shock file or one row from the warehouse, with no rebuild."""
    from passthrough.results import shocks  # Slow to import, which other commands are spared.

    if find is not None:
        return _list_codes(find)
    row = {"kind": kind, "code": code, "change_pct": change, "country": country, "buyers": buyers}
    row |= {"passthrough": passthrough, "economy": economy}
    if any(row.values()) if file else not (kind and change):
        raise typer.BadParameter("Give either a shock file, or --kind and --change with --code.")
    with open_published() as warehouse:
        try:
            priced = shocks.PricedShock(
                warehouse, shocks.read_rows(file or row, "the command line")
            )
        except PassthroughError as error:
            raise PassthroughError(
                str(error).replace("command line, row 2", "command line")
            ) from None
        frame, sample = priced.table(by), is_sample(warehouse)
        for notice in priced.notices(by):
            print(f"Note: {notice}", file=sys.stderr)
    if csv:
        return print_csv([*frame], _cells(frame), sample)
    tables = f"{frame['source'].iloc[0]} tables of {frame['year'].iloc[0]}"
    if by == Breakdown.TOTAL:
        is_passing = (frame["peak_pp"].abs() > frame["total_pp"].abs() + 1e-9).any()
        title, shown = (
            f"{_POINTS}, in the long run",
            frame[_TOTALS + ["peak_pp", "peak_month"] * bool(is_passing)],
        )
    else:
        title, shown = _SPLITS[by][0], _side_by_side(frame, by, top)
    return print_table(f"{title}; {tables}", [*shown], _cells(shown), sample)


def _side_by_side(frame: "pd.DataFrame", by: str, top: int) -> "pd.DataFrame":
    """One row a part, with markups that are constant in dollars beside those in percent."""
    _, names, values = _SPLITS[by]
    wide = frame.pivot_table(values, names, "markup", "sum", sort=False)
    wide.columns = [
        f"{value}\n{markup.removeprefix('constant_')} markups" for value, markup in wide
    ]
    if by == "month" and top:
        wide = wide[wide.index.isin([*_MONTHS, *wide.abs().idxmax()])]
    elif by in ("category", "chain", "commodity"):
        wide = wide.iloc[(-wide.iloc[:, 0].abs().fillna(0)).argsort(kind="stable")]
        wide = wide.drop(index="All other chains", errors="ignore") if by == "chain" else wide
        wide = wide.iloc[: top or None]
    shown = wide.reset_index().astype(object)
    if values == ["total_pp"]:
        totals, blank = (
            frame.groupby("markup")["total_pp"].sum().to_numpy(),
            [None] * (len(names) - 1),
        )
        if by != "row":
            shown.loc[len(shown)] = [*blank, "All others", *totals - wide.sum().to_numpy()]
        shown.loc[len(shown)] = [*blank, "Total", *totals]
    return shown


def _cells(frame: "pd.DataFrame") -> list[list[object]]:
    return list(frame.astype(object).where(frame.notna(), None).to_numpy().tolist())


def _list_codes(words: str) -> None:
    from passthrough.results.shocks import latest_table

    with open_published() as warehouse:
        codes, sample = latest_table(warehouse).codes, is_sample(warehouse)
    found: dict[tuple[str, str], list[str]] = {}
    for kind, sectors in codes.items():
        for at in sectors.find(words):
            found.setdefault((sectors.codes[at], sectors.names[at]), []).append(kind)
    if not found:
        raise typer.BadParameter(f"No commodity or industry has a name like '{words}'.")
    print_table(
        "Codes", ["code", "name", "of"], [(*x, ", ".join(y)) for x, y in found.items()], sample
    )
