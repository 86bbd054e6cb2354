"""Scenarios' effects as one long table, which the marts and the command both read.

Its `part` says what a row is: the `total`; a `category`, `commodity`, `row` or `chain` of it; a
`month` of the path; a `category_month`, for backtests; a `note`; a `problem` with a row;
or a table that is `passed_over`.
"""

from collections.abc import Container
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.prices.effects import long_run, systemic_effects
from passthrough.prices.shock import Change
from passthrough.shocks import LAST_MONTH
from passthrough.shocks.partners import Partners
from passthrough.shocks.places import Places, home_of
from passthrough.shocks.scenarios import AnyTable, Pricer
from passthrough.shocks.splits import paths, summed
from passthrough.shocks.tables import KEY, read_tables
from passthrough.shocks.world_table import world_tables

COLUMNS = """
    scenario varchar, economy varchar, source varchar, year integer, markup varchar, part varchar,
    key varchar, label varchar, place integer, lands_in varchar, direct_pp double,
    indirect_pp double, from_abroad_pp double, distribution_pp double, total_pp double,
    core_pp double, price_pct double, with_vat_pp double, revenue double, exposed_pct double
"""
PARTS = ("total", "month", "row", "category", "commodity", "chain")
_NAMES = [column.split()[0] for column in COLUMNS.split(",")]


def price_files(
    tables: pd.DataFrame,
    rules: pd.DataFrame,
    named: pd.DataFrame,
    names: pd.DataFrame,
    shares: pd.DataFrame,
    folder: Path,
    home: str | None = None,
    wanted: Container[str] = PARTS,
    **parts: pd.DataFrame,
) -> pd.DataFrame:
    """The `wanted` parts, at least, of the shock files whose rows and `path` are in `rules`.

    `names` is as in `Places`, `shares` as in `Partners`, and `parts` as in `read_tables`. `folder`
    has the national and world tables. `home` replaces the home economy of `tables`.
    """
    places = Places(names, home or home_of(tables))
    others = list(world_tables(tables, places, folder))
    worlds = [x for x in others if x.about["is_world"] and pd.isna(x.about["problem"])]
    known: list[AnyTable] = [*read_tables(tables, **parts), *others]
    pricer, found = Pricer(known, places, named, Partners(shares, worlds), wanted), []
    rules = rules.sort_values(["scenario", "source_row"]).convert_dtypes().astype(object)
    for scenario, group in rules.where(rules.notna(), None).groupby("scenario"):
        found += [each.assign(scenario=scenario) for each in pricer.price(group.to_dict("records"))]
    return _stacked(found)


def time_tariffs(tables: pd.DataFrame, rises: pd.DataFrame, **parts: pd.DataFrame) -> pd.DataFrame:
    """`rises` has each scenario's import prices by commodity and month; a null month is its total.

    Its `last_month` ends the path, and `is_backtested` asks for the paths of categories too.
    """
    known = {tuple(each.about[KEY]): each for each in read_tables(tables, **parts)}
    found = []
    for (scenario, *key), rows in rises.groupby(["scenario", *KEY]):
        table, first = known[*key], rows.iloc[0]
        wide = rows.fillna({"month": -1}).pivot(
            index="commodity_code", columns="month", values="price_rise_pct"
        )
        wide = wide.reindex(table.codes["commodity"].codes).fillna(0.0)
        total = [Change("imports", np.asarray(wide.pop(-1)))]
        months = [Change("imports", np.asarray(wide[x]), None, int(x), int(x)) for x in wide]
        for markup, economy in table.economies.items():
            results = [summed(table, long_run(economy, total)).assign(part="total")]
            last_month = min(int(first["last_month"]), LAST_MONTH)
            results += paths(table, markup, months or total, last_month, first["is_backtested"])
            found += [
                x.assign(scenario=scenario, markup=markup, **table.about[KEY]) for x in results
            ]
    return _stacked(found)


def rank_prices(tables: pd.DataFrame, **parts: pd.DataFrame) -> pd.DataFrame:
    """The effect of each commodity's price, on BEA's latest table and under each markup."""
    found = [
        pd.DataFrame({"effect_pp": systemic_effects(economy)})
        .assign(commodity_code=economy.commodities, markup=markup, **table.about[KEY])
        for table in read_tables(tables[tables["is_latest"]], **parts)
        for markup, economy in table.economies.items()
    ]  # fmt: skip
    return pd.concat([pd.DataFrame(), *found])


def _stacked(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([pd.DataFrame(), *frames], ignore_index=True).reindex(columns=_NAMES)
