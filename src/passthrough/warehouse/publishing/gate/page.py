"""The private page for an output checker, and the record that it is drawn from.

Both move into place with the publication. A mart that a later build keeps keeps its entry too.
"""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from jinja2 import Environment

from passthrough.warehouse.publishing.gate.policy import Policy
from passthrough.warehouse.swap import PAGE, RECORD


@dataclass
class Entry:
    """What was done to one published mart.

    Attributes:
        subjects: Of the records behind it, public ones too.
        basis: Why it is safe. None if it needed no control.
        shown: For each kind of cell: how many were released, their fewest firms and workers, and
            the largest share of a firm.
        held: The kind, name, verdict, reason and firms of each cell that was not released as it is.
    """

    subjects: list[str]
    policy: Policy
    basis: str | None = None
    shown: list[list[Any]] = field(default_factory=list)
    held: list[list[Any]] = field(default_factory=list)


def read(warehouse: Path, built_at: str) -> dict[str, Entry]:
    """The entries of the publication of that time. An earlier release left none."""
    try:
        record = json.loads((warehouse / RECORD).read_text("utf-8"))
        marts = record["marts"] if record["built_at"] == built_at else {}
        return {name: Entry(**x | {"policy": Policy(**x["policy"])}) for name, x in marts.items()}
    except (OSError, ValueError, LookupError, TypeError):
        return {}


def write(
    folder: Path, entries: dict[str, Entry], policy: Policy, origin: str, built_at: str
) -> None:
    record = {"built_at": built_at, "marts": {name: asdict(x) for name, x in entries.items()}}
    (folder / RECORD).write_text(json.dumps(record), "utf-8")
    marts = {name: x for name, x in sorted(entries.items()) if x.basis}
    held = sorted({tuple(row) for x in marts.values() for row in x.held}, key=str)
    page = Environment(autoescape=True).from_string(
        Path(__file__).with_name(PAGE).read_text("utf-8")
    )
    text = page.render(marts=marts, cells=held, rules=policy, origin=origin, built_at=built_at)
    (folder / PAGE).write_text(text, "utf-8")
