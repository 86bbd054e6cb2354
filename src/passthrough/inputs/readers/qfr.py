"""The Census Bureau's Quarterly Financial Report: lookup sections, then the data."""

import re
from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.grids import grids
from passthrough.inputs.readers.plain.values import parse_date, parse_number

SCHEMA = pa.schema(
    {
        "category": pa.string(),
        "item": pa.string(),
        "quarter": pa.date32(),
        "is_adjusted": pa.bool_(),
        "value_musd": pa.float64(),
    }
)
_LOOKUPS = {"cat_idx": "cat_desc", "dt_idx": "dt_desc", "per_idx": "per_name"}
_WITHHELD = re.compile(r"|\(?(S|D|X|Z|NA)\)?|-")


def holds_report(file: DataFile) -> bool:
    """The Bureau's other surveys share the layout, but not the industries."""
    cells = {cell.lower() for _, rows in grids(file, 50) for row in rows for cell in row}
    return "cat_idx" in cells and bool(cells & {"all manufacturing", "all retail trade"})


def read_report(file: DataFile) -> Iterator[pa.Table]:
    """Every amount in millions of dollars. Ratios and sampling errors are not amounts."""
    _, rows = next(grids(file))
    names: dict[str, dict[str, dict[str, str]]] = {key: {} for key in _LOOKUPS}
    headings: list[str] = []
    records = []
    for number, row in enumerate(rows, 1):
        if not any(row):
            continue
        if sum(map(bool, row)) < 2:  # The title of a section.
            headings = []
        elif any(cell.lower().endswith("_idx") for cell in row):
            headings = [cell.lower() for cell in row]
        elif "val" in headings:
            try:
                records += _amounts(dict(zip(headings, row, strict=True)), names)
            except (KeyError, ValueError) as error:
                cause = f"the row is cut short or cannot be read ({error})"
                raise InputError(file, cause, DOWNLOAD_AGAIN, f"row {number}") from None
        elif key := next((name for name in headings if name in names), None):
            entry = dict(zip(headings, row, strict=False))
            names[key][entry.get(key, "")] = entry
    if not records:
        raise InputError(file, "it has no amounts under a line per_idx,cat_idx", DOWNLOAD_AGAIN)
    yield pa.Table.from_pylist(records, SCHEMA)


def _amounts(
    row: dict[str, str], names: dict[str, dict[str, dict[str, str]]]
) -> list[dict[str, object]]:
    if row.get("et_idx", "0") != "0" or "MLN" not in names["dt_idx"][row["dt_idx"]]["dt_unit"]:
        return []
    if re.fullmatch(r"-?\d{1,3}(\.\d{3})+", row["val"]):
        raise ValueError("amounts are whole, so this point may separate thousands")
    category, item, period = (names[key][row[key]][name] for key, name in _LOOKUPS.items())
    value = None if _WITHHELD.fullmatch(row["val"]) else parse_number(row["val"], ".")
    values = (category, item, parse_date(period, None), row["is_adj"] == "1", value)
    return [dict(zip(SCHEMA.names, values, strict=True))]
