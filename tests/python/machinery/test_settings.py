"""A var is checked before any work."""

import re

import pytest
import yaml
from harness import ROOT

from passthrough.warehouse.building import var_checks

DEFAULTS = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]


def test_every_default_is_in_its_range():
    assert list(var_checks.out_of_range(DEFAULTS)) == []


@pytest.mark.parametrize(
    ("name", "value", "wanted"),
    [
        ("labor_draws", 5, "a whole number of at least 10"),
        ("labor_classes", 2.5, "a whole number"),
        ("labor_seed", True, "a whole number"),
        ("min_cell_firms", None, "is empty"),
        ("phillips_discount", 99, "above 0 and at most 1"),
        ("phillips_depreciation", float("nan"), "from 0 to 1"),
        ("inflation_rho", "estimated", "or estimate"),
        ("labor_periods", [2001, 2008], "as in [[2001, 2008]]"),
        ("labor_periods", [[2008, 2001]], "a first and a last year"),
        ("labor_class_counts", 5, "a list in square brackets"),
        ("constraints_last_quarter", "2023-12", "a quarter such as 2020Q2"),
        ("labor_min_age", 61, "beyond labor_max_age, 60"),
        ("constraints_first_quarter", "2020Q3", "beyond constraints_first_binding, 2020Q2"),
    ],
)
def test_a_value_out_of_range_is_named(name, value, wanted):
    [problem] = var_checks.out_of_range(DEFAULTS | {name: value})
    assert name in problem and wanted in problem


def test_values_from_environment_variables_are_text():
    given = {"labor_draws": "50", "inflation_rho": "0.4", "labor_periods": "[[2001, 2008]]"}
    assert list(var_checks.out_of_range(DEFAULTS | given)) == []


def test_a_near_miss_is_an_error_unless_the_study_reads_it(tmp_path):
    declared = {
        "labor_min_mover": 3,
        "region": "north",
        "passthrough": {"Labor_Seed": 2},
        "study": {"labor_draws": 50},
        "other_package": {"labor_class": 1},
    }
    (tmp_path / "dbt_project.yml").write_text(yaml.dump({"name": "study", "vars": declared}))
    problems = list(var_checks.without_effect(tmp_path, ["min_cell_firm", "labor_seed"]))
    assert [re.search(r"var (\w+)", x)[1] for x in problems] == [
        "Labor_Seed", "labor_min_mover", "min_cell_firm", "labor_draws",
    ]  # fmt: skip
    assert problems[1].endswith("Did you mean labor_min_movers?")
    (tmp_path / "models").mkdir()
    (tmp_path / "models/own.sql").write_text(
        """select {{ var('labor_min_mover') }}, {{ var("labor_draws") }}, {{ var('Labor_Seed') }}"""
    )
    assert list(var_checks.without_effect(tmp_path, [])) == []


def test_a_build_stops_on_bad_vars_before_any_work(study):
    stored = study.published_files()
    given = "{labor_min_mover: 3, phillips_horizon: soon, wall_last_year: 2024-12-31, retail_wage_basis: sales}"
    output = study.build("--vars", given, succeeds=False)
    assert "Nothing reads the var labor_min_mover. Did you mean labor_min_movers?" in output
    assert "The var phillips_horizon is 'soon'. Set it to a whole number" in output
    assert "The var wall_last_year is '2024-12-31'" in output
    assert "Set it to one of: materials, output" in output
    assert " START " not in output
    assert study.published_files() == stored
