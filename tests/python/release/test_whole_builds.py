"""Builds of every subject, on other settings and other files than the shared builds'."""

import pytest
import yaml
from comparison import differing_marts

# The values that docs/reference/settings.md offers in place of a default.
DOCUMENTED = {
    "retail_wage_basis": "output",
    "shock_frequencies": "phillips",
    "inflation_rho": 0.9,
    "inflation_weight": "labor_share",
    "labor_periods": [[2001, 2008]],
    "labor_controls": "none",
    "phillips_nace2_year": 0,
    "constraints_import_baskets": "narrow",
}


def test_the_documented_values_build_the_sample(project):
    output = project.build("--vars", yaml.dump(DOCUMENTED))
    assert "That can follow from your setting of retail_wage_basis." in output
    assert project.rows("select distinct period from marts.wage_variance") == [("2001-2008",)]
    estimates = (
        "select estimate from marts.estimates where (specification, parameter) = ('baseline', '{}')"
    )
    theta, omega = (
        project.value(estimates.format(x)) for x in ("calvo_theta", "complementarity_omega")
    )
    free = 1 - theta ** (1 / 3)
    frequencies = "select distinct frequency from marts.economy_sectors where kind = 'industry'"
    assert project.value(frequencies) == pytest.approx(free * (1 - omega) / (1 - free * omega))


def test_an_empty_folder_named_data_gives_empty_marts_and_none_of_the_sample(project):
    (project.folder / "data").mkdir()
    project.build()
    assert project.rows("select distinct verdict from marts.replication") == [("not built",)]
    coverage = project.frame("from meta.coverage where mart != 'replication'")
    assert set(coverage.status) == {"no input"}
    assert set(coverage.origin) == {"user"}
    assert coverage.missing_inputs.notna().all()
    for mart in coverage.mart:
        assert project.value(f"select count(*) from marts.{mart}") == 0
    assert project.value("select count(*) from meta.inputs") == 0
    missing = project.run("passthrough", "status").partition("Missing inputs\n")[2].splitlines()
    assert [line.partition(":")[0] for line in missing] == sorted(set(coverage.subject) - {"all"})
    assert "Run `passthrough fetch bea" in missing[5] and "confidential" in missing[2]
    assert "bea/: summary Use table" in project.run("passthrough", "status", "--all")


def test_an_unchanged_build_reruns_nothing_and_changes_no_mart(real, tmp_path, monkeypatch):
    again = real.copy(tmp_path / "again")
    again.keeps_artifacts = True
    usual = again.environment()
    monkeypatch.setattr(again, "environment", lambda: usual | {"PASSTHROUGH_THREADS": "8"})
    again.build("--threads", "3", "--exclude-resource-type", "test")
    nodes = again.artifact("manifest")["nodes"]
    cached = {
        result["unique_id"]: result["message"]
        for result in again.artifact("run_results")["results"]
        if result["unique_id"] in nodes
        and nodes[result["unique_id"]]["config"]["materialized"] == "cached"
    }
    assert len(cached) > 200
    assert [name for name, message in cached.items() if message != "CACHED"] == []
    assert differing_marts(real.warehouse, again.warehouse) == []
