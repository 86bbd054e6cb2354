"""The library's layers, and the one name of each subject."""

import ast

import networkx as nx
import pytest
import yaml
from harness import ROOT

from passthrough.subjects import SUBJECTS

PACKAGE = ROOT / "src/passthrough"
# A part may import itself and the layers above it in its list, but no other part of its own layer.
LAYERS = {
    "passthrough": [
        {"errors", "resources", "digests", "subjects"},
        {"locations", "sql", "settings", "numerics"},
        {"prices"},
        set(SUBJECTS),
        {"inputs", "study"},
        {"sample"},
        {"warehouse"},
        {"results"},
        {"export"},
        {"report", "brief"},
        {"cli"},
    ],
    "passthrough.warehouse": [
        {"memory"},
        {"parts", "shelf"},
        {"model", "groups", "outcome", "swap", "tracing", "matrices", "headlines", "recording"},
        {"review", "formats", "graph", "comments", "model_sql"},
        {"building"},
        {"publishing"},
        {"start"},
        {"plugin", "refresh"},
    ],
}
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imports(path):
    """Each module that a file imports, whether at its top or inside a function."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


@pytest.fixture(scope="module")
def graph():
    """Without the package's own __init__, which imports the API only when asked for it."""
    return nx.DiGraph({x: set(imports(path)) for x, path in MODULES.items() if x != "passthrough"})


@pytest.mark.parametrize("package", LAYERS)
def test_no_import_runs_upward_or_between_subjects(graph, package):
    rank = {part: rank for rank, layer in enumerate(LAYERS[package]) for part in layer}
    for edge in graph.edges:
        if all(name.startswith(f"{package}.") for name in edge):
            ours, theirs = (name.removeprefix(f"{package}.").split(".")[0] for name in edge)
            assert ours == theirs or rank[theirs] < rank[ours], edge


def test_no_import_runs_in_a_circle(graph):
    assert list(nx.simple_cycles(graph)) == []


def test_modules_have_plain_names():
    assert [name for name in MODULES if "._" in name] == []


@pytest.mark.parametrize("part", ["numerics", "prices", *SUBJECTS])
def test_the_mathematics_knows_no_database_and_no_data_folder(part):
    for path in (PACKAGE / part).rglob("*.py"):
        names = [name.split(".") for name in imports(path)]
        ours = {x[1] for x in names if x[0] == "passthrough"}
        assert ours <= {part, "numerics", "prices", "errors", "digests"}, path
        assert not {x[0] for x in names} & {"duckdb", "dbt"}, path


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_subject_has_one_name(subject):
    places = [
        "src/passthrough/{}/__init__.py", "src/passthrough/report/pages/{}.toml",
        "models/{}/intermediate", "models/{}/marts", "python_models/{}", "docs/methods/{}.md",
        "tests/{}", "tests/python/library/{}", "tests/python/subjects/test_{}.py",
    ]  # fmt: skip
    assert [place for place in places if not (ROOT / place.format(subject)).exists()] == []
    models = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["models"]["passthrough"]
    assert models[subject]["marts"]["+tags"] == subject
