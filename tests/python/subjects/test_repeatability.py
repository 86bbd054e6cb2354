"""Two builds of the same inputs give the same marts, to the last bit.

The sample is also compared with a second build from nothing, in release/test_upgrade.py.
"""

import duckdb

from passthrough.warehouse.building import cache, threads


def test_marts_that_feed_cached_models_repeat_on_many_threads_too(real, sample):
    """A build of large records uses every thread, and a changed last digit would rerun estimators."""
    manifest = sample.artifact("manifest")
    nodes = manifest["nodes"]
    feeding = [
        node
        for name, node in nodes.items()
        if node["resource_type"] == "model"
        and node["schema"] == "marts"
        and any(
            nodes[child]["config"]["materialized"] == "cached" and nodes[child]["schema"] != "marts"
            for child in manifest["child_map"][name]
            if child in nodes
        )
    ]
    assert {"import_content", "trade_years"} <= {node["name"] for node in feeding}
    with duckdb.connect(real.warehouse / "build.duckdb", read_only=True) as connection:
        connection.execute("set threads = 8")
        for node in feeding:
            sums = {cache.checksum(connection, f"({node['compiled_code']}\n)") for _ in range(6)}
            assert len(sums) == 1, node["name"]


def test_only_large_records_get_parallel_queries(tmp_path, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(tmp_path))
    monkeypatch.setattr(threads, "LARGE_BYTES", 100)
    for name, count in (("census/imports.csv", 1), ("tax/w2.csv", 4)):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text("x" * 101)
        threads.choose(connection := duckdb.connect(config={"threads": 4}), threads.record_bytes())
        assert connection.sql("select current_setting('threads')").fetchall() == [(count,)]
