"""Tariff scenarios: one plain table a file."""

from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, read_table, top_rows
from passthrough.inputs.readers.plain.layout import normalize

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
    _refuse_misspelled_options(file)
    name = file.path
    while name.suffix.lower() in TABLE_SUFFIXES:
        name = name.with_suffix("")
    tables = list(read_table(file, LAYOUT))
    if file.format() is Format.WORKBOOK and sum(len(table) > 0 for table in tables) > 1:
        cause = "several sheets, perhaps hidden ones, hold rules"
        raise InputError(file, cause, "Keep one scenario in a file")
    rules = pa.concat_tables([LAYOUT.schema.empty_table(), *tables])
    if not len(rules):
        raise InputError(file, "the scenario has no rows", "Add one, or remove the file")
    yield rules.append_column("scenario", pa.repeat(name.name, len(rules)))


def _refuse_misspelled_options(file: DataFile) -> None:
    """Other columns are ignored, but ignoring `date` or `exempt` would give a wrong answer."""
    headings = [normalize(cell) for cell in max(top_rows(file), key=LAYOUT.score, default=[])]
    for option in ("effective_date", "exempt_content"):
        near = [each for each in headings if set(each.split("_")) & set(option.split("_"))]
        if near and option not in headings:
            cause = f"column {near[0]} looks like {option}, and would be ignored"
            raise InputError(file, cause, "Rename it or remove it")
