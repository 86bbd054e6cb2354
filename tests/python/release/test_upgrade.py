"""What users stored with a release opens in this one."""

import re
import shutil
import subprocess
import sys

import pytest
from comparison import differing_marts
from harness import Project
from releases import RELEASES, checkout

import passthrough
from passthrough.warehouse.formats import FORMAT_VERSION

TARIFF = ("tariff", "--country", "China", "--rate", "25", "--by", "country", "--csv")
STACKS = ("estimates", "headlines", "replication", "attrition")
OWN_MODEL = """
from passthrough.twoway import decompose

def model(dbt, session):
    return dbt.ref("tariff_totals").select(f"scenario, '{decompose.__name__}' as name")
"""


def install(commit, folder):
    """The package as of a commit, with this environment's dependencies."""
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target"]
    command = [sys.executable, "-m", "pip", "install", *options, folder / "lib"]
    command.append(checkout(commit, folder / "source"))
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


@pytest.mark.parametrize("version", RELEASES)
def test_a_released_study_is_read_and_upgraded_in_place(version, tmp_path, monkeypatch, request):
    study, before = Project(tmp_path / "study"), Project(tmp_path / "before")
    with monkeypatch.context() as released:
        released.setenv("PYTHONPATH", str(install(RELEASES[version], tmp_path)))
        Project(tmp_path).run("passthrough", "init", "study")
        study.write("models/own.py", OWN_MODEL)
        study.run("passthrough", "build", "--exclude-resource-type", "unit_test")
        own = {
            x: x.read_bytes()
            for x in study.folder.glob("[dmp]*/**/*.*")
            if "dbt_packages" not in x.parts
        }
        words, effects = prices(study)
    # That release added on several threads, so its last digits can differ between runs.
    priced = words, pytest.approx(effects, rel=1e-12)
    assert study.value("select format_version from meta.build") == version
    before.warehouse.mkdir(parents=True)
    shutil.copy(study.warehouse / "passthrough.duckdb", before.warehouse)
    stored = study.published_files()

    assert "percent of consumer spending is imports" in study.run("passthrough", "status")
    assert prices(study) == priced
    study.run("passthrough", "brief")
    study.run("passthrough", "report")
    report = (study.warehouse / "report.html").read_text()
    assert "Imports in consumer spending, by category" in report
    # The first release had no inflation accounts, and its returns to scale were cost shares.
    absent = re.findall(r'class="absent">(.*?)\. ', report)
    assert absent.pop(0) == "This subject has not been built"  # Cost shocks came later.
    assert absent.pop().startswith("The explorer needs a build")
    assert absent == [
        "The data do not give these charts: Contributions to consumer inflation",
        "The data do not give these charts: Returns to scale",
    ] * (version == 1)

    # Marts of confidential records are kept only if they have passed today's rules.
    partial = "passthrough", "build", "--verbose", "--select", "+tag:study"
    output = study.run(*partial, succeeds=False)
    assert "Select +tag:labor +tag:phillips too" in output
    assert "from an earlier release" in output and "CACHED" not in output
    assert study.published_files() == stored

    # Where the rules do not apply, the other subjects stay as the release published them.
    output = study.run(*partial, "--vars", "disclosure_public: [labor, phillips]")
    marts = before.rows("select mart, subject from meta.coverage")
    parts = {x: (subject, y) for x, subject in marts for y in STACKS if x == f"{subject}_{y}"}
    assert len(parts) == {1: 18, 2: 24}[version]
    assert set(differing_marts(before.warehouse, study.warehouse)) - parts.keys() <= {
        name for name, _ in marts if f" marts.{name} " in output
    }
    for part, (subject, stack) in parts.items():
        rows = f"from marts.{stack} where subject = '{subject}' order by all"
        assert study.rows(rows) == before.rows(f"from marts.{part} order by all"), part
    assert not parts.keys() & {x.stem for x in study.warehouse.glob("parquet/marts/*")}
    answers = "select table_name from duckdb_tables() where schema_name = 'answers'"
    assert {*before.rows(answers)} <= {*study.rows(answers)}
    assert prices(study) == priced

    # The one step of the changelog that this study needs.
    assert own and own == {path: path.read_bytes() for path in own}
    study.write("models/own.py", OWN_MODEL.replace("passthrough.twoway", "passthrough"))
    study.run("passthrough", "build", "--exclude-resource-type", "unit_test")
    assert study.rows("select format_version, passthrough_version from meta.build") == [
        (FORMAT_VERSION, passthrough.__version__)
    ]
    assert study.value("select min(name) from own", "build") == "decompose"

    # The release's headlines open the history, and the first whole build is compared with them.
    first = "from meta.history where published_at < (select built_at from meta.build) and name = 'all_goods_10' order by published_at limit 1"
    old = "select estimate from marts.estimates where (specification, parameter) = ('all_goods_10_constant_dollar', 'tariff_total_pp')"
    assert study.rows(f"select value, passthrough_version {first}") == [
        (before.value(old), before.value("select passthrough_version from meta.build"))
    ]
    assert not study.rows("from meta.history where subject in ('labor', 'phillips')")
    assert "Passthrough, from version" in study.run(
        "passthrough", "status", "--since", "2020-01-01"
    )
    study.run("passthrough", "brief")
    fresh = request.getfixturevalue("sample")
    assert differing_marts(fresh.warehouse, study.warehouse) == ["most_imported_categories"]
