"""Which publication each day's brief was of, so that the next can say what has changed since."""

from contextlib import suppress
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from passthrough.warehouse.swap import HISTORY


class Edition(NamedTuple):
    day: date
    published_at: datetime


def last_before(warehouse: Path, origin: str, today: date) -> Edition | None:
    """A brief written earlier today is a draft of this one."""
    return max((x for x in _read(_log(warehouse, origin)) if x.day < today), default=None)


def note(warehouse: Path, origin: str, edition: Edition) -> None:
    if edition not in _read(log := _log(warehouse, origin)):
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8") as file:
            file.write(f"{edition.day} {edition.published_at.isoformat()}\n")


def _log(warehouse: Path, origin: str) -> Path:
    return warehouse / HISTORY / origin / "briefs.txt"


def _read(log: Path) -> list[Edition]:
    found = []
    for line in log.read_text("utf-8", "replace").splitlines() if log.exists() else ():
        with suppress(ValueError):
            day, at = line.split()
            published_at = datetime.fromisoformat(at).replace(tzinfo=None)
            found.append(Edition(date.fromisoformat(day), published_at))
    return found
