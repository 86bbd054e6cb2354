"""A study's own version of one of our seeds. dbt prefers it wherever we `ref` that name."""

import shutil
from pathlib import Path
from typing import Any

import yaml

from passthrough.errors import InputError, PassthroughError
from passthrough.resources import DBT_PROJECT
from passthrough.study.install import package_folder


def copy_seed(folder: Path, name: str) -> Path:
    """Start from the seed in the study's package, with any edits that it has there."""
    ours = {
        x["name"]: x
        for x in yaml.safe_load((DBT_PROJECT / "seeds/_seeds.yml").read_bytes())["seeds"]
    }
    if name not in ours:
        raise PassthroughError(f"No seed is named {name}. They are: {', '.join(sorted(ours))}.")
    table, properties = (folder / "seeds" / f"{name}.{suffix}" for suffix in ("csv", "yml"))
    if properties.exists():
        raise InputError(properties, "is there already", f"Edit {table}, or remove both")
    copies = (root / "seeds" / table.name for root in (package_folder(folder), DBT_PROJECT))
    table.parent.mkdir(exist_ok=True)
    if not table.exists():
        shutil.copyfile(next(path for path in copies if path.exists()), table)
    # Our tests of a seed follow its name, so they need no copy.
    config = ours[name].get("config", {}) | {"schema": "overrides", "meta": {"overrides": True}}
    entry = {"name": name, "description": ours[name]["description"], "config": config}
    properties.write_text(yaml.safe_dump({"seeds": [entry]}, sort_keys=False), "utf-8")
    # dbt would go on from its last parse, in which our models depend on our seed.
    (folder / "target/partial_parse.msgpack").unlink(missing_ok=True)
    return table


def refuse_accidents(seeds: list[tuple[str, dict[str, Any]]]) -> None:
    """Of a study's seeds and their meta. One named like ours would lack our types for its codes."""
    for name, meta in seeds:
        if (DBT_PROJECT / "seeds" / f"{name}.csv").exists() and not meta.get("overrides"):
            mend = f"Run `passthrough override {name}` if it is meant to, or else rename it"
            raise InputError(f"The seed {name}", "would replace Passthrough's of that name", mend)
