"""Tariff scenarios: one plain table a file."""

from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.readers.files import TABLE_SUFFIXES, DataFile
from passthrough.readers.plain import Column, Layout, read_table, top_rows

LAYOUT = Layout(
    "",
    (
        Column("country"),
        Column("hts"),
        Column("rate_pct", "number"),
        Column("effective_date", "date", optional=True),
        Column("exempt_content", "boolean", optional=True),
    ),
)
SCHEMA = LAYOUT.schema.append(pa.field("scenario", pa.string()))


def holds_scenario(file: DataFile) -> bool:
    """Any table in the folder is a scenario, but a `.txt` file without its headings is a note."""
    if file.path.suffix.lower() == ".txt":
        return any(LAYOUT.score(row) > 1 for row in top_rows(file))
    return LAYOUT.names_file(file)


def read_scenario(file: DataFile) -> Iterator[pa.Table]:
    """The scenario is named by the file's stem."""
    name = file.path
    while name.suffix.lower() in TABLE_SUFFIXES:
        name = name.with_suffix("")
    rules = pa.concat_tables([LAYOUT.schema.empty_table(), *read_table(file, LAYOUT)])
    if not len(rules):
        raise InputError(file, "the scenario has no rows", "Add one, or remove the file")
    yield rules.append_column("scenario", pa.repeat(name.name, len(rules)))
