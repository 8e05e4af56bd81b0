"""A frame as a report shows it: whole members, with their groups, sections and ratios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Bools, Floats, Ints
from ...engineering.structure.frame import ARM, STRONG, WEAK, Frame, Y, Z
from ...engineering.structure.structure import Properties, Structure

FIXED, PINNED, SLIDING, SPRING = "fixed", "pinned", "sliding", "spring"


def sizes_of(groups: Sequence[str], properties: Properties) -> dict[str, str]:
    """Names for sections that are no part of the design: width x depth in mm."""
    sizes = (f"{1e3 * width:g}x{1e3 * depth:g}" for depth, width in properties["size"])
    return dict(zip(groups, sizes, strict=True))


@dataclass(frozen=True, eq=False)
class Model:
    """What a user calls a member is a whole of the frame, and a wall is one without its arms."""

    structure: Structure
    details: Mapping[str, Dataset]
    groups: Sequence[str]  # [whole]
    sections: Mapping[str, str]  # by group
    ratios: Floats  # [whole]: NaN where there is none

    @classmethod
    def of(cls, structure: Structure, details: Mapping[str, Dataset], sections: Mapping[str, str]) -> "Model":
        """With the groups, and any ratios, of the table of members."""
        columns, firsts = details["members"].columns, np.flatnonzero(structure.frame.is_whole_end[:, 0])
        ratios = np.array(columns.get("utilisation", np.full(len(structure.group), np.nan)), float)
        groups = [str(columns["group"][member]) for member in firsts]
        return cls(structure, details, groups, sections, np.fmax.reduceat(ratios, firsts))

    @property
    def frame(self) -> Frame:
        return self.structure.frame

    @cached_property
    def parts(self) -> Ints:
        """The members of the analysis, but for the arms of walls."""
        return np.flatnonzero(self.frame.role != ARM)

    @cached_property
    def firsts(self) -> Ints:
        """The first part of each whole."""
        return np.flatnonzero(self.frame.is_whole_end[:, 0])

    @cached_property
    def lasts(self) -> Ints:
        return self.firsts + np.bincount(self.frame.whole[self.parts]) - 1

    @cached_property
    def role(self) -> Ints:
        return self.frame.role[self.firsts]

    @cached_property
    def ends(self) -> Ints:
        """[whole, end]"""
        return np.column_stack([self.frame.ends[self.firsts, 0], self.frame.ends[self.lasts, 1]])

    @cached_property
    def lines(self) -> Floats:
        """[whole, end, axis]"""
        return self.frame.points[self.ends]

    @cached_property
    def released(self) -> Bools:
        """[whole, end, (strong, weak, twist)]"""
        released = self.frame.members["released"]
        return np.stack([released[self.firsts, 0], released[self.lasts, 1]], axis=1)

    @cached_property
    def is_hinged(self) -> Bools:
        """[whole, end]"""
        return self.released[..., STRONG] | self.released[..., WEAK]

    @cached_property
    def walls(self) -> dict[int, Ints]:
        """The joints around each wall, from its foot."""
        frame = self.frame
        return {int(frame.whole[member]): own.ravel()[[0, 1, 3, 2]] for member, own in frame.walls.items()}

    @cached_property
    def supports(self) -> dict[int, str]:
        """The kind of each, by its joint."""
        frame = self.frame
        moves, turns = [*frame.directions, Z], [3, 4] if frame.is_3d else [3 + Y]
        kinds = np.select(
            [frame.springs.any(axis=1), ~frame.held[:, moves].all(axis=1), frame.held[:, turns].all(axis=1)],
            [SPRING, SLIDING, FIXED],
            PINNED,
        )
        return {joint: str(kinds[joint]) for joint in np.flatnonzero(frame.is_support).tolist()}

    @property
    def has_ratios(self) -> bool:
        return not np.isnan(self.ratios).all()

    def section(self, whole: int) -> str:
        return self.sections.get(self.groups[whole], "")
