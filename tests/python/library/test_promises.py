"""A name that the last release's manual shows still works, or the changelog has the step to take."""

import json
import os
import re
import subprocess
import sys

import pytest
from harness import ROOT
from releases import RELEASES, checkout


def names(root):
    command = [sys.executable, ROOT / "tests/python/names.py", root]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(root / "src")})
    return {tuple(each) for each in json.loads(output)}


def shown(*texts):
    """The words that these texts set as code."""
    code = (x for text in texts for x in re.findall(r"```.*?```|`.+?`", text, re.S))
    return {word for each in code for word in re.findall(r"[\w-]+", each)}


@pytest.fixture(scope="module")
def promised(tmp_path_factory):
    root = checkout(RELEASES[max(RELEASES)], tmp_path_factory.mktemp("release"))
    words = shown(*(x.read_text() for x in (root / "README.md", *root.glob("docs/**/*.md"))))

    def is_shown(kind, name):
        owner = kind.partition(" of ")[2].split(" ")[-1].split(".")[-1]
        return name in words and (not owner or owner in words)

    return {each for each in names(root) if is_shown(*each)}


def test_the_guard_sees_every_kind_of_name(promised):
    assert {
        ("Python", "decompose"), ("argument of decompose", "weight_type"),
        ("member of Decomposition", "gelbach"), ("command", "tariff"), ("flag of tariff", "--by"),
        ("var", "labor_seed"), ("model", "int_io_make_normalized"), ("seed", "wall_chains"),
        ("macro", "list_cells"), ("table in marts", "labor_notices"), ("table in meta", "coverage"),
        ("column of answers.tariff_totals", "total_pp"), ("input in tax", "w2"),
        ("variable", "PASSTHROUGH_MEMORY"), ("target", "test-cluster"), ("experiment", "released"),
    } <= promised  # fmt: skip
    assert ("model", "int_labor_rows_flagged") not in promised


def test_no_promised_name_is_gone_without_a_step_in_the_changelog(promised):
    steps = (ROOT / "CHANGELOG.md").read_text().split("### Removed or renamed")[1].split("\n#")[0]
    explained = shown(steps)
    assert sorted(each for each in promised - names(ROOT) if each[1] not in explained) == []
