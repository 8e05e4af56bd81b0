"""The force-based element, with bilinear fibres that harden kinematically.

Its unknowns are the basic forces, and the plastic deformation that each section gains in the step. They
take one Newton step with each of the frame's, after Neuenhofer and Filippou (1997), so there is no inner
loop. An element in which no fibre yields is linear, and costs only the test that none does.
"""

from typing import Any

import numpy as np

from ...kernels.arrays import Records
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, all_at_most, item, load, maximum, splat, store
from .description import POINTS
from .state import AXIAL_LANE, CHORD_LANE, INTERNAL, PLACES, SHEAR_LANE, WEIGHTS, State

Lanes = Any  # eight floats in a register: a type that only the compiler has
_MIDSPAN = POINTS // 2

# What Mi, Mj and the span moment add to the moment at each section, and then three single lanes.
_SHAPES = np.zeros((6, LANES))
_SHAPES[:3, :POINTS] = PLACES - 1, PLACES, 4 * PLACES * (1 - PLACES)
_SHAPES[[3, 4, 5], [AXIAL_LANE, SHEAR_LANE, CHORD_LANE]] = 1


@inlined
def move(state: State, m: int, row: int, viscosity: float, gravity: float) -> float:
    """Moves a member's ends by a row of `vectors`, and returns how far its sections are from equilibrium.

    `viscosity` is the damping stiffness over the elastic, and `gravity` the share of that load which acts.
    """
    member, q, u = state.members[m], state.trial[m], state.vectors[row]
    at = member["equations"]
    chord = member["turn"] * (u[at[4]] - u[at[1]])
    stretch, start, end = u[at[3]] - u[at[0]], u[at[2]] - chord, u[at[5]] - chord
    N = member["axial"] * stretch
    Mi, Mj = member["bending"] * (2 * start + end), member["bending"] * (start + 2 * end)
    q["chord"] += chord
    q["viscous_N"] += viscosity * N
    q["viscous_Mi"] += viscosity * Mi
    q["viscous_Mj"] += viscosity * Mj
    if member["flows"]:
        _deform(state, m, stretch, start, end)
    else:
        q["N"] += N
        q["Mi"] += Mi
        q["Mj"] += Mj
        if _is_elastic(state, m, gravity):
            return 0.0
    return _linearise(state, m, gravity)


@inlined
def resist(state: State, m: int) -> None:
    """Adds a member's end forces, with damping and P-Δ, to the internal forces."""
    member, q, forces = state.members[m], state.trial[m], state.vectors[INTERNAL]
    N, Mi, Mj = q["N"] + q["viscous_N"], q["Mi"] + q["viscous_Mi"], q["Mj"] + q["viscous_Mj"]
    sway = (member["sway"] * q["N"] - member["leaning"]) * q["chord"]
    shear, at = member["turn"] * (sway - Mi - Mj), member["equations"]
    forces[at[0]] -= N
    forces[at[1]] -= shear
    forces[at[2]] += Mi
    forces[at[3]] += N
    forces[at[4]] += shear
    forces[at[5]] += Mj


@inlined
def commit(state: State, m: int, gravity: float) -> None:
    """Keeps a member's state and notes its peaks. The next step starts with the velocities reversed."""
    member, q = state.members[m], state.trial[m]
    if member["flows"]:
        _keep_plastic_flow(state, m, gravity)
    values = _moments(state, m, gravity) + q["N"] * load(_SHAPES, 3 * LANES)
    values += (q["Mi"] + q["Mj"]) * load(_SHAPES, 4 * LANES) + q["chord"] * load(_SHAPES, 5 * LANES)
    at = 2 * m * LANES
    store(state.extremes, at, maximum(values, load(state.extremes, at)))
    store(state.extremes, at + LANES, maximum(0.0 - values, load(state.extremes, at + LANES)))
    kept = state.committed[m]
    kept["N"], kept["Mi"], kept["Mj"], kept["chord"] = q["N"], q["Mi"], q["Mj"], q["chord"]
    kept["viscous_N"] = q["viscous_N"] = -q["viscous_N"]
    kept["viscous_Mi"] = q["viscous_Mi"] = -q["viscous_Mi"]
    kept["viscous_Mj"] = q["viscous_Mj"] = -q["viscous_Mj"]


