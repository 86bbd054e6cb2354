"""The sample's random numbers."""

import zlib

import numpy as np

SEED = 20250627


def generator(part: str) -> np.random.Generator:
    """Each part has its own stream, so adding a part leaves the others' numbers as they are."""
    return np.random.default_rng([SEED, zlib.crc32(part.encode())])
