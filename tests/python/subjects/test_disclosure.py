"""What can be learned of single firms and workers from the published files alone."""

import re

import duckdb
import pandas as pd
import pytest
from harness import ROOT


@pytest.mark.slow
def test_none_of_the_five_leaks_is_published(blank, cases):
    blank.data = cases / "labor/disclosure"
    blank.build("--select", "+tag:labor")
    rows = pd.read_csv(blank.data / "labor/worker_years.csv.gz")
    firms = pd.read_csv(blank.data / "labor/firm_years.csv")

    table = blank.frame("from marts.labor_descriptives where sample = 'full'").set_index(
        "broad_market"
    )
    for column in ("mean_log_earnings", "value_added_per_worker_usd", "wage_bill_per_worker_usd"):
        shown = table[column].dropna().index
        rest = firms[~firms.broad_market.isin(shown)].groupby("firm_id").value_added.sum()
        assert "all" in shown and len(rest) >= 10, column
        assert column != "value_added_per_worker_usd" or rest.nlargest(2).sum() < 0.9 * rest.sum()
    assert "Steel" not in table.value_added_per_worker_usd.dropna()
    assert not blank.rows("from marts.labor_rents where broad_market = 'Steel'")
    floors = {x for (x,) in blank.rows("select floor_usd from marts.wage_variance_by_floor")}
    assert floors and not {7500, 15000} <= floors

    counts = blank.frame("from marts.labor_samples")[["n_obs", "n_workers", "n_firms", "n_movers"]]
    counts = [
        *counts.stack(),
        *blank.frame("from marts.attrition")[["rows_dropped", "rows_left"]].stack(),
    ]
    assert not any(x % 10 for x in [*counts, *blank.frame("from meta.inputs").row_count])
    assert blank.value("select max(n_obs) from marts.labor_samples", "build") == len(rows)

    blank.run("passthrough", "report")
    texts = [(blank.warehouse / "report.html").read_text()]
    texts += [
        duckdb.read_parquet(str(x)).df().to_csv() for x in blank.warehouse.glob("parquet/*/*")
    ]
    assert not [x[:80] for x in texts for word in ("ID-000-12", "BIGCO", "GIANT") if word in x]
    page = (blank.warehouse / "disclosure.html").read_text()
    assert "Private" in page and "full|Steel" in page and "dominated by its largest firms" in page


@pytest.mark.slow
def test_a_firm_that_has_the_profits_or_the_weight_is_not_published(blank, cases, tmp_path):
    """It has two thirds of the south's value added, which the rules would pass."""
    blank.data = tmp_path / "data"
    blank.run("python", cases / "stress/make_panel.py", blank.data)
    blank.run("python", cases / "stress/dominance/thin_margins.py", blank.data, "weights")
    weighted = ["wage_variance", "wage_variance_adjusted", "wage_variance_by_floor"]
    weighted += ["wage_process", "stayer_event_study"]
    others = ["labor_rents", "labor_descriptives", "wage_passthrough"]
    blank.build("--select", *(f"+{name}" for name in weighted + others))
    added = "from marts.labor_descriptives where value_added_per_worker_usd is not null"
    for shown in (blank.frame(added), blank.frame("from marts.labor_rents")):
        assert "south" not in {*shown.broad_market}
    assert "north" in {*blank.frame("from marts.labor_descriptives").broad_market}
    assert blank.value("select count(estimate) from estimation.est_wage_passthrough", "build")
    assert not blank.rows("from marts.wage_passthrough where dimension = 'all'")
    assert [name for name in weighted if blank.rows(f"from marts.{name}")] == []
    assert "dominated by its largest firms" in (blank.warehouse / "disclosure.html").read_text()


def test_the_manuals_marts_are_published_and_the_others_refused(project, cases):
    manual = (ROOT / "docs/guide/disclosure.md").read_text()
    for name, code in re.findall(r"```\w+\n(?:--|#) (models/\S+)\n(.*?)```", manual, re.S):
        if name.startswith("models/marts"):
            name = name.replace("models/", "models/labor/")
            code = "{{ config(contract={'enforced': false}) }}" + code
        project.write(name.replace("models/pay_verdicts", "python_models/pay_verdicts"), code)
    marts = ("pay_by_sex", "pay_by_year")
    project.build("--select", "pay_cells", "pay_verdicts", *marts)
    for mart in marts:
        counts = project.frame(f"from marts.{mart}").n_obs
        assert len(counts) > 1 and not (counts % 10).any()

    stored, unsafe = project.published_files(), [*cases.glob("stress/own_marts/marts/*.sql")]
    for path in unsafe:
        code = "{{ config(contract={'enforced': false}) }}" + path.read_text()
        code = code.replace("int_labor_rows_selected", "int_labor_full_sample_selected")
        project.write(f"models/labor/marts/{path.name}", code)
    output = project.build("--select", *(x.stem for x in unsafe), succeeds=False)
    assert len(unsafe) == 4 and all(
        f"{x.stem} is drawn from confidential" in output for x in unsafe
    )
    assert project.published_files() == stored


def test_the_checkers_page_lists_every_confidential_mart(sample):
    page = (sample.warehouse / "disclosure.html").read_text()
    marts = sample.rows("select mart from meta.coverage where subject in ('labor', 'phillips')")
    assert [mart for (mart,) in marts if f"<td>{mart}</td>" not in page] == []
