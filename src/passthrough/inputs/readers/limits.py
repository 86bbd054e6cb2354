"""The most that a file may ask of memory and disk. Each is far above any real input."""

from collections.abc import Iterable
from zipfile import ZipInfo

from passthrough.errors import InputError

ARCHIVE_BYTES = 4 << 30
WORKBOOK_BYTES = 1 << 30
# Of the rectangle from A1 to a sheet's last cell, which is read whole.
SHEET_CELLS = 30_000_000
LINE_BYTES = 1 << 20
# Code lists and concordances are read whole.
LIST_BYTES = 256 << 20
# Tables are streamed, so gzip is held only to this many times its own size, once past a floor.
GZIP_RATIO, GZIP_FLOOR = 200, 64 << 20


def too_large(file: object, what: str) -> InputError:
    mend = "Check that it is the right file; a large table is best given as Parquet"
    return InputError(file, f"{what}, which is over the limit", mend)


def check_members(file: object, members: Iterable[ZipInfo], most: int) -> None:
    """Python's zip reader never gives more than a member's stated size."""
    if sum(member.file_size for member in members) > most:
        raise too_large(file, f"expands to more than {most >> 20:,} MB")
