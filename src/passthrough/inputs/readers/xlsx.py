"""What Calamine does not tell of an xlsx workbook. openpyxl does, but is ten times slower."""

import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from typing import Any
from xml.etree import ElementTree

from passthrough.inputs.readers.files import DataFile

Cell = tuple[int, int]
# What reading a damaged archive, or damaged XML, can raise.
DAMAGE = (
    OSError,
    EOFError,
    LookupError,
    TypeError,
    ValueError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
)


def error_cells(file: DataFile) -> dict[str, dict[Cell, str]]:
    """Cells such as #REF!, by sheet. Calamine gives them as blanks, which BEA uses for zero."""
    found: dict[str, dict[Cell, str]] = {}
    if _is_xlsx(file) and _has_errors(file):
        for name, position, cell in _cells(file):
            if cell.data_type == "e":
                found.setdefault(name, {})[position] = cell.value
    return found


def percent_cells(file: DataFile, sheet: str) -> set[Cell] | None:
    """The cells that are shown as percents: one typed as 25% holds 0.25. None if not xlsx."""
    if not _is_xlsx(file):
        return None
    from openpyxl.styles.numbers import STRIP_RE

    # A quoted or escaped sign is only a suffix, and does not scale the number.
    return {
        position
        for _, position, cell in _cells(file, sheet)
        if "%" in STRIP_RE.sub("", cell.number_format).replace("\\%", "")
    }


def _is_xlsx(file: DataFile) -> bool:
    if not zipfile.is_zipfile(file.path):
        return False
    with zipfile.ZipFile(file.path) as archive:
        return "xl/workbook.xml" in archive.namelist()


def _has_errors(file: DataFile) -> bool:
    with zipfile.ZipFile(file.path) as archive:
        return any(b't="e"' in archive.read(x) for x in archive.namelist() if "sheet" in x)


def _cells(file: DataFile, only: str | None = None) -> Iterator[tuple[str, Cell, Any]]:
    """Each filled cell, with its sheet's name and its position from zero."""
    import openpyxl  # Slow to import, and seldom needed.

    warnings.filterwarnings("ignore", module="openpyxl")  # Of styles that it could not save.
    with (
        file.path.open("rb") as stream,
        closing(openpyxl.load_workbook(stream, read_only=True, data_only=True)) as workbook,
    ):
        for sheet in (each for each in workbook.worksheets if only in (None, each.title)):
            sheet.reset_dimensions()  # Some programs state a wrong size.
            for cell in (x for row in sheet.iter_rows() for x in row if x.value is not None):
                yield sheet.title, (cell.row - 1, cell.column - 1), cell
