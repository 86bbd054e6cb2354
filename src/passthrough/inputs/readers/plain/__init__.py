"""One reader for plain tables: delimited text, Parquet, workbooks, Stata, SAS, SPSS and JSON."""

from passthrough.inputs.readers.plain.formats import heading_rows, top_rows
from passthrough.inputs.readers.plain.layout import Column, Layout
from passthrough.inputs.readers.plain.table import read_table

__all__ = ["Column", "Layout", "heading_rows", "read_table", "top_rows"]
