"""A model that is `cached_per` a column runs only the groups that changed, and equals a fresh one."""

import re

import duckdb

MODELS = {
    "models/plans.sql": "{{ config(materialized='cached') }} from read_csv('plans.csv')",
    "models/rates.sql": "{{ config(materialized='cached') }} from read_csv('rates.csv')",
    "models/fees.sql": "{{ config(materialized='cached') }} from read_csv('fees.csv')",
    "models/costs.sql": """
        {{ config(
            materialized='cached',
            meta={'cached_per': {'key': 'plan', 'also': 'based_on', 'through': ['year']}}
        ) }}
        select own.plan, (own.size + coalesce(base.size, 0)) * rate + fee as cost
        from {{ ref('plans') }} as own
        left join {{ ref('plans') }} as base on own.based_on = base.plan
        join {{ ref('rates') }} as rates on own.year = rates.year
        cross join {{ ref('fees') }} -- A comment may end a model.
    """,
    "models/doubled.py": """
def model(dbt, session):
    dbt.config(materialized="cached", meta={"cached_per": "plan"})
    costs = dbt.ref("costs").df()
    print("Doubling", *costs["plan"], "now")
    return costs.assign(cost=2 * costs["cost"])
""",
}
PLANS = "plan,based_on,year,size\nAnn's,,2020,1\nb,Ann's,2020,2\nc,,2021,3\n"


def test_only_the_groups_that_a_change_reaches_are_run(study):
    def build(*options, **files):
        for name, text in files.items():
            study.write(f"{name}.csv", text)
        log = study.build("--select", "+doubled", *options)
        in_sql = re.search(r"\.costs .*OK, (\d+) of", log)
        in_python = re.search("Doubling (.*) now", log)
        rows = study.rows("select plan, cost::integer from doubled", "build")
        return int(in_sql[1]), in_python and in_python[1], rows

    for path, text in MODELS.items():
        study.write(path, text)
    first = build(plans=PLANS, rates="year,rate\n2020,10\n2021,100\n", fees="fee\n0\n")
    assert first == (3, "Ann's b c", [("Ann's", 20), ("b", 60), ("c", 600)])

    more = PLANS + "a,,2022,4\n"
    added = build(plans=more, rates="year,rate\n2020,10\n2021,100\n2022,1\n")
    assert added == (1, "a", [("Ann's", 20), ("a", 8), ("b", 60), ("c", 600)])
    rebased = build(plans=more.replace("2020,1", "2020,5"))
    assert rebased == (2, "Ann's b", [("Ann's", 100), ("a", 8), ("b", 140), ("c", 600)])
    rerated = build(plans=PLANS.replace("2020,1", "2020,5"), rates="year,rate\n2020,10\n2021,7\n")
    assert rerated == (1, "c", [("Ann's", 100), ("b", 140), ("c", 42)])
    removed = build(plans=PLANS.replace("2020,1", "2020,5").replace("c,,2021,3\n", ""))
    assert removed == (0, None, [("Ann's", 100), ("b", 140)])
    assert build(fees="fee\n1\n") == (2, "Ann's b", [("Ann's", 102), ("b", 142)])

    study.write("models/costs.sql", MODELS["models/costs.sql"].replace("+ fee", "- fee"))
    edited = build()
    assert edited == (2, "Ann's b", [("Ann's", 98), ("b", 138)])
    with duckdb.connect(study.warehouse / "build.duckdb") as connection:
        connection.execute("update costs set cost = 0 where plan = 'b'")
    assert build() == (2, None, edited[2])
    assert build("--full-refresh") == edited
