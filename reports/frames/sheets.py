"""A frame's joints, members and results as tables, by the names that a user knows."""

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Floats
from ...engineering.structure.frame import FREEDOMS, OUT_OF_PLANE, ROLES
from ...studies.frames.geometry import MOMENTS
from .model import Model


def sheets(model: Model) -> dict[str, Dataset]:
    """Those of a failed analysis hold only the joints and members."""
    details, tables = model.details, {"joints": _joints(model), "members": _members(model)}
    if "reactions" in details:
        tables |= {name: in_plane(model, details[name]) for name in ("reactions", "design_reactions")}
        tables |= {"reaction_envelope": reaction_envelope(model), "member_forces": member_forces(model)}
    tables |= {"drifts": drifts(model)} if "floors" in details else {}
    tables |= {"modes": details["modes"]} if "modes" in details else {}
    if "spectrum" in details:
        tables |= {"spectrum_drifts": spectrum_drifts(model), "spectrum_forces": spectrum_forces(model)}
    return tables


def _joints(model: Model) -> Dataset:
    frame = model.frame
    middles = [frame.ends[member] for member in frame.walls]
    joints = np.setdiff1d(np.arange(len(frame.points)), middles).tolist()
    freedoms = np.array(FREEDOMS)
    exists = frame.is_3d | ~np.isin(range(6), OUT_OF_PLANE)
    columns = {
        "joint": [frame.joint_names[joint] for joint in joints],
        **dict(zip("xyz", frame.points[joints].T, strict=True)),
        "held": [" ".join(freedoms[frame.held[joint] & exists]) for joint in joints],
        "springs": [" ".join(freedoms[frame.springs[joint] > 0]) for joint in joints],
    }
    return Dataset(columns, dict.fromkeys("xyz", "m"))


def _members(model: Model) -> Dataset:
    """Each starts where the study says that it does."""
    frame, count = model.frame, len(model.role)
    ends = np.where(frame.members["is_flipped"][model.firsts, None], [1, 0], [0, 1])
    joints, released = (own[np.arange(count)[:, None], ends] for own in (model.ends, model.released))
    columns = {
        "member": list(frame.names),
        "kind": [ROLES[role] for role in model.role],
        "group": list(model.groups),
        "section": [model.section(whole) for whole in range(count)],
        "length": np.linalg.norm(model.lines[:, 1] - model.lines[:, 0], axis=1),
    }
    for end, word in enumerate(("start", "end")):
        columns[word] = [frame.joint_names[joint] for joint in joints[:, end]]
        columns[f"release at {word}"] = [" ".join(np.array(MOMENTS)[own]) for own in released[:, end]]
    return Dataset(columns | ({"ratio": model.ratios} if model.has_ratios else {}), {"length": "m"})


def in_plane(model: Model, reactions: Dataset) -> Dataset:
    """Without the columns that a 2D frame lacks."""
    lacks = () if model.frame.is_3d else ("Fy", "Mx", "Mz")
    columns = {name: values for name, values in reactions.columns.items() if name not in lacks}
    return Dataset(columns, {name: unit for name, unit in reactions.units.items() if name not in lacks})


def reaction_envelope(model: Model) -> Dataset:
    """The least and greatest of each reaction at each support, in the strength combinations."""
    table, count = in_plane(model, model.details["design_reactions"]), len(model.supports)
    columns, units = {"joint": list(table.columns["joint"][:count])}, {}
    for name, unit in table.units.items():
        values = np.reshape(table.columns[name], (-1, count))
        columns |= {f"{name} min": values.min(axis=0), f"{name} max": values.max(axis=0)}
        units |= {f"{name} min": unit, f"{name} max": unit}
    return Dataset(columns, units)


def _of_wholes(model: Model, values: Floats, extreme: np.ufunc = np.maximum) -> Floats:
    """A row for each whole from one for each member, under each load in turn."""
    parts = np.reshape(values, (-1, len(model.frame.ends)))[:, model.parts]
    return extreme.reduceat(parts, np.searchsorted(model.parts, model.firsts), axis=1).ravel()


def _by_whole(model: Model, table: Dataset, loads: str) -> dict[str, object]:
    labels = list(table.columns[loads][:: len(model.frame.ends)])
    return {
        "member": list(model.frame.names) * len(labels),
        "group": list(model.groups) * len(labels),
        loads: [str(label) for label in labels for _ in model.groups],
    }


def member_forces(model: Model) -> Dataset:
    """The largest along each member: in the strength combinations, and then in each case."""
    table = model.details["member_forces"]
    forces = {
        name: _of_wholes(model, table.columns[name], np.minimum if name == "N_min" else np.maximum)
        for name in table.units
    }
    return Dataset(_by_whole(model, table, "loads") | forces, table.units)


def spectrum_forces(model: Model) -> Dataset:
    """The largest at any joint of each member."""
    table = model.details["spectrum_forces"]
    own = {name: _of_wholes(model, table.columns[name]) for name in table.units}
    forces = {f"M{axis}": np.maximum(own[f"M{axis} start"], own[f"M{axis} end"]) for axis in "xy"}
    columns = _by_whole(model, table, "direction") | {"N": own["N"], **forces, "T": own["T"]}
    return Dataset(columns, {"N": "N"} | dict.fromkeys(("Mx", "My", "T"), "N m"))


def drifts(model: Model) -> Dataset:
    floors = model.details["floors"].columns
    return drift_table(model, {"xy"[d]: floors[f"drift {'xy'[d]}"] for d in model.frame.directions})


def spectrum_drifts(model: Model) -> Dataset:
    return drift_table(model, {row["direction"]: row["drifts"] for row in model.details["spectrum"].rows()})


def drift_table(model: Model, ratios: dict[str, Floats]) -> Dataset:
    """A drift is also given as a length if every column is as high as its storey."""
    frame, lines = model.frame, model.structure.storeys
    is_even = np.allclose(lines.heights, frame.heights[frame.storey[lines.tops]], atol=0.01)
    columns, units = (
        {"storey": np.arange(1, frame.storeys + 1), "level": frame.elevations[1:]},
        {"level": "m"},
    )
    for axis, values in ratios.items():
        along = f" along {axis}" * frame.is_3d
        if is_even:
            columns[f"drift{along}"], units[f"drift{along}"] = 1e3 * np.array(values) * frame.heights, "mm"
        columns[f"drift ratio{along}"] = np.array(values)
    return Dataset(columns, units)
