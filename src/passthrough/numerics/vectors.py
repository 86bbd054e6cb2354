"""A row of a narrow matrix as one value in compiled code, so that the processor treats it at once.

The matrix is C-ordered, with a column for each of `lanes`: a tuple's length is part of its type.
Rows take `+`, `-` and `*` with a row or a number. As loops over the columns, the compiler will not
vectorize these, and they are several times slower.
"""

import operator
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.extending import (
    intrinsic,
    lower_builtin,
    models,
    register_jitable,
    register_model,
    type_callable,
)

_CACHE_LINE, _INDEX = 64, ir.IntType(32)
# The lanes in which a wider matrix is taken, a piece of a row at a time. Its width is `padded`.
FOUR = (0,) * 4


def padded(width: int) -> int:
    return (width + 3) // 4 * 4


register_jitable(padded)


def zeros(rows: int, width: int, kind: type[np.floating]) -> np.ndarray:
    """A matrix whose rows do not straddle lines of the processor's cache."""
    return _aligned(np.zeros, rows, width, kind)


def empty(rows: int, width: int, kind: type[np.floating]) -> np.ndarray:
    return _aligned(np.empty, rows, width, kind)


def _aligned(
    make: Callable[..., np.ndarray], rows: int, width: int, kind: type[np.floating]
) -> np.ndarray:
    size = rows * width * np.dtype(kind).itemsize
    memory = make(size + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    return memory[start : start + size].view(kind).reshape(rows, width)


class _Row(numba.types.Type):
    def __init__(self, dtype: Any, count: int) -> None:
        self.dtype, self.count = dtype, count
        super().__init__(f"row({dtype}, {count})")


@register_model(_Row)
class _RowModel(models.PrimitiveModel):
    def __init__(self, manager: Any, row: _Row) -> None:
        element = manager.lookup(row.dtype).get_value_type()
        super().__init__(manager, row, ir.VectorType(element, row.count))  # type: ignore[no-untyped-call]


def _instruction(function: Callable[..., Any]) -> Callable[..., Any]:
    """`function` gets its arguments' types, and gives a signature and what generates the code."""
    return intrinsic(function)


def _address(context: Any, builder: Any, kind: Any, block: Any, at: Any, width: int) -> Any:
    data = context.make_array(kind)(context, builder, block).data
    start = builder.gep(data, [builder.mul(at, at.type(width))])
    return builder.bitcast(start, context.get_value_type(_Row(kind.dtype, width)).as_pointer())


def _repeated(builder: Any, value: Any, width: int) -> Any:
    first = builder.insert_element(ir.VectorType(value.type, width)(None), value, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, width)(None))


@_instruction
def get(typing: Any, block: Any, at: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        place = _address(context, builder, block, arguments[0], arguments[1], len(lanes))
        return builder.load(place, align=4)

    return _Row(block.dtype, len(lanes))(block, numba.intp, lanes), generate


@_instruction
def put(typing: Any, block: Any, at: Any, row: Any) -> Any:
    """The row is rounded or widened to the precision of the matrix."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        place = _address(context, builder, block, arguments[0], arguments[1], row.count)
        stored = _Row(block.dtype, row.count)
        builder.store(_converted(context, builder, arguments[2], row, stored), place, align=4)

    return numba.void(block, numba.intp, row), generate


@_instruction
def expect(typing: Any, block: Any, at: Any, lanes: Any) -> Any:
    """Start to fetch a row from memory. A matrix that outgrows the cache is otherwise waited on."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        place = _address(context, builder, block, arguments[0], arguments[1], len(lanes))
        start = builder.bitcast(place, ir.IntType(8).as_pointer())
        kind = ir.FunctionType(ir.VoidType(), [start.type, _INDEX, _INDEX, _INDEX])
        fetch = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=kind)
        for offset in range(0, len(lanes) * block.dtype.bitwidth // 8, _CACHE_LINE):
            line = builder.gep(start, [_INDEX(offset)])
            builder.call(fetch, [line, _INDEX(0), _INDEX(3), _INDEX(1)])

    return numba.void(block, numba.intp, lanes), generate


@_instruction
def blank(typing: Any, block: Any, lanes: Any) -> Any:
    """Zeros, in the precision of the matrix."""
    row = _Row(block.dtype, len(lanes))
    return row(block, lanes), lambda context, *_: context.get_value_type(row)(None)


@_instruction
def signs(typing: Any, bits: Any, like: Any) -> Any:
    """In each lane, 1 if its bit is set and -1 if not."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        whole, real = ir.VectorType(_INDEX, like.count), context.get_value_type(like)
        places = whole([1 << lane for lane in range(like.count)])
        masked = builder.and_(_repeated(builder, arguments[0], like.count), places)
        is_set = builder.icmp_unsigned("==", masked, places)
        return builder.select(is_set, real([1.0] * like.count), real([-1.0] * like.count))

    return like(numba.uint32, like), generate


@_instruction
def wide(typing: Any, row: Any) -> Any:
    """In double precision, as a long sum must be."""
    double = _Row(numba.float64, row.count)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _converted(context, builder, arguments[0], row, double)

    return double(row), generate


@_instruction
def total(typing: Any, row: Any) -> Any:
    """The sum of the lanes, which must number a power of two."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value, half = arguments[0], row.count // 2
        while half:
            places = ir.VectorType(_INDEX, half)
            ends = (places(list(range(start, start + half))) for start in (0, half))
            value = builder.fadd(*(builder.shuffle_vector(value, value, end) for end in ends))
            half //= 2
        return builder.extract_element(value, _INDEX(0))

    return row.dtype(row), generate


@_instruction
def totals(typing: Any, first: Any, second: Any, third: Any, fourth: Any) -> Any:
    """The sums of four rows, as one. That takes under half the steps of summing each."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def pick(one: Any, other: Any, places: list[int]) -> Any:
            return builder.shuffle_vector(one, other, ir.VectorType(_INDEX, len(places))(places))

        def paired(one: Any, other: Any) -> Any:
            return builder.fadd(pick(one, other, [0, 2, 4, 6]), pick(one, other, [1, 3, 5, 7]))

        rows = list(arguments)
        while (half := rows[0].type.count // 2) >= 4:
            ends = list(range(half)), list(range(half, 2 * half))
            rows = [builder.fadd(*(pick(x, x, end) for end in ends)) for x in rows]
        return paired(paired(*rows[:2]), paired(*rows[2:]))

    return _Row(first.dtype, 4)(first, second, third, fourth), generate


def _converted(context: Any, builder: Any, value: Any, kind: Any, row: _Row) -> Any:
    if not isinstance(kind, _Row):
        return _repeated(builder, context.cast(builder, value, kind, row.dtype), row.count)
    if kind == row:
        return value
    change = builder.fpext if kind.dtype.bitwidth < row.dtype.bitwidth else builder.fptrunc
    return change(value, context.get_value_type(row))


def _define(operations: tuple[Callable[..., Any], ...], instruction: str) -> None:
    """The row stands on the left, and sets the precision."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        other = _converted(context, builder, arguments[1], signature.args[1], signature.args[0])
        return getattr(builder, instruction)(arguments[0], other, flags=["contract"])

    def typer(row: Any, other: Any) -> _Row | None:
        return row if isinstance(row, _Row) else None

    for operation in operations:
        type_callable(operation)(lambda _: typer)
        lower_builtin(operation, _Row, numba.types.Any)(generate)  # type: ignore[no-untyped-call]


_define((operator.add, operator.iadd), "fadd")
_define((operator.sub, operator.isub), "fsub")
_define((operator.mul,), "fmul")
