"""The short way to write a frame: bays and storeys, with beams around each panel and a column under each corner."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints
from .assembly import assemble, with_floors, with_pinned_ends
from .frame import (
    BEAM,
    BRACE,
    COLUMN,
    FIXED,
    NEAR,
    PINNED,
    ROLES,
    WALL,
    Frame,
    Grid,
    Panel,
    X,
    Y,
    Z,
    new_members,
)

Place = tuple[float, float, float]
"""Level, y and x in grid steps, so that the middle of a bay is at a half."""

PATTERNS = {
    "diagonal": [((0, 0), (1, 1))],
    "other diagonal": [((1, 0), (0, 1))],
    "x": [((0, 0), (1, 1)), ((1, 0), (0, 1))],
    "chevron": [((0, 0), (0.5, 1)), ((1, 0), (0.5, 1))],
    "v": [((0.5, 0), (0, 1)), ((0.5, 0), (1, 1))],
}
"""The foot and head of each brace, as shares of its bay and its storey."""
TWO_STOREY_X = "two-storey x"


class Bay(NamedTuple):
    """The opening below a beam."""

    axis: int
    x: int
    y: int
    storey: int


class Line(NamedTuple):
    """A whole member, between two places."""

    role: int
    start: Place
    end: Place


def grid_of(bays: Sequence[float], bays_y: Sequence[float], storeys: Sequence[float]) -> Grid:
    panels = np.ones((len(storeys), len(bays), max(len(bays_y), 1)), bool)
    return Grid((np.array(bays, float), np.array(bays_y, float), np.array(storeys, float)), panels)


def lines_of(grid: Grid) -> list[Line]:
    """The beams and columns, storey by storey."""
    is_3d, members = len(grid.spacings[Y]) > 0, set()  # as (top level, axis, first joint)
    across = (0, 1) if is_3d else (0,)
    for storey, x, y in np.argwhere(grid.panels).tolist():
        top = storey + 1
        members |= {(top, Z, (storey, y + j, x + i)) for i, j in product((0, 1), across)}
        members |= {(top, X, (top, y + j, x)) for j in across}
        members |= {(top, Y, (top, y, x + i)) for i in (0, 1) if is_3d}
    return [
        Line(COLUMN if axis == Z else BEAM, (z, y, x), (z + (axis == Z), y + (axis == Y), x + (axis == X)))
        for _, axis, (z, y, x) in sorted(members)
    ]


def braces_in(bays: Sequence[Bay], pattern: str) -> Iterator[Line]:
    """A two-storey x starts with a chevron at the foot of each run of storeys."""
    chosen = set(bays)
    for bay in bays:
        below = 0
        while bay._replace(storey=bay.storey - below - 1) in chosen:
            below += 1
        for ends in PATTERNS[("chevron", "v")[below % 2] if pattern == TWO_STOREY_X else pattern]:
            start, end = (
                (bay.storey + up, bay.y + on * (bay.axis == Y), bay.x + on * (bay.axis == X))
                for on, up in ends
            )
            yield Line(BRACE, start, end)


def build_frame(grid: Grid, lines: Sequence[Line] | None = None, pinned: bool = False) -> Frame:
    """Braces are pinned, and joined where two cross. No floor is rigid yet."""
    lines = lines_of(grid) if lines is None else lines
    is_3d = len(grid.spacings[Y]) > 0
    middles = [_middle(line) for line in lines if line.role == BRACE]
    crossings = {middle for middle, same in pairwise(sorted(middles)) if middle == same}
    places = sorted({place for line in lines for place in line[1:]} | crossings)
    index = {place: joint for joint, place in enumerate(places)}
    steps, stations = np.array(places, float)[:, ::-1], stations_of(grid)
    points = np.column_stack(
        [np.interp(own, range(len(at)), at) for own, at in zip(steps.T, stations, strict=True)]
    )
    wholes = new_members(
        [(index[start], index[end]) for _, start, end in lines], np.array([own.role for own in lines])
    )
    panels = [
        Panel(f"the panel of storey {s + 1}, x bay {x + 1}, y bay {y + 1}", _corners(index, s + 1, y, x))
        for s, x, y in np.argwhere(grid.panels).tolist()
        if is_3d
    ]
    frame = assemble(
        points,
        wholes,
        held=np.outer(steps[:, Z] == 0, PINNED if pinned else FIXED),
        is_3d=is_3d,
        joint_names=[_joint_name(place, is_3d) for place in places],
        names=[_name(line, is_3d) for line in lines],
        elevations=stations[Z][1:],
        panels=panels,
        grid=grid,
    )
    return with_pinned_ends(frame, frame.role == BRACE) if middles else frame


def with_rigid_levels(frame: Frame) -> Frame:
    """Every level is one rigid floor."""
    on_level = (
        np.flatnonzero((frame.level == own) & frame.is_on_level) for own in range(1, frame.storeys + 1)
    )
    return with_floors(frame, list(on_level))


def stations_of(grid: Grid) -> list[Floats]:
    """The coordinates of the grid lines along each axis."""
    return [np.r_[0, np.cumsum(own)] for own in grid.spacings]


def positions(frame: Frame) -> Ints:
    """[member, direction]: its grid line or, along its own axis, its bay."""
    assert frame.grid
    lowest = np.full((len(frame.names), 2), np.inf)
    np.minimum.at(lowest, frame.whole, frame.points[frame.ends, :Z].min(axis=1))
    stations = stations_of(frame.grid)
    return np.column_stack([np.searchsorted(stations[d], lowest[frame.whole, d] + NEAR) - 1 for d in (X, Y)])


def plan_axes(frame: Frame) -> Ints:
    """The axis that each member, or the wall that it is part of, runs most along in plan; z for a column."""
    of_wholes = np.where(frame.role == WALL, frame.web, frame.axis)[frame.is_whole_end[:, 0]]
    return of_wholes[frame.whole]


def open_sides(frame: Frame) -> Ints:
    """How many more panels each member would touch if it were inside the floor. A 2D beam has the bays on either side."""
    assert frame.grid
    bare = np.pad(~frame.grid.panels, ((0, 0), (1, 2), (1, 2)), constant_values=True)
    (x, y), axis = positions(frame).T + 1, plan_axes(frame)

    def lacks(dx: int, dy: int) -> Ints:
        return bare[frame.storey, x + dx, y + dy].astype(np.int64)

    if not frame.is_3d:
        return lacks(-1, 0) + np.where(axis == Z, lacks(0, 0), lacks(1, 0))
    return lacks(0, 0) + lacks(-1, 0) * (axis != X) + lacks(0, -1) * (axis != Y) + lacks(-1, -1) * (axis == Z)


def without(frame: Frame, lines: Sequence[Line], removed: Bools) -> list[Line]:
    """The lines that `frame` was built from, less those of the removed members."""
    gone = set(frame.whole[removed].tolist())
    return [line for whole, line in enumerate(lines) if whole not in gone]


def turned(frame: Frame, chosen: Bools) -> Frame:
    """The chosen columns have their webs along y."""
    members = np.array(frame.members)
    members["roll"][chosen] = np.pi / 2
    return replace(frame, members=members)


def _middle(line: Line) -> Place:
    z, y, x = ((a + b) / 2 for a, b in zip(line.start, line.end, strict=True))
    return z, y, x


def _corners(index: dict[Place, int], level: int, y: int, x: int) -> tuple[int, ...]:
    """-1 stands for a corner whose members are all removed."""
    return tuple(index.get((level, y + j, x + i), -1) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1)))


def _where(steps: Sequence[float], are_bays: Sequence[bool], is_3d: bool) -> list[str]:
    return [
        f"{'xy'[d] + ' ' if is_3d else ''}{'bay' if are_bays[d] else 'line'} {int(steps[d]) + 1}"
        for d in ((X, Y) if is_3d else (X,))
    ]


def _joint_name(place: Place, is_3d: bool) -> str:
    z, y, x = place
    level = f"the middle of storey {int(z) + 1}" if z % 1 else f"floor {int(z)}" if z else "the base"
    return ", ".join([level, *_where((x, y), (x % 1 > 0, y % 1 > 0), is_3d)])


def _name(line: Line, is_3d: bool) -> str:
    (_, y0, x0), (top, y1, x1) = line.start, line.end
    parts = [
        ROLES[line.role],
        f"storey {int(top)}",
        *_where((min(x0, x1), min(y0, y1)), (x0 != x1, y0 != y1), is_3d),
    ]
    if line.role == BRACE:
        parts.append("rising" if x1 + y1 > x0 + y0 else "falling")
    return ", ".join(parts)
