"""What files of scenarios share: one scenario a file, and slips that must not pass."""

import difflib
import re
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile, Format
from passthrough.inputs.readers.plain import Layout, heading_rows, read_table
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.workbooks import merged_rows


def holds_rules(file: DataFile, layout: Layout) -> bool:
    """Any table in the folder is a scenario, but a `.txt` file without its headings is a note."""
    if file.path.suffix.lower() == ".txt":
        return any(layout.score(row) > 1 for row in heading_rows(file))
    return layout.names_file(file)


def headings_of(file: DataFile, known: set[str]) -> list[str]:
    rows = [[normalize(cell) for cell in row] for row in heading_rows(file)]
    return max(rows, key=lambda row: len(known & {*row}), default=[])


def read_rules(
    file: DataFile, layout: Layout, headings: list[str], other_words: dict[str, str], percents: str
) -> pa.Table:
    """The rows, with the file's stem as their `scenario`, and its `unused_columns`.

    `other_words` has a pattern for the headings that people give a column in place of ours.
    `percents` is the column that holds them.
    """
    unused = [name for name in headings if name and name not in layout.schema.names]
    _refuse_near_headings(file, layout, unused, other_words)
    name = file.path
    while name.suffix.lower() in TABLE_SUFFIXES:
        name = name.with_suffix("")
    tables = list(read_table(file, layout))
    if file.format() is Format.WORKBOOK and sum(len(table) > 0 for table in tables) > 1:
        cause = "several sheets, perhaps hidden ones, hold rules"
        raise InputError(file, cause, "Keep one scenario in a file")
    for place in merged_rows(file) if file.format() is Format.WORKBOOK else ():
        cause = "is merged over several rows, and all but the first would be read as blank"
        raise InputError(file, cause, "Unmerge it, and fill each row", place)
    rules = pa.concat_tables([layout.schema.empty_table(), *tables])
    if not len(rules):
        raise InputError(file, "the scenario has no rows", "Add one, or remove the file")
    _refuse_bare_fractions(file, layout, rules, percents)
    labels = {"scenario": name.name, "unused_columns": ", ".join(unused) or None}
    for column, text in labels.items():
        rules = rules.append_column(column, pa.repeat(pa.scalar(text, pa.string()), len(rules)))
    return rules


def _refuse_near_headings(
    file: DataFile, layout: Layout, unused: list[str], other_words: dict[str, str]
) -> None:
    """Other columns get a notice, but ignoring `expiry_date` would give a wrong answer."""
    absent = [column.name for column in layout.columns if column.optional]
    for heading in unused:
        words = heading.replace("_", " ")
        near = difflib.get_close_matches(heading, absent, n=1, cutoff=0.82)
        near += [x for x in absent if f" {x.replace('_', ' ')} " in f" {words} "]
        near += [x for x in absent if sorted(x) == sorted(heading)]
        near += [x for x, other in other_words.items() if x in absent and re.search(other, words)]
        if near:
            cause = f"column {heading} looks like {near[0]}, and would be ignored"
            mend = f"Head it {near[0]}, or if it is something else, head it note or remove it"
            raise InputError(file, cause, mend, "the row of headings")


def _refuse_bare_fractions(file: DataFile, layout: Layout, rules: pa.Table, name: str) -> None:
    """A spreadsheet stores 25% as 0.25, so rates that are all under 1 need their percent sign."""
    rates = rules.filter(pc.field(name) != 0).select(["source_row", name]).to_pylist()
    if all(abs(row[name]) >= 1 for row in rates):
        return
    signed = _rows_with_percent_signs(file, layout, name)
    bare = [row for row in rates if row["source_row"] not in signed]
    if bare and all(abs(row[name]) < 1 for row in bare):
        raise bare_fraction(file, bare[0][name], f"row {bare[0]['source_row']}")


def bare_fraction(source: object, rate: float, place: str | None = None) -> InputError:
    cause = f"{rate:g} could be {rate:g}% or {100 * rate:g}%, as no bare rate is 1 or more"
    mend = f"Write each rate like {rate:g}% or {100 * rate:g}"
    return InputError(source, cause, mend, place)


def _rows_with_percent_signs(file: DataFile, layout: Layout, name: str) -> set[int]:
    columns = [replace(x, type="text") if x.name == name else x for x in layout.columns]
    try:
        cells = pa.concat_tables(read_table(file, replace(layout, columns=tuple(columns))))
    except InputError:
        return set()  # The file stores its rates as numbers, which are not read as text.
    return {*cells.filter(pc.ends_with(cells[name], "%"))["source_row"].to_pylist()}
