"""A program written against a release keeps working. Each JSON file here records one release."""

import copy
import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import surface
import yaml
from harness import ROOT

import passthrough
from passthrough._moved import MOVED

RELEASES = {x.stem: json.loads(x.read_text()) for x in sorted(Path(__file__).parent.glob("*.json"))}
FIRST = RELEASES["0.1.0"]
DECOMPOSE = "passthrough.twoway:decompose"


@pytest.fixture(scope="module")
def current(sample):
    return surface.others(sample.folder)


@pytest.mark.parametrize("version", RELEASES)
def test_nothing_that_was_released_is_lost_or_changed(version, current):
    assert surface.losses(RELEASES[version], current) == []


@pytest.mark.parametrize(
    ("change", "loss"),
    [
        (lambda x: x["refs"].pop("import_content"), "refs: import_content is gone"),
        (lambda x: x["refs"].update(form_lines="main"), "form_lines was seeds and is main"),
        (lambda x: x["vars"].pop("labor_seed"), "vars: labor_seed is gone"),
        (lambda x: x["environment"].pop("PASSTHROUGH_SPILL"), "PASSTHROUGH_SPILL is gone"),
        (lambda x: x["commands"].pop("simulate"), "commands: simulate is gone"),
        (lambda x: x["commands"]["tariff"].pop("--csv"), "tariff --csv is gone"),
        (lambda x: x["commands"]["tariff"]["--by"]["choices"].remove("rule"), "has lost rule"),
        (lambda x: x["commands"]["fetch"]["required"].append("key"), "fetch now requires key"),
        (lambda x: x["inputs"]["tax_w2"]["required"].append("box3"), "tax_w2 now requires box3"),
        (lambda x: x["columns"]["marts.estimates"].pop("n_obs"), "estimates n_obs is gone"),
        (lambda x: x["columns"]["meta.build"].update(origin="BLOB"), "was VARCHAR and is BLOB"),
        (lambda x: x["columns"]["marts.estimates"].update(added="DATE"), None),
        (lambda x: x["commands"]["tariff"]["--by"]["choices"].append("added"), None),
        (lambda x: x["inputs"]["tax_w2"]["required"].pop(), None),
    ],
)
def test_the_guard_fails_on_a_loss_and_allows_an_addition(change, loss):
    change(changed := copy.deepcopy(FIRST))
    found = surface.losses(FIRST, changed, FIRST["python"].get)
    assert [loss in each for each in found] == ([True] if loss else [])


@pytest.mark.parametrize(
    ("function", "loss"),
    [
        (lambda frame, draws=5, *, seed: 0, None),
        (lambda frame, draws=5, seed=1, added=None: 0, None),
        (lambda data, draws=5, *, seed: 0, "has lost the argument frame"),
        (lambda frame, added=1, draws=5, *, seed: 0, "has moved the argument draws"),
        (lambda frame, *, draws=5, seed: 0, "has moved the argument draws"),
        (lambda frame, draws=6, *, seed: 0, "has another default for draws"),
        (lambda frame, draws=5, *, seed, added: 0, "now requires added"),
    ],
)
def test_the_guard_fails_on_a_changed_signature(function, loss, monkeypatch):
    def publish(function):
        function.__module__ = "passthrough.twoway"
        monkeypatch.setattr(passthrough.twoway, "decompose", function)

    publish(lambda frame, draws=5, *, seed: 0)
    released = {"python": {DECOMPOSE: surface.describe(DECOMPOSE)}}
    publish(function)
    found = surface.losses(released, {})
    assert f"{DECOMPOSE} {loss}" in found if loss else found == []


def test_the_guard_fails_on_a_lost_import_path(monkeypatch):
    monkeypatch.delitem(MOVED, "leontief")
    monkeypatch.delitem(sys.modules, "passthrough.leontief", raising=False)
    assert "passthrough.leontief is gone" in surface.losses({"python": FIRST["python"]}, {})


def run(script, *arguments):
    """In a new process, where any warning is an error."""
    command = [sys.executable, "-W", "error", "-c", script, *arguments]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


def test_old_paths_silently_give_the_same_modules():
    modules = [name for name in FIRST["python"] if ":" not in name]
    assert all(f"passthrough.{old}" in modules for old in MOVED)
    run(
        """
import importlib, importlib.util, pickle, sys
from passthrough.warehouse import cache
from passthrough import leontief
import passthrough.twoway.akm
assert passthrough.twoway.akm is passthrough.labor.twoway.akm
assert passthrough.warehouse.swap is sys.modules["passthrough.warehouse.publishing.swap"]
assert pickle.loads(b"cpassthrough.twoway.decomposition\\nDecomposition\\n.") is passthrough.Decomposition
assert importlib.util.find_spec("passthrough.twoway.nothing") is None
for old in sys.argv[1:]:
    module = importlib.import_module(old)
    assert module.__name__ == module.__spec__.name == (passthrough._moved.new_path(old) or old)
    assert module is sys.modules[module.__name__]
""",
        *(name for name in modules if not name.endswith((".cluster", ".plugin"))),
    )


def test_the_api_is_exported_lazily_and_is_in_the_manual():
    run("import passthrough, sys; assert not {'numpy', 'duckdb', 'pandas'} & {*sys.modules}")
    manual = (ROOT / "docs/compatibility.md").read_text()
    for name in passthrough.__all__:
        assert getattr(passthrough, name) and name in dir(passthrough)
        assert f"`{name}" in manual
    with pytest.raises(AttributeError):
        _ = passthrough.nothing


def test_the_package_and_the_dbt_project_have_one_version():
    package = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    project = yaml.safe_load((ROOT / "dbt_project.yml").read_text())
    assert package["version"] == project["version"] == passthrough.__version__
