"""The lengths that a steel member's checks take, from where it is really held."""

import numpy as np

from ...kernels.arrays import Floats, Records
from ...structure.bracing import Bracing
from ...structure.frame import STRONG, WEAK
from ...structure.structure import Structure

LENGTHS = np.dtype(
    [
        ("buckling", "f8", 2),  # [plane], before a column's K. A cantilever's is twice its length
        ("euler", "f8", 2),  # for B1
        ("Lb", "f8"),
        # Cb is found on the row of members from `first` to `last`, which has equal `segments` between braces.
        ("whole", "f8"),
        ("before", "f8"),  # from the start of that row to this member
        ("first", "i8"),
        ("last", "i8"),
        ("segments", "i8"),  # 0 where Cb is taken as 1
        ("has_Cm", "u1", 2),  # whether nothing loads it between the ends of its buckling length
        # Deflection is measured from the line between two joints, which for a cantilever are both its root.
        ("is_own_span", "?"),
        ("span", "f8"),  # twice a cantilever's length
        ("supports", "i8", 2),
        ("far_members", "i8", 2),  # [end]: the member with which its span ends that way
        ("far_ends", "i8", 2),  # and which of that member's ends that is
        ("shares", "f8", 2),  # [end]: how far along that line each of its own joints is
        ("up", "f8", 3),
    ],
    align=True,
)


def lengths_of(structure: Structure, bracing: Bracing, unbraced: Floats) -> Records:
    """`unbraced` is the share of each member's bay between the braces that the model does not show."""
    frame, (strong, weak, span, bay) = structure.frame, bracing
    lengths, own = np.zeros(len(frame.ends), LENGTHS), np.arange(len(frame.ends))
    segments = np.ceil(1 / np.maximum(unbraced, 0.01) - 0.01).astype(np.int64)  # 0.167 and 0.1666 mean sixths
    between = np.where(unbraced > 0.01, np.maximum(unbraced, 1 / segments), unbraced) * bay.length
    is_braced = (unbraced < 1) & (between < weak.length)
    lengths["Lb"] = np.where(is_braced, between, weak.length)
    for plane, held in ((STRONG, strong), (WEAK, weak)):
        is_cantilever, is_alone = held.is_free.any(axis=1) & ~frame.is_column, held.length == frame.length
        lengths["buckling"][:, plane] = held.length * np.where(is_cantilever, 2, 1)
        # With P-δ, the analysis itself bows a row of members between its joints.
        lengths["euler"][:, plane] = frame.length if structure.p_small_delta else held.length
        lengths["has_Cm"][:, plane] = frame.is_column & (is_alone | structure.p_small_delta)
    lengths["buckling"][is_braced, WEAK] = between[is_braced]
    lengths["euler"][is_braced, WEAK] = between[is_braced]

    row = [np.where(is_braced.reshape(-1, *[1] * (a.ndim - 1)), a, b) for a, b in zip(bay, weak, strict=True)]
    lengths["whole"], lengths["before"], (lengths["first"], lengths["last"]) = row[0], row[1], row[2].T
    is_known = (frame.whole[row[2]] == frame.whole[:, None]).all(axis=1) & ~row[4].any(axis=1)
    lengths["segments"] = np.where(is_braced, segments, 1) * is_known

    is_free = span.is_free
    lengths["is_own_span"] = (span.last_members == own[:, None]).all(axis=1) & ~is_free.any(axis=1)
    lengths["span"] = span.length * np.where(is_free.any(axis=1), 2, 1)
    lengths["supports"] = np.where(is_free, span.joints[:, ::-1], span.joints)
    lengths["shares"] = np.column_stack([span.before, span.before + frame.length]) / span.length[:, None]
    lengths["far_members"], lengths["far_ends"] = (
        span.last_members,
        frame.ends[span.last_members, 1] == span.joints,
    )
    lengths["up"] = frame.across[:, STRONG]
    return lengths
