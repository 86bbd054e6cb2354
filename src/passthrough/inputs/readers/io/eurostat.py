"""Eurostat's symmetric tables, its supply and use tables, and FIGARO in long form."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.io import flows, plain, world
from passthrough.inputs.readers.io.eurostat_cells import KEY, read_cells
from passthrough.inputs.readers.io.flows import Flows, Found, check_sums
from passthrough.shocks import nace

_UNITS = {"MIO_EUR": "millions of euros", "MIO_NAC": "millions of national currency"}
_LINES = {"P1": "output", "D21X31": "taxes", "B1G": "value_added", "D1": "pay"}
# Each final use, as the sums of columns that can give it. The first that is there serves.
_USES = {
    "households": ["P3_S14"],
    "npish": ["P3_S15"],
    "government": ["P3_S13"],
    "investment": ["P5", "P51G P5M", "P51G P52 P53", "P51G P52", "P51G"],
    "exports": ["P6", "P6_B0 P6_D0"],
}
_NEEDS_BOTH = (
    "it needs both the supply table (cp15) and the use table at basic prices (cp1610). "
    "The use table at purchasers' prices (cp16) does not serve"
)
Blocks = dict[str, pd.DataFrame]


def find_eurostat(files: Sequence[DataFile]) -> Iterator[Found]:
    """The blocks of one table can be in several files. Euros serve where both units are given."""
    tables: dict[tuple[str, str, int], list[pd.DataFrame]] = {}
    for cells in map(read_cells, files):
        is_world = cells["dataset"] == "fcp"
        yield from _figaro(cells[is_world])
        for key, own in cells[~is_world].groupby(KEY[:3]):
            tables.setdefault(key, []).append(own)
    for (dataset, geo, year), parts in sorted(tables.items()):
        prices, number = dataset.rstrip("0123456789"), dataset.lstrip("cpy")
        supply = tables.get((f"{prices}15", geo, year), []) if number == "1610" else []
        if number in ("15", "16"):
            others = {"1610", "1700", "1750", "15"} - {number}
            if any((f"{prices}{x}", geo, year) in tables for x in others):
                continue
            parts, supply = ([], parts)
        both = [pd.concat(each) for each in (parts, supply) if each]
        units = [x for x in _UNITS if all((each["unit"] == x).any() for each in both)]
        both = [_merged(each[each["unit"].isin(units[:1])]) for each in both]
        read = _symmetric if number in ("1700", "1750") else _supply_and_use
        yield Found(
            tuple(sorted({each["file"].iloc[0] for each in (*parts, *supply)})),
            f"Eurostat {prices}{number if read is _symmetric else 1610}",
            int(year),
            geo,
            _UNITS[units[0]] if units else None,
            partial(read, geo, *both),
            is_at_previous_prices=prices == "pyp",
        )


def _merged(cells: pd.DataFrame) -> pd.DataFrame:
    cells = cells.drop_duplicates([*KEY, "value"])
    twice = cells[cells.duplicated(KEY, keep=False)].sort_values(KEY)
    if len(twice):
        first, second = twice.iloc[0], twice.iloc[1]
        cell = " ".join(map(str, first[KEY]))
        cause = f"gives {first['value']} for {cell}, where {second['file']} gives {second['value']}"
        raise InputError(first["file"], cause, "They may be different releases: keep one of them")
    return cells


def _blocks(cells: pd.DataFrame) -> Blocks:
    """A cell that is confidential or absent is NaN, for the totals to judge.

    But a column with no products at all, and output or imports that are absent, are zero.
    """
    if cells.empty:
        raise LabelError("it is in neither millions of euros nor of national currency")
    if len(cells["geo"].iloc[0]) != 2:
        raise LabelError("its geo is not the two-letter code of one country")
    codes = {x: cells[x].astype(str).str.removeprefix("CPA_") for x in ("row", "column")}
    values = cells.assign(**codes).set_index(["block", "row", "column"])["value"]
    blocks = {}
    for name, own in values.groupby(level=0):
        block = own.droplevel(0).unstack(fill_value=np.inf)
        is_absent, is_product = np.isinf(block), [bool(nace.parse(x)) for x in block.index]
        is_zero = np.outer(is_product, is_absent[is_product].all())
        is_zero |= block.index.isin(["P1", "P7"])[:, None] | (block.columns == "P7")
        blocks[str(name)] = block.mask(is_absent, np.where(is_zero, 0, np.nan))
    return blocks


def _sectors(sizes: pd.Series) -> list[str]:
    """Of codes at two levels, such as C10-12 beside C10, the coarser, unless it is empty."""
    spans = {code: span for code in sizes.index if (span := nace.parse(code))}
    kept: list[str] = []
    for code in sorted(
        spans, key=lambda x: (sizes[x] == 0, -len(spans[x].divisions), spans[x].part)
    ):
        kept += [] if any(spans[code].overlaps(spans[other]) for other in kept) else [code]
    return sorted(kept)


def _sizes(blocks: Blocks, axis: str) -> pd.Series:
    return pd.concat([x.abs().sum(axis=axis) for x in blocks.values()]).groupby(level=0).sum()


def _use_table(
    blocks: Blocks, products: list[str], buyers: list[str], step: float
) -> tuple[Blocks, pd.DataFrame]:
    """Each block's products by use, and the lines by use, with `imports` if there is such a row."""
    headings = {heading for block in blocks.values() for heading in block}
    uses = {code: [code] for code in buyers}
    for name, choices in _USES.items():
        fitting = [each.split() for each in choices if {*each.split()} <= headings]
        uses |= {name: fitting[0]} if fitting else {}
    used = {heading: name for name, own in uses.items() for heading in own}

    def by_use(rows: pd.DataFrame) -> pd.DataFrame:
        return rows.reindex(columns=[*used], fill_value=0.0).T.groupby(used).sum(skipna=False).T

    found: Blocks = {}
    for name in ("DOM", "IMP", "TOTAL"):
        if name not in blocks or len(found) == 2:
            continue
        cells = by_use(blocks[name].reindex(products, fill_value=0.0))
        totals = by_use(blocks[name].reindex(["TOTAL"])).iloc[0]
        # What is exported bears on no price at home.
        check_sums(
            cells.drop(columns="exports", errors="ignore"),
            totals,
            step,
            f"in block {name}, column {{}}",
        )
        found[name] = cells.fillna({heading: 0.0 for heading in cells if heading != "exports"})
    main = [blocks[name] for name in ("DOM", "TOTAL") if name in blocks]
    lines = {}
    for code, name in (_LINES | {"IMP": "imports"}).items():
        for block in (each for each in reversed(main) if code in each.index):
            lines[name] = by_use(block.loc[[code]]).iloc[0]
    for code, name in _LINES.items():
        if name not in lines and name in ("output", "taxes"):
            raise LabelError(f"it has no row {code}, so it is not a whole table")
    return found, pd.DataFrame(lines).T


