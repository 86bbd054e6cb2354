"""The package outside the checkout. Its dependencies are borrowed, so nothing is downloaded."""

import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest
from harness import BIN, PROJECT_PARTS, ROOT, Project

import passthrough
from passthrough.errors import InputError
from passthrough.study import install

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
    pip = [tmp_path / "env/bin/python", *PIP, "install", *OFFLINE, "--ignore-installed", source]
    subprocess.run(pip, check=True)
    assert (packages / "dbt_passthrough.py").exists()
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
    upgraded = packages / "passthrough/dbt/models/tariffs/marts/import_content/import_content.sql"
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


@pytest.fixture
def study(tmp_path):
    """A study with one small file, beside another dbt project of one model."""
    other = Project(tmp_path / "other")
    other.write("dbt_project.yml", "name: shop\nprofile: shop\n")
    other.write("profiles.yml", "shop: {target: a, outputs: {a: {type: duckdb, path: a.duckdb}}}\n")
    other.write("models/orders.sql", "select 1 as id")
    install.create(tmp_path / "study")
    Project(tmp_path).write("study/data/policy/hts_changes.csv", "old_hts,new_hts\n11,12\n13,14\n")
    return Project(tmp_path / "study")


def contents(folder):
    return {x: x.read_bytes() for x in folder.rglob("*") if x.is_file()}


def test_a_study_outlives_dbt_deps_and_the_variables_of_another_project(study, tmp_path):
    other = tmp_path / "other"
    before = contents(other)
    study.write("packages.yml", "packages:\n  - local: ../other\n")
    study.run("dbt", "deps")
    listed = study.run("dbt", "ls", "--select", "orders", "hts_changes")
    assert "shop.orders" in listed and "passthrough.tariffs.marts.policy.hts_changes" in listed

    variables = {
        "DBT_PROJECT_DIR": other, "DBT_ENGINE_PROFILES_DIR": other, "DBT_PROFILES_DIR": other,
        "DBT_PROFILE": "shop", "DBT_TARGET": "a", "DBT_TARGET_PATH": other, "DBT_LOG_PATH": other,
        "DBT_EMPTY": "true", "DBT_QUIET": "true", "DBT_RESOURCE_TYPES": "seed",
    }  # fmt: skip
    build = [shutil.which("env"), *(f"{x}={y}" for x, y in variables.items()), BIN / "passthrough"]
    build += ["build", "--select", "+hts_changes", "--exclude-resource-type", "unit_test"]
    study.run(*build)
    assert study.rows("from marts.hts_changes") and contents(other) == before
    assert study.run(*build).startswith("Nothing has changed")


def test_a_checkout_in_packages_yml_is_built_and_never_written(study, repository, tmp_path):
    checkout = shutil.copytree(repository, tmp_path / "checkout")
    model = checkout / "models/tariffs/marts/policy/hts_changes.sql"
    model.write_text(f"select * from ({model.read_text()}) limit 1")
    before = contents(checkout)
    study.write("packages.yml", "packages:\n  - local: ../checkout\n")
    study.run("dbt", "deps")
    install.create(study.folder)
    study.run("passthrough", "build", "--select", "+hts_changes")
    assert len(study.rows("from marts.hts_changes")) == 1 and contents(checkout) == before

    settings = checkout / "dbt_project.yml"
    settings.write_text(settings.read_text().replace(passthrough.__version__, "0.0.1"))
    assert "is version 0.0.1, and the" in study.run("passthrough", "build", succeeds=False)
    assert model.read_bytes() == before[model]


def test_any_dbt_project_can_list_a_git_address(study, repository, tmp_path):
    commit(
        checkout := shutil.copytree(repository, tmp_path / "checkout", ignore=lambda *_: [".git"])
    )
    shop = Project(tmp_path / "other", study.folder / "data")
    profile = (ROOT / "profiles.yml").read_text()
    shop.write("profiles.yml", profile.replace("passthrough:", "shop:"))
    shop.write("packages.yml", f"packages:\n  - git: {checkout.as_uri()}\n    revision: HEAD\n")
    shop.run("dbt", "deps")
    shop.build("--select", "+hts_changes")
    assert shop.rows("from marts.hts_changes")


def test_init_writes_through_no_link(tmp_path):
    for name in ("study", "elsewhere"):
        (tmp_path / name).mkdir()
    (tmp_path / "study/README.md").symlink_to("../elsewhere/README.md")
    for name in ("models", "dbt_packages"):
        (tmp_path / "study" / name).symlink_to("../elsewhere")
    with pytest.raises(InputError, match="dbt_packages: is a link"):
        install.create(tmp_path / "study")
    assert list((tmp_path / "elsewhere").iterdir()) == []
