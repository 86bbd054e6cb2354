"""Tables on the terminal."""

import csv
import sys
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from passthrough.export.spreadsheets import csv_rows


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
            heading, justify="left" if texts else "right", no_wrap=not is_prose, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(_format, row))
    # A narrow terminal may wrap the lines, but no number is cut short.
    needed = console.measure(table, options=console.options.update_width(1000)).minimum
    console.width = max(console.width, needed)
    console.print(table)


def print_csv(headings: Sequence[str], rows: Sequence[Sequence[object]], is_sample: bool) -> None:
    csv.writer(sys.stdout, lineterminator="\n").writerows(csv_rows(headings, rows, is_sample))


def _format(value: object) -> str:
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.4f}"
