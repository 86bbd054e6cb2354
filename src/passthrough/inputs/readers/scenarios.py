"""Tariff scenarios, one plain table a file, and the updates to us_policy in the same language."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout
from passthrough.inputs.readers.rules import headings_of, holds_rules, read_rules

POLICY = "us_policy"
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
    Column("priced_on", "last_day", optional=True),
    Column("known_to", "last_day", optional=True),
)
_COLUMNS = {column.name: column for column in (*LAYOUT.columns, *_POLICY_COLUMNS)}
# With one of these columns, a row may do something other than set a rate. SQL checks such rows.
_OTHER_KINDS = frozenset({"mode", "displaced_by", "based_on", "base_year", "priced_on", "known_to"})
# Other words for a column. The first that fits a heading names the column that it looks like.
_OTHER_WORDS = {
    "end_date": r"\b(ends?|ending|ended|expir\w*|sunset|stop|terminat\w*)\b(?! use)"
    r"|\b(last|final|to|through|until) (day|date)|(date|valid|effective) (to|through|until)\b",
    "effective_date": r"\b(effective|date|starts?|begins?|first day|valid from)\b",
    "exempt_content": r"\b(exempt|content)\b",
    "displaced_by": r"\bdisplac",
    "base_year": r"\b(base|trade) y",
}
_UPDATE_WORDS = {"known_to": r"\b(known|current|as of|updated|checked)\b", **_OTHER_WORDS}
# A known_to that is further ahead has the wrong year.
_MONTHS_AHEAD = 6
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
    is_policy = file.path.name.lower().partition(".")[0] == POLICY
    words = _UPDATE_WORDS if is_policy else _OTHER_WORDS
    rules = read_rules(file, _layout_for(headings), headings, words, "rate_pct")
    rules = rules.select(SCHEMA.names)
    if "known_to" in headings or rules["scenario"][0].as_py() == POLICY:
        _check_updates(file, rules)
        names = pa.repeat(POLICY, len(rules))
        rules = rules.set_column(SCHEMA.get_field_index("scenario"), "scenario", names)
    yield rules


def _check_updates(file: DataFile, rules: pa.Table) -> None:
    if rules["scenario"][0].as_py().lower() != POLICY:
        cause = "has a column known_to, which only the updates to us_policy take"
        mend = "Name the file us_policy.csv. For a scenario of your own, head the column priced_on"
        raise InputError(file, cause, mend)
    today = date.today()
    for row in rules.select(["known_to", "priced_on", "source_row"]).to_pylist():
        place = f"row {row['source_row']}"
        if row["priced_on"]:
            cause = "us_policy is priced on the day to which it is known"
            raise InputError(file, cause, "Give that as known_to, and remove priced_on", place)
        if row["known_to"] and row["known_to"] > today + timedelta(days=30 * _MONTHS_AHEAD):
            cause = f"known_to is {row['known_to']}, and today is {today}"
            raise InputError(file, cause, "Write the day to which the file is complete", place)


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
