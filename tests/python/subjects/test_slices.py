"""A model that is built a range of keys at a time has the rows that it would have had."""

import re

import duckdb
import pandas as pd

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
