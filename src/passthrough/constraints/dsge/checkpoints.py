"""What a long estimation has done so far, kept on disk so that it can go on after a stop."""

import hashlib
import shutil
from dataclasses import fields
from pathlib import Path
from typing import TypeVar
from zipfile import BadZipFile

import numpy as np

from passthrough.constraints.dsge.posterior import Mode
from passthrough.constraints.dsge.sampler import Chain

State = TypeVar("State", Mode, Chain)


class Checkpoints:
    """A folder's checkpoints. Those made from another `description` of the problem are removed."""

    def __init__(self, folder: Path, description: str) -> None:
        self.folder = folder / hashlib.sha256(description.encode()).hexdigest()[:16]
        if not self.folder.is_dir():
            shutil.rmtree(folder, ignore_errors=True)
            self.folder.mkdir(parents=True)

    def save(self, name: str, state: Mode | Chain) -> None:
        partial = self.folder / f"{name}.partial.npz"
        np.savez(partial, **vars(state))
        partial.replace(self.folder / f"{name}.npz")

    def load(self, name: str, kind: type[State]) -> State | None:
        """None if there is no such checkpoint, or it is damaged."""
        try:
            with np.load(self.folder / f"{name}.npz") as arrays:
                stored = {each.name: arrays[each.name] for each in fields(kind)}
        except (OSError, BadZipFile, KeyError, ValueError, EOFError):
            return None
        lists = {each.name for each in fields(kind) if each.default_factory is list}
        return kind(**stored | {name: list(stored[name]) for name in lists})
