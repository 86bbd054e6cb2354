"""The Census Bureau's NAICS concordances: in either direction, in full or changes only."""

import re
from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.grids import grids

HEADER_ROWS = 10
SCHEMA = pa.schema(
    {"old_year": pa.int64(), "old_code": pa.string(), "year": pa.int64(), "new_code": pa.string()}
)


def holds_changes(file: DataFile) -> bool:
    return any(_header(rows) for _, rows in grids(file, HEADER_ROWS))


def read_changes(file: DataFile) -> Iterator[pa.Table]:
    """A cell may list several codes, starred where only a part is meant."""
    for sheet, rows in grids(file):
        if not (header := _header(rows)):
            continue
        start, ((old_year, old), (year, new)) = header
        links = []
        codes: dict[int, list[str]] = {old: [], new: []}
        for number, row in enumerate(rows[start:], start + 1):
            cells = {at: "".join(row[at : at + 1]).removesuffix(".0") for at in codes}
            if sum(map(bool, row)) < 2:  # Blank, or a footnote.
                continue
            if all(re.fullmatch(r"([ *]*\d{2,5}\b)*", x) for x in cells.values()) and any(
                cells.values()
            ):  # The heading of a group.
                continue
            for at, text in cells.items():
                if not re.fullmatch(r"([ *]*\d{6}\**)*", text):
                    cause = f"'{text[:40]}' is not a six-digit NAICS code"
                    raise InputError(file, cause, DOWNLOAD_AGAIN, f"{sheet}row {number}")
                codes[at] = re.findall(r"\d{6}", text) or codes[at]  # A blank repeats the last.
            links += [(old_year, a, year, b) for a in codes[old] for b in codes[new]]
        yield pa.Table.from_pylist([dict(zip(SCHEMA.names, x, strict=True)) for x in links], SCHEMA)


def _header(rows: list[list[str]]) -> tuple[int, list[tuple[int, int]]] | None:
    """The row's number, and the year and position of the older codes and of the newer."""
    for number, row in enumerate(rows[:HEADER_ROWS], 1):
        matches = (re.fullmatch(r"(\d{4})[ _]naics[ _]codes?", text.lower()) for text in row)
        years = sorted((int(match[1]), at) for at, match in enumerate(matches) if match)
        if len(years) == 2:
            return number, years
    return None
