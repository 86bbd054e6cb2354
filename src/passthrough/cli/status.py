"""`passthrough status`."""

import json
import math
from datetime import date, datetime
from typing import Annotated, Any

import typer
from duckdb import DuckDBPyConnection

from passthrough.cli import status_output
from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.results import changes, findings, inputs
from passthrough.results.findings import rows_of
from passthrough.results.published import open_published
from passthrough.warehouse import outcome

Since = Annotated[
    str | None,
    typer.Option(
        metavar="DATE", help="Compare with the results at the end of this day in UTC, or at a time."
    ),
]


def status(
    everything: Annotated[
        bool, typer.Option("--all", help="Also list every input, read or missing.")
    ] = False,
    since: Since = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print JSON, and exit with 1 if the last build failed.")
    ] = False,
) -> None:
    """Show the findings, what has moved, how far the data run, and what is missing."""
    moment = None if since is None else changes.moment_of(since)
    unfinished = outcome.read(warehouse_folder())
    try:
        warehouse = open_published()
    except InputError as error:
        if as_json:
            _print_json({"last_build": _last_build(unfinished, None), "error": str(error)})
        else:
            status_output.show_last_build(None, unfinished)
        raise
    with warehouse:
        comparison = changes.compare(warehouse, moment)
        if not as_json:
            status_output.show(warehouse, comparison, unfinished, everything)
            return
        _print_json(facts := _facts(warehouse, comparison, unfinished, everything))
    if facts["last_build"]["failed"]:
        raise typer.Exit(1)


def _facts(
    warehouse: DuckDBPyConnection,
    comparison: changes.Comparison,
    unfinished: outcome.Unfinished | None,
    everything: bool,
) -> dict[str, Any]:
    build = next(iter(rows_of(warehouse, "from meta.build")), {})
    facts = {
        "last_build": _last_build(unfinished, build.get("built_at")),
        "error": None,
        "published_at": build.get("built_at"),
        "origin": build.get("origin"),
        "passthrough_version": build.get("passthrough_version"),
        "findings": findings.read(warehouse),
        "since": comparison.since,
        "moved_at": comparison.moved_at,
        "changes": [change.as_json() for change in comparison.changes],
        "policy": inputs.policy(warehouse),
        "data_run_to": inputs.limits(warehouse),
        "missing_inputs": inputs.missing(warehouse),
        "unread_files": rows_of(warehouse, "from meta.unread_files"),
    }
    return facts | ({"inputs": rows_of(warehouse, "from meta.inputs")} if everything else {})


def _last_build(unfinished: outcome.Unfinished | None, built_at: datetime | None) -> dict[str, Any]:
    if unfinished is None:
        return {"failed": False, "running": False, "at": built_at, "failures": []}
    state = {"failed": not unfinished.is_running, "running": unfinished.is_running}
    return state | {"at": unfinished.at, "failures": unfinished.failures}


def _print_json(facts: dict[str, Any]) -> None:
    print(json.dumps(_plain(facts), indent=2, allow_nan=False, default=str))


def _plain(value: object) -> object:
    """JSON has no dates, and no infinity."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if isinstance(value, date):
        return f"{value:%Y-%m-%dT%H:%M:%S}Z" if isinstance(value, datetime) else value.isoformat()
    return None if isinstance(value, float) and not math.isfinite(value) else value
