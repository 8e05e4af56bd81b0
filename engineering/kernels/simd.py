"""Eight floats that a kernel treats as one value, with +, -, *, / and abs.

Numba vectorises only long loops, and a frame has short ones: a few load combinations, a narrow band.
LLVM splits these vectors to suit the processor. Positions are flat offsets into a C-contiguous array,
and are not checked.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending
from numba.core import cgutils, types
from numba.core.datamodel import models
from numpy.typing import NDArray

LANES = 8

_intrinsic: Any = extending.intrinsic
_VECTOR: Any = ir.VectorType(ir.DoubleType(), LANES)
_INDEX = ir.IntType(32)


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


_lanes = _Lanes()


@extending.register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def aligned_zeros(*shape: int) -> NDArray[np.float64]:
    """An array that starts on a cache line, so that no row of eight straddles two."""
    size = int(np.prod(shape))
    spare = np.zeros(size + LANES)
    start = -spare.ctypes.data % (8 * LANES) // 8
    return spare[start : start + size].reshape(shape)


def _vector(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(None), value, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(_INDEX, LANES), None))


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, args[0]).data
    return builder.gep(data, [args[1]])


def _call(builder: Any, name: str, *args: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(args))
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"{name}.v{LANES}f64"), args)


def _is_floats(array: Any) -> bool:
    return isinstance(array, types.Array) and array.layout == "C" and array.dtype == types.float64


@_intrinsic
def load(_: Any, array: Any, position: Any) -> Any:
    """The eight floats from `position` on."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        return builder.load(builder.bitcast(address, _VECTOR.as_pointer()), align=8)

    return (_lanes(array, types.intp), generate) if _is_floats(array) else None


@_intrinsic
def store(_: Any, array: Any, position: Any, value: Any) -> Any:
    """Writes eight floats from `position` on."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        builder.store(args[2], builder.bitcast(address, _VECTOR.as_pointer()), align=8)
        return context.get_dummy_value()

    return (types.none(array, types.intp, _lanes), generate) if _is_floats(array) else None


@_intrinsic
def item(_: Any, array: Any, position: Any) -> Any:
    """The float at `position`, without Numba's test for a negative index."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args))

    return (types.float64(array, types.intp), generate) if _is_floats(array) else None


@_intrinsic
def splat(_: Any, value: Any) -> Any:
    """One float in every lane."""
    return _lanes(types.float64), lambda _context, builder, _signature, args: _vector(builder, args[0])


@_intrinsic
def maximum(_: Any, a: Any, b: Any) -> Any:
    """The larger in each lane; `b` where either is NaN."""

    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", *args), *args)

    return _lanes(_lanes, _lanes), generate


@_intrinsic
def all_at_most(_: Any, a: Any, b: Any) -> Any:
    """Whether a ≤ b in every lane, which NaN never is."""

    def generate(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered("<=", *args), ir.IntType(LANES))
        return builder.icmp_unsigned("==", bits, ir.IntType(LANES)(-1))

    return types.boolean(_lanes, _lanes), generate


def _define(function: Callable[..., Any], emit: Callable[..., Any], *signatures: tuple[Any, ...]) -> None:
    @extending.type_callable(function)
    def _(_context: Any) -> Any:
        if len(signatures[0]) == 1:
            return lambda a: _lanes if (a,) in signatures else None
        return lambda a, b: _lanes if (a, b) in signatures else None

    for signature in signatures:
        extending.lower_builtin(function, *signature)(
            lambda _context, builder, _signature, args: emit(builder, *(_vector(builder, a) for a in args))
        )


_PAIRS = ((_lanes, _lanes), (types.float64, _lanes), (_lanes, types.float64))
for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _function in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _define(
            _function, lambda b, x, y, op=_instruction: getattr(b, op)(x, y, flags=("contract",)), *_PAIRS
        )
_define(abs, lambda builder, x: _call(builder, "llvm.fabs", x), (_lanes,))
