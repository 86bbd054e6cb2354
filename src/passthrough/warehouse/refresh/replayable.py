"""Which of a build's nodes can be run again without dbt, from its manifest.

Each list here is of what a replay is known to do as dbt does. Whatever is not listed goes to dbt.
"""

import re
from pathlib import Path
from typing import Any

import yaml

from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.warehouse.building import slices
from passthrough.warehouse.refresh.stamp import Task

Node = dict[str, Any]

CONNECTION = {"autoinstall_known_extensions": False}
_PROFILE = {
    "type": "duckdb",
    "path": "{{ env_var('PASSTHROUGH_WAREHOUSE', '') or 'warehouse' }}/build.duckdb",
    "config_options": CONNECTION,
    "plugins": [{"module": "passthrough.warehouse.plugin"}],
}
_FLAGS = {
    *("send_anonymous_usage_stats", "indirect_selection", "skip_nodes_if_on_run_start_fails"),
    *("log_level_file", "use_colors", "partial_parse"),
}
_HOOKS = {"{{ start_build() }}", "{{ finish_build(results) }}"}
_CONFIG = {
    *("enabled", "schema", "alias", "tags", "meta", "materialized", "docs", "access", "group"),
    *("contract", "persist_docs", "on_schema_change", "on_configuration_change", "lookback"),
    *("config_keys_used", "config_keys_defaults", "meta_keys_used", "meta_keys_defaults"),
    *("severity", "where", "fail_calc", "warn_if", "error_if"),
}
_KINDS = {"cached": "table", "table": "table", "view": "view", "plain_view": "view", "test": "test"}
# These give a node its name when the project is parsed, and do nothing when it runs.
_NAMERS = {"generate_schema_name", "generate_alias_name"}
QUERIES = re.compile(r"run_query|statement\(|call_library|adapter\.get_|run_started_at")
# These ask the database only for a seed or the names of columns, and a replay changes neither.
ASKERS = {"read_form_lines", "weight_column"}


def tasks(graph: dict[str, Any], ran: set[str]) -> dict[str, Task]:
    """Each node that ran, by its id. None at all if the project changes how dbt runs them."""
    nodes = graph["nodes"]
    if not _is_plain_project(graph):
        return {}

    def parents(key: str) -> set[str]:
        """The nearest that ran, and those beyond any that did not."""
        if key not in found:
            direct = graph["parent_map"][key]
            found[key] = {x for each in direct for x in ([each] if each in ran else parents(each))}
        return found[key]

    found: dict[str, set[str]] = {}
    # A unit test reads no data, and hooks are no steps.
    keys = (x for x in sorted(ran & nodes.keys()) if nodes[x]["resource_type"] != "operation")
    return {key: _task(nodes[key], sorted(parents(key))) for key in keys}


def _task(node: Node, parents: list[str]) -> Task:
    config, feed = node["config"], FEEDS.get(feed_name(node["name"]))
    kind, verdict = _KINDS.get(config["materialized"], "other"), ""
    # How records of workers and firms are landed and sliced depends on their size.
    is_large = slices.is_sliced(node.get("compiled_code") or "") or (feed and feed.confidential_in)
    if is_large or not {name for name, value in config.items() if value} <= _CONFIG:
        kind = "other"
    if kind == "test":
        count, may_fail = config["fail_calc"], config["severity"].lower() == "error"
        verdict = f"{count} {config['warn_if']}, {may_fail} and ({count} {config['error_if']})"
    has_contract = bool(config.get("contract", {}).get("enforced"))
    return Task(node["name"], kind, parents, node.get("language", "sql"), has_contract, verdict)


def _is_plain_project(graph: dict[str, Any]) -> bool:
    """Whether it has our profile, and no hook, flag or macro of its own that bears on all nodes."""
    project, profiles = (
        yaml.safe_load(Path(f"{x}.yml").read_bytes()) for x in ("dbt_project", "profiles")
    )
    targets = [x for each in profiles.values() for x in each.get("outputs", {"": {}}).values()]
    hooks = {x["raw_code"] for x in graph["nodes"].values() if x["resource_type"] == "operation"}
    return (
        all({k: v for k, v in each.items() if k != "threads"} == _PROFILE for each in targets)
        and {*(project.get("flags") or {})} <= _FLAGS
        and "dispatch" not in project
        and hooks <= _HOOKS
        and not _overrides(graph) - _NAMERS
        and not any(map(_may_read_rows, graph["macros"].values()))
    )


def _may_read_rows(macro: Node) -> bool:
    """Of those that our models call, which are taken on trust when a study's own are examined."""
    folder = Path(macro["original_file_path"]).parent.name
    is_shared = macro["package_name"] == "passthrough" and folder != "warehouse"
    return is_shared and macro["name"] not in ASKERS and bool(QUERIES.search(macro["macro_sql"]))


def _overrides(graph: dict[str, Any]) -> set[str]:
    """The project's macros that take the place of dbt's, or of our materializations."""
    root = graph["metadata"]["project_name"]
    own, others = set(), {"ref", "source", "config", "var"}
    for macro in graph["macros"].values():
        package, is_runner = macro["package_name"], macro["name"].startswith("materialization_")
        name = re.sub(r"^\w+?__|_(default|duckdb)$", "", macro["name"])
        if package == root:
            own.add(name)
        elif package in ("dbt", "dbt_duckdb") or is_runner:
            others.add(name)
    return own & others
