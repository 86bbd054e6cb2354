"""What a build publishes, and when it must not."""

import duckdb
import pytest
from harness import Project

ONE_MART = ("--select", "levels")


@pytest.mark.parametrize("read_only", [True, False])
def test_an_open_connection_does_not_block_a_build(study, read_only):
    study.write("models/marts/other.sql", "select 1 as number")
    with duckdb.connect(study.warehouse / "passthrough.duckdb", read_only=read_only) as dashboard:
        if not read_only:
            # This leaves a write-ahead log.
            dashboard.execute("create table scratch as select 1; drop table scratch")
        study.run("passthrough", "build", "--select", "other")
        assert dashboard.sql("select count(*) from marts.levels").fetchall()[0][0] > 0
    assert study.value("select number from marts.other") == 1
    assert not (study.warehouse / "passthrough.duckdb.wal").exists()


def test_untested_or_partial_rows_are_not_published(study):
    before = study.published_files()
    assert "only `dbt build` publishes" in study.run("dbt", "run", *ONE_MART)
    assert "leave rows out" in study.build(*ONE_MART, "--empty")
    assert study.published_files() == before


def test_status_before_any_build_says_what_to_do(tmp_path):
    output = Project(tmp_path).run("passthrough", "status", succeeds=False)
    assert "nothing has been published here. Run `passthrough build`" in output


@pytest.mark.parametrize("database", ["build", "passthrough"])
def test_a_newer_warehouse_is_refused_and_left_as_it_is(study, database):
    with duckdb.connect(study.warehouse / f"{database}.duckdb") as connection:
        connection.execute("update meta.build set format_version = 99, passthrough_version = '9.0'")
    stored = study.published_files()
    refusal = f"{database}.duckdb: was written by a newer Passthrough (9.0, format 99)"
    assert refusal in study.build(succeeds=False)
    for command in (
        [["status"], ["report"], ["tariff", "--country", "China", "--rate", "25"]]
        if database == "passthrough"
        else []
    ):
        assert refusal in study.run("passthrough", *command, succeeds=False)
    assert study.published_files() == stored
    assert study.value("select format_version from meta.build", database) == 99
