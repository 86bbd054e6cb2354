"""Compiled loops, and the threads that run them side by side."""

import inspect
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import intrinsic

from passthrough.numerics._lanes import get, put
from passthrough.numerics._machine_code import kept_apart

Function = TypeVar("Function", bound=Callable[..., object])
Item = TypeVar("Item")
Result = TypeVar("Result")


# Sums may be reordered and fused, so that they vectorize. NaN and infinity keep their meaning.
_ARITHMETIC = {"reassoc", "contract"}


def compiled(function: Function) -> Function:
    """Compiled once and kept on disk. It releases the GIL, so plain threads run it in parallel."""
    with kept_apart(Path(inspect.getfile(function))):
        return cast(Function, numba.njit(cache=True, nogil=True, fastmath=_ARITHMETIC)(function))


def _add_row(
    typing: Any, block: Any, target: Any, scale: Any, other: Any, source: Any, lanes: Any
) -> Any:
    """`block[target] += scale * other[source]`, in compiled code, as one vector operation."""

    def add(block: Any, target: Any, scale: Any, other: Any, source: Any, lanes: Any) -> None:
        put(block, target, get(block, target, lanes) + get(other, source, lanes) * scale)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.compile_internal(builder, add, signature, arguments)

    return numba.void(block, target, scale, other, source, lanes), generate


add_row = cast(Callable[..., None], intrinsic(_add_row))


def thread_count() -> int:
    if (chosen := os.environ.get("PASSTHROUGH_THREADS", "")).isdigit():
        return max(int(chosen), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(thread_count()) as pool:
        return list(pool.map(function, items))
