"""The nodes of a structure in OpenSees: their order, their supports and their rigid floors."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ...kernels.arrays import Bools, Floats, Ints
from ...structure.frame import OUT_OF_PLANE, Frame, X, Y, Z
from .elements import Elements

_IN_FLOOR = np.array([X, Y, 5])
_NEGLIGIBLE = 1e-12  # of the stiffest member at a joint

Spring = tuple[int, int, Floats, float]  # joint, 1 along or 4 about, axis, stiffness


class Nodes(NamedTuple):
    """The elements' points, then the master of each floor, then the ground under each joint with a spring."""

    points: Floats
    tags: Ints
    held: Bools
    floors: dict[int, Ints]  # the joints of each master
    springs: list[Spring]
    grounds: dict[int, int]  # of those joints


def nodes_of(frame: Frame, elements: Elements) -> Nodes:
    lacking = np.isin(np.arange(6), () if frame.is_3d else OUT_OF_PLANE)
    held = frame.held | lacking
    held[frame.meeting[:, 0] < 0] = True
    held[np.ix_(np.flatnonzero(frame.floor >= 0), _IN_FLOOR)] = False
    springs = [
        (joint, 1 if freedom < 3 else 4, np.eye(3)[freedom % 3], float(frame.springs[joint, freedom]))
        for joint, freedom in np.argwhere(frame.springs > 0).tolist()
    ] + _against_spins(frame, elements, held)

    count, tied = len(elements.points), np.unique(frame.floor[frame.floor >= 0])
    floors = {master: np.flatnonzero(frame.floor == own) for master, own in enumerate(tied, count)}
    sprung = sorted({joint for joint, *_ in springs})
    masters = [frame.points[joints[len(joints) // 2]] for joints in floors.values()]
    points = np.vstack([elements.points, *masters, frame.points[sprung]])
    every = np.zeros((len(points), 6), bool)
    every[: len(held)], every[count:] = held, True
    every[count : count + len(floors), _IN_FLOOR] = lacking[_IN_FLOOR]
    grounds = {joint: ground for ground, joint in enumerate(sprung, count + len(floors))}
    return Nodes(points, _tags(points, elements.ends, floors), every, floors, springs, grounds)


def _against_spins(frame: Frame, elements: Elements, held: Bools) -> list[Spring]:
    """A negligible spring about each axis of a joint about which no member bends."""
    axes, outer = np.cross(frame.along[:, None], frame.across), elements.outer
    resisted, stiffest = np.zeros((len(held), 3, 3)), np.zeros(len(held))
    resisted[:, range(3), range(3)] = held[:, 3:] | (frame.springs[:, 3:] > 0)
    resisted[frame.floor >= 0, Z, Z] = 1.0
    for end in (0, 1):
        bent = axes * ~elements.released[outer[:, end], end, 1:3, None]
        np.add.at(resisted, frame.ends[:, end], np.einsum("mpa,mpb->mab", bent, bent))
        stiffness = elements.stiffness[outer[:, end], 1:4].max(axis=1) / frame.length
        np.maximum.at(stiffest, frame.ends[:, end], stiffness)
    values, vectors = np.linalg.eigh(resisted)
    return [
        (joint, 4, vectors[joint, :, axis], float(_NEGLIGIBLE * stiffest[joint]))
        for joint, axis in np.argwhere(values < 1e-9).tolist()
    ]


def _tags(points: Floats, ends: Ints, floors: dict[int, Ints]) -> Ints:
    """From 1, in whichever of a few orders gives the narrowest band. OpenSees's own order is poor with floors."""
    master = np.arange(len(points))
    for own, joints in floors.items():
        master[joints] = own
    coupled = np.hstack([ends, master[ends]])
    i, j = np.repeat(coupled, 4, axis=1).ravel(), np.tile(coupled, 4).ravel()
    graph = sparse.csr_array((np.ones(len(i)), (i, j)), shape=(len(points),) * 2)
    orders = [np.lexsort(np.roll(points.round(3), turn, axis=1).T) for turn in range(3)]
    places = [np.argsort(order) for order in (*orders, reverse_cuthill_mckee(graph, symmetric_mode=True))]
    return min(places, key=lambda place: np.ptp(place[coupled], axis=1).max()) + 1
