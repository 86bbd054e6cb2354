"""The code that a Python model imports from outside Passthrough, for its cache key."""

import ast
import importlib.util
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from passthrough._digests import digest

# With these, code can load modules that its import statements do not show.
_DYNAMIC = re.compile(
    rb"\b(sys\.path|addsitedir|import_module|__import__|spec_from_file_location|runpy)\b"
)
_INSTALLED = {"site-packages", "dist-packages"}


def imported_code(code: str) -> dict[str, object] | None:
    """What identifies each module that `code` imports, directly or through the user's modules.

    None if that cannot be known without running it. Nothing is imported to find out.
    """
    found: dict[str, object] = {}
    pending = [code.encode()]
    while pending:
        if _DYNAMIC.search(source := pending.pop()):
            return None
        for name in sorted(set(_imported_names(source)) - found.keys()):
            paths = _locate(name)
            if all(_INSTALLED & {*path.parts} for path in paths):
                # Installing a package again rewrites its files.
                found[name] = [(str(path), path.stat().st_mtime_ns) for path in paths]
                continue
            files = [x for path in paths for x in sorted(path.rglob("*.py")) or [path]]
            contents = {file: file.read_bytes() for file in files if file.is_file()}
            found[name] = digest([(x.name, content.hex()) for x, content in contents.items()])
            pending += [content for x, content in contents.items() if x.suffix == ".py"]
    return found


def _imported_names(source: bytes) -> Iterator[str]:
    """Top-level names. A relative import stays inside a package, which is read whole."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return  # Running it will say so.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            modules = [node.module]
        else:
            continue
        names = (module.partition(".")[0] for module in modules)
        yield from (x for x in names if x != "passthrough" and x not in sys.stdlib_module_names)


def _locate(name: str) -> list[Path]:
    """A package's folders, or a module's file. There are none if it cannot be imported."""
    spec = importlib.util.find_spec(name)
    if spec is None:
        return []
    places = spec.submodule_search_locations or ([spec.origin] if spec.origin else [])
    return [Path(place) for place in places if Path(place).exists()]
