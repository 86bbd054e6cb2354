"""Compiled loops, and the threads that run them side by side."""

import functools
import inspect
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from threadpoolctl import ThreadpoolController

from passthrough.numerics.machine_code import kept_apart

Function = TypeVar("Function", bound=Callable[..., object])
Item = TypeVar("Item")
Result = TypeVar("Result")


# Sums may be reordered and fused, so that they vectorize. NaN and infinity keep their meaning.
_ARITHMETIC = {"reassoc", "contract"}
SPANS, _WORTH_THREADS = 4, 20_000


def compiled(function: Function) -> Function:
    """Compiled once and kept on disk. It releases the GIL, so plain threads run it in parallel."""
    with kept_apart(Path(inspect.getfile(function))):
        return cast(Function, numba.njit(cache=True, nogil=True, fastmath=_ARITHMETIC)(function))


def thread_count() -> int:
    if (chosen := os.environ.get("PASSTHROUGH_THREADS", "")).isdigit():
        return max(int(chosen), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    items = list(items)
    if min(len(items), thread_count()) < 2:
        return list(map(function, items))
    with ThreadPoolExecutor(thread_count()) as pool:
        return list(pool.map(function, items))


def in_turn(function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """As `in_threads`, but few results are held, and little is wasted if not all are taken."""
    with ThreadPoolExecutor(thread_count()) as pool:
        coming: deque[Future[Result]] = deque()
        try:
            for item in items:
                coming.append(pool.submit(function, item))
                if len(coming) > thread_count():
                    yield coming.popleft().result()
            while coming:
                yield coming.popleft().result()
        finally:
            pool.shutdown(cancel_futures=True)


def side_by_side(one: Callable[[], Item], other: Callable[[], Result]) -> tuple[Item, Result]:
    found: list[Any] = in_threads(lambda each: each(), (one, other))
    return found[0], found[1]


def own_threads(size: int) -> AbstractContextManager[object]:
    """For work of that size, keep BLAS to one thread. Its idle ones would spin on our cores."""
    return _libraries().limit(limits=1, user_api="blas") if size > _WORTH_THREADS else nullcontext()


@functools.cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def ahead(items: Iterator[Item]) -> Iterator[Item]:
    """The same items, none of which is None. Each is made while the one before is in use."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = pool.submit(next, items, None)
            yield item


def spans(size: int, most: int = SPANS) -> list[tuple[int, int]]:
    """Ranges for threads to share. They depend on `size` alone, so threads change no sum."""
    count = most if size > _WORTH_THREADS else 1
    return list(pairwise(size * at // count for at in range(count + 1)))
