"""From joints and whole members, as an engineer lists them, to a frame."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints, Records
from .frame import ARM, BEAM, BRACE, COLUMN, NEAR, Frame, Grid, Panel, X, Y, Z

_PLUMB = np.cos(np.radians(20))  # a member that is steeper than this is a column
_FLAT = np.sin(np.radians(20))  # and one that is flatter is a beam


def usual_roles(points: Floats, ends: Ints) -> Ints:
    """By each member's slope."""
    spans = points[ends[:, 1]] - points[ends[:, 0]]
    rise = np.abs(spans[:, Z]) / np.maximum(np.linalg.norm(spans, axis=1), NEAR)
    return np.where(rise >= _PLUMB, COLUMN, np.where(rise <= _FLAT, BEAM, BRACE))


def assemble(
    points: Floats,
    wholes: Records,
    *,
    held: Bools,
    is_3d: bool,
    joint_names: Sequence[str],
    names: Sequence[str],
    springs: Floats | None = None,
    elevations: Sequence[float] | Floats | None = None,
    panels: Sequence[Panel] = (),
    grid: Grid | None = None,
) -> Frame:
    """A frame without rigid floors, whose wholes are divided at every joint that lies on them.

    `elevations` are those of the floors. By default they are where level beams meet columns.
    """
    members = _divided(points, _pointing_on(points, wholes))
    springs = np.zeros(held.shape) if springs is None else springs
    lowest = np.array([points[:, Z].min(), points[:, Z].max()])
    frame = Frame(points, held, springs, members, lowest, np.full(len(points), -1), is_3d, joint_names, names)
    frame = replace(frame, panels=panels, grid=grid)
    return with_levels(frame, elevations)


def with_levels(frame: Frame, elevations: Sequence[float] | Floats | None = None) -> Frame:
    z = frame.points[:, Z]
    base = z[frame.is_support].min() if frame.is_support.any() else z.min()
    if elevations is None:
        at_beams = np.isin(np.arange(len(z)), frame.ends[_level_beams(frame)])
        heads = frame.ends[frame.is_upright, 1]
        found = z[heads[at_beams[heads]]]
        top = z[heads].max() if len(heads) else z.max()
        elevations = np.append(found, top)
    levels = [float(base)]
    for elevation in sorted(elevations):
        levels += [float(elevation)] * bool(elevation > levels[-1] + NEAR)
    return replace(frame, elevations=np.array(levels if len(levels) > 1 else levels * 2))


def _level_beams(frame: Frame) -> Bools:
    return (frame.is_beam | (frame.role == ARM)) & (np.abs(frame.along[:, Z]) * frame.length <= NEAR)


def with_floors(frame: Frame, floors: Sequence[Ints]) -> Frame:
    """Each list of joints is rigid in its plane, but for those that a support holds sideways."""
    floor = np.full(len(frame.points), -1)
    is_free = frame.held[:, list(frame.directions)].sum(axis=1) == 0
    for index, joints in enumerate(own[is_free[own]] for own in floors if is_free[own].sum() > 1):
        floor[joints] = index
    return replace(frame, floor=floor)


def joined_floors(frame: Frame, level: int) -> list[Ints]:
    """The joints of a level, in the sets that its beams and panels join. In 3D a straight row is no floor."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    is_here = (frame.level == level) & frame.is_on_level
    pairs = [
        (panel.corners[0], corner)
        for panel in frame.panels
        if is_here[panel.corners[0]]
        for corner in panel.corners
    ]
    links = np.vstack([frame.ends[_level_beams(frame)], np.array(pairs, np.int64).reshape(-1, 2)])
    links = links[is_here[links].all(axis=1)]
    graph = coo_array((np.ones(len(links)), links.T), shape=(len(is_here),) * 2)
    piece = connected_components(graph, directed=False)[1]
    floors = [np.flatnonzero(piece == own) for own in np.unique(piece[links[:, 0]])]
    return [own for own in floors if not frame.is_3d or _is_wide(frame.points[own, :Z])]


def _is_wide(plan: Floats) -> bool:
    return bool(np.linalg.svd(plan - plan.mean(axis=0), compute_uv=False)[-1] > 10 * NEAR)


def _pointing_on(points: Floats, wholes: Records) -> Records:
    """Columns run upward, and other members along x or y, whichever way they were given."""
    members = np.array(wholes)
    spans = points[members["ends"][:, 1]] - points[members["ends"][:, 0]]
    is_upright = (members["role"] == COLUMN) | (np.abs(spans[:, :Z]).max(axis=1) < NEAR)
    axis = np.where(is_upright, Z, np.where(np.abs(spans[:, X]) >= np.abs(spans[:, Y]), X, Y))
    flipped = spans[np.arange(len(spans)), axis] < 0
    for name in ("ends", "released", "zones"):
        members[name][flipped] = members[name][flipped, ::-1]
    members["roll"][flipped & ~is_upright] *= -1  # a column's roll is about z, whichever way it runs
    members["is_flipped"] = flipped
    return members


def joints_between(points: Floats, ends: Ints, within: float = NEAR) -> list[list[int]]:
    """For each pair of joints, the others on the straight line between them, in order."""
    from scipy.spatial import KDTree

    starts, spans = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]]
    lengths = np.linalg.norm(spans, axis=1)
    nearby = KDTree(points).query_ball_point(starts + spans / 2, np.maximum(lengths / 2 - NEAR / 2, 0))
    between: list[list[int]] = [[] for _ in ends]
    for pair in (pair for pair, own in enumerate(nearby) if own):
        joints = np.array(nearby[pair])
        offsets, along = points[joints] - starts[pair], spans[pair] / lengths[pair]
        x = offsets @ along
        is_on = np.linalg.norm(offsets - np.outer(x, along), axis=1) <= within
        between[pair] = joints[is_on][np.argsort(x[is_on])].tolist()
    return between


def _divided(points: Floats, wholes: Records) -> Records:
    between = joints_between(points, wholes["ends"])
    members = np.repeat(wholes, [len(own) + 1 for own in between])
    goes_on = np.flatnonzero(np.diff(members["whole"]) == 0)
    inner = [joint for own in between for joint in own]
    for parts, end in ((goes_on, 1), (goes_on + 1, 0)):
        members["ends"][parts, end], members["released"][parts, end] = inner, False
        members["zones"][parts, end] = np.nan
    return members


def with_pinned_ends(frame: Frame, chosen: Bools) -> Frame:
    """Frees both moments at the ends of the chosen members' wholes."""
    members = np.array(frame.members)
    members["released"][chosen[:, None] & frame.is_whole_end, :2] = True
    return replace(frame, members=members)