@inlined
def revert(state: State, m: int) -> None:
    state.trial[m] = state.committed[m]
    state.members[m]["flows"] = False
    for point in range(POINTS):
        _rest(state.sections[m, point])


@inlined
def _rest(section: Records) -> None:
    section["strain"], section["curvature"], section["flows"] = 0.0, 0.0, False


@inlined
def _moments(state: State, m: int, gravity: float) -> Lanes:
    q, span = state.trial[m], gravity * state.members[m]["span_moment"]
    return q["Mi"] * load(_SHAPES, 0) + q["Mj"] * load(_SHAPES, LANES) + span * load(_SHAPES, 2 * LANES)


@inlined
def _stresses(
    state: State, m: int, point: int, gravity: float, strain: float, curvature: float
) -> tuple[Lanes, Lanes]:
    """Trial stress less back stress, in the fibres above the centroid and in those below."""
    member, q, x = state.members[m], state.trial[m], PLACES[point]
    M = (x - 1) * q["Mi"] + x * q["Mj"] + 4 * x * (1 - x) * gravity * member["span_moment"]
    axial = q["N"] * member["per_A"] + strain
    bending = (M * member["per_I"] + curvature) * load(state.fibres, 2 * m * LANES)
    at = 2 * (m * POINTS + point) * LANES
    return load(state.locked, at) + axial - bending, load(state.locked, at + LANES) + axial + bending


@inlined
def _is_elastic(state: State, m: int, gravity: float) -> bool:
    member, fy = state.members[m], state.material.fy
    if not member["has_yielded"]:
        room = fy - abs(state.trial[m]["N"]) * member["per_A"]
        return all_at_most(abs(_moments(state, m, gravity)) * member["per_S"], splat(room))
    largest = splat(0.0)
    for point in range(POINTS):
        above, below = _stresses(state, m, point, gravity, 0.0, 0.0)
        largest = maximum(maximum(abs(above), abs(below)), largest)
    return all_at_most(largest, splat(fy))


@inlined
def _excess(stress: Lanes, fy: float) -> Lanes:
    return maximum(stress - fy, splat(0.0)) - maximum(-fy - stress, splat(0.0))


@inlined
def _is_nonzero(values: Lanes) -> Lanes:
    return 1.0 - maximum(1.0 - 1e100 * abs(values), splat(0.0))


@inlined
def _total(state: State, values: Lanes) -> float:
    s = state.scratch
    store(s, 0, values)
    return ((item(s, 0) + item(s, 1)) + (item(s, 2) + item(s, 3))) + (
        (item(s, 4) + item(s, 5)) + (item(s, 6) + item(s, 7))
    )


@inlined
def _balance(state: State, m: int, point: int, above: Lanes, below: Lanes) -> tuple[float, float]:
    """Sets a section's softening, and corrects its plastic deformation by what is returned."""
    member, section, (_, fy, hardening) = state.members[m], state.sections[m, point], state.material
    y, lost = load(state.fibres, 2 * m * LANES), (1 - hardening) * load(state.fibres, (2 * m + 1) * LANES)
    A, I = 1 / member["per_A"], 1 / member["per_I"]
    above, below = _excess(above, fy), _excess(below, fy)
    N = _total(state, lost * (above + below)) - A * section["strain"]
    M = _total(state, lost * y * (below - above)) - I * section["curvature"]
    above, below = _is_nonzero(above), _is_nonzero(below)
    kNN, kNM = A - _total(state, lost * (above + below)), _total(state, lost * y * (above - below))
    kMM = I - _total(state, lost * y * y * (above + below))
    scale = 1 / (kNN * kMM - kNM * kNM)
    fNN, fNM, fMM = kMM * scale, -kNM * scale, kNN * scale
    softening = section["softening"]
    softening[0], softening[1], softening[2] = fNN - member["per_A"], fNM, fMM - member["per_I"]
    strain, curvature = fNN * N + fNM * M, fNM * N + fMM * M
    section["strain"] += strain
    section["curvature"] += curvature
    section["flows"] = True
    return strain, curvature


