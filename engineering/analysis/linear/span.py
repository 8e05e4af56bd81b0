"""Moment, shear and deflection along a member, in closed form. Sagging is positive.

`pieces` is the model's table of uneven loads, which `member_loads` describes.
"""

import math
from typing import Any, NamedTuple

from ...kernels.arrays import Floats
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, item, load
from .member_loads import BENDING, LOAD, PIECE_ROWS, SHEAR, SLOPE

_PIECE = PIECE_ROWS * LANES


class Span(NamedTuple):
    """A member between joint centres, in one plane and one combination."""

    L: float
    M0: float  # moment at x = 0
    V0: float  # shear at x = 0, without that of the pieces
    w: float  # the even load, downward
    first: int  # the position of its first piece in the table
    pieces: int  # how many it has


@inlined
def span_of(L: float, Mi: float, Mj: float, w: float, first: int = 0, count: int = 0) -> Span:
    """From the anticlockwise moments on its ends."""
    return Span(L, -Mi, (Mi + Mj) / L + 0.5 * w * L, w, first, count)


@inlined
def _power(x: float, n: int) -> float:
    """xⁿ/n! up to n = 5, and zero for a negative n."""
    if n <= 1:
        return x if n == 1 else 1.0 if n == 0 else 0.0
    square = x * x
    if n <= 3:
        return square * (0.5 if n == 2 else x * (1 / 6))
    return square * square * (1 / 24 if n == 4 else x * (1 / 120))


@inlined
def _piece_at(pieces: Floats, first: int, count: int, x: float) -> int:
    at = first
    for _ in range(count - 1):
        if item(pieces, at + _PIECE) > x:
            break
        at += _PIECE
    return at


@inlined
def moment_at(pieces: Floats, s: Span, x: float, integrals: int = 0) -> float:
    """The moment, integrated that many times from 0: -1 gives the shear, and -2 the upward load."""
    n = integrals
    value = s.M0 * _power(x, n) + s.V0 * _power(x, n + 1) - s.w * _power(x, n + 2)
    if s.pieces:
        at = _piece_at(pieces, s.first, s.pieces, x)
        for row in range(BENDING - n, PIECE_ROWS):
            value += item(pieces, at + row * LANES) * _power(x - item(pieces, at), row - BENDING + n)
    return value


@inlined
def _block_at(pieces: Floats, first: int, count: int, x: float) -> tuple[Any, Any, Any]:
    """The pieces' moment and its two integrals, for a whole block of combinations."""
    at = _piece_at(pieces, first, count, x)
    t, M = x - item(pieces, at), load(pieces, at + BENDING * LANES)
    V, p, slope = (
        load(pieces, at + SHEAR * LANES),
        load(pieces, at + LOAD * LANES),
        load(pieces, at + SLOPE * LANES),
    )
    once, twice = load(pieces, at + (BENDING - 1) * LANES), load(pieces, at + (BENDING - 2) * LANES)
    return (
        M + t * V + _power(t, 2) * p + _power(t, 3) * slope,
        once + t * M + _power(t, 2) * V + _power(t, 3) * p + _power(t, 4) * slope,
        twice + t * once + _power(t, 2) * M + _power(t, 3) * V + _power(t, 4) * p + _power(t, 5) * slope,
    )


@inlined
def _with_integrals(pieces: Floats, s: Span, x: float) -> tuple[float, float, float]:
    return moment_at(pieces, s, x, 0), moment_at(pieces, s, x, 1), moment_at(pieces, s, x, 2)


@inlined
def _turns(near: Any, far: Any, L: float, start: float, end: float, shearing: float) -> tuple[Any, Any]:
    """From the moment and its two integrals at `start` and at `end`."""
    turn = far[1] - near[1]
    rise = far[2] - near[2] - near[1] * (end - start) + turn * (L - end) - shearing * (far[0] - near[0])
    return rise * (-1 / L), turn - rise * (1 / L)


@inlined
def end_rotations(pieces: Floats, s: Span, start: float, end: float, shearing: float) -> tuple[float, float]:
    """EI times the end rotations from the chord, where the member gives only from `start` to `end`.

    `shearing` is EI/GA, or 0 without shear deformation.
    """
    return _turns(
        _with_integrals(pieces, s, start), _with_integrals(pieces, s, end), s.L, start, end, shearing
    )


@inlined
def block_rotations(pieces: Floats, s: Span, start: float, end: float, shearing: float) -> tuple[Any, Any]:
    """As `end_rotations`, of the pieces alone and for the whole block whose first lane `s` is."""
    near, far = _block_at(pieces, s.first, s.pieces, start), _block_at(pieces, s.first, s.pieces, end)
    return _turns(near, far, s.L, start, end, shearing)


