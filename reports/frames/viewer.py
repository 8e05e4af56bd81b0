"""The data of the view that turns, which viewer.html draws. Lengths are in m, and loads in the study's units."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from ...engineering.analysis.linear.reactions import seismic_forces
from ...engineering.fields import Fields
from ...engineering.kernels.arrays import Floats
from ...engineering.problems.frames.tables import properties_from
from ...engineering.structure.frame import ROLES, Z
from ...engineering.structure.loads import Loads
from ...studies.frames.combinations import CASE_NAME
from ..page.document import Widget
from ..wording import Units, figure, short_ratio
from .colours import FAILING, OF_RATIOS, OF_ROLES, UNCHECKED, colour_of
from .model import Model
from .views import elevations, plans

_MARKUP = Path(__file__).with_suffix(".html")

Piece = tuple[float, float, float, float]
"""The start and end of a line load, as shares of its member, and its values there."""


def viewer(model: Model, units: Units) -> Widget:
    frame = model.frame
    centre = (frame.points.min(axis=0) + frame.points.max(axis=0)) / 2
    views = [*plans(model), *elevations(model)] if frame.is_3d else []
    data = {
        "is3d": frame.is_3d,
        "points": (frame.points - centre).round(3).tolist(),
        "members": [_member(model, whole) for whole in range(len(model.role))],
        "parts": np.column_stack([frame.ends, frame.whole, frame.storey])[model.parts].tolist(),
        "walls": {whole: corners.tolist() for whole, corners in model.walls.items()},
        "panels": [
            [max(int(frame.level[list(own)].max()) - 1, 0), *map(int, own)] for _, own in frame.panels
        ],
        "supports": [[joint, kind, frame.joint_names[joint]] for joint, kind in model.supports.items()],
        "views": [
            {"name": view.name, "storey": view.number - 1}
            if view.is_plan
            else {
                "name": view.name,
                "members": view.wholes.tolist(),
                "way": view.axes[0, :Z].round(4).tolist(),
            }
            for view in views
        ],
        "colours": {
            "kinds": {ROLES[role]: colour for role, colour in OF_ROLES.items() if role in model.role},
            "ratios": [*OF_RATIOS, FAILING, UNCHECKED] if model.has_ratios else None,
        },
        "units": {"line": units.name("N/m"), "force": units.name("N"), "moment": units.name("N m")},
        "cases": [{"name": name} | _case(model, loads, units) for name, loads in _cases(model).items()],
        "modes": _modes(model),
    }
    return Widget(_MARKUP.read_text(encoding="utf-8"), data)


def _member(model: Model, whole: int) -> list[object]:
    ratio = float(model.ratios[whole])
    texts = model.frame.names[whole], ROLES[model.role[whole]], model.groups[whole], model.section(whole)
    hinges = model.ends[whole, model.is_hinged[whole]].tolist()
    return [*texts, short_ratio(ratio), colour_of(ratio), hinges]


def _cases(model: Model) -> dict[str, Loads]:
    """Those that a user knows by name."""
    structure, frame = model.structure, model.frame
    cases = {name: loads for name, loads in structure.cases.items() if re.fullmatch(CASE_NAME, name)}
    if structure.seismic.coefficient and "properties" in model.details:
        forces = seismic_forces(structure, properties_from(model.details["properties"]))
        for direction in frame.directions:
            loads = cases["E" + "xy"[direction] * frame.is_3d] = Loads.none(frame)
            loads.joint[:, direction] = forces
    return cases


def _case(model: Model, loads: Loads, units: Units) -> Fields:
    """Line loads are summed on each part, and parts that carry the same share one profile."""
    frame, spans = model.frame, loads.spans
    part_of = np.searchsorted(model.parts, np.arange(len(frame.ends))).tolist()
    pieces, points = defaultdict[tuple[int, int], list[Piece]](list), []
    for member in np.flatnonzero(loads.line).tolist():
        pieces[part_of[member], Z].append((0.0, 1.0, -loads.line[member], -loads.line[member]))
    shares = (np.column_stack([spans["start"], spans["end"]]) / frame.length[spans["member"], None]).round(4)
    values = np.stack([spans["first"], spans["last"]], axis=-1)
    for row, axis in np.argwhere(values.any(axis=2)).tolist():
        part, (start, end), (first, last) = part_of[spans["member"][row]], shares[row], values[row, axis]
        if spans["end"][row] == spans["start"][row]:
            points.append([part, float(start), axis, _short(units.value(first, "N"))])
        elif end > start:
            pieces[part, axis].append((start, end, first, last))
    profiles = dict[tuple[Piece, ...], int]()
    lines = [[*key, profiles.setdefault(tuple(own), len(profiles))] for key, own in pieces.items()]
    at_joints = np.column_stack([loads.joint, -loads.leaning])
    at_joints = at_joints * [units.value(1.0, unit) for unit in ("N",) * 3 + ("N m",) * 3 + ("N",)]
    return {
        "profiles": [_profile(np.array(own), units) for own in profiles],
        "lines": lines,
        "points": points,
        "joints": [[j, way, _short(at_joints[j, way])] for j, way in np.argwhere(at_joints).tolist()],
    }


def _profile(pieces: Floats, units: Units) -> list[tuple[float, float]]:
    """The corners of the sum of `pieces`."""
    start, end, first, last = pieces.T[..., None]
    places = np.unique(pieces[:, :2])
    left, right = places[:-1], places[1:]
    covers = (start <= left) & (right <= end)
    sums = [
        ((first + (last - first) * (x - start) / (end - start)) * covers).sum(axis=0) for x in (left, right)
    ]
    values = units.value(np.column_stack(sums).ravel(), "N/m")
    return list(
        dict.fromkeys(zip(np.column_stack([left, right]).ravel().tolist(), map(_short, values), strict=True))
    )


def _short(value: float) -> float:
    return float(f"{value:.4g}")


def _modes(model: Model) -> list[Fields]:
    """Each joint's movement is in thousandths of the largest."""
    if "mode_shapes" not in model.details:
        return []
    return [
        {
            "name": f"Mode {mode['mode']}, {figure(mode['period'], 3)} s",
            "moves": np.rint(1e3 * np.column_stack([shape[f"u{a}"] for a in "xyz"])).astype(int).tolist(),
        }
        for mode, shape in zip(
            model.details["modes"].rows(), model.details["mode_shapes"].rows(), strict=False
        )
    ]
