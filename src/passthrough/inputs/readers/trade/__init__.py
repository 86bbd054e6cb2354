"""Imports by product and year, and duties by industry and month, in each form that users save."""

from collections.abc import Iterator

import pyarrow as pa

from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Layout, read_table
from passthrough.inputs.readers.trade import api, dataweb
from passthrough.inputs.readers.trade.tables import DUTIES, IMPORTS

__all__ = ["DUTIES", "IMPORTS", "holds", "read"]


def holds(file: DataFile, layout: Layout) -> bool:
    """A publisher's own form is known by its headings, whatever the file is called."""
    found = api.table_in(file) or dataweb.table_in(file)
    return found is layout if found else layout.names_file(file)


def read(file: DataFile, layout: Layout) -> Iterator[pa.Table]:
    for form in (api, dataweb):
        if form.table_in(file):
            yield form.read(file).select(layout.schema.names).cast(layout.schema)
            return
    yield from read_table(file, layout)
