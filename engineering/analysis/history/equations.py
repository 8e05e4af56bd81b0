"""The frame's matrix: elastic for most steps, and updated only for the members that flow."""

from collections.abc import Sequence

import numpy as np

from ...kernels import band
from ...kernels.arrays import Floats
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, item, load, splat, store
from .state import BASE, CORRECTION, ELASTIC_LOWER, ELASTIC_UPPER, LOWER, MASS, RESIDUAL, UPPER, State


@kernel
def prepare_elastic(state: State, stiffness: float, inertia: float) -> bool:
    """Factorises `stiffness` times the elastic matrix, with P-Δ and `inertia` times the mass."""
    matrices, size, stride = state.matrices, len(state.profile.last), state.profile.stride
    base, upper, lower = matrices[BASE], matrices[ELASTIC_UPPER], matrices[ELASTIC_LOWER]
    base[:] = 0.0
    for m, member in enumerate(state.members):
        a, b = stiffness * member["axial"], stiffness * member["bending"]
        geometric = member["sway"] * state.trial[m]["N"] - member["leaning"]
        _add(state, base, m, (a, 0.0, 0.0, 2 * b, b, 2 * b), geometric)
    for i in range(size):
        base[i * stride + i] += inertia * state.vectors[MASS, i]
    _copy(base, upper)
    if not band.factorise(state.profile, upper, lower):
        return False
    for first in range(0, len(state.inverse), LANES):
        state.scratch[:] = 0.0
        for i in range(first, min(first + LANES, size)):
            state.scratch[i, i - first] = 1.0
        band.solve(state.profile, upper, lower, state.scratch)
        for i in range(size):
            store(state.inverse, i * len(state.inverse) + first, load(state.scratch, i * LANES))
    return True


@kernel
def prepare_tangent(state: State) -> bool:
    """Factorises the elastic matrix, less what yielding has taken from it."""
    upper = state.matrices[UPPER]
    _copy(state.matrices[BASE], upper)
    for m, member in enumerate(state.members):
        if member["flows"]:
            k, a, b = member["tangent"], member["axial"], member["bending"]
            _add(state, upper, m, (k[0] - a, k[1], k[2], k[3] - 2 * b, k[4] - b, k[5] - 2 * b), 0.0)
    return band.factorise(state.profile, upper, state.matrices[LOWER])


@inlined
def solve(state: State, tangent: bool) -> float:
    """Sets the correction that the residual calls for, and returns the square of its norm."""
    residual, correction, size = state.vectors[RESIDUAL], state.vectors[CORRECTION], len(state.profile.last)
    width = len(state.inverse)
    if tangent or width == 0:
        _band_solve(state, UPPER if tangent else ELASTIC_UPPER)
    else:
        for first in range(0, width, LANES):
            even = odd = splat(0.0)
            for i in range(0, size, 2):
                even += item(residual, i) * load(state.inverse, i * width + first)
                odd += item(residual, i + 1) * load(state.inverse, (i + 1) * width + first)
            store(correction, first, even + odd)
    square = 0.0
    for i in range(size):
        square += item(correction, i) ** 2
    return square


@kernel
def _band_solve(state: State, upper: int) -> None:
    size = len(state.profile.last)
    for i in range(size):
        store(state.scratch, i * LANES, splat(state.vectors[RESIDUAL, i]))
    band.solve(state.profile, state.matrices[upper], state.matrices[upper + 1], state.scratch)
    for i in range(size):
        state.vectors[CORRECTION, i] = state.scratch[i, 0]


@inlined
def _copy(source: Floats, target: Floats) -> None:
    for i in range(0, len(source), LANES):
        store(target, i, load(source, i))


@inlined
def _add(state: State, matrix: Floats, m: int, k: Floats | Sequence[float], geometric: float) -> None:
    """Adds a basic stiffness, given as its upper triangle, and N·L for P-Δ."""
    at, t, size = state.members[m]["equations"], state.members[m]["turn"], len(state.profile.last)
    # How each end movement stretches the member, turns its two ends, and turns its chord.
    stretch, chord = (-1.0, 0.0, 0.0, 1.0, 0.0, 0.0), (0.0, -t, 0.0, 0.0, t, 0.0)
    start, end = (0.0, t, 1.0, 0.0, -t, 0.0), (0.0, t, 0.0, 0.0, -t, 1.0)
    for a in range(6):
        N = k[0] * stretch[a] + k[1] * start[a] + k[2] * end[a]
        Mi = k[1] * stretch[a] + k[3] * start[a] + k[4] * end[a]
        Mj = k[2] * stretch[a] + k[4] * start[a] + k[5] * end[a]
        for b in range(6):
            row, column = np.int64(at[a]), np.int64(at[b])
            if row <= column < size:
                term = N * stretch[b] + Mi * start[b] + Mj * end[b] + geometric * chord[a] * chord[b]
                matrix[row * state.profile.stride + column] += term
