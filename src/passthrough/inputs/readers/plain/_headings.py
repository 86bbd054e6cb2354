"""`columns.csv`: a user's own headings for the columns of plain tables."""

import csv
import io
from pathlib import Path

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile

NAME = "columns.csv"
_COLUMNS = ["table", "column", "heading"]
# The names of the plain tables. Each layout adds its own.
TABLES: set[str] = set()


def root_of(file: DataFile) -> Path:
    """The data folder. A file named by hand has none, and gives its own folder."""
    depth, parents = len(Path(file.name).parts), file.path.absolute().parents
    return parents[depth - 1] if depth <= len(parents) else parents[0]


def read(root: Path) -> list[tuple[int, str, str, str]]:
    """Each row's number, table, column and heading."""
    if not (path := root / NAME).is_file():
        return []
    content = path.read_bytes()
    is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = content.decode("utf-16" if is_wide else "utf-8-sig", "replace")
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    lines = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter)
    rows = [
        (at, [x.strip() for x in row]) for at, row in enumerate(lines, 1) if "".join(row).strip()
    ]
    header = [cell.lower() for cell in rows[0][1]] if rows else []
    if not set(_COLUMNS) <= set(header):
        raise InputError(NAME, "has the wrong headings", f"Head it {','.join(_COLUMNS)}")
    found = []
    for number, row in rows[1:]:
        table, column, heading = (dict(zip(header, row, strict=False)).get(x, "") for x in _COLUMNS)
        table, place = table.lower().rpartition("/")[2], f"row {number}"
        if not (table and column and heading):
            raise InputError(NAME, "a cell is blank", "Give a table, a column and a heading", place)
        if table not in TABLES:
            mend = f"The tables are {', '.join(sorted(TABLES - {''}))}"
            raise InputError(NAME, f"there is no table {table}", mend, place)
        found.append((number, table, column.lower(), heading))
    return found
