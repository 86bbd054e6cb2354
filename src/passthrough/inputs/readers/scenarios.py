"""Tariff scenarios: one plain table a file."""

from collections.abc import Iterator
from dataclasses import replace

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, heading_rows, read_table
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
# The columns of a policy of several programs. A file without them is one program that never ends.
_POLICY_COLUMNS = (
    Column("program", optional=True),
    Column("authority", optional=True),
    Column("end_date", "date", optional=True),
    Column("list", optional=True),
    Column("mode", optional=True),
    Column("content", optional=True),
    Column("exempt_relief", "number", optional=True),
    Column("displaced_by", optional=True),
    Column("displacement", optional=True),
    Column("base_year", "integer", optional=True),
    Column("based_on", optional=True),
)
_COLUMNS = {column.name: column for column in (*LAYOUT.columns, *_POLICY_COLUMNS)}
# With one of these columns, a row may do something other than set a rate. SQL checks such rows.
_OTHER_KINDS = frozenset({"mode", "displaced_by", "based_on", "base_year"})
SCHEMA = pa.schema(
    [
        *LAYOUT.schema,
        ("scenario", pa.string()),
        *Layout("", _POLICY_COLUMNS).schema.remove(len(_POLICY_COLUMNS)),
        ("unused_columns", pa.string()),
    ]
)


def holds_scenario(file: DataFile) -> bool:
    """Any table in the folder is a scenario, but a `.txt` file without its headings is a note."""
    if file.path.suffix.lower() == ".txt":
        return any(LAYOUT.score(row) > 1 for row in heading_rows(file))
    return LAYOUT.names_file(file)


def read_scenario(file: DataFile) -> Iterator[pa.Table]:
    """The scenario is named by the file's stem."""
    rows = [[normalize(cell) for cell in row] for row in heading_rows(file)]
    headings = max(rows, key=lambda row: len(_COLUMNS.keys() & {*row}), default=[])
    unused = [name for name in headings if name and name not in _COLUMNS]
    _refuse_misspelled_options(file, headings, unused)
    layout = _layout_for(headings)
    name = file.path
    while name.suffix.lower() in TABLE_SUFFIXES:
        name = name.with_suffix("")
    tables = list(read_table(file, layout))
    if file.format() is Format.WORKBOOK and sum(len(table) > 0 for table in tables) > 1:
        cause = "several sheets, perhaps hidden ones, hold rules"
        raise InputError(file, cause, "Keep one scenario in a file")
    rules = pa.concat_tables([layout.schema.empty_table(), *tables])
    if not len(rules):
        raise InputError(file, "the scenario has no rows", "Add one, or remove the file")
    labels = {"scenario": name.name, "unused_columns": ", ".join(unused) or None}
    for column, text in labels.items():
        rules = rules.append_column(column, pa.repeat(pa.scalar(text, pa.string()), len(rules)))
    yield rules.select(SCHEMA.names)


def _layout_for(headings: list[str]) -> Layout:
    """A column that is there is required, so that the header is found whichever ones it has."""
    may_be_blank = {"hts"} if "list" in headings else set()
    if _OTHER_KINDS.intersection(headings):
        may_be_blank = {*LAYOUT.required}
    columns = [
        replace(column, optional=name not in headings, nullable=True)
        if column.optional or name in may_be_blank
        else column
        for name, column in _COLUMNS.items()
    ]
    return Layout("", tuple(columns))


def _refuse_misspelled_options(file: DataFile, headings: list[str], unused: list[str]) -> None:
    """Other columns get a notice, but ignoring `date` or `exempt` would give a wrong answer."""
    for option in ("effective_date", "exempt_content"):
        near = [each for each in unused if set(each.split("_")) & set(option.split("_"))]
        if near and option not in headings:
            cause = f"column {near[0]} looks like {option}, and would be ignored"
            raise InputError(file, cause, "Rename it or remove it")
