"""The frame that a study's grid describes."""

import numpy as np

from ...engineering.errors import InputError
from ...engineering.kernels.arrays import Bools
from ...engineering.structure.faults import refuse_bad_frame
from ...engineering.structure.frame import NEAR, Frame, Grid, Z
from ...engineering.structure.grid import (
    Bay,
    braces_in,
    build_frame,
    grid_of,
    lines_of,
    positions,
    with_rigid_levels,
    without,
)
from ...engineering.structure.walls import Pier, with_walls
from .geometry import FrameTable
from .picking import numbered, select_members
from .selection import MAX_MEMBERS

TOO_MANY = f"the frame is over the limit of {MAX_MEMBERS:,} members. Model less of it."


def gridded_frame(table: FrameTable, rigid_floors: bool) -> tuple[Frame, list[str | None]]:
    """With the group that each wall names."""
    grid, is_pinned = _grid(table), table.base == "pinned"
    lines = lines_of(grid)
    if len(lines) > MAX_MEMBERS:
        raise InputError(TOO_MANY, "frame")
    frame = full = build_frame(grid, lines, is_pinned)
    if table.braces or table.remove:
        removed = np.zeros(len(lines), bool)
        for index, removal in enumerate(table.remove, 1):
            removed |= select_members(full, removal, removal.members, f"frame.remove[{index}]")
        lines, places = (
            without(full, lines, removed),
            np.column_stack([full.axis, positions(full), full.storey]),
        )
        for index, braces in enumerate(table.braces, 1):
            bays = places[select_members(full, braces, "beams", f"frame.braces[{index}]")].tolist()
            lines += braces_in([Bay(*bay) for bay in bays], braces.pattern)
        if not 0 < len(lines) <= MAX_MEMBERS:
            raise InputError(TOO_MANY if lines else "no member is left. Remove fewer.", "frame")
        frame = build_frame(grid, lines, is_pinned)
        for panel in (panel for panel in frame.panels if -1 in panel.corners):
            raise InputError(
                f"nothing is left at a corner of {panel.name}. Remove that bay with a setback.",
                "frame.remove",
            )
    piers, groups = _walls(table, full, frame)
    frame = with_walls(frame, piers) if piers else frame
    try:
        if table.braces or table.remove:
            refuse_bad_frame(frame, np.zeros(len(frame.names), bool))
    except InputError as error:
        cause = error.message.partition(". ")[0]
        raise InputError(f"{cause}. Check what frame.braces and frame.remove pick.", "frame") from None
    return with_rigid_levels(frame) if rigid_floors else frame, groups


def _grid(table: FrameTable) -> Grid:
    grid = grid_of(table.bays, table.bays_y, table.storeys)
    for index, setback in enumerate(table.setbacks, 1):
        key = f"frame.setbacks[{index}]"
        if not (setback.remove_bays or setback.remove_bays_y):
            raise InputError(
                "this key is missing. Add the bays that stop, like remove_bays = [3].", f"{key}.remove_bays"
            )
        first = numbered([setback.from_storey], len(table.storeys), f"{key}.from_storey").argmax()
        xs = numbered(setback.remove_bays, len(table.bays), f"{key}.remove_bays")
        ys = numbered(setback.remove_bays_y, len(table.bays_y), f"{key}.remove_bays_y")
        grid.panels[first:] &= ~np.outer(xs, ys)
    for storey, floor in enumerate(grid.panels if table.setbacks else (), 1):
        if not _is_one_piece(floor):
            cause = "falls into separate parts" if floor.any() else "has no bay left"
            raise InputError(f"storey {storey} {cause}. Remove fewer bays.", "frame.setbacks")
    if grid.panels.sum() * (3 if table.bays_y else 2) > MAX_MEMBERS:
        raise InputError(TOO_MANY, "frame")
    return grid


def _is_one_piece(floor: Bools) -> bool:
    from scipy.ndimage import label

    return label(floor, output=np.zeros(floor.shape, int)) == 1


def _walls(table: FrameTable, full: Frame, frame: Frame) -> tuple[list[Pier], list[str | None]]:
    piers, groups = dict[int, Pier](), []
    for index, wall in enumerate(table.walls, 1):
        key = f"frame.walls[{index}]"
        for name in (name for name in ("name", "corners") if getattr(wall, name) is not None):
            raise InputError(
                "on a grid, storeys and lines pick a wall's bays. Remove this key.", f"{key}.{name}"
            )
        for beam in np.flatnonzero(select_members(full, wall, "beams", key)).tolist():
            name, heads = full.describe(beam).replace("beam", "wall"), full.ends[beam]
            places = full.points[[full.ends[full.neighbours[heads, Z, 0], 0], heads]]
            is_there = np.linalg.norm(frame.points - places[:, :, None], axis=3) < NEAR
            if beam in piers or not is_there.any(axis=2).all():
                cause = "is given twice" if beam in piers else "has a corner with no member left"
                raise InputError(f"the {name} {cause}. Check its storeys and lines.", key)
            piers[beam] = Pier(name, is_there.argmax(axis=2))
            groups.append(wall.group)
    return list(piers.values()), groups
