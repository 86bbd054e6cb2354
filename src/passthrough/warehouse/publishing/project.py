"""The part of dbt's graph that publishing needs, as the `publish` macro describes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from passthrough.inputs.feeds import FEEDS, feed_name


@dataclass(frozen=True)
class Mart:
    """A model in schema `marts`.

    Attributes:
        upstream: dbt's ids of itself and of all that it is built from.
        feeds: The feeds among those.
        is_fresh: This run built it and its tests passed.
        union_into: The table that holds its rows together with other subjects'.
        needs: What its inputs must hold, beyond being there, for it to have rows.
    """

    name: str
    subject: str | None
    upstream: frozenset[str]
    feeds: frozenset[str]
    is_fresh: bool
    union_into: str | None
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
    def from_graph(
        cls, models: dict[str, dict[str, Any]], built: list[str], sources: list[dict[str, Any]]
    ) -> Self:
        marts = [
            Mart(
                name=model["name"],
                subject=next(iter(model["tags"]), None),
                upstream=(upstream := _upstream(node, models)),
                feeds=_feeds(models[each] for each in upstream if each in models),
                is_fresh=node in built,
                union_into=model["union_into"],
                needs=model["needs"],
            )
            for node, model in sorted(models.items())
            if model["schema"] == "marts"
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


def _upstream(start: str, models: dict[str, dict[str, Any]]) -> frozenset[str]:
    reached, pending = set(), [start]
    while pending:
        node = pending.pop()
        if node not in reached:
            reached.add(node)
            pending += models[node]["parents"] if node in models else []
    return frozenset(reached)


def _feeds(models: Iterable[dict[str, Any]]) -> frozenset[str]:
    names = {feed_name(model["name"]) for model in models if model["schema"] == "raw"}
    return frozenset(names & FEEDS.keys())
