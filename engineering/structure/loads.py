"""Loads on a frame's members and joints."""

from dataclasses import dataclass

import numpy as np

from ..kernels.arrays import Floats, Ints
from .frame import NEAR, Frame, Z

SPAN_LOAD = np.dtype(
    [
        ("member", "i8"),
        ("start", "f8"),  # from the member's first joint
        ("end", "f8"),
        ("first", "f8", 3),  # along x, y and z, for a unit of the member's length; a point load's force
        ("last", "f8", 3),
    ]
)
"""A load that changes linearly along part of a member, or a point load where `start` equals `end`."""

DOWN = np.array([0.0, 0.0, -1.0])


@dataclass(frozen=True, eq=False)
class Loads:
    line: Floats  # [member]: downward, over all of it
    spans: np.ndarray  # of dtype SPAN_LOAD
    joint: Floats  # [joint, freedom]: forces and moments
    leaning: Floats  # [joint]: weight beside it that other columns carry, and that the frame holds upright

    @classmethod
    def none(cls, frame: Frame) -> "Loads":
        joints = len(frame.points)
        return cls(np.zeros(len(frame.ends)), np.zeros(0, SPAN_LOAD), np.zeros((joints, 6)), np.zeros(joints))

    @property
    def is_lateral(self) -> bool:
        """Whether any of it acts sideways."""
        return any(part[:, :Z].any() for part in (self.joint, self.spans["first"], self.spans["last"]))

    @property
    def is_vertical(self) -> bool:
        """Whether any of it acts up or down."""
        parts = (
            self.line,
            self.leaning,
            self.joint[:, Z],
            self.spans["first"][:, Z],
            self.spans["last"][:, Z],
        )
        return any(part.any() for part in parts)

    def on(self, frame: Frame) -> "Loads":
        """A copy, for a frame that has more members and joints after these."""
        wider = Loads.none(frame)
        wider.line[: len(self.line)], wider.joint[: len(self.joint)] = self.line, self.joint
        wider.leaning[: len(self.leaning)] = self.leaning
        return Loads(wider.line, self.spans, wider.joint, wider.leaning)

    def plus(self, other: "Loads", factor: float = 1.0) -> "Loads":
        spans = other.spans.copy() if factor else other.spans[:0]
        spans["first"] *= factor
        spans["last"] *= factor
        return Loads(
            self.line + factor * other.line,
            np.concatenate([self.spans, spans]),
            self.joint + factor * other.joint,
            self.leaning + factor * other.leaning,
        )


def span_loads(member: Ints, start: Floats, end: Floats, first: Floats, last: Floats) -> np.ndarray:
    spans = np.zeros(len(member), SPAN_LOAD)
    spans["member"], spans["start"], spans["end"], spans["first"], spans["last"] = (
        member,
        start,
        end,
        first,
        last,
    )
    return spans


def along_whole(
    frame: Frame, members: Ints, start: float, end: float, first: Floats, last: Floats
) -> np.ndarray:
    """A load on the `members` of one whole, placed from the joint that the whole was given as starting at."""
    lengths = frame.length[members]
    stops = np.cumsum(lengths)
    starts = stops - lengths
    if frame.members["is_flipped"][members[0]]:
        start, end, first, last = stops[-1] - end, stops[-1] - start, last, first
    if end - start < NEAR * 1e-3:
        at = np.searchsorted(stops[:-1], [start])
        place = np.clip(start - starts[at], 0, lengths[at])
        return span_loads(members[at], place, place, first, first)
    left, right = np.clip(start, starts, stops), np.clip(end, starts, stops)
    values = [first + np.outer((x - start) / (end - start), last - first) for x in (left, right)]
    return span_loads(members, left - starts, right - starts, *values)[right - left > NEAR * 1e-6]


def end_shares(frame: Frame, spans: np.ndarray) -> Floats:
    """[load, end, axis]: what each puts on its member's joints, by the lever rule."""
    start, width = spans["start"][:, None], (spans["end"] - spans["start"])[:, None]
    total = np.where(width > 0, width * (spans["first"] + spans["last"]) / 2, spans["first"])
    moment = total * start + width**2 * (spans["first"] / 6 + spans["last"] / 3)
    far = moment / frame.length[spans["member"], None]
    return np.stack([total - far, far], axis=1)


def on_joints(frame: Frame, loads: Loads) -> Floats:
    """[joint, axis]: the forces on the joints if every member were simply supported."""
    forces = loads.joint[:, :3].copy()
    forces[:, Z] -= np.bincount(frame.ends.ravel(), np.repeat(loads.line * frame.length / 2, 2), len(forces))
    if len(loads.spans):
        joints, shares = (
            frame.ends[loads.spans["member"]].ravel(),
            end_shares(frame, loads.spans).reshape(-1, 3),
        )
        forces += np.column_stack([np.bincount(joints, own, len(forces)) for own in shares.T])
    return forces
