"""What can be learned of single firms and workers from the published files alone."""

import duckdb
import pandas as pd
import pytest


def test_none_of_the_five_leaks_is_published(project, cases):
    project.data = cases / "labor/disclosure"
    project.build("--select", "+tag:labor")
    rows = pd.read_csv(project.data / "labor/worker_years.csv.gz")
    firms = pd.read_csv(project.data / "labor/firm_years.csv")

    table = project.frame("from marts.labor_descriptives where sample = 'full'").set_index(
        "broad_market"
    )
    for column in ("mean_log_earnings", "value_added_per_worker_usd", "wage_bill_per_worker_usd"):
        shown = table[column].dropna().index
        rest = firms[~firms.broad_market.isin(shown)].groupby("firm_id").value_added.sum()
        assert "all" in shown and len(rest) >= 10, column
        assert column != "value_added_per_worker_usd" or rest.nlargest(2).sum() < 0.9 * rest.sum()
    assert "Steel" not in table.value_added_per_worker_usd.dropna()
    assert not project.rows("from marts.labor_rents where broad_market = 'Steel'")
    floors = {x for (x,) in project.rows("select floor_usd from marts.wage_variance_by_floor")}
    assert floors and not {7500, 15000} <= floors

    counts = project.frame("from marts.labor_samples")[
        ["n_obs", "n_workers", "n_firms", "n_movers"]
    ]
    counts = [
        *counts.stack(),
        *project.frame("from marts.attrition")[["rows_dropped", "rows_left"]].stack(),
    ]
    assert not any(x % 10 for x in [*counts, *project.frame("from meta.inputs").row_count])
    assert project.value("select max(n_obs) from marts.labor_samples", "build") == len(rows)

    project.run("passthrough", "report")
    texts = [(project.warehouse / "report.html").read_text()]
    texts += [
        duckdb.read_parquet(str(x)).df().to_csv() for x in project.warehouse.glob("parquet/*/*")
    ]
    assert not [x[:80] for x in texts for word in ("ID-000-12", "BIGCO", "GIANT") if word in x]
    page = (project.warehouse / "disclosure.html").read_text()
    assert "Private" in page and "full|Steel" in page and "dominated by its largest firms" in page


@pytest.mark.parametrize("is_checked", [False, True])
def test_a_new_mart_must_pass_through_the_rules(project, is_checked):
    stored = project.published_files()
    project.write("models/intermediate/own_cells.sql", """
        with parts as (
            select 'sex' as kind, sex as cell, firm_id, 1 as n_rows from {{ ref('worker_years') }}
        )
        {{ list_cells('labor', ['parts']) }}
    """)  # fmt: skip
    code = (project.folder / "python_models/labor/est_labor_disclosure.py").read_text()
    project.write(
        "python_models/labor/own_verdicts.py", code.replace("int_labor_cells_listed", "own_cells")
    )
    project.write("models/marts/own_pay.sql", """
        {{ config(contract={'enforced': false}) }}
        select sex, count(*) as n_obs from {{ ref('worker_years') }}
    """ + "where {{ is_released('own_verdicts', 'sex', ['sex']) }}" * is_checked + " group by sex")  # fmt: skip
    output = project.build("--select", "own_cells", "own_verdicts", "own_pay", succeeds=is_checked)
    if is_checked:
        assert project.rows("select sex, n_obs % 10 from marts.own_pay order by 1") == [
            ("F", 0),
            ("M", 0),
        ]
    else:
        assert (
            "own_pay is drawn from confidential records, and reads worker_years unchecked" in output
        )
        assert project.published_files() == stored


def test_the_checkers_page_lists_every_confidential_mart(sample):
    page = (sample.warehouse / "disclosure.html").read_text()
    marts = sample.rows("select mart from meta.coverage where subject in ('labor', 'phillips')")
    assert [mart for (mart,) in marts if f"<td>{mart}</td>" not in page] == []
    assert "NOT CHECKED" not in page
