"""What a row of a shock file means on a national or world table."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.prices.world import Move
from passthrough.shocks import nace
from passthrough.shocks.accounts import IMPORTS
from passthrough.shocks.codes import GOODS
from passthrough.shocks.partners import Note, Partners, hidden_members
from passthrough.shocks.places import Place
from passthrough.shocks.rows import Row, assumptions, expanded, kind_of, percent_of
from passthrough.shocks.world_table import WorldTable

_ONLY_IMPORTS = (
    "A currency moves only the import prices of its own economy here, and not what others pay for "
    "its exports."
)


def moves(
    row: Row, table: WorldTable, named: pd.DataFrame, partners: Partners, notes: list[Note]
) -> Iterator[Move]:
    """Adds to `notes` what the result then rests on. `named` is as in `rows.changes`.

    Raises:
        LabelError: The row names something that the table lacks.
    """
    kind, lands = kind_of(row), table.places.lands_in(row["economy"])
    here = lands.has(table.economies) & np.isin(table.economies, table.covered)
    if kind == "imports":
        pairs, partner = _borders(row, table, lands, here, notes)
    else:
        pairs = np.diag(here) if kind != "price" else np.outer(here, np.ones_like(here))
    notes += [("assumed", text) for text in assumptions(row, [table.codes], named)]
    notes += hidden_members(table) if table.about["is_world"] and _has_union(table, lands) else []
    for code, buyers, fraction in expanded(row, [table.codes], named):
        chosen = _sectors(row, code, table)
        shares = np.ones(len(chosen))
        if kind == "imports" and not table.knows_partners:
            shares = partners.shares(table, partner, chosen, notes)
        is_by_product = kind == "price" or (
            kind == "imports" and not (chosen.all() and (shares == shares[0]).all())
        )
        if is_by_product and not table.has_products:
            raise LabelError(
                "the table gives imports only in total, so it can price a change in all of them, "
                "and not in some products. Use a table that has imports by product"
            )
        reaches = table.by_supply(chosen, True)
        is_own = reaches & here[table.world.economy] & (table.accounts.output != 0)
        if kind == "wage" and np.isnan(table.accounts.pay[is_own]).any():
            raise LabelError("the table does not give these sectors' pay. Use kind margin")
        unit = reaches * table.by_supply(shares, shares[0]) * fraction
        duties = {"tariff": row["change_pct"], "import_price": percent_of(row)}
        yield Move(
            kind,
            unit * percent_of(row),
            table.by_supply(table.codes.select(buyers)) if buyers else None,
            row["start_month"] or 0,
            row["end_month"],
            reaches,
            pairs=pairs,
            duty=unit * duties[row["kind"]] if row["kind"] in duties else None,
        )


def _borders(
    row: Row, table: WorldTable, lands: Place, here: np.ndarray, notes: list[Note]
) -> tuple[np.ndarray, Place]:
    """Who pays on whose goods, and for a table without partners, the countries that are meant."""
    places, is_tariff = table.places, row["kind"] == "tariff"
    origin = places.read(row["country"], others=table.economies)
    crosses = table.tariff_borders if is_tariff else ~np.eye(len(here), dtype=bool)
    if row["kind"] == "currency":  # Those whose currency moves together trade at the same prices.
        crosses &= ~here
        notes += [("assumed", _ONLY_IMPORTS)] * bool(table.about["is_world"])
    if not table.knows_partners:
        home = table.covered[0]
        origin = origin.without(places.area(home) if is_tariff else frozenset({home}))
        if row["kind"] == "currency" and not lands.is_others:
            origin = origin.without(lands.listed)
        is_from = np.equal(table.economies, IMPORTS) & bool(origin.is_others or origin.listed)
    else:
        if absent := sorted((origin.named | origin.spared) - {*table.economies}):
            raise LabelError(f"the table does not show {absent[0]} apart from other countries")
        is_from = origin.has(table.economies)
        is_member = bool(places.union & {*np.array(table.economies)[here]})
        if _has_union(table, origin) or (is_tariff and is_member and origin.is_others):
            notes += hidden_members(table)
    if not (pairs := np.outer(here, is_from) & crosses).any():
        why = " There are no tariffs within the EU." * (
            is_tariff and bool(lands.listed & places.union)
        )
        raise LabelError(f"it reaches no imports.{why}")
    return pairs, origin


def _has_union(table: WorldTable, place: Place) -> bool:
    """Whether it names the EU, to include it or to leave it out."""
    return len((place.listed - place.named) & table.places.union) > len(table.places.union) / 2


def _sectors(row: Row, code: str, table: WorldTable) -> np.ndarray:
    """A tariff reaches only goods. Of a user's own sectors, those that a row lists are goods."""
    codes = table.codes
    if row["kind"] != "tariff":
        return codes.select(code)
    chosen = codes.select(GOODS if code in ("", "*") else code)
    if codes.spans is None:
        return chosen
    goods, is_listed = codes.touching(nace.GOODS), "*" not in code and not code.startswith("-")
    if len(others := np.flatnonzero(chosen & ~goods)) and (is_listed or not (chosen & goods).any()):
        raise LabelError(
            f"{codes.codes[others[0]]} has no goods in NACE, and a tariff reaches only goods. "
            "Leave it out, or use kind import_price"
        )
    return np.asarray(chosen & goods)
