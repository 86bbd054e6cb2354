"""`passthrough build`."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated, Literal

import typer

from passthrough.cli import build_output
from passthrough.errors import InputError, PassthroughError
from passthrough.locations import Locations, warehouse_folder
from passthrough.study import install as study
from passthrough.warehouse import outcome
from passthrough.warehouse.refresh import dbt_process, refreshing
from passthrough.warehouse.refresh.result import Listener

# With one of these the user has chosen what dbt prints, so we leave it as it is.
_OUTPUT_OPTIONS = {"--quiet", "-q", "--debug", "-d", "--log-format", "--log-level", "-h"}


def build(
    context: typer.Context,
    engine: Annotated[
        Literal["duckdb", "spark"],
        typer.Option(envvar="PASSTHROUGH_ENGINE", help="What runs the SQL on single workers."),
    ] = "duckdb",
    master: Annotated[
        str, typer.Option(envvar="PASSTHROUGH_SPARK_MASTER", help="Spark's master address.")
    ] = "local[*]",
    verbose: Annotated[bool, typer.Option("--verbose", help="Print dbt's whole log.")] = False,
) -> None:
    """Build and publish what has changed. Other options go to dbt, such as --select."""
    if not Path("dbt_project.yml").exists():
        mend = "Run `passthrough init study`, and build inside that"
        raise InputError(Path.cwd(), "is not the root of a dbt project", mend)
    os.environ.update(PASSTHROUGH_ENGINE=engine, PASSTHROUGH_SPARK_MASTER=master)
    with _failure_noted():
        if study.is_study(Path()):
            study.install(Path())
        Locations.from_environment()
        is_dbts = _OUTPUT_OPTIONS & {argument.partition("=")[0] for argument in context.args}
        if is_dbts and (code := subprocess.call(dbt_process.command(context.args))):
            raise typer.Exit(code)
    if is_dbts:
        return
    log, start = warehouse_folder() / "build.log", time.monotonic()

    @contextmanager
    def listen() -> Iterator[Listener]:
        with log.open("w", encoding="utf-8") as file, build_output.Progress(verbose) as progress:
            logs = [file, sys.stdout] if verbose else [file]
            yield Listener(logs, progress.advance, progress.note)

    try:
        run, warnings = refreshing.refresh(context.args, listen)
    except OSError as error:
        raise InputError(log.parent, f"cannot be written ({error})", "Free the folder") from None
    build_output.summarize(run, warnings, time.monotonic() - start, log)
    if run and run.code:
        raise typer.Exit(run.code if run.code > 0 else 1)


@contextmanager
def _failure_noted() -> Iterator[None]:
    """For `status`, since a build can fail before dbt's hooks run. Their own note says more."""
    warehouse = warehouse_folder()
    before = outcome.read(warehouse)
    try:
        yield
    except (PassthroughError, OSError, typer.Exit):
        if outcome.read(warehouse) == before and not outcome.is_busy(warehouse):
            with suppress(OSError):
                outcome.mark(warehouse, [])
        raise
