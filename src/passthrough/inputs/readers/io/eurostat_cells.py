"""Eurostat's downloads as SDMX-CSV or TSV, each with many countries, years and units."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers import wide
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.io.plain import as_categories

# What each dimension is to us. FIGARO has an origin where a national table has a block.
_ROLES = {
    **dict.fromkeys(("PRD_AVA", "PROD_NA", "IND_AVA", "PRD_AMO"), "row"),
    **dict.fromkeys(("PRD_USE", "INDUSE", "IND_USE", "IND_IMPV"), "column"),
    **{"STK_FLOW": "block", "C_ORIG": "block", "GEO": "geo", "C_DEST": "geo", "UNIT": "unit"},
}
KEY = ["dataset", "geo", "year", "unit", "block", "row", "column"]
_DATASET = re.compile(r"(CP|PYP)(1700|1750|1610|16|15)(?!\d)|FCP", re.IGNORECASE)
# A TSV cell is a number or a colon, and then any flags.
_FLAGS = r"(?i)(^|[\d: ])\s*[a-z]+\s*$"


def _dimensions(cells: list[str]) -> list[str]:
    """A TSV joins them with commas in its first heading."""
    is_tsv = bool(cells) and "\\TIME" in cells[0] and len(cells) > 1 and cells[1][:4].isdigit()
    return cells[0].partition("\\")[0].split(",") if is_tsv else cells * ("OBS_VALUE" in cells)


def _is_header(cells: list[str]) -> bool:
    return {"row", "column", "geo"} <= {_ROLES.get(name) for name in _dimensions(cells)}


def holds_eurostat(file: DataFile) -> bool:
    return bool(wide.header_of(file, _is_header))


def read_cells(file: DataFile) -> pd.DataFrame:
    """`KEY`, `value` and `file`. A confidential cell is NaN, and a missing one is absent."""
    tables = [pa.table(x) for block in wide.read_blocks(file, _is_header) for x in _cells(block)]
    labels = [name for name in KEY if name != "year"]
    if not sum(map(len, tables)):
        raise InputError(file, "has no values", "Download it again, with other filters")
    cells = pa.concat_tables(as_categories(each, labels) for each in tables).to_pandas()
    for name in labels:  # A download may give each code with its label, as in A01:Crops.
        cells[name] = (
            cells[name].map(lambda x: x.partition(":")[0].strip().upper()).astype("category")
        )
    if cells["row"].cat.categories.str.contains(" ").any():
        raise InputError(file, "has labels in place of codes", "Download it again with codes")
    names = {each: _dataset(file, each, cells) for each in cells["dataset"].cat.categories}
    return cells.assign(dataset=cells["dataset"].map(names).astype("category"), file=file.name)


def _cells(block: wide.Block) -> Iterator[dict[str, object]]:
    names = _dimensions(block.headings)
    if lacking := {"block", "unit"} - {_ROLES.get(name) for name in names}:
        cause = f"has no dimension {'unit' if 'unit' in lacking else 'stk_flow'}"
        raise InputError(block.file, cause, "Download it again with all of its columns")
    if "OBS_VALUE" in names:
        given = dict(zip(reversed(names), reversed(block.columns), strict=True))
        if "TIME_PERIOD" not in given:
            raise InputError(block.file, "has no column TIME_PERIOD", "Download it again")
        values, years = block.numbers([names.index(x) for x in ("OBS_VALUE", "TIME_PERIOD")]).T
        flags = [given[name] for name in ("OBS_FLAG", "CONF_STATUS") if name in given]
        periods = [(years, values, flags)]
    else:
        parts = pc.split_pattern(block.columns[0], ",")
        is_whole = pc.equal(pc.list_value_length(parts), len(names))
        parts = pc.if_else(is_whole, parts, pa.scalar([""] * len(names), parts.type))
        given = {name: pc.list_element(parts, at) for at, name in enumerate(names)}
        periods = list(_years(block))
    labels = {_ROLES[name]: column for name, column in given.items() if name in _ROLES}
    flow = given.get("DATAFLOW", given.get("STRUCTURE_ID"))
    kinds = ",".join(name for name in names if name in _ROLES)
    labels["dataset"] = (
        pa.repeat(kinds, len(block.row_numbers))
        if flow is None
        else pc.replace_substring(flow, ":", " ")
    )
    for years, values, flags in periods:
        is_secret = np.any([np.array(pc.match_substring_regex(x, "(?i)c")) for x in flags], axis=0)
        is_kept = ~np.isnan(values) | is_secret
        for at in np.flatnonzero(
            is_kept & (np.isnan(years) | np.array(pc.equal(labels["row"], "")))
        )[:1]:
            place = f"row {block.row_numbers[at]}"
            raise InputError(
                block.file, "a value lacks its codes or its year", "Mend the row", place
            )
        yield {name: labels[name].filter(is_kept) for name in KEY if name != "year"} | {
            "year": years[is_kept].astype(np.int16),
            "value": values[is_kept],
        }


def _years(block: wide.Block) -> Iterator[tuple[np.ndarray, np.ndarray, list[pa.Array]]]:
    bare = replace(
        block, columns=[pc.replace_substring_regex(x, _FLAGS, r"\1") for x in block.columns]
    )
    positions = [at for at, heading in enumerate(block.headings) if re.fullmatch(r"\d{4}", heading)]
    for at, values in zip(positions, bare.numbers(positions).T, strict=True):
        yield np.full(len(values), float(block.headings[at])), values, [block.columns[at]]


def _dataset(file: DataFile, said: str, cells: pd.DataFrame) -> str:
    """By its column DATAFLOW. A TSV has none, so its name tells, or else its dimensions."""
    if named := _DATASET.search(said):
        return named[0].lower()
    rows, columns = ({*cells[name].cat.categories} for name in ("row", "column"))
    if "C_ORIG" in said:
        return "fcp"
    if "TS_PP" in columns or "PRD_AMO" in said:
        number = "15"
    elif not any(row.startswith("CPA_") for row in rows):
        number = "1750"
    elif any(column.startswith("CPA_") for column in columns):
        number = "1700"
    else:
        number = "1610" if "D21X31" in rows else "16"
    return ("pyp" if "pyp" in file.path.name.lower() else "cp") + number
