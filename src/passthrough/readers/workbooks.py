"""Spreadsheets as grids of cells."""

import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from passthrough.errors import InputError
from passthrough.readers.files import DOWNLOAD_AGAIN, DataFile


@dataclass(frozen=True)
class Sheet:
    """A rectangular grid whose first cell is A1. Blank cells are empty strings."""

    file: DataFile
    name: str
    rows: list[list[Any]]

    def error(self, cause: str, mend: str, cell: tuple[int, int] | None = None) -> InputError:
        place = f"sheet '{self.name}'" + (f", cell {cell_address(*cell)}" if cell else "")
        return InputError(self.file, cause, mend, place)


def read_sheets(
    file: DataFile, rows: int | None = None, prefer: str | None = None
) -> Iterator[Sheet]:
    """The sheets of a workbook, each parsed only when it is reached.

    `rows` keeps only the top of each. The sheet named `prefer`, if there is one, comes first.
    """
    try:
        # Opened as a stream, so that the content decides the format and not the suffix.
        with file.path.open("rb") as stream:
            workbook = CalamineWorkbook.from_filelike(stream)
        errors = {} if rows else _error_cells(file)
        for name in sorted(workbook.sheet_names, key=lambda name: name != prefer):
            grid = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False, nrows=rows)
            for (row, column), text in errors.get(name, {}).items():
                grid[row][column] = text
            yield Sheet(file, name, grid)
    except (CalamineError, OSError, zipfile.BadZipFile, zlib.error) as error:
        cause = f"the workbook is truncated or damaged ({error})"
        raise InputError(file, cause, DOWNLOAD_AGAIN) from None


def _error_cells(file: DataFile) -> dict[str, dict[tuple[int, int], str]]:
    """Cells such as #REF!, by sheet. Calamine gives them as blanks, which BEA uses for zero."""
    if not zipfile.is_zipfile(file.path):
        return {}
    with zipfile.ZipFile(file.path) as archive:
        parts = (
            name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/\w+\.xml", name)
        )
        flawed = {name: xml for name in parts if b't="e"' in (xml := archive.read(name))}
        if not flawed:
            return {}
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/") for link in links
    }
    errors = {}
    for sheet in sheets:
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        if xml := flawed.get(targets[link], b""):
            cells = ElementTree.fromstring(xml).iterfind(".//{*}c[@t='e'][@r][{*}v]")
            errors[sheet.attrib["name"]] = {
                _position(cell.attrib["r"]): cell.findtext("{*}v", "") for cell in cells
            }
    return errors


def _position(address: str) -> tuple[int, int]:
    """The inverse of `cell_address`."""
    letters = address.rstrip("0123456789")
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(address[len(letters) :]) - 1, column - 1


def cell_text(cell: object) -> str:
    """A cell as trimmed text. Codes are often stored as numbers: 111200.0 is "111200"."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())


def row_text(row: Sequence[object]) -> list[str]:
    return [cell_text(cell) for cell in row]


def cell_address(row: int, column: int) -> str:
    """The spreadsheet name of a zero-based position: (0, 26) is AA1."""
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"
