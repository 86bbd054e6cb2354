"""A model that is built a range of keys at a time has the rows that it would have had."""

import re

import duckdb
import pandas as pd
import pytest

from passthrough.warehouse.building import slices


def test_each_sliced_model_gives_the_same_rows_in_slices(sample):
    nodes = sample.artifact("manifest")["nodes"].values()
    sliced = [x for x in nodes if "/* slice: " in (x.get("compiled_code") or "")]
    assert len(sliced) >= 6
    with duckdb.connect(sample.warehouse / "build.duckdb", read_only=True) as connection:
        connection.execute("set memory_limit = '1GB'")
        for node in sliced:
            parents = ["intermediate.int_labor_sample_rules_applied"]
            heavy = re.sub(r"(slice: \w+) \d+", r"\1 10000", node["compiled_code"])
            queries = slices.queries(connection, heavy, parents)
            parts = [connection.sql(query).df() for query in queries]
            assert len(parts) == 3 and all(len(part) for part in parts)
            whole = connection.sql(f"from {node['relation_name']}").df()
            order = [*whole.select_dtypes(exclude="float"), *whole.select_dtypes("float")]
            ours, theirs = (
                x.sort_values(order, ignore_index=True) for x in (pd.concat(parts), whole)
            )
            pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=1e-9, obj=node["name"])


@pytest.mark.parametrize("rows", [0, 1])
def test_a_small_model_is_one_query(rows):
    connection = duckdb.connect()
    connection.execute(f"create table t as select range as key from range({rows})")
    [query] = slices.queries(connection, "from t where (true /* slice: key 400 */)", ["t"])
    assert len(connection.sql(query)) == rows


def test_a_build_with_little_memory_stacks_the_slices(study, monkeypatch):
    study.write(
        "models/own_keys.sql",
        "{{ config(materialized='table') }} select range as key from range(2000000)",
    )
    study.write(
        "models/own_sums.sql",
        """
        {{ config(materialized='cached') }}
        select key, count(*) over () as together from {{ ref('own_keys') }}
        where {{ passthrough.in_slice('key', 400) }} -- A comment may end a model.
        """,
    )
    usual = study.environment
    monkeypatch.setattr(study, "environment", lambda: usual() | {"PASSTHROUGH_MEMORY": "450MB"})
    assert "OK, 2 slices" in study.build("--select", "+own_sums")
    found = "select count(distinct key), count(*), max(together) from own_sums"
    assert study.rows(found, "build") == [(2_000_000, 2_000_000, 1_000_000)]
