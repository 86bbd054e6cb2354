"""The part of dbt's graph that publishing needs, as the `publish` macro describes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from passthrough.warehouse.graph import Graph


@dataclass(frozen=True)
class Mart:
    """A model in schema `marts`.

    Attributes:
        upstream: dbt's ids of itself and of all that it is built from.
        feeds: The feeds among those.
        is_fresh: This run built it and its tests passed.
        union_into: The table that holds its rows together with other subjects'.
        is_stacked_only: Its rows are published there, and not as a table of their own.
        needs: What its inputs must hold, beyond being there, for it to have rows.
    """

    name: str
    subject: str | None
    upstream: frozenset[str]
    feeds: frozenset[str]
    is_fresh: bool
    union_into: str | None
    is_stacked_only: bool
    needs: str | None


@dataclass(frozen=True)
class Documentation:
    """What dbt's YAML says of a table that publishing makes."""

    description: str
    columns: dict[str, str]


@dataclass(frozen=True)
class Project:
    marts: list[Mart]
    documentation: dict[tuple[str, str], Documentation]

    @classmethod
    def from_graph(cls, graph: Graph, built: list[str], sources: list[dict[str, Any]]) -> Self:
        marts = [
            Mart(
                name=node.name,
                subject=next(iter(node.tags), None),
                upstream=(upstream := graph.upstream(node.id)),
                feeds=graph.feeds(upstream),
                is_fresh=node.id in built,
                union_into=node.meta.get("union_into"),
                is_stacked_only=node.meta.get("stacked_only", False),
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


def feeds_of(marts: Iterable[Mart]) -> list[str]:
    return sorted({feed for mart in marts for feed in mart.feeds})
