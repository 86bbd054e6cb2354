"""What a user has put among the published files, which a new publication would replace."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import duckdb

from passthrough.errors import InputError
from passthrough.sql import literal
from passthrough.warehouse import formats
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.publishing import answering
from passthrough.warehouse.swap import DATABASE, PARQUET

META = (
    "build", "column_lineage", "coverage", "freshness", "history", "history_parts", "inputs",
    "model_sql", "unread_files",
)  # fmt: skip
_LITTER = {".ds_store", "thumbs.db", "desktop.ini"}
_OBJECTS = " union all ".join(
    f"select schema_name, {kind}_name from duckdb_{kind}s() where database_name = 'published'"
    for kind in ("table", "view", "sequence", "function")
)


def refuse_to_lose(warehouse: Path, graph: Graph, marts: set[str], is_untouched: bool) -> set[str]:
    """Returns the marts of the last publication. `marts` are those that the build knows of.

    The database is not opened if it `is_untouched` since then. If every list of the marts is lost,
    the files that have the names of the project's are taken to be ours.
    """
    ours = {("meta", name) for name in META} | {("answers", name) for name in answering.names()}
    found, listed = ([], set[str]()) if is_untouched else _contents(warehouse)
    copies = formats.read_published(warehouse, "coverage", "select mart from {}")
    listed |= {name for rows in copies.values() for (name,) in rows}
    models = [node for node in graph.values() if node.is_mart]
    names = {name for x in models for name in (x.name, x.meta.get("union_into", x.name))}
    ours |= {("marts", name) for name in marts | listed or names}
    if others := sorted(".".join(x) for x in found if x not in ours):
        cause = f"holds {', '.join(others[:5])}, which publishing would delete"
        mend = "Make it in a database of your own, or as a model, and drop it here"
        raise InputError(warehouse / DATABASE, cause, mend)
    files = {warehouse / PARQUET / schema / f"{name}.parquet" for schema, name in ours}
    for path in sorted((warehouse / PARQUET).rglob("*")):
        if not (path in files or path.name.lower() in _LITTER or _is_folder(path)):
            cause = "would be lost, as publishing replaces its folder"
            raise InputError(path, cause, "Move it elsewhere")
    return marts | listed


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def _contents(warehouse: Path) -> tuple[list[tuple[str, str]], set[str]]:
    """The objects in the database, and the marts that it lists. A damaged one has neither.

    A copy can be opened while another program writes to the file, and has its log replayed.
    """
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=warehouse) as scratch:
        for path in warehouse.glob(f"{DATABASE}*"):
            if path.name in (DATABASE, f"{DATABASE}.wal"):
                shutil.copyfile(path, Path(scratch, path.name))
        with suppress(duckdb.Error), duckdb.connect() as connection:
            connection.execute(
                f"attach {literal(Path(scratch, DATABASE))} as published (read_only)"
            )
            found, listed = connection.execute(_OBJECTS).fetchall(), []
            if ("meta", "coverage") in found:
                listed = connection.execute("select mart from published.meta.coverage").fetchall()
            return found, {name for (name,) in listed}
    return [], set()
