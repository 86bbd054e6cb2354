"""What dbt worked out in a build that passed, kept so that the build can be replayed without it."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

FILE = ".recording.json"
# Set for the dbt that `passthrough build` starts. No other build is ever replayed.
VARIABLE = "PASSTHROUGH_IS_RECORDED"


@dataclass(frozen=True)
class Recording:
    """Models and tests go by dbt's ids.

    Attributes:
        nodes: The project, as the macro `describe_graph` gives it.
        threads: How many models run side by side.
        compiled: The code of each model and data test.
        cached: What each `cached` model told the cache of itself.
        publishing: The arguments of `publish`, but for what was built.
    """

    nodes: list[dict[str, Any]]
    threads: int
    compiled: dict[str, str]
    cached: dict[str, dict[str, Any]]
    publishing: dict[str, Any]

    @classmethod
    def read(cls, warehouse: Path) -> Self:
        return cls(**json.loads((warehouse / FILE).read_text("utf-8")))

    def add_to(self, warehouse: Path) -> None:
        """A run of part of the selection replaces only what it compiled."""
        whole = self
        if (warehouse / FILE).exists():
            old = self.read(warehouse)
            whole = replace(
                self, compiled=old.compiled | self.compiled, cached=old.cached | self.cached
            )
        try:
            (warehouse / FILE).write_text(json.dumps(vars(whole)), "utf-8")
        except OSError:
            (warehouse / FILE).unlink(missing_ok=True)  # The next build is then dbt's too.
