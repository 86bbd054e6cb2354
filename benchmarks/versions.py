"""This checkout and the first release, each in a folder of its own, to be timed side by side."""

import io
import os
import shutil
import subprocess
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

from builds import BIN, gigabytes

RELEASE = "9edf61b"
ROOT = Path(__file__).parents[1]
PARTS = ("analyses", "macros", "models", "python_models", "seeds", "src", "tests")


@dataclass(frozen=True)
class Version:
    """Neither has compiled its numba kernels yet."""

    folder: Path

    @property
    def settings(self) -> dict[str, str]:
        return {"PYTHONPATH": str(self.folder / "src")}

    def seconds(self, program: str, *arguments: str, data: Path | None) -> float:
        environment = {k: v for k, v in os.environ.items() if k != "PASSTHROUGH_WAREHOUSE"}
        environment |= self.settings | ({"PASSTHROUGH_DATA": str(data)} if data else {})
        command, start = [str(BIN / program), *arguments], time.perf_counter()
        subprocess.run(command, cwd=self.folder, env=environment, check=True, capture_output=True)
        return time.perf_counter() - start

    def gigabytes(self) -> float:
        return gigabytes(self.folder / "warehouse")


def released(scratch: Path) -> Version:
    archive = subprocess.check_output(["git", "archive", "--format=zip", RELEASE], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(scratch / "released")
    return Version(scratch / "released")


def current(scratch: Path) -> Version:
    folder = scratch / "current"
    for name in PARTS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(ROOT / name, folder)
    return Version(folder)
