"""The frame that lists of joints and members describe."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from ...engineering.errors import InputError, quoted, suggest
from ...engineering.kernels.arrays import Floats, Ints, Records
from ...engineering.structure import frame as model
from ...engineering.structure.assembly import assemble, joined_floors, usual_roles, with_floors, with_levels
from ...engineering.structure.faults import refuse_bad_frame, refuse_bad_lists
from ...engineering.structure.frame import COLUMN, FREEDOMS, NEAR, ROLES, Frame, Y, Z
from ...engineering.structure.walls import Pier, with_walls
from ..spelling import folded, without_decimals
from .geometry import MOMENTS, FrameTable, Joint, Panel
from .selection import MAX_MEMBERS, MAX_STOREYS, Selection


class Register:
    """The names of one list, in any letter case. `key` gives that of an item from its place."""

    def __init__(self, what: str, names: Sequence[str], key: Callable[[int], str]) -> None:
        self.what, self.names, self.places = what, names, dict[str, int]()
        for place, name in enumerate(names):
            if self.places.setdefault(_folded(name), place) != place:
                raise InputError(f"two {what}s are named {quoted(name)}. Rename one.", f"{key(place)}.name")

    def find(self, names: Iterable[str], key: str) -> list[int]:
        for name in (name for name in names if _folded(name) not in self.places):
            mend = (
                suggest(name, self.names)
                if self.names
                else f"This frame lists no {self.what}s. Pick by storeys and lines."
            )
            raise InputError(f"unknown {self.what} {quoted(name)}. {mend}", key)
        return [self.places[_folded(name)] for name in names]


@lru_cache(maxsize=4 * MAX_MEMBERS)
def _folded(name: str) -> str:
    return without_decimals(folded(name))


def register_of(what: str, items: Sequence[Joint | Panel]) -> Register:
    return Register(what, [item.name for item in items], lambda place: f"frame.{what}s[{place + 1}]")


def whole_key(table: FrameTable, whole: int) -> str:
    """A frame's walls follow its members."""
    wall = whole - len(table.members)
    return f"frame.members[{whole + 1}]" if wall < 0 else f"frame.walls[{wall + 1}]"


def listed_frame(table: FrameTable, rigid_floors: bool) -> Frame:
    joints = register_of("joint", table.joints)
    points = np.array([(joint.x, joint.y, joint.z) for joint in table.joints])
    is_3d = table.dimensions == 3 or bool(np.ptp(points[:, Y]) > NEAR)
    if is_3d and table.dimensions == 2:
        raise InputError("the joints of a 2D frame all have one y. Remove this key.", "frame.dimensions")
    wholes = _wholes(table, joints, points, is_3d)
    joint_names = [f"joint {joint.name}" for joint in table.joints]
    names = [
        f"{ROLES[role]} {member.name}" for role, member in zip(wholes["role"], table.members, strict=True)
    ]
    if table.panels and not is_3d:
        raise InputError(
            "a 2D frame has no panels. Remove them, and give frame.tributary_width.", "frame.panels"
        )
    panels = [
        model.Panel(
            f"panel {panel.name}", tuple(_different(joints, panel.corners, f"frame.panels[{index}].corners"))
        )
        for index, panel in enumerate(table.panels, 1)
    ]
    piers = [Pier(*own) for own in _walls(table, joints, points)]
    try:
        refuse_bad_lists(points, wholes["ends"], joint_names, names)
        held = np.array(
            [[freedom in joint.support.split() for freedom in FREEDOMS] for joint in table.joints]
        )
        springs = np.array(
            [[getattr(joint, f"k{freedom}") or 0.0 for freedom in FREEDOMS] for joint in table.joints]
        )
        frame = assemble(
            points,
            wholes,
            held=held,
            springs=springs,
            is_3d=is_3d,
            joint_names=joint_names,
            names=names,
            panels=panels,
        )
        frame = with_levels(with_walls(frame, piers), [floor.level for floor in table.floors] or None)
        if frame.storeys > MAX_STOREYS:
            raise InputError(
                f"the frame is over the limit of {MAX_STOREYS} storeys. Name its real ones in [[frame.floors]].",
                "floors",
            )
        floors = list(_floors(table, frame, joints))
        refuse_bad_frame(
            with_floors(frame, floors),
            np.array([own.may_cross for own in table.members] + [False] * len(piers)),
        )
    except InputError as error:
        whole = re.fullmatch(r"members\[(\d+)\]", error.key or "")
        key = whole_key(table, int(whole[1]) - 1) if whole else f"frame.{error.key}"
        raise InputError(error.message, key) from None
    return with_floors(frame, floors if rigid_floors else [])


