"""One reader for plain tables: CSV, TSV, gzip, Parquet, xlsx and Stata."""

from passthrough.inputs.readers.plain.layout import Column, Layout
from passthrough.inputs.readers.plain.table import read_table, top_rows

__all__ = ["Column", "Layout", "read_table", "top_rows"]
