"""The record of the last publication by `passthrough build`, from which the next is planned."""

import json
import re
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

_FILE = ".stamp.json"
_ARTIFACTS = ("manifest", "run_results")
_RUNNABLE = ("model", "seed", "snapshot", "test", "unit_test")
# SQL whose result can change while the project and the data folder stay the same.
_VOLATILE = re.compile(
    r"\b(read_\w+|\w+_scan|glob|now|today|random|uuid\w*|gen_random_uuid|nextval|getenv)\s*\("
    r"|\b(from|join)\s+'|\b(get_)?current_(date|time|local)|information_schema|\bduckdb_\w+"
    r"|run_started_at|invocation_id|modules\.|run_query|statement\(|adapter\.|env_var\(\s*\w",
    re.I,
)


@dataclass(frozen=True)
class Stamp:
    """Nodes are named by the selectors that dbt takes.

    Attributes:
        recipe, files, outputs: As module `inputs` gives them.
        volatile: A study's own nodes that read what a stamp cannot see, and so are always run.
        left_out: For each node that a refresh can start from, those at or below it that the
            build's selection did not cover.
        warnings: The messages of each data test that warned.
    """

    recipe: str
    files: dict[str, str]
    outputs: str
    volatile: list[str]
    left_out: dict[str, list[str]]
    warnings: dict[str, list[str]]

    @classmethod
    def read(cls, warehouse: Path) -> Self | None:
        try:
            return cls(**json.loads((warehouse / _FILE).read_text("utf-8")))
        except (OSError, ValueError, TypeError):
            return None

    def write(self, warehouse: Path) -> None:
        (warehouse / _FILE).write_text(json.dumps(asdict(self)), "utf-8")


def discard(warehouse: Path) -> None:
    (warehouse / _FILE).unlink(missing_ok=True)


def survey(target: Path) -> tuple[list[str], dict[str, list[str]]]:
    """`volatile` and `left_out`, from what dbt wrote in its `target` folder."""
    graph, run = (json.loads((target / f"{x}.json").read_bytes()) for x in _ARTIFACTS)
    ran = {result["unique_id"] for result in run["results"]}
    nodes = graph["nodes"] | graph["unit_tests"]
    nodes = {key: node for key, node in nodes.items() if node["resource_type"] in _RUNNABLE}
    selectors = {key: ".".join(node["fqn"]) for key, node in nodes.items()}
    own = (key for key in ran & nodes.keys() if nodes[key]["package_name"] != "passthrough")
    volatile = {selectors[key]: key for key in own if _is_volatile(nodes[key], graph["macros"])}
    feeds = {x["name"]: key for key, x in nodes.items() if key.startswith("model.passthrough.raw_")}
    left_out = {
        start: sorted(selectors[x] for x in _below(key, graph["child_map"]) & nodes.keys() - ran)
        for start, key in (feeds | volatile).items()
    }
    return sorted(volatile), left_out


def _below(start: str, children: dict[str, list[str]]) -> set[str]:
    reached, pending = set(), [start]
    while pending:
        if (node := pending.pop()) not in reached:
            reached.add(node)
            pending += children.get(node, [])
    return reached


def _is_volatile(node: dict[str, Any], macros: dict[str, Any]) -> bool:
    config, depends_on = node["config"], node["depends_on"]
    code = [node.get("raw_code", ""), node.get("compiled_code", "")]
    code += [hook["sql"] for key in ("pre-hook", "post-hook") for hook in config.get(key, [])]
    called = (macros[key] for key in depends_on.get("macros", []) if key in macros)
    code += [x["macro_sql"] for x in called if x["package_name"] == node["package_name"]]
    return (
        node.get("language") == "python"
        or config.get("materialized") in ("incremental", "snapshot", "external")
        or any(parent.startswith("source.") for parent in depends_on.get("nodes", []))
        or any(_VOLATILE.search(text) for text in code)
    )
