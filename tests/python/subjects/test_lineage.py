import networkx as nx
import pytest

from passthrough.sql import UNIT_IDS
from passthrough.warehouse.publishing.lineage import trace


@pytest.fixture(scope="module")
def lineage(sample):
    return sample.frame("from meta.column_lineage")


def graph_of(edges):
    edges = edges.dropna(subset="parent_column")
    return nx.DiGraph(
        [((x.model, x.column_name), (x.parent, x.parent_column)) for x in edges.itertuples()]
    )


def test_every_column_of_every_mart_is_traced(sample, lineage):
    columns = sample.rows("""
        select 'marts.' || table_name, column_name from duckdb_columns() where schema_name = 'marts'
        and table_name not in ('estimates', 'headlines', 'notices', 'replication', 'attrition')
    """)
    assert set(columns) <= set(zip(lineage.model, lineage.column_name, strict=True))
    whole = lineage[lineage.parent.notna() & lineage.parent_column.isna()]
    # One SQL model reads the names of its parent's columns, and none of their values.
    whole = whole[whole.model != "intermediate.int_labor_columns_listed"]
    assert {model.split(".")[0] for model in whole.model} == {"estimation"}
    assert not lineage[lineage.model.str.startswith("marts.")].parent.str.startswith("raw.").any()
    sources = nx.descendants(graph_of(lineage), ("marts.industry_panel", "pay_usd"))
    assert ("raw.raw_qcew", "total_annual_wages") in sources


def test_nothing_published_comes_row_for_row_from_a_table_of_workers_or_firms(sample, lineage):
    ids = f"select schema_name || '.' || table_name from duckdb_columns() where column_name in {tuple(UNIT_IDS)}"
    micro = {table for (table,) in sample.rows(ids, "build")}
    assert len(micro) > 40 and not [table for table in micro if table.startswith("marts.")]
    rowwise = graph_of(lineage[lineage.is_pooled.eq(False)])
    leaks = {
        (column, source)
        for column in rowwise
        if column[0].startswith("marts.")
        for source in nx.descendants(rowwise, column)
        if source[0] in micro
    }
    assert leaks == set()


@pytest.mark.parametrize(
    ("sql", "is_pooled"),
    [
        ("select 2 * pay as x from s.t", False),
        ("select avg(pay) over () as x from s.t", False),
        ("with a as (select sum(pay) as y from s.t group by firm_id) select y as x from a", False),
        (
            "with a as (select firm_id, sum(pay) as y from s.t group by all) select y as x from a",
            False,
        ),
        (
            "with a as (select * rename (pay as y) from s.t) select sum(y) as x from a group by year",
            True,
        ),
        ("select 1 as one union all by name select (select max(pay) from s.t) as x", True),
    ],
)
def test_pooling_is_told_from_copying(sql, is_pooled):
    assert trace(sql, {"s.t": ["firm_id", "year", "pay"]})["x"] == {("s.t", "pay", is_pooled)}
