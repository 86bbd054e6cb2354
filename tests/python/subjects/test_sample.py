import hashlib

import pandas as pd
import pytest

from passthrough.sample import cost_push, economy, generator
from passthrough.subjects import SUBJECTS

PUBLIC_COLUMNS = {
    "meta.inputs": "feed path sha256 row_count origin",
    "meta.coverage": "mart subject status origin missing_inputs",
    "marts.estimates": "subject specification parameter estimate std_error ci_low ci_high n_obs",
    "marts.replication": "subject figure published ours comparable note",
    "marts.total_requirements": "level year input_commodity output_commodity total domestic",
    "marts.import_sensitivity": "level year markup commodity_code pce_line direct indirect",
    "marts.import_content": "level year markup pce_line pce_category pce_weight direct indirect",
    "marts.wage_variance": "period sample estimator component value n_obs",
    "marts.tariff_totals": "scenario markup year direct_pp indirect_pp total_pp",
}


@pytest.mark.parametrize("table", PUBLIC_COLUMNS)
def test_public_tables_keep_their_columns(sample, table):
    frame = sample.frame(f"from {table} limit 1")
    assert set(PUBLIC_COLUMNS[table].split()) <= set(frame.columns)
    assert len(frame) == 1


def test_the_sample_says_that_it_is_one(sample):
    assert "SAMPLE DATA" in (sample.folder / "first_build.txt").read_text()
    assert sample.rows("select origin from meta.inputs union select origin from meta.coverage") == [
        ("sample",)
    ]
    assert sample.value("select bool_and(comment like 'SAMPLE DATA. _%') from duckdb_tables()")
    assert not sample.value("select bool_or(comparable) from marts.replication")
    assert "SAMPLE DATA" in sample.run("passthrough", "status")


def test_the_unit_tests_of_the_sql_ran_and_passed(sample):
    results = {x["unique_id"]: x["status"] for x in sample.artifact("run_results")["results"]}
    statuses = [results[name] for name in sample.artifact("manifest")["unit_tests"]]
    assert len(statuses) > 10 and set(statuses) == {"pass"}


def test_every_mart_is_built_from_checksummed_files(sample):
    assert sample.rows("select distinct status, missing_inputs from meta.coverage") == [
        ("built", None)
    ]
    inputs = sample.rows("select path, sha256, row_count from meta.inputs")
    assert inputs
    for path, sha256, row_count in inputs:
        assert (
            sha256 == hashlib.sha256((sample.warehouse / "sample" / path).read_bytes()).hexdigest()
        )
        assert row_count > 0


def test_the_same_seed_writes_the_same_files(sample, files):
    for path in files.rglob("*.*"):
        assert (
            path.read_bytes()
            == (sample.warehouse / "sample" / path.relative_to(files)).read_bytes()
        )


def test_estimates_recover_the_true_parameters(sample):
    errors = sample.frame(
        """select abs(estimate - true_value) / tolerance as error from staging.stg_sample__truth
        left join marts.estimates using (subject, specification, parameter)""",
        "build",
    )
    assert len(errors) >= 12
    assert (errors.error <= 1).all()


@pytest.mark.parametrize("markup", ["constant_dollar", "constant_percent"])
@pytest.mark.parametrize("commodity", ["331110", "336390", "S00300"])
def test_sensitivities_equal_round_by_round_repricing(sample, markup, commodity):
    accounts = dict(economy.simulate(generator("input_output")))[2017]
    shock = pd.Series(accounts.make.columns == commodity, accounts.make.columns, dtype=float)
    truth = cost_push.price_effects(accounts, shock, markup)[["direct", "indirect"]]
    ours = sample.frame(f"""
        select pce_line, direct, indirect from marts.import_sensitivity
        where (level, year, markup, commodity_code) = ('detail', 2017, '{markup}', '{commodity}')
    """).set_index("pce_line")
    assert truth.to_numpy().max() > 0.01
    # The workbooks are rounded to millions, and the smallest cells are a few hundred of them.
    assert ours.reindex(truth.index, fill_value=0).to_numpy() == pytest.approx(
        truth.to_numpy(), abs=1e-4
    )


def test_the_catalogue_is_whole_and_every_analysis_runs(project):
    project.run("dbt", "docs", "generate")
    catalogue = project.artifact("catalog")
    for name, node in project.artifact("manifest")["nodes"].items():
        if node["resource_type"] in ("model", "seed"):
            assert name in catalogue["nodes"], name
            assert (
                node["description"] or "One row" in node["raw_code"] or node["schema"] == "raw"
            ), name
        if node["resource_type"] == "model" and node["schema"] == "marts":
            assert "one row" in node["description"].lower(), name
            assert set(catalogue["nodes"][name]["columns"]) == set(node["columns"]), name
    compiled = list(project.folder.glob("target/compiled/*/analyses/*.sql"))
    assert len(compiled) == len(list(project.folder.glob("analyses/*.sql"))) > 0
    for path in compiled:
        assert project.rows(path.read_text(), "build"), path.name


def test_at_the_defaults_a_missed_truth_fails_the_sample(sample):
    nodes = sample.artifact("manifest")["nodes"].values()
    checks = [x for x in nodes if "recovers_sample_truth" in x["name"]]
    assert [x["config"]["severity"].lower() for x in checks] == ["error"] * len(SUBJECTS)
