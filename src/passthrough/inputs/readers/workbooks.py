"""Spreadsheets as grids of cells."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook
from xlsxwriter.utility import xl_rowcol_to_cell

from passthrough.errors import InputError
from passthrough.inputs.readers import xlsx
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.workbook_size import check_size


@dataclass(frozen=True)
class Sheet:
    """A rectangular grid whose first cell is A1. Blank cells are empty strings."""

    file: DataFile
    name: str
    rows: list[list[Any]]

    def error(self, cause: str, mend: str, cell: tuple[int, int] | None = None) -> InputError:
        place = f"sheet '{self.name}'" + (f", cell {xl_rowcol_to_cell(*cell)}" if cell else "")
        return InputError(self.file, cause, mend, place)


def read_sheets(
    file: DataFile, rows: int | None = None, prefer: str | None = None
) -> Iterator[Sheet]:
    """The sheets of a workbook, each parsed only when it is reached.

    `rows` keeps only the top of each. The sheet named `prefer`, if there is one, comes first.
    """
    with _opened(file) as workbook:
        errors = {} if rows else xlsx.error_cells(file)
        for name in sorted(workbook.sheet_names, key=lambda name: name != prefer):
            grid = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False, nrows=rows)
            for (row, column), text in errors.get(name, {}).items():
                grid[row][column] = text
            yield Sheet(file, name, grid)


def sheet_names(file: DataFile) -> list[str]:
    with _opened(file) as workbook:
        return workbook.sheet_names


@contextmanager
def _opened(file: DataFile) -> Iterator[CalamineWorkbook]:
    try:
        check_size(file)
        # Opened as a stream, so that the content decides the format and not the suffix.
        with file.path.open("rb") as stream:
            workbook = CalamineWorkbook.from_filelike(stream)
        yield workbook
    except (CalamineError, *xlsx.DAMAGE) as error:
        cause = f"the workbook is truncated or damaged ({error})"
        raise InputError(file, cause, DOWNLOAD_AGAIN) from None


def merged_rows(file: DataFile) -> Iterator[str]:
    """The place of each cell that spans several rows of one column, in a workbook that opens."""
    with file.path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    for name in workbook.sheet_names:
        for first, last in workbook.get_sheet_by_name(name).merged_cell_ranges or ():
            if first[0] != last[0] and first[1] == last[1]:
                yield f"sheet '{name}', cell {xl_rowcol_to_cell(*first)}"


def cell_text(cell: object) -> str:
    """A cell as trimmed text. Codes are often stored as numbers: 111200.0 is "111200"."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())


def row_text(row: Sequence[object]) -> list[str]:
    return [cell_text(cell) for cell in row]
