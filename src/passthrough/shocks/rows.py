"""What a row of a shock file means on a table. The reader has checked what needs no table."""

import difflib
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.prices.shock import Change, Kind
from passthrough.shocks.codes import GOODS, Sectors, split
from passthrough.shocks.tables import Table

Row = dict[str, Any]
# The share of a move in the currency that reaches import prices, unless a row gives its own.
CURRENCY_PASSTHROUGH = 0.3
_KINDS: dict[str, Kind] = {"price": "price", "wage": "wage", "margin": "margin"}


def changes(row: Row, table: Table, named: pd.DataFrame) -> Iterator[Change]:
    """On BEA's tables. `named` has the codes such as `oil`: name, code, buyers, fraction.

    Raises:
        LabelError: The row names something that the table lacks.
    """
    kind = kind_of(row)
    sectors = table.codes["industry" if kind in ("wage", "margin") else "commodity"]
    for code, buyers, fraction in expanded(row, table.codes.values(), named):
        # The trade data are all of goods, some of which are scrap and the like.
        is_every_good = row["kind"] == "tariff" and code.casefold() == GOODS
        chosen = sectors.select("" if is_every_good else code)
        percent = chosen * fraction * percent_of(row)
        if row["kind"] == "tariff" or row["country"]:
            percent = percent * _import_shares(row["country"], table, chosen)
        pays = table.codes["industry"].select(buyers) if buyers else None
        yield Change(kind, percent, pays, row["start_month"] or 0, row["end_month"], chosen)


def kind_of(row: Row) -> Kind:
    return _KINDS.get(row["kind"], "imports")


def in_words(row: Row) -> str:
    details = [
        f"{name} {row[name]}"
        for name in ("country", "buyers", "passthrough", "start_month", "end_month")
        if row[name] is not None
    ]
    return ", ".join([f"{row['code'] or '*'} {row['change_pct']:+g}%", *details])


def assumptions(row: Row, codes: Iterable[Sectors], named: pd.DataFrame) -> Iterator[str]:
    """The numbers of ours, and not of the data or the user, on which the row's size rests."""
    if row["kind"] == "currency" and row["passthrough"] is None:
        share = f"{CURRENCY_PASSTHROUGH:.0%}"
        yield f"We assume that {share} of a move in the currency reaches import prices."
    yield from _presets(row, codes, named)["assumption"].dropna()


def _presets(row: Row, codes: Iterable[Sectors], named: pd.DataFrame) -> pd.DataFrame:
    """The rows of `named` that it names. "Oil and gas extraction" names a sector instead."""
    text = row["code"] or ""
    is_sector = any(sectors.named(text).any() for sectors in codes)
    return named[named["name"].isin([] if is_sector else split(text.casefold()))]


def expanded(
    row: Row, codes: Iterable[Sectors], named: pd.DataFrame
) -> Iterator[tuple[str, str | None, float]]:
    """Each list of codes, with its buyers and the fraction of the change that it takes."""
    if (presets := _presets(row, codes, named)).empty:
        yield row["code"] or "", row["buyers"], 1.0
        return
    if (
        row["kind"] != "price"
        or row["buyers"]
        or {*split(row["code"].casefold())} != {*presets["name"]}
    ):
        raise LabelError(
            f'"{presets["name"].min()}" serves only in a row of kind price, with no other code and '
            f"no buyers. Give it a row of its own, or use codes such as {' '.join(presets['code'])}"
        )
    for each in presets.itertuples():
        yield each.code, each.buyers if isinstance(each.buyers, str) else None, each.fraction


def percent_of(row: Row) -> float:
    change, passthrough = row["change_pct"], row["passthrough"]
    if row["kind"] != "currency":
        return float(change * (1 if passthrough is None else passthrough))
    share = CURRENCY_PASSTHROUGH if passthrough is None else passthrough
    return float(100 * (1 / (1 + change / 100) - 1) * share)


def _import_shares(country: str | None, table: Table, chosen: np.ndarray) -> np.ndarray:
    """By commodity: the part of its imports that is goods from a country, or from any."""
    partners = table.partners
    if partners.empty:
        raise LabelError(
            "a tariff, or a country, needs a whole year of imports by country and product. "
            "Run `passthrough fetch census`, or use kind import_price with no country"
        )
    if country:
        names = {each: each.split("; ") for each in partners["names"].unique()}
        own = [x for x, each in names.items() if country.casefold() in map(str.casefold, each)]
        if not own:
            known = sorted({name for each in names.values() for name in each})
            near = "".join(
                f". Did you mean {x}?" for x in difflib.get_close_matches(country.title(), known, 1)
            )
            raise LabelError(f'the trade data have no imports from "{country}"{near}')
        partners = partners[partners["names"].isin(own)]
    shares = partners.groupby("commodity_code")["import_share"].sum()
    shares = shares.reindex(table.codes["commodity"].codes, fill_value=0.0).to_numpy()
    if not shares[chosen].any():
        raise LabelError(
            f"the trade data have no imports of these codes{f' from {country}' if country else ''}"
        )
    return np.asarray(shares)
