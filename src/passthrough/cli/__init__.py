"""The `passthrough` command. It imports no dbt, so that it starts quickly."""

import gc
import io
import sys

import typer

from passthrough.cli import (
    brief,
    build,
    export,
    fetch,
    init,
    override,
    report,
    shock,
    simulate,
    status,
    tariff,
)
from passthrough.errors import PassthroughError

app = typer.Typer(
    help="How costs reach prices and wages.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)
app.command()(init.init)
app.command()(fetch.fetch)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(
    build.build
)
app.command()(override.override)
app.command()(status.status)
app.command()(tariff.tariff)
app.command()(shock.shock)
app.command()(report.report)
app.command()(brief.brief)
app.command()(export.export)
app.command()(simulate.simulate)


def main() -> None:
    gc.set_threshold(100_000)  # Or importing pandas and scipy sets off many idle collections.
    if isinstance(sys.stdout, io.TextIOWrapper):  # A terminal may lack letters of a user's text.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app()
    except PassthroughError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:  # A full disk, or a file that is missing or not ours to open.
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"Error: {place}{error.strerror or error}.")
    except MemoryError:
        sys.exit("Error: out of memory. Close other programs, or use a smaller file.")
