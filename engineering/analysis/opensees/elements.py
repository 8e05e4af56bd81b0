"""The elements that stand for a structure's members in OpenSees: one each, or several in a row for P-δ."""

from typing import NamedTuple

import numpy as np

from ...kernels.arrays import Bools, Floats, Ints
from ...structure.frame import STRONG, TWIST, Y
from ...structure.structure import Properties, Structure
from .static import FORCES, RIGID, Kind

# An element of length h has no P-δ of its own, which is as if its EI were out by N·h²/12EI.
_ERROR, _MOST_PIECES = 6e-4, 64


class Elements(NamedTuple):
    """Those of a member follow one another. Points are the frame's joints, and then those inside members."""

    points: Floats
    ends: Ints  # [element, end]
    member: Ints
    span: Floats  # [element, end]: along its member
    flexible: Floats  # [element, end]: along its member, where it bends
    stiffness: Floats  # [element, (EA, EI strong, EI weak, GJ, GA strong, GA weak)]
    released: Bools  # [element, end, force], as in `FORCES`

    @property
    def outer(self) -> Ints:
        """[member, end]: the element there."""
        firsts = np.flatnonzero(np.diff(self.member, prepend=-1))
        return np.column_stack([firsts, np.r_[firsts[1:], len(self.member)] - 1])


def rigid_zones(structure: Structure, properties: Properties) -> Floats:
    """[member, end]"""
    frame, size = structure.frame, properties["size"][structure.group].tolist()
    released, zones = frame.members["released"], frame.members["zones"].copy()
    columns, beams = np.zeros((2, len(frame.points), 2))  # the largest along each side of each joint
    for member, end in np.ndindex(zones.shape) if structure.rigid_zone else ():
        joint, side = frame.ends[member, end], frame.side[member, end]
        if frame.is_column[member]:
            columns[joint] = np.maximum(columns[joint], size[member][:: -1 if side else 1])
        elif frame.is_beam[member] and not released[member, end, STRONG]:
            beams[joint, side] = max(beams[joint, side], size[member][0])
    shallower = np.where(beams.all(axis=1), beams.min(axis=1), beams.max(axis=1))
    extent = (
        frame.is_column[:, None] * shallower[frame.ends]
        + frame.is_beam[:, None] * columns[frame.ends, frame.side]
    )
    zones = np.where(np.isnan(zones), structure.rigid_zone * extent / 2, zones)
    return np.where(released[:, :, :TWIST].any(axis=2), 0.0, zones)


def elements_of(structure: Structure, properties: Properties, axial: Floats | None = None) -> Elements:
    """Members are divided as finely as their `axial` forces need, if those are given."""
    frame, zones = structure.frame, rigid_zones(structure, properties)
    stiffness, released = _sections(structure, properties)
    clear, counts = frame.length - zones.sum(axis=1), np.ones(len(zones), np.int64)
    if axial is not None:
        # Bowing changes no end force of a member that is pinned at both ends, and its buckling is left to its check.
        is_idle = released[:, :, 1:3].all(axis=1) | (
            (np.abs(frame.across[:, :, Y]) > 1 - 1e-9) & (not frame.is_3d)
        )
        EI = np.where(is_idle, np.inf, stiffness[:, 1:3]).min(axis=1)
        wanted = np.ceil(clear * np.sqrt(axial * structure.sways / (12 * _ERROR * EI)))
        counts = np.clip(wanted, 1, _MOST_PIECES).astype(np.int64)
        is_idle &= counts[:, None] > 1
        stiffness[:, 1:3] += is_idle * (axial * frame.length**2)[:, None]
        stiffness[:, 4:][is_idle] = RIGID

    member = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(member)) - np.searchsorted(member, member)
    is_outer = np.column_stack([rank == 0, rank == counts[member] - 1])
    flexible = zones[member, :1] + (rank[:, None] + [0, 1]) * (clear / counts)[member, None]
    span = np.where(is_outer, frame.length[member, None] * [0, 1], flexible)
    ends, inner = frame.ends[member], np.flatnonzero(rank)
    inside = frame.points[ends[inner, 0]] + span[inner, :1] * frame.along[member[inner]]
    ends[inner, 0] = ends[inner - 1, 1] = len(frame.points) + np.arange(len(inner))
    points, hinges = np.vstack([frame.points, inside]), released[member] & is_outer[:, :, None]
    return Elements(points, ends, member, span, flexible, stiffness[member], hinges)


def _sections(structure: Structure, properties: Properties) -> tuple[Floats, Bools]:
    """Each member's stiffnesses and releases. A stiffness of zero becomes a release."""
    members, sections = structure.frame.members, properties[structure.group]
    stiffness = np.column_stack([sections[name] * members[name] for name in ("EA", "EI", "GJ")])
    released = np.repeat(stiffness[:, None] == 0, 2, axis=1)
    released[:, :, 1:] |= members["released"]
    for force in (0, 3):  # a member that was free to slide or spin at both ends would be loose
        released[:, 0, force], released[:, 1, force] = released[:, :, force].any(axis=1), False
    any_will_do = np.maximum(stiffness[:, 1:].max(axis=1, keepdims=True), 1.0)
    GA = sections["GA"] * (members["GA"] * structure.shears)[:, None]
    return np.hstack([np.where(stiffness > 0, stiffness, any_will_do), np.where(GA > 0, GA, RIGID)]), released


def kinds_of(structure: Structure, elements: Elements) -> tuple[dict[int, Kind], Ints]:
    """The different kinds by their tags, and the tag of each element's."""
    frame, member = structure.frame, elements.member
    z = np.cross(frame.along, frame.across[:, STRONG])[member].round(13) + 0.0
    rigid = (np.abs(elements.flexible - elements.span) / np.diff(elements.span)).round(13)
    sways = structure.sways[member] & structure.second_order
    group = structure.group[member] + 1
    rows = np.column_stack(
        [group, elements.stiffness, z, rigid, elements.released.reshape(len(z), -1), sways]
    )
    _, firsts, places = np.unique(rows, axis=0, return_index=True, return_inverse=True)
    kinds = {
        tag: Kind(
            int(group[first]),
            tuple(elements.stiffness[first].tolist()),
            tuple(z[first].tolist()),
            tuple(rigid[first].tolist()),
            tuple(" ".join(np.array(FORCES)[own]) for own in elements.released[first]),
            bool(sways[first]),
        )
        for tag, first in enumerate(firsts, 1)
    }
    return kinds, places.ravel() + 1
