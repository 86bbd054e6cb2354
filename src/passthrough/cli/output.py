"""Tables on the terminal."""

import csv
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table

from passthrough.export.spreadsheets import csv_rows

if TYPE_CHECKING:
    import pandas as pd


def plain_console() -> Console:
    """One that takes no text for markup, and leaves long lines for the terminal to wrap."""
    return Console(markup=False, emoji=False, highlight=False, soft_wrap=True)


def print_table(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[object]], is_sample: bool
) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    console.print(f"{title} (SAMPLE DATA)" if is_sample else title, style="bold")
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        texts = [cell for row in rows if isinstance(cell := row[position], str)]
        is_prose = any(" " in text for text in texts)
        table.add_column(
            heading,
            justify="left" if texts else "right",
            no_wrap=not is_prose,
            overflow="fold",
            min_width=None if is_prose else max(map(len, heading.split("\n"))),
        )
    for row in rows:
        table.add_row(*map(_format, row))
    # A narrow terminal may wrap the lines, but no number is cut short.
    needed = console.measure(table, options=console.options.update_width(1000)).minimum
    console.width = max(console.width, needed)
    console.print(table)


def print_csv(headings: Sequence[str], rows: Sequence[Sequence[object]], is_sample: bool) -> None:
    csv.writer(sys.stdout, lineterminator="\n").writerows(csv_rows(headings, rows, is_sample))


def cells_of(frame: "pd.DataFrame") -> list[list[object]]:
    return list(frame.astype(object).where(frame.notna(), None).to_numpy().tolist())


def side_by_side(
    rows: "pd.DataFrame",
    names: list[str],
    values: list[str],
    top: int | None = None,
    summed: Sequence[str] = (),
    is_listed: "pd.Series | None" = None,
) -> "pd.DataFrame":
    """One row for each part, which `names` name, with the `values` of each markup beside them.

    With `top`, only so many of the largest are listed, or with 0 all. The `summed` columns get a
    row for all others, and a total.
    """
    markups = [*dict.fromkeys(rows["markup"])]
    listed = rows if is_listed is None else rows[is_listed]
    sums = listed.groupby([*names, "markup"], sort=False, dropna=False)[values].sum(min_count=1)
    wide = sums.unstack(sort=False).reindex(sums.index.droplevel("markup").unique())
    wide = wide[[(value, markup) for value in values for markup in markups]]
    if top is not None:
        wide = wide.iloc[(-wide.iloc[:, 0].abs().fillna(0)).argsort(kind="stable")[: top or None]]
    shown = wide.reset_index().astype(object)
    if summed:
        totals = rows.groupby("markup")[[*summed]].sum().unstack().reindex(wide.columns)
        others, blank = totals - wide.sum(), [None] * (len(names) - 1)
        if others.abs().max() > 1e-9:
            shown.loc[len(shown)] = [*blank, "All others", *others]
        shown.loc[len(shown)] = [*blank, "Total", *totals]
    return shown.set_axis(
        names
        + [x + f"\n{y.removeprefix('constant_')} markups" * (len(markups) > 1) for x, y in wide],
        axis="columns",
    )


def _format(value: object) -> str:
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.4f}"
