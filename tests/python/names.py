"""Print each name that a version offers, with its kind. Run it with that version's library."""

import dataclasses
import inspect
import json
import re
import sys
from pathlib import Path

import typer
import yaml


def library():
    import passthrough
    from passthrough.cli import app
    from passthrough.inputs.feeds import FEEDS

    for name in passthrough.__all__:
        yield "Python", name
        each = getattr(passthrough, name)
        if dataclasses.is_dataclass(each):
            members = {*vars(each), *(field.name for field in dataclasses.fields(each))}
            yield from ((f"member of {name}", x) for x in members if not x.startswith("_"))
        elif inspect.isfunction(each):
            yield from ((f"argument of {name}", x) for x in inspect.signature(each).parameters)
    group = typer.main.get_command(app)
    for name, command in ((x, group.get_command(None, x)) for x in group.list_commands(None)):
        yield "command", name
        yield from (
            (f"flag of {name}", x) for each in command.params for x in each.opts if "-" in x
        )
    for feed in (x for x in FEEDS.values() if x.layout and x.layout.prefix):
        yield f"input in {feed.folders[0]}", feed.layout.prefix
        yield from ((f"column of input {feed.layout.prefix}", x) for x in feed.schema.names)


def project(root):
    def texts(*patterns):
        return (x.read_text("utf-8") for pattern in patterns for x in root.glob(pattern))

    def found(kind, pattern, *files):
        return ((kind, x) for text in texts(*files) for x in re.findall(pattern, text, re.M))

    yield from (
        ("model", x.stem)
        for x in (*root.glob("models/**/*.sql"), *root.glob("python_models/*/*.py"))
    )
    yield from (("seed", x.stem) for x in root.glob("seeds/*.csv"))
    yield from (("var", x) for x in yaml.safe_load(next(texts("dbt_project.yml")))["vars"])
    yield from found("macro", r"{%-? (?:macro|materialization) (\w+)", "macros/**/*.sql")
    yield from found("target", r"^([\w-]+):", "Makefile")
    yield from found(
        "variable", r"PASSTHROUGH_\w+|CENSUS_API_KEY", "src/**/*.py", "tests/**/*.py", "*.yml"
    )
    yield from found("experiment", r"^(\w+),", "seeds/wall_standard_experiments.csv")
    for described in (yaml.load(text, yaml.CSafeLoader) for text in texts("models/**/*.yml")):
        tables = [("marts", x) for x in described.get("models", [])]
        tables += [
            (x.get("schema", x["name"]), y)
            for x in described.get("sources", [])
            for y in x["tables"]
        ]
        for schema, table in tables:
            columns = [
                x["name"] for x in table.get("columns", []) if "data_type" in x or schema != "marts"
            ]
            if columns and not table.get("config", {}).get("meta", {}).get("stacked_only"):
                yield f"table in {schema}", table["name"]
                yield from ((f"column of {schema}.{table['name']}", x) for x in columns)


if __name__ == "__main__":
    print(json.dumps([*library(), *project(Path(sys.argv[1]))]))
