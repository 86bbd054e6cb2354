"""What a release offers to users' programs, and what of it another version has lost.

To record a release, build the sample with it and run, from the root of that build:

    python tests/python/surface.py > tests/python/releases/VERSION.json
"""

import ast
import enum
import importlib
import inspect
import json
import re
import sys
import typing
from pathlib import Path

import duckdb
import typer
import yaml
from passthrough.feeds import FEEDS  # An old path, so that this runs on any release.

import passthrough
from passthrough.cli import app
from passthrough.resources import DBT_PROJECT

PACKAGE = Path(passthrough.__file__).parent
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")


def record(project):
    """`project` is the folder of a finished build."""
    return {"python": {name: describe(name) for name in python_names()}, **others(project)}


def python_names():
    """Each public module, and as `module:name` what it defines or exports."""
    for path in sorted(PACKAGE.rglob("*.py")):
        parts = [x for x in path.relative_to(PACKAGE).with_suffix("").parts if x != "__init__"]
        if parts[:1] == ["dbt"] or any(part.startswith("_") for part in parts):
            continue
        module = importlib.import_module(".".join(["passthrough", *parts]))
        yield module.__name__
        defined = list(_defined(ast.parse(path.read_text("utf-8"))))
        for name in sorted({*defined, *getattr(module, "__all__", [])}):
            yield f"{module.__name__}:{name}"
            if inspect.isclass(value := getattr(module, name)) and name in defined:
                yield from (f"{module.__name__}:{name}.{x}" for x in _members(value))


def describe(name):
    """A callable's parameters as "name kind [default]", an empty list otherwise, None if absent."""
    module, _, path = name.partition(":")
    try:
        value = importlib.import_module(module)
        for part in filter(None, path.split(".")):
            if part in _fields(value):
                return []
            value = getattr(value, part)
    except (ImportError, AttributeError):
        return None
    value = getattr(value, "py_func", value)  # The function behind numba's wrapper.
    is_ours = str(getattr(value, "__module__", "")).startswith("passthrough")
    is_callable = inspect.isroutine(value) or inspect.isclass(value)
    if not (is_ours and is_callable) or isinstance(value, enum.EnumType):
        return []
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:  # An exception with no constructor of its own.
        return []
    return [" ".join([x.name, x.kind.name, *_default(x)]) for x in parameters]


def others(project):
    manifest = json.loads((project / "target/manifest.json").read_text())
    nodes = [x for x in manifest["nodes"].values() if x["package_name"] == "passthrough"]
    code = [*PACKAGE.rglob("*.py"), *DBT_PROJECT.glob("macros/*/*"), DBT_PROJECT / "profiles.yml"]
    text = " ".join(path.read_text("utf-8") for path in code)
    return {
        "commands": dict(_commands()),
        "environment": dict.fromkeys(
            sorted(set(re.findall(r"""["']((?:PASSTHROUGH|CENSUS)_[A-Z_]+)["']""", text))), True
        ),
        "vars": dict.fromkeys(
            yaml.safe_load((DBT_PROJECT / "dbt_project.yml").read_text())["vars"], True
        ),
        "refs": {
            x["name"]: x["schema"]
            for x in sorted(nodes, key=lambda x: x["name"])
            if x["resource_type"] in ("model", "seed")
        },
        "inputs": dict(_inputs()),
        "columns": {
            **_columns(project / "warehouse/passthrough.duckdb", nodes, "marts", "meta"),
            **_columns(project / "warehouse/build.duckdb", nodes, "micro"),
        },
    }


def losses(released, current, describe=describe):
    """Each way in which a program written against `released` could now fail."""
    found = []
    for name, before in released["python"].items():
        after = describe(name)
        problems = ["is gone"] if after is None else _changed_parameters(before, after)
        found += [f"{name} {problem}" for problem in problems]
    for section in released.keys() - {"python"}:
        for name, before in released[section].items():
            problems = _changed(before, current[section].get(name))
            found += [f"{section}: {name} {problem}" for problem in problems]
    return sorted(found)


