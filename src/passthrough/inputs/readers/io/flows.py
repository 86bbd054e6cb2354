"""What every layout comes to: labelled flows, checked against their own totals."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile
from passthrough.shocks.accounts import ALL_PRODUCTS, IMPORTS, Accounts

FINAL_USES = ("households", "npish", "government", "investment", "inventories", "exports", "abroad")
# Purchases abroad and re-exports pay no tariff.
UNTARIFFED = ("exports", "abroad")
LINES = ("output", "taxes", "value_added", "pay")
# The part of a total by which its cells may miss it, beyond their rounding.
SLACK = 1e-3


@dataclass(frozen=True)
class Found:
    """One table of some files. `read` raises LabelError if the table cannot be used.

    `region` is None for a world table. `unit` is the money that it counts.
    """

    files: tuple[str, ...]
    source: str
    year: int
    region: str | None
    unit: str | None
    read: Callable[[], "Flows"]
    is_at_previous_prices: bool = False


@dataclass(frozen=True)
class Flows:
    """`cells` is (origin, sector) by (destination, use), and `lines` has some of `LINES` by use.

    Attributes:
        step: What the published cells are rounded to.
        imports: `published` by product and user, split in `proportion` to use, or only in `total`.
        column_slack: `SLACK`, for the check that costs add up to output.
        extras: Tables by sector: `names`, `eu_shares`, and the `bridge` with its `purposes`.
    """

    cells: pd.DataFrame
    lines: pd.DataFrame
    step: float
    imports: str = "published"
    column_slack: float = SLACK
    extras: dict[str, pd.Series | pd.DataFrame] = field(default_factory=dict)


def national(
    region: str,
    at_home: pd.DataFrame,
    imported: pd.DataFrame | pd.Series,
    lines: pd.DataFrame,
    step: float,
) -> Flows:
    """All have the same uses. `imported` is by product, or is one row for all products."""
    is_total = isinstance(imported, pd.Series)
    imported = imported.to_frame(ALL_PRODUCTS).T if is_total else imported
    cells = pd.concat({region: at_home, IMPORTS: imported})
    cells, lines = (pd.concat({region: each}, axis="columns") for each in (cells, lines))
    return Flows(cells, lines, step, "total" if is_total else "published")


def in_proportion(use: pd.DataFrame, imports: pd.Series) -> pd.DataFrame:
    """The imported part of `use`, if every user at home has the same share of imports.

    Purchases abroad are all imports. Any imports beyond what is used at home are re-exported.
    """
    use, left = use.fillna(0), imports - use.get("abroad", 0)
    at_home = use.drop(columns=[*UNTARIFFED], errors="ignore")
    share = (left / at_home.sum(axis="columns")).fillna(0).clip(0, 1)
    imported = at_home.mul(share, axis="index")
    imported["exports"] = left - imported.sum(axis="columns")
    return imported.assign(abroad=use.get("abroad", 0))[use.columns]


def rounding(cells: np.ndarray) -> float:
    """The last digit that any of some numbers has."""
    some = cells.flat[:: cells.size // 20_000 + 1]
    some = some[np.isfinite(some)]
    fits = (x for x in range(6) if np.abs(some - some.round(x)).max(initial=0) < 1e-7)
    return 10.0 ** -next(fits, 6)


def check_sums(
    cells: pd.DataFrame, totals: pd.Series, step: float, what: str, slack: float = SLACK
) -> None:
    """Each column of `cells` adds up to its total. `what` words a column, which fills its `{}`.

    A cell with no value is zero only if a total is printed, and holds to its last digits.
    """
    values = cells.to_numpy(float)
    sums, is_missing = _column_sums(values)
    printed = totals.reindex(cells.columns).to_numpy(float)
    allowed = np.where(
        is_missing,
        step * np.sqrt(len(values) + 1) + slack / 100 * np.abs(printed),
        step * (len(values) + 1) / 2 + slack * np.abs(printed),
    )
    for at in np.flatnonzero((np.abs(sums - printed) > allowed) | (is_missing & np.isnan(printed))):
        name, gaps = what.format(_label(cells.columns[at])), cells.index[np.isnan(values[:, at])]
        cause = f"{name} adds up to {sums[at]:,.10g}, and its total is {printed[at]:,.10g}"
        if len(gaps):
            cause = f"{name} has no total" if np.isnan(printed[at]) else cause
            cause += f". Its cells for {', '.join(map(_label, gaps[:4]))}"
            cause += f"{' and others' * (len(gaps) > 4)} are confidential or missing"
        raise LabelError(cause)


def _column_sums(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of the cells that are there, and whether any is not."""
    is_missing = np.isnan(sums := values.sum(axis=0))
    sums[is_missing] = np.nansum(values[:, is_missing], axis=0)
    return sums, is_missing


def _label(label: object) -> str:
    return " ".join(label) if isinstance(label, tuple) else str(label)


def check_size(producers: int) -> None:
    if producers > limits.PRODUCERS:
        raise LabelError(f"it has {producers:,} producers, and the limit is {limits.PRODUCERS:,}")