def _national(
    geo: str, blocks: Blocks, lines: pd.DataFrame, supplied: pd.DataFrame, step: float
) -> Flows:
    """`supplied` has, by product, whichever the table gives of P7, P7_B0 and P7_D0."""
    at_home, imported, total = (blocks.get(name) for name in ("DOM", "IMP", "TOTAL"))
    is_estimated = at_home is None and imported is None
    if is_estimated and total is not None and {"government", "investment", "exports"} <= {*total}:
        # Row P7 can count purchases abroad too, which are in no column of use.
        imports = total.sum(axis="columns", skipna=False) - lines.loc["output", total.index]
        if (imports := imports.fillna(supplied.get("P7", np.nan))).notna().all():
            imported = flows.in_proportion(total, imports)
    if total is not None and (at_home is None) != (imported is None):
        at_home, imported = (
            (total - imported, imported) if at_home is None else (at_home, total - at_home)
        )
    if at_home is None or (imported is None and "imports" not in lines.index):
        raise LabelError("it does not give both use and imports, so it is not a whole table")
    if "exports" in at_home:
        rest = lines.loc["output"] - at_home.drop(columns="exports").sum(axis="columns")
        at_home = at_home.assign(exports=at_home["exports"].fillna(rest))
    if imported is None and (imported := lines.loc["imports"]).isna().any():
        raise LabelError("it has no block of imports, and its row IMP is confidential")
    found = flows.national(geo, at_home, imported, lines.drop("imports", errors="ignore"), step)
    extras = {}
    # Zero for every product means that the split is not known.
    if {"P7", "P7_D0"} <= {*supplied} and supplied["P7_D0"].any():
        outside = (supplied["P7_D0"] / supplied["P7"]).where(supplied["P7"] != 0, 0)
        extras["eu_shares"] = 1 - outside.clip(0, 1)
    return replace(found, imports="proportion" if is_estimated else found.imports, extras=extras)


