"""The members that carry each storey: those that a level cut just below its floor passes through."""

import numpy as np

from ...kernels.arrays import Records
from ...structure.floors import Storeys
from ...structure.frame import NEAR, Frame, Z

CARRIER = np.dtype(
    [
        ("along", "f8", 3),  # upward
        ("across", "f8", (2, 2)),  # [plane, direction], over its length
        ("member", "i8"),
        (
            "line",
            "i8",
        ),  # the top member of its line, or of the nearest one, whose drift is the storey's there
        ("storey", "i8"),
        ("leaning", "i8"),  # the line whose leaning load it accounts for, or -1
        ("height", "f8"),  # of that line
    ]
)


def carriers_of(frame: Frame, storeys: Storeys) -> Records:
    tops, line_ends, heights, *_ = storeys
    z, parts = frame.points[frame.ends, Z], []
    feet, heads = frame.points[line_ends, Z].T
    for storey in np.unique(frame.storey[tops]).tolist():
        is_here = frame.storey[tops] == storey
        cut = heads[is_here].min() - 2 * NEAR
        members = np.flatnonzero((z.min(axis=1) < cut) & (cut < z.max(axis=1)))
        lines = np.flatnonzero((feet < cut) & (cut < heads))
        lines = lines if len(lines) else np.flatnonzero(is_here)
        middles = frame.points[frame.ends[members], :Z].mean(axis=1)
        apart = np.linalg.norm(middles[:, None] - frame.points[line_ends[lines], :Z].mean(axis=1), axis=2)
        part, upward = np.zeros(len(members), CARRIER), np.sign(frame.along[members, Z])
        nearest = lines[
            (apart + NEAR * (frame.role[members, None] != frame.role[tops[lines]])).argmin(axis=1)
        ]
        part["member"], part["line"], part["storey"], part["height"] = (
            members,
            tops[nearest],
            storey,
            heights[nearest],
        )
        part["leaning"] = np.where(frame.is_upright[members], nearest, -1)
        part["along"] = frame.along[members] * upward[:, None]
        part["across"] = frame.across[members, :, :Z] * (upward / frame.length[members])[:, None, None]
        parts.append(part)
    return np.concatenate(parts) if parts else np.zeros(0, CARRIER)
