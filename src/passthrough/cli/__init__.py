"""The `passthrough` command. It imports no dbt, so that it starts quickly."""

import sys

import typer

from passthrough.cli import _export, build, fetch, init, report, simulate, status, tariff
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
app.command()(status.status)
app.command()(tariff.tariff)
app.command()(report.report)
app.command()(_export.export)
app.command()(simulate.simulate)


def main() -> None:
    try:
        app()
    except PassthroughError as error:
        sys.exit(f"Error: {error}")
