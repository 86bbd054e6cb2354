"""A user's own dbt project, which holds ours as a dbt package."""

import hashlib
import shutil
from pathlib import Path

from passthrough.errors import InputError
from passthrough.resources import DBT_PROJECT, STUDY_TEMPLATE

PACKAGE = Path("dbt_packages/passthrough")
_STAMP = "installed.sha256"
_PARTS = ("analyses", "macros", "models", "python_models", "seeds", "tests")


def create(folder: Path) -> list[Path]:
    """Write the files of a new study, and return those that were there and so are left alone."""
    paths = (path for path in sorted(STUDY_TEMPLATE.rglob("*")) if path.is_file())
    files = {path.relative_to(STUDY_TEMPLATE): path for path in paths}
    files[Path(".gitignore")] = files.pop(Path("gitignore.txt"))
    files[Path("profiles.yml")] = DBT_PROJECT / "profiles.yml"
    if (folder / "dbt_project.yml").exists():
        if not is_study(folder):
            raise InputError(folder, "is already another dbt project", "Name a new folder")
        files = {name: path for name, path in files.items() if name.parts[0] != "models"}
    kept = [name for name in files if (folder / name).exists()]
    for name in files.keys() - kept:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(files[name], folder / name)
    install(folder)
    return kept


def is_study(folder: Path) -> bool:
    """It may lack our package, as a fresh clone does."""
    project = folder / "dbt_project.yml"
    if not project.exists() or (folder / "macros/warehouse/cached.sql").exists():
        return False
    return (folder / PACKAGE).exists() or "profile: passthrough" in project.read_text("utf-8")


def is_current(folder: Path) -> bool:
    stamp = folder / PACKAGE / _STAMP
    return stamp.exists() and stamp.read_text() == _digest()


def install(folder: Path) -> None:
    """Copy our models into the study, unless it has this version. The stamp is written last."""
    if is_current(folder):
        return
    shutil.rmtree(folder / PACKAGE, ignore_errors=True)
    for name in _package_files():
        (folder / PACKAGE / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(DBT_PROJECT / name, folder / PACKAGE / name)
    (folder / PACKAGE / _STAMP).write_text(_digest())


def _package_files() -> list[Path]:
    paths = (path for part in _PARTS for path in (DBT_PROJECT / part).rglob("*.*"))
    names = sorted(path.relative_to(DBT_PROJECT) for path in paths)
    return [
        Path("dbt_project.yml"),
        *(x for x in names if not {"python", "__pycache__"} & {*x.parts}),
    ]


def _digest() -> str:
    digest = hashlib.sha256()
    for name in _package_files():
        digest.update(name.as_posix().encode() + (DBT_PROJECT / name).read_bytes())
    return digest.hexdigest()
