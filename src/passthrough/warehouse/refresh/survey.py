"""What a finished build tells of the next: which nodes always run, and which were left out."""

import json
import re
from pathlib import Path
from typing import Any

import duckdb
from jinja2 import Environment, TemplateError, meta

from passthrough.warehouse.refresh import replayable
from passthrough.warehouse.refresh.stamp import Task
from passthrough.warehouse.tracing.catalog import Relation
from passthrough.warehouse.tracing.steps import Code, Tracer

_ARTIFACTS = ("manifest", "run_results")
_RUNNABLE = ("model", "seed", "snapshot", "test", "unit_test")
_REPLACED_WHOLE = ("table", "view", "cached", "plain_view", "ephemeral", "seed", "test")
# What Jinja can name and still give the same SQL for the same project. The stamp covers `env_var`.
_STEADY = {
    *("ref", "source", "config", "var", "this", "target", "model", "execute", "return", "log"),
    *("exceptions", "tojson", "fromjson", "set", "zip", "passthrough", "get_where_subquery"),
    *("test_unique", "test_not_null", "test_accepted_values", "test_relationships"),
    "_dbt_generic_test_kwargs",
}
# Of dbt's macros, those that only spell SQL. Others, such as `dbt.run_query`, read the data.
_SPELLERS = re.compile(
    r"\bdbt\.(type_\w+|date\w*|array_\w+|\w*cast\w*|string_literal|escape_single_quotes|concat"
    r"|hash|last_day|listagg|split_part|replace|length|position|right|any_value|bool_or)\b"
)
_JINJA = Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
_NAMED_VARIABLE = re.compile(r"""env_var\(\s*['"]\w+['"]""")

Node = dict[str, Any]


def survey(
    target: Path, warehouse: Path
) -> tuple[list[str], dict[str, list[str]], dict[str, Task]]:
    """A stamp's `volatile`, `left_out` and `tasks`, from what dbt wrote in its `target` folder."""
    graph, run = (json.loads((target / f"{x}.json").read_bytes()) for x in _ARTIFACTS)
    ran = {result["unique_id"] for result in run["results"]}
    nodes = graph["nodes"] | graph["unit_tests"]
    nodes = {key: node for key, node in nodes.items() if node["resource_type"] in _RUNNABLE}
    selectors = {key: ".".join(node["fqn"]) for key, node in nodes.items()}
    volatile = {selectors[key]: key for key in _volatile(graph, ran, warehouse)}
    feeds = {x["name"]: key for key, x in nodes.items() if _is_raw(x)}
    left_out = {
        start: sorted(selectors[x] for x in _reached(key, graph["child_map"]) & nodes.keys() - ran)
        for start, key in (feeds | volatile).items()
    }
    return sorted(volatile), left_out, replayable.tasks(graph, ran)


def _is_raw(node: Node) -> bool:
    return (node["resource_type"], node.get("schema")) == ("model", "raw")


def _volatile(graph: dict[str, Any], ran: set[str], warehouse: Path) -> list[str]:
    """The nodes that read what a stamp cannot see. A study has not changed our package's."""
    nodes, root = graph["nodes"], graph["metadata"]["project_name"]
    made = {key: Relation.of(x["schema"], x["alias"]) for key, x in nodes.items()}
    own = (x for key, x in nodes.items() if key in ran and x["resource_type"] in _RUNNABLE)
    own = (x for x in own if x["package_name"] != "passthrough" or root == "passthrough")
    macros = {
        x["name"]: x for x in graph["macros"].values() if x["package_name"] in (root, "passthrough")
    }
    with duckdb.connect(warehouse / "build.duckdb", read_only=True) as connection:
        tracer = Tracer(connection)
        tracer.catalog.learn_all(connection)

        def is_steady(node: Node) -> bool:
            config, language = node["config"], node.get("language", "sql")
            if (
                config["materialized"] not in _REPLACED_WHOLE
                or config.get("pre-hook")
                or config.get("post-hook")
            ):
                return False
            if node["resource_type"] == "seed":
                return True
            text = node["raw_code" if language == "python" else "compiled_code"]
            reads = tracer.reads(connection, Code(language, text))
            inlined = [nodes[cte["id"]] for cte in node["extra_ctes"]]
            above = _reached(node["unique_id"], graph["parent_map"]) & made.keys()
            return (
                reads.is_repeatable
                and not reads.files
                and reads.relations <= {made[x] for x in above} | {Relation("meta", "build")}
                and not (language == "python" and node["sources"])
                and all(_is_steady_jinja(x["raw_code"], macros, set()) for x in (node, *inlined))
            )

        return [node["unique_id"] for node in own if not is_steady(node)]


def _is_steady_jinja(template: str, macros: dict[str, Node], seen: set[str]) -> bool:
    """Whether it names only what is known to be steady, and macros that do the same."""
    template = _SPELLERS.sub("var", _NAMED_VARIABLE.sub("var(0", template))
    try:
        names = meta.find_undeclared_variables(_JINJA.parse(template))
    except TemplateError:
        return False
    for name in sorted(names - _STEADY - seen):
        seen.add(name)
        if not (macro := macros.get(name)):
            return False
        is_ours = macro["package_name"] == "passthrough"
        if not (is_ours or _is_steady_jinja(macro["macro_sql"], macros, seen)):
            return False
    return True


def _reached(start: str, edges: dict[str, list[str]]) -> set[str]:
    reached, pending = set(), [start]
    while pending:
        if (node := pending.pop()) not in reached:
            reached.add(node)
            pending += edges.get(node, [])
    return reached
