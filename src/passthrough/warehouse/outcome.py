"""Whether the last build ended in a publication.

A build leaves a note in the warehouse when it starts, and publishing removes it. So the note
outlives a build that failed or was killed.
"""

from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock, Timeout

LOCK = "build.lock"
_NOTE = "unfinished.txt"


@dataclass(frozen=True)
class Unfinished:
    """`failures` names the models and tests that failed, where the build got as far as saying."""

    at: datetime
    failures: list[str]
    is_running: bool


def mark(warehouse: Path, failures: list[str]) -> None:
    warehouse.mkdir(parents=True, exist_ok=True)
    (warehouse / _NOTE).write_text("\n".join(failures), "utf-8")


def clear(warehouse: Path) -> None:
    (warehouse / _NOTE).unlink(missing_ok=True)


def read(warehouse: Path) -> Unfinished | None:
    try:
        at = datetime.fromtimestamp((warehouse / _NOTE).stat().st_mtime, UTC)
        return Unfinished(at, (warehouse / _NOTE).read_text("utf-8").split(), is_busy(warehouse))
    except FileNotFoundError:
        return None


def is_busy(warehouse: Path) -> bool:
    try:
        with FileLock(warehouse / LOCK, timeout=0):
            return False
    except Timeout:
        return True
    except OSError:
        return False  # A reader may have no right to write here.
