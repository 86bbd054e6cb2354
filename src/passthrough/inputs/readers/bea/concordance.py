"""BEA's codes: the summary group and sector of each detail code, and its NAICS codes.

BEA has published two layouts. One has a row for each NAICS code. The other, which is also a
sheet of every detail workbook, is an outline with NAICS codes in ranges such as "11113-6".
"""

import re
from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.bea.sheets import AS_PUBLISHED, find_row, title
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.workbooks import Sheet, read_sheets, row_text

_LEVELS = ("sector", "summary", "detail")
_CODES = [f"{level}_{part}" for level in _LEVELS for part in ("code", "name")]
# `output_lines` name the lines of the gross output tables that make up a detail industry.
_LISTS = ("naics", "output_lines")
SCHEMA = pa.schema(
    dict.fromkeys(_CODES, pa.string()) | dict.fromkeys(_LISTS, pa.list_(pa.string()))
)


def has_code_sheet(file: DataFile) -> bool:
    return _code_sheet(file) is not None


def read_concordance(file: DataFile) -> Iterator[pa.Table]:
    """One row for each detail code."""
    sheet = _code_sheet(file)
    if sheet is None:
        raise InputError(file, "the sheet 'NAICS Codes' is missing", AS_PUBLISHED)
    naics: dict[tuple[str, ...], set[str]] = {}
    lines: dict[tuple[str, ...], set[str]] = {}
    for codes, related, line in _rows(sheet):
        naics.setdefault(codes, set()).update(expand_naics(related))
        lines.setdefault(codes, set()).add(line or codes[-1])
    records = [
        dict(zip(SCHEMA.names, (*codes, sorted(naics[codes]), sorted(lines[codes])), strict=True))
        for codes in naics
    ]
    yield pa.Table.from_pylist(records, schema=SCHEMA)


def expand_naics(text: str) -> Iterator[str]:
    """Spell out a list such as "1122, 1124-5". BEA's asterisk, for a part of a code, is dropped."""
    for first, last in re.findall(r"(\d{2,6})(?:-(\d{1,6}))?", text):
        stop = first[: max(len(first) - len(last), 0)] + last[-len(first) :]
        yield from map(str, range(int(first), int(stop) + 1))


def _code_sheet(file: DataFile) -> Sheet | None:
    titles = ("bea industry and commodity codes", "industry codes and aggregations")
    return next((sheet for sheet in read_sheets(file) if title(sheet).startswith(titles)), None)


def _rows(sheet: Sheet) -> Iterator[tuple[tuple[str, ...], str, str]]:
    """In both layouts a name follows its code; the outline leaves the wider levels blank."""
    header = find_row(sheet, "Detail")
    headings = [text.lower() for text in row_text(sheet.rows[header])]
    related = next((at for at, text in enumerate(headings) if text.startswith("related")), None)
    if related is None or not set(_LEVELS) <= set(headings[:-1]):
        cause = "it needs columns headed Sector, Summary, Detail and Related NAICS Codes"
        raise sheet.error(cause, AS_PUBLISHED)
    columns = {level: headings.index(level) for level in _LEVELS}
    is_outline = columns["summary"] == columns["sector"] + 1
    current: dict[str, tuple[str, str]] = {}
    for position, row in enumerate(map(row_text, sheet.rows[header + 1 :]), header + 1):
        first = next((at for at, text in enumerate(row) if text), None)
        stated = {
            level: (row[at], row[at + 1])
            for level, at in columns.items()
            if row[at] and row[at + 1] and (at == first or not is_outline)
        }
        current |= stated
        if "detail" not in stated:
            continue
        if len(current if is_outline else stated) < len(_LEVELS):
            cause = f"{stated['detail'][0]} has no sector or summary code"
            raise sheet.error(cause, AS_PUBLISHED, (position, 0))
        line = row[headings.index("go detail") + 1] if "go detail" in headings else ""
        yield tuple(text for level in _LEVELS for text in current[level]), row[related], line
