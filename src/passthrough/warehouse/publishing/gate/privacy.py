"""Which nodes hold something of confidential records.

Records come from a confidential feed, or from a node that says `confidential` in its meta. A node
that reads what we cannot account for counts as reading all of the records that there are.
"""

from functools import cache, cached_property
from pathlib import Path

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.files import list_files
from passthrough.locations import Locations
from passthrough.warehouse.graph import Graph, Node
from passthrough.warehouse.tracing.reads import matching
from passthrough.warehouse.tracing.steps import Step

# The subject of the records that a study declares confidential. They are never public.
OWN = "own"


class Privacy:
    """`public` are the subjects whose records need no control."""

    def __init__(self, graph: Graph, steps: dict[str, Step], public: list[str]) -> None:
        self.graph, self.steps, self.public = graph, steps, {*public} - {OWN}
        self.locations = Locations.from_environment()
        self._own = cache(self._brought_by)

    def is_private(self, node: Node) -> bool:
        return bool(self.subjects(node) - self.public)

    def subjects(self, node: Node) -> set[str]:
        """Of the records behind a node, public ones too."""
        return {x for each in self.graph.upstream(node.id) for x in self._own(each)}

    def is_records(self, node: Node) -> bool:
        """Whether confidential rows enter the project here."""
        return bool(self._own(node.id).keys() - self.public)

    def unaccounted(self, node: Node) -> str | None:
        """What a node reads, outside dbt's graph, that may hold confidential rows."""
        causes = (x for subject, x in self._own(node.id).items() if subject not in self.public)
        return next(filter(None, causes), None)

    @cached_property
    def present(self) -> set[str]:
        """The subjects that have records at hand."""
        declared = {OWN for node in self.graph.values() if node.meta.get("confidential")}
        return {*self._files.values()} | declared

    def _brought_by(self, name: str) -> dict[str, str | None]:
        """The subjects that a node brings in itself, each with what it reads to get them."""
        if not (node := self.graph.get(name)):
            return {}
        if node.feed:
            return dict.fromkeys(filter(None, [FEEDS[node.feed].confidential_in]))
        if node.meta.get("confidential"):
            return {OWN: None}
        if not (step := self.steps.get(name)):
            is_plain = node.is_ours or node.kind in ("seed", "source") or not node.relation
            unknown = f"what an earlier release built it from. Select +{node.name}"
            return {} if is_plain else dict.fromkeys(self.present, unknown)
        strays = {str(x) for x in step.reads.relations if x not in self.graph.makers}
        if unknown_names := sorted(step.reads.unknown | strays):
            return dict.fromkeys(self.present, unknown_names[0])
        found: dict[str, str | None] = {}
        for file in (x for pattern in step.reads.files for x in matching(pattern)):
            found |= dict.fromkeys(self._subjects_in(file.resolve()), str(file))
        return found

    def _subjects_in(self, file: Path) -> set[str]:
        """The warehouse's own folder has working files of every subject."""
        if file in self._files:
            return {self._files[file]}
        return self.present if file.is_relative_to(self.locations.warehouse.resolve()) else set()

    @cached_property
    def _files(self) -> dict[Path, str]:
        """Every file in a folder of records, read or not, with its subject."""
        folders = {x.folders[0]: x.confidential_in for x in FEEDS.values() if x.confidential_in}
        return {
            file.path.resolve(): subject
            for folder, subject in folders.items()
            for file in list_files(self.locations.data, folder)
        }
