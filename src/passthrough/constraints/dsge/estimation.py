"""From a posterior to its draws: the mode, and then chains side by side."""

import sys
import time
from dataclasses import dataclass
from threading import Event

import numpy as np

from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.posterior import Mode, Posterior, find_mode
from passthrough.constraints.dsge.sampler import BLOCK, Chain, run_chain, start_chain
from passthrough.numerics.jit import in_threads

SECONDS_BETWEEN_REPORTS = 15


@dataclass(frozen=True)
class Effort:
    """`draws` is a chain's length with its burn-in."""

    chains: int
    draws: int
    is_dispersed: bool
    seed: int


def estimate(
    posterior: Posterior, start: np.ndarray, effort: Effort, checkpoints: Checkpoints, label: str
) -> tuple[Mode, list[Chain]]:
    """Goes on from the checkpoints, and reports its progress under `label`."""
    mode = checkpoints.load("mode", Mode)
    if mode is None:
        print(f"{label}: finding the posterior mode", file=sys.stderr)
        mode = find_mode(posterior, start)
        checkpoints.save("mode", mode)
    n_blocks, has_failed = max(effort.draws // BLOCK, 2), Event()

    def run(number: int) -> Chain:
        name, seed, reported = f"chain {number}", [effort.seed, number], time.monotonic()
        random = np.random.default_rng([*seed, n_blocks]) if effort.is_dispersed else None
        chain = checkpoints.load(name, Chain) or start_chain(posterior, mode, random)
        try:
            for done in run_chain(posterior, chain, n_blocks, seed):
                checkpoints.save(name, chain)
                if has_failed.is_set():
                    break
                if done == n_blocks or time.monotonic() > reported + SECONDS_BETWEEN_REPORTS:
                    reported, count = time.monotonic(), f"{done * BLOCK:,} of {n_blocks * BLOCK:,}"
                    print(f"{label}: {name} has {count} draws", file=sys.stderr)
        except BaseException:
            has_failed.set()
            raise
        return chain

    return mode, in_threads(run, range(1, effort.chains + 1))
