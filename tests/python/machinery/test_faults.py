"""Whatever stops a build, what is published is whole, and the next build needs no help."""

import json
import resource
import subprocess
import time

from harness import BIN

ONE_MART = ("--select", "levels")
ESTIMATOR = """
import time
def model(dbt, session):
    dbt.config(materialized="cached")
    time.sleep(0.2)
    return dbt.ref("stg_macro__series").aggregate("sum(value) as total")
"""


def kill_when(study, has_come, *arguments):
    with study.start("dbt", "build", *arguments, "--quiet") as build:
        while not has_come():
            assert build.poll() is None, "The build ended before it could be killed."
            time.sleep(0.002)
        build.kill()


def test_kills_during_landing_estimation_and_publishing(study):
    study.write("models/estimated.py", ESTIMATOR)
    study.write("models/marts/total.sql", "from {{ ref('estimated') }}")
    study.build()
    queries = [f"from {x} order by all" for x in ("marts.total", "meta.inputs", "meta.coverage")]
    rows, before = [*map(study.rows, queries)], study.published_files()
    log = study.folder / "logs/dbt.log"
    for model in ("passthrough.raw_macro_series", "study.estimated"):
        study.write("logs/dbt.log", "")
        marker = f"On model.{model}: BEGIN".encode()
        options = "--full-refresh", "--log-level-file", "debug"
        kill_when(study, lambda marker=marker: marker in log.read_bytes(), *options)
        assert study.published_files() == before
    kill_when(study, (study.warehouse / ".draft/passthrough.duckdb").exists)
    assert study.published_files() == before
    assert "failed or was stopped, and published nothing" in study.run("passthrough", "status")

    study.build()
    assert "published nothing" not in study.run("passthrough", "status")
    assert [*map(study.rows, queries)] == rows
    assert not list(study.warehouse.glob(".*"))


def test_a_full_disk(study):
    """A limit on the size of files stands in for it: the kernel refuses the write in the same place."""
    before, most = (
        study.published_files(),
        (study.warehouse / "passthrough.duckdb").stat().st_size // 2,
    )
    result = subprocess.run(
        [BIN / "dbt", "build", *ONE_MART, "--log-level-file", "none", "--no-write-json"],
        cwd=study.folder,
        env=study.environment(),
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)),
    )
    assert result.returncode != 0
    assert "File too large" in result.stdout and "Traceback" not in result.stdout + result.stderr
    assert study.published_files() == before
    assert "Published" in study.build(*ONE_MART)


def test_two_builds_at_once(study):
    """The first waits at a gate, so that the second surely meets it."""
    study.write(
        "models/gate.py",
        """
import pathlib, time
def model(dbt, session):
    pathlib.Path("waiting").touch()
    while pathlib.Path("waiting").exists():
        time.sleep(0.05)
    return session.sql("select 1 as one")
""",
    )
    with study.start("dbt", "build", *ONE_MART, "gate") as first:
        try:
            while not (study.folder / "waiting").exists():
                assert first.poll() is None, first.stdout.read()
                time.sleep(0.05)
            output = study.build(*ONE_MART, succeeds=False)
        finally:
            (study.folder / "waiting").unlink(missing_ok=True)
        assert "Published" in first.communicate()[0]
    assert "another build is using this warehouse" in output and "Traceback" not in output
    assert json.loads((study.folder / "target/run_results.json").read_text())["results"]


def test_a_data_folder_that_does_not_exist(study, tmp_path):
    study.data = tmp_path / "nowhere"
    output = study.refusal()
    assert "nowhere: the data folder does not exist" in output and "Traceback" not in output
