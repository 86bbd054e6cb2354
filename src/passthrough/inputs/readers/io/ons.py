"""The ONS's analytical tables of the UK, and its table of households' spending by purpose."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers import wide
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.io import flows
from passthrough.inputs.readers.io.flows import Flows, Found, check_sums
from passthrough.inputs.readers.workbooks import Sheet, read_sheets, row_text, sheet_names
from passthrough.shocks import nace
from passthrough.shocks.accounts import ALL_PRODUCTS

# Each sheet's name, and how its title starts.
_DOMESTIC = "IOT", r"input-output table \(domestic use"
_IMPORTED = "Imports use pxp", r"imports use table \(product by product"
_BRIDGE = re.compile(r"HHFCe\W*(\d{4})", re.IGNORECASE)
_USES = {"P3 S14": "households", "P3 S15": "npish", "P3 S13": "government", "P51G": "investment"}
_USES |= {"P52": "inventories", "P53": "inventories"}
# The rows of imports and of taxes have a name and no code.
_LINES = {
    "output": "P1",
    "value_added": "GVA",
    "pay": "D1",
    "taxes": "TAXES LESS SUBSIDIES ON PRODUCTS",
    "imports": "USE OF IMPORTED PRODUCTS",
}
_MOST_SHEETS = 20


def _is_header(cells: list[str]) -> bool:
    return {"P3 S14", "_T"} <= {*cells}


def _title(sheet: Sheet) -> str:
    return " ".join(cell for row in sheet.rows[:4] for cell in row_text(row[:2])).lower()


def _sheet(file: DataFile, name: str, title: str, rows: int | None = None) -> Sheet | None:
    sheets = islice(read_sheets(file, rows, prefer=name), _MOST_SHEETS)
    fitting = (x for x in sheets if x.name.lower() == name.lower() or re.search(title, _title(x)))
    return next((x for x in fitting if any(_is_header(wide.tidy(y)) for y in x.rows[:50])), None)


def holds_ons(file: DataFile) -> bool:
    is_workbook = file.format() is Format.WORKBOOK
    return is_workbook and not holds_bridge(file) and _sheet(file, *_DOMESTIC, rows=50) is not None


def holds_bridge(file: DataFile) -> bool:
    return file.format() is Format.WORKBOOK and any(map(_BRIDGE.search, sheet_names(file)))


def find_ons(file: DataFile, bridges: Sequence[DataFile]) -> Iterator[Found]:
    sheet = _sheet(file, *_DOMESTIC)
    assert sheet
    is_by_product = any(
        str(cell).upper().startswith("CPA_") for row in sheet.rows for cell in row[:2]
    )
    titled = re.search(r"\b(?:19|20)\d\d\b", _title(sheet))
    year = int(titled[0]) if titled else flows.year_in_name(file)[0]
    bridge = _bridge_sheet(bridges, year)
    yield Found(
        (file.name, *([bridge.file.name] if bridge else [])),
        "ONS products" if is_by_product else "ONS industries",
        year,
        "GB",
        "millions of pounds",
        lambda: _read(sheet, _sheet(file, *_IMPORTED), bridge),
    )


def _table(sheet: Sheet, is_header: wide.IsHeader) -> tuple[pd.DataFrame, pd.Series]:
    """The numbers, by code or else by name, and the names. Codes and names start each row."""
    for block in wide.sheet_blocks(sheet.file, sheet.rows, is_header):
        at = next(at for at, x in enumerate(block.columns) if any(map(nace.parse, x.to_pylist())))
        codes, names = (np.array(block.columns[each].to_pylist()) for each in (at, at + 1))
        # The rows above the first sector are more headings.
        first = next(row for row, code in enumerate(codes) if nace.parse(code))
        block = replace(
            block, columns=[x[first:] for x in block.columns], row_numbers=block.row_numbers[first:]
        )
        labels = pd.Index([nace.bare(x or y) for x, y in zip(codes, names, strict=True)][first:])
        kept = [x for x, heading in enumerate(block.headings) if x > at + 1 and heading]
        headings = pd.Index([nace.bare(block.headings[x]) for x in kept])
        for label in (
            *labels[labels.duplicated()].drop("", errors="ignore"),
            *headings[headings.duplicated()],
        ):
            raise sheet.error(f"{label} appears twice", "Keep one")
        numbers = pd.DataFrame(block.numbers(kept), labels, headings)
        return numbers[labels != ""], pd.Series(names[first:], labels)[labels != ""]
    raise sheet.error("has no table", "Download the workbook again")


def _read(domestic: Sheet, imports: Sheet | None, bridge: Sheet | None) -> Flows:
    table, names = _table(domestic, _is_header)
    sectors = [code for code in table.columns if nace.parse(code)]
    uses = {x: _USES.get(x, "exports") for x in table if x in _USES or x.startswith("P6")}
    step = flows.rounding(table.to_numpy())

    def by_use(rows: pd.DataFrame) -> pd.DataFrame:
        return rows[[*sectors, *uses]].T.groupby(lambda x: uses.get(x, x)).sum(min_count=1).T

    def block(sheet: Sheet, cells: pd.DataFrame) -> pd.DataFrame:
        for code in pd.Index([*sectors, "_T"]).difference(cells.index):
            raise LabelError(f"sheet '{sheet.name}' has no row {code}")
        cells = cells.reindex(columns=[*sectors, *uses])
        check_sums(
            cells.loc[sectors], cells.loc["_T"], step, f"in sheet '{sheet.name}', column {{}}"
        )
        return by_use(cells.loc[sectors]).fillna(0)

    labels = {x: next((y for y in table.index if y.startswith(z)), None) for x, z in _LINES.items()}
    for name in (x for x in ("output", "taxes", "imports") if labels[x] is None):
        raise LabelError(f"sheet '{domestic.name}' has no row of {name}")
    lines = by_use(pd.DataFrame({x: table.loc[y] for x, y in labels.items() if y}).T)
    imported = lines.loc["imports"]
    if imports:
        by_product = block(imports, _table(imports, _is_header)[0])
        check_sums(by_product, imported, step, f"in sheet '{imports.name}', column {{}}")
        imported = by_product
    found = flows.national("GB", block(domestic, table), imported, lines.drop("imports"), step)
    extras = {"names": names.str.replace(r"\s+", " ", regex=True).str.strip()}
    return replace(found, extras=extras | (_bridge(bridge, sectors) if bridge else {}))


def _bridge_sheet(files: Sequence[DataFile], year: int) -> Sheet | None:
    """Of the nearest year, from the workbook that runs furthest."""
    choices = []
    for file in files:
        years = {int(x[1]): name for name in sheet_names(file) if (x := _BRIDGE.search(name))}
        choices += [((abs(x - year), -max(years), file.name), file, y) for x, y in years.items()]
    if not choices:
        return None
    _, file, name = min(choices, key=lambda each: each[0])
    return next(read_sheets(file, prefer=name))


def _bridge(sheet: Sheet, sectors: list[str]) -> dict[str, pd.DataFrame]:
    """A sector with no spending of its own, such as retail, is spread as goods are."""

    def is_header(cells: list[str]) -> bool:
        return sum(bool(re.fullmatch(r"\d\d?\.\d", cell)) for cell in cells) > 2

    table, _ = _table(sheet, is_header)
    header = next(at for at, row in enumerate(sheet.rows) if is_header(wide.tidy(row)))
    codes, titles = (row_text(row) for row in sheet.rows[header : header + 2])
    table = table.loc[[code for code in table.index if nace.parse(code)]]
    totals = [at for at, title in enumerate(titles) if title.lower().startswith("total")]
    if totals:
        rows = (row for row in sheet.rows if any(nace.parse(str(cell)) for cell in row[:1]))
        printed = pd.Series([row[totals[0]] for row in rows], table.index)
        try:
            check_sums(table.T, pd.to_numeric(printed, errors="coerce"), 1, "the row of {}")
        except (LabelError, ValueError) as error:
            raise InputError(
                sheet.file, str(error), "Download it again", f"sheet '{sheet.name}'"
            ) from None
    table, spans = (
        table.fillna(0),
        {code: span for code in table.index if (span := nace.parse(code))},
    )
    goods = table.loc[[code for code, span in spans.items() if span.divisions <= nace.GOODS]].sum()
    unmatched, rows_of = {x: y for x, y in spans.items() if x not in sectors}, {ALL_PRODUCTS: goods}
    for code in sectors:
        divisions = span.divisions if (span := nace.parse(code)) else frozenset()
        own = (
            [code]
            if code in spans
            else [x for x, y in unmatched.items() if y.divisions & divisions]
        )
        rows_of[code] = spent if (spent := table.loc[own].sum()).sum() > 0 else goods
    shares = pd.DataFrame({code: row / row.sum() for code, row in rows_of.items()}).T
    names = pd.Series(titles, codes)[table.columns]
    return {"bridge": shares, "purposes": pd.DataFrame({"name": names, "spending": table.sum()})}
