"""Rigid end zones, member stiffnesses and their assembly.

A member bends in two modes: in single curvature, and in double. Shear deformation softens the second, and axial force
changes both. Where a value may be a number or a block of lanes, its type is `Any`.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernels.arrays import Floats, Record
from ...kernels.compiled import inlined, kernel
from ...structure.frame import BEAM, COLUMN, STRONG
from ...structure.structure import Properties
from .model import K_AXIAL, K_BENDING, K_TORSION, STIFFNESSES, Model
from .work import Work

_BEAMS = 2  # where they start in `Work.joint_size`
_BUCKLING = (np.pi**2, 5.048)  # P·L²/4EI of a member with both ends held from turning, and with one


@kernel
def find_flexible_lengths(model: Model, properties: Properties, work: Work) -> bool:
    """False if a member is shorter than the rigid zones at its ends.

    A beam's zone follows the largest column at the joint. A column's follows the deepest beam that is rigidly joined
    to it, on whichever side that is shallower.
    """
    size = work.joint_size
    size[:] = 0.0
    for member in model.members:
        depth, width = properties[member["group"]]["size"][0], properties[member["group"]]["size"][1]
        for end in (0, 1):
            joint, side = member["ends"][end], member["side"][end]
            if member["role"] == COLUMN:
                size[joint, side], size[joint, 1 - side] = (
                    max(size[joint, side], depth),
                    max(size[joint, 1 - side], width),
                )
            elif member["role"] == BEAM and not member["released"][end, STRONG]:
                size[joint, _BEAMS + side] = max(size[joint, _BEAMS + side], depth)
    fits = True
    for m, member in enumerate(model.members):
        for end in (0, 1):
            joint, zone = member["ends"][end], member["zones"][end]
            if zone < 0:
                extent = size[joint, member["side"][end]]
                if member["role"] == COLUMN:
                    one, other = size[joint, _BEAMS], size[joint, _BEAMS + 1]
                    extent = min(one, other) or max(one, other)
                zone = 0.5 * model.rigid_zone * extent
            work.flexible[m, end] = member["length"] - zone if end else zone
        fits &= work.flexible[m, 1] - work.flexible[m, 0] > 0.01 * member["length"]
    return fits


@inlined
def rigidities(member: Record, section: Record, plane: int) -> tuple[float, float]:
    """EI, and EI/GA or 0."""
    EI = section["EI"][plane] * member["EI"][plane]
    return EI, EI * member["per_GA"] / section["GA"][plane] if member["per_GA"] and section["GA"][
        plane
    ] else 0.0


@inlined
def _at_joints(single: Any, double: Any, Nl: Any, a: float, b: float) -> tuple[Any, Any, Any]:
    """kii, kij and kjj, from half the stiffness of each mode. The rigid zones are a and b times the flexible length l."""
    kii = single + double * (1 + 2 * a) ** 2 + Nl * (a + a * a)
    kij = double * ((1 + 2 * a) * (1 + 2 * b)) - single + Nl * (a * b)
    kjj = single + double * (1 + 2 * b) ** 2 + Nl * (b + b * b)
    return kii, kij, kjj


@inlined
def released(member: Record, plane: int, k: tuple[Any, Any, Any]) -> tuple[Any, Any, Any]:
    """kii, kij and kjj, from those of the member with both ends rigid."""
    kii, kij, kjj = k
    first, second, none = member["released"][0, plane], member["released"][1, plane], 0.0 * kii
    if first:
        return none, none, none if second else kjj - kij * kij / kii
    return (kii - kij * kij / kjj, none, none) if second else (kii, kij, kjj)


@kernel
def find_stiffnesses(model: Model, properties: Properties, work: Work) -> None:
    """Rigid zones stiffen bending only; a member stretches and twists over its whole length."""
    for m, member in enumerate(model.members):
        section, k, L = properties[member["group"]], work.stiffness[m * STIFFNESSES :], member["length"]
        per_l, per_L = 1 / (work.flexible[m, 1] - work.flexible[m, 0]), 1 / L
        a, b = work.flexible[m, 0] * per_l, (L - work.flexible[m, 1]) * per_l
        k[K_AXIAL], k[K_TORSION] = section["EA"] * member["EA"] * per_L, section["GJ"] * member["GJ"] * per_L
        for plane in (0, 1):
            if member["bends"][plane]:
                (EI, shearing), at = rigidities(member, section, plane), K_BENDING + 3 * plane
                double = 3 * EI * per_l / (1 + 12 * shearing * per_l**2) if shearing else 3 * EI * per_l
                k[at], k[at + 1], k[at + 2] = released(
                    member, plane, _at_joints(EI * per_l, double, 0.0, a, b)
                )


@inlined
def under_axial_force(
    member: Record, section: Record, plane: int, start: float, end: float, N: Any
) -> tuple[Any, Any, Any]:
    """kii, kij and kjj with P-δ and both ends rigid; and the factors on the two modes of its fixed-end moments.

    The stability functions of a beam with Engesser's shear follow from u·cot u = 1 − z/(3 − z/(5 − z/(7 − …))), where
    z = u² = P·l²/4EI. The factors are those of an even load, and of one that changes evenly.
    """
    (EI, shearing), l = rigidities(member, section, plane), end - start
    softening, shear = 1.0 + N * (shearing / EI), 4 * shearing / (l * l)
    z = N * (-0.25 * l * l / EI) / softening
    inner = 5.0 - z / (7.0 - z / (9.0 - z / (11.0 - z * (1 / 13))))
    outer = 3.0 - z / inner
    single, double = (EI / l) * (1.0 - z / outer), (EI / l) / (1.0 / outer + shear)
    k = _at_joints(single, double, N * l, start / l, (member["length"] - end) / l)
    return k, 3.0 / (outer * softening), (5 + 15 * shear) / ((1.0 + outer * shear) * inner * softening)


@inlined
def bowed_moments(
    member: Record, section: Record, plane: int, start: float, end: float, N: Any, turns: Any, free: Any
) -> tuple[Any, Any]:
    """The end moments with P-δ, from the turns of the ends, and those that its loads give it if it is simply supported.

    Axial force changes only the part of a fixed-end moment that is not the leverage of a rigid zone.
    """
    (EI, shearing), l = rigidities(member, section, plane), end - start
    a, b = start / l, (member["length"] - end) / l
    (kii, kij, kjj), on_single, on_double = under_axial_force(member, section, plane, start, end, N)
    single = (free[0] - free[1]) * (EI / l)
    double = ((1 + 2 * a) * free[0] + (1 + 2 * b) * free[1]) * (3 * EI / (l + 12 * shearing / l))
    share = 1 / (1 + 3 * (a + b) + 6 * a * b)
    even = share * single  # w·l²/12, of an even load
    single = single + even * (on_single - 1.0)
    double = double + share * (double - 3 * (a - b) * even) * (on_double - 1.0)
    Mi = kii * turns[0] + kij * turns[1] - (1 + 2 * a) * double - single
    Mj = kij * turns[0] + kjj * turns[1] - (1 + 2 * b) * double + single
    if member["released"][0, plane]:
        return 0.0 * Mi, Mj - kij * Mi / kii
    return (Mi - kij * Mj / kjj, 0.0 * Mj) if member["released"][1, plane] else (Mi, Mj)


@inlined
def buckles_alone(member: Record, section: Record, plane: int, l: float, N: float) -> bool:
    """Whether a member buckles even if its joints stand still. One that is pinned at both ends is left to its check."""
    (EI, shearing), pins = (
        rigidities(member, section, plane),
        member["released"][0, plane] + member["released"][1, plane],
    )
    return pins < 2 and -N * l * l >= 4 * _BUCKLING[pins] * (EI + N * shearing)


@inlined
def assemble(terms: NDArray[np.void], stiffness: Floats, upper: Floats) -> None:
    for term in terms:
        upper[term["target"]] += term["factor"] * stiffness[term["source"]]
