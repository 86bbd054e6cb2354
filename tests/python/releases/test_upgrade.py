"""What users stored with a release opens in this one."""

import io
import re
import shutil
import subprocess
import sys
import zipfile

import duckdb
import pytest
from comparison import differing_marts
from harness import ROOT, Project

import passthrough
from passthrough.warehouse.start import FORMAT_VERSION

# The commit that released each format.
FORMATS = {1: "9edf61b", 2: "6fc08fc"}
TARIFF = ("tariff", "--country", "China", "--rate", "25", "--by", "country", "--csv")
# A study's own Python model, with the import paths of the first release.
OWN_MODEL = """
from passthrough.twoway import decompose
from passthrough.warehouse.model import Dbt

def model(dbt: Dbt, session):
    return dbt.ref("tariff_totals").select(f"scenario, '{decompose.__name__}' as name")
"""


def install(commit, folder):
    """The package as of a commit, with this environment's dependencies."""
    git = shutil.which("git")
    archive = (
        git
        and subprocess.run(
            [git, "archive", "--format=zip", commit], cwd=ROOT, capture_output=True
        ).stdout
    )
    if not archive:
        pytest.skip("Upgrading from a release: install git, and clone the whole history.")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder / "source")
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target"]
    command = [sys.executable, "-m", "pip", "install", *options, folder / "lib", folder / "source"]
    subprocess.run(command, check=True, capture_output=True)
    # dbt would otherwise load this checkout's plugin beside a release that has none.
    if not (plugin := folder / "lib/dbt_passthrough.py").exists():
        plugin.write_text("plugins = []\n")
    return folder / "lib"


def prices(study):
    """What the command prints, with the effects taken out, and those as numbers."""
    text = study.run("passthrough", *TARIFF)
    number = re.compile(r"\d\.\d+(?:e-\d+)?")
    return number.sub("", text), [float(x) for x in number.findall(text)]


@pytest.mark.parametrize("version", FORMATS)
def test_a_released_study_is_read_and_upgraded_in_place(version, tmp_path, monkeypatch, request):
    study, before = Project(tmp_path / "study"), Project(tmp_path / "before")
    with monkeypatch.context() as released:
        released.setenv("PYTHONPATH", str(install(FORMATS[version], tmp_path)))
        Project(tmp_path).run("passthrough", "init", "study")
        study.write("models/own.py", OWN_MODEL)
        study.run("passthrough", "build", "--exclude-resource-type", "unit_test")
        words, effects = prices(study)
    # That release added on several threads, so its last digits can differ between runs.
    priced = words, pytest.approx(effects, rel=1e-12)
    assert study.value("select format_version from meta.build") == version
    before.warehouse.mkdir(parents=True)
    shutil.copy(study.warehouse / "passthrough.duckdb", before.warehouse)
    stored = study.published_files()

    assert "percent of consumer spending is imports" in study.run("passthrough", "status")
    assert prices(study) == priced
    study.run("passthrough", "report")
    report = (study.warehouse / "report.html").read_text()
    assert "Imports in consumer spending, by category" in report
    # The first release had no inflation accounts, and its returns to scale were cost shares.
    assert re.findall(r'class="absent">(.*?)\. ', report) == [
        "The data do not give these charts: Contributions to consumer inflation",
        "The data do not give these charts: Returns to scale",
    ] * (version == 1)

    # Marts of confidential records are kept only if they have passed today's rules.
    partial = "passthrough", "build", "--verbose", "--select", "+tag:study"
    output = study.run(*partial, succeeds=False)
    assert "Select +tag:labor +tag:phillips too" in output
    assert version > 1 or ("from an earlier release" in output and "CACHED" not in output)
    assert study.published_files() == stored

    # Where the rules do not apply, the other subjects stay as the release published them.
    output = study.run(*partial, "--vars", "disclosure_public: [labor, phillips]")
    assert set(differing_marts(before.warehouse, study.warehouse)) <= {
        name for name in before.frame("from meta.coverage").mart if f" marts.{name} " in output
    }
    answers = "select table_name from duckdb_tables() where schema_name = 'answers'"
    assert {*before.rows(answers)} <= {*study.rows(answers)}
    assert prices(study) == priced

    study.run("passthrough", "build", "--exclude-resource-type", "unit_test")
    assert study.rows("select format_version, passthrough_version from meta.build") == [
        (FORMAT_VERSION, passthrough.__version__)
    ]
    assert study.value("select min(name) from own", "build") == "decompose"
    fresh = request.getfixturevalue("sample")
    assert differing_marts(fresh.warehouse, study.warehouse) == ["most_imported_categories"]


@pytest.mark.parametrize("database", ["build", "passthrough"])
def test_a_newer_warehouse_is_refused_and_left_as_it_is(project, database):
    with duckdb.connect(project.warehouse / f"{database}.duckdb") as connection:
        connection.execute("update meta.build set format_version = 99, passthrough_version = '9.0'")
    stored = project.published_files()
    refusal = f"{database}.duckdb: was written by a newer Passthrough (9.0, format 99)"
    assert refusal in project.build("--select", "+countries", succeeds=False)
    for command in [["status"], ["report"], TARIFF] if database == "passthrough" else []:
        assert refusal in project.run("passthrough", *command, succeeds=False)
    assert project.published_files() == stored
    assert project.value("select format_version from meta.build", database) == 99
