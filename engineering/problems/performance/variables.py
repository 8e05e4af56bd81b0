"""From a row of numbers to sections: four sizes in mm for a welded group, a place in its list for a rolled one."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...kernels.arrays import Floats
from ...search.problem import Space
from ...sections.i_shapes import i_shapes
from ...sections.shapes import SHAPE, SectionTable

SIZES = ("h", "bf", "tf", "tw")
_SEARCHED_DECIMALS, NAMED_DECIMALS = 2, 4  # of a millimetre


class _SearchSpace(Space):
    """A search tries sizes that are short to write."""

    def designs(self, points: ArrayLike) -> Floats:
        return super().designs(super().designs(points).round(_SEARCHED_DECIMALS))


class WeldedGroup:
    def __init__(self, name: str, ranges: Sequence[tuple[float, float]]) -> None:
        """`ranges` holds the least and the most of each of `SIZES`, in m."""
        self.name, self.variables = name, [f"{name}.{size}" for size in SIZES]
        self.lower, self.upper = (1000 * np.array(ranges).T).round(NAMED_DECIMALS)

    def shapes(self, values: Floats) -> NDArray[np.void]:
        return i_shapes(*values.T / 1000)

    def section(self, values: Floats) -> str:
        return "I " + "x".join(f"{size:.10g}" for size in values)


class RolledGroup:
    def __init__(self, name: str, table: SectionTable) -> None:
        self.name, self.variables, self.table = name, [name], table
        self.lower, self.upper = np.zeros(1), np.array([len(table.names) - 1.0])

    def shapes(self, values: Floats) -> NDArray[np.void]:
        return self.table.shapes[values[:, 0].astype(int)]

    def section(self, values: Floats) -> str:
        return self.table.names[int(values[0])]


class Variables:
    def __init__(self, groups: Sequence[WeldedGroup | RolledGroup]) -> None:
        self.groups, self.names = groups, [group.name for group in groups]
        self._ends = np.cumsum([len(group.variables) for group in groups])[:-1]
        self._bounds = Space(
            tuple(name for group in groups for name in group.variables),
            np.concatenate([group.lower for group in groups]),
            np.concatenate([group.upper for group in groups]),
            np.array([isinstance(group, RolledGroup) for group in groups for _ in group.variables]),
        )
        self.space = _SearchSpace(*astuple(self._bounds))

    def shapes(self, designs: ArrayLike) -> NDArray[np.void]:
        """[design, group]"""
        parts = self._parts(designs)
        shapes = np.empty((len(parts[0]), len(parts)), SHAPE)
        for index, (group, values) in enumerate(zip(self.groups, parts, strict=True)):
            shapes[:, index] = group.shapes(values)
        return shapes

    def choices(self, designs: ArrayLike) -> list[SectionTable]:
        """For each group, a list whose nth section is that of the nth design."""
        parts = zip(self.groups, self._parts(designs), self.shapes(designs).T, strict=True)
        return [SectionTable(tuple(map(group.section, values)), shapes) for group, values, shapes in parts]

    def decode(self, design: ArrayLike) -> dict[str, str]:
        parts = zip(self.groups, self._parts(design), strict=True)
        return {group.name: group.section(values[0]) for group, values in parts}

    def _parts(self, designs: ArrayLike) -> list[Floats]:
        """Rounded as their names are, so that a name is the very section that was analysed."""
        return np.split(self._bounds.designs(designs).round(NAMED_DECIMALS), self._ends, axis=1)
