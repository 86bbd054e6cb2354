"""A reply of the Census Bureau's trade API: as it came, or saved as CSV, a workbook or Parquet."""

from functools import lru_cache

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, heading_rows, read_table
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.trade.tables import DUTIES, IMPORTS, sum_to_years

WORLD = "TOTAL FOR ALL COUNTRIES"
_VALUES = frozenset({"con_val_yr", "con_val_mo", "gen_val_yr", "gen_val_mo"})
_NAME = Column("cty_name", optional=True)


def table_in(file: DataFile) -> Layout | None:
    headings = _headings(file, file.version())
    return IMPORTS if "i_commodity" in headings else DUTIES if "naics" in headings else None


def read(file: DataFile) -> pa.Table:
    headings = _headings(file, file.version())
    if not {"con_val_yr", "con_val_mo"} & headings:
        cause = "it has general imports, and duties are paid on imports for consumption"
        raise InputError(file, cause, "Ask for CON_VAL_YR, or by month CON_VAL_MO")
    return _imports(file, headings) if table_in(file) is IMPORTS else _duties(file, headings)


@lru_cache(maxsize=256)
def _headings(file: DataFile, version: tuple[int, int]) -> frozenset[str]:
    """Those of a reply about imports; none for any other file."""
    headings = (frozenset(map(normalize, row)) for row in heading_rows(file))
    return next((each for each in headings if each & _VALUES), frozenset())


def _rows(file: DataFile, headings: frozenset[str], *columns: Column) -> pa.Table:
    """With `year` and `month` as numbers. The API repeats a column that a query also filters on."""
    is_split = "time" not in headings and "year" in headings
    split = (Column("year", "integer"), Column("month", "integer"))
    dates = split if is_split else (Column("time", "date"),)
    layout = Layout("", (*columns, *dates), may_repeat_headings=True)
    rows = pa.concat_tables([layout.schema.empty_table(), *read_table(file, layout)])
    if is_split:
        return rows
    years, months = pc.year(rows["time"]), pc.month(rows["time"])
    return rows.append_column("year", years).append_column("month", months)


def _imports(file: DataFile, headings: frozenset[str]) -> pa.Table:
    span = "yr" if "con_val_yr" in headings else "mo"
    columns = {
        "country_code": Column("cty_code", width=4),
        "country": _NAME,
        "hts": Column("i_commodity"),
        "value_usd": Column(f"con_val_{span}", "number"),
        "duty_usd": Column(f"cal_dut_{span}", "number", optional=True),
    }
    rows = _rows(file, headings, *columns.values())
    rows = rows.rename_columns({column.name: ours for ours, column in columns.items()})
    rows = rows.append_column("naics", pa.nulls(len(rows), pa.string()))
    if span == "mo":
        return sum_to_years(file, rows)
    # These figures run from January, so December's are the year's and hold the other months'.
    decembers = rows.filter(pc.field("month") == 12)
    for year in sorted({*rows["year"].unique().to_pylist()} - {*decembers["year"].to_pylist()}):
        cause = f"its figures for {year} stop before December"
        raise InputError(file, cause, f"Ask for time={year}-12, or leave that year out")
    return decembers


def _duties(file: DataFile, headings: frozenset[str]) -> pa.Table:
    amounts = Column("con_val_mo", "number"), Column("cal_dut_mo", "number")
    code = Column("cty_code", optional=True, width=4)
    rows = _rows(file, headings, Column("naics"), *amounts, code, _NAME)
    countries = pc.coalesce(rows["cty_code"], rows["cty_name"])
    is_world = pc.is_in(countries, pa.array(["-", WORLD]))
    has_names_only = "cty_name" in headings and "cty_code" not in headings
    if has_names_only and len(rows) and not pc.any(is_world).as_py():
        cause = "it has neither the world's total nor codes to tell countries from their groups"
        raise InputError(file, cause, "Ask for CTY_CODE too")
    months = (12 * (rows["year"].to_numpy() - 1970) + rows["month"].to_numpy() - 1).astype("M8[M]")
    columns = [months.astype("M8[D]"), rows["naics"], rows["con_val_mo"], rows["cal_dut_mo"]]
    columns += [pc.if_else(is_world, None, countries), rows["source_row"]]
    return pa.table(columns, schema=DUTIES.schema)
