"""After any edit, `passthrough build` publishes what a full refresh would."""

import os
import random
import shutil
import signal
import time

import duckdb
from small_project import ROWS, SmallStudy, panel

SELECTION = ("--select", "+tag:study", "--exclude-resource-type", "unit_test")
LEVELS = """
select series_id, {{ scaled('sum(value)') }} * weight + {{ var('shift', 0) }} + %d as level
from {{ ref('stg_macro__series') }} cross join {{ ref('weights') }}
group by series_id, weight
"""
CACHED, VIEW = "{{ config(materialized='cached') }}", "{{ config(materialized='view') }}"
MODELS = {
    "marts/viewed": VIEW
    + "select count(*) as lines, sum(value) as tin from {{ ref('stg_macro__series') }}",
    "marts/named": 'select * from "extra/w.csv"',
    "marts/opened": CACHED + 'select * from read_csv("extra/w.csv")',
    "large": "{{ config(materialized='cached', meta={'large': true}) }}"
    "select n as worker_key, (select sum(value) from {{ ref('stg_macro__series') }}) as value "
    "from range(1000001) as t (n)",
    "marts/largest": CACHED + "select max(value) as value from {{ ref('large') }}",
    "marts/pay": "{{ passthrough.safe_statistics("
    + ROWS[2:-2]
    + ", ['sex'], {'pay': 'avg(earnings_usd)'}) }}",
}


class Study(SmallStudy):
    """Each edit takes a number that no other edit has."""

    shift = 0

    def options(self):
        return *SELECTION, "--vars", f"shift: {self.shift}"

    def edit_series(self, n):
        self.write("data/macro/series.csv", f"series_id,date,value\nOWN,2020-01-01,{n}\n")

    def add_series(self, n):
        self.write(f"data/macro/series_{n}.csv", f"series_id,date,value\nS{n},2020-01-01,{n}\n")

    def remove_series(self, n):
        min(self.folder.glob("data/macro/series_*")).unlink()

    def edit_panel(self, n):
        self.with_panel(panel(n))

    def edit_named_file(self, n):
        self.write("extra/w.csv", f"w\n{n}\n")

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
        (self.warehouse / "parquet/marts/viewed.parquet").unlink()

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

    def edit_and_kill_after_a_commit(self, n):
        before = (path := self.folder / "data/macro/series.csv").read_bytes()
        self.edit_series(n)
        self.kill_after_commit("large", *self.options())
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
    study = Study.create(tmp_path / "study")
    for name, sql in MODELS.items():
        study.write(f"models/{name}.sql", sql)
    files = [study.edit_series, study.add_series, study.edit_panel, study.edit_named_file]
    code = [study.edit_seed, study.edit_macro, study.edit_model]
    for edit in (*files, *code):
        edit(1)
    study.run("passthrough", "build", *study.options())

    seed = int(os.environ.get("PASSTHROUGH_TEST_SEED", "1"))
    edits = [*files, study.remove_series, *code, study.set_var, study.delete_output]
    edits += [study.edit_and_kill, study.edit_and_kill_after_a_commit]
    random.Random(seed).shuffle(edits)
    for n, edit in enumerate(edits, 2):
        edit(n)
        study.run("passthrough", "build", *study.options())
        if edit in (*files, study.remove_series):
            other = "raw_macro_series" if edit == study.edit_panel else "raw_labor_worker_years"
            assert other not in (study.warehouse / "build.log").read_text(), edit.__name__
        shutil.rmtree(tmp_path / "full", ignore_errors=True)
        full = study.copy(tmp_path / "full")
        shutil.rmtree(full.warehouse)
        full.build(*study.options(), "--full-refresh")
        assert contents(study) == contents(full), edit.__name__

    # Only the models that open a file are run when nothing has changed.
    assert "of 2 steps done" in study.run("passthrough", "build", *study.options())
    for name in ("named", "opened"):
        (study.folder / f"models/marts/{name}.sql").unlink()
    study.run("passthrough", "build", *study.options())
    assert "Nothing has changed" in study.run("passthrough", "build", *study.options())

    # A build that fails says why, leaves what was published, and is not taken for the last good one.
    before = study.published_files()
    study.write("data/macro/series.csv", "series_id,date,value\nOWN,2020-01-01,soon\n")
    output = study.run("passthrough", "build", *study.options(), succeeds=False)
    assert "macro/series.csv" in output and len(output.splitlines()) < 20
    assert "failed at raw_macro_series" in study.run("passthrough", "status")
    assert study.published_files() == before
