"""A national or world input-output table, and its files beside the warehouse.

A world table has millions of cells, which SQL would only slow down. So a table is kept as arrays,
under a name that is a digest of its contents.
"""

import hashlib
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

import numpy as np

from passthrough.errors import InputError

# The origin of imports whose country is not known, and the sector of those whose product is not.
IMPORTS, ALL_PRODUCTS = "IMPORTS", "ALL"


def _none() -> np.ndarray:
    return np.empty(0)


@dataclass(frozen=True)
class Accounts:
    """Flows at basic prices, of N supplies from R regions. A supply is a region's sector.

    A national table is a world with one more region, `IMPORTS`, which sells and does not buy.

    Attributes:
        sectors, names: The sectors' codes, and their names where the file has them.
        region, sector: By supply: positions in `regions` and in `sectors`.
        inputs: A, suppliers by buyers: inputs for each unit of output.
        output, value_added, pay: By supply. Pay is NaN where it is not known.
        households: R by N: what each region's households buy.
        final: The same for all final uses that pay tariffs: not exports, nor purchases abroad.
        taxes: By region: taxes less subsidies on the products that households buy.
        eu_shares: By sector, if published: the part of its imports that is from the EU.
        purposes, purpose_names, purpose_spending: If there is a bridge, its K purposes.
        bridge: Sectors by K: how households' purchases from each sector are split.
    """

    regions: np.ndarray
    sectors: np.ndarray
    names: np.ndarray
    region: np.ndarray
    sector: np.ndarray
    inputs: np.ndarray
    output: np.ndarray
    value_added: np.ndarray
    pay: np.ndarray
    households: np.ndarray
    final: np.ndarray
    taxes: np.ndarray
    eu_shares: np.ndarray = field(default_factory=_none)
    purposes: np.ndarray = field(default_factory=_none)
    purpose_names: np.ndarray = field(default_factory=_none)
    purpose_spending: np.ndarray = field(default_factory=_none)
    bridge: np.ndarray = field(default_factory=_none)

    def save(self, folder: Path) -> str:
        """Returns the name to `load` it by. A reader never sees half a file."""
        digest = hashlib.sha256()
        for array in vars(self).values():
            digest.update(array.ravel("K").data)
        name, others = digest.hexdigest()[:24], dict(vars(self))
        folder.mkdir(parents=True, exist_ok=True)
        for path in stored_files(folder, name):
            with (draft := path.with_suffix(".part")).open("wb") as stream:
                if path.suffix == ".npy":
                    np.save(stream, others.pop("inputs"))
                else:
                    np.savez(stream, **others)
            draft.replace(path)
        return name

    @classmethod
    def load(cls, folder: Path, name: str) -> Self:
        matrix, others = stored_files(folder, name)
        try:
            with np.load(others) as arrays:
                return cls(inputs=np.asarray(np.load(matrix, mmap_mode="r")), **arrays)
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            cause = "a table that the warehouse keeps here is missing or damaged"
            raise InputError(folder, cause, "Remove this folder, and build again") from None


def stored_files(folder: Path, name: str) -> tuple[Path, Path]:
    """The matrix has a file of its own, so that it can be mapped into memory."""
    return folder / f"{name}.npy", folder / f"{name}.npz"
