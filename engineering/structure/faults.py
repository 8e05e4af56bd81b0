"""Slips in a list of joints and members, each named with its mend. A mechanism is found by the analysis.

A key such as "members[3]" counts joints, or wholes, from 1.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ..errors import InputError
from ..kernels.arrays import Floats, Ints
from .assembly import joints_between
from .frame import ARM, NEAR, WALL, Frame

_PAIRS_AT_ONCE = 200_000
_NEAR_MISS = 0.02  # m: less than any two members' sections leave between their axes
_USUAL_LONGEST = (0.3, 150.0)  # m


def refuse_bad_lists(points: Floats, ends: Ints, joint_names: Sequence[str], names: Sequence[str]) -> None:
    """Before the members are divided."""
    from scipy.spatial import KDTree

    for member in np.flatnonzero(np.linalg.norm(points[ends[:, 1]] - points[ends[:, 0]], axis=1) <= NEAR)[:1]:
        i, j = (joint_names[joint] for joint in ends[member])
        cause = f"it starts and ends at {i}" if i == j else f"{i} and {j} are in one place"
        raise InputError(
            f"{names[member]} has no length: {cause}. Move a joint, or remove the member.",
            f"members[{member + 1}]",
        )
    for i, j in sorted(KDTree(points).query_pairs(NEAR))[:1]:
        message = f"{joint_names[i]} and {joint_names[j]} are in one place."
        raise InputError(f"{message} Remove one, and let its members end at the other.", f"joints[{j + 1}]")


def refuse_bad_frame(frame: Frame, may_cross: np.ndarray) -> None:
    """`may_cross` is true of each whole that passes others on purpose."""
    _refuse_loose_joints(frame)
    _refuse_duplicates(frame)
    _refuse_crossings(frame, may_cross)
    _refuse_joints_on_walls(frame)
    _refuse_floating(frame)
    _refuse_long_zones(frame)


def doubts_of(frame: Frame) -> Iterator[str]:
    """Of a frame that can be analysed, but is unlikely to be the one that was meant."""
    longest = int(frame.length.argmax())
    if not _USUAL_LONGEST[0] <= frame.length[longest] <= _USUAL_LONGEST[1]:
        cause = f"The longest member, {frame.describe(longest)}, is {frame.length[longest]:.6g} m long."
        yield f"{cause} Check the unit of the joints."
    elif misses := list(_near_misses(frame)):
        more = f" Check the {len(misses) - 1} more like it too." * (len(misses) > 1)
        yield f"{misses[0]}, but is not joined to it. If it should be, bring it within {1e3 * NEAR:g} mm.{more}"


def _near_misses(frame: Frame) -> Iterator[str]:
    from scipy.spatial import KDTree

    joined, close = set(map(frozenset, frame.ends.tolist())), KDTree(frame.points).query_pairs(_NEAR_MISS)
    middles = set(frame.ends[frame.role == WALL].ravel().tolist())
    for i, j in sorted(pair for pair in close if frozenset(pair) not in joined and middles.isdisjoint(pair)):
        apart = 1e3 * np.linalg.norm(frame.points[i] - frame.points[j])
        yield f"In frame.joints, {frame.joint_names[j]} is {apart:.3g} mm from {frame.joint_names[i]}"
    passed_over = {joint for pair in close for joint in pair} | middles
    for member, joints in enumerate(joints_between(frame.points, frame.ends, _NEAR_MISS)):
        for joint in sorted(set(joints) - passed_over) if frame.role[member] not in (WALL, ARM) else ():
            off = np.cross(frame.points[joint] - frame.points[frame.ends[member, 0]], frame.along[member])
            apart = 1e3 * np.linalg.norm(off)
            yield f"In frame.joints, {frame.joint_names[joint]} is {apart:.3g} mm from {frame.describe(member)}"


def _key(frame: Frame, member: int) -> str:
    return f"members[{frame.whole[member] + 1}]"


def _refuse_loose_joints(frame: Frame) -> None:
    """A joint of a rigid floor needs no member, since it may be there to carry a mass or a force."""
    for joint in np.flatnonzero((frame.meeting[:, 0] < 0) & (frame.floor < 0))[:1]:
        message = f"{frame.joint_names[joint]} is loose: no member meets it."
        raise InputError(
            f"{message} Remove it, or check its coordinates and its members' ends.", f"joints[{joint + 1}]"
        )


def _refuse_duplicates(frame: Frame) -> None:
    first: dict[frozenset[int], int] = {}
    for member, ends in enumerate(frame.ends.tolist()):
        if (other := first.setdefault(frozenset(ends), member)) != member:
            i, j = (frame.joint_names[joint] for joint in ends)
            message = (
                f"{frame.describe(member)} is a duplicate of {frame.describe(other)}, between {i} and {j}."
            )
            raise InputError(f"{message} Remove one.", _key(frame, member))


def _refuse_crossings(frame: Frame, may_cross: np.ndarray) -> None:
    from scipy.spatial import KDTree

    members = np.flatnonzero((frame.role != WALL) & (frame.role != ARM) & ~may_cross[frame.whole])
    starts, along, length = frame.points[frame.ends[members, 0]], frame.along[members], frame.length[members]
    middles = starts + along * length[:, None] / 2
    tree, step = KDTree(middles), max(_PAIRS_AT_ONCE // max(len(members), 1), 200)
    for first in range(0, len(members), step):
        # Of two members that cross, the longer has the other's middle within its own length.
        nearby = tree.query_ball_point(middles[first : first + step], length[first : first + step])
        a = first + np.repeat(np.arange(len(nearby)), [len(own) for own in nearby])
        b = np.concatenate(nearby).astype(np.int64)
        cosine, apart = (along[a] * along[b]).sum(axis=1), starts[b] - starts[a]
        on_a, on_b, sine2 = (apart * along[a]).sum(axis=1), (apart * along[b]).sum(axis=1), 1 - cosine**2
        s, t = np.array([on_a - cosine * on_b, cosine * on_a - on_b]) / np.maximum(sine2, 1e-9)
        at = starts[a] + s[:, None] * along[a]
        touches = (sine2 > 1e-9) & (np.linalg.norm(starts[b] + t[:, None] * along[b] - at, axis=1) <= NEAR)
        inside = (s > NEAR) & (s < length[a] - NEAR) & (t > NEAR) & (t < length[b] - NEAR)
        for pair in np.flatnonzero(touches & inside)[:1]:
            one, other = (frame.describe(own) for own in sorted(members[[a[pair], b[pair]]]))
            place = ", ".join(
                f"{axis} = {value + 0:.6g} m" for axis, value in zip("xyz", at[pair].round(4), strict=True)
            )
            message = f"{one} and {other} cross without a joint, at {place}."
            raise InputError(
                f"{message} Add a joint there, or give one may_cross = true if they only pass.",
                _key(frame, int(members[[a[pair], b[pair]]].max())),
            )


def _refuse_joints_on_walls(frame: Frame) -> None:
    middles = set(frame.ends[frame.role == WALL].ravel().tolist())
    edges = np.array([edge for corners in frame.walls.values() for edge in corners], np.int64).reshape(-1, 2)
    for member, joints in zip(
        np.repeat(list(frame.walls), 2), joints_between(frame.points, edges), strict=True
    ):
        for joint in set(joints) - middles:
            message = f"{frame.joint_names[joint]} lies on an edge of {frame.describe(member)}, which holds only its corners."
            raise InputError(f"{message} Divide the wall there.", _key(frame, member))


def _refuse_long_zones(frame: Frame) -> None:
    zones = np.nan_to_num(frame.members["zones"]) * ~frame.members["released"].any(axis=2)
    for member in np.flatnonzero(zones.sum(axis=1) > frame.length - NEAR)[:1]:
        i, j = (frame.joint_names[joint] for joint in frame.ends[member])
        message = f"the rigid zones of {frame.describe(member)} fill all {frame.length[member]:.6g} m from {i} to {j}."
        raise InputError(f"{message} Shorten them.", _key(frame, member))


def _refuse_floating(frame: Frame) -> None:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    count = len(frame.points)
    piece = connected_components(
        coo_array((np.ones(len(frame.ends)), frame.ends.T), shape=(count, count)), False
    )[1]
    if not frame.is_support.any():
        raise InputError(
            'no joint is a support, so no load reaches one. Give some support = "fixed".', "joints"
        )
    for member in np.flatnonzero(~np.isin(piece[frame.ends[:, 0]], piece[frame.is_support]))[:1]:
        message = f"{frame.describe(member)} and its loads reach no support."
        raise InputError(
            f"{message} Join it to the rest of the frame, or give it a support.", _key(frame, member)
        )
