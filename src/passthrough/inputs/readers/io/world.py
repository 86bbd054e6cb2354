"""World tables as one matrix: the OECD's ICIO, and Eurostat's FIGARO."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.inputs.readers import wide
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.io.flows import (
    Flows,
    Found,
    check_size,
    check_sums,
    rounding,
    year_in_name,
)
from passthrough.shocks import nace

USES = {
    **{"HFCE": "households", "NPISH": "npish", "GGFC": "government", "GFCF": "investment"},
    **{"INVNT": "inventories", "DPABR": "abroad", "P3_S14": "households", "P3_S15": "npish"},
    **{"P3_S13": "government", "P51G": "investment", "P5M": "inventories"},
}
# FIGARO's adjustments for travel are left out, since they name no product.
LINES = {
    **{"TLS": ["taxes"], "VA": ["value_added"], "OUT": ["output"], "D21X31": ["taxes"]},
    **{"D1": ["value_added", "pay"], "D29X39": ["value_added"], "B2A3G": ["value_added"]},
    **{"OP_RES": [], "OP_NRES": []},
}


def _is_header(cells: list[str]) -> bool:
    return sum(cell.partition("_")[2] in ("HFCE", "P3_S14") for cell in cells) > 1


@cache
def _is_known(heading: str) -> bool:
    code = _split(heading)[1]
    return heading == "OUT" or code in USES or bool(nace.parse(code, False))


def holds_world(file: DataFile) -> bool:
    return bool(wide.header_of(file, _is_header))


def find_world(file: DataFile) -> Iterator[Found]:
    headings = wide.header_of(file, _is_header)
    if any(heading.endswith("_HFCE") for heading in headings):
        is_split = any(heading.startswith("CN1_") for heading in headings)
        source, unit = "ICIO" + " extended" * is_split, "millions of dollars"
    else:
        is_by_product = any("_CPA_" in heading for heading in headings)
        source, unit = "FIGARO" + " products" * is_by_product, "millions of euros"
    yield Found(
        (file.name,), source, year_in_name(file)[0], None, unit, partial(_read, file, headings)
    )


def _read(file: DataFile, headings: list[str]) -> Flows:
    check_size(sum("_" in each and _split(each)[1] not in USES for each in headings))
    matrix = wide.read_matrix(file, _is_header, _is_known)
    is_line, is_use = matrix.index.str.removeprefix("W2_").isin(LINES), matrix.columns != "OUT"
    for label in matrix.index[~is_line]:
        if not all(_split(label)):
            raise LabelError(f"{label} is not a country and a sector, as AUT_C29 is")
    supplies = pd.MultiIndex.from_tuples(map(_split, matrix.index[~is_line]))
    uses = pd.MultiIndex.from_tuples(
        [(country, USES.get(use, use)) for country, use in map(_split, matrix.columns[is_use])]
    )
    values = matrix.to_numpy()[:, _chosen(is_use)]
    cells = pd.DataFrame(values[_chosen(~is_line)], supplies, uses, copy=False)
    lines = pd.DataFrame(values[is_line], matrix.index[is_line].str.removeprefix("W2_"), uses)
    lines, step = sum_lines(lines), rounding(values)
    if not is_use.all():
        check_sums(cells.T, matrix["OUT"][~is_line].set_axis(supplies), step, "the row of {}")
    return Flows(cells, lines, step)


def _chosen(mask: np.ndarray) -> slice | np.ndarray:
    """A slice where one will do, as it spares a copy of the matrix."""
    return slice(mask.sum()) if mask[: mask.sum()].all() else mask


def sum_lines(rows: pd.DataFrame) -> pd.DataFrame:
    """From the rows that `LINES` names. Without taxes and value added, the file is cut short."""
    parts: dict[str, list[pd.Series]] = {}
    for label, row in rows.iterrows():
        for name in LINES[label]:
            parts.setdefault(name, []).append(row)
    if lacking := sorted({"taxes", "value_added"} - parts.keys()):
        raise LabelError(f"it has no row of {lacking[0].replace('_', ' ')}, so it may be cut short")
    return pd.DataFrame({name: sum(each) for name, each in parts.items()}).T


def _split(label: str) -> tuple[str, str]:
    country, _, code = label.partition("_")
    return country, nace.bare(code)
