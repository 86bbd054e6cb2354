"""A study's marts of confidential rows: what is refused, and what the published files give away."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from small_project import ROWS, panel

CELLS = f"""
{{{{ config(materialized='table') }}}}
with parts as (
    select 'pay' as kind, sex as cell, firm_id, 1 as n_rows, 1 / 2 as n_workers, earnings_usd as amount
    from {ROWS}
)
{{{{ passthrough.list_cells('labor', ['parts']) }}}}
"""
VERDICTS = """
from passthrough import review_cells

def model(dbt, session):
    dbt.config(materialized="table")
    return review_cells(session, dbt.ref("pay_cells"))
"""
RELEASED = "where {{ passthrough.is_released('pay_verdicts', 'pay', ['sex']) }}"
PAY = "avg(earnings_usd) as pay"


def safe(by, statistics, rows="ref('stg_labor__worker_years')", where="true"):
    return f"{{{{ passthrough.safe_statistics({rows}, {by}, {statistics}, {where!r}) }}}}"


def over(rows):
    return f"with given as ({rows}) " + safe(["sex"], {"pay": "avg(x)"}, "'given'")


UNSAFE = {
    "rows": (f"select sex, earnings_usd from {ROWS} {RELEASED}", "does not aggregate"),
    "by_employer": (
        f"select firm_id as employer, {PAY} from {ROWS} {RELEASED} group by firm_id",
        "has a row for each firm_id",
    ),
    "finer": (
        f"select sex, age, {PAY} from {ROWS} {RELEASED} group by all",
        "its rows are by age, sex, where the judged cells are by sex",
    ),
    "finer_unseen": (
        f"select sex, {PAY} from {ROWS} {RELEASED} group by sex, age",
        "grouped by more than it shows",
    ),
    "one_age": (
        f"select sex, {PAY} from {ROWS} {RELEASED} group by sex, age having age = 30",
        "it has `having`",
    ),
    "top": (f"select sex, max(earnings_usd) from {ROWS} {RELEASED} group by 1", "cover max()"),
    "listed": (safe(["sex"], {"pay": "list(earnings_usd)"}), "cover list()"),
    "middle": (safe(["sex"], {"pay": "median(earnings_usd)"}), "cover median()"),
    "unjudged": (f"select sex, {PAY} from {ROWS} group by sex", "its cells are not judged"),
    "vouched": (
        f"{{{{ config(meta={{'disclosure': 'reviewed'}}) }}}} select earnings_usd from {ROWS}",
        "does not aggregate",
    ),
    "windowed": (over(f"select *, max(earnings_usd) over () as x from {ROWS}"), "a window"),
    "nested": (over(f"select *, (select max(age) from {ROWS}) as x from {ROWS}"), "a subquery"),
    "crossed": (
        over(f"select a.*, b.earnings_usd as x from {ROWS} a, {ROWS} b where b.age = 25"),
        "on neither the worker nor the firm",
    ),
    "renamed": (
        over(f"select sex, worker_id as firm_id, earnings_usd as x from {ROWS}"),
        "its firm_id is not the records' own",
    ),
    "no_firms": (over(f"select sex, worker_id, age as x from {ROWS}"), "have no firm_id"),
    "named": ("select * from staging.stg_labor__worker_years", "outside `ref`"),
    "computed": (
        "select * from query_table('staging.stg_' || 'labor__worker_years')",
        "query_table",
    ),
    "file": ('select * from "data/labor/worker_years.csv"', "data/labor/worker_years.csv"),
    "hooked": (
        "{{ config(post_hook='insert into {{ this }} select age from raw.raw_labor_worker_years') }}"
        "select 1 as age",
        "outside `ref`",
    ),
    "own_records": (
        "{{ config(meta={'confidential': true}) }} select 'Ann' as name",
        "does not aggregate",
    ),
}
PYTHON = """
def model(dbt, session):
    name = "stg_labor__" + "worker_years"
    return session.sql(f"from staging.{name}")
