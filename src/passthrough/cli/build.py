"""`passthrough build`."""

import typer


def build(context: typer.Context) -> None:
    """Run `dbt build` here. Options go to dbt, as in --select +tag:tariffs."""
    from dbt.cli.main import cli

    cli.main(["build", *context.args], prog_name="dbt")
