from pathlib import Path

import duckdb
import pandas as pd
import pytest

from passthrough.errors import PassthroughError
from passthrough.sql import columns_of, has_workers, view_sql
from passthrough.warehouse.building.spark.translation import translate

# The sample is tiny, so nearly all of the time goes to starting and warming up the three JVMs.
SMALL_CLUSTER = """
spark.sql.shuffle.partitions 2
spark.sql.adaptive.enabled false
spark.locality.wait 0
spark.driver.extraJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
"""


@pytest.fixture(scope="module")
def catalogue(sample):
    with duckdb.connect(sample.warehouse / "build.duckdb", read_only=True) as connection:
        yield connection


@pytest.fixture(scope="module")
def row_heavy(sample, catalogue):
    """The models that read a table of workers, other than the views of schema micro."""
    nodes = sample.artifact("manifest")["nodes"]
    return [
        node
        for node in nodes.values()
        if node["resource_type"] == "model"
        and node["schema"] != "micro"
        and any(
            has_workers(catalogue, nodes[parent]["relation_name"])
            for parent in node["depends_on"]["nodes"]
            if parent.startswith("model.")
        )
    ]


def test_no_mart_and_no_estimator_reads_a_table_of_workers(row_heavy):
    assert {node["schema"] for node in row_heavy} == {"staging", "intermediate"}
    assert {node["config"]["materialized"] for node in row_heavy} == {"plain_view", "cached"}


def test_every_model_that_reads_workers_can_be_translated(row_heavy, catalogue):
    def provide(source):
        return source.replace(".", "_"), list(columns_of(catalogue, source))

    assert len(row_heavy) > 30
    for node in row_heavy:
        sql = view_sql(catalogue, node["relation_name"]) or node["compiled_code"]
        assert "SELECT" in translate(node["name"], sql, provide)


@pytest.mark.parametrize(
    "value", ["quantile_disc(pay, 0.5)", "mad(pay)", "distinct unnest(pay)", "wage"]
)
def test_a_model_that_cannot_be_translated_is_named(value):
    with pytest.raises(PassthroughError, match="my_model cannot be translated for Spark"):
        translate("my_model", f"select {value} as x from s.t", lambda _: ("t", ["pay"]))


@pytest.mark.cluster
def test_a_cluster_gives_the_marts_of_duckdb(user, sample, row_heavy, monkeypatch):
    (user.data / "SAMPLE.txt").touch()
    user.write("conf/spark-defaults.conf", SMALL_CLUSTER)
    monkeypatch.setenv("SPARK_CONF_DIR", str(user.folder / "conf"))
    monkeypatch.setenv("SPARK_SCALA_VERSION", "2.13")
    options = "--engine", "spark", "--master", "local-cluster[2,1,1024]"
    quicker = "--exclude-resource-type", "unit_test", "--log-level-file", "none"
    user.run("passthrough", "build", *options, "--select", "+tag:labor", *quicker)

    results = user.artifact("run_results")["results"]
    on_spark = {x["unique_id"].split(".")[-1] for x in results if x["message"] == "SPARK"}
    tables = {node["name"] for node in row_heavy if node["config"]["materialized"] == "cached"}
    assert on_spark == tables | {f"raw_tax_{name}" for name in ("w2", "f1099", "f1040", "dm1")}
    where = user.value("select sql from duckdb_views() where view_name = 'raw_tax_w2'", "build")
    assert str(Path("files/tax/w2.parquet")) in where

    marts = user.rows("select mart from meta.coverage where subject = 'labor'")
    assert len(marts) > 20
    for (mart,) in marts:
        ours, theirs = (each.frame(f"from marts.{mart}") for each in (user, sample))
        order = [*ours.select_dtypes(exclude="float"), *ours.select_dtypes("float")]
        pd.testing.assert_frame_equal(
            *(each.sort_values(order, ignore_index=True) for each in (ours, theirs)),
            rtol=1e-9,
            atol=1e-9,
            obj=mart,
        )
    effects = "select sum(worker_effect ^ 2) from micro.worker_effects"
    assert user.value(effects, "build") == pytest.approx(sample.value(effects, "build"), rel=1e-9)
