"""Refusing a var that is misspelt or out of range, before a build does any work."""

import difflib
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.locations import data_folder, warehouse_folder
from passthrough.settings import SETTINGS
from passthrough.settings.setting import as_number
from passthrough.study.install import package_folder

# How alike two names must be, from 0 to 1, for one to be taken as a misspelling of the other.
_ALIKE = 0.8
# Stored studies set these, and they have no effect.
_RETIRED = {"disclosure_strict", "labor_row_limit"}


def names(cursor: DuckDBPyConnection) -> list[str]:
    return list(SETTINGS)


def check(cursor: DuckDBPyConnection, values: str, given: list[str]) -> None:
    """`values` has each of our vars, in YAML. `given` names the vars of the command line."""
    problems = [*out_of_range(yaml.safe_load(values)), *without_effect(Path(), given)]
    if problems:
        raise PassthroughError("\n".join(problems))


def out_of_range(values: dict[str, Any]) -> Iterator[str]:
    wrong = [name for name, each in SETTINGS.items() if not each.allowed.holds(values[name])]
    for name in wrong:
        shown = "empty" if values[name] is None else f"'{values[name]}'"
        yield f"The var {name} is {shown}. Set it to {SETTINGS[name].allowed.wanted}."
    for first, second in ((x.not_before, x.name) for x in SETTINGS.values() if x.not_before):
        if not {first, second} & {*wrong} and _rank(values[first]) > _rank(values[second]):
            yield (
                f"The var {first} is {values[first]}, which is beyond {second}, "
                f"{values[second]}. Change one of them."
            )


def without_effect(root: Path, given: list[str]) -> Iterator[str]:
    """Vars that seem meant for our models and cannot reach them, unless the study reads them."""
    path = root / "dbt_project.yml"
    project = yaml.safe_load(path.read_text("utf-8")) if path.exists() else {}
    declared = project.get("vars") or {}
    # dbt gives the vars listed under a package's name to that package alone.
    scopes = {name: each for name, each in declared.items() if isinstance(each, dict)}
    reaching = [*given, *(declared.keys() - scopes.keys()), *scopes.get("passthrough", {})]
    for name in sorted({*map(str, reaching)} - SETTINGS.keys() - _RETIRED):
        close = difflib.get_close_matches(name.lower(), SETTINGS, 1, _ALIKE)
        if close and not _is_read(root, name):
            yield f"Nothing reads the var {name}. Did you mean {close[0]}?"
    own = project.get("name")
    for name in (
        sorted(scopes.get(own, {}).keys() & SETTINGS.keys()) if own != "passthrough" else []
    ):
        if not _is_read(root, name):
            yield (
                f"The var {name} is listed under '{own}' in dbt_project.yml, where Passthrough's "
                "models cannot see it. List it directly under 'vars'."
            )


def _rank(value: object) -> float:
    """A number as it is, and a quarter such as 2020Q2 as 2020.2."""
    return as_number(re.sub(r"[- ]?[Qq]", ".", str(value)))


def _is_read(root: Path, name: str) -> bool:
    """Whether a file of the study, or of another package, has the name in quotation marks."""
    quoted = re.compile(rf"""["']{re.escape(name)}\\?["'](?!\s*:)""")
    built = [
        root / "target",
        root / "logs",
        package_folder(root),
        data_folder(),
        warehouse_folder(),
    ]
    skipped = {path.resolve() for path in built}
    for folder, folders, files in os.walk(root):
        folders[:] = [
            x for x in folders if x[0] != "." and Path(folder, x).resolve() not in skipped
        ]
        for path in (Path(folder, x) for x in files if x.endswith((".sql", ".yml", ".yaml"))):
            if path.is_file() and quoted.search(path.read_text("utf-8", "replace")):
                return True
    return False
