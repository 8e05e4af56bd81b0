"""From one of a study's loads to the loads on members and joints."""

from dataclasses import replace

import numpy as np

from ...engineering.errors import InputError
from ...engineering.kernels.arrays import Bools, Floats
from ...engineering.structure.floors import lateral_loads, leaning_loads
from ...engineering.structure.frame import NEAR, OUT_OF_PLANE, Frame
from ...engineering.structure.loads import DOWN, Loads, along_whole
from .layout import Layout
from .loads import Load, Place
from .picking import numbered, refuse_y, select_members, select_panels

_MOST_KEPT = 200  # each is as large as the frame


def loads_of(layout: Layout, load: Load, key: str) -> Loads:
    for known, loads in layout.loads:
        if known is load:
            return loads
    loads = _loads(layout, load, key)
    if len(layout.loads) < _MOST_KEPT:
        layout.loads.append((load, loads))
    return loads


def _loads(layout: Layout, load: Load, key: str) -> Loads:
    frame = layout.frame
    if load.lateral is not None:
        if load.direction == "y":
            refuse_y(frame, f"{key}.direction")
        forces = for_each_floor(frame, load.lateral, load.storeys, key, "lateral")
        return lateral_loads(frame, layout.storeys, forces, "xy".index(load.direction or "x"))
    if load.leaning is not None:
        return leaning_loads(
            frame, layout.storeys, for_each_floor(frame, load.leaning, load.storeys, key, "leaning")
        )
    if load.force or load.moment:
        return _on_joints(layout, load, key)
    if load.area is not None and frame.is_3d:
        return _on_panels(layout, load, load.area, key)
    width = layout.table.tributary_width
    if load.area is not None and width is None:
        message = (
            'a 2D frame needs the width of floor that it carries. Add tributary_width = "5 m" to [frame].'
        )
        raise InputError(message, f"{key}.area")
    chosen, loads = _members(layout, load, key), Loads.none(frame)
    if load.area is not None:  # on plan
        loads.line[chosen] = load.area * (width or 0.0) * np.linalg.norm(frame.along[chosen, :2], axis=1)
    elif (
        load.line is not None
        and load.along == "down"
        and all(own is None for own in (load.line_end, load.start, load.end))
    ):
        loads.line[chosen] = load.line
    else:
        loads = replace(loads, spans=_along_members(frame, load, chosen, key))
    return loads


def for_each_floor(
    frame: Frame, values: list[float], storeys: list[int] | None, key: str, name: str
) -> Floats:
    numbered(storeys, frame.storeys, f"{key}.storeys")
    chosen = np.array(storeys or range(1, frame.storeys + 1))
    if len(set(chosen)) < len(chosen):
        raise InputError("a storey is named twice. Remove one.", f"{key}.storeys")
    if len(values) not in (1, len(chosen)):
        message = f"{len(values)} forces are given for {len(chosen)} floors."
        raise InputError(
            f"{message} Give one for each floor, from the ground up, or one for all.", f"{key}.{name}"
        )
    forces = np.zeros(frame.storeys)
    forces[chosen - 1] = values
    if not (frame.level > 0).any():
        raise InputError(
            "this frame has no floor above its supports. Load its joints with force.", f"{key}.{name}"
        )
    return forces


def _members(layout: Layout, load: Load, key: str) -> Bools:
    among = layout.named(layout.frame, load.names, key)
    if load.groups:
        in_groups = np.isin(layout.owner, [layout.group_named(name, f"{key}.groups") for name in load.groups])
        among = in_groups if among is None else among & in_groups
    chosen = select_members(
        layout.frame, load, load.members or ("beams" if among is None else None), key, among
    )
    if chosen[list(layout.frame.walls)].any():
        raise InputError("a wall takes loads at its corners only. Load its joints with force.", key)
    return chosen


def _along_members(frame: Frame, load: Load, chosen: Bools, key: str) -> np.ndarray:
    if load.along == "y":
        refuse_y(frame, f"{key}.along")
    way, spans = DOWN if load.along == "down" else np.eye(3)["xy".index(load.along)], []
    first = (load.line if load.point is None else load.point) or 0.0
    last = first if load.line_end is None else load.line_end
    for whole in np.unique(frame.whole[chosen]).tolist():
        members = np.arange(*np.searchsorted(frame.whole, [whole, whole + 1]))
        length, name = float(frame.length[members].sum()), frame.names[int(whole)]
        if load.point is not None:
            places = [
                (own := _distance(at, length, name, f"{key}.at"), own) for at in load.at or [Place(0.5, True)]
            ]
        else:
            start = _distance(load.start, length, name, f"{key}.start") if load.start else 0.0
            end = _distance(load.end, length, name, f"{key}.end") if load.end else length
            if end - start < NEAR:
                raise InputError(
                    f"on {name}, the load ends before it starts. Swap start and end.", f"{key}.end"
                )
            places = [(start, end)]
        spans += [along_whole(frame, members, start, end, first * way, last * way) for start, end in places]
    return np.concatenate(spans)


def _distance(place: Place, length: float, name: str, key: str) -> float:
    distance = place.value * length if place.is_share else place.value
    if distance > length + NEAR:
        raise InputError(
            f"{distance:g} m is beyond the end of {name}, which is {length:.6g} m long. Move the load.", key
        )
    return min(distance, length)


def _on_joints(layout: Layout, load: Load, key: str) -> Loads:
    """Named ones, or else the heads of the columns that the load picks."""
    frame, loads = layout.frame, Loads.none(layout.frame)
    if load.names:
        for name in (name for name in ("storeys", "lines", "lines_y") if getattr(load, name)):
            raise InputError("names already gives the joints of this load. Remove this key.", f"{key}.{name}")
        joints = layout.joints.find(load.names, f"{key}.names")
    else:
        joints = frame.ends[select_members(frame, load, "columns", key) & frame.is_whole_end[:, 1], 1]
    values = np.r_[load.force or [0.0] * 3, load.moment or [0.0] * 3]
    if not frame.is_3d and values[list(OUT_OF_PLANE)].any():
        raise InputError(
            "a 2D frame takes forces along x and z, and moments about y. Make the others 0.", key
        )
    loads.joint[joints] = values
    return loads


def _on_panels(layout: Layout, load: Load, pressure: float, key: str) -> Loads:
    from ...engineering.structure.panels import panel_loads

    frame, among = layout.frame, None
    if load.names:
        among = np.isin(np.arange(len(frame.panels)), layout.panels.find(load.names, f"{key}.names"))
    chosen = select_panels(frame, load, key, among)
    try:
        return panel_loads(
            frame, np.where(chosen, pressure, 0.0), None if load.span == "two-way" else "xy".index(load.span)
        )
    except InputError as error:
        raise InputError(
            error.message, f"frame.{error.key}" if error.key and not frame.grid else key
        ) from None
