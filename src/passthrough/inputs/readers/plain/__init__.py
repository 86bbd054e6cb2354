"""One reader for plain tables: CSV, TSV, gzip, Parquet, xlsx, Stata and rows of JSON."""

from passthrough.inputs.readers.plain.layout import Column, Layout
from passthrough.inputs.readers.plain.table import read_table, top_rows

__all__ = ["Column", "Layout", "read_table", "top_rows"]
