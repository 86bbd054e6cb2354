"""`passthrough shock`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from passthrough.cli import shock_output
from passthrough.cli.output import cells_of, print_csv, print_table
from passthrough.errors import PassthroughError
from passthrough.results import shocks
from passthrough.results.published import is_sample, open_published


class Breakdown(StrEnum):
    TOTAL = "total"
    MONTH = "month"
    CATEGORY = "category"
    ROW = "row"
    DECILE = "decile"
    CHAIN = "chain"
    COMMODITY = "commodity"


def shock(
    file: Annotated[Path | None, typer.Argument(help="A shock file.")] = None,
    kind: Annotated[
        str | None, typer.Option(help="price, import_price, tariff, currency, wage or margin.")
    ] = None,
    code: Annotated[
        str | None, typer.Option(help="Codes, or goods, oil or gas; all if omitted.")
    ] = None,
    change: Annotated[str | None, typer.Option(help="The change in percent: 40, or 0.5%.")] = None,
    country: Annotated[str | None, typer.Option(help="Only imports from this country.")] = None,
    buyers: Annotated[str | None, typer.Option(help="Only these industries pay it.")] = None,
    passthrough: Annotated[str | None, typer.Option(help="The fraction that is passed on.")] = None,
    economy: Annotated[
        str | None,
        typer.Option(help="Where a row lands if it does not say, and whose split is shown."),
    ] = None,
    base_year: Annotated[
        str | None, typer.Option(help="The tables' year; the latest if omitted.")
    ] = None,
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
    if find is not None:
        return _list_codes(find, economy)
    row = {"kind": kind, "code": code, "change_pct": change, "country": country, "buyers": buyers}
    row |= {"passthrough": passthrough, "base_year": base_year}
    if any(row.values()) if file else not (kind and change):
        raise typer.BadParameter("Give either a shock file, or --kind and --change with --code.")
    with open_published() as warehouse:
        try:
            priced = shocks.PricedShock(
                warehouse, shocks.read_rows(file or row, "the command line"), by, economy
            )
        except PassthroughError as error:
            raise PassthroughError(
                str(error).replace("command line, row 2", "command line")
            ) from None
        frame, sample = priced.table(), is_sample(warehouse)
        for notice in priced.notices():
            print(f"Note: {notice}", file=sys.stderr)
    if csv:
        return print_csv([*frame], cells_of(frame), sample)
    return shock_output.show(frame, by, top, priced.focus, sample)


def _list_codes(words: str, economy: str | None) -> None:
    with open_published() as warehouse:
        codes, sample = shocks.sector_codes(warehouse, economy), is_sample(warehouse)
    found: dict[tuple[str, str], list[str]] = {}
    for kind, sectors in codes.items():
        for at in sectors.find(words):
            found.setdefault((sectors.codes[at], sectors.names[at]), []).append(kind)
    if not found:
        raise typer.BadParameter(f"No sector has a name like '{words}'.")
    print_table(
        "Codes", ["code", "name", "of"], [(*x, ", ".join(y)) for x, y in found.items()], sample
    )
