"""What has to be in place before the first model runs."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough import __version__
from passthrough.errors import InputError
from passthrough.locations import SAMPLE_MARKER, SAMPLE_NOTICE, Locations, spark_folder, uses_spark
from passthrough.sql import scalar
from passthrough.study import install as study
from passthrough.study import overrides
from passthrough.warehouse import formats, swap
from passthrough.warehouse.building.run import Run, refuse_late_inputs
from passthrough.warehouse.formats import FORMAT_VERSION
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.publishing import belongings, reuse, verification
from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.reads import Reads

_NOTICE = SAMPLE_NOTICE + "Builds replace this folder: keep nothing of your own in it.\n"
_META = """
    create schema if not exists meta;
    create table if not exists meta.inputs (
        feed varchar, path varchar, sha256 varchar, row_count bigint, origin varchar
    );
"""


def inspect(cursor: DuckDBPyConnection) -> dict[str, Any]:
    """Whether the database holds the other kind of data or an older format, and what to say."""
    Run.begin(None)
    study.check(Path())
    locations = Locations.from_environment()
    formats.check_published(locations.warehouse)
    is_older = _is_older(cursor, locations)
    has_meta = formats.has_been_built(cursor)
    previous = scalar(cursor, "select origin from meta.build") if has_meta else None
    if locations.origin == "sample":
        _refuse_to_replace_real_results(cursor, locations, is_built=previous == "user")
    if is_switch := previous not in (None, locations.origin):
        shutil.rmtree(spark_folder() / "results", ignore_errors=True)
    threads = scalar(cursor, "select current_setting('threads')")
    notes = [*_notes(locations, is_older, is_switch, threads)]
    return {"is_switch": is_switch, "is_older": is_older, "notes": notes}


def _notes(locations: Locations, is_older: bool, is_switch: bool, threads: int) -> Iterator[str]:
    if is_older:
        yield (
            "This warehouse is from an earlier release. Each selected model is built anew, and "
            "other published marts are kept."
        )
    if is_switch:
        yield f"Switching to {locations.origin} data: dropping all that was built from the other."
    if uses_spark():
        yield "The models that read single workers run on Spark."
    if threads > 1:
        yield (
            f"The records are large, so queries use {threads} threads, and last digits can differ "
            "between builds. PASSTHROUGH_THREADS=1 prevents that."
        )
    if locations.origin == "sample":
        yield (
            "SAMPLE DATA: building a simulated economy. Set PASSTHROUGH_DATA to use your own files."
        )
    else:
        yield f"Building from the files in {locations.data}"


def prepare(cursor: DuckDBPyConnection, selected: list[str], nodes: list[dict[str, Any]]) -> None:
    """Finish an interrupted publication, write the sample if it is needed, and open the ledgers."""
    locations = Locations.from_environment()
    swap.recover(locations.warehouse)
    if locations.user_data is None:
        _ensure_sample(locations)
    if _is_older(cursor, locations):
        formats.upgrade(cursor)
    cursor.execute(_META)
    run = Run(cursor, graph := Graph(nodes))
    overrides.refuse_accidents(
        [(x.name, x.meta) for x in graph.values() if x.kind == "seed" and not x.is_ours]
    )
    sources = {x.id: x.relation for x in graph.values() if x.kind == "source" and x.relation}
    refuse_late_inputs(
        graph,
        {
            name: Reads({sources[x] for x in graph[name].parents if x in sources})
            for name in selected
            if name in graph
        },
    )
    belongings.refuse_to_lose(
        locations.warehouse, graph, *reuse.last_publication(cursor, locations.warehouse)
    )
    verification.begin(cursor, [x for x in selected if x in graph and graph[x].relation])
    cursor.execute(
        """
        create or replace table meta.build as
        select ? as origin, ?::integer as format_version, ? as passthrough_version
        """,
        [locations.origin, FORMAT_VERSION, __version__],
    )
    Run.begin(run)


def _refuse_to_replace_real_results(
    cursor: DuckDBPyConnection, locations: Locations, is_built: bool
) -> None:
    """A forgotten variable is enough to ask for the sample. `is_built` from the user's data."""
    query = "select 1 from {} where origin = 'user'"
    published = formats.read_published(locations.warehouse, "inputs", query)
    if any(published.values()) or (is_built and scalar(cursor, query.format("meta.inputs"))):
        cause = "was built from your own data, and this build would replace it with the sample"
        mend = (
            "Set PASSTHROUGH_DATA to your data folder. For the sample, set PASSTHROUGH_WAREHOUSE "
            "to another folder, or move this one, which holds your history"
        )
        raise InputError(locations.warehouse, cause, mend)


def _is_older(cursor: DuckDBPyConnection, locations: Locations) -> bool:
    """Whether `build.duckdb` has an earlier format. A later one is refused."""
    path = locations.warehouse / "build.duckdb"
    is_built = formats.has_been_built(cursor)
    return is_built and formats.check(cursor, "meta.build", path) < FORMAT_VERSION


def _ensure_sample(locations: Locations) -> None:
    """The marker is completed last, with what it vouches for: the generator and the files."""
    folder = locations.data
    marker = folder / SAMPLE_MARKER

    generator = library.digest_of("passthrough.sample")

    def label() -> str:
        files = sorted(path for path in folder.rglob("*") if path.is_file() and path != marker)
        listing = [f"{path.relative_to(folder).as_posix()} {path.stat().st_size}" for path in files]
        return "\n".join([_NOTICE, f"generator {generator}", *listing, ""])

    if marker.exists() and marker.read_text("utf-8") == label():
        return
    if folder.exists() and not marker.exists() and any(folder.iterdir()):
        raise InputError(folder, "is not a sample that a build wrote", "Move it elsewhere")
    from passthrough.sample import write_sample

    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    marker.write_text(_NOTICE, "utf-8")
    write_sample(folder)
    marker.write_text(label(), "utf-8")
