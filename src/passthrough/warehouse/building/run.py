"""What one run of dbt knows while it lasts: its graph, what models read, and the cache."""

from collections.abc import Iterator
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.locations import warehouse_folder
from passthrough.warehouse.building.cache import Cache
from passthrough.warehouse.graph import Graph, Node
from passthrough.warehouse.recording import Recording
from passthrough.warehouse.shelf import Shelf
from passthrough.warehouse.swap import PARQUET
from passthrough.warehouse.tracing import steps
from passthrough.warehouse.tracing.catalog import Relation
from passthrough.warehouse.tracing.reads import Reads, matching
from passthrough.warehouse.tracing.steps import Code, Tracer

# Publishing makes every other table of `meta` and `answers`, after the models have run.
CURRENT = {Relation("meta", "build"), Relation("meta", "inputs")}


class Run:
    _current: "Run | None" = None

    def __init__(self, cursor: DuckDBPyConnection, graph: Graph) -> None:
        self.graph, self.tracer = graph, Tracer(cursor)
        self.cache = Cache(cursor, graph, self.tracer)
        self._cached: dict[str, dict[str, Any]] = {}
        Shelf().clear()

    @classmethod
    def begin(cls, run: "Run | None") -> None:
        cls._current = run

    @classmethod
    def current(cls) -> "Run":
        if cls._current is None:
            raise PassthroughError("The build was refused at its start. See the first error.")
        return cls._current

    def look_up(
        self, cursor: DuckDBPyConnection, node: str, existing: str | None, **model: Any
    ) -> dict[str, object]:
        self._cached[node] = model
        return self.cache.look_up(cursor, node, existing, **model)

    def record(self, threads: int, compiled: dict[str, str], publishing: dict[str, Any]) -> None:
        nodes = [vars(node) for node in self.graph.values()]
        Recording(nodes, threads, compiled, self._cached, publishing).add_to(warehouse_folder())

    def finish(self, cursor: DuckDBPyConnection, built: dict[str, dict[str, Any]]) -> None:
        """Record what each node read. One that can have read an earlier build's rows is refused."""
        Shelf().clear()
        self.tracer.catalog.learn_all(cursor)
        found = {name: self.tracer.step(cursor, Code.of(code)) for name, code in built.items()}
        steps.record(cursor, found)
        refuse_late_inputs(self.graph, {name: step.reads for name, step in found.items()})


def refuse_late_inputs(graph: Graph, reads: dict[str, Reads]) -> None:
    """By dbt's id of each node. dbt builds a node's inputs first only if it knows of them."""
    unions = {
        Relation.of("marts", x) for each in graph.values() if (x := each.meta.get("union_into"))
    }
    faults = [
        x for name, each in reads.items() for x in _late_inputs(graph, graph[name], each, unions)
    ]
    if faults:
        raise PassthroughError("\n".join(["Nothing was published:", *faults]))


def _late_inputs(graph: Graph, node: Node, reads: Reads, unions: set[Relation]) -> Iterator[str]:
    relations = sorted(reads.relations - CURRENT)
    late = [str(x) for x in relations if x.schema in ("answers", "meta") or x in unions]
    files = (file for pattern in sorted(reads.files) for file in matching(pattern))
    late += [
        str(x)
        for x in files
        if x.resolve().is_relative_to((warehouse_folder() / PARQUET).resolve())
    ]
    for name in late[:1]:
        yield (
            f"  {node.name} reads {name}, which is made at publishing, so it would always be one "
            "build behind. `ref` the marts that it is drawn from."
        )
    for maker in filter(None, map(graph.makers.get, relations)):
        is_known = maker.kind == "source" or maker.id in node.parents
        if not (is_known or maker.id in graph.upstream(node.id)):
            yield (
                f"  {node.name} reads {maker.relation} outside `ref`, so it may be stale, and "
                f"would pass disclosure control unseen. Write {{{{ ref('{maker.name}') }}}}."
            )
