"""A table in long form, of one economy or of the world: origin, sector, destination, use, value."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.io import flows
from passthrough.inputs.readers.io.flows import FINAL_USES, LINES, Flows, Found
from passthrough.inputs.readers.plain import Column, Layout, heading_rows, read_table
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.shocks import nace
from passthrough.shocks.accounts import ALL_PRODUCTS, IMPORTS

LABELS = ["origin", "sector", "destination", "use"]
_TOTALS = r"(SUB|GRAND )?TOTALS?\b.*|SUM|WORLD"
LAYOUT = Layout(
    "",
    (
        Column("origin", nullable=True),
        *map(Column, LABELS[1:]),
        Column("value", "number"),
        Column("year", "integer", optional=True),
    ),
)


def holds_plain(file: DataFile) -> bool:
    """One heading may be amiss, so that reading it can say which."""
    return file.format() is not Format.OTHER and any(
        LAYOUT.score(x) > 3 for x in heading_rows(file)
    )


def find_plain(file: DataFile) -> Iterator[Found]:
    """Its source is its name, without the year."""
    chunks = [as_categories(each, LABELS) for each in read_table(file, LAYOUT)]
    if not sum(map(len, chunks)):
        raise InputError(file, "has no rows", "Add them, or remove the file")
    rows, name = pa.concat_tables(chunks).to_pandas(), file.path.name.partition(".")[0]
    if rows["year"].isna().all():
        rows["year"], name = flows.year_in_name(file)
    for number in rows["source_row"][rows["year"].isna()][:1]:
        raise InputError(file, "year is blank", "Fill it", f"row {number}")
    for column in LABELS:
        spell = _code if column in ("sector", "use") else str.upper
        rows[column] = rows[column].map(spell, na_action="ignore").astype("category")
    for year, own in rows.groupby("year"):
        regions = own["destination"].unique()
        region = regions[0] if len(regions) == 1 else None
        yield Found(
            (file.name,), normalize(name) or "own", int(year), region, None, partial(_read, own)
        )


def as_categories(table: pa.Table, names: list[str]) -> pa.Table:
    """So that millions of labels take little room."""
    return pa.table(
        {x: table[x].dictionary_encode() if x in names else table[x] for x in table.column_names}
    )


def _code(label: str) -> str:
    return word if (word := normalize(label)) in (*FINAL_USES, *LINES) else nace.bare(label)


def _read(rows: pd.DataFrame) -> Flows:
    is_line = rows["origin"].isna()
    sectors = {*rows["sector"][~is_line]} | {*rows["use"][rows["sector"] == "output"]}
    line_names, use_names = ", ".join(LINES), ", ".join(FINAL_USES)
    is_known = rows["use"].isin([*sectors, *FINAL_USES])
    is_imported = rows["origin"] == IMPORTS
    if len(own := {*rows["sector"][is_imported]}) == 1 and own.isdisjoint(rows["use"].unique()):
        whole = rows["sector"].cat.set_categories(
            sorted({*rows["sector"].cat.categories, ALL_PRODUCTS})
        )
        rows = rows.assign(sector=whole.mask(is_imported, ALL_PRODUCTS))
    is_total = rows[LABELS].apply(lambda x: x.str.fullmatch(_TOTALS, na=False)).any(axis="columns")
    is_total |= (rows["sector"] == ALL_PRODUCTS) & ~is_imported
    for is_bad, cause in (
        (is_total, "it looks like a total, which would be counted twice"),
        (rows["sector"].isin(FINAL_USES), f"a sector has the name of a final use ({use_names})"),
        (is_line != rows["sector"].isin(LINES), f"origin must be blank for just {line_names}"),
        (~is_known, f"its use is neither a sector nor one of {use_names}"),
        (rows.duplicated(LABELS), "it repeats the cell of an earlier row"),
    ):
        for number in rows["source_row"][is_bad][:1]:
            raise LabelError(f"in row {number}, {cause}")
    is_wiod = {each.lower() for each in sectors} == nace.WIOD_2013.keys()
    if is_wiod:
        rows = rows.assign(**{x: rows[x].map(str.lower) for x in ("sector", "use")})
    cells, lines = spread(rows[~is_line], rows[is_line])
    has_total = (IMPORTS, ALL_PRODUCTS) in cells.index
    found = Flows(cells, lines, flows.rounding(rows["value"].to_numpy()))
    return replace(found, imports="total") if has_total else found


def spread(cells: pd.DataFrame, lines: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cells and the lines of `Flows`, from long tables. An absent cell is zero."""

    def labels(rows: pd.DataFrame, names: list[str]) -> pd.MultiIndex:
        return pd.MultiIndex.from_frame(rows[names].drop_duplicates().astype(str))

    sold, bought = (
        labels(cells, LABELS[:2]),
        labels(cells, LABELS[2:]).union(labels(lines, LABELS[2:])),
    )
    uses = bought.union(sold[sold.get_level_values(0).isin(bought.get_level_values(0))])
    supplies = sold.union(uses[~uses.get_level_values(1).isin(FINAL_USES)])
    flows.check_size(len(supplies))
    found = []
    for rows, index, names in ((cells, supplies, LABELS[:2]), (lines, None, ["sector"])):
        down = pd.MultiIndex.from_frame(rows[names])
        index = down.unique() if index is None else index
        values = np.zeros((len(index), len(uses)))
        across = uses.get_indexer(pd.MultiIndex.from_frame(rows[LABELS[2:]]))
        values[index.get_indexer(down), across] = rows["value"]
        found.append(pd.DataFrame(values, index, uses, copy=False))
    return found[0], found[1].set_axis(found[1].index.get_level_values(0).astype(str))
