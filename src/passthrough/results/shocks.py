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

from passthrough.errors import PassthroughError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.shocks import read_shock
from passthrough.results.published import NO_DECILES, is_sample, open_published
from passthrough.results.replay import Replay
from passthrough.shocks.pricing import COLUMNS, price_files
from passthrough.shocks.tables import Table, read_tables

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


def price_shock(rows: Rows, by: str = "total") -> pd.DataFrame:
    """A shock's effect on consumer prices, from the published warehouse and with no build.

    Args:
        rows: A shock file's path, or its rows as a frame, a list of dicts or one dict.
        by: total, month, category, row, decile, chain or commodity.

    Returns:
        The rows that the matching mart would have, and their `origin`. `attrs["notes"]` has the
        notices that bear on them.
    """
    if by not in MARTS:
        raise PassthroughError(f"`by` is '{by}'. Choose one of: {', '.join(MARTS)}.")
    rules = read_rows(rows, "the rows as a file")
    with open_published() as warehouse:
        priced = PricedShock(warehouse, rules)
        frame = priced.table(by).assign(origin="sample" if is_sample(warehouse) else "user")
        frame.attrs["notes"] = priced.notices(by)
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
    return next(table for table in read_tables(**_published(warehouse)) if table.about["is_latest"])


class PricedShock:
    """`rules` are from `read_rows`. A problem with one of them raises."""

    def __init__(self, warehouse: DuckDBPyConnection, rules: pa.Table) -> None:
        tables = _published(warehouse)
        named = warehouse.sql("from marts.shock_codes").df()
        given = pd.DataFrame(rules.to_pylist(), dtype=object).assign(is_backtested=False)
        # As in a build: more threads change last digits, and are slower on a busy machine.
        with threadpool_limits(1, user_api="blas"):
            effects = price_files(rules=given, named=named, **tables)
        if problems := effects["label"][effects["part"] == "problem"].to_list():
            raise PassthroughError("\n".join(problems[:20]))
        self.warehouse, self.replay = warehouse, Replay(warehouse)
        warehouse.register("effects", effects)
        warehouse.execute(f"create temp table typed ({COLUMNS}); insert into typed from effects")
        stacked = (
            "select *, 'shock' as kind, scenario as title, null::date as first_month from typed"
        )
        self.replay.supply("intermediate.int_shock_effects_stacked", stacked)

    def table(self, by: str) -> pd.DataFrame:
        frame = self.warehouse.sql(f"from {self.replay.make(f'marts.{MARTS[by]}')}").df()
        if frame.empty and by == "decile":
            raise PassthroughError(NO_DECILES)
        return frame

    def notices(self, by: str) -> list[str]:
        """Those about timing bear only on a path."""
        query = f"""
            select distinct notice from {self.replay.make("marts.shocks_notices")}
            where (parameter is null or ?) and code != 'passed_over' order by all
        """
        return [text for (text,) in self.warehouse.execute(query, [by == "month"]).fetchall()]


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
            "`passthrough status` lists the missing inputs."
        )
    return tables
