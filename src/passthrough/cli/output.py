"""Tables on the terminal."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table


def print_table(
    title: str, headings: Sequence[str], rows: Sequence[Sequence[object]], is_sample: bool
) -> None:
    console = Console(markup=False, emoji=False, highlight=False)
    console.print(f"{title} (SAMPLE DATA)" if is_sample else title, style="bold")
    table = Table(box=box.SIMPLE_HEAD)
    for position, heading in enumerate(headings):
        is_text = any(isinstance(row[position], str) for row in rows)
        table.add_column(heading, justify="left" if is_text else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(_format, row))
    console.print(table)


def _format(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.4f}" if isinstance(value, float) else str(value)
