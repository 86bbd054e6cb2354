import subprocess
import sys

import pytest
from harness import BIN, Project

from passthrough.subjects import SUBJECTS

ONE_MART = ("--select", "io_years")
OTHER_SUBJECT = "{{ config(tags='other', schema='marts') }} select %d as number"
OTHER_ESTIMATES = """
{{ config(tags='other', schema='marts', meta={'union_into': 'estimates'}) }}
select 'other' as subject, 'baseline' as specification, 'x' as parameter, 2.0 as estimate
"""


def test_only_answers_marts_and_meta_are_published_and_all_are_described(sample):
    tables = sample.rows("select schema_name, table_name from duckdb_tables()")
    assert {schema for schema, _ in tables} == {"answers", "marts", "meta"}
    assert not [x for _, x in tables if x.endswith(("_estimates", "_headlines", "_attrition"))]
    undescribed = "select table_name, column_name from duckdb_columns() where not internal and coalesce(comment, '') = ''"
    assert sample.rows(undescribed) == []
    assert {(p.parent.name, p.stem) for p in sample.warehouse.glob("parquet/*/*")} == set(tables)
    for schema, name in tables:
        file = sample.warehouse / "parquet" / schema / f"{name}.parquet"
        assert sample.rows(f"from {schema}.{name}") == sample.rows(f"from '{file}'")


def test_duckdb_1_1_opens_the_file(sample):
    old = BIN.parent / "duckdb-1.1"
    if not old.is_dir():
        pytest.skip(
            "Opening the warehouse with DuckDB 1.1: run `make setup` on Python 3.11 to 3.13."
        )
    script = """
import sys
sys.path.insert(0, sys.argv[1])
import duckdb
connection = duckdb.connect(sys.argv[2], read_only=True)
tables = connection.sql("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
rows = {table: connection.sql(f"from {table}").fetchall() for table, in tables}
print(connection.sql("select version()").fetchone()[0], len(rows["marts.import_content"]))
"""
    command = [sys.executable, "-c", script, old, sample.warehouse / "passthrough.duckdb"]
    version, rows = subprocess.check_output(command, text=True).split()
    assert version.startswith("v1.1.")
    assert int(rows) == sample.value("select count(*) from marts.import_content")


def test_a_subject_keeps_the_published_marts_of_the_others(project):
    """Even when the others' tables in build.duckdb have since failed their tests."""
    kept = ["from marts.import_content", "from meta.inputs order by all"]
    kept += [f"from marts.{x}" for x in ("estimates", "headlines", "replication", "attrition")]
    kept.append(
        "select table_name, column_name, comment from duckdb_columns() where table_name = 'io_years'"
    )
    before = [project.rows(query) for query in kept]
    files = project.published_files()

    mart = project.folder / "models/tariffs/marts/import_content/import_content.sql"
    mart.write_text(f"with good as ({mart.read_text()}) from good union all from good")
    project.write("models/wall/other.sql", OTHER_SUBJECT % 7)
    assert "Nothing was published" in project.build(
        "--select", "import_content", "other", succeeds=False
    )
    assert project.published_files() == files

    project.build("--select", "+tag:other")
    assert [project.rows(query) for query in kept] == before
    assert project.value("select number from marts.other") == 7
    assert set(project.frame("from meta.coverage").subject) == {*SUBJECTS, "all", "other"}

    # A new subject joins the shared tables.
    project.write("models/wall/other_estimates.sql", OTHER_ESTIMATES)
    project.build("--select", "+tag:other")
    assert set(project.frame("from marts.estimates").subject) == {*SUBJECTS, "other"}


def test_a_broken_contract_stops_the_build(project):
    mart = project.folder / "models/tariffs/marts/import_content/io_years.sql"
    mart.write_text(mart.read_text().replace("    year,", "    year::varchar as year,"))
    assert "enforced contract that failed" in project.build(*ONE_MART, succeeds=False)


def test_switching_to_user_data_drops_all_of_the_sample(project, files):
    user = Project(project.folder, files)
    user.build("--select", "+pce_categories")
    assert user.rows("select mart, origin from meta.coverage") == [("pce_categories", "user")]
    assert user.rows("select distinct origin from meta.inputs", "build") == [("user",)]
    assert [path.stem for path in user.warehouse.glob("parquet/marts/*")] == ["pce_categories"]
    left = "select table_name from information_schema.tables where table_schema in ('marts', 'estimation')"
    assert user.rows(left, "build") == [("pce_categories",)]
