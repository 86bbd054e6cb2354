"""Compiled loops, and the threads that run them side by side."""

import inspect
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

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
    """`block[target] += scale * other[source]`, in compiled code, as one vector operation.

    Both are C-ordered float64 arrays with a column for each of `lanes`: a tuple's length is part
    of its type. As a loop, the compiler will not vectorize it, and it is several times slower.
    """
    vector = ir.VectorType(ir.DoubleType(), len(lanes))

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        def row(at: int) -> Any:
            array = context.make_array(signature.args[at])(context, builder, arguments[at])
            start = builder.mul(arguments[at + 1], arguments[at + 1].type(vector.count))
            return builder.bitcast(builder.gep(array.data, [start]), vector.as_pointer())

        scales = ir.Constant(vector, None)
        for lane in range(vector.count):
            scales = builder.insert_element(scales, arguments[2], ir.IntType(32)(lane))
        product = builder.fmul(scales, builder.load(row(3), align=8))
        builder.store(builder.fadd(builder.load(row(0), align=8), product), row(0), align=8)

    matrix = numba.float64[:, ::1]
    return numba.void(matrix, numba.intp, numba.float64, matrix, numba.intp, lanes), generate


add_row = cast(Callable[..., None], intrinsic(_add_row))


def thread_count() -> int:
    if (chosen := os.environ.get("PASSTHROUGH_THREADS", "")).isdigit():
        return max(int(chosen), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(thread_count()) as pool:
        return list(pool.map(function, items))
