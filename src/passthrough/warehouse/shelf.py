"""Where one Python model leaves a costly result for another, while the build lasts.

A key must cover all that its value depends on. A model then gives the same rows whether or not
it finds one.
"""

import atexit
import functools
import pickle
import shutil
import uuid
from pathlib import Path
from typing import Any

from passthrough.locations import warehouse_folder


class Shelf:
    """On disk, so that what waits takes no memory."""

    def __init__(self) -> None:
        self._folder = _emptied(warehouse_folder().resolve() / "shelf.tmp")

    def get(self, key: str) -> Any:
        if not (path := self._folder / key).exists():
            return None
        with path.open("rb") as file:
            return pickle.load(file)

    def __setitem__(self, key: str, value: Any) -> None:
        self._folder.mkdir(exist_ok=True)
        with (draft := self._folder / uuid.uuid4().hex).open("wb") as file:
            pickle.dump(value, file, protocol=5)
        draft.replace(self._folder / key)


@functools.cache
def _emptied(folder: Path) -> Path:
    """Only what this process wrote is read, and not what a killed build left."""
    shutil.rmtree(folder, ignore_errors=True)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
