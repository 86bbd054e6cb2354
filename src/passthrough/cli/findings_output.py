"""The findings of `marts.headlines`, on the terminal."""

from itertools import groupby
from operator import itemgetter
from typing import Any

from passthrough.cli.output import plain_console
from passthrough.results import findings


def show_findings(rows: list[dict[str, Any]], is_sample: bool, is_brief: bool = False) -> None:
    """Each with its caveat. Unless brief, under the heading of its subject."""
    console = plain_console()
    if rows:
        title = "Headline results" + " (SAMPLE DATA)" * is_sample
        console.print("\n" * is_brief + title, style="bold")
    for subject, own in groupby(rows, itemgetter("subject")):
        if not is_brief:
            console.print(f"\n{subject}", style="bold")
        for row in own:
            console.print(f"- {row['finding']}{findings.interval(row)}")
            if row["caveat"]:
                console.print(f"  {row['standing'].capitalize()}: {row['caveat']}", style="yellow")
