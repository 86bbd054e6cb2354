"""Give a file's cells the types of their layout, or say which cell has none."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import formats, values
from passthrough.inputs.readers.plain.chunk import Chunk
from passthrough.inputs.readers.plain.layout import TYPES, Column, Layout
from passthrough.numerics import id_checks

# In most text columns only the empty string is missing: NA is Namibia. These have no such value.
NEVER_NA = frozenset({"worker_id", "firm_id", "tin", "ein", "market", "sex"})
_MISSING = pa.array(["", ".", "-", "na", "n/a", "#n/a", "nan", "null"])
_MENDS = {
    "text": "Store the column as text",
    "integer": "Write whole numbers in digits alone",
    "number": "Write numbers like 1234.5",
    "date": "Write dates like 2020-03-31",
    "last_day": "Write dates like 2020-03-31",
    "period": "Write months like 2020-03 and quarters like 2020Q1",
    "boolean": "Write true or false",
}
# Columns that date a month or a quarter by its first day. The Atlanta Fed's has no heading.
_PERIOD_HEADINGS = frozenset({"month", "quarter", "period", "date", "observation_date", "time", ""})
_EXACT_INTEGERS = {pa.float32(): 2**24, pa.float64(): 2**53}


def typed_chunks(file: DataFile, layout: Layout) -> Iterator[pa.Table]:
    return map(_Typist(file, layout).table, formats.chunks(file, layout))


class _Typist:
    """Types the chunks of one file, holding it to one decimal mark and one date order."""

    def __init__(self, file: DataFile, layout: Layout) -> None:
        self.file = file
        self.layout = layout
        self.mark: str | None = None
        self.day_first: bool | None = None

    def table(self, chunk: Chunk) -> pa.Table:
        absent = pa.nulls(len(chunk.row_numbers))
        known = [column.name for column in self.layout.columns]
        family = [
            Column(name, "number", optional=True)
            for name in sorted(chunk.columns)
            if name not in known
        ]
        cells = {
            column: _blanks_to_null(chunk.columns.get(column.name, absent), column)
            for column in (*self.layout.columns, *family)
        }
        self._learn_conventions(cells, chunk.decimal_mark)
        filled = reduce(pc.or_, (array.is_valid() for array in cells.values()))
        arrays = []
        for column, array in cells.items():
            if not (column.optional or column.nullable):
                blank = pc.and_(filled, array.is_null())
                cause = f"{column.name} is blank" + ", or NA or the like" * (
                    column.name in NEVER_NA
                )
                self._refuse(blank, chunk, cause, "Fill it, or remove the row")
            arrays.append(self._typed(array, column, chunk))
        if self.layout.family:
            keys = [column.name.removeprefix(f"{self.layout.family}_") for column in family]
            arrays[len(known) :] = [_as_map(keys, arrays[len(known) :], len(absent))]
        return pa.table([*arrays, chunk.row_numbers], schema=self.layout.schema).filter(filled)

    def _learn_conventions(self, cells: dict[Column, pa.Array], usual_mark: str | None) -> None:
        for column, array in cells.items():
            if array.type != pa.string():
                continue
            if column.type in ("number", "integer") and self.mark is None:
                # Where points are usual, a stray 12,50 must not turn every 1.234 into 1234.
                has_point = usual_mark == "." and any(_matching(array, r"^[^,.]*\.[^,.]*$"))
                self.mark = "." if has_point else values.decimal_mark(_matching(array, "[.,]"))
            if column.type in ("date", "last_day", "period") and self.day_first is None:
                dates = _matching(array, r"^\d\d?[-/.]")
                self.day_first = values.day_comes_first(dates, column.name in _PERIOD_HEADINGS)

    def _typed(self, array: pa.Array, column: Column, chunk: Chunk) -> pa.Array:
        if array.null_count == len(array):
            return pa.nulls(len(array), TYPES[column.type])
        if column.type == "text":
            return self._text(array, column, chunk)
        if column.type in ("date", "last_day"):
            return self._dates(array, column, chunk)
        if column.type == "period":
            return self._parse(
                array, column, chunk, lambda t: values.parse_period(t, self.day_first)
            )
        if column.type == "boolean":
            return self._parse(array, column, chunk, values.parse_boolean)
        if column.name.endswith("year") and pa.types.is_temporal(array.type):
            is_later = pc.not_equal(pc.day_of_year(array), 1)
            self._refuse(is_later, chunk, f"{column.name} is a day", "Give the year alone")
            array = pc.year(array)  # Stata's yearly format is read as the first of January.
        numbers = self._numbers(array, column, chunk)
        mend = _MENDS[column.type]
        self._refuse(pc.invert(pc.is_finite(numbers)), chunk, f"{column.name} is infinite", mend)
        if column.type == "integer":
            self._refuse(_is_inexact(numbers), chunk, f"{column.name} is not a whole number", mend)
        return numbers.cast(TYPES[column.type])

    def _text(self, array: pa.Array, column: Column, chunk: Chunk) -> pa.Array:
        if array.type in _EXACT_INTEGERS:
            cause = f"{column.name} is a code stored as a number, and has lost digits"
            self._refuse(_is_inexact(array), chunk, cause, _MENDS["text"])
            array = array.cast(pa.int64())
        text = array.cast(pa.string())
        if pc.any(pc.match_substring(text, "+")).as_py():
            text = self._without_exponents(text, column, chunk)
        # In an HTS code, a point and a zero may be all that a spreadsheet left of 8471.00.
        if column.name != "hts" and pc.any(pc.ends_with(text, ".0")).as_py():
            text = pc.replace_substring_regex(text, r"^(\d+)\.0$", r"\1")
        if column.width is None:
            return text
        return pc.if_else(pc.utf8_is_digit(text), pc.utf8_lpad(text, column.width, "0"), text)

    def _without_exponents(self, text: pa.Array, column: Column, chunk: Chunk) -> pa.Array:
        if (position := id_checks.first_rounded(text)) is not None:
            cause = f"{column.name} is a code that a spreadsheet has rounded, like 8.47131E+09"
            raise InputError(self.file, cause, _MENDS["text"], chunk.place(position))
        is_short = pc.match_substring_regex(text, r"^\d(\.\d+)?e\+[01]\d$")
        whole = pc.round(pc.if_else(is_short, text, None).cast(pa.float64()))
        return pc.coalesce(whole.cast(pa.int64(), safe=False).cast(pa.string()), text)

    def _dates(self, array: pa.Array, column: Column, chunk: Chunk) -> pa.Array:
        if pa.types.is_temporal(array.type):
            return array.cast(pa.date32(), safe=False)
        spell = values.as_quarter if column.name == "quarter" else str
        if column.name == "quarter":
            array = _numbered_quarters(array.cast(pa.string()))
        parse = values.parse_last_day if column.type == "last_day" else values.parse_date
        return self._parse(array, column, chunk, lambda t: parse(spell(t), self.day_first))

    def _numbers(self, array: pa.Array, column: Column, chunk: Chunk) -> pa.Array:
        mark = self.mark or chunk.decimal_mark
        if pa.types.is_decimal(array.type):  # Arrow's own cast can be off in the last digit.
            return array.cast(pa.string()).cast(pa.float64())
        if mark == "." or array.type != pa.string():
            try:
                return array.cast(pa.float64(), safe=False)
            except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
                pass  # Separators or a bad cell: go through the values one by one.

        def parse(text: str) -> float:
            if text.endswith("%") and column.name.endswith(("_pct", "_share")):
                percent = values.parse_number(text[:-1], mark)
                return percent if column.name.endswith("_pct") else percent / 100
            return values.parse_number(text, mark)

        return self._parse(array, column, chunk, parse)

    def _parse(
        self, array: pa.Array, column: Column, chunk: Chunk, parse: Callable[[str], object]
    ) -> pa.Array:
        encoded = array.cast(pa.string()).dictionary_encode()
        parsed = []
        for index, text in enumerate(encoded.dictionary.to_pylist()):
            try:
                parsed.append(parse(text))
            except ValueError as error:
                cause = f"{column.name} '{text[:40]}' {error}"
                self._refuse(pc.equal(encoded.indices, index), chunk, cause, _MENDS[column.type])
        return pa.array(parsed).take(encoded.indices)

    def _refuse(self, is_bad: pa.Array, chunk: Chunk, cause: str, mend: str) -> None:
        position = pc.index(is_bad, True).as_py()
        if position >= 0:
            raise InputError(self.file, cause, mend, chunk.place(position)) from None


def _blanks_to_null(array: pa.Array, column: Column) -> pa.Array:
    if pa.types.is_dictionary(array.type):
        array = array.dictionary_decode()
    if pa.types.is_decimal(array.type) and column.type != "number":
        # A database writes the code or year 2010 as 2010.00.
        with suppress(pa.ArrowInvalid):
            return array.cast(pa.decimal128(38))
    if pa.types.is_floating(array.type):
        return pc.if_else(pc.is_nan(array), None, array)
    if array.type not in (pa.string(), pa.large_string(), pa.string_view()):
        return array
    text = pc.utf8_trim_whitespace(array.cast(pa.string()))
    if column.type == "text" and column.name not in NEVER_NA:
        return pc.if_else(pc.equal(text, ""), None, text)
    words = pa.array(id_checks.MISSING) if column.type == "text" else _MISSING
    is_blank = pc.is_in(pc.ascii_lower(text), words)
    return pc.if_else(is_blank, None, text)


def _numbered_quarters(text: pa.Array) -> pa.Array:
    """20101 is a quarter. So is 201001, if the column runs from 01 to 04 and no further."""
    is_short = pc.all(pc.match_substring_regex(text, r"^\d{4}0?[1-4]$")).as_py()
    if is_short and pc.any(pc.match_substring_regex(text, r"^\d{5}$|[23]$")).as_py():
        return pc.replace_substring_regex(text, r"^(\d{4})0?(\d)$", r"\1Q\2")
    return text


def _as_map(keys: list[str], columns: list[pa.Array], length: int) -> pa.Array:
    rows, positions = np.indices((length, len(keys))).reshape(2, -1)
    cells = pa.concat_arrays([pa.array([], pa.float64()), *columns]).take(positions * length + rows)
    names = pa.array(keys, pa.string()).take(positions)
    return pa.MapArray.from_arrays(np.arange(length + 1) * len(keys), names, cells)


def _matching(array: pa.Array, pattern: str) -> Iterator[str]:
    return (cell.as_py() for cell in array.filter(pc.match_substring_regex(array, pattern)))


def _is_inexact(numbers: pa.Array) -> pa.Array:
    too_large = pc.greater(pc.abs(numbers), np.float64(_EXACT_INTEGERS[numbers.type]))
    return pc.or_(pc.not_equal(pc.floor(numbers), numbers), too_large)
