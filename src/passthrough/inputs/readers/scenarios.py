"""Tariff scenarios: one plain table a file."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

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
    """Any table in the folder is a scenario, but a `.txt` file without its headings is a note."""
    if file.path.suffix.lower() == ".txt":
        return any(LAYOUT.score(row) > 1 for row in heading_rows(file))
    return LAYOUT.names_file(file)


def read_scenario(file: DataFile) -> Iterator[pa.Table]:
    """The scenario is named by the file's stem."""
    rows = [[normalize(cell) for cell in row] for row in heading_rows(file)]
    headings = max(rows, key=lambda row: len(_COLUMNS.keys() & {*row}), default=[])
    unused = [name for name in headings if name and name not in _COLUMNS]
    layout = _layout_for(headings)
    _refuse_near_headings(file, layout, unused)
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
    _refuse_bare_fractions(file, layout, rules)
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


def _refuse_near_headings(file: DataFile, layout: Layout, unused: list[str]) -> None:
    """Other columns get a notice, but ignoring `expiry_date` would give a wrong answer."""
    absent = [column.name for column in layout.columns if column.optional]
    for heading in unused:
        words = heading.replace("_", " ")
        near = difflib.get_close_matches(heading, absent, n=1, cutoff=0.82)
        near += [x for x in absent if f" {x.replace('_', ' ')} " in f" {words} "]
        near += [x for x in absent if sorted(x) == sorted(heading)]
        near += [x for x, other in _OTHER_WORDS.items() if x in absent and re.search(other, words)]
        if near:
            cause = f"column {heading} looks like {near[0]}, and would be ignored"
            mend = f"Head it {near[0]}, or if it is something else, head it note or remove it"
            raise InputError(file, cause, mend, "the row of headings")


def _refuse_bare_fractions(file: DataFile, layout: Layout, rules: pa.Table) -> None:
    """A spreadsheet stores 25% as 0.25, so rates that are all under 1 need their percent sign."""
    rates = rules.filter(pc.field("rate_pct") != 0).select(["source_row", "rate_pct"]).to_pylist()
    if all(abs(row["rate_pct"]) >= 1 for row in rates):
        return
    signed = _rows_with_percent_signs(file, layout)
    bare = [row for row in rates if row["source_row"] not in signed]
    if bare and all(abs(row["rate_pct"]) < 1 for row in bare):
        raise bare_fraction(file, bare[0]["rate_pct"], f"row {bare[0]['source_row']}")


def bare_fraction(source: object, rate: float, place: str | None = None) -> InputError:
    cause = f"{rate:g} could be {rate:g}% or {100 * rate:g}%, as no bare rate is 1 or more"
    mend = f"Write each rate like {rate:g}% or {100 * rate:g}"
    return InputError(source, cause, mend, place)


def _rows_with_percent_signs(file: DataFile, layout: Layout) -> set[int]:
    columns = [replace(x, type="text") if x.name == "rate_pct" else x for x in layout.columns]
    try:
        cells = pa.concat_tables(read_table(file, replace(layout, columns=tuple(columns))))
    except InputError:
        return set()  # The file stores its rates as numbers, which are not read as text.
    return {*cells.filter(pc.ends_with(cells["rate_pct"], "%"))["source_row"].to_pylist()}
