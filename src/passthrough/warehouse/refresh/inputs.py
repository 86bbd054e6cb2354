"""Everything that a build depends on, read without importing dbt."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

import passthrough
from passthrough.digests import HASHED_BYTES, digest, file_digest, file_version
from passthrough.locations import Locations
from passthrough.warehouse import recording
from passthrough.warehouse.swap import ENTRIES

_PROJECT_FOLDERS = {
    "model-paths": "models",
    "macro-paths": "macros",
    "seed-paths": "seeds",
    "test-paths": "tests",
    "analysis-paths": "analyses",
    "snapshot-paths": "snapshots",
    "function-paths": "functions",
    "docs-paths": "models",
}
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_ENVIRONMENT_VARIABLE = re.compile(rb"""env_var\(\s*['"](\w+)""")
# Other options of dbt, such as --full-refresh or --defer, ask for more than a stamp can vouch for.
_OPTIONS = {"--select", "-s", "--exclude", "--exclude-resource-type", "--vars", "--threads"}


def can_be_stamped(arguments: list[str]) -> bool:
    options = {x.partition("=")[0] for x in arguments if x.startswith("-")}
    return (
        options <= _OPTIONS
        and os.environ.get("PASSTHROUGH_ENGINE") != "spark"
        and Path("profiles.yml").exists()
        and not re.search(rb"target-path|write_json", Path("dbt_project.yml").read_bytes())
    )


def recipe(arguments: list[str], locations: Locations) -> str:
    """A digest of all but the data: the project, the library, versions, options and environment."""
    project = {str(path): path.read_bytes() for path in _project_files(Path())}
    contents = project | {str(x): x.read_bytes() for x in _walk(Path(passthrough.__file__).parent)}
    named = {x.decode() for text in project.values() for x in _ENVIRONMENT_VARIABLE.findall(text)}
    environment = {k: v for k, v in os.environ.items() if k in named or "PASSTHROUGH_" in k}
    installed = [x.name for folder in sys.path for x in Path(folder).glob("*.dist-info")]
    return digest(
        [
            [(path, file_digest(text)) for path, text in contents.items()],
            sorted(environment.items()),
            sorted(installed),
            sys.version,
            arguments,
            [str(x and x.resolve()) for x in (Path(), locations.user_data, locations.warehouse)],
        ]
    )


def data_files(locations: Locations) -> dict[str, str]:
    """What identifies the contents of each of the user's files, by its name in the data folder."""
    if locations.user_data is None:
        return {}
    root, found = locations.user_data, {}
    for path in _walk(root, locations.warehouse):
        is_small = path.stat().st_size <= HASHED_BYTES
        version = f"{file_version(path)} {path.stat().st_ctime_ns}"
        found[path.relative_to(root).as_posix()] = file_digest(path) if is_small else version
    return found | {f"{x.name}/": "" for x in root.iterdir() if x.is_dir()}


def outputs(warehouse: Path) -> str:
    """A digest of the sizes and times of what a build wrote."""
    paths = [*warehouse.glob("*.duckdb"), *warehouse.glob("build.duckdb.*")]
    paths += [*warehouse.glob("disclosure.*"), *warehouse.glob(".ready"), *warehouse.glob(ENTRIES)]
    paths += warehouse.glob(recording.FILE)
    paths += [x for folder in ("parquet", "sample", "matrices") for x in _walk(warehouse / folder)]
    return digest(sorted((str(x.relative_to(warehouse)), file_version(x)) for x in paths))


def _project_files(root: Path) -> list[Path]:
    """With those of its packages. One that is a link to a checkout holds much else."""
    project = yaml.load((root / "dbt_project.yml").read_bytes(), _LOADER)
    given = [project.get(name) or default for name, default in _PROJECT_FOLDERS.items()]
    folders = {x for each in given for x in ([each] if isinstance(each, str) else each)}
    files = {x for pattern in ("*.yml", "*.yaml", ".dbtignore") for x in root.glob(pattern)}
    files |= {path for folder in folders for path in _walk(root / folder)}
    if root == Path():
        packages = Path(project.get("packages-install-path") or "dbt_packages")
        files |= {x for y in packages.glob("*/dbt_project.yml") for x in _project_files(y.parent)}
    return sorted(files, key=str)


def _walk(root: Path, apart_from: Path | None = None) -> Iterator[Path]:
    """Files at any depth, without hidden ones. Links are followed, but not in circles."""
    visited = {apart_from.resolve()} if apart_from else set()
    for folder, folders, names in os.walk(root, followlinks=True):
        if (real := Path(folder).resolve()) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(x for x in folders if not x.startswith((".", "__pycache__")))
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith("."))
