"""Schema `answers`: the obvious query gives the meant number."""

import re

import pandas as pd
import pytest
from harness import ROOT


def test_the_sums_that_mislead_on_the_marts(real):
    for query, meant, digit in (
        ("sum(total_pp) from answers.tariff_by_country where scenario = 'all_goods_10'", 0.785, 0.001),
        ("sum(value_usd) / 1e9 from answers.tariff_exposure", 3083, 1),
        ("sum(margins_pp) from answers.inflation_by_industry where year = 2021", 0.85, 0.01),
        ("sum(contribution_pp) from answers.import_content", 10.2, 0.1),
    ):  # fmt: skip
        assert real.value(f"select {query}") == pytest.approx(meant, abs=digit / 2), query
    assert real.value("select count(*) = count(distinct pce_line) from answers.import_content")


def test_parts_add_up_to_their_totals(sample):
    totals = dict(sample.rows("select scenario, total_pp from answers.tariff_totals"))
    for table in ("tariff_by_country", "tariff_by_category"):
        parts = sample.rows(f"select scenario, sum(total_pp) from answers.{table} group by all")
        assert dict(parts) == pytest.approx(totals)
    shares = sample.rows("select sum(share_pct) from answers.wage_variance group by period")
    assert shares == [pytest.approx((100,))] * 2
    gaps = "margins_pp + labor_pp + imports_pp + remainder_pp - total_pp"
    assert sample.value(f"select max(abs({gaps})) from answers.inflation_by_year") < 1e-9
    parts = "sum(columns('_pp$')) from answers.inflation_by_{} group by year order by year"
    by_industry, by_year = (sample.frame("select " + parts.format(x)) for x in ("industry", "year"))
    assert by_industry.to_numpy() == pytest.approx(by_year.to_numpy(), abs=1e-9)


def test_each_table_is_filled_labelled_and_free_of_alternatives(sample):
    paths = list(sample.warehouse.glob("parquet/answers/*"))
    assert len(paths) == 16
    for path in paths:
        frame = pd.read_parquet(path)
        assert set(frame.origin) == {"sample"}, path.stem
        assert (frame.caveat.isna() == (frame.standing == "sound")).all(), path.stem
        assert not frame.caveat.astype(str).str.contains("not been checked").any(), path.stem
        assert not {"markup", "level", "method", "estimator", "variant"} & {*frame}, path.stem
        assert "scenario" not in frame or frame.scenario_name.notna().all(), path.stem
    mart = pd.read_parquet(sample.warehouse / "parquet/marts/estimates.parquet")
    assert mart.attrs == {"origin": "sample"}


def test_a_mart_with_alternative_rows_names_the_columns_to_filter(sample):
    rows = sample.rows("""
        select table_name, column_name, tables.comment
        from duckdb_tables() as tables join duckdb_columns() using (schema_name, table_name)
        where schema_name = 'marts'
            and column_name in ('markup', 'level', 'method', 'estimator', 'is_cumulative')
    """)
    rows = [x for x in rows if sample.value(f"select count(distinct {x[1]}) > 1 from marts.{x[0]}")]
    assert len(rows) > 30
    assert [row[:2] for row in rows if f"`{row[1]}`" not in row[2]] == []


def test_the_manuals_join_matches_a_prefix(real):
    [query] = re.findall(r"```sql\n(.*?)```", (ROOT / "docs/guide/scenarios.md").read_text(), re.S)
    mine = "with my_rates (country_code, hts, rate_pct) as (values ('5700', '84', 25))"
    options = "--country", "China", "--hts", "84", "--rate", "25", "--csv"
    priced = real.run("passthrough", "tariff", *options)
    [line] = (x for x in priced.splitlines() if "constant_dollar" in x)
    total = dict(
        zip(
            priced[priced.index("markup,") :].split("\n")[0].split(","),
            line.split(","),
            strict=True,
        )
    )
    assert dict(real.rows(f"{mine} {query}"))["constant_dollar"] == pytest.approx(
        float(total["total_pp"])
    )
