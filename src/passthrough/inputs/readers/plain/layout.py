"""The columns that a plain table must have, and finding them in a file's headings."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile

HEADER_SEARCH_ROWS = 50
# The names of the plain tables. Each layout adds its own.
TABLES: set[str] = set()
TYPES = {
    "text": pa.string(),
    "integer": pa.int64(),
    "number": pa.float64(),
    "date": pa.date32(),
    "last_day": pa.date32(),
    "period": pa.string(),
    "boolean": pa.bool_(),
}


@dataclass(frozen=True)
class Column:
    """An `optional` column may be absent or have blanks; a `nullable` one may only have blanks.

    `width` is the fixed length of a numeric code, by which lost leading zeros are restored. A
    `period` is a month or a quarter, and is spelled 2020-03 or 2020Q1 once read. A year, quarter
    or month stands for its first day in a `date`, and for its last in a `last_day`.
    """

    name: str
    type: Literal["text", "integer", "number", "date", "last_day", "period", "boolean"] = "text"
    optional: bool = False
    nullable: bool = False
    width: int | None = None


@dataclass(frozen=True)
class Layout:
    """A table held in files whose names start with `prefix`.

    Any numeric columns named `<family>_<x>` land together in one map from x to its value.
    Of a workbook that has a sheet named `sheet`, only that is read. With `may_repeat_headings`,
    the first of two columns with one heading is read; otherwise they are an error.

    Attributes:
        needs_family: A file with no column of the family is an error.
        extras: Columns that land only if the files have them. A name that ends in `_` stands for
            every heading that starts with it.
        synonyms: Pairs of a column and a heading that serves for it if it is absent.
        renamed: Pairs of a column and the user's own heading for it, from `columns.csv`.
    """

    prefix: str
    columns: tuple[Column, ...]
    family: str | None = None
    sheet: str | None = None
    may_repeat_headings: bool = False
    needs_family: bool = True
    extras: tuple[Column, ...] = ()
    synonyms: tuple[tuple[str, str], ...] = ()
    renamed: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        TABLES.add(self.prefix)

    def with_extras(self, headings: Sequence[object]) -> Self:
        names = {name for name, _ in self._names(headings)}
        found = [
            replace(extra, name=name)
            for extra in self.extras
            for name in sorted(names)
            if name == extra.name or (extra.name.endswith("_") and name.startswith(extra.name))
        ]
        return replace(self, columns=tuple(dict.fromkeys([*self.columns, *found])))

    def _names(self, headings: Sequence[object]) -> list[tuple[str, int]]:
        """Our names for the headings, with their positions. One heading can serve for several.

        A heading that the user gives for another column loses its own meaning, as `earnings` does
        when it holds logs. But `age` is still the age when it is also made a covariate.
        """
        found = [normalize(heading) for heading in headings]
        pairs = [(name, at) for name, x in self.renamed for at, y in enumerate(found) if x == y]
        given = {name for name, _ in pairs}
        moved = {at for name, at in pairs if self._is_fixed(name) or not self._is_fixed(found[at])}
        pairs += [(x, at) for at, x in enumerate(found) if at not in moved and x not in given]
        for name, heading in self.synonyms:
            if name not in (positions := dict(reversed(pairs))) and heading in positions:
                pairs[pairs.index((heading, positions[heading]))] = name, positions[heading]
        return sorted(pairs, key=lambda pair: pair[1])

    def _is_fixed(self, name: str) -> bool:
        """Whether it is one of the table's own columns, and not one that users add."""
        is_extra = name.startswith(tuple(extra.name for extra in self.extras))
        return not is_extra and any(column.name == name for column in self.columns)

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
        return len(set(self.required).intersection(dict(self._names(cells))))

    def locate(self, file: DataFile, headings: Sequence[object]) -> dict[str, int]:
        """The position of each of our columns among a file's headings."""
        pairs = self._names(headings)
        found = [name for name, _ in pairs]
        for name in sorted({name for name, _ in self.renamed} - set(found)):
            cause = f"no column {dict(self.renamed)[name]}, which columns.csv gives for {name}"
            raise InputError(file, cause, "Mend that row of columns.csv")
        if missing := [name for name in self.required if name not in found]:
            cause = f"no column {', '.join(missing)} among [{', '.join(filter(None, found))[:200]}]"
            mend = f"The table needs columns {', '.join(self.required)}"
            spare = [x for x in found if x and x not in self.schema.names]
            if len(missing) == len(self.required) and spare and all(x[0].isdigit() for x in spare):
                raise InputError(file, "has no row of headings", f"Add one. {mend}")
            if self.prefix and (guess := difflib.get_close_matches(missing[0], spare, 1, 0)):
                row = f"{self.prefix},{missing[0]},{guess[0]}"
                mend += f". To name your own heading, add a row like {row} to columns.csv"
            raise InputError(file, cause, mend)
        names = [column.name for column in self.columns if column.name in found]
        if self.family:
            members = [name for name in found if name.startswith(f"{self.family}_")]
            if self.needs_family and not members:
                raise InputError(file, f"no heading starts with {self.family}_", "Add the amounts")
            names += members
        repeated = [name for name in names if found.count(name) > 1]
        if repeated and not self.may_repeat_headings:
            raise InputError(file, f"two columns are headed {repeated[0]}", "Keep one of them")
        return {name: pairs[found.index(name)][1] for name in names}


def normalize(heading: object) -> str:
    """Ignore case, spaces and punctuation: " Value (USD)" is value_usd."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFC", str(heading)).lower()).strip("_")