@inlined
def _linearise(state: State, m: int, gravity: float) -> float:
    """Balances the sections, sets the tangent, and restores compatibility. Returns the size of the change."""
    member, (E, fy, _) = state.members[m], state.material
    f00, f01, f02 = 1 / member["axial"], 0.0, 0.0
    f11 = f22 = 2 / (3 * member["bending"])
    f12 = -0.5 * f11
    stretch = start = end = change = 0.0
    for point in range(POINTS):
        section = state.sections[m, point]
        above, below = _stresses(state, m, point, gravity, section["strain"], section["curvature"])
        if section["flows"] or not all_at_most(maximum(abs(above), abs(below)), splat(fy)):
            strain, curvature = _balance(state, m, point, above, below)
            x, w, softening = PLACES[point], WEIGHTS[point] * member["length"] / E, section["softening"]
            stretch = stretch + w * strain
            start = start + w * (x - 1) * curvature
            end = end + w * x * curvature
            change += w * (abs(strain) + abs(curvature))
            NN, NM, MM = w * softening[0], w * softening[1], w * softening[2]
            f00, f01, f02 = f00 + NN, f01 + (x - 1) * NM, f02 + x * NM
            f11, f12, f22 = f11 + (x - 1) ** 2 * MM, f12 + (x - 1) * x * MM, f22 + x * x * MM
    c0, c1, c2 = f11 * f22 - f12 * f12, f02 * f12 - f01 * f22, f01 * f12 - f02 * f11
    scale, k = 1 / (f00 * c0 + f01 * c1 + f02 * c2), member["tangent"]
    k[0], k[1], k[2] = scale * c0, scale * c1, scale * c2
    k[3], k[4] = scale * (f00 * f22 - f02 * f02), scale * (f01 * f02 - f00 * f12)
    k[5] = scale * (f00 * f11 - f01 * f01)
    member["flows"] = True
    _deform(state, m, -stretch, -start, -end)
    return change


@inlined
def _deform(state: State, m: int, stretch: float, start: float, end: float) -> None:
    """Deforms a member that flows, along its tangent."""
    q, k = state.trial[m], state.members[m]["tangent"]
    N = k[0] * stretch + k[1] * start + k[2] * end
    Mi = k[1] * stretch + k[3] * start + k[4] * end
    Mj = k[2] * stretch + k[4] * start + k[5] * end
    q["N"] += N
    q["Mi"] += Mi
    q["Mj"] += Mj
    for point in range(POINTS):
        section = state.sections[m, point]
        if section["flows"]:
            M, softening = (PLACES[point] - 1) * Mi + PLACES[point] * Mj, section["softening"]
            section["strain"] += softening[0] * N + softening[1] * M
            section["curvature"] += softening[1] * N + softening[2] * M


@kernel
def _keep_plastic_flow(state: State, m: int, gravity: float) -> None:
    member, (E, fy, _) = state.members[m], state.material
    plastic = member["plastic"]
    for point in range(POINTS):
        section = state.sections[m, point]
        if section["flows"]:
            strain, curvature = section["strain"], section["curvature"]
            above, below = _stresses(state, m, point, gravity, strain, curvature)
            at, bending = 2 * (m * POINTS + point) * LANES, curvature * load(state.fibres, 2 * m * LANES)
            store(state.locked, at, load(state.locked, at) + strain - bending - _excess(above, fy))
            at += LANES
            store(state.locked, at, load(state.locked, at) + strain + bending - _excess(below, fy))
            rotation = WEIGHTS[point] * member["length"] * curvature / E
            plastic[0] += (PLACES[point] - 1) * rotation
            plastic[1] += PLACES[point] * rotation
            if point == _MIDSPAN and member["span_moment"] != 0:
                plastic[2] += rotation
            _rest(section)
    member["peak_rotation"] = max(member["peak_rotation"], abs(plastic[0]), abs(plastic[1]), abs(plastic[2]))
    member["flows"], member["has_yielded"] = False, True
