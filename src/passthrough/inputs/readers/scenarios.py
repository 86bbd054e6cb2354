"""Tariff scenarios: one plain table a file."""

from collections.abc import Iterator
from dataclasses import replace

import pyarrow as pa

from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout
from passthrough.inputs.readers.rules import headings_of, holds_rules, read_rules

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
    Column("end_date", "last_day", optional=True),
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
# Other words for a column. The first that fits a heading names the column that it looks like.
_OTHER_WORDS = {
    "end_date": r"\b(ends?|ending|ended|expir\w*|sunset|stop|terminat\w*)\b(?! use)"
    r"|\b(last|final|to|through|until) (day|date)|(date|valid|effective) (to|through|until)\b",
    "effective_date": r"\b(effective|date|starts?|begins?|first day|valid from)\b",
    "exempt_content": r"\b(exempt|content)\b",
    "displaced_by": r"\bdisplac",
    "base_year": r"\b(base|trade) y",
}
SCHEMA = pa.schema(
    [
        *LAYOUT.schema,
        ("scenario", pa.string()),
        *Layout("", _POLICY_COLUMNS).schema.remove(len(_POLICY_COLUMNS)),
        ("unused_columns", pa.string()),
    ]
)


def holds_scenario(file: DataFile) -> bool:
    return holds_rules(file, LAYOUT)


def read_scenario(file: DataFile) -> Iterator[pa.Table]:
    headings = headings_of(file, {*_COLUMNS})
    yield read_rules(file, _layout_for(headings), headings, _OTHER_WORDS, "rate_pct").select(
        SCHEMA.names
    )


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
