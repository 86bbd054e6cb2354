"""dbt in a process forked from one that has imported it, which saves a third of a short build."""

import atexit
import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["dbt.cli.main", "passthrough.warehouse.plugin", "sklearn.cluster"])


def run(arguments, folder, environment):
    """The exit code and the output of `dbt`."""
    with tempfile.NamedTemporaryFile() as log:
        process = _CONTEXT.Process(target=_dbt, args=(arguments, folder, environment, log.name))
        process.start()
        process.join(1800)
        process.kill()
        return process.exitcode, Path(log.name).read_text()


def _dbt(arguments, folder, environment, log):
    from dbt.cli.main import cli

    from passthrough.warehouse.building import limits

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    output = os.open(log, os.O_WRONLY | os.O_APPEND)
    os.dup2(output, 1)
    os.dup2(output, 2)
    sys.argv = ["dbt", *arguments]
    limits.collect_less()
    try:
        cli()
    finally:
        atexit._run_exitfuncs()
