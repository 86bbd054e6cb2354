"""A priced tariff scenario on the terminal."""

from dataclasses import dataclass

from passthrough.cli.output import cells_of, plain_console, print_table, side_by_side
from passthrough.results.pricing import Priced

_PRICES = "Rise in PCE prices, in percentage points"
_RATES = "Rise in PCE prices and in the average tariff, in percentage points"
_MARKUPS = "With markups constant in dollars, or in percent"
_ALIKE_UNDER_BOTH_MARKUPS = ("added_rate_pct", "static_musd")
_SHORT_HEADINGS = {
    "source_row": "row",
    "commodity_code": "code",
    "household_usd": "cost_usd",
    "added_rate_pct": "rate_pct",
}
_SHORTEST_NAME = 20
_TOTALS = {
    _RATES: "direct_pp indirect_pp total_pp core_pp added_rate_pct",
    "Dollars a household, and revenue in millions, a year": (
        "household_usd static_musd with_response_musd"
    ),
    "Change in PCE prices and in the average tariff, in percentage points": (
        "change_pp core_change_pp rate_change_pct"
    ),
    "Change in dollars a household, and in revenue once imports fall": "change_usd change_musd",
}


@dataclass(frozen=True)
class Split:
    """The columns that fit a screen: those that name a part, and its values alone or compared."""

    names: str
    values: str = "total_pp"
    compared: str = "change_pp total_pp"
    title: str = _PRICES
    is_summed: bool = True


_SPLITS = {
    "category": Split("pce_category"),
    "country": Split("country"),
    "commodity": Split("commodity_code commodity_name"),
    "rule": Split("source_row country hts rate_pct status", compared="change_pp"),
    "program": Split("authority program", "total_pp added_rate_pct", title=_RATES),
    "decile": Split(
        "decile",
        "price_pct income_pct household_usd",
        "change_pp change_usd household_usd",
        "Cost by decile of income: percent of spending or income, and dollars a year",
        is_summed=False,
    ),
    "month": Split("month", is_summed=False),
    "day": Split("first_day", "total_pp added_rate_pct", title=_RATES, is_summed=False),
}
_LISTS = {
    "year": "Added revenue, in millions of dollars",
    "code": "Codes that have no mapped trade as they are written",
}


def print_priced(by: str, own: Priced, other: Priced | None, top: int, is_sample: bool) -> None:
    console = plain_console()
    is_one_day = by not in ("day", "month", *_LISTS)
    if other:
        first, second = (_named(x, is_one_day) for x in (own, other))
        console.print(f"Change: {first}, less {second}")
    elif is_one_day and own.is_dated:
        console.print(_named(own, is_one_day))
    if by == "total":
        console.print(
            "Imports of {trade_year}, and input-output tables of {year}".format(**own.rows[0])
        )
        for title, columns in _TOTALS.items():
            if known := [name for name in columns.split() if name in own.headings]:
                _print_columns(title, own, ["markup", *known], is_sample)
    elif by in _LISTS or not own.rows:
        _print_columns(_LISTS.get(by, _PRICES), own, own.headings, is_sample)
    else:
        _print_split(_SPLITS[by], own, other is not None, top, is_sample)


def _named(priced: Priced, is_one_day: bool) -> str:
    is_on_a_day = is_one_day and priced.is_dated and priced.day
    return f"{priced.source} on {priced.day}" if is_on_a_day else priced.source


def _print_columns(title: str, priced: Priced, columns: list[str], is_sample: bool) -> None:
    rows = [[_rounded(row[name]) for name in columns] for row in priced.rows]
    print_table(title, columns, rows, is_sample)


def _print_split(
    split: Split, priced: Priced, is_compared: bool, top: int, is_sample: bool
) -> None:
    import pandas as pd  # Slow to import, which a total is spared.

    names, values = split.names.split(), (split.compared if is_compared else split.values).split()
    frame = pd.DataFrame(priced.rows, dtype=object).astype(dict.fromkeys(values, float))
    if "list" in frame:
        frame["hts"] = frame["hts"].where(frame["list"].isna(), frame["list"])
    frame[names] = frame[names].map(_as_text)
    summed = values if split.is_summed else []
    is_long = top and len(frame) > (top + 1) * frame["markup"].nunique()
    keeps_order = not summed or ("source_row" in names and not is_long)
    shown = side_by_side(frame, names, values, None if keeps_order else top * bool(is_long), summed)
    shown = shown.drop(
        columns=[f"{x}\npercent markups" for x in _ALIKE_UNDER_BOTH_MARKUPS], errors="ignore"
    )
    headings = [_heading(name) for name in shown.columns]
    rows = [[_rounded(cell) for cell in row] for row in cells_of(shown)]
    _shorten_names(headings, rows, len(names))
    plain_console().print(_MARKUPS)
    title = _PRICES if is_compared and split.title == _RATES else split.title
    print_table(title, headings, rows, is_sample)


def _heading(column: str) -> str:
    name, _, markup = column.removesuffix(" markups").partition("\n")
    is_by_markup = markup and name not in _ALIKE_UNDER_BOTH_MARKUPS
    return _SHORT_HEADINGS.get(name, name) + f"\n{markup}" * bool(is_by_markup)


def _shorten_names(headings: list[str], rows: list[list[object]], count: int) -> None:
    """Cut the widest of the first `count` columns, so that no row takes two lines."""
    widths = [max(len("-0.0000"), *map(len, heading.split())) for heading in headings]
    for at in range(count):
        widths[at] = max(len(headings[at]), *(len(_as_text(row[at])) for row in rows))
    widest = max(range(count), key=widths.__getitem__)
    spare = plain_console().width - sum(widths) - 2 * len(widths)
    room = max(widths[widest] + spare, _SHORTEST_NAME)
    for row in rows:
        if len(name := _as_text(row[widest])) > room:
            row[widest] = name[: room - 3].rstrip(" ,") + "..."


def _as_text(cell: object) -> str:
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell)


def _rounded(cell: object) -> object:
    """Or no change at all could print as -0.0000."""
    return round(cell, 4) + 0.0 if isinstance(cell, float) else cell
