"""Where one Python model leaves a costly result for another, while the build lasts.

A key must cover all that its value depends on. A model then gives the same rows whether or not
it finds one.
"""

import pickle
import shutil
import uuid
from typing import Any

from passthrough.locations import warehouse_folder


class Shelf:
    """On disk, so that what waits takes no memory. A build clears it at its start and its end."""

    def __init__(self) -> None:
        self._folder = warehouse_folder() / "shelf.tmp"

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

    def clear(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
