"""BLS's Quarterly Census of Employment and Wages: annual area slices and single files."""

from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, read_table, top_rows
from passthrough.inputs.readers.plain.layout import normalize

LAYOUT = Layout(
    "",
    (
        Column("area_fips", width=5),
        Column("own_code", "integer"),
        Column("industry_code"),
        Column("agglvl_code", "integer"),
        Column("size_code", "integer", optional=True),
        Column("year", "integer"),
        Column("disclosure_code", optional=True),
        Column("annual_avg_emplvl", "number", nullable=True),
        Column("total_annual_wages", "number", nullable=True),
        # The files by area and by industry add "_count" to this heading.
        Column("annual_avg_estabs", "number", optional=True),
        Column("annual_avg_estabs_count", "number", optional=True),
    ),
)


def holds_census(file: DataFile) -> bool:
    return file.format() in (Format.PARQUET, Format.STATA) or "agglvl_code" in _headings(file)


def read_census(file: DataFile) -> Iterator[pa.Table]:
    if "total_qtrly_wages" in _headings(file):
        raise InputError(file, "is a quarterly QCEW file", "Use the annual averages in its place")
    return read_table(file, LAYOUT)


def _headings(file: DataFile) -> set[str]:
    return {normalize(cell) for row in top_rows(file) for cell in row}