def _changed(before, after):
    """A list may gain items and a table may gain entries, unless the new entry is required."""
    if after is None:
        return ["is gone"]
    if isinstance(before, dict):
        problems = [f"{k} {x}" for k in before for x in _changed(before[k], after.get(k))]
        needed = set(after.get("required", [])) - set(before.get("required", []))
        problems = [x for x in problems if not x.startswith("required ")]
        return problems + [f"now requires {name}" for name in sorted(needed)]
    if isinstance(before, list):
        return [f"has lost {item}" for item in before if item not in after]
    return [] if before == after else [f"was {before} and is {after}"]


def _changed_parameters(before, after):
    old, new = ([[*x.split(" ", 2), None][:3] for x in each] for each in (before, after))
    places = {name: at for at, (name, _, _) in enumerate(new)}
    for at, (name, kind, default) in enumerate(old):
        if name not in places:
            yield f"has lost the argument {name}"
            continue
        _, new_kind, new_default = new[places[name]]
        is_wider = new_kind == "POSITIONAL_OR_KEYWORD" and kind not in VARIADIC
        if (kind in POSITIONAL and places[name] != at) or not (new_kind == kind or is_wider):
            yield f"has moved the argument {name}"
        if default not in (None, new_default):
            yield f"has another default for {name}"
    for name, kind, default in new:
        if default is None and kind not in VARIADIC and name not in [x[0] for x in old]:
            yield f"now requires {name}"


def _defined(tree):
    for node in tree.body:
        targets = getattr(node, "targets", None) or [getattr(node, "target", node)]
        for part in (x for target in targets for x in getattr(target, "elts", [target])):
            name = getattr(part, "id", None) or getattr(part, "name", "_")
            if not name.startswith("_"):
                yield name


def _fields(value):
    return (
        []
        if not inspect.isclass(value)
        else [x for c in value.__mro__ for x in inspect.get_annotations(c)]
    )


def _members(value):
    if not value.__module__.startswith("passthrough"):
        return []
    return sorted(x for x in {*vars(value), *inspect.get_annotations(value)} if x[0] != "_")


def _default(parameter):
    if parameter.default is parameter.empty:
        return []
    is_plain = isinstance(parameter.default, bool | int | float | str | tuple | None)
    return [repr(parameter.default) if is_plain else "..."]


def _commands():
    for name, command in typer.main.get_command(app).commands.items():
        arguments = [x.name for x in command.params if x.param_type_name == "argument"]
        described = {"required": [x.name for x in command.params if x.required]}
        for each in command.params:
            kind = each.type_descriptor.annotation
            choices = list(kind) if isinstance(kind, enum.EnumType) else typing.get_args(kind)
            facts = {
                "default": str(each.default),
                "variable": each.envvar,
                "choices": [str(x) for x in choices if isinstance(x, str)],
                "is_flag": getattr(each, "is_flag", False),
            }
            labels = (
                [f"argument {arguments.index(each.name)}"] if each.name in arguments else each.opts
            )
            described |= {label: {k: v for k, v in facts.items() if v} for label in labels}
        yield name, described


def _inputs():
    for name, feed in FEEDS.items():
        described = {"folders": list(feed.folders)}
        if layout := feed.layout:
            described |= {"prefix": layout.prefix, "required": layout.required}
        yield name, described | {"columns": feed.schema.names}


def _columns(database, nodes, *schemas):
    """Of our own tables: a study's are its own."""
    ours = {x["name"] for x in nodes} | {x["config"]["meta"].get("union_into") for x in nodes}
    tables = {}
    with duckdb.connect(database, read_only=True) as connection:
        rows = connection.execute(
            """
            select schema_name, table_name, column_name, data_type from duckdb_columns()
            where schema_name in ? order by schema_name, table_name, column_index
            """,
            [list(schemas)],
        ).fetchall()
    for schema, table, column, kind in rows:
        if schema == "meta" or table in ours:
            tables.setdefault(f"{schema}.{table}", {})[column] = kind
    return tables


if __name__ == "__main__":
    sections = (
        f'"{section}": {{\n' + ",\n".join(json.dumps({k: v})[1:-1] for k, v in entries.items())
        for section, entries in record(Path()).items()
    )
    sys.stdout.write("{\n" + "\n},\n".join(sections) + "\n}\n}\n")
