"""Every deformation of a frame as a linear function of its unknown displacements.

So the kernel needs no geometry: 2D and 3D, slopes, supports and rigid floors all reduce to one sparse matrix. After the rows
of a response come two for each member that sways, which are the turns of its chord, and then one for each spring.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...kernels.arrays import Bools, Floats, Ints
from ...structure.frame import OUT_OF_PLANE, STRONG, TWIST, WEAK, Frame, X, Y, Z
from ...structure.structure import Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT, TORQUE

TURN_Z = 5


class Unknowns(NamedTuple):
    moves: sparse.csr_array  # [6·joint + freedom, unknown]
    joint: Ints  # [unknown]: its joint, or one in the middle of its floor
    freedom: Ints
    is_floor: Bools

    def without(self, held: Bools) -> "Unknowns":
        moves = sparse.csr_array(self.moves[:, ~held])
        return Unknowns(moves, self.joint[~held], self.freedom[~held], self.is_floor[~held])


def unknowns_of(frame: Frame) -> Unknowns:
    """They are numbered from the ground up, with each rigid floor's in the middle of its joints'."""
    is_own, in_floor = ~frame.held, (X, Y, TURN_Z) if frame.is_3d else (X,)
    if not frame.is_3d:
        is_own[:, OUT_OF_PLANE] = False
    is_own[np.flatnonzero(frame.floor >= 0)[:, None], in_floor] = False
    joint, freedom = (own.tolist() for own in np.nonzero(is_own))
    entries = [(6 * np.array(joint, np.int64) + freedom, np.arange(len(joint)), np.ones(len(joint)))]
    owned = len(joint)
    for joints in (np.flatnonzero(frame.floor == own) for own in range(frame.floor.max() + 1)):
        arms = frame.points[joints, :Z] - frame.points[joints, :Z].mean(axis=0)
        for own in in_floor:
            unknown = np.full(len(joints), len(joint))
            entries.append((6 * joints + own, unknown, np.ones(len(joints))))
            if own == TURN_Z:
                entries += [(6 * joints + X, unknown, -arms[:, Y]), (6 * joints + Y, unknown, arms[:, X])]
            joint.append(joints[len(joints) // 2])
            freedom.append(own)
    row, column, value = (np.concatenate(part) for part in zip(*entries, strict=True))
    moves = sparse.csc_array(
        (value, (row.astype(np.int64), column)), shape=(6 * len(frame.points), len(joint))
    )
    joint, freedom, is_floor = (
        np.array(joint, np.int64),
        np.array(freedom, np.int64),
        np.arange(len(joint)) >= owned,
    )
    order = np.lexsort((freedom, ~is_floor, *frame.points[joint].round(3).T))
    return Unknowns(sparse.csr_array(moves[:, order]), joint[order], freedom[order], is_floor[order])


def is_stiff(frame: Frame) -> Bools:
    """[member, row]: whether the member resists each of its deformations."""
    members, stiff = frame.members, np.zeros((len(frame.ends), MEMBER_ROWS), bool)
    stiff[:, AXIAL] = members["EA"] > 0
    stiff[:, TORQUE] = (members["GJ"] > 0) & ~members["released"][:, :, TWIST].any(axis=1)
    for plane in (STRONG, WEAK):
        row = MOMENT + 2 * plane
        stiff[:, row : row + 2] = (members["EI"][:, [plane]] > 0) & ~members["released"][:, :, plane]
    return stiff


def deformations(structure: Structure) -> sparse.csr_array:
    """[row, 6·joint + freedom]"""
    frame, count = structure.frame, 6 * len(structure.frame.points)
    chords = (
        frame.across[:, :, None] / frame.length[:, None, None, None] * [[-1], [1]]
    )  # [member, plane, end, axis]
    moves, turns = np.zeros((2, len(frame.ends), MEMBER_ROWS, 2, 3))  # [member, row, end, axis]
    moves[:, AXIAL] = turns[:, TORQUE] = frame.along[:, None] * [[-1], [1]]
    for plane in (STRONG, WEAK):
        for end in (0, 1):
            moves[:, MOMENT + 2 * plane + end] = -chords[:, plane]
            turns[:, MOMENT + 2 * plane + end, end] = np.cross(frame.along, frame.across[:, plane])
    members = np.concatenate([moves, turns], axis=3) * is_stiff(frame)[:, :, None, None]
    ends = np.repeat(frame.ends[:, None], MEMBER_ROWS, axis=1)
    tops, line_ends, heights, *_ = structure.storeys
    for direction in (X, Y):
        members[tops, DRIFT + direction, :, direction] = np.outer(1 / heights, [-1, 1])
        ends[tops, DRIFT + direction] = line_ends
    swaying = structure.sways
    every = sparse.csr_array(sparse.eye_array(count))
    parts = [
        _scattered(members, ends, count),
        every[np.arange(count) % 6 < 3],
        _scattered(chords[swaying], np.repeat(frame.ends[swaying, None], 2, axis=1), count),
        every[frame.springs.ravel() > 0],
    ]
    return sparse.csr_array(sparse.vstack(parts, format="csr"))


def _scattered(values: Floats, joints: Ints, count: int) -> sparse.csr_array:
    """From [member, row, end, freedom], and the joint at each end of each row."""
    member, row, end, freedom = np.nonzero(values)
    places = (member * values.shape[1] + row, 6 * joints[member, row, end] + freedom)
    return sparse.csr_array((values[values != 0], places), shape=(len(values) * values.shape[1], count))


def product(rows: sparse.csr_array, moves: sparse.csr_array) -> sparse.csr_array:
    """Without the terms that cancel, as a beam's stretch does in a rigid floor."""
    result = sparse.csr_array(rows @ moves)
    result.data[np.abs(result.data) < 1e-13] = 0
    result.eliminate_zeros()
    result.sort_indices()
    return result
