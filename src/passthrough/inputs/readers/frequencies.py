"""How often prices are reset: a plain table, or Hasui and Kobayashi's two workbooks."""

import re
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, read_table
from passthrough.inputs.readers.rules import headings_of
from passthrough.inputs.readers.workbooks import read_sheets

PLAIN = Layout(
    "price_frequencies",
    (
        Column("code"),
        Column("producer_frequency", "number", nullable=True),
        Column("consumer_frequency", "number", optional=True),
    ),
)
SCHEMA = pa.schema([*PLAIN.schema, ("is_published", pa.bool_())])
# Each workbook's column of ours, its headings for the code and the frequency, and its unit.
_WORKBOOKS = {
    "producer_frequency": ("beacode", "frequency_monthly", 1),
    "consumer_frequency": ("bea_code", "frequency_monthly_produced_by_matlab", 100),
}


def holds_frequencies(file: DataFile) -> bool:
    return PLAIN.names_file(file) or any(_published(file))


def read_frequencies(file: DataFile) -> Iterator[pa.Table]:
    for name, layout, unit in _published(file):
        for table in read_table(file, layout):
            codes, values, rows = table.columns
            # A zero there means that it was not measured.
            cells = {"code": codes, name: pc.divide(values, float(unit)), "source_row": rows}
            found = pa.table(cells).filter(pc.field(name) != 0).to_pylist()
            yield pa.Table.from_pylist([row | {"is_published": True} for row in found], SCHEMA)
        return
    for heading in {*headings_of(file, {*PLAIN.schema.names})} - {*PLAIN.schema.names}:
        if re.search("freq|consumer|shelf", heading):
            mend = "Head it producer_frequency or consumer_frequency"
            raise InputError(file, f"column {heading} would be ignored", mend)
    for table in read_table(file, PLAIN):
        yield table.append_column("is_published", pa.repeat(False, len(table)))


def _published(file: DataFile) -> Iterator[tuple[str, Layout, int]]:
    for sheet in read_sheets(file, rows=5) if file.format() is Format.WORKBOOK else ():
        for name, (code, frequency, unit) in _WORKBOOKS.items():
            columns = Column(code), Column(frequency, "number", nullable=True)
            layout = Layout("", columns, sheet=sheet.name)
            if any(layout.score(row) == len(columns) for row in sheet.rows):
                yield name, layout, unit