def _symmetric(geo: str, cells: pd.DataFrame) -> Flows:
    blocks, step = _blocks(cells), flows.rounding(cells["value"].to_numpy())
    sectors = _sectors(_sizes(blocks, "columns").add(_sizes(blocks, "index"), fill_value=0))
    if not sectors:
        raise LabelError("it has no products, so it is not a whole table")
    supplied = blocks.get("TOTAL", pd.DataFrame()).T.reindex(sectors, fill_value=0.0)
    return _national(geo, *_use_table(blocks, sectors, sectors, step), supplied, step)


def _supply_and_use(geo: str, cells: pd.DataFrame, supplies: pd.DataFrame | None = None) -> Flows:
    """Each industry is taken to make all of its products with one technology."""
    if supplies is None:
        raise LabelError(_NEEDS_BOTH)
    blocks, step = _blocks(cells), flows.rounding(cells["value"].to_numpy())
    products, industries = (_sectors(_sizes(blocks, axis)) for axis in ("columns", "index"))
    uses, lines = _use_table(blocks, products, industries, step)
    supply = next(iter(_blocks(supplies).values())).reindex(products, fill_value=0.0)
    made = supply.reindex(columns=industries, fill_value=0.0)
    check_sums(made, lines.loc["output"], step, "in the supply table, the output of {}")
    shares = (made / made.sum()).fillna(0).T

    def by_product(table: pd.DataFrame) -> pd.DataFrame:
        is_known = table[industries].isna() @ (shares != 0) == 0
        bought = (table[industries].fillna(0) @ shares).where(is_known)
        return pd.concat([bought, table.drop(columns=industries)], axis="columns")

    uses = {name: by_product(each) for name, each in uses.items()}
    return _national(geo, uses, by_product(lines), supply, step)


def _figaro(cells: pd.DataFrame) -> Iterator[Found]:
    def read(own: pd.DataFrame) -> Flows:
        own = _merged(own)
        rows = own.rename(
            columns=dict(zip(("block", "row", "geo", "column"), plain.LABELS, strict=True))
        )
        rows["sector"] = rows["sector"].map(nace.bare)
        rows["use"] = rows["use"].map(lambda code: world.USES.get(code, nace.bare(code)))
        is_line = rows["sector"].isin([*world.LINES])
        matrix, lines = plain.spread(rows[~is_line], rows[is_line])
        return Flows(matrix, world.sum_lines(lines), flows.rounding(own["value"].to_numpy()))

    for year, own in cells[cells["unit"] == "MIO_EUR"].groupby("year"):
        is_by_product = np.any(own["row"].cat.categories.str.startswith("CPA_"))
        source, files = "FIGARO" + " products" * bool(is_by_product), (own["file"].iloc[0],)
        yield Found(files, source, int(year), None, _UNITS["MIO_EUR"], partial(read, own))
