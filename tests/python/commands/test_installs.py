"""The package outside the checkout. Its dependencies are borrowed, so nothing is downloaded."""

import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest
from harness import PROJECT_PARTS, ROOT, Project

PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("repository")
    for name in (*PROJECT_PARTS, "src"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "dbt_project.yml", "profiles.yml", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def commit(folder):
    if not shutil.which("git"):
        pytest.skip("Installing from a git address: install git.")
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_a_study_is_made_built_reported_and_upgraded(way, repository, tmp_path):
    source = f"git+{repository.as_uri()}"
    if way == "wheel":
        subprocess.run(
            [sys.executable, *PIP, "wheel", *OFFLINE, "-w", tmp_path, repository], check=True
        )
        [source] = tmp_path.glob("*.whl")
    else:
        commit(repository)
    venv.create(tmp_path / "env")
    [packages] = tmp_path.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    install = [tmp_path / "env/bin/python", *PIP, "install", *OFFLINE, "--ignore-installed", source]
    subprocess.run(install, check=True)
    command, study = tmp_path / "env/bin/passthrough", Project(tmp_path / "study")
    Project(tmp_path).run(command, "init", "study")

    theirs = study.folder / "dbt_packages/passthrough"
    for part in PROJECT_PARTS:
        ours = (x.relative_to(ROOT) for x in (ROOT / part).rglob("*.*"))
        assert all(
            (theirs / x).exists() for x in ours if not {"python", "__pycache__"} & {*x.parts}
        )
    own = study.folder / "models/marts/most_imported_categories.sql"
    own.write_text(mine := own.read_text().replace("limit 10", "limit 3"))
    settings = study.folder / "dbt_project.yml"
    settings.write_text(settings.read_text().replace("\nvars:\n", "\nvars:\n  labor_seed: 7\n"))

    # An upgrade changes a model of ours.
    upgraded = packages / "passthrough/dbt/models/marts/tariffs/import_content/import_content.sql"
    upgraded.write_text("-- Upgraded.\n" + upgraded.read_text())
    Project(tmp_path).run(command, "init", "study")
    assert "SAMPLE DATA" in study.run(command, "build", "--select", "+tag:study", "+pce_categories")
    assert (theirs / upgraded.relative_to(packages / "passthrough/dbt")).read_text()[
        :11
    ] == "-- Upgraded"
    assert own.read_text() == mine
    assert study.value("select count(*) from marts.most_imported_categories") == 3
    nodes = study.artifact("manifest")["nodes"]
    assert nodes["model.passthrough.est_wage_events"]["config"]["meta"]["seed"] == 7
    study.run(command, "report")
    assert (
        "Imports in consumer spending, by category" in (study.warehouse / "report.html").read_text()
    )


def test_init_leaves_another_project_alone_and_build_needs_one(tmp_path):
    elsewhere = Project(tmp_path)
    assert "Run `passthrough init study`" in elsewhere.run("passthrough", "build", succeeds=False)
    elsewhere.write("dbt_project.yml", "name: shop\nprofile: shop\n")
    assert "already another dbt project" in elsewhere.run(
        "passthrough", "init", ".", succeeds=False
    )
    assert [path.name for path in tmp_path.iterdir()] == ["dbt_project.yml"]
