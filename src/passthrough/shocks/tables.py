"""BEA's input-output tables, from the long tables that describe them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from passthrough.numerics.matrices import to_matrix
from passthrough.prices.economy import Economy
from passthrough.shocks.codes import Sectors

KEY = ["economy", "source", "year"]


@dataclass(frozen=True)
class Table:
    """One economy, source and year. `about` is its row of the list of tables.

    Attributes:
        sectors: kind, code, name, parent_code, naics_codes, pay_share, producer_markup, frequency.
        flows: commodity_code, industry_code, domestic, imported, market_share.
        spending: commodity_code, category, at_home, abroad, margin_share.
        categories: category, name, weight, retail_markup, is_core.
        partners: commodity_code, names, import_share. `names` are a country's, and its unions'.
    """

    about: pd.Series
    sectors: pd.DataFrame
    flows: pd.DataFrame
    spending: pd.DataFrame
    categories: pd.DataFrame
    partners: pd.DataFrame

    @property
    def title(self) -> str:
        return f"{self.about['source']} {self.about['year']}"

    @property
    def covered(self) -> list[str]:
        return [self.about["economy"]]

    def rows(self, kind: str) -> pd.DataFrame:
        return self.sectors[self.sectors["kind"] == kind]

    @cached_property
    def codes(self) -> dict[str, Sectors]:
        return {kind: Sectors(self.rows(kind), kind) for kind in ("commodity", "industry")}

    @cached_property
    def economies(self) -> dict[str, Economy]:
        """By the assumption about markups."""
        made, makers = self.rows("commodity"), self.rows("industry")
        commodities = pd.Index(made["code"], name="commodity_code")
        industries = pd.Index(makers["code"], name="industry_code")
        categories = pd.Index(self.categories["category"], name="category")

        def cells(table: pd.DataFrame, value: str, columns: pd.Index) -> np.ndarray:
            return np.asarray(to_matrix(table, value, commodities, columns))

        economy = Economy(
            commodities,
            industries,
            categories,
            domestic=cells(self.flows, "domestic", industries),
            imported=cells(self.flows, "imported", industries),
            market_shares=cells(self.flows, "market_share", industries).T,
            at_home=cells(self.spending, "at_home", categories),
            abroad=cells(self.spending, "abroad", categories),
            margin_shares=cells(self.spending, "margin_share", categories),
            pay=makers["pay_share"].to_numpy(),
            weights=self.categories["weight"].to_numpy(),
            producer_frequencies=makers["frequency"].to_numpy(),
            shelf_frequencies=made["frequency"].to_numpy(),
        )
        markups = makers["producer_markup"].to_numpy(), self.categories["retail_markup"].to_numpy()
        return {"constant_dollar": economy, "constant_percent": economy.marked_up(*markups)}

    @cached_property
    def core_weights(self) -> np.ndarray:
        core = (self.categories["weight"] * self.categories["is_core"]).to_numpy(float)
        return np.asarray(core / core.sum())


def read_tables(tables: pd.DataFrame, **parts: pd.DataFrame) -> Iterator[Table]:
    """One for each of BEA's rows of `tables`, from the `parts` that `Table` names, sorted."""
    orders = {
        "sectors": ["kind", "code"],
        "categories": ["category"],
        "partners": ["commodity_code", "names"],
    }
    for _, about in tables[tables["source"] == "BEA"].sort_values(KEY).iterrows():
        own = {x: y[np.all([y[k] == about[k] for k in KEY], axis=0)] for x, y in parts.items()}
        yield Table(about, **{x: y.sort_values(orders.get(x, [])) for x, y in own.items()})