def _different(joints: Register, names: Sequence[str], key: str) -> list[int]:
    found = joints.find(names, key)
    if len(set(found)) < len(found):
        raise InputError("a joint is named twice. Give each corner once.", key)
    return found


def _wholes(table: FrameTable, joints: Register, points: Floats, is_3d: bool) -> Records:
    keys = [f"frame.members[{index}]" for index in range(1, len(table.members) + 1)]
    pairs = zip(table.members, keys, strict=True)
    ends = np.array(
        [
            joints.find([own.start], f"{key}.start") + joints.find([own.end], f"{key}.end")
            for own, key in pairs
        ]
    )
    wholes = model.new_members(ends, usual_roles(points, ends))
    for whole, own, key in zip(wholes, table.members, keys, strict=True):
        whole["role"], whole["roll"] = (
            ROLES.index(own.kind) if own.kind else whole["role"],
            np.radians(own.roll),
        )
        whole["released"] = [
            [moment in end.split() for moment in MOMENTS] for end in (own.release_start, own.release_end)
        ]
        whole["zones"] = [np.nan if zone is None else zone for zone in (own.zone_start, own.zone_end)]
        span = np.diff(points[whole["ends"]], axis=0)[0]
        if whole["role"] == COLUMN and abs(span[Z]) < np.linalg.norm(span[:Z]):
            raise InputError(
                f"{quoted(own.name)} is flatter than 45°, so it is no column. Make it a beam or a brace.",
                f"{key}.kind",
            )
        if own.roll % 90 and not is_3d:
            raise InputError(
                "this would bend a 2D frame out of its plane. Use 0 or 90, or frame.dimensions = 3.",
                f"{key}.roll",
            )
    return wholes


def _walls(table: FrameTable, joints: Register, points: Floats) -> Iterator[tuple[str, Ints]]:
    known = set[frozenset[int]]()
    for index, wall in enumerate(table.walls, 1):
        key = f"frame.walls[{index}]"
        for name in (name for name in ("name", "corners") if getattr(wall, name) is None):
            raise InputError(
                "this key is missing. A wall among listed joints has a name and four corners.",
                f"{key}.{name}",
            )
        for name in (name for name in Selection.model_fields if getattr(wall, name) is not None):
            raise InputError(
                "among listed joints, its corners place a wall. Remove this key.", f"{key}.{name}"
            )
        corners = np.array(
            sorted(_different(joints, wall.corners or (), f"{key}.corners"), key=lambda j: points[j, Z])
        ).reshape(2, 2)
        if np.linalg.norm(np.diff(points[corners[:, 0], :Z], axis=0)) > NEAR:
            corners[1] = corners[1, ::-1]
        place = points[corners]
        if max(np.abs(place[1, :, :Z] - place[0, :, :Z]).max(), np.ptp(place[..., Z], axis=1).max()) > NEAR:
            raise InputError(
                "these are not the corners of an upright rectangle. Check them.", f"{key}.corners"
            )
        if frozenset(corners.ravel().tolist()) in known:
            raise InputError(f"{quoted(wall.name)} is a duplicate of another wall. Remove one.", key)
        known.add(frozenset(corners.ravel().tolist()))
        yield f"wall {wall.name}", corners


def _floors(table: FrameTable, frame: Frame, joints: Register) -> Iterator[Ints]:
    """Those that are rigid. A wall's middle goes with its corners."""
    taken = np.zeros(len(frame.points), bool)
    for level in range(1, frame.storeys + 1) if not table.floors else ():
        yield from joined_floors(frame, level)
    for index, floor in enumerate(table.floors, 1):
        key, is_here = f"floors[{index}]", np.abs(frame.points[:, Z] - floor.level) <= NEAR
        if not is_here.any():
            raise InputError("no joint is at this level. Check it, and its unit.", f"{key}.level")
        own = (
            np.isin(np.arange(len(is_here)), joints.find(floor.joints, f"{key}.joints"))
            if floor.joints
            else is_here
        )
        for member, corners in frame.walls.items():
            own[frame.ends[member]] = own[corners].all(axis=1)
        for joint in np.flatnonzero(own & (taken | ~is_here))[:1]:
            cause = "is in another floor too" if taken[joint] else "is not at this floor's level"
            raise InputError(
                f"{frame.joint_names[joint]} {cause}. Give each floor its own joints.", f"{key}.joints"
            )
        taken |= own
        if floor.rigid:
            yield np.flatnonzero(own)
