"""What Calamine does not tell of an xlsx workbook, read from its XML."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from xml.etree import ElementTree

from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile

Cell = tuple[int, int]
# What reading a damaged archive, or damaged XML, can raise.
DAMAGE = (
    OSError,
    EOFError,
    LookupError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
)
_FAR = re.compile(rb' r="(?:[A-Z]{3}|[A-Z]+\d{5})')
_FILLED = re.compile(rb'<(?:\w+:)?c\b[^>]*? r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_BUILT_IN_PERCENTS = {"9", "10"}


def check_size(file: DataFile) -> None:
    """Calamine holds a sheet as a full rectangle, and aborts the process if that does not fit."""
    _check_size(file, file.version())


@lru_cache(maxsize=256)
def _check_size(file: DataFile, version: tuple[int, int]) -> None:
    if not zipfile.is_zipfile(file.path):
        return
    with zipfile.ZipFile(file.path) as archive:
        limits.check_members(file, archive.infolist(), limits.WORKBOOK_BYTES)
        for name in archive.namelist():
            if _FAR.search(xml := archive.read(name)) and "sheet" in name:
                width = height = 0
                for cell in _FILLED.finditer(xml):
                    row, column = _position((cell[1] + cell[2]).decode())
                    height, width = max(height, row + 1), max(width, column + 1)
                if width * height > limits.SHEET_CELLS:
                    raise limits.too_large(
                        file, f"a sheet spans {height:,} rows by {width:,} columns"
                    )


def error_cells(file: DataFile) -> dict[str, dict[Cell, str]]:
    """Cells such as #REF!, by sheet. Calamine gives them as blanks, which BEA uses for zero."""
    return {
        name: {
            _position(cell.attrib["r"]): cell.findtext("{*}v", "")
            for cell in ElementTree.fromstring(xml).iterfind(".//{*}c[@t='e'][@r][{*}v]")
        }
        for name, xml in _sheets(file)
        if b't="e"' in xml
    }


def percent_cells(file: DataFile, sheet: str) -> set[Cell] | None:
    """The cells that are shown as percents: one typed as 25% holds 0.25. None if not xlsx."""
    for xml in (xml for name, xml in _sheets(file) if name == sheet):
        with zipfile.ZipFile(file.path) as archive:
            if "xl/styles.xml" not in archive.namelist():
                return set()
            styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        # A quoted or escaped sign is only a suffix, and does not scale the number.
        formats = _BUILT_IN_PERCENTS | {
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))
        }
        listed = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        percents = {str(number) for number, style in listed if style.get("numFmtId") in formats}
        cells = ElementTree.fromstring(xml).iterfind(".//{*}c[@r]") if percents else ()
        return {_position(cell.attrib["r"]) for cell in cells if cell.get("s", "0") in percents}
    return None


def _sheets(file: DataFile) -> Iterator[tuple[str, bytes]]:
    """Each sheet's name and XML. Other kinds of workbook have none."""
    if not zipfile.is_zipfile(file.path):
        return
    with zipfile.ZipFile(file.path) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {x.get("Id"): "xl/" + x.get("Target", "").removeprefix("/xl/") for x in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(
            ".//{*}sheet"
        ):
            links_to = [targets[value] for key, value in sheet.items() if key.endswith("}id")]
            yield sheet.attrib["name"], archive.read(links_to[0])


def _position(address: str) -> Cell:
    """The zero-based row and column: AA1 is (0, 26)."""
    letters = address.rstrip("0123456789")
    column = 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(address[len(letters) :]) - 1, column - 1
