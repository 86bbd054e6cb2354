"""What a Python model reads beside its `ref`s, with the user's modules that it imports.

Nothing is imported or run to find out. This follows ordinary code, and is no sandbox.
"""

import ast
import glob
import importlib.util
import re
import sys
from pathlib import Path

from duckdb import DuckDBPyConnection

from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.catalog import Catalog
from passthrough.warehouse.tracing.reads import Reads, read_by_sql

# The uses of the session that read nothing: our own functions, and making a relation of a frame.
_TAKES_SESSION = {"for_each", "review_cells", "land"}
_FROM_MEMORY = {"from_df", "from_arrow", "values", "register", "unregister"}
_QUERIES = {"sql": "{}", "execute": "{}", "query": "{}", "table": "from {}", "view": "from {}"}
_OPENS = re.compile(r"(read|scan)_\w+|open|load|loadtxt|genfromtxt|fromfile|\w+File|dataset")
_CHANGING = {"now", "today", "utcnow", "environ", "getenv"}
# With these, code can load modules or files that its text does not show.
_OPAQUE = {
    *("addsitedir", "import_module", "__import__", "spec_from_file_location", "exec", "eval"),
    *("sys.path", "runpy", "subprocess", "duckdb"),
}
_INSTALLED = {"site-packages", "dist-packages"}


def read_by_python(cursor: DuckDBPyConnection, catalog: Catalog, code: str) -> Reads:
    found, imported, ours = Reads(), set[str](), set[str]()
    pending = [model := _parse(code.encode())]
    for query in _session_queries(model, found):
        found.add(read_by_sql(cursor, catalog, query))
    while pending:
        nodes = list(ast.walk(pending.pop()))
        _note_outside_reads(nodes, found)
        ours.update(library.imported_by(nodes))
        for name in sorted(_imported_names(nodes) - imported):
            imported.add(name)
            paths = _locate(name)
            if all(_INSTALLED & {*path.parts} for path in paths):
                # Installing a package again rewrites its files.
                found.libraries |= {f"{path} {path.stat().st_mtime_ns}" for path in paths}
                continue
            files = [
                x for path in paths for x in sorted(path.rglob("*.py")) or [path] if x.is_file()
            ]
            found.files |= {glob.escape(str(file)) for file in files}
            pending += [_parse(file.read_bytes()) for file in files if file.suffix == ".py"]
    found.libraries.add(library.digest_of(*ours))
    return found


def _parse(source: bytes) -> ast.Module:
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.Module([], [])  # Running it will say so.


def _session_queries(model: ast.Module, found: Reads) -> list[str]:
    """The SQL that the model gives its session. Any other use of it could read anything."""
    functions = (x for x in model.body if isinstance(x, ast.FunctionDef) and x.name == "model")
    session = next((x.args.args[1].arg for x in functions if len(x.args.args) > 1), None)
    uses = {x for x in ast.walk(model) if isinstance(x, ast.Name) and x.id == session}
    queries = []
    for call in (x for x in ast.walk(model) if isinstance(x, ast.Call)):
        name, owner, text = _last_name(call.func), getattr(call.func, "value", None), _text(call)
        if name in _TAKES_SESSION:
            uses -= {*call.args, *(keyword.value for keyword in call.keywords)}
        elif owner in uses and (name in _FROM_MEMORY or (name in _QUERIES and text)):
            uses.remove(owner)
            queries += [_QUERIES[name].format(text)] if name in _QUERIES else []
        elif owner in uses and _OPENS.fullmatch(name):
            uses.remove(owner)  # Its file is noted with the others.
    if uses:
        found.unknown.add("the session")
    return queries


def _note_outside_reads(nodes: list[ast.AST], found: Reads) -> None:
    for node in nodes:
        if isinstance(node, ast.Call) and _OPENS.fullmatch(name := _last_name(node.func)):
            # A Path names its file before the dot.
            is_path = name in ("read_text", "read_bytes") or not node.args
            if path := _text(getattr(node.func, "value", None) if is_path else node):
                found.add_file(path)
            else:
                found.unknown.add(f"{name}() of a computed name")
        elif isinstance(node, ast.Name | ast.Attribute):
            # A frame has methods of these names too, so they count only where they stand alone.
            is_method = isinstance(node, ast.Attribute) and node.attr in ("eval", "exec")
            names = {
                _last_name(node),
                f"{_last_name(getattr(node, 'value', None))}.{_last_name(node)}",
            }
            found.unknown |= set() if is_method else names & _OPAQUE
            found.volatile |= names & _CHANGING


def _last_name(node: ast.AST | None) -> str:
    return str(getattr(node, "attr", "") or getattr(node, "id", ""))


def _text(call: ast.AST | None) -> str | None:
    """A call's first argument, if that is written out as a string."""
    first = call.args[0] if isinstance(call, ast.Call) and call.args else None
    return first.value if isinstance(first, ast.Constant) and isinstance(first.value, str) else None


def _imported_names(nodes: list[ast.AST]) -> set[str]:
    """Top-level names. A relative import stays inside a package, which is read whole."""
    modules = [alias.name for x in nodes if isinstance(x, ast.Import) for alias in x.names]
    modules += [x.module or "" for x in nodes if isinstance(x, ast.ImportFrom) and not x.level]
    return {x.partition(".")[0] for x in modules} - {"passthrough", *sys.stdlib_module_names}


def _locate(name: str) -> list[Path]:
    """A package's folders, or a module's file. There are none if it cannot be imported."""
    spec = importlib.util.find_spec(name)
    if spec is None:
        return []
    places = spec.submodule_search_locations or ([spec.origin] if spec.origin else [])
    return [Path(place) for place in places if Path(place).exists()]
