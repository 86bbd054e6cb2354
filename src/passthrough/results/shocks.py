"""Pricing a shock that is not in the warehouse, with the build's own library calls and SQL."""

import csv
import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

import duckdb
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from passthrough.errors import LabelError, PassthroughError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.shocks import read_shock
from passthrough.locations import matrices_folder
from passthrough.results.published import NO_DECILES, is_sample, open_published
from passthrough.results.replay import Replay
from passthrough.shocks.codes import Sectors
from passthrough.shocks.places import Places, home_of
from passthrough.shocks.pricing import COLUMNS, price_files
from passthrough.shocks.tables import Table, read_tables
from passthrough.shocks.world_table import world_tables
from passthrough.sql import scalar

Rows: TypeAlias = (
    str | os.PathLike[str] | pd.DataFrame | Iterable[Mapping[str, object]] | Mapping[str, object]
)
# The mart of each way to break a shock down.
MARTS = {
    "total": "shock_totals",
    "month": "shock_paths",
    "category": "shock_by_category",
    "row": "shock_by_row",
    "decile": "shock_by_decile",
    "chain": "shock_chains",
    "commodity": "shock_by_commodity",
}
_PARTS = ("tables", "sectors", "flows", "spending", "categories", "partners")


def price_shock(rows: Rows, by: str = "total", economy: str | None = None) -> pd.DataFrame:
    """A shock's effect on consumer prices, from the published warehouse and with no build.

    Args:
        rows: A shock file's path, or its rows as a frame, a list of dicts or one dict.
        by: total, month, category, row, decile, chain or commodity.
        economy: Where a row lands if it does not say. The default is the var `home_economy`.

    Returns:
        The rows that the matching mart would have, and their `origin`. `attrs["notes"]` has the
        notices that bear on them.
    """
    if by not in MARTS:
        raise PassthroughError(f"`by` is '{by}'. Choose one of: {', '.join(MARTS)}.")
    rules = read_rows(rows, "the rows as a file")
    with open_published() as warehouse:
        priced = PricedShock(warehouse, rules, by, economy)
        frame = priced.table().assign(origin="sample" if is_sample(warehouse) else "user")
        frame.attrs["notes"] = priced.notices()
        return frame


def read_rows(rows: Rows, source: str) -> pa.Table:
    """Rows that are no file are written as one, to meet the same checks. `source` names them."""
    if isinstance(rows, str | os.PathLike):
        file = DataFile(Path(rows), str(rows))
        rules = pa.concat_tables(read_shock(file))
        return rules.append_column("path", pa.repeat(file.name, len(rules)))
    frame = pd.DataFrame([rows] if isinstance(rows, Mapping) else rows)
    frame = frame.reset_index(drop=frame.index.names == [None])
    frame = frame.map(lambda x: " ".join(map(str, x)) if isinstance(x, list | tuple) else x)
    frame = frame.convert_dtypes()
    with tempfile.TemporaryDirectory() as folder:
        frame.to_csv(path := Path(folder, "shock.csv"), index=False, quoting=csv.QUOTE_NONNUMERIC)
        rules = pa.concat_tables(read_shock(DataFile(path, source)))
    return rules.append_column("path", pa.repeat(source, len(rules)))


def latest_table(warehouse: DuckDBPyConnection) -> Table:
    """Of BEA's."""
    for table in read_tables(**_published(warehouse)):
        if table.about["is_latest"]:
            return table
    raise PassthroughError("The warehouse has no input-output tables of BEA's.")


def sector_codes(warehouse: DuckDBPyConnection, economy: str | None) -> dict[str, Sectors]:
    """Of each latest table of an economy, by the table's title or the kind of BEA's code."""
    tables = _published(warehouse)["tables"]
    places = _places(warehouse, tables, economy)
    place, found = places.read(places.home), dict[str, Sectors]()
    if place.has(tables["economy"][tables["source"] == "BEA"]).any():
        found |= latest_table(warehouse).codes
    for table in world_tables(tables[tables["stored"].notna()], places, matrices_folder()):
        if table.about["is_latest"] and place.has(table.covered).any():
            found[table.title] = table.codes
    if not found:
        raise PassthroughError(f'There is no table of the economy "{economy}".')
    return found