"""


def test_what_is_not_shown_to_be_safe_is_refused_with_the_reason(study):
    """A stored study may still set the var that once made this a warning."""
    study.set_vars(disclosure_strict=False)
    study.write("models/pay_cells.sql", CELLS)
    study.write("models/pay_verdicts.py", VERDICTS)
    recipe = f"select sex, {PAY}, count(*) as n_obs from {ROWS} {RELEASED} group by sex"
    study.write("models/marts/recipe.sql", recipe)
    study.write(
        "models/marts/wrapped.sql", f"with final as ({recipe}) select * from final order by 1"
    )
    study.build()
    means = panel().groupby("sex").earnings.mean()
    expected = [(sex, pytest.approx(means[sex]), 620) for sex in "FM"]
    assert (
        study.rows("from marts.recipe order by 1") == study.rows("from marts.wrapped") == expected
    )

    for name, (sql, _) in UNSAFE.items():
        study.write(f"models/marts/{name}.sql", sql)
    study.write("models/marts/by_session.py", PYTHON)
    reasons = {name: reason for name, (_, reason) in UNSAFE.items()} | {"by_session": "the session"}
    late = ("named", "hooked")
    output = study.refusal("--exclude", *late) + study.refusal("--select", *late)
    for name, reason in reasons.items():
        assert any(f"  {name}" in x and reason in x for x in output.splitlines()), name


@pytest.mark.parametrize("seed", [1, 2])
def test_no_planted_firm_or_worker_can_be_recovered_from_the_published_files(study, seed):
    """One firm makes its region's profits, another has its weight, and one worker is old."""
    random = np.random.default_rng(seed)
    rows = panel(seed, sizes=(*random.integers(20, 40, 3), random.integers(1, 10)))
    firms = {x: random.choice(each.unique()) for x, each in rows.groupby("group_region").firm_id}
    rows.loc[rows.group_region == "south", "covariate_costs"] = 0.999 * rows.covariate_sales
    rows.loc[rows.firm_id == firms["south"], "covariate_costs"] *= 0.1
    rows.loc[rows.firm_id == firms["north"], "covariate_weight"] = 600
    rows.loc[rows.firm_id[rows.firm_id == firms["east"]].index[0], "age"] = 70
    weight, sales, costs = "covariate_weight", "covariate_sales", "covariate_costs"
    statistics = {
        "pay": {"a": "sum(earnings_usd)"},
        "margins": {"a": f"sum({sales})", "b": f"sum({costs})"},
        "weighted": {"a": f"weighted_avg(earnings_usd, {weight})"},
        "evenly_weighted": {"a": f"weighted_avg(earnings_usd, {sales})"},
        "young": {"a": "sum(earnings_usd)", "b": "sum(earnings_usd) filter (age < 70)"},
    }
    for name, each in statistics.items():
        study.write(f"models/marts/{name}.sql", safe(["group_region"], each))
    study.write("models/marts/by_sex.sql", safe(["group_region", "sex"], statistics["pay"]))
    study.write("models/marts/total.sql", safe([], statistics["pay"]))
    study.write("models/marts/copied.sql", "select *, n_obs + 0 as exact from {{ ref('pay') }}")
    study.write("models/marts/nobody.sql", safe(["sex"], statistics["pay"], where="age > 99"))
    empty = f"with given as (from {ROWS} where age > 99) " + safe(["sex"], {}, "'given'")
    study.write("models/marts/no_rows.sql", empty)
    assert "pay: 2 of its 4 cells are withheld" in study.with_panel(rows).build()

    def published(name):
        return pd.read_parquet(study.warehouse / f"parquet/marts/{name}.parquet")

    for name, region in {"margins": "south", "weighted": "north", "young": "east"}.items():
        assert region not in {*published(name).group_region}, name
    assert len(published("margins")) and len(published("evenly_weighted"))
    assert published("nobody").empty and published("no_rows").empty
    assert len(published("pay")) == 2 and len(published("by_sex")) == 4
    assert published("copied").exact.tolist() == published("pay").n_obs.tolist()
    assert not (published("pay").n_obs % 10).any()

    # Every sum and difference of the published totals of pay rests on enough firms.
    cells = [np.ones(len(rows), int)]
    assert published("total").a.item() == pytest.approx(rows.earnings.sum())
    for cell in pd.concat([published("pay"), published("by_sex")]).itertuples():
        is_in = (rows.group_region == cell.group_region) & (
            pd.isna(cell.sex) | (rows.sex == cell.sex)
        )
        assert cell.a == pytest.approx(rows.earnings[is_in].sum())
        cells.append(is_in.to_numpy(int))
    for signs in product([-1, 0, 1], repeat=len(cells)):
        assert not 0 < len({*rows.firm_id.to_numpy()[np.dot(signs, cells) != 0]}) < 10
    page = (study.warehouse / "disclosure.html").read_text()
    assert "<td>island</td><td>withheld</td><td>too few firms</td>" in page
    assert not any(b"ZQ" in x.read_bytes() for x in study.published_files())


