"""The most that a file may ask of memory and disk. Each is far above any real input."""

import math
from collections.abc import Iterable, Sequence
from zipfile import ZipInfo

from passthrough.errors import InputError

ARCHIVE_BYTES = 4 << 30
WORKBOOK_BYTES = 1 << 30
# Of a workbook's sheets together. Each is read whole, as the rectangle from A1 to its last cell.
SHEET_CELLS = 30_000_000
LINE_BYTES = 1 << 20
# Of an input-output table, whose matrix takes 8 bytes for each pair of them.
PRODUCERS = 10_000
# Code lists and concordances are read whole.
LIST_BYTES = 256 << 20
# Tables are streamed, so gzip is held only to this many times its own size, once past a floor.
GZIP_RATIO, GZIP_FLOOR = 200, 64 << 20


def too_large(file: object, what: str) -> InputError:
    mend = "Check that it is the right file; a large table is best given as Parquet"
    return InputError(file, f"{what}, which is over the limit", mend)


def check_cells(file: object, shapes: Sequence[tuple[int, int]]) -> None:
    """`shapes` has each sheet's rows and columns."""
    if sum(map(math.prod, shapes)) > SHEET_CELLS:
        height, width = max(shapes, key=math.prod)
        others = ", beside the others" * (height * width <= SHEET_CELLS)
        raise too_large(file, f"a sheet spans {height:,} rows by {width:,} columns{others}")


def check_members(file: object, members: Iterable[ZipInfo], most: int) -> None:
    """Python's zip reader never gives more than a member's stated size."""
    if sum(member.file_size for member in members) > most:
        raise too_large(file, f"expands to more than {most >> 20:,} MB")
