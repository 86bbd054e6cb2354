"""The record of the last publication by `passthrough build`, from which the next is planned."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

_FILE = ".stamp.json"


@dataclass(frozen=True)
class Stamp:
    """Nodes are named by the selectors that dbt takes.

    Attributes:
        recipe, files, outputs: As module `inputs` gives them.
        volatile: The nodes that read what a stamp cannot see, and so are always run.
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
