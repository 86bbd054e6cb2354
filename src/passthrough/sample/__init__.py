"""A small simulated economy with known parameters, written in the publishers' layouts.

Each subject has a part: a function that writes its files and returns its true parameters.
"""

import csv
import zlib
from collections.abc import Callable
from pathlib import Path

import numpy as np

from passthrough.sample import input_output
from passthrough.sample.truth import Truth

SEED = 20250627

PARTS: dict[str, Callable[[Path, np.random.Generator], list[Truth]]] = {
    "input_output": input_output.write,
}


def generator(part: str) -> np.random.Generator:
    """Each part has its own stream, so adding a part leaves the others' numbers as they are."""
    return np.random.default_rng([SEED, zlib.crc32(part.encode())])


def write_sample(folder: Path) -> None:
    truths = [truth for name, write in PARTS.items() for truth in write(folder, generator(name))]
    (folder / "sample").mkdir(exist_ok=True)
    with (folder / "sample" / "truth.csv").open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([Truth._fields, *truths])
