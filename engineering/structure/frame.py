"""The joints, members, supports and floors of a building. z is up; a 2D frame lies in x-z.

A *member* runs between two neighbouring joints. What an engineer draws as one beam, with other members framing
into it, is a *whole*: several members in a row, which share a section and are designed as one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints, Records

X, Y, Z = 0, 1, 2
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
OUT_OF_PLANE = (1, 3, 5)  # the freedoms that a 2D frame lacks
STRONG, WEAK, TWIST = 0, 1, 2
COLUMN, BEAM, BRACE, WALL, ARM = range(5)  # an arm joins the middle of a wall to one of its corners
ROLES = ("column", "beam", "brace", "wall", "wall's arm")
NEAR = 1e-3  # m: points that are closer than this are in one place

FIXED = (True,) * 6
PINNED = (True, True, True, False, False, True)  # a base plate does not spin

MEMBER = np.dtype(
    [
        ("ends", "i8", 2),  # upward for a column, and otherwise along its main horizontal axis
        ("whole", "i8"),  # the members of a whole follow one another
        ("role", "i8"),
        ("is_flipped", "?"),  # whether its ends are in the other order than they were given in
        ("roll", "f8"),  # right-handed, from a web that is along x in a column, and otherwise upright
        ("released", "?", (2, 3)),  # [end, (strong, weak, twist)]
        ("zones", "f8", 2),  # the rigid length at each end, or NaN to follow the joint's size
        ("EA", "f8"),  # these multiply its group's properties
        ("GJ", "f8"),
        ("EI", "f8", 2),
        ("GA", "f8"),
        ("weight", "f8"),
    ]
)
MODIFIERS = ("EA", "GJ", "EI", "GA", "weight")


def new_members(ends: Sequence[Sequence[int]] | Ints, role: int | Ints = BEAM) -> Records:
    """Each is a whole, with rigid ends and its group's properties."""
    members = np.zeros(len(ends), MEMBER)
    members["ends"], members["whole"] = np.reshape(ends, (-1, 2)), np.arange(len(ends))
    members["role"], members["zones"] = role, np.nan
    for name in MODIFIERS:
        members[name] = 1.0
    return members


class Panel(NamedTuple):
    """A piece of floor or roof, which only hands its load to the beams."""

    name: str
    corners: tuple[int, ...]


class Grid(NamedTuple):
    """What a generated frame came from. Its panels are those of `Frame.panels`, in order."""

    spacings: tuple[Floats, Floats, Floats]  # bays along x, bays along y (none in 2D), storeys
    panels: Bools  # [storey, bay x, bay y]: whether a floor is there; a 2D frame has one bay y


