"""What `passthrough build` prints: its progress, and a summary that fits on a screen."""

import sys
from pathlib import Path
from typing import Self

from rich import progress
from rich.console import Console

from passthrough.cli.findings_output import show_findings
from passthrough.cli.output import plain_console
from passthrough.errors import InputError
from passthrough.results import findings
from passthrough.results.published import is_sample, open_published
from passthrough.warehouse.refresh.result import Result

_MOST_NOTES, _MOST_WARNINGS, _MOST_ERROR_LINES = 12, 8, 30


class Progress:
    """A bar on a terminal. In a pipe, a line at each quarter of the steps."""

    def __init__(self, is_silent: bool) -> None:
        self.stream = sys.stdout  # A replay sends whatever else is printed to the log.
        self.is_piped, self.quarters = not (is_silent or sys.stdout.isatty()), 0
        columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn()
        self.bar = progress.Progress(
            "Building", *columns, "{task.description}", transient=True, refresh_per_second=2,
            disable=is_silent or self.is_piped, console=Console(file=self.stream),
        )  # fmt: skip
        self.task = self.bar.add_task("", total=None)

    def __enter__(self) -> Self:
        self.bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if not self.bar.disable:
            self.bar.stop()

    def advance(self, done: int, total: int) -> None:
        self.bar.update(self.task, completed=done, total=total, description="")
        if self.is_piped and self.quarters < 4 * done // total < 4:
            self.quarters = 4 * done // total
            print(f"Building: {done} of {total} steps done.", file=self.stream, flush=True)

    def note(self, text: str) -> None:
        self.bar.update(self.task, description=text)


def summarize(
    run: Result | None, warnings: dict[str, list[str]], seconds: float, log: Path
) -> None:
    if run is None:
        print("Nothing has changed since the last build.")
    else:
        took = f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:.1f} min"
        print(f"Built {run.n_built} tables in {took}. {run.n_cached} more were already up to date.")
        _print_some([x for x in run.notes if not x.startswith("Not read: ")], _MOST_NOTES, log)
    if run and run.code:
        _print_failure(run, log)
        return
    rows = [rows[0] + " And others like it." * (len(rows) > 1) for rows in warnings.values()]
    unread = (x for x in (run.notes if run else []) if x.startswith("Not read: "))
    if rows := rows + [x for x in unread if "not needed" not in x]:
        plain_console().print("\nWarnings", style="bold")
        _print_some([f"- {row}" for row in rows], _MOST_WARNINGS, log)
    if run is None or run.has_published:
        _print_findings()
        print("\nNext: `passthrough report` for the charts, or `passthrough status` for more.")
    if run:
        print(f"The whole log is in {log}.")


def _print_failure(run: Result, log: Path) -> None:
    lines = [line for error in dict.fromkeys(run.errors) for line in error.splitlines()]
    for name in run.failed_tests:
        lines += [f"The check {name} failed:", *(f"  {row}" for row in run.tests[name])]
    plain_console().print("\nThe build failed", style="bold red")
    _print_some([line for line in lines if line.strip()], _MOST_ERROR_LINES, log)
    print(f"\nNext: mend the first error, and build again. dbt's whole log is in {log}.")


def _print_some(lines: list[str], most: int, log: Path) -> None:
    for line in lines[:most]:
        print(line)
    if len(lines) > most:
        print(f"{len(lines) - most} more lines are in {log}.")


def _print_findings() -> None:
    """Each subject's first."""
    try:
        with open_published() as warehouse:
            rows = findings.read(warehouse)
            first = {row["subject"]: row for row in reversed(rows)}
            show_findings(list(first.values())[::-1], is_sample(warehouse), is_brief=True)
    except InputError:
        return  # A program that has the file open for writing holds its lock.
