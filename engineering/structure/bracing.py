"""The lengths over which members buckle and deflect, which run through any joint that does not hold them.

Members in one straight line form a *run*. A joint holds a run sideways if a support or a rigid floor does, or if another
member meets it from within 60° of that direction. A cantilever holds nothing, and nor does a column that stands on a beam.
"""

from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints
from .frame import ARM, STRONG, WEAK, Frame, Y, Z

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
    span: Lengths  # between what a beam rests on, also over a ridge
    bay: Lengths  # the part of its whole in that span


def bracing_of(frame: Frame) -> Bracing:
    others = frame.meeting[frame.ends]  # [member, end, place]
    is_other = (others >= 0) & (others != np.arange(len(others))[:, None, None])
    is_their_start = frame.ends[others, 0] == frame.ends[:, :, None]
    outward = frame.along[others] * np.where(is_their_start, 1.0, -1.0)[..., None]
    onward = frame.along[:, None] * [[-1.0], [1.0]]  # [member, end, axis]
    is_wall = is_other & (frame.role[others] == ARM)
    is_in_line = is_other & ~is_wall & (np.einsum("mepa,mea->mep", outward, onward) > _IN_LINE)
    following = np.where(is_in_line, others, -1).max(axis=2)

    is_firm = is_other & ~is_in_line & ~_dangling(frame)[others]
    stands_on = frame.is_upright[others] & is_their_start & frame.is_beam[:, None, None]
    bears = (following < 0) & is_firm.any(axis=2)
    is_under = is_wall | (is_firm & frame.is_upright[others] & ~stands_on)
    on_column = frame.is_beam[:, None] & is_under.any(axis=2)
    supports = (frame.held | (frame.springs > 0))[frame.ends, :3]

    # A beam's span goes on through a kink in elevation, but not through a hinge.
    is_hinged = frame.members["released"][:, :, STRONG]
    goes_on = (
        is_other
        & frame.is_beam[others]
        & (np.einsum("mepa,mea->mep", _in_plan(outward), _in_plan(onward)) > _IN_LINE)
    )
    goes_on &= ~is_hinged[:, :, None] & ~is_hinged[others, 1 - is_their_start]
    in_span = np.where(frame.is_beam[:, None], np.where(goes_on, others, -1).max(axis=2), following)
    is_propped = (in_span < 0) & (is_firm & ~frame.is_beam[others] & ~stands_on).any(axis=2)
    rests = _rests(
        frame, in_span, on_column | supports[:, :, Z] | is_propped | (bears & ~frame.is_beam[:, None])
    )

    def lengths(plane: int) -> Lengths:
        across = frame.across[:, plane]
        by_member = is_firm & ~stands_on & (np.abs(np.einsum("mepa,ma->mep", outward, across)) > _HOLDS)
        by_support = np.linalg.norm(supports * across[:, None], axis=2) > _HOLDS
        by_floor = (frame.floor[frame.ends] >= 0) & (
            ~frame.is_beam & (np.linalg.norm(across[:, :Z], axis=1) > _HOLDS)
        )[:, None]
        at_end = bears & (rests | (in_span >= 0) | (np.abs(across[:, [Z]]) < _HOLDS))
        holds = at_end | by_member.any(axis=2) | by_support | by_floor | on_column
        if not frame.is_3d:  # out of its plane, a 2D frame is held at supports, floors and where members end
            at_floor = frame.is_upright[:, None] & frame.is_on_level[frame.ends]
            held_out = (
                frame.is_support[frame.ends]
                | on_column
                | ((at_floor | frame.is_whole_end) & is_firm.any(axis=2))
            )
            holds = np.where((np.abs(across[:, Y]) > _HOLDS)[:, None], held_out, holds)
        return _walk(frame, following, holds)

    span, bay = _walk(frame, in_span, rests), _walk(frame, in_span, rests | frame.is_whole_end)
    return Bracing(lengths(STRONG), lengths(WEAK), span, bay)


def _in_plan(directions: Floats) -> Floats:
    plan = directions[..., :Z]
    return plan / np.maximum(np.linalg.norm(plan, axis=-1, keepdims=True), 1e-9)


def _rests(frame: Frame, following: Ints, direct: Bools) -> Bools:
    """[member, end]: whether something bears it there. That is `direct`, or a beam that is itself already borne.

    Beams that are borne at both ends come first, and cantilevers only when no such beam is left.
    """
    rests, is_borne = direct.copy(), ~frame.is_beam
    while not is_borne.all():
        span = _walk(frame, following, rests)
        is_root = ~span.is_free & ~frame.members["released"][span.last_members, [0, 1], STRONG]
        candidates = (~is_borne & own for own in (~span.is_free.any(axis=1), is_root.any(axis=1), True))
        is_borne |= (new := next(own for own in candidates if own.any()))
        rests[~is_borne] |= np.isin(frame.ends[~is_borne], frame.ends[new])
    return rests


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
