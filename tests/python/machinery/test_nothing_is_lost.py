"""A build keeps what is the user's, or stops and says so."""

import shutil

import duckdb
import pytest
from harness import Project
from small_project import ROWS

from passthrough.errors import InputError
from passthrough.study import install, overrides


def test_the_sample_never_replaces_real_results(study):
    shutil.rmtree(study.folder / "data")
    assert "would replace it with the sample. Set PASSTHROUGH_DATA" in study.refusal()
    assert study.rows("from marts.levels", "build") == [(1,)]
    (study.warehouse / "build.duckdb").unlink()
    assert "would replace it with the sample" in study.refusal()


def test_a_users_table_or_file_among_the_published_ones_stops_the_build(study):
    with duckdb.connect(study.warehouse / "passthrough.duckdb") as dashboard:
        dashboard.execute("create table notes as select 1; create view marts.mine as from notes")
        assert "holds main.notes, marts.mine, which publishing would" in study.build(succeeds=False)
        dashboard.execute("drop view marts.mine; drop table notes")
        study.build()
    study.write("warehouse/parquet/marts/mine.parquet", "Mine.")
    assert "parquet/marts/mine.parquet: would be lost" in study.refusal()


def test_a_mart_that_has_left_the_project_stays_until_everything_is_built(study):
    for name in ("second", "third"):
        study.write(f"models/marts/{name}.sql", "select 2 as value")
    study.build()
    (study.folder / "models/marts/levels.sql").unlink()
    assert "kept until a build of everything: levels" in study.build("--select", "second")
    assert study.rows("from marts.levels") == [(1,)]
    assert study.rows("select feed from meta.inputs") == [("macro_series",)]
    assert "no longer published: levels" in study.build()
    assert not (study.warehouse / "parquet/marts/levels.parquet").exists()


def test_a_model_that_would_be_a_build_behind_is_refused(study):
    study.write("models/published.yml", "sources: [{name: answers, tables: [{name: findings}]}]")
    behind = {
        "by_source": "{{ source('answers', 'findings') }}",
        "by_name": "meta.coverage",
        "by_file": "'warehouse/parquet/marts/levels.parquet'",
    }
    for name, table in behind.items():
        study.write(f"models/{name}.sql", f"select * from {table}")
    assert "by_source reads answers.findings, which is made at publishing" in study.refusal()
    output = study.refusal("--select", "by_name", "by_file")
    assert output.count("so it would always be one build behind") >= 2


def test_a_study_overrides_a_seed_and_keeps_its_types(study):
    codes = "select * from {{ ref('special_trade_codes') }}"
    study.write("dbt_packages/passthrough/models/codes.sql", codes)
    study.build("--select", "+codes")
    table = study.folder / "seeds/special_trade_codes.csv"
    heading = (
        (study.folder / "dbt_packages/passthrough" / "seeds" / table.name).read_text().split()[0]
    )
    study.write(table, f"{heading}\n{'007,' * heading.count(',')}007\n")
    assert "Run `passthrough override special_trade_codes`" in study.refusal()
    study.run("passthrough", "override", "special_trade_codes")
    study.build("--select", "+codes")
    assert study.rows("from codes", "build")[0][0] == "007"


def test_an_edit_to_the_package_stops_an_upgrade_and_dbt_deps(tmp_path):
    install.create(tmp_path)
    package = install.package_folder(tmp_path)
    seed = package / "seeds/constraint_efforts.csv"
    seed.write_text(edited := seed.read_text().replace("quick", "hasty"))
    assert "passthrough override NAME" in Project(tmp_path).run("dbt", "deps", succeeds=False)
    (package / "installed.sha256").write_text("of an earlier release")
    with pytest.raises(InputError, match="differ from this version's: constraint_efforts\\."):
        install.install(tmp_path)
    assert overrides.copy_seed(tmp_path, "constraint_efforts").read_text() == edited


def test_a_kill_just_after_a_commit_leaves_the_cache_true(study):
    large = f"select n, (select sum(earnings_usd) from {ROWS}) as pay from range(1000001) as t (n)"
    study.write(
        "models/large.sql", "{{ config(materialized='cached', meta={'large': true}) }}" + large
    )
    study.write("models/total.sql", "{{ config(materialized='cached') }} select max(pay) from {{ ref('large') }}")  # fmt: skip
    study.build()
    before, rows = study.value("from total", "build"), study.folder / "data/labor/worker_years.csv"
    stored = rows.read_text()
    rows.write_text(stored.rsplit("\n", 2)[0] + "\n")
    study.kill_after_commit("large")
    assert study.value("select max(pay) from large", "build") < before
    rows.write_text(stored)
    study.build()
    assert (
        study.value("from total", "build")
        == study.value("select max(pay) from large", "build")
        == before
    )
