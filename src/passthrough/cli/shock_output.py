"""A shock's effects on the terminal."""

import numpy as np
import pandas as pd

from passthrough.cli.output import cells_of, print_table, side_by_side

_POINTS = "Rise in consumer prices, in percentage points"
# For each split: its title, the columns that name a row, and those shown under each markup.
_SPLITS = {
    "month": (
        f"{_POINTS}: the level, and over twelve months",
        ["month"],
        ["total_pp", "twelve_month_pp"],
    ),
    "category": (_POINTS, ["category"], ["total_pp"]),
    "row": (_POINTS, ["source_row", "lands_in", "kind", "change"], ["total_pp"]),
    "decile": (
        "Cost by decile of income: percent of income, and dollars a year",
        ["decile"],
        ["income_pct", "household_usd"],
    ),
    "chain": (_POINTS, ["chain"], ["total_pp"]),
    "commodity": (
        "Rise in producers' prices, in percent",
        ["commodity_code", "commodity_name"],
        ["price_pct"],
    ),
}
_TOTALS = ["markup", "direct_pp", "indirect_pp", "distribution_pp", "total_pp", "core_pp"]
_OTHER_TOTALS = {
    **{"economy": "economy", "direct_pp": "direct", "at_home_pp": "indirect,\nat home"},
    **{"from_abroad_pp": "from\nabroad", "total_pp": "total", "with_vat_pp": "with VAT"},
    **{
        "core_pp": "core",
        "revenue": "revenue",
        "value_added_exposed_pct": "value added\nexposed, %",
    },
}
_MONTHS = [0, 1, 2, 3, 6, 9, 12, 18, 24, 36]


def show(frame: pd.DataFrame, by: str, top: int, focus: list[str], is_sample: bool) -> None:
    """A table for each source. Totals are of every economy, and splits of the first of `focus`."""
    for (source, year), rows in frame.groupby(["source", "year"], sort=False):
        tables = f"{source} tables of {year}"
        if by == "total":
            title, shown = _totals(rows, top, focus)
            print_table(f"{title}; {tables}", [*shown], cells_of(shown), is_sample)
            continue
        economies = [*dict.fromkeys(rows["economy"])]
        economy = next((each for each in focus if each in economies), economies[0])
        shown = _split(rows[rows["economy"] == economy], by, top)
        print_table(f"{_SPLITS[by][0]}; {economy}, {tables}", [*shown], cells_of(shown), is_sample)
        if len(economies) > 1:
            print(f"--economy shows another of its {len(economies)} economies, and --csv all.\n")


def _totals(rows: pd.DataFrame, top: int, focus: list[str]) -> tuple[str, pd.DataFrame]:
    is_passing = (rows["peak_pp"].abs() > rows["total_pp"].abs() + 1e-9).any()
    title, peaks = f"{_POINTS}, in the long run", ["peak_pp", "peak_month"] * bool(is_passing)
    if rows["source"].iloc[0] == "BEA":
        return title, rows[_TOTALS + peaks]
    order = np.lexsort((-rows["peak_pp"].abs(), ~rows["economy"].isin(focus)))
    shown = rows.iloc[order[: top or None]].assign(
        at_home_pp=rows["indirect_pp"] - rows["from_abroad_pp"]
    )
    if len(shown) < len(rows):
        title += f"; {len(shown)} of {len(rows)} economies"
    title += "".join(f"; revenue in {unit}" for unit in rows["revenue_unit"].dropna().unique()[:1])
    return title, shown[[*_OTHER_TOTALS, *peaks]].rename(columns=_OTHER_TOTALS).dropna(
        axis="columns", how="all"
    )


def _split(rows: pd.DataFrame, by: str, top: int) -> pd.DataFrame:
    _, names, values = _SPLITS[by]
    if by == "month" and top:
        peaks = rows["month"][
            rows.groupby("markup")[values].agg(lambda x: x.abs().idxmax()).stack()
        ]
        rows = rows[rows["month"].isin([*_MONTHS, *peaks])]
    if by == "commodity" and rows["total_pp"].notna().any():
        values = ["total_pp", "price_pct"]
    is_ranked = by in ("category", "chain", "commodity")
    return side_by_side(
        rows,
        names,
        values,
        top=top if is_ranked else None,
        summed=["total_pp"] * (by != "month" and "total_pp" in values),
        is_listed=rows["codes"].notna() if by == "chain" else None,
    )
