"""The members and panels that a selection picks. A whole is picked, or left, as one."""

from collections.abc import Sequence

import numpy as np

from ...engineering.errors import InputError
from ...engineering.kernels.arrays import Bools, Ints
from ...engineering.structure.frame import ARM, ROLES, WALL, Frame, X, Y
from ...engineering.structure.grid import open_sides, plan_axes, positions
from .selection import Selection


def numbered(numbers: Sequence[int] | None, count: int, key: str) -> Bools:
    """A mask from numbers counted from 1; no numbers means all."""
    if numbers is None:
        return np.ones(max(count, 1), bool)
    if count == 0:
        raise InputError("this key needs a 3D frame. Remove it, or add frame.bays_y.", key)
    if max(numbers) > count:
        raise InputError(f"{max(numbers)} is outside the frame. Use numbers from 1 to {count}.", key)
    return np.isin(np.arange(1, count + 1), numbers)


def whole_storeys(frame: Frame) -> Ints:
    """Of each member: the highest that its whole reaches."""
    highest = np.zeros(len(frame.names), np.int64)
    np.maximum.at(highest, frame.whole, frame.storey)
    return highest[frame.whole]


def refuse_y(frame: Frame, key: str) -> None:
    if not frame.is_3d:
        raise InputError(
            f"a 2D frame has no y. Remove this key, or add frame.{'bays_y' if frame.grid else 'dimensions = 3'}.",
            key,
        )


def select_members(
    frame: Frame, selection: Selection, kind: str | None, key: str, among: Bools | None = None
) -> Bools:
    """`kind` is such as "beams", or None for any."""
    chosen = np.ones(len(frame.ends), bool) if among is None else among.copy()
    if kind:
        chosen &= np.where(frame.role == ARM, WALL, frame.role) == ROLES.index(kind[:-1])
    chosen &= numbered(selection.storeys, frame.storeys, f"{key}.storeys")[whole_storeys(frame)]
    if selection.direction == "y":
        refuse_y(frame, f"{key}.direction")
    if selection.direction:
        chosen &= plan_axes(frame) == "xy".index(selection.direction)
    if selection.lines or selection.lines_y:
        chosen &= _on_lines(frame, selection, kind == "columns", key)
    if not chosen.any():
        raise InputError(
            f"this picks no {(kind or 'members')[:-1]}. Check its storeys and {'lines' if frame.grid else 'names'}.",
            key,
        )
    return chosen


def _on_lines(frame: Frame, selection: Selection, columns: bool, key: str) -> Bools:
    lines, chosen = selection.lines, np.ones(len(frame.ends), bool)
    if frame.grid is None:
        raise InputError(
            "a frame of listed joints has no grid lines. Pick by names.",
            f"{key}.{'lines' if lines else 'lines_y'}",
        )
    if (
        frame.is_3d
        and not (columns or selection.direction)
        and (isinstance(lines, list) or selection.lines_y)
    ):
        message = "in 3D a number counts bays along a beam and grid lines across it."
        raise InputError(f'{message} Add direction = "x" or "y".', f"{key}.direction")
    if isinstance(lines, str):
        if lines in ("corner", "edge") and not (frame.is_3d and columns):
            raise InputError(f'only columns of a 3D frame are "{lines}". Use "exterior".', f"{key}.lines")
        sides = open_sides(frame)
        places = {"interior": sides == 0, "exterior": sides > 0, "edge": sides == 2, "corner": sides % 2 == 1}
        chosen, lines = places[lines], None
    beam_axis = None if columns else "xy".index(selection.direction or "x")
    for axis, numbers, name in ((X, lines, "lines"), (Y, selection.lines_y, "lines_y")):
        if numbers:
            bays = len(frame.grid.spacings[axis])
            numbered(numbers, bays and bays + (axis != beam_axis), f"{key}.{name}")
            chosen &= np.isin(positions(frame)[:, axis] + 1, numbers)
    return chosen


def select_panels(frame: Frame, selection: Selection, key: str, among: Bools | None = None) -> Bools:
    storeys = numbered(selection.storeys, frame.storeys, f"{key}.storeys")
    if isinstance(selection.lines, str):
        raise InputError("an area load lies on bays. Give their numbers, like [1, 2].", f"{key}.lines")
    if frame.grid:
        xs = numbered(selection.lines, len(frame.grid.spacings[X]), f"{key}.lines")
        ys = numbered(selection.lines_y, len(frame.grid.spacings[Y]), f"{key}.lines_y")
        chosen = (storeys[:, None, None] & np.outer(xs, ys))[frame.grid.panels]
    elif selection.lines or selection.lines_y:
        raise InputError("a frame of listed joints has no grid lines. Pick by names.", f"{key}.lines")
    else:
        chosen = storeys[[max(frame.level[list(panel.corners)].max() - 1, 0) for panel in frame.panels]]
    if not (chosen := chosen if among is None else chosen & among).any():
        mend = (
            "Check its storeys and lines."
            if frame.panels
            else "Add [[frame.panels]], or load the beams with line."
        )
        raise InputError(f"this picks no floor panel. {mend}", key)
    return chosen
