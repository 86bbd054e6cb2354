"""The library's layers, and the one name of each subject."""

import ast

import pytest
import yaml
from harness import ROOT

from passthrough.subjects import SUBJECTS

PACKAGE = ROOT / "src/passthrough"
# A part may import itself and the layers above it in this list, but no other part of its own layer.
LAYERS = [
    {"errors", "resources", "_digests", "_moved"},
    {"__init__"},
    {"locations", "sql", "numerics"},
    set(SUBJECTS),
    {"inputs", "study"},
    {"warehouse"},
    {"report"},
    {"cli"},
]
RANK = {part: rank for rank, layer in enumerate(LAYERS) for part in layer}


def imports(path):
    """Each name that a file imports, in full, whether at its top or inside a function."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def parts_imported(path):
    names = (name.split(".") for name in imports(path))
    return {(x[1:] or ["__init__"])[0] for x in names if x[0] == "passthrough"}


def test_no_import_runs_upward_or_between_subjects():
    # The package's own __init__ names the API, which it imports only when asked for it.
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        assert [x for x in parts_imported(path) - {part} if RANK[x] >= RANK[part]] == [], path


@pytest.mark.parametrize("part", ["numerics", *SUBJECTS])
def test_the_mathematics_knows_no_database_and_no_data_folder(part):
    for path in (PACKAGE / part).rglob("*.py"):
        assert parts_imported(path) <= {part, "numerics", "errors", "_digests"}, path
        assert not {name.split(".")[0] for name in imports(path)} & {"duckdb", "dbt"}, path


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_subject_has_one_name(subject):
    places = [
        "src/passthrough/{}/__init__.py", "src/passthrough/report/pages/{}.toml",
        "models/intermediate/{}", "models/marts/{}", "python_models/{}", "docs/{}.md",
        "tests/{}", "tests/python/library/{}", "tests/python/builds/test_{}.py",
    ]  # fmt: skip
    assert [place for place in places if not (ROOT / place.format(subject)).exists()] == []
    marts = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["models"]["passthrough"]["marts"]
    assert marts[subject]["+tags"] == subject


def test_the_raw_models_are_one_file_under_many_names():
    assert len({path.read_text() for path in (ROOT / "python_models/raw").glob("*.py")}) == 1
