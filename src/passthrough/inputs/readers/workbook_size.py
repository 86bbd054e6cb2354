"""A workbook's size, measured before it is loaded.

Calamine holds a sheet as a full rectangle, and aborts the process if that does not fit. So one
stray cell far from the table is enough to exhaust memory.
"""

import re
import zipfile
from functools import lru_cache
from typing import IO
from xml.etree import ElementTree

from xlsxwriter.utility import xl_cell_to_rowcol

from passthrough.errors import InputError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile

Shape = tuple[int, int]
_BLOCK_BYTES = 16 << 20
# A sheet with no such address is too small to be worth measuring.
_FAR = re.compile(rb' r="(?:[A-Z]{3}|[A-Z]+\d{4})')
_FILLED = re.compile(rb'<(?:\w+:)?c\b[^>]*? r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


def check_size(file: DataFile) -> None:
    _check_size(file, file.version())


@lru_cache(maxsize=256)
def _check_size(file: DataFile, version: tuple[int, int]) -> None:
    if not zipfile.is_zipfile(file.path):
        return  # An xls sheet cannot be as large as the limit.
    shapes: list[Shape] = []
    with zipfile.ZipFile(file.path) as archive:
        limits.check_members(file, archive.infolist(), limits.WORKBOOK_BYTES)
        for name in archive.namelist():
            if name == "xl/workbook.bin":
                raise InputError(file, "is a binary workbook", "Save it as xlsx")
            with archive.open(name) as stream:
                if name == "content.xml":
                    shapes += _ods_shapes(stream)
                elif "sheet" in name:
                    shapes.append(_xlsx_shape(stream))
    limits.check_cells(file, shapes)


def _xlsx_shape(stream: IO[bytes]) -> Shape:
    height, width, xml = 0, 0, b""
    while block := stream.read(_BLOCK_BYTES):
        xml = xml[-200:] + block  # A tag can lie across two blocks.
        if (height or _FAR.search(xml)) and (cells := _FILLED.findall(xml)):
            letters = max({x for x, _ in cells}, key=lambda x: (len(x), x))
            height = max(height, *map(int, {x for _, x in cells}))
            width = max(width, xl_cell_to_rowcol(f"{letters.decode()}1")[1] + 1)
    return height, width


def _ods_shapes(stream: IO[bytes]) -> list[Shape]:
    """OpenDocument gives no addresses, but says how often each row and cell is repeated."""
    shapes, row, column, height, width, is_filled = [], 0, 0, 0, 0, False
    for _, element in ElementTree.iterparse(stream):
        match element.tag.removeprefix(_TABLE):
            case "table-cell" | "covered-table-cell":
                column += int(element.get(f"{_TABLE}number-columns-repeated", 1))
                if element.get(_VALUE_TYPE) or element.get(f"{_TABLE}formula"):
                    width, is_filled = max(width, column), True
            case "table-row":
                row += int(element.get(f"{_TABLE}number-rows-repeated", 1))
                height, column, is_filled = row if is_filled else height, 0, False
            case "table":
                shapes.append((height, width))
                row = height = width = 0
        element.clear()
    return shapes
