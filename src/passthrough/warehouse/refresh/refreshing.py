"""One `passthrough build`, from the stamp of the last to that of this one.

It takes the first of these that can give what a whole `dbt build` would: nothing, a replay without
dbt, dbt on what the changed files reach, and dbt on the whole selection.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from pathlib import Path

import yaml

from passthrough.locations import Locations
from passthrough.warehouse import outcome, recording
from passthrough.warehouse.refresh import dbt_process, inputs, plan
from passthrough.warehouse.refresh.result import Listener, Result
from passthrough.warehouse.refresh.stamp import Stamp, discard

_TARGET = Path("target")
Warnings = dict[str, list[str]]


def refresh(
    arguments: list[str], listen: Callable[[], AbstractContextManager[Listener]]
) -> tuple[Result | None, Warnings]:
    """What was run, or None if nothing had changed, and the warnings that now stand."""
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
    with listen() as listener:
        run = _run_part(warehouse, stamp, starts, arguments, listener) if stamp and starts else None
        # A change can reach no mart of the selection, and `meta` still has to record it.
        if run is None or not (run.code or run.has_published):
            if not outcome.is_busy(warehouse):
                (warehouse / recording.FILE).unlink(missing_ok=True)
            run, stamp = dbt_process.run(arguments, listener), None
    if not run.code:
        outcome.clear(warehouse)
    warnings = (stamp.warnings if stamp else {}) | run.tests
    warnings = {name: rows for name, rows in warnings.items() if rows}
    # A file that was edited during the build may have been read either way.
    if run.has_published and before and before == _inputs(arguments, locations):
        import duckdb  # These are slow to import, which a build with nothing to do is spared.

        from passthrough.warehouse.refresh.survey import survey

        with suppress(OSError, duckdb.Error):
            known = stamp and (stamp.volatile, stamp.left_out, stamp.tasks)
            volatile, left_out, tasks = known or survey(_TARGET, warehouse)
            outputs = inputs.outputs(warehouse)
            Stamp(*before, outputs, volatile, left_out, tasks, warnings).write(warehouse)
    return run, warnings


def _run_part(
    warehouse: Path, stamp: Stamp, starts: list[str], arguments: list[str], listener: Listener
) -> Result:
    if (waits := plan.order_of_replay(starts, stamp)) is not None:
        from passthrough.warehouse.refresh.replay import replay

        if run := replay(warehouse, stamp, waits, listener):
            return run
    return dbt_process.run(plan.arguments_for(starts, stamp, arguments), listener)


def _inputs(arguments: list[str], locations: Locations) -> tuple[str, dict[str, str]] | None:
    """None where they cannot be known. If a file is at fault, the build then says how."""
    with suppress(OSError, yaml.YAMLError, AttributeError, TypeError):
        if inputs.can_be_stamped(arguments):
            return inputs.recipe(arguments, locations), inputs.data_files(locations)
    return None
