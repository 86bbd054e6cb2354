"""Eurostat's lists of PRODCOM (PC) and Combined Nomenclature (CN) codes, and their links.

Headings and the order of columns differ by year, so each sheet is known by its headings alone.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.plain.layout import normalize

HEADER_ROWS = 10
_CODES_OF_A_YEAR = re.compile(r"(codes?|prc|pc|prodcom|cn)?_?((?:19|20)\d\d)")
_CN_TO_PC = re.compile(r"cn_(\d{4})_prodcom_\1")

# Each of our columns is a position in the sheet, or a text that holds for all of its rows.
Columns = dict[str, int | str]


@dataclass(frozen=True)
class Table:
    """`locate` is given a row's headings and those of the rows above it."""

    columns: tuple[str, ...]
    codes: tuple[str, ...]
    locate: Callable[[list[str], list[str]], Columns | None]

    @property
    def schema(self) -> pa.Schema:
        return pa.schema({n: pa.int64() if n == "year" else pa.string() for n in self.columns})

    def recognize(self, file: DataFile) -> bool:
        return any(self._header(rows) for _, rows in grids(file, HEADER_ROWS))

    def read(self, file: DataFile) -> Iterator[pa.Table]:
        for sheet, rows in grids(file):
            if header := self._header(rows):
                records = [
                    self._record(file, f"{sheet}row {number}", row, header[1])
                    for number, row in enumerate(rows, 1)
                    if number > header[0] and not _is_note(row)
                ]
                yield pa.Table.from_pylist(records, self.schema)

    def _header(self, rows: list[list[str]]) -> tuple[int, Columns] | None:
        above: list[str] = []
        for number, row in enumerate(rows[:HEADER_ROWS], 1):
            headings = [normalize(cell) for cell in row]
            if columns := self.locate(headings, above):
                return number, columns
            above += headings
        return None

    def _record(
        self, file: DataFile, place: str, row: list[str], columns: Columns
    ) -> dict[str, object]:
        record: dict[str, object] = {}
        for name, at in columns.items():
            text = at if isinstance(at, str) else "".join(row[at : at + 1])
            try:
                parse = _year if name == "year" else _code if name in self.codes else str
                record[name] = parse(text) or None
            except ValueError as error:
                raise InputError(file, f"'{text[:40]}' {error}", "Mend the cell", place) from None
        return record


def _year(text: str) -> int:
    if not re.fullmatch(r"\d{4}", text):
        raise ValueError("is not a year")
    return int(text)


def _code(text: str) -> str:
    """Without dots, spaces or footnote marks. Dashes, or a stray "ex", mean no counterpart."""
    code = re.sub(r"\[\d+\]|[. ]", "", text).upper()
    if re.fullmatch(r"-*|EX", code):
        return ""
    if not re.fullmatch(r"\d{7}|\d{4}[\dA-Z]{4}(N\d)?", code):
        raise ValueError("is not a code of eight characters")
    return code.zfill(8)


def _is_note(row: list[str]) -> bool:
    filled = [cell for cell in row if cell]
    return not filled or bool(re.search(r"[A-Za-z]{3}.* |^[A-Za-z]{4}", filled[0]))


def _positions(headings: list[str], **wanted: str) -> Columns | None:
    if set(wanted.values()) <= set(headings):
        return {name: headings.index(heading) for name, heading in wanted.items()}
    return None


def _locate_changes(headings: list[str], above: list[str]) -> Columns | None:
    if found := _positions(headings, year="year", old_code="prevprccode", new_code="prccode"):
        return found | {"classification": "pc"}
    years = sorted(
        (int(match[2]), at, match[1])
        for at, heading in enumerate(headings)
        if (match := _CODES_OF_A_YEAR.fullmatch(heading))
    )
    if len(years) != 2 or years[1][0] != years[0][0] + 1:
        return None
    (_, old, _), (year, new, prefix) = years
    classification = "cn" if prefix == "cn" else "pc"
    return {"year": str(year), "classification": classification, "old_code": old, "new_code": new}


def _locate_links(headings: list[str], above: list[str]) -> Columns | None:
    titles = [match for heading in above if (match := _CN_TO_PC.fullmatch(heading))]
    if titles and (found := _positions(headings, cn8="source", pc8="target")):
        return found | {"year": titles[0][1]}
    return _positions(
        headings, year="year", cn8="combined_nomenclature", pc8="prodcom"
    ) or _positions(headings, year="year", cn8="cn8", pc8="pc8")


def _locate_products(headings: list[str], above: list[str]) -> Columns | None:
    return _positions(headings, year="year", pc8="prccode", unit="unit", product_type="prodtype")


CHANGES = Table(
    ("year", "classification", "old_code", "new_code"), ("old_code", "new_code"), _locate_changes
)
CN_TO_PC = Table(("year", "cn8", "pc8"), ("cn8", "pc8"), _locate_links)
PRODUCTS = Table(("year", "pc8", "unit", "product_type"), ("pc8",), _locate_products)
