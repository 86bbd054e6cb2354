"""`columns.csv`: a user's own headings for the columns of plain tables."""

from dataclasses import replace
from pathlib import Path

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile, top_tables
from passthrough.inputs.readers.plain.formats import heading_rows
from passthrough.inputs.readers.plain.layout import TABLES, Column, Layout, normalize
from passthrough.inputs.readers.plain.typist import typed_chunks

_LAYOUT = Layout("", (Column("table"), Column("column"), Column("heading")))


def find(root: Path) -> list[DataFile]:
    """In a format other than CSV, a file of that name without the headings is a user's note."""
    return [
        file
        for file in top_tables(root, "columns")
        if file.path.suffix.lower() == ".csv"
        or any(_LAYOUT.score(x) > 1 for x in heading_rows(file))
    ]


def read(root: Path) -> list[tuple[int, str, str, str]]:
    """Each row's number, table, column and heading."""
    files = find(root)
    first, *others = [_rows(file) for file in files] or [[]]
    for file, rows in zip(files[1:], others, strict=True):
        if {row[1:] for row in rows} != {row[1:] for row in first}:
            raise InputError(files[0], f"disagrees with {file}", "Keep one of them")
    return first


def with_own_headings(layout: Layout, file: DataFile) -> Layout:
    """With the headings that `columns.csv` gives for the table in this file."""
    if not layout.prefix:
        return layout
    own, pairs = {column.name for column in (*layout.columns, *layout.extras)}, []
    families = tuple(x for x in (*own, f"{layout.family}_") if x.endswith("_"))
    for number, table, column, heading in read(root := _root_of(file)):
        if table == layout.prefix:
            if column not in own and not column.startswith(families):
                cause, mend = f"{table} has no column {column}", ", ".join(sorted(own))
                raise InputError(find(root)[0], cause, f"It has {mend}", f"row {number}")
            pairs.append((column, normalize(heading)))
    return replace(layout, renamed=tuple(dict.fromkeys(pairs)))


def _rows(file: DataFile) -> list[tuple[int, str, str, str]]:
    found = []
    for row in (row for chunk in typed_chunks(file, _LAYOUT) for row in chunk.to_pylist()):
        table, number = normalize(row["table"].rpartition("/")[2]), row["source_row"]
        if not table or table not in TABLES:
            mend = f"The tables are {', '.join(sorted(TABLES - {''}))}"
            raise InputError(file, f"there is no table {table}", mend, f"row {number}")
        found.append((number, table, normalize(row["column"]), row["heading"]))
    return found


def _root_of(file: DataFile) -> Path:
    """The data folder. A file named by hand has none, and gives its own folder."""
    depth, parents = len(Path(file.name).parts), file.path.absolute().parents
    return parents[depth - 1] if depth <= len(parents) else parents[0]
