"""A user's own dbt project, which holds ours as a dbt package.

The package is a copy that we make and keep current, unless the study lists Passthrough in
`packages.yml`. Then it is what `dbt deps` put there, a link or a clone, and we only read it.
"""

import hashlib
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

import yaml

from passthrough import __version__
from passthrough.errors import InputError
from passthrough.resources import DBT_PROJECT, STUDY_TEMPLATE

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
    kept = [name for name in files if (folder / name).exists() or _is_linked(folder / name, folder)]
    for name in files.keys() - kept:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(files[name], folder / name)
    install(folder)
    return kept


def is_study(folder: Path) -> bool:
    """It may lack our package, as a fresh clone does."""
    settings = _settings(folder)
    if not settings or settings.get("name") == "passthrough":
        return False
    return settings.get("profile") == "passthrough" or os.path.lexists(package_folder(folder))


def package_folder(folder: Path) -> Path:
    packages = _settings(folder).get("packages-install-path") or "dbt_packages"
    return folder / str(packages) / "passthrough"


def check(folder: Path) -> None:
    """Refuse a package whose models were written for another version of the library."""
    package = package_folder(folder)
    if _is_listed(package):
        found, ours = _settings(package).get("version"), __version__
        if found is None:
            raise InputError(package, "is not a whole dbt package", "Run `dbt deps`")
        if str(found) != ours:
            cause = f"is version {found}, and the installed library is {ours}"
            mend = "Install that version, or list this one in packages.yml and run `dbt deps`"
            raise InputError(package, cause, mend)
    elif package.exists() and not _is_current(package):
        cause = "is from another version than the one installed"
        raise InputError(package, cause, "Run `passthrough build`, which replaces it")


def install(folder: Path) -> None:
    """Copy our models into the study, unless it has this version or lists its own."""
    package = package_folder(folder)
    if _is_listed(package) or _is_current(package):
        check(folder)
        return
    refuse_to_lose_edits(folder)
    if package.parent.is_symlink():
        cause = "is a link, and Passthrough writes through none"
        raise InputError(package.parent, cause, "Remove the link")
    package.parent.mkdir(parents=True, exist_ok=True)
    # The copy moves into place whole. Until then dbt passes over it, for its underscores.
    with tempfile.TemporaryDirectory(prefix="__passthrough", dir=package.parent) as scratch:
        copy = Path(scratch, "new")
        for name in _package_files(DBT_PROJECT):
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(DBT_PROJECT / name, copy / name)
        (copy / _STAMP).write_text(_digest(DBT_PROJECT))
        if package.exists():
            package.rename(Path(scratch, "old"))
        copy.rename(package)


def refuse_to_lose_edits(folder: Path) -> None:
    """Before our copy is replaced or removed. Its stamp is the digest of what we put there."""
    package = package_folder(folder)
    if _is_listed(package) or not (package / "dbt_project.yml").exists():
        return
    if (package / _STAMP).read_text() != _digest(package):
        seeds = (x for x in sorted(package.glob("seeds/*.csv")) if not _is_as_ours(x))
        named = ", ".join(path.stem for path in seeds)
        cause = "has been edited, and would be replaced"
        cause += f". These seeds differ from this version's: {named}" * bool(named)
        mend = "Keep a seed with `passthrough override NAME`. Then delete that folder"
        raise InputError(package, cause, mend)


def _is_as_ours(seed: Path) -> bool:
    ours = DBT_PROJECT / "seeds" / seed.name
    return ours.exists() and ours.read_bytes() == seed.read_bytes()


def _is_listed(package: Path) -> bool:
    """Whether it came from `packages.yml`. Our own copy has a stamp."""
    return package.is_symlink() or (package.exists() and not (package / _STAMP).exists())


def _is_current(package: Path) -> bool:
    return (package / _STAMP).exists() and (package / _STAMP).read_text() == _digest(DBT_PROJECT)


def _is_linked(path: Path, folder: Path) -> bool:
    return path.resolve() != folder.resolve() / path.relative_to(folder)


def _settings(folder: Path) -> dict[str, Any]:
    """Those of a dbt project. Empty if there is none, or it is one that dbt will refuse."""
    try:
        return dict(yaml.safe_load((folder / "dbt_project.yml").read_bytes()))
    except (OSError, yaml.YAMLError, TypeError, ValueError):
        return {}


def _package_files(root: Path) -> list[Path]:
    paths = (path for part in _PARTS for path in (root / part).rglob("*.*"))
    names = sorted(path.relative_to(root) for path in paths if not path.name.startswith("."))
    return [
        Path("dbt_project.yml"),
        *(x for x in names if not {"python", "__pycache__"} & {*x.parts}),
    ]


def _digest(root: Path) -> str:
    digest = hashlib.sha256()
    for name in _package_files(root):
        digest.update(name.as_posix().encode() + (root / name).read_bytes())
    return digest.hexdigest()
