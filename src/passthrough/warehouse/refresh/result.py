"""What a build tells `passthrough build`, as it runs and at its end."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TextIO

CACHED = "CACHED"


@dataclass(frozen=True)
class Listener:
    """The first of the `logs` is the file. `on_progress` gets the steps done, and their total."""

    logs: list[TextIO]
    on_progress: Callable[[int, int], None]
    on_slow_model: Callable[[str], None]

    def say(self, message: str) -> None:
        for log in self.logs:
            print(message, file=log, flush=True)


@dataclass
class Result:
    """What a build did.

    Attributes:
        tables: The status of each table that it visited.
        notes: What it said at its start and of its publication.
        tests: For each data test that ran, the rows that it warned of or failed on.
    """

    code: int = 0
    tables: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    tests: dict[str, list[str]] = field(default_factory=dict)
    failed_tests: list[str] = field(default_factory=list)

    @property
    def n_cached(self) -> int:
        return sum(CACHED in status for status in self.tables.values())

    @property
    def n_built(self) -> int:
        return len(self.tables) - self.n_cached

    @property
    def has_published(self) -> bool:
        return not self.code and any(note.startswith("Published ") for note in self.notes)
