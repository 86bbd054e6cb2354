"""What BEA's sheets have in common: a title block with a year and a unit, and dollar cells."""

import re
from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, TEXT_SUFFIXES, DataFile, Format
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.workbooks import Sheet, cell_text, read_sheets, row_text

TITLE_ROWS = 4
TOP_ROWS = 40
AS_PUBLISHED = "Use the workbook as BEA publishes it"
ZEROS = frozenset({"", "...", "…", "---", "....."})


class Kind(StrEnum):
    USE = "Use table"
    USE_BEFORE = "Use table before redefinitions"
    MAKE = "Make table"
    IMPORTS = "import matrix"
    BRIDGE = "PCE bridge"
    CONCORDANCE = "NAICS concordance"


_TITLES = {
    Kind.USE: re.compile(r"(the use of commodities|use table).*after redefinition.*producer"),
    Kind.USE_BEFORE: re.compile(r"the use of commodities.*before redefinition.*producer"),
    Kind.MAKE: re.compile(r"(the make of commodities|make table).*after redefinition"),
    Kind.IMPORTS: re.compile(r"import matri.*after redefinition"),
    Kind.BRIDGE: re.compile(r"pce bridge"),
    Kind.CONCORDANCE: re.compile(r"bea industry and commodity codes"),
}
# Sheets of notes that come before the tables in a workbook.
_NOTES = re.compile(
    r"industry codes and aggregations|reconciliation of imports|from nipa table|column 1 2"
)
# How many other sheets may stand before the tables; the rest of a workbook is not parsed.
_COVER_SHEETS = 2
# Tables that look like ours and are not: their readers must never see them.
_LOOKALIKES = re.compile(r"before redefinition|purchasers.? (value|price)|requirements|supply")
_SECTOR_CODES = frozenset({"31G", "FIRE", "PROF"})


def sheets_of(
    file: DataFile, rows: int | None = None, prefer: str | None = None
) -> Iterator[Sheet]:
    """A workbook's sheets, or the one sheet of an interactive table that was saved as CSV."""
    if file.format() is Format.WORKBOOK:
        yield from read_sheets(file, rows, prefer)
    elif file.path.suffix.lower() in TEXT_SUFFIXES:
        for _, grid in grids(file, rows):
            width = max(map(len, grid), default=0)
            yield Sheet(file, "Table", [row + [""] * (width - len(row)) for row in grid])


def title(sheet: Sheet) -> str:
    """The title block, which BEA writes down the first column, in lower case.

    BEA starts the title of a table of underlying detail with `U.`, which is spelt out at the end.
    """
    text = " ".join(cell_text(row[0]) for row in sheet.rows[:TITLE_ROWS] if row).strip().lower()
    return re.sub(r"^u\. ?(.*)", r"\1 (underlying)", text)


def kind_of(sheet: Sheet) -> Kind | None:
    text = title(sheet)
    return next((kind for kind, pattern in _TITLES.items() if pattern.match(text)), None)


def identify(file: DataFile) -> tuple[Kind, str | None] | None:
    """The table in a file and its level (`summary` or `detail`), or None for other files."""
    if file.format() is not Format.WORKBOOK and file.path.suffix.lower() not in TEXT_SUFFIXES:
        return None
    return _identify(file, file.version())


@lru_cache(maxsize=256)
def _identify(file: DataFile, version: tuple[int, int]) -> tuple[Kind, str | None] | None:
    """Every BEA feed asks about every workbook, so the answer is kept for each file version."""
    strangers = 0
    for sheet in sheets_of(file, rows=TOP_ROWS):
        if kind := kind_of(sheet):
            return kind, None if kind is Kind.CONCORDANCE else _level(sheet, kind)
        if not _NOTES.match(title(sheet)):
            strangers += 1
            if _LOOKALIKES.search(title(sheet)) or strangers > _COVER_SHEETS:
                return None
    if not strangers and file.format() is Format.WORKBOOK:
        cause = "the sheets for its years are missing: only BEA's notes are left"
        raise InputError(file, cause, DOWNLOAD_AGAIN)
    return None


def _level(sheet: Sheet, kind: Kind) -> str | None:
    """Detail codes have six characters. BEA's sector and underlying levels are not used."""
    column = 2 if kind is Kind.BRIDGE else 0
    cells = [cell_text(row[column]) for row in sheet.rows[TITLE_ROWS:] if len(row) > column]
    codes = [cell for cell in cells if re.fullmatch(r"\d[0-9A-Z]{1,5}|[A-Z]{2,5}", cell)]
    if not codes:
        raise sheet.error(f"the {kind} has a title but no rows", DOWNLOAD_AGAIN)
    if "underlying" in title(sheet) or _SECTOR_CODES.intersection(codes):
        return None
    return "detail" if sum(len(code) == 6 for code in codes) > 0.75 * len(codes) else "summary"


def _is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(19|20)\d\d", text.strip()))


def year_sheets(sheets: list[Sheet]) -> Iterator[tuple[int, Sheet]]:
    """The sheets that hold the workbook's table, with their years."""
    kind = next(filter(None, map(kind_of, sheets)), None)
    for sheet in sheets:
        if kind and kind_of(sheet) is kind:
            if "millions of dollars" not in title(sheet):
                raise sheet.error("the title does not say 'millions of dollars'", AS_PUBLISHED)
            yield _year(sheet), sheet
        elif _is_year(sheet.name):
            raise sheet.error(f"is empty or not titled as the {kind} of the others", AS_PUBLISHED)


def _year(sheet: Sheet) -> int:
    years = set(re.findall(r"\b(?:19|20)\d\d\b", title(sheet)))
    if _is_year(sheet.name):
        years.add(sheet.name.strip())
    if len(years) != 1:
        found = " and ".join(sorted(years)) or "no year"
        raise sheet.error(f"its name and title give {found}, not one year", AS_PUBLISHED)
    return int(years.pop())


def find_row(sheet: Sheet, heading: str) -> int:
    """The position of the first row near the top that has a cell with this heading."""
    for position, row in enumerate(sheet.rows[:TOP_ROWS]):
        if heading.lower() in (text.lower() for text in row_text(row)):
            return position
    raise sheet.error(f"no heading '{heading}'", AS_PUBLISHED)


def amount(sheet: Sheet, row: int, column: int) -> float:
    """A dollar cell. BEA writes zero as a blank or as dots."""
    cell = sheet.rows[row][column]
    if isinstance(cell, float):
        return cell
    text = cell_text(cell)
    if text in ZEROS:
        return 0.0
    if re.fullmatch(r"-?(\d+|\d{1,3}(,\d{3})+)(\.\d+)?", text):
        return float(text.replace(",", ""))
    raise sheet.error(f"'{text}' is not a number", AS_PUBLISHED, (row, column))
