"""What needs no scenario: each economy's import content, and who pays for whose tariffs."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.errors import InputError, SingularSystemError
from passthrough.prices.world import Borders
from passthrough.shocks import nace
from passthrough.shocks.accounts import IMPORTS
from passthrough.shocks.partners import hidden_members
from passthrough.shocks.places import EU, REST_OF_WORLD, Places
from passthrough.shocks.world_table import WorldTable, world_tables

# The tariff on all goods, in percent, by which economies are compared.
STANDARD_TARIFF = 10
COLUMNS = """
    part varchar, economy varchar, source varchar, year integer, direct_pct double,
    indirect_pct double, levied_by varchar, alone_pp double, retaliated_pp double, note varchar
"""


def measure_exposure(tables: pd.DataFrame, names: pd.DataFrame, folder: Path) -> pd.DataFrame:
    """`part` is `content`, or for the latest year of a world table, `tariff`."""
    found = [pd.DataFrame()]
    for table in world_tables(tables[tables["stored"].notna()], Places(names, None), folder):
        found += [x.assign(**table.about[["source", "year"]]) for x in exposure_of(table)]
    return pd.concat(found).reindex(columns=[each.split()[0] for each in COLUMNS.split(",")])


def exposure_of(table: WorldTable) -> Iterator[pd.DataFrame]:
    try:
        borders = Borders(table.world)
    except SingularSystemError as error:
        cause = f"in {table.title}, {str(error).partition('. Check')[0]}"
        raise InputError(table.about["path"], cause, "Check those sectors' columns") from None
    economies, priced = np.array(table.economies), np.flatnonzero(table.is_priced)
    own = np.eye(len(economies), dtype=bool)
    every_import = np.array([np.outer(own[at], ~own[at]) for at in priced])
    direct, indirect = borders.price(every_import, np.full(len(table.world.inputs), 100.0))
    content = {"direct_pct": direct, "indirect_pct": indirect}
    content = {name: each[range(len(priced)), priced] for name, each in content.items()}
    yield pd.DataFrame(content).assign(part="content", economy=economies[priced])

    goods = table.codes.within(nace.GOODS)
    has_goods = goods.any() and (goods == table.codes.touching(nace.GOODS)).all()
    if table.about["is_world"] and table.about["is_latest"] and has_goods and table.has_products:
        yield from _tariffs(table, borders, STANDARD_TARIFF * table.by_supply(goods))


def _tariffs(table: WorldTable, borders: Borders, percent: np.ndarray) -> Iterator[pd.DataFrame]:
    """Each customs area's tariff on all goods, alone and with all others' in return."""
    economies, areas, is_priced = np.array(table.economies), table.areas, table.is_priced
    leviers = sorted({*areas[is_priced]} - {REST_OF_WORLD, IMPORTS})
    crosses = table.tariff_borders & is_priced[:, None]
    theirs = [crosses & (areas == each)[:, None] for each in leviers]
    replies = [crosses & (areas == each) for each in leviers]
    if not leviers:
        return
    alone, in_return = np.split(np.sum(borders.price(np.array(theirs + replies), percent), 0), 2)
    columns = {"economy": economies, "levied_by": np.array(leviers)[:, None], "alone_pp": alone}
    columns["retaliated_pp"] = alone + in_return
    frame = pd.DataFrame(
        {x: np.broadcast_to(y, alone.shape)[:, is_priced].ravel() for x, y in columns.items()}
    )
    for _, note in hidden_members(table):
        frame.loc[frame["levied_by"] == EU, "note"] = note
    yield frame.assign(part="tariff")
