"""The two plain tables of trade, to which the publishers' forms are converted."""

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout

IMPORTS = Layout(
    "imports",
    (
        Column("year", "integer"),
        Column("country_code", width=4),
        Column("hts"),
        Column("value_usd", "number"),
        Column("country", optional=True),
        Column("naics", optional=True),
        Column("duty_usd", "number", optional=True),
    ),
)
DUTIES = Layout(
    "duties",
    (
        Column("month", "date"),
        Column("naics"),
        Column("value_usd", "number"),
        Column("duty_usd", "number"),
        Column("country_code", optional=True, width=4),
    ),
)


def sum_to_years(file: DataFile, rows: pa.Table) -> pa.Table:
    """Monthly imports as yearly ones. A year that lacks a month would understate them."""
    counts = rows.group_by("year").aggregate([("month", "count_distinct")]).sort_by("year")
    for row in counts.filter(pc.field("month_count_distinct") < 12).to_pylist()[:1]:
        cause = f"it has {row['month_count_distinct']} of the 12 months of {row['year']}"
        raise InputError(file, cause, "Keep whole years of imports, each in one file")
    keys = ["year", "country_code", "hts", "country", "naics"]
    sums = [("value_usd", "sum"), ("duty_usd", "sum"), ("source_row", "min")]
    years = rows.group_by(keys, use_threads=False).aggregate(sums)
    return years.rename_columns({f"{name}_{how}": name for name, how in sums})
