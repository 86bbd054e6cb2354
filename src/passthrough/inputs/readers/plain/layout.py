"""The columns that a plain table must have, and finding them in a file's headings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile

HEADER_SEARCH_ROWS = 50
TYPES = {
    "text": pa.string(),
    "integer": pa.int64(),
    "number": pa.float64(),
    "date": pa.date32(),
    "period": pa.string(),
    "boolean": pa.bool_(),
}


@dataclass(frozen=True)
class Column:
    """An `optional` column may be absent or have blanks; a `nullable` one may only have blanks.

    `width` is the fixed length of a numeric code, by which lost leading zeros are restored. A
    `period` is a month or a quarter, and is spelled 2020-03 or 2020Q1 once read.
    """

    name: str
    type: Literal["text", "integer", "number", "date", "period", "boolean"] = "text"
    optional: bool = False
    nullable: bool = False
    width: int | None = None


@dataclass(frozen=True)
class Layout:
    """A table held in files whose names start with `prefix`.

    Any numeric columns named `<family>_<x>` land together in one map from x to its value.
    Of a workbook that has a sheet named `sheet`, only that is read. With `may_repeat_headings`,
    the first of two columns with one heading is read; otherwise they are an error.
    """

    prefix: str
    columns: tuple[Column, ...]
    family: str | None = None
    sheet: str | None = None
    may_repeat_headings: bool = False

    @property
    def schema(self) -> pa.Schema:
        """The columns, then `source_row`: the row's number as a spreadsheet or editor shows it."""
        fields = {column.name: TYPES[column.type] for column in self.columns}
        if self.family:
            fields[self.family] = pa.map_(pa.string(), pa.float64())
        return pa.schema(fields | {"source_row": pa.int64()})

    @property
    def required(self) -> list[str]:
        return [column.name for column in self.columns if not column.optional]

    def names_file(self, file: DataFile) -> bool:
        is_table = file.path.suffix.lower() in TABLE_SUFFIXES
        return is_table and normalize(file.path.name).startswith(self.prefix)

    def score(self, cells: Sequence[object]) -> int:
        """How many of the required headings a row has."""
        return len(set(self.required).intersection(map(normalize, cells)))

    def locate(self, file: DataFile, headings: Sequence[object]) -> dict[str, int]:
        """The position of each of our columns among a file's headings."""
        found = [normalize(heading) for heading in headings]
        if missing := [name for name in self.required if name not in found]:
            cause = f"no column {', '.join(missing)} among [{', '.join(filter(None, found))[:200]}]"
            raise InputError(file, cause, f"The table needs columns {', '.join(self.required)}")
        names = [column.name for column in self.columns if column.name in found]
        if self.family:
            if not (members := [name for name in found if name.startswith(f"{self.family}_")]):
                raise InputError(file, f"no heading starts with {self.family}_", "Add the amounts")
            names += members
        repeated = [name for name in names if found.count(name) > 1]
        if repeated and not self.may_repeat_headings:
            raise InputError(file, f"two columns are headed {repeated[0]}", "Keep one of them")
        return {name: found.index(name) for name in names}


def normalize(heading: object) -> str:
    """Ignore case, spaces and punctuation: " Value (USD)" is value_usd."""
    return re.sub(r"[\W_]+", "_", str(heading).lower()).strip("_")
