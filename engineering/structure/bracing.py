"""The lengths over which members buckle and deflect, which run through any joint that does not hold them.

Members in one straight line form a *run*. A joint holds a run sideways if a support or a rigid floor does, or if another
member meets it from within 60° of that direction. A cantilever holds nothing, and nor does a column that stands on a beam.
"""

from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints
from .frame import ARM, BEAM, STRONG, WEAK, Frame, Y, Z

_IN_LINE = np.cos(np.radians(3))
_HOLDS = 0.5 - 1e-9  # the cosine of 60°


class Lengths(NamedTuple):
    """Of each member, between the nearest joints of its run that hold it."""

    length: Floats  # [member]
    before: Floats  # [member]: from the first of those joints to the member's own first joint
    last_members: Ints  # [member, end]: the member of the run that ends at each of those joints
    joints: Ints  # [member, end]
    is_free: Bools  # [member, end]: whether the run ends there with nothing to hold it


class Bracing(NamedTuple):
    strong: Lengths
    weak: Lengths
    span: Lengths  # between what a beam stands on


def bracing_of(frame: Frame) -> Bracing:
    others = frame.meeting[frame.ends]  # [member, end, place]
    is_other = (others >= 0) & (others != np.arange(len(others))[:, None, None])
    is_their_start = frame.ends[others, 0] == frame.ends[:, :, None]
    outward = frame.along[others] * np.where(is_their_start, 1.0, -1.0)[..., None]
    onward = np.einsum("mepa,ma->mep", outward, frame.along) * np.array([-1.0, 1.0])[:, None]
    is_wall = is_other & (frame.role[others] == ARM)
    is_in_line = is_other & ~is_wall & (onward > _IN_LINE)
    following = np.where(is_in_line, others, -1).max(axis=2)

    is_firm = is_other & ~is_in_line & ~_dangling(frame)[others]
    stands_on = frame.is_upright[others] & is_their_start & (frame.role == BEAM)[:, None, None]
    bears = (following < 0) & is_firm.any(axis=2)
    on_column = frame.is_beam[:, None] & (is_wall | (is_firm & frame.is_upright[others] & ~stands_on)).any(
        axis=2
    )
    at_floor = frame.is_upright[:, None] & frame.is_on_level[frame.ends] & is_firm.any(axis=2)
    supports = (frame.held | (frame.springs > 0))[frame.ends, :3]
    in_floor = (frame.floor[frame.ends] >= 0) & ~frame.is_beam[:, None]

    def lengths(plane: int) -> Lengths:
        across = frame.across[:, plane]
        by_member = is_firm & ~stands_on & (np.abs(np.einsum("mepa,ma->mep", outward, across)) > _HOLDS)
        by_support = np.linalg.norm(supports * across[:, None], axis=2) > _HOLDS
        by_floor = in_floor & (np.linalg.norm(across[:, :Z], axis=1) > _HOLDS)[:, None]
        holds = bears | by_member.any(axis=2) | by_support | by_floor | on_column
        if not frame.is_3d:  # out of its plane, a 2D frame is held at supports, floors and where members end
            held_out = at_floor | frame.is_support[frame.ends] | (frame.is_whole_end & is_firm.any(axis=2))
            holds = np.where((np.abs(across[:, Y]) > _HOLDS)[:, None], held_out | on_column | bears, holds)
        return _walk(frame, following, holds)

    is_hinged = frame.members["released"][:, :, STRONG]
    span = _walk(frame, following, bears | on_column | supports[:, :, Z] | is_hinged)
    return Bracing(lengths(STRONG), lengths(WEAK), span)


def _dangling(frame: Frame) -> Bools:
    """Whether each member is part of a cantilever: all that lies beyond it hangs on it alone."""
    dangles, is_tied = np.zeros(len(frame.ends), bool), frame.is_support | (frame.floor >= 0)
    while True:
        degree = np.bincount(frame.ends[~dangles].ravel(), minlength=len(frame.points))
        tips = ~dangles & ((degree == 1) & ~is_tied)[frame.ends].any(axis=1)
        if not tips.any():
            return dangles
        dangles |= tips


def _walk(frame: Frame, following: Ints, holds: Bools) -> Lengths:
    """From both ends of every member at once, along its run."""
    count = len(frame.ends)
    member, end = np.repeat(np.arange(count)[:, None], 2, axis=1), np.tile([0, 1], (count, 1))
    beyond = np.zeros((count, 2))
    for _ in range(count):  # a ring of many members has no end
        goes_on = ~holds[member, end] & (following[member, end] >= 0)
        if not goes_on.any():
            break
        joint, member[goes_on] = frame.ends[member, end][goes_on], following[member, end][goes_on]
        end[goes_on] = frame.ends[member[goes_on], 0] == joint
        beyond[goes_on] += frame.length[member[goes_on]]
    length = frame.length + beyond.sum(axis=1)
    return Lengths(length, beyond[:, 0], member, frame.ends[member, end], ~holds[member, end])
