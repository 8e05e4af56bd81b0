"""What holds each column from turning and swaying, as far as the frame's layout alone decides it."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...codes.aisc360.stability import FAR_END_PINNED, G_FIXED, G_FREE, G_PINNED
from ...kernels.arrays import Floats, Ints, Records
from ...structure.bracing import Bracing
from ...structure.frame import ARM, STRONG, WEAK, Frame, Y, Z
from ...structure.structure import Structure

RESTRAINT = np.dtype(
    [
        (
            "gives",
            "f8",
            (2, 2, 2),
        ),  # [end, side, plane]: the factor on its EI, in the sums of G at its own joints
        ("G", "f8", (2, 2)),  # [plane, end] of a column's buckling length, or 0 to take it from those sums
        ("joints", "i8", (2, 2)),
        ("sides", "i8", (2, 2)),
        ("part", "i8", 2),  # [plane]: of its storey, or -1
        ("sways", "u1", 2),  # whether it is a column that the model lets sway in each plane
        ("resists", "u1", 2),  # whether one of its ends is held from turning, so that the chart applies
        ("is_free", "u1", 2),  # whether nothing holds one of its ends at all
    ],
    align=True,
)


def restraints_of(structure: Structure, bracing: Bracing, carriers: Records) -> tuple[Records, Ints]:
    """Also the part of its storey that each carrier is in, for each direction, unless the frame is a plain moment frame."""
    frame, restraints = structure.frame, np.zeros(len(structure.group), RESTRAINT)
    axes = np.cross(frame.along[:, None], frame.across)  # [member, plane, axis]: what it bends about
    restraints["gives"] = _gives(frame, bracing, axes)
    by_beams = np.zeros((len(frame.points), 2))
    np.add.at(by_beams, frame.ends[frame.is_beam], restraints["gives"][frame.is_beam].sum(axis=3))
    on_wall = np.isin(np.arange(len(frame.points)), frame.ends[frame.role == ARM])
    for plane, held in ((STRONG, bracing.strong), (WEAK, bracing.weak)):
        sides = frame.side[held.last_members, [0, 1]] ^ plane
        is_pinned = frame.members["released"][held.last_members, [0, 1], plane]
        is_fixed = (frame.held[held.joints, 3:] * axes[:, None, plane] ** 2).sum(axis=2) > 0.99
        on_ground = frame.is_support[held.joints] & (frame.neighbours[held.joints, Z, 0] < 0)
        has_beams = (by_beams[held.joints, sides] > 1e-6) & ~is_pinned
        G = np.where(has_beams, 0.0, np.where(on_ground | on_wall[held.joints], G_PINNED, G_FREE))
        G = np.where(is_fixed & ~is_pinned, G_FIXED, G)
        restraints["G"][:, plane], restraints["joints"][:, plane], restraints["sides"][:, plane] = (
            G,
            held.joints,
            sides,
        )
        restraints["sways"][:, plane] = frame.is_column & (
            frame.is_3d | (np.abs(frame.across[:, plane, Y]) < 0.5)
        )
        restraints["resists"][:, plane] = (restraints["sways"][:, plane] > 0) & (G <= G_FIXED).any(axis=1)
        restraints["is_free"][:, plane] = held.is_free.any(axis=1)

    leans = any(structure.combined(c.factors).leaning.any() for c in structure.combinations)
    is_plain = (
        frame.is_column[carriers["member"]].all() and (restraints["resists"] == restraints["sways"]).all()
    )
    restraints["part"] = -1
    if is_plain and not leans:
        return restraints, np.zeros((0, 2), np.int64)
    parts = _parts(frame, carriers)
    for line, own in zip(carriers["member"].tolist(), parts, strict=True):
        for plane, held in ((STRONG, bracing.strong), (WEAK, bracing.weak)):
            same_length = held.last_members[:, 0] == held.last_members[line, 0]
            restraints["part"][same_length, plane] = own[frame.web[line] ^ plane]
    return restraints, parts


def _gives(frame: Frame, bracing: Bracing, axes: Floats) -> Floats:
    turning = np.cross(np.eye(3)[Z], frame.headings[frame.ends])  # [member, end, side, axis]
    squares = np.einsum("mesa,mpa->mesp", turning, axes) ** 2
    span = bracing.span
    is_hinged = frame.members["released"][span.last_members, [0, 1], STRONG]
    is_firm = np.isin(span.joints, frame.ends[frame.is_column | (frame.role == ARM)]) | frame.held[
        span.joints, 3:5
    ].all(axis=2)
    far_end = np.where(span.is_free, 0.0, np.where(is_firm & ~is_hinged, 1.0, FAR_END_PINNED))[:, ::-1]
    of_beams = (far_end / span.length[:, None] * frame.is_beam[:, None])[:, :, None]
    of_columns = (frame.is_column[:, None] / np.column_stack([bracing.strong.length, bracing.weak.length]))[
        :, None
    ]
    per_length = (of_beams + of_columns) * frame.members["EI"][:, None] * ~frame.members["released"][:, :, :2]
    return np.where(squares < 1e-12, 0.0, squares) * per_length[:, :, None]


def _parts(frame: Frame, carriers: Records) -> Ints:
    """Carriers sway together if a rigid floor, or members that run that way, join them above the cut."""
    count, parts = len(frame.points), np.zeros((len(carriers), 2), np.int64)
    tied = np.flatnonzero(frame.floor >= 0)
    on_floors = np.column_stack([tied, count + frame.floor[tied]])
    uppers = frame.ends[carriers["member"], (frame.along[carriers["member"], Z] > 0).astype(np.int64)]
    for direction in frame.directions:
        is_link = (np.abs(frame.along[:, direction]) > 0.5) | frame.is_upright
        is_link &= (np.diff(frame.level[frame.ends])[:, 0] == 0) | ~frame.is_on_level[frame.ends].any(axis=1)
        links, size = np.vstack([frame.ends[is_link], on_floors]), count + frame.floor.max() + 1
        pieces = connected_components(
            sparse.coo_array((np.ones(len(links)), links.T), shape=(size, size)), False
        )[1]
        numbers = np.unique(carriers["storey"] * size + pieces[uppers], return_inverse=True)[1]
        parts[:, direction] = numbers + (parts.max() + 1) * direction
    return parts