def to_accounts(flows: Flows) -> Accounts:
    """Raises LabelError where the table does not add up, or lacks what pricing needs."""
    cells, lines = flows.cells, flows.lines.reindex(index=[*LINES], columns=flows.cells.columns)
    is_final = cells.columns.get_level_values(1).isin(FINAL_USES)
    producers = cells.columns[~is_final]
    is_inside = cells.index.get_level_values(0).isin(cells.columns.get_level_values(0))
    for label in producers.symmetric_difference(cells.index[is_inside])[:1]:
        raise LabelError(f"{_label(label)} has a row or a column, and not both")
    if "households" not in cells.columns.get_level_values(1):
        raise LabelError("it has no column of households' spending")
    output, added = _check_balance(flows, lines, producers)

    supplies = cells.index.sort_values()
    regions = pd.Index(sorted({*supplies.get_level_values(0), *cells.columns.get_level_values(0)}))
    sectors = pd.Index(sorted({*supplies.get_level_values(1)}, key=_in_order))
    values, rows = cells.to_numpy(float), cells.index.get_indexer(supplies)
    output = output.reindex(supplies, fill_value=0.0).to_numpy()
    inputs = np.ascontiguousarray(values.T[np.ix_(cells.columns.get_indexer(supplies), rows)]).T
    inputs[np.isnan(inputs)] = 0
    inputs /= np.where(output == 0, np.inf, output)

    def by_region(uses: Sequence[str], table: np.ndarray) -> np.ndarray:
        chosen = cells.columns.get_level_values(1).isin(uses)
        buyers = np.equal.outer(
            regions.to_numpy(), cells.columns.get_level_values(0)[chosen].to_numpy()
        )
        return np.asarray(buyers.astype(float) @ np.nan_to_num(table[:, chosen]).T)

    return Accounts(
        regions=regions.to_numpy(str),
        sectors=sectors.to_numpy(str),
        region=regions.get_indexer(supplies.get_level_values(0)),
        sector=sectors.get_indexer(supplies.get_level_values(1)),
        inputs=inputs,
        output=output,
        value_added=added.reindex(supplies, fill_value=0.0).to_numpy(),
        pay=lines.loc["pay"].reindex(supplies).to_numpy(float),
        households=by_region(["households"], values)[:, rows],
        final=by_region([x for x in FINAL_USES if x not in UNTARIFFED], values)[:, rows],
        taxes=by_region(["households"], lines.loc[["taxes"]].to_numpy(float))[:, 0],
        **_extras(flows.extras, sectors),
    )


def _check_balance(
    flows: Flows, lines: pd.DataFrame, producers: pd.Index
) -> tuple[pd.Series, pd.Series]:
    """Output is both what a producer sells and what it spends. Returns it, and value added."""
    cells, given = flows.cells, flows.lines.index
    is_inside = cells.index.isin(producers)
    sales = cells.T if is_inside.all() else cells[is_inside].T
    output = lines.loc["output", producers] if "output" in given else sales.sum()[producers]
    for label in output.index[output.isna() | (output < 0)][:1]:
        raise LabelError(f"the output of {_label(label)} is confidential, missing or negative")
    check_sums(sales, output if "output" in given else output * np.nan, flows.step, "the row of {}")
    spent = pd.Series(_column_sums(cells.to_numpy(float))[0], cells.columns)
    costs = lines.loc[given.intersection(["taxes", "value_added"])]
    for label in costs.columns[costs.columns.get_level_values(1) == "households"]:
        if "taxes" in given and np.isnan(lines.loc["taxes", label]):
            raise LabelError(
                f"the taxes on the households of {label[0]} are confidential or missing"
            )
    if "value_added" in given:
        known = producers[costs[producers].notna().all().to_numpy()]
        parts = pd.concat([spent.to_frame("inputs").T, costs])[known]
        check_sums(
            parts, output, flows.step * len(cells) / 4, "the column of {}", flows.column_slack
        )
    rest = output - spent[producers] - lines.loc["taxes", producers].fillna(0)
    if "output" not in given and "value_added" not in given:
        for label in rest.index[rest < -flows.step * len(cells)][:1]:
            raise LabelError(f"{_label(label)} buys more than it sells. Is its origin spelt alike?")
    for origin, sold in cells[~is_inside].sum(axis="columns").groupby(level=0).sum().items():
        if sold < 0:
            raise LabelError(f"the purchases from {origin} are negative")
    return output, lines.loc["value_added", producers].fillna(rest)


def _in_order(code: str) -> tuple[bool, int, str]:
    """WIOD's c2 comes before its c10, and imports of no known product come last."""
    return code == ALL_PRODUCTS, len(code) * bool(re.fullmatch(r"c\d+", code)), code


def _extras(
    extras: dict[str, pd.Series | pd.DataFrame], sectors: pd.Index
) -> dict[str, np.ndarray]:
    found = {"names": extras.get("names", pd.Series()).reindex(sectors).fillna("").to_numpy(str)}
    if "eu_shares" in extras:
        found["eu_shares"] = (
            extras["eu_shares"].reindex(sectors.drop(ALL_PRODUCTS, errors="ignore")).to_numpy(float)
        )
    if "bridge" in extras:
        purposes = extras["purposes"]
        found |= {
            "bridge": extras["bridge"].loc[sectors].to_numpy(float),
            "purposes": purposes.index.to_numpy(str),
            "purpose_names": purposes["name"].to_numpy(str),
            "purpose_spending": purposes["spending"].to_numpy(float),
        }
    return found


def year_in_name(file: DataFile) -> tuple[int, str]:
    """The table's year, and the rest of the name. In icio2023_2014, 2023 is the edition."""
    stem = file.path.name.partition(".")[0]
    for pattern in (r"(?<![a-z\d])(19|20)\d\d(?![a-z\d])", r"(?<!\d)(19|20)\d\d(?!\d)"):
        if len(found := list(re.finditer(pattern, stem, re.IGNORECASE))) == 1:
            return int(found[0][0]), stem[: found[0].start()] + stem[found[0].end() :]
        if found:
            break
    cause = "neither its contents nor its name give the one year of the table"
    raise InputError(file, cause, "Put just that year in its name, as in table_2019.csv")