class PricedShock:
    """`rules` are from `read_rows`. A problem with one of them raises.

    `focus` has the economy that was asked for, and then those where the rows land.
    """

    def __init__(
        self, warehouse: DuckDBPyConnection, rules: pa.Table, by: str, economy: str | None = None
    ) -> None:
        tables = _published(warehouse)
        places = _places(warehouse, tables["tables"], economy)
        given = pd.DataFrame(rules.to_pylist(), dtype=object)
        # As in a build: more threads change last digits, and are slower on a busy machine.
        with threadpool_limits(1, user_api="blas"):
            effects = price_files(
                rules=given.assign(is_backtested=False, is_built_in=False),
                named=warehouse.sql("from marts.shock_codes").df(),
                names=warehouse.sql("from marts.economy_names").df(),
                shares=warehouse.sql("from marts.economy_partner_shares").df(),
                folder=matrices_folder(),
                home=economy,
                wanted=["total", "month", "category" if by == "decile" else by],
                **tables,
            )
        if problems := effects["label"][effects["part"] == "problem"].to_list():
            raise PassthroughError("\n".join(problems[:20]))
        named = [places.read(economy), *map(places.lands_in, given["economy"])]
        self.focus = [*dict.fromkeys(x for place in named for x in sorted(place.named))]
        self.warehouse, self.replay, self.by = warehouse, Replay(warehouse), by
        warehouse.register("effects", effects)
        warehouse.execute(f"create temp table typed ({COLUMNS}); insert into typed from effects")
        stacked = (
            "select *, 'shock' as kind, scenario as title, null::date as first_month from typed"
        )
        self.replay.supply("intermediate.int_shock_effects_stacked", stacked)

    def table(self) -> pd.DataFrame:
        """The economies of `focus` come first, each with its best table first."""
        mart = self._made(MARTS[self.by])
        query = f"""
            select effects.* exclude (position)
            from (select *, row_number() over () as position from {mart}) as effects
            join published.marts.economy_tables as tables using (economy, source, year)
            order by list_position(?::varchar[], economy), economy, tables.preference, position
        """
        frame = self.warehouse.execute(query, [self.focus]).df()
        if frame.empty and self.by == "decile":
            is_us = scalar(self.warehouse, "select bool_or(source = 'BEA') from typed")
            raise PassthroughError(NO_DECILES if is_us else "Deciles are known only for the US.")
        return frame

    def _made(self, mart: str) -> str:
        return self.replay.make(f"marts.{mart}")

    def notices(self) -> list[str]:
        """Those on the tables that were priced. Those about timing bear only on a path."""
        query = f"""
            select distinct notice from {self._made("shocks_notices")}
            where code != 'other_economies' and estimate in (select scenario from typed) or exists (
                select 1 from {self._made(MARTS["month" if self.by == "month" else "total"])}
                where contains(caveat, notice)
            )
            order by all
        """
        return [x for (x,) in self.warehouse.execute(query).fetchall()]


def _places(warehouse: DuckDBPyConnection, tables: pd.DataFrame, economy: str | None) -> Places:
    home = economy or home_of(tables)
    places = Places(warehouse.sql("from published.marts.economy_names").df(), home)
    try:
        places.read(economy)
    except LabelError as error:
        raise PassthroughError(f"The economy {error}") from None
    return places


def _published(warehouse: DuckDBPyConnection) -> dict[str, pd.DataFrame]:
    try:
        tables = {x: warehouse.sql(f"from published.marts.economy_{x}").df() for x in _PARTS}
    except duckdb.CatalogException:
        raise PassthroughError(
            "The warehouse was built without shocks. Run `passthrough build`."
        ) from None
    if tables["tables"].empty:
        raise PassthroughError(
            "The warehouse has no input-output tables, so it cannot price a shock. "
            "Run `passthrough fetch` for the US, or add --economy for another, and build again."
        )
    return tables
