"""The part of a national table's imports that comes from some countries.

Such a table does not say where its imports are from, and an EU member's include other members'.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.shocks.places import EU, Place
from passthrough.shocks.world_table import WorldTable, ratio

# A note's key, and its text.
Note = tuple[str, str]


@dataclass(frozen=True)
class Partners:
    """`given` has the user's economy, country, code and import_share."""

    given: pd.DataFrame
    worlds: Sequence[WorldTable]

    def shares(
        self, table: WorldTable, place: Place, chosen: np.ndarray, notes: list[Note]
    ) -> np.ndarray:
        """By sector. Each share is the user's, or else the table's own, or else a world table's."""
        home, union = table.covered[0], table.places.union
        others, groups = place.listed - {home}, {}
        given = self._users(table, others)
        chosen = chosen & np.isnan(given)
        if union - {home} <= others:
            others, groups = others - union, {EU: union} if home != EU else {}
        groups |= {each: frozenset({each}) for each in sorted(others)}
        total = np.zeros(len(chosen))
        for name, members in groups.items():
            shares = np.full(len(chosen), np.nan)
            for found, note in self._sources(table, name, members - {home}):
                is_used = np.isnan(shares) & ~np.isnan(found)
                shares[is_used] = found[is_used]
                notes += note if (is_used & chosen).any() else []
                if not (is_lacking := np.isnan(shares) & chosen).any():
                    break
            else:
                raise LabelError(
                    f"the table does not say how much of {home}'s imports of "
                    f"{table.codes.codes[is_lacking.argmax()]} is from {name}. Give that in "
                    "io/partner_shares.csv, or add a world table to io/. For every import, use "
                    "kind import_price with no country"
                )
            total += np.nan_to_num(shares)
        if (total[chosen] > 1 + 1e-6).any():
            raise LabelError(f"the shares of {', '.join(groups)} in imports add up to more than 1")
        total = np.where(np.isnan(given), total, given)
        return 1 - total if place.is_others else total

    def _sources(
        self, table: WorldTable, name: str, members: frozenset[str]
    ) -> Iterator[tuple[np.ndarray, list[Note]]]:
        """Shares by sector, with NaN for those that a source lacks."""
        yield self._users(table, members), []
        if name == EU and len(table.accounts.eu_shares):
            yield table.accounts.eu_shares, []
        home, year = table.covered[0], table.about["year"]
        for world in sorted(
            (x for x in self.worlds if home in x.covered and members & {*x.economies}),
            key=lambda x: (len(members - {*x.covered}), abs(x.about["year"] - year), x.title),
        ):
            text = f"We take the share of {name} in {home}'s imports from {world.title}."
            notes = [("assumed", text), *(hidden_members(world) if name == EU else [])]
            yield _borrowed(world, table, members), notes

    def _users(self, table: WorldTable, members: frozenset[str]) -> np.ndarray:
        """A narrower code comes before a wider one."""
        places, home, found = table.places, table.covered[0], []
        for row in self.given.itertuples():
            try:
                if places.read(row.economy).has([home])[0]:
                    partner = places.read(row.country)
                    if partner.listed - {home} == members:
                        chosen = table.codes.select(row.code if pd.notna(row.code) else "")
                        share = 1 - row.import_share if partner.is_others else row.import_share
                        found.append((chosen, share, row.source_row))
            except LabelError as error:
                raise LabelError(f"in {row.path}, row {row.source_row}, {error}") from None
        shares, widths = np.full((2, len(table.codes.codes)), np.nan)
        for chosen, share, number in sorted(found, key=lambda each: -each[0].sum()):
            if (chosen & (widths == chosen.sum()) & ~np.isclose(shares, share)).any():
                raise LabelError(f"row {number} of partner_shares disagrees with an earlier one")
            shares[chosen], widths[chosen] = share, chosen.sum()
        return shares


def hidden_members(world: WorldTable) -> list[Note]:
    """A note, if the table leaves some of the EU in the rest of the world."""
    union = world.places.union
    if EU in world.economies or (union := union - {EU}) <= {*world.economies}:
        return []
    text = (
        f"{world.title} shows {len(union & {*world.economies})} of the EU's {len(union)} members, "
        "and the others count as outside it."
    )
    return [("partial_union", text)]


def _borrowed(world: WorldTable, table: WorldTable, members: frozenset[str]) -> np.ndarray:
    """Each of the table's sectors takes the share of the world table's sectors that it overlaps."""
    if table.codes.spans is None or not world.has_products:
        return np.full(len(table.codes.codes), np.nan)
    accounts, at = world.accounts, world.economies.index(table.covered[0])
    is_home = world.world.is_home[at]
    bought = accounts.inputs[:, is_home] @ accounts.output[is_home]
    bought = (bought + world.by_economy(accounts.final)[at]).clip(0) * ~is_home
    is_theirs = np.isin(world.economies, [*members])[world.world.economy]
    overlaps = np.array([world.codes.touching(each.divisions) for each in table.codes.spans])
    supplies = overlaps[:, accounts.sector]
    shares = ratio(supplies @ (bought * is_theirs), supplies @ bought)
    return np.where(overlaps.any(axis=1), shares, np.nan)
