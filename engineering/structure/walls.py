"""A wall pier as members of the frame: a wide column, and stiff arms from its middle to its corners.

It bends, shears and stretches in its own plane, and has no stiffness out of it. Its group's properties are those of
a unit of its length, which the members' modifiers scale.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Floats, Ints
from .frame import ARM, STRONG, WALL, WEAK, Frame, X, Y, Z, new_members
from .structure import PROPERTIES, Properties

SHEAR_MODULUS = 1 / 2.4  # of E, for a Poisson's ratio of 0.2
SHEAR_AREA = 5 / 6  # of a rectangle
ARM_STIFFNESS = 1e4  # times the wall's own, in bending and in length


class Pier(NamedTuple):
    name: str
    corners: Ints  # [(foot, head), side]
    clamps: Sequence[Sequence[bool]] = ((True, True), (True, True))  # whether each corner turns with it


def wall_properties(thickness: Floats, E: float, cracked: float, unit_weight: float) -> Properties:
    """`cracked` is the share of Ig in the wall's plane."""
    properties = np.zeros(len(thickness), PROPERTIES)
    properties["EA"], properties["weight"] = E * thickness, unit_weight * thickness
    properties["EI"] = E * np.column_stack([cracked * thickness, thickness**3]) / 12
    properties["GA"] = (SHEAR_MODULUS * SHEAR_AREA * E * thickness)[:, None]
    return properties


def with_walls(frame: Frame, piers: Sequence[Pier]) -> Frame:
    """Each pier is a new whole: its wide column, and then its arms. Piers in a stack share the arms between them."""
    points, floor, joint_names = list(frame.points), frame.floor.tolist(), list(frame.joint_names)
    parts, walls, count = [frame.members], dict(frame.walls), len(frame.ends)
    middles: dict[frozenset[int], int] = {}
    heads = {frozenset(pier.corners[1].tolist()) for pier in piers}
    for whole, pier in enumerate(piers, len(frame.names)):
        pairs = [frozenset(own) for own in pier.corners.tolist()]
        for pair, (left, right), word in zip(pairs, pier.corners.tolist(), ("foot", "head"), strict=True):
            if pair not in middles:
                middles[pair] = len(points)
                points.append((points[left] + points[right]) / 2)
                floor.append(floor[left] if floor[left] == floor[right] else -1)
                joint_names.append(f"the middle of the {word} of {pier.name}")
        members = _members(frame, pier, [middles[pair] for pair in pairs], has_own_foot=pairs[0] not in heads)
        members["whole"], walls[count] = whole, pier.corners
        parts.append(members)
        count += len(members)
    added = np.zeros((len(points) - len(frame.points), 6))
    return replace(
        frame,
        points=np.array(points),
        held=np.vstack([frame.held, added > 0]),
        springs=np.vstack([frame.springs, added]),
        members=np.concatenate(parts),
        floor=np.array(floor),
        joint_names=joint_names,
        names=[*frame.names, *(pier.name for pier in piers)],
        walls=walls,
    )


def _members(frame: Frame, pier: Pier, middles: list[int], has_own_foot: bool) -> np.ndarray:
    corners = frame.points[pier.corners]
    base = corners[0, 1] - corners[0, 0]
    L = float(np.linalg.norm(base))
    arms = [(end, side) for end in ((1, 0) if has_own_foot else (1,)) for side in (0, 1)]
    members = np.array(
        new_members([middles, *([middles[end], pier.corners[end, side]] for end, side in arms)], ARM)
    )
    members["zones"], members["GJ"] = 0.0, 0.0
    wall = members[0]
    wall["role"], wall["roll"] = WALL, np.arctan2(base[Y], base[X]) % np.pi
    wall["EA"], wall["EI"], wall["GA"], wall["weight"] = L, (L**3, 0.0), L, L
    for arm, (end, side) in zip(members[1:], arms, strict=True):
        arm["EA"], arm["EI"], arm["weight"] = (
            ARM_STIFFNESS * L,
            (ARM_STIFFNESS * L**3, ARM_STIFFNESS * L),
            0.0,
        )
        arm["released"][1, WEAK] = True
        arm["released"][1, STRONG] = not pier.clamps[end][side] or frame.held[pier.corners[end], Z].all()
    return members
