"""Where a build reads and writes, and whether its data are the sample or the user's."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from passthrough.errors import InputError, PassthroughError

SAMPLE_MARKER = "SAMPLE.txt"
SAMPLE_NOTICE = "SAMPLE DATA. These files describe a simulated economy, not a real one.\n"


def warehouse_folder() -> Path:
    """The output folder. `profiles.yml` puts `build.duckdb` in it by the same rule."""
    return Path(os.environ.get("PASSTHROUGH_WAREHOUSE") or "warehouse")


def matrices_folder() -> Path:
    """Where national and world input-output tables are kept, beside the published file."""
    return warehouse_folder() / "matrices"


def spark_folder() -> Path:
    """Warehouses that are given the same folder each keep to a part of their own."""
    warehouse = warehouse_folder().resolve()
    if shared := os.environ.get("PASSTHROUGH_SPARK_FOLDER"):
        return Path(shared).resolve() / hashlib.sha256(bytes(warehouse)).hexdigest()[:12]
    return warehouse / "spark"


def uses_spark() -> bool:
    engine = os.environ.get("PASSTHROUGH_ENGINE") or "duckdb"
    if engine not in ("duckdb", "spark"):
        raise PassthroughError(f"PASSTHROUGH_ENGINE is '{engine}'. Set it to duckdb or spark.")
    return engine == "spark"


def data_folder() -> Path:
    return Path(os.environ.get("PASSTHROUGH_DATA") or "data").expanduser()


@dataclass(frozen=True)
class Locations:
    warehouse: Path
    user_data: Path | None

    @classmethod
    def from_environment(cls) -> Self:
        named, folder = os.environ.get("PASSTHROUGH_DATA"), data_folder()
        if folder.is_dir():
            return cls(warehouse_folder(), folder)
        if named or folder.exists() or folder.is_symlink():
            raise InputError(
                folder,
                "the data folder does not exist, or is not a folder",
                "Point PASSTHROUGH_DATA at a folder, or unset it to build the sample",
            )
        return cls(warehouse_folder(), None)

    @property
    def data(self) -> Path:
        return self.user_data or self.warehouse / "sample"

    @property
    def origin(self) -> str:
        """A copy of the sample's folder is still the sample."""
        is_sample = self.user_data is None or (self.user_data / SAMPLE_MARKER).exists()
        return "sample" if is_sample else "user"
