"""A national or world table, ready to price."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.prices.world import World
from passthrough.shocks import nace
from passthrough.shocks.accounts import ALL_PRODUCTS, IMPORTS, Accounts
from passthrough.shocks.nace_codes import NaceSectors
from passthrough.shocks.places import EU, Places

# The goods whose prices on the shelf are slow: manufactures other than refined products.
_SLOW_ON_THE_SHELF = nace.between(10, 33) - {19}


@dataclass(frozen=True)
class WorldTable:
    """`about` is its first row in the list of tables, and `covered` has the economy of each."""

    about: pd.Series
    covered: list[str]
    places: Places
    folder: Path

    @property
    def title(self) -> str:
        owner = "" if self.about["is_world"] else f" of {self.covered[0]}"
        return f"{self.about['source']} {self.about['year']}{owner}"

    @cached_property
    def accounts(self) -> Accounts:
        return Accounts.load(self.folder, self.about["stored"])

    @cached_property
    def economies(self) -> list[str]:
        """With those that only sell. Several regions can be one economy, as CN1 and CN2 are."""
        return sorted({self.places.code(each) for each in self.accounts.regions.tolist()})

    @cached_property
    def _members(self) -> np.ndarray:
        """Economies by regions."""
        codes = [self.places.code(each) for each in self.accounts.regions.tolist()]
        return np.asarray(np.equal.outer(self.economies, codes))

    def by_economy(self, by_region: np.ndarray) -> np.ndarray:
        return np.asarray(self._members.astype(float) @ by_region)

    @cached_property
    def spending(self) -> np.ndarray:
        """H, by economy: what households pay, with taxes."""
        return self.by_economy(self.accounts.households.sum(axis=1) + self.accounts.taxes)

    @cached_property
    def is_priced(self) -> np.ndarray:
        """By economy: whether the table has its households."""
        return np.asarray(np.isin(self.economies, self.covered) & (self.spending > 0))

    @cached_property
    def areas(self) -> np.ndarray:
        """By economy: its customs area, which is the EU or itself."""
        return np.array([EU if each in self.places.union else each for each in self.economies])

    @property
    def tariff_borders(self) -> np.ndarray:
        """E by E: whether two economies are in different customs areas."""
        return np.asarray(self.areas[:, None] != self.areas)

    @property
    def knows_partners(self) -> bool:
        return len({*self.economies} - {IMPORTS}) > 1

    @cached_property
    def codes(self) -> NaceSectors:
        is_sector = self.accounts.sectors != ALL_PRODUCTS
        return NaceSectors(
            *(each[is_sector].tolist() for each in (self.accounts.sectors, self.accounts.names))
        )

    def by_supply(self, by_sector: np.ndarray, if_unknown: object = 0) -> np.ndarray:
        """Imports whose product is not known get `if_unknown`. They are the last sector."""
        return np.append(by_sector, np.array(if_unknown, by_sector.dtype)).take(
            self.accounts.sector
        )

    @cached_property
    def has_products(self) -> bool:
        """Whether it says what is imported."""
        return ALL_PRODUCTS not in self.accounts.sectors

    @cached_property
    def world(self) -> World:
        accounts, codes = self.accounts, self.codes
        is_slow = codes.touching(_SLOW_ON_THE_SHELF) | (codes.spans is None)
        shelves = np.where(self.by_supply(is_slow, True), self.about["goods_frequency"], 1.0)
        regions, sectors = accounts.regions[accounts.region], accounts.sectors[accounts.sector]
        return World(
            pd.Index(np.char.add(np.char.add(regions, " "), sectors)),
            self._members.argmax(axis=0)[accounts.region],
            accounts.inputs,
            ratio(self.by_economy(accounts.households), self.spending[:, None]),
            np.nan_to_num(ratio(accounts.pay, accounts.output)),
            shelves,
            float(self.about["producer_frequency"]),
        )

    @cached_property
    def baskets(self) -> np.ndarray:
        """Weights, each E by N, of all spending, of what is from abroad, and of core spending.

        Core leaves out the sectors that make food or energy, and is NaN if they are not apart.
        """
        weights, is_volatile = self.world.weights, self.codes.touching(nace.FOOD_AND_ENERGY)
        is_mixed = is_volatile & self.codes.touching(nace.between(13, 33) - {19})
        core = weights * self.by_supply(~is_volatile)
        core *= ratio(weights.sum(axis=1), core.sum(axis=1))[:, None]
        is_known = self.codes.spans is not None and self.has_products and not is_mixed.any()
        return np.array(
            [weights, weights * ~self.world.is_home, core if is_known else core * np.nan]
        )


def ratio(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    """Zero where there is nothing to divide by."""
    return np.asarray(above / np.where(below == 0, np.inf, below))


def world_tables(tables: pd.DataFrame, places: Places, folder: Path) -> Iterator[WorldTable]:
    """One for each table of `io/` in the list, which has a row for each economy of each."""
    listed = tables[tables["path"].notna()].sort_values(["preference", "source", "economy"])
    owner = listed["economy"].where(~listed["is_world"].astype(bool), "")
    for _, rows in listed.groupby(["source", owner, "year"], sort=False):
        yield WorldTable(rows.iloc[0], rows["economy"].to_list(), places, folder)
