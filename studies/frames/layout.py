"""A study's frame, with each member in its group."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Generic, TypeVar

import numpy as np

from ...engineering.errors import InputError, quoted, suggest
from ...engineering.kernels.arrays import Bools, Ints
from ...engineering.structure.assembly import with_pinned_ends
from ...engineering.structure.floors import Storeys, storeys_of
from ...engineering.structure.frame import ARM, Frame
from ...engineering.structure.grid import turned
from ...engineering.structure.loads import Loads
from ..spelling import folded
from .geometry import FrameTable
from .gridded import TOO_MANY, gridded_frame
from .groups import Group
from .listed import Register, listed_frame, register_of, whole_key
from .loads import Load
from .picking import select_members, whole_storeys
from .selection import MAX_MEMBERS
from .study import MAX_VARIABLES, FrameStudy

G = TypeVar("G", bound=Group)


class Layout(Generic[G]):
    """`groups` has one for each tier of the study's, and `sources` says which that is, counted from 1."""

    def __init__(self, table: FrameTable, groups: list[G], rigid_floors: bool) -> None:
        self.table, self.written, self.rigid_floors = table, groups, rigid_floors
        if table.is_listed:
            frame, named = (
                listed_frame(table, rigid_floors),
                [own.group for own in (*table.members, *table.walls)],
            )
        else:
            frame, of_walls = gridded_frame(table, rigid_floors)
            named = [None] * (len(frame.names) - len(of_walls)) + of_walls
        if len(frame.ends) > MAX_MEMBERS:
            raise InputError(TOO_MANY, "frame")
        listed = [own.name or "" for own in (*table.members, *table.walls)] if table.is_listed else []
        self.members = Register("member", listed, partial(whole_key, table))
        self.joints = register_of("joint", table.joints)
        self.panels = register_of("panel", table.panels)
        self.owner = self._owners(frame, named)
        self.groups: list[G] = []
        self.sources: list[int] = []
        self.group = np.zeros(len(frame.ends), np.int64)
        for index, group in enumerate(groups):
            for name, chosen in _tiers(frame, group, self.owner == index):
                self.group[chosen] = len(self.groups)
                self.groups.append(group.model_copy(update={"name": name}) if group.each else group)
                self.sources.append(index + 1)
        self._refuse_bad_names()
        self.frame = _as_grouped(frame, groups, self.owner)
        self.loads: list[tuple[Load, Loads]] = []  # those worked out so far

    @cached_property
    def storeys(self) -> Storeys:
        return storeys_of(self.frame)

    def named(self, frame: Frame, names: list[str] | None, key: str) -> Bools | None:
        return np.isin(frame.whole, self.members.find(names, f"{key}.names")) if names else None

    def group_named(self, name: str, key: str) -> int:
        """Its place among the study's own."""
        names = [group.name for group in self.written]
        if folded(name) not in (known := [folded(own) for own in names]):
            raise InputError(
                f"unknown group {quoted(name)}. {suggest(name, names)} Or add it under [[groups]].", key
            )
        return known.index(folded(name))

    def _owners(self, frame: Frame, named: list[str | None]) -> Ints:
        """Each member's group, which must be exactly one. A group picks among the members that name none."""
        groups, places = self.written, dict[str | None, int]({None: -1})
        for whole, name in enumerate(named):
            if name and name not in places:
                key = whole_key(self.table, whole) if self.table.is_listed else "frame.walls"
                places[name] = self.group_named(name, f"{key}.group")
        owner = np.array([places[name] for name in named])[frame.whole]
        is_free = owner < 0
        for index, group in enumerate(groups):
            key, has_members = f"groups[{index + 1}]", (owner == index).any()
            if not (group.members or group.names or has_members):
                mend = (
                    'Add members = "columns" or "beams"'
                    + ", or name this group in frame.members" * self.table.is_listed
                )
                raise InputError(f"this key is missing. {mend}.", f"{key}.members")
            if not (group.names or (group.members and not has_members)):
                continue
            among = self.named(frame, group.names, key)
            chosen = select_members(frame, group, group.members, key, is_free if among is None else among)
            for member in np.flatnonzero(chosen & (owner >= 0) & (owner != index))[:1].tolist():
                both = f"{quoted(groups[int(owner[member])].name)} and {quoted(group.name)}"
                message = f"a member ({frame.describe(member)}) is in two groups, {both}."
                raise InputError(
                    f"{message} Narrow one with storeys or {'lines' if frame.grid else 'names'}.", key
                )
            owner[chosen] = index
        if len(left := np.unique(frame.whole[owner < 0])):
            count = "a member is" if len(left) == 1 else f"{len(left)} members are"
            message = f"{count} in no group ({frame.names[left[0]]}{', …' if len(left) > 1 else ''})."
            raise InputError(
                f"{message} Add a group, or widen one's storeys or {'lines' if frame.grid else 'names'}.",
                "groups",
            )
        return owner

    def _refuse_bad_names(self) -> None:
        if len(self.groups) > MAX_VARIABLES:
            raise InputError(
                f"with their tiers, the groups are over the limit of {MAX_VARIABLES:,}. Use taller tiers.",
                "groups",
            )
        known = set[str]()
        for group, source in zip(self.groups, self.sources, strict=True):
            if group.name.casefold() in known:
                raise InputError(
                    f"two groups are named {quoted(group.name)}. Rename one.", f"groups[{source}].name"
                )
            known.add(group.name.casefold())


_recent = deque[Layout](maxlen=4)


def layout_of(study: FrameStudy, groups: list[G]) -> Layout[G]:
    """A study that differs from a recent one only in other tables shares its layout."""
    for layout in list(_recent):
        if (
            layout.table is study.frame
            and layout.written is groups
            and layout.rigid_floors == study.analysis.rigid_floors
        ):
            return layout
    _recent.append(layout := Layout(study.frame, groups, study.analysis.rigid_floors))
    return layout


def _tiers(frame: Frame, group: Group, chosen: Bools) -> Iterator[tuple[str, Bools]]:
    """They are counted from the group's lowest storey, and are named like B:1 or B:1-2."""
    if not group.each:
        yield group.name, chosen
        return
    storeys = whole_storeys(frame)
    tier = (storeys - storeys[chosen].min()) // group.each
    for own in (chosen & (tier == number) for number in np.unique(tier[chosen])):
        low, high = storeys[own].min() + 1, storeys[own].max() + 1
        yield f"{group.name}:{low}" + f"-{high}" * bool(high > low), own


def _as_grouped(frame: Frame, groups: list[G], owner: Ints) -> Frame:
    """With what the groups say of their members: orientation, pinned ends and modifiers."""
    members, is_pinned = np.array(frame.members), np.array([group.ends == "pinned" for group in groups])
    for index, group in enumerate(groups):
        own, factors = (owner == index) & (frame.role != ARM), group.factors()
        for name, factor in (
            ("EA", factors.A),
            ("GJ", factors.J),
            ("EI", (factors.Ix, factors.Iy)),
            ("weight", factors.weight),
        ):
            members[name][own] *= factor
    frame = with_pinned_ends(replace(frame, members=members), is_pinned[owner])
    return turned(frame, np.array([group.orientation == "y" for group in groups])[owner] & frame.is_column)
