"""The `passthrough` command. It imports no dbt, so that it starts quickly."""

import gc
import importlib
import io
import sys
from typing import Any

import typer
from typer.core import TyperGroup

from passthrough.errors import PassthroughError

# Each is the function of that name in the module of that name.
COMMANDS = (
    "init", "fetch", "build", "override", "status", "tariff", "shock", "report", "brief", "export",
    "simulate",
)  # fmt: skip
_PASSES_ON = {"build": {"allow_extra_args": True, "ignore_unknown_options": True}}


class _Commands(TyperGroup):
    """Imports only the command that is asked for, since some take a second."""

    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        # A misspelt name is compared with all of them.
        for name in {*COMMANDS} & {cmd_name} or COMMANDS:
            function = getattr(importlib.import_module(f"{__name__}.{name}"), name)
            alone = typer.Typer(add_completion=False)
            alone.command(context_settings=_PASSES_ON.get(name))(function)
            self.commands[name] = typer.main.get_command(alone)
        return self.commands.get(cmd_name)


app = typer.Typer(
    cls=_Commands,
    callback=lambda: None,
    help="How costs reach prices and wages.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


def main() -> None:
    gc.set_threshold(100_000)  # Or importing pandas and scipy sets off many idle collections.
    # What a command has imported lives to the end, so no collection need look at it, even at exit.
    app.callback()(lambda: gc.freeze())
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
