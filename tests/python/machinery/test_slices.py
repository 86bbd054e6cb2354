"""A model that is built a range of keys at a time has the rows that it would have had."""

from itertools import pairwise

import duckdb
import pytest

from passthrough.warehouse.building import slices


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


def test_models_take_turns_where_the_records_are_large_beside_the_memory(study, monkeypatch):
    for name in "abc":
        study.write(
            f"models/own_turns/own_{name}.py",
            """import time
def model(dbt, session):
    dbt.config(materialized="table")
    start = time.time()
    time.sleep(0.3)
    return session.sql(f"select {start} as start, {time.time()} as finish")
""",
        )
    study.write("data/labor/unread.txt", "x" * 30_000_000)
    usual = study.environment
    monkeypatch.setattr(study, "environment", lambda: usual() | {"PASSTHROUGH_MEMORY": "450MB"})
    study.build("--select", "own_turns")
    spans = study.rows("from own_a union from own_b union from own_c order by start", "build")
    assert len(spans) == 3 and all(one[1] <= other[0] for one, other in pairwise(spans))
