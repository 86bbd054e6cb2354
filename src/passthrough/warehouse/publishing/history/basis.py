"""What a mart of headlines was built from, so that the next build can say what is different."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Self

from duckdb import DuckDBPyConnection

from passthrough import __version__, settings
from passthrough.digests import digest
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.publishing.history.archive import Row
from passthrough.warehouse.publishing.history.last import LastPublication
from passthrough.warehouse.publishing.project import Mart

_FILE = "basis.json"
_OUR_MODELS = "Passthrough's models"
# A Python model gets its settings through YAML, so its code does not name them.
_SETTINGS_OF = {
    "tariffs": settings.tariffs.SETTINGS,
    "shocks": settings.shocks.SETTINGS,
    "inflation": settings.inflation.SETTINGS,
    "constraints": settings.constraints.SETTINGS,
}


@dataclass(frozen=True)
class Basis:
    """Files and models have their checksums, and settings their values. None is not known."""

    version: str | None = None
    inputs: dict[str, str] | None = None
    settings: dict[str, str] | None = None
    models: dict[str, str] | None = None

    @classmethod
    def of_build(
        cls, cursor: DuckDBPyConnection, graph: Graph, mart: Mart, values: dict[str, str]
    ) -> Self:
        """`values` has each of our vars."""
        nodes = [graph[name] for name in sorted(mart.upstream) if name in graph]
        named = {name for node in nodes for name in node.vars}
        named |= {setting.name for setting in _SETTINGS_OF.get(mart.subject or "", ())}
        ours = [x for x in nodes if x.is_ours and x.kind != "seed"]
        models = {x.name: x.checksum for x in nodes if x.kind == "seed" or not x.is_ours}
        models[_OUR_MODELS] = digest([(x.name, x.checksum) for x in ours])
        query = "select path, sha256 from meta.inputs where feed in ?::varchar[]"
        inputs = dict(cursor.execute(query, [sorted(mart.feeds)]).fetchall())
        return cls(__version__, inputs, {x: values[x] for x in named & values.keys()}, models)

    @classmethod
    def of_publication(cls, last: LastPublication, mart: Mart) -> Self:
        """As much as a publication says of itself."""
        rows = last.rows("meta", "inputs")
        inputs = {row["path"]: row["sha256"] for row in rows if row["feed"] in mart.feeds}
        return cls(last.build.get("passthrough_version"), inputs)

    def changes_from(self, old: "Basis") -> Row:
        """The columns of `meta.history` that say why. An upgrade stands for its own models."""
        found: Row = {"passthrough_version": self.version, "previous_version": old.version}
        if old.inputs is not None:
            found["changed_inputs"] = [*_differing(old.inputs, self.inputs or {})]
        if old.settings is not None:
            found["changed_settings"] = [
                f"{name} from {old.settings[name]} to {value}"
                for name, value in sorted((self.settings or {}).items())
                if old.settings.get(name, value) != value
            ]
        if old.models is not None:
            names = _differing(old.models, self.models or {})
            is_upgrade = self.version != old.version
            found["changed_models"] = [x for x in names if not (is_upgrade and x == _OUR_MODELS)]
        return found


def read(folder: Path, last_entry: datetime) -> dict[str, Basis] | None:
    """By mart. None if the file is lost, or is from before the history's last entry."""
    try:
        stored: dict[str, Any] = json.loads((folder / _FILE).read_text("utf-8"))
        if stored["last_entry"] == last_entry.isoformat():
            return {name: Basis(**fields) for name, fields in stored["marts"].items()}
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        pass
    return None


def write(folder: Path, last_entry: datetime, bases: dict[str, Basis]) -> None:
    marts = {name: asdict(basis) for name, basis in bases.items()}
    stored = {"last_entry": last_entry.isoformat(), "marts": marts}
    (folder / _FILE).write_text(json.dumps(stored, indent=1, sort_keys=True) + "\n", "utf-8")


def _differing(old: dict[str, str], new: dict[str, str]) -> Iterator[str]:
    for name in sorted(old.keys() | new.keys()):
        if old.get(name) != new.get(name):
            yield name + " (new)" * (name not in old) + " (removed)" * (name not in new)
