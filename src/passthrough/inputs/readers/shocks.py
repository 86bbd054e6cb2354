"""Shock files: one scenario a file. What needs the input-output tables is checked with them."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.plain import Column, Layout
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.rules import (
    headings_of,
    holds_rules,
    read_rules,
)
from passthrough.shocks import LAST_MONTH

LAYOUT = Layout(
    "",
    (
        Column("kind"),
        Column("code", nullable=True),
        Column("change_pct", "number"),
        *(Column(name, optional=True) for name in ("economy", "country", "buyers")),
        Column("passthrough", "number", optional=True),
        *(Column(x, "integer", optional=True) for x in ("start_month", "end_month", "base_year")),
    ),
)
SCHEMA = pa.schema([*LAYOUT.schema, ("scenario", pa.string())])
MOST_ROWS = 1000
# Each kind, with those of the columns `country` and `buyers` that it takes.
KINDS = {
    "price": {"buyers"},
    "import_price": {"country", "buyers"},
    "tariff": {"country", "buyers"},
    "currency": {"country", "buyers"},
    "wage": set[str](),
    "margin": set[str](),
}
# Estimates of pass-through reach a little over one. A larger number is a percentage.
_MOST_PASSTHROUGH = 2
# Any other column may be meant to change the shock, so it is refused.
_REMARKS = re.compile(r"(note|comment|remark|description|name|label|source)s?(_.*)?")
_OTHER_WORDS = {
    "end_month": r"\b(ends?|ending|until|last|stop|duration|months)\b",
    "start_month": r"\b(starts?|begins?|from|first|month|date|effective)\b",
    "passthrough": r"\b(pass|erpt|share|fraction)",
    "buyers": r"\b(buyer|purchaser|user)",
    "country": r"\b(partner|origin|exporter|countries)",
    "economy": r"\b(importer|destination|economies)",
    "base_year": r"\byear\b",
}


def holds_shock(file: DataFile) -> bool:
    return holds_rules(file, LAYOUT)


def read_shock(file: DataFile) -> Iterator[pa.Table]:
    headings = headings_of(file, {*LAYOUT.schema.names})
    for sheet, grid in grids(file):
        for number in (at for at, row in enumerate(grid, 1) if "#N/A" in map(str.upper, row)):
            cause = "a formula gives #N/A, which would be read as blank"
            raise InputError(file, cause, "Fill the cell, or empty it", f"{sheet}row {number}")
    columns = (
        replace(x, optional=False, nullable=True) if x.optional and x.name in headings else x
        for x in LAYOUT.columns
    )
    layout = Layout("", tuple(columns))
    rules = read_rules(file, layout, headings, _OTHER_WORDS, "change_pct")
    for heading in (
        x for x in headings if x and x not in layout.schema.names and not _REMARKS.fullmatch(x)
    ):
        mend = (
            f"A shock has columns {', '.join(x.name for x in LAYOUT.columns)}. Head a remark note"
        )
        raise InputError(file, f"column {heading} would be ignored", mend, "the row of headings")
    if len(rules) > MOST_ROWS:
        raise InputError(file, f"has over {MOST_ROWS} rows", "List several codes in one row")
    rows = rules.to_pylist()
    year = next((row["base_year"] for row in rows if row["base_year"] is not None), None)
    for row in rows:
        row["kind"], number = normalize(row["kind"]), row["source_row"]
        row["country"] = None if row["country"] == "*" else row["country"]
        for cause, mend in _slips(row, year):
            raise InputError(file, cause, mend, f"row {number}")
        row["base_year"] = year
    yield pa.Table.from_pylist(rows, SCHEMA)


def _slips(row: dict[str, Any], year: int | None) -> Iterator[tuple[str, str]]:
    """Each cause, and how to mend it."""
    kind, start, end = row["kind"], row["start_month"] or 0, row["end_month"]
    if kind not in KINDS:
        near = difflib.get_close_matches(kind, KINDS, 1)
        yield (
            f'there is no kind "{kind}"',
            f"Write {near[0] if near else 'one of ' + ', '.join(KINDS)}",
        )
        return
    for name in sorted({"country", "buyers"} - KINDS[kind]):
        if row[name]:
            yield f"a row of kind {kind} takes no {name}", "Leave it blank"
    if kind == "price" and not row["code"]:
        yield "a row of kind price names no commodity", "Give a code, or * for every price"
    if row["change_pct"] <= -100:
        yield (
            f"a change of {row['change_pct']:g}% leaves nothing",
            "Write the change in percent, above -100",
        )
    if not 0 <= (share := row["passthrough"] or 0) <= _MOST_PASSTHROUGH:
        yield (
            f"passthrough is {share:g}",
            f"Write a fraction from 0 to {_MOST_PASSTHROUGH}, as in 0.3",
        )
    for name, month in (("start_month", start), ("end_month", end or 0)):
        if not 0 <= month <= LAST_MONTH:
            yield (
                f"{name} is {month}",
                f"Count months from 0, the first of the path, to {LAST_MONTH}",
            )
    if end is not None and end < start:
        yield f"it ends in month {end}, before it starts in month {start}", "Mend one of them"
    if row["base_year"] not in (None, year):
        yield (
            f"base_year is {row['base_year']}, and {year} in an earlier row",
            "Give a scenario one",
        )
