"""dbt's graph, as the macro `describe_graph` gives it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from passthrough.inputs.feeds import FEEDS, feed_name
from passthrough.warehouse.tracing.catalog import Relation


@dataclass(frozen=True)
class Node:
    """A model, seed, snapshot or source. An ephemeral model has no schema.

    `checksum` is of its file, and `vars` are those that its code names.
    """

    id: str
    schema: str | None
    name: str
    materialized: str | None
    tags: list[str]
    parents: list[str]
    meta: dict[str, Any]
    checksum: str = ""
    vars: list[str] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.id.partition(".")[0]

    @property
    def is_ours(self) -> bool:
        return self.id.split(".")[1] == "passthrough"

    @property
    def is_mart(self) -> bool:
        return (self.kind, self.schema) == ("model", "marts")

    @property
    def relation(self) -> Relation | None:
        return Relation.of(self.schema, self.name) if self.schema else None

    @property
    def feed(self) -> str | None:
        name = feed_name(self.name)
        return name if self.schema == "raw" and name in FEEDS else None


class Graph(dict[str, Node]):
    """Nodes by dbt's id."""

    def __init__(self, nodes: Iterable[dict[str, Any]]) -> None:
        super().__init__(sorted((node["id"], Node(**node)) for node in nodes))
        # A source can name the table of a model, which is still its maker.
        ordered = sorted(self.values(), key=lambda node: node.kind != "source")
        self.makers = {node.relation: node for node in ordered if node.relation}

    def upstream(self, start: str) -> frozenset[str]:
        """A node, and all that it is built from."""
        reached, pending = set(), [start]
        while pending:
            if (node := pending.pop()) not in reached:
                reached.add(node)
                pending += self[node].parents if node in self else []
        return frozenset(reached)

    def feeds(self, nodes: Iterable[str]) -> frozenset[str]:
        return frozenset(filter(None, (self[node].feed for node in nodes if node in self)))
