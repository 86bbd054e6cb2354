import duckdb
import networkx as nx
import pytest
from harness import editing

SENSITIVITY = ("--select", "+import_sensitivity", "+total_requirements")


@pytest.mark.slow
def test_a_refresh_redoes_only_what_changed(user, files):
    user.keeps_artifacts = True
    user.build(*SENSITIVITY)
    everything = user.rerun_python_models()
    assert {"raw_bea_use_detail", "est_total_requirements"} <= everything

    # New bytes with the same numbers: the file is read again, and nothing below it changes.
    with editing(files / "bea/Sample_Make_detail.xlsx") as workbook:
        workbook.properties.title = "Saved again"
    user.build(*SENSITIVITY)
    assert user.rerun_python_models() == {"raw_bea_make_detail"}
    assert user.value("select count(*) from meta.inputs") == 9

    (files / "bea/Sample_Make_detail.xlsx").unlink()
    user.build(*SENSITIVITY)
    assert user.rows("select distinct level from marts.total_requirements") == [("summary",)]
    assert user.value("select count(*) from meta.inputs") == 8

    before = user.value("select sum(direct) from marts.import_sensitivity")
    user.build(*SENSITIVITY, "--vars", "retail_wage_basis: output")
    assert user.rerun_python_models() == {"est_import_sensitivity"}
    assert user.value("select sum(direct) from marts.import_sensitivity") > before


def test_a_damaged_entry_and_a_full_refresh_are_rebuilt(project):
    project.keeps_artifacts = True
    inputs = {path: path.stat().st_mtime_ns for path in project.warehouse.glob("sample/*/*")}
    with duckdb.connect(project.warehouse / "build.duckdb") as connection:
        connection.execute(
            "update estimation.est_total_requirements set total = 0 where year = 2015"
        )
    project.build("--select", "est_total_requirements", "est_import_sensitivity")
    assert project.rerun_python_models() == {"est_total_requirements"}
    project.build("--select", "est_import_sensitivity", "--full-refresh")
    assert project.rerun_python_models() == {"est_import_sensitivity"}
    assert inputs == {path: path.stat().st_mtime_ns for path in inputs}


def test_a_changed_scenario_can_rerun_only_the_estimators_that_price_it(sample):
    manifest = sample.artifact("manifest")
    below = nx.descendants(
        nx.DiGraph(manifest["child_map"]), "model.passthrough.raw_tariff_scenarios"
    )
    paths = [manifest["nodes"][x]["original_file_path"] for x in below if x.startswith("model.")]
    assert {path.split("/")[1] for path in paths if path.endswith(".py")} == {"tariffs", "shocks"}