@dataclass(frozen=True, eq=False)
class Frame:
    """Everything is counted from 0, but a joint's level is 0 at the base. `assembly.assemble` makes one."""

    points: Floats  # [joint, axis]
    held: Bools  # [joint, freedom]
    springs: Floats  # [joint, freedom]: the stiffness of a support that gives
    members: Records  # of dtype MEMBER
    elevations: Floats  # of the base, and of the top of each storey
    floor: Ints  # [joint]: the floor that is rigid in its plane and holds it, or -1
    is_3d: bool
    joint_names: Sequence[str]
    names: Sequence[str]  # [whole], such as "beam, storey 2, bay 1"
    panels: Sequence[Panel] = ()
    walls: dict[int, Ints] = field(
        default_factory=dict
    )  # [end, side]: the corners of each wall, by its member
    grid: Grid | None = None

    @property
    def directions(self) -> tuple[int, ...]:
        return (X, Y) if self.is_3d else (X,)

    @property
    def storeys(self) -> int:
        return len(self.elevations) - 1

    @cached_property
    def heights(self) -> Floats:
        return self.grid.spacings[Z] if self.grid else np.diff(self.elevations)

    @cached_property
    def level(self) -> Ints:
        """Of each joint: that at it, or next above it."""
        return np.minimum(np.searchsorted(self.elevations, self.points[:, Z] - NEAR), self.storeys)

    @cached_property
    def is_on_level(self) -> Bools:
        return np.abs(self.points[:, Z] - self.elevations[self.level]) <= NEAR

    @cached_property
    def is_support(self) -> Bools:
        return (self.held + self.springs).sum(axis=1) > 0

    @cached_property
    def ends(self) -> Ints:
        return np.ascontiguousarray(self.members["ends"])

    @cached_property
    def whole(self) -> Ints:
        return np.ascontiguousarray(self.members["whole"])

    @cached_property
    def role(self) -> Ints:
        return np.ascontiguousarray(self.members["role"])

    @cached_property
    def is_column(self) -> Bools:
        return self.role == COLUMN

    @cached_property
    def is_beam(self) -> Bools:
        return self.role == BEAM

    @cached_property
    def is_upright(self) -> Bools:
        return (self.role == COLUMN) | (self.role == WALL)

    @cached_property
    def is_in_floor(self) -> Bools:
        """Whether a rigid floor holds both its ends, so that it does not stretch."""
        first, second = self.floor[self.ends].T
        return (first >= 0) & (first == second)

    @cached_property
    def is_whole_end(self) -> Bools:
        """[member, end]: whether its whole ends there."""
        differs = np.diff(self.whole) != 0
        return np.column_stack([np.r_[True, differs], np.r_[differs, True]])

    @cached_property
    def length(self) -> Floats:
        return np.linalg.norm(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]], axis=1)

    @cached_property
    def along(self) -> Floats:
        """[member, axis]"""
        return (self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]) / self.length[:, None]

    @cached_property
    def across(self) -> Floats:
        """[member, plane, axis]: the way that a member deflects when it bends about its strong and its weak axis."""
        is_plumb = np.abs(self.along[:, Z]) > 1 - 1e-9
        usual = np.eye(3)[np.where(self.is_upright | is_plumb, X, Z)]
        web = usual - self.along * (usual * self.along).sum(axis=1, keepdims=True)
        web /= np.linalg.norm(web, axis=1, keepdims=True)
        roll = self.members["roll"][:, None]
        web = web * np.cos(roll) + np.cross(self.along, web) * np.sin(roll)
        flange = np.cross(self.along, web)
        flange *= np.sign(np.take_along_axis(flange, np.abs(flange).argmax(axis=1)[:, None], axis=1))
        both = np.stack([web, flange], axis=1)
        return np.where(np.abs(both) < 1e-12, 0.0, both)

    @cached_property
    def axis(self) -> Ints:
        """z for a column or a wall, and otherwise the horizontal axis that it runs most along."""
        return np.where(self.is_upright, Z, np.abs(self.along[:, :Z]).argmax(axis=1))

    @cached_property
    def web(self) -> Ints:
        """The horizontal axis that a column's web runs most along."""
        return np.abs(self.across[:, STRONG, :Z]).argmax(axis=1)

    @cached_property
    def storey(self) -> Ints:
        """Of each member. A beam belongs to the storey below it."""
        return np.maximum(self.level[self.ends].max(axis=1) - 1, 0)

    @cached_property
    def meeting(self) -> Ints:
        """[joint, place]: the members that end at each joint, and then -1."""
        joints = self.ends.ravel()
        order = np.argsort(joints, kind="stable")
        place = np.arange(len(joints)) - np.searchsorted(joints[order], joints[order])
        members = np.full((len(self.points), place.max() + 1), -1)
        members[joints[order], place] = order // 2
        return members

    @cached_property
    def neighbours(self) -> Ints:
        """[joint, axis, (before, after)]: a column, wall or beam that meets each joint, or -1."""
        members, own = np.full((len(self.points), 3, 2), -1), np.flatnonzero(self.is_upright | self.is_beam)
        for end in (0, 1):
            members[self.ends[own, end], self.axis[own], 1 - end] = own
        return members

    @cached_property
    def headings(self) -> Floats:
        """[joint, side, axis]: two horizontal directions, square with a column at the joint, and nearest x and y."""
        columns, angle = np.flatnonzero(self.is_column), np.zeros(len(self.points))
        webs = np.arctan2(self.across[columns, STRONG, Y], self.across[columns, STRONG, X])
        for end in (0, 1):  # the column below has the last word
            angle[self.ends[columns, end]] = webs - np.pi / 2 * np.round(webs / (np.pi / 2))
        cos, sin, zero = np.cos(angle), np.sin(angle), np.zeros(len(angle))
        return np.stack([np.column_stack([cos, sin, zero]), np.column_stack([-sin, cos, zero])], axis=1)

    @cached_property
    def side(self) -> Ints:
        """[member, end]: the heading of that joint which a column's web, or any other member, runs most along."""
        own = np.where(self.is_upright[:, None], self.across[:, STRONG], self.along)
        return np.abs(np.einsum("mesa,ma->mes", self.headings[self.ends], own)).argmax(axis=2)

    def describe(self, member: int) -> str:
        return self.names[int(self.whole[member])]
