"""Compiled loops, and the threads that run them side by side."""

import inspect
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar, cast

import numba

from passthrough.numerics.machine_code import kept_apart

Function = TypeVar("Function", bound=Callable[..., object])
Item = TypeVar("Item")
Result = TypeVar("Result")


# Sums may be reordered and fused, so that they vectorize. NaN and infinity keep their meaning.
_ARITHMETIC = {"reassoc", "contract"}


def compiled(function: Function) -> Function:
    """Compiled once and kept on disk. It releases the GIL, so plain threads run it in parallel."""
    with kept_apart(Path(inspect.getfile(function))):
        return cast(Function, numba.njit(cache=True, nogil=True, fastmath=_ARITHMETIC)(function))


def thread_count() -> int:
    if (chosen := os.environ.get("PASSTHROUGH_THREADS", "")).isdigit():
        return max(int(chosen), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(thread_count()) as pool:
        return list(pool.map(function, items))
