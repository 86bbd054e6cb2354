"""Where numba keeps compiled code.

numba compiles a function again when its own file changes, but not when a function that it calls
from another file does. So the folder is named after all the code that a function can call.
"""

import functools
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numba

from passthrough.digests import digest, source_digest

_NUMERICS = Path(__file__).parent
_PACKAGE = _NUMERICS.parent


@contextmanager
def kept_apart(source: Path) -> Iterator[None]:
    """Functions of the file `source` that are wrapped in this block use their own folder."""
    config = vars(numba.config)
    usual = config["CACHE_DIR"]
    config["CACHE_DIR"] = str(_folder(source, usual))
    try:
        yield
    finally:
        config["CACHE_DIR"] = usual


@functools.cache
def _folder(source: Path, chosen: str) -> Path:
    """A subject can call only itself and `numerics`. `chosen` is the user's NUMBA_CACHE_DIR."""
    if source.is_relative_to(_PACKAGE):
        owner = source.relative_to(_PACKAGE).parts[0]
        own_code = source_digest(_PACKAGE / owner)
    else:
        owner = source.stem
        own_code = digest([x.read_bytes().hex() for x in sorted(source.parent.glob("*.py"))])
    name = f"numba-{owner}-{digest([source_digest(_NUMERICS), own_code])[:16]}"
    if chosen:
        return Path(chosen) / name
    folder = source.parent / "__pycache__" / name
    for outdated in set(folder.parent.glob(f"numba-{owner}-*")) - {folder}:
        shutil.rmtree(outdated, ignore_errors=True)
    return folder
