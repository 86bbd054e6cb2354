"""After any edit, `passthrough build` publishes what a full refresh would."""

import os
import random
import shutil
import signal
import time

import duckdb
from harness import Project

SELECTION = ("--select", "+levels", "+rates", "--exclude-resource-type", "unit_test")
LEVELS = """
select series_id, {{ scaled('sum(value)') }} * weight + {{ var('shift', 0) }} + %d as level
from {{ ref('stg_macro__series') }} cross join {{ ref('weights') }}
group by series_id, weight
"""
RATES = "{{ config(materialized='cached') }} select rate_pct from {{ ref('stg_tariffs__rules') }}"


class Study(Project):
    """Each edit takes a number that no other edit has."""

    shift = 0

    def options(self):
        return *SELECTION, "--vars", f"shift: {self.shift}"

    def edit_series(self, n):
        self.write("data/macro/series.csv", f"series_id,date,value\nOWN,2020-01-01,{n}\n")

    def add_scenario(self, n):
        self.write(f"data/tariffs/plan_{n}.csv", f"country,hts,rate_pct\n*,84,{n}\n")

    def remove_scenario(self, n):
        min(self.folder.glob("data/tariffs/*")).unlink()

    def set_var(self, n):
        self.shift = n

    def edit_seed(self, n):
        self.write("seeds/weights.csv", f"weight\n{n}\n")

    def edit_macro(self, n):
        self.write(
            "macros/scaled.sql", "{% macro scaled(x) %}{{ x }} * " + str(n) + "{% endmacro %}"
        )

    def edit_model(self, n):
        self.write("models/marts/levels.sql", LEVELS % n)

    def delete_output(self, n):
        (self.warehouse / "parquet/marts/rates.parquet").unlink()

    def edit_and_kill(self, n):
        """The file is then put back, so that only the dead build's tables show the edit."""
        path = self.folder / "data/macro/series.csv"
        before, log = path.read_bytes(), self.warehouse / "build.log"
        self.edit_series(n)
        log.write_text("")
        with self.start("passthrough", "build", *self.options(), start_new_session=True) as build:
            while "OK created" not in log.read_text():
                assert build.poll() is None, "The build ended before it could be killed."
                time.sleep(0.01)
            os.killpg(build.pid, signal.SIGKILL)
        path.write_bytes(before)


def contents(project):
    """Every published table but the time of the build, from the database and from Parquet."""
    found = {}
    with duckdb.connect(project.warehouse / "passthrough.duckdb", read_only=True) as connection:
        tables = connection.sql("select schema_name, table_name from duckdb_tables()").fetchall()
        for schema, name in set(tables) - {("meta", "build")}:
            file = project.warehouse / f"parquet/{schema}/{name}.parquet"
            found[schema, name] = [
                connection.sql(f"from {x} order by all").fetchall()
                for x in (f"{schema}.{name}", f"'{file}'")
            ]
    return found


def test_the_quick_path_equals_a_full_refresh_after_random_edits(tmp_path):
    Project(tmp_path).run("passthrough", "init", "study")
    study = Study(tmp_path / "study")
    study.write("models/marts/rates.sql", RATES)
    files = [study.edit_series, study.add_scenario]
    code = [study.edit_seed, study.edit_macro, study.edit_model]
    for edit in (*files, *code):
        edit(1)
    study.run("passthrough", "build", *study.options())

    seed = int(os.environ.get("PASSTHROUGH_TEST_SEED", "1"))
    edits = [
        *files,
        study.remove_scenario,
        *code,
        study.set_var,
        study.delete_output,
        study.edit_and_kill,
    ]
    random.Random(seed).shuffle(edits)
    for n, edit in enumerate(edits, 2):
        edit(n)
        output = study.run("passthrough", "build", *study.options())
        log = (study.warehouse / "build.log").read_text()
        if edit in (*files, study.remove_scenario):
            other = "raw_tariff_scenarios" if edit == study.edit_series else "raw_macro_series"
            assert other not in log, edit.__name__
        assert "Published 2 marts" in output or "Published 1 marts" in output, output
        shutil.rmtree(tmp_path / "full", ignore_errors=True)
        full = study.copy(tmp_path / "full")
        shutil.rmtree(full.warehouse)
        full.build(*study.options(), "--full-refresh")
        assert contents(study) == contents(full), edit.__name__
        assert "Nothing has changed" in study.run("passthrough", "build", *study.options())

    # A build that fails says why, leaves what was published, and is not taken for the last good one.
    before = study.published_files()
    study.write("data/macro/series.csv", "series_id,date,value\nOWN,2020-01-01,soon\n")
    output = study.run("passthrough", "build", *study.options(), succeeds=False)
    assert "macro/series.csv" in output and len(output.splitlines()) < 20
    assert "failed at raw_macro_series" in study.run("passthrough", "status")
    assert study.published_files() == before
