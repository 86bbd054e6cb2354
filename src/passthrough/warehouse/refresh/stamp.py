"""The record of the last publication by `passthrough build`, from which the next is planned."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Self

_FILE = ".stamp.json"


@dataclass(frozen=True)
class Task:
    """A node of the selection, as a replay needs to know it.

    Attributes:
        kind: `table`, `view` or `test`, or `other` for what only dbt can run.
        parents: dbt's ids of the nodes of the selection that it follows.
        verdict: For a test, SQL for whether its rows make it warn, and whether they make it fail.
    """

    name: str
    kind: str
    parents: list[str]
    language: str
    has_contract: bool
    verdict: str


@dataclass(frozen=True)
class Stamp:
    """Nodes are named by the selectors that dbt takes.

    Attributes:
        recipe, files, outputs: As module `inputs` gives them.
        volatile: The nodes that read what a stamp cannot see, and so are always run.
        left_out: For each node that a refresh can start from, those at or below it that the
            build's selection did not cover.
        tasks: The selection, by dbt's ids. Empty if the project cannot be replayed.
        warnings: The messages of each data test that warned.
    """

    recipe: str
    files: dict[str, str]
    outputs: str
    volatile: list[str]
    left_out: dict[str, list[str]]
    tasks: dict[str, Task]
    warnings: dict[str, list[str]]

    @classmethod
    def read(cls, warehouse: Path) -> Self | None:
        try:
            stored = json.loads((warehouse / _FILE).read_text("utf-8"))
            return cls(**stored | {"tasks": {x: Task(**y) for x, y in stored["tasks"].items()}})
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            return None

    def write(self, warehouse: Path) -> None:
        (warehouse / _FILE).write_text(json.dumps(self, default=vars), "utf-8")


def discard(warehouse: Path) -> None:
    (warehouse / _FILE).unlink(missing_ok=True)