@inlined
def extremes(pieces: Floats, s: Span, start: float, end: float) -> tuple[float, float]:
    """The largest |moment| and |shear| from `start` to `end`."""
    lowest, highest, shear = moment_range(pieces, s, start, end)
    return max(-lowest, highest), shear


@inlined
def moment_range(pieces: Floats, s: Span, start: float, end: float) -> tuple[float, float, float]:
    """The lowest and highest moment, and the largest |shear|."""
    if s.pieces:
        return _range_of_pieces(pieces, s, start, end)
    V_start, V_end = s.V0 - s.w * start, s.V0 - s.w * end
    first, last = s.M0 + 0.5 * (s.V0 + V_start) * start, s.M0 + 0.5 * (s.V0 + V_end) * end
    inner = first + V_start**2 / (2 * s.w) if V_start * V_end < 0 else first
    return min(first, last, inner), max(first, last, inner), max(abs(V_start), abs(V_end))


@inlined
def _range_of_pieces(pieces: Floats, s: Span, start: float, end: float) -> tuple[float, float, float]:
    """Each piece is looked at where it starts and ends, and where its shear or its load is zero."""
    lowest, highest, shear = math.inf, -math.inf, 0.0
    for piece in range(s.pieces):
        at = s.first + piece * _PIECE
        x, stop = item(pieces, at), item(pieces, at + _PIECE) if piece + 1 < s.pieces else s.L
        if stop <= start or x >= end:
            continue
        slope, p = item(pieces, at + SLOPE * LANES), item(pieces, at + LOAD * LANES) - s.w
        V = item(pieces, at + SHEAR * LANES) + s.V0 - s.w * x
        M = item(pieces, at + BENDING * LANES) + s.M0 + x * (s.V0 - 0.5 * s.w * x)
        a, b = max(start - x, 0.0), min(stop, end) - x
        Ma, Mb = _cubic(M, V, p, slope, a), _cubic(M, V, p, slope, b)
        Va, Vb = V + a * (p + 0.5 * a * slope), V + b * (p + 0.5 * b * slope)
        lowest, highest, shear = min(lowest, Ma, Mb), max(highest, Ma, Mb), max(shear, abs(Va), abs(Vb))
        reverses = (p + a * slope) * (p + b * slope) < 0
        if Va * Vb < 0 or reverses:
            if reverses:
                shear = max(shear, abs(V - p * p / (2 * slope)))
            half = -0.5 * (p + math.copysign(math.sqrt(max(p * p - 2 * slope * V, 0.0)), p))
            for t in (V / half, 2 * half / slope):
                if a < t < b:
                    peak = _cubic(M, V, p, slope, t)
                    lowest, highest = min(lowest, peak), max(highest, peak)
    return lowest, highest, shear


@inlined
def _cubic(M: float, V: float, p: float, slope: float, t: float) -> float:
    return M + t * (V + t * (0.5 * p + t * (1 / 6) * slope))


class Bow(NamedTuple):
    """EI times a member's deflection is `offset` + `slope`·x + ∫∫M − `shearing`·M, on its flexible length."""

    offset: float
    slope: float
    shearing: float


@inlined
def bow_of(pieces: Floats, s: Span, start: float, end: float, shearing: float) -> Bow:
    """From its chord."""
    near = _with_integrals(pieces, s, start)
    turn = _turns(near, _with_integrals(pieces, s, end), s.L, start, end, shearing)[0]
    return Bow(start * near[1] - near[2] + shearing * near[0], turn - near[1], shearing)


@inlined
def deflection_at(pieces: Floats, s: Span, bow: Bow, x: float) -> float:
    bent = bow.offset + bow.slope * x + moment_at(pieces, s, x, 2)
    return bent - bow.shearing * moment_at(pieces, s, x, 0) if bow.shearing else bent


@kernel
def peak_deflection(pieces: Floats, s: Span, bow: Bow, start: float, end: float) -> float:
    """EI times the largest deflection: the best of 17 points and the pieces' starts, polished by Newton's method."""
    peak, at = 0.0, start
    for step in range(-s.pieces if bow.shearing else 0, 20):
        x = start + (end - start) * step / 16
        if step < 0:
            x = item(pieces, s.first - (step + 1) * _PIECE)
        elif step > 16:
            slope = bow.slope + moment_at(pieces, s, at, 1) - bow.shearing * moment_at(pieces, s, at, -1)
            x = at - slope / (moment_at(pieces, s, at, 0) - bow.shearing * moment_at(pieces, s, at, -2))
        deflection = abs(deflection_at(pieces, s, bow, x))
        if deflection > peak and start <= x <= end:
            peak, at = deflection, x
    return peak
