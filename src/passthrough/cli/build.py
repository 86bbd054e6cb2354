"""`passthrough build`."""

import os
from pathlib import Path
from typing import Annotated, Literal

import typer

from passthrough.errors import InputError
from passthrough.study import install as study
from passthrough.warehouse.building import limits


def build(
    context: typer.Context,
    engine: Annotated[
        Literal["duckdb", "spark"],
        typer.Option(envvar="PASSTHROUGH_ENGINE", help="What runs the SQL on single workers."),
    ] = "duckdb",
    master: Annotated[
        str, typer.Option(envvar="PASSTHROUGH_SPARK_MASTER", help="Spark's master address.")
    ] = "local[*]",
) -> None:
    """Run `dbt build` here. Options go to dbt, as in --select +tag:tariffs."""
    if not Path("dbt_project.yml").exists():
        mend = "Run `passthrough init study`, and build inside that"
        raise InputError(Path.cwd(), "is not the root of a dbt project", mend)
    if study.is_study(Path()):
        study.install(Path())
    os.environ.update(PASSTHROUGH_ENGINE=engine, PASSTHROUGH_SPARK_MASTER=master)
    limits.collect_less()
    from dbt.cli.main import cli

    cli.main(["build", *context.args], prog_name="dbt")
