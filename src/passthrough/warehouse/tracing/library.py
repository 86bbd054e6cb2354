"""Which of our own modules a piece of code can reach, so that only an edit to those reruns it."""

import ast
import functools
import re
from collections.abc import Iterable, Iterator
from importlib.metadata import requires, version
from pathlib import Path

from passthrough import DISTRIBUTION, HOMES
from passthrough.digests import digest, file_digest

_SOURCE = Path(__file__).parents[3]
# Our own code is formatted, so its imports can be found without parsing the rest, which is slow.
_IMPORT = re.compile(
    rb"^ *(from passthrough[\w.]* import (?:\([^)]*\)|\w.*)|import passthrough.*)", re.MULTILINE
)


def digest_of(*names: str) -> str:
    """Of these modules, all of ours that they import, and the versions of what we require."""
    reached: dict[str, str] = {}
    pending = [module for name in names for module in _modules(name)]
    while pending:
        if (module := pending.pop()) not in reached:
            reached[module], imported = _read(module)
            pending += imported
    return digest([sorted(reached.items()), _versions()])


def imported_by(nodes: Iterable[ast.AST]) -> Iterator[str]:
    """The full name of each thing that is imported from this package, at any depth of the code."""
    for node in nodes:
        if isinstance(node, ast.Import):
            # `import passthrough.x` binds the package too, whose API is then within reach.
            names = [x for each in node.names for x in (each.name, f"{each.name.split('.')[0]}.*")]
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names = [f"{node.module}.{each.name}" for each in node.names]
        else:
            continue
        yield from (name for name in names if name.startswith("passthrough."))


def _modules(name: str) -> Iterator[str]:
    """Those that Python loads on the way to a name. A name of the API leads to its home."""
    parts = name.split(".")
    for api, home in HOMES.items():
        if parts[1:] in ([api], ["*"]):
            yield from _modules(f"passthrough.{home}")
    yield from filter(_path, (".".join(parts[:n]) for n in range(1, len(parts) + 1)))


@functools.cache
def _path(module: str) -> Path | None:
    stem = _SOURCE.joinpath(*module.split("."))
    return next((x for x in (stem / "__init__.py", stem.with_suffix(".py")) if x.is_file()), None)


@functools.cache
def _read(module: str) -> tuple[str, set[str]]:
    """A module's digest, and the modules that it loads. The package loads its API only on use."""
    path = _path(module)
    assert path
    source = path.read_bytes()
    imports = ast.parse(b"\n".join(_IMPORT.findall(source))).body
    names = imported_by(imports) if "." in module else ["passthrough.errors"]
    return file_digest(source), {each for name in names for each in _modules(name)}


@functools.cache
def _versions() -> list[str]:
    required = [line for line in requires(DISTRIBUTION) or [] if ";" not in line]
    return [version(re.split(r"[^\w.-]", line)[0]) for line in required]
