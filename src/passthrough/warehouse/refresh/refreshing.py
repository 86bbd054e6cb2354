"""One `passthrough build`, from the stamp of the last to that of this one."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import yaml

from passthrough.locations import Locations
from passthrough.warehouse import outcome
from passthrough.warehouse.refresh import inputs, plan
from passthrough.warehouse.refresh.dbt_process import Run
from passthrough.warehouse.refresh.stamp import Stamp, discard

_TARGET = Path("target")
Warnings = dict[str, list[str]]


def refresh(arguments: list[str], dbt: Callable[[list[str]], Run]) -> tuple[Run | None, Warnings]:
    """The run of `dbt`, or None if nothing had changed, and the warnings that now stand."""
    locations = Locations.from_environment()
    warehouse, before = locations.warehouse, _inputs(arguments, locations)
    stamp, starts = Stamp.read(warehouse), None
    if stamp and before and (stamp.recipe, stamp.outputs) == (before[0], inputs.outputs(warehouse)):
        starts = plan.starting_points(stamp, before[1], locations)
    if stamp and starts == []:
        outcome.clear(warehouse)  # Whatever failed since has changed nothing.
        return None, stamp.warnings

    if not outcome.is_busy(warehouse):
        discard(warehouse)
        outcome.mark(warehouse, [])  # dbt can fail before its hooks do this.
    run = dbt(plan.arguments_for(starts, stamp, arguments)) if stamp and starts else None
    # A change can reach no mart of the selection, and `meta` still has to record it.
    if run is None or not (run.code or run.has_published):
        run, stamp = dbt(arguments), None
    if not run.code:
        outcome.clear(warehouse)
    warnings = (stamp.warnings if stamp else {}) | run.tests
    warnings = {name: rows for name, rows in warnings.items() if rows}
    # A file that was edited during the build may have been read either way.
    if run.has_published and before and before == _inputs(arguments, locations):
        import duckdb  # These are slow to import, which a build with nothing to do is spared.

        from passthrough.warehouse.refresh.survey import survey

        with suppress(OSError, duckdb.Error):
            known = stamp and (stamp.volatile, stamp.left_out)
            volatile, left_out = known or survey(_TARGET, warehouse)
            Stamp(*before, inputs.outputs(warehouse), volatile, left_out, warnings).write(warehouse)
    return run, warnings


def _inputs(arguments: list[str], locations: Locations) -> tuple[str, dict[str, str]] | None:
    """None where they cannot be known. If a file is at fault, the build then says how."""
    with suppress(OSError, yaml.YAMLError, AttributeError, TypeError):
        if inputs.can_be_stamped(arguments):
            return inputs.recipe(arguments, locations), inputs.data_files(locations)
    return None
