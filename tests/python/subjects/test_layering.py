"""Rules of the architecture, checked on dbt's manifest."""

import pytest
from harness import ROOT

from passthrough.inputs.feeds import FEEDS


@pytest.fixture(scope="module")
def nodes(sample):
    return sample.artifact("manifest")["nodes"]


def models(nodes, schema=None):
    found = [
        n for n in nodes.values() if n["resource_type"] == "model" and schema in (None, n["schema"])
    ]
    assert found
    return found


def test_each_feed_has_a_raw_model(nodes):
    assert {model["name"] for model in models(nodes, "raw")} == {f"raw_{name}" for name in FEEDS}


def test_only_staging_reads_raw_tables(nodes):
    raw = {model["unique_id"] for model in models(nodes, "raw")}
    assert {m["schema"] for m in models(nodes) if raw & set(m["depends_on"]["nodes"])} == {
        "staging"
    }


def test_python_models_are_cached(nodes):
    assert {m["config"]["materialized"] for m in models(nodes) if m["language"] == "python"} == {
        "cached"
    }


def test_marts_have_a_subject_and_a_contract(nodes):
    for mart in models(nodes, "marts"):
        assert len(mart["tags"]) == 1, mart["name"]
        assert mart["contract"]["enforced"], mart["name"]


def test_published_figures_are_never_an_input(nodes):
    def readers(of):
        return [m for m in models(nodes) if of in m["depends_on"]["nodes"]]

    direct = readers("seed.passthrough.published_figures")
    assert {model["config"]["meta"].get("union_into") for model in direct} == {"replication"}
    assert not [reader["name"] for model in direct for reader in readers(model["unique_id"])]


def test_only_the_plugin_and_the_command_import_dbt():
    package = ROOT / "src" / "passthrough"
    importers = {p.name for p in package.rglob("*.py") if "from dbt" in p.read_text("utf-8")}
    assert importers == {"plugin.py", "dbt_main.py"}


def test_every_model_is_built_with_some_subject(nodes):
    reached = {model["unique_id"] for model in models(nodes) if model["tags"]}
    pending = list(reached)
    while pending:
        parents = set(nodes.get(pending.pop(), {}).get("depends_on", {}).get("nodes", [])) - reached
        reached |= parents
        pending += parents
    assert [model["name"] for model in models(nodes) if model["unique_id"] not in reached] == []
