"""Whatever stops a build, what is published is whole, and the next build needs no help."""

import json
import resource
import subprocess
import time

from harness import BIN

TOTALS = ("--select", "+total_requirements")
ONE_MART = ("--select", "io_years")


def kill_when(project, has_come, *arguments):
    with project.start("dbt", "build", *arguments, "--quiet") as build:
        while not has_come():
            assert build.poll() is None, "The build ended before it could be killed."
            time.sleep(0.002)
        build.kill()


def test_kills_during_landing_estimation_and_publishing(project, sample):
    before, log = project.published_files(), project.folder / "logs/dbt.log"
    inputs = {path: path.stat().st_mtime_ns for path in project.warehouse.glob("sample/*/*")}
    for model in ("raw_bea_use_detail", "est_total_requirements"):
        log.write_text("")
        marker = f"On model.passthrough.{model}: BEGIN".encode()
        kill_when(
            project,
            lambda marker=marker: marker in log.read_bytes(),
            *TOTALS,
            "--full-refresh",
            "--log-level-file",
            "debug",
        )
        assert project.published_files() == before
    kill_when(project, (project.warehouse / ".draft/passthrough.duckdb").exists, *TOTALS)
    assert project.published_files() == before
    assert "failed or was stopped, and published nothing" in project.run("passthrough", "status")

    project.build(*TOTALS)
    assert "published nothing" not in project.run("passthrough", "status")
    for query in ("from marts.total_requirements", "from meta.inputs", "from meta.coverage"):
        assert project.rows(f"{query} order by all") == sample.rows(f"{query} order by all")
    assert not list(project.warehouse.glob(".*"))
    assert inputs == {path: path.stat().st_mtime_ns for path in inputs}


def test_a_full_disk(project):
    """A limit on the size of files stands in for it: the kernel refuses the write in the same place."""
    before, most = (
        project.published_files(),
        (project.warehouse / "passthrough.duckdb").stat().st_size // 2,
    )
    result = subprocess.run(
        [BIN / "dbt", "build", *ONE_MART, "--log-level-file", "none", "--no-write-json"],
        cwd=project.folder,
        env=project.environment(),
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)),
    )
    assert result.returncode != 0
    assert "File too large" in result.stdout and "Traceback" not in result.stdout + result.stderr
    assert project.published_files() == before
    assert "Published" in project.build(*ONE_MART)


def test_two_builds_at_once(project):
    """The first waits at a gate, so that the second surely meets it."""
    project.write(
        "python_models/gate.py",
        """
import pathlib, time
def model(dbt, session):
    pathlib.Path("waiting").touch()
    while pathlib.Path("waiting").exists():
        time.sleep(0.05)
    return session.sql("select 1 as one")
""",
    )
    with project.start("dbt", "build", *ONE_MART, "gate") as first:
        try:
            while not (project.folder / "waiting").exists():
                assert first.poll() is None, first.stdout.read()
                time.sleep(0.05)
            output = project.build(*ONE_MART, succeeds=False)
        finally:
            (project.folder / "waiting").unlink(missing_ok=True)
        assert "Published" in first.communicate()[0]
    assert "another build is using this warehouse" in output and "Traceback" not in output
    assert json.loads((project.folder / "target/run_results.json").read_text())["results"]
