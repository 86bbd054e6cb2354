"""The part of dbt's graph that publishing needs, as the `publish` macro describes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from passthrough.warehouse.comments import Documentation
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.tracing.steps import Step


@dataclass(frozen=True)
class Mart:
    """A model in schema `marts`.

    Attributes:
        upstream: dbt's ids of itself and of all that it is built from.
        feeds: The feeds among those.
        is_fresh: This run built it and its tests passed.
        union_into: The table that holds its rows together with other subjects'.
        is_stacked_only: Its rows are published there, and not as a table of their own. A
            partial build finds them again by their subject, so this is only for ours.
        needs: What its inputs must hold, beyond being there, for it to have rows.
    """

    name: str
    is_ours: bool
    subject: str | None
    upstream: frozenset[str]
    feeds: frozenset[str]
    is_fresh: bool
    union_into: str | None
    is_stacked_only: bool
    needs: str | None


@dataclass(frozen=True)
class Model:
    """One that this run built. Names have their schemas, and `sql` is None for Python."""

    name: str
    parents: list[str]
    sql: str | None
    is_replayable: bool


@dataclass(frozen=True)
class Project:
    marts: list[Mart]
    documentation: dict[tuple[str, str], Documentation]

    @classmethod
    def from_graph(cls, graph: Graph, built: list[str], sources: list[dict[str, Any]]) -> Self:
        marts = [
            Mart(
                name=node.name,
                is_ours=node.is_ours,
                subject=next(iter(node.tags), None),
                upstream=(upstream := graph.upstream(node.id)),
                feeds=graph.feeds(upstream),
                is_fresh=node.id in built,
                union_into=node.meta.get("union_into"),
                is_stacked_only=node.is_ours and node.meta.get("stacked_only", False),
                needs=node.meta.get("needs"),
            )
            for node in graph.values()
            if node.is_mart
        ]
        documentation = {
            (source["schema"], source["name"]): Documentation(
                source["description"], source["columns"]
            )
            for source in sources
        }
        return cls(marts, documentation)


def models_of(graph: Graph, built: list[str], steps: dict[str, Step]) -> list[Model]:
    def name(node: str) -> str:
        return f"{graph[node].schema}.{graph[node].name}"

    return [
        Model(name(x.id), [*map(name, x.parents)], steps[x.id].sql, x.meta.get("replayable", False))
        for x in map(graph.get, built)
        if x and x.kind == "model" and x.relation
    ]


def feeds_of(marts: Iterable[Mart]) -> list[str]:
    return sorted({feed for mart in marts for feed in mart.feeds})