def test_two_marts_may_not_differ_by_a_few_rows_even_in_two_builds(study):
    pay = {"pay": "sum(earnings_usd)"}
    study.write("models/marts/everyone.sql", safe([], pay))
    study.write("models/marts/but_one.sql", safe([], pay, where="worker_id != 'ZQW7'"))
    study.write("models/marts/women.sql", safe([], pay, where="sex = 'F'"))
    study.build("--exclude", "but_one")
    assert "differs from the cell all of everyone in fewer than 10" in study.refusal(
        "-s", "but_one"
    )


def test_rows_may_be_joined_summed_and_lagged_within_a_worker_or_firm(study):
    study.write(
        "models/sizes.sql", f"select firm_id, year, count(*) as size from {ROWS} group by all"
    )
    growth = "earnings_usd / lag(earnings_usd) over (partition by worker_id order by year)"
    study.write("models/grown.sql", f"{{{{ config(materialized='ephemeral') }}}} select *, {growth} as growth from {ROWS}")  # fmt: skip
    joined = "{{ ref('grown') }} as a join {{ ref('sizes') }} as b on a.firm_id = b.firm_id and a.year = b.year"
    study.write("models/marts/growth.sql", f"""
        {{{{ config(meta={{'disclosure': 'judged'}}) }}}}
        select floor(age / 100) as century, avg(ln(growth)) as mean, stddev(growth) as spread, mean / spread as z,
            count(*) as people, avg(size) as size
        from {joined} where growth > 0 group by century
    """)  # fmt: skip
    study.write("models/marts/wide.sql", "pivot {{ ref('levels') }} on value using count(*)")
    study.write(
        "models/marts/mine.py", "def model(dbt, session):\n    return dbt.ref('levels').df()"
    )
    study.build()
    pay = panel().pivot(index="worker_id", columns="year", values="earnings")
    assert study.rows("select mean, people, size from marts.growth") == [
        (pytest.approx(np.log(pay[2011] / pay[2010]).mean()), 620, 8)
    ]
    study.write(
        "models/marts/mine.py", "def model(dbt, session):\n    return dbt.ref('growth').df()"
    )
    assert "mine reads the exact counts or withheld cells of growth" in study.refusal()


def test_kept_marts_must_have_passed_the_rules_that_the_page_states(study):
    study.write("models/marts/pay.sql", safe(["group_region"], {"pay": "avg(earnings_usd)"}))
    study.build()
    study.set_vars(min_cell_firms=5)
    study.build("--select", "levels")
    page = study.warehouse / "disclosure.html"
    assert "Its rules were stricter than these" in page.read_text()
    study.set_vars(min_cell_firms=28)
    assert "such as pay, have not passed today's rules" in study.refusal("--select", "levels")
    assert "at least 5 firms" in page.read_text()
    study.build("--select", "+tag:study")
    assert study.rows("select group_region from marts.pay") == [("north",)]
    (study.warehouse / "disclosure.json").unlink()  # As an earlier release leaves it.
    assert "Select +tag:study too" in study.refusal("--select", "levels")
