"""The tables from which a report shows a frame's loads, forces, reactions, deflections and modes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...analysis.linear.diagrams import trace
from ...analysis.linear.modes import Modes, modes_of
from ...analysis.linear.reactions import applied_forces, seismic_forces
from ...analysis.linear.solved import LEAST_N, MOST_N, PEAK_M, Solved, by_case
from ...analysis.response import DRIFT, MEMBER_ROWS, TORQUE
from ...dataset import Dataset
from ...kernels.arrays import Floats, Ints
from ...structure.frame import Z
from ...structure.structure import PROPERTIES, Properties, Structure

PLACES = 21
_DRAWN_MODES = 6
_PEAKS = {"N_min": "N", "N_max": "N", "Mx": "N m", "Vx": "N", "My": "N m", "Vy": "N", "T": "N m"}
_REACTIONS = {"Fx": "N", "Fy": "N", "Fz": "N", "Mx": "N m", "My": "N m", "Mz": "N m"}
_PROPERTIES = {
    "EA": (["EA"], "N"),
    "GJ": (["GJ"], "N m^2"),
    "EI": (["EIx", "EIy"], "N m^2"),
    "size": (["depth", "width"], "m"),
    "weight": (["weight"], "N/m"),
    "GA": (["GAx", "GAy"], "N"),
}


class Shown(NamedTuple):
    """What the tables show of a structure."""

    uses: Mapping[str, Ints]  # the combinations for strength, for drift and for any other use
    cases: Sequence[str]  # the load cases that a user knows by name
    modes: int | None = None  # by default, enough for 90% of the mass


def properties_table(groups: list[str], properties: Properties) -> Dataset:
    """What the analysis takes of each group's section."""
    columns, units = {}, {}
    for field, (names, unit) in _PROPERTIES.items():
        columns |= dict(zip(names, properties[field].reshape(len(groups), -1).T, strict=True))
        units |= dict.fromkeys(names, unit)
    return Dataset({"group": groups, **columns}, units)


def properties_from(table: Dataset) -> Properties:
    """The inverse of `properties_table`."""
    properties = np.zeros(len(table.columns["group"]), PROPERTIES)
    for field, (names, _) in _PROPERTIES.items():
        properties[field] = np.column_stack([table.columns[name] for name in names]).reshape(
            properties[field].shape
        )
    return properties


def member_places(structure: Structure, groups: Sequence[str]) -> dict[str, object]:
    """The first columns of a table of members. Lengths are in m."""
    frame = structure.frame
    return {
        "member": [frame.describe(member) for member in range(len(frame.ends))],
        "group": [groups[group] for group in structure.group],
        "storey": frame.storey + 1,
        "length": frame.length,
        **{
            f"{axis}{end + 1}": frame.points[frame.ends[:, end], place]
            for end in (0, 1)
            for place, axis in enumerate("xyz")
        },
    }


def response_tables(at: Solved, shown: Shown) -> dict[str, Dataset]:
    strength = shown.uses["strength"]
    swaying = shown.uses["drift"] if len(shown.uses["drift"]) else strength
    alone, modes = (
        by_case(at.structure, at.properties, list(shown.cases)),
        modes_of(at.structure, at.model, at.properties, shown.modes),
    )
    return {
        "floors": _floors(at, swaying),
        "combinations": _combinations(at, shown.uses),
        "forces": _forces(at, strength),
        "member_forces": _member_forces(at, strength, alone),
        "reactions": _reactions(alone, np.arange(len(alone.response)), "case"),
        "design_reactions": _reactions(at, strength, "combination"),
        "deflected": _deflected(at, swaying),
        **_modes(at.structure, modes),
    }


def storey_drifts(structure: Structure, drifts: Floats) -> Floats:
    """[storey, direction]: the largest of [member, direction]."""
    largest = np.zeros((structure.frame.storeys, 2))
    np.maximum.at(largest, structure.frame.storey, np.abs(drifts))
    return largest


def _floors(at: Solved, swaying: Ints) -> Dataset:
    """The seismic weight and force of each floor, and the largest drift below it."""
    structure, frame = at.structure, at.structure.frame
    at_joints = structure.seismic_weights(at.properties), seismic_forces(structure, at.properties)
    weights, forces = (np.bincount(frame.level, own, frame.storeys + 1)[1:] for own in at_joints)
    columns = {
        "storey": np.arange(1, frame.storeys + 1),
        "level": frame.elevations[1:],
        "weight": weights,
        "force": forces,
    }
    drifts = storey_drifts(structure, np.abs(at.forces[swaying, :, DRIFT:]).max(axis=0))
    columns |= {f"drift {'xy'[direction]}": drifts[:, direction] for direction in frame.directions}
    return Dataset(columns, {"level": "m", "weight": "N", "force": "N"})


def _combinations(at: Solved, uses: Mapping[str, Ints]) -> Dataset:
    """The total load of each combination that is checked."""
    structure, rows = at.structure, []
    leans = any(
        loads.leaning.any()
        for case, loads in structure.cases.items()
        if any(case in c.factors for c in structure.combinations)
    )
    for c, combination in enumerate(structure.combinations):
        if used := [name for name, members in uses.items() if c in members]:
            forces = applied_forces(structure, at.properties, combination)
            on_ground = -forces[~structure.has_mass, Z].sum()  # its notional load sways nothing
            sideways = forces[:, :Z].sum(axis=0) - on_ground * np.array(combination.notional)
            row = {"combination": combination.label, "for": ", ".join(used), "downward": -forces[:, Z].sum()}
            row |= {"leaning": structure.combined(combination.factors).leaning.sum()} if leans else {}
            rows.append(
                row | {f"along {'xy'[d]}": round(sideways[d], 6) + 0.0 for d in structure.frame.directions}
            )
    return Dataset.of_rows(rows, dict.fromkeys(list(rows[0])[2:], "N"))


def _traced(at: Solved, combinations: Ints) -> tuple[Floats, Floats, Floats]:
    work = at.work
    places = np.ascontiguousarray(np.linspace(work.flexible[:, 0], work.flexible[:, 1], PLACES, axis=1))
    lowest, highest = (np.full((3, 2, *places.shape), start) for start in (np.inf, -np.inf))
    trace(at.model, at.properties, work, combinations, places, lowest, highest)
    return places, lowest, highest


def _forces(at: Solved, strength: Ints) -> Dataset:
    """Envelopes of the strength combinations: a row for each member and each plane in which it bends.

    Axial force is drawn as changing evenly from its least to its greatest, which is at a member's upper end.
    """
    frame, (places, lowest, highest) = at.structure.frame, _traced(at, strength)
    shares = places / frame.length[:, None]
    shares = np.where(frame.along[:, [Z]] < 0, 1 - shares, shares)
    least, most = (at.peaks[strength, :, peak, None] for peak in (LEAST_N, MOST_N))
    axial, bends = least * (1 - shares) + most * shares, at.model.members["bends"] > 0
    member, plane = np.nonzero(bends | (~bends.any(axis=1, keepdims=True) & [True, False]))
    along = {"x": places[member], "N_min": axial.min(axis=0)[member], "N_max": axial.max(axis=0)[member]}
    for kind, name in enumerate("MV"):
        along |= {f"{name}_min": lowest[kind, plane, member], f"{name}_max": highest[kind, plane, member]}
    units = {name: {"x": "m", "M": "N m"}.get(name[0], "N") for name in along}
    across = np.abs(frame.across[member, plane]).argmax(axis=1)
    lists = {name: values.tolist() for name, values in along.items()}
    return Dataset({"member": member, "plane": plane, "across": across, **lists}, units)


def _member_forces(at: Solved, strength: Ints, alone: Solved) -> Dataset:
    """Each member's largest forces: in all the strength combinations, and then in each case. x is the strong axis."""
    together, each = (np.dstack([own.peaks, np.abs(own.forces[..., TORQUE])]) for own in (at, alone))
    envelope = together[strength].max(axis=0)
    envelope[:, LEAST_N] = together[strength, :, LEAST_N].min(axis=0)
    peaks, labels = (
        np.vstack([envelope, *each]),
        ["strength envelope", *(c.label for c in alone.structure.combinations)],
    )
    peaks[np.abs(peaks) < 1e-9 * np.abs(peaks[:, PEAK_M:]).max(initial=1.0)] = 0.0
    columns = {
        "member": np.tile(np.arange(len(envelope)), len(labels)),
        "loads": np.repeat(labels, len(envelope)).tolist(),
    }
    return Dataset(columns | dict(zip(_PEAKS, peaks.T, strict=True)), _PEAKS)


def _reactions(at: Solved, chosen: Ints, heading: str) -> Dataset:
    """What each support puts on the frame, along and about x, y and z."""
    frame = at.structure.frame
    supports, labels = np.flatnonzero(frame.is_support), [at.structure.combinations[c].label for c in chosen]
    values = at.reactions[chosen][:, supports].reshape(-1, 6).round(5) + 0.0
    columns = {
        heading: np.repeat(labels, len(supports)).tolist(),
        "joint": [frame.joint_names[j] for j in supports.tolist()] * len(labels),
    }
    return Dataset(columns | dict(zip(_REACTIONS, values.T, strict=True)), _REACTIONS)


def _deflected(at: Solved, candidates: Ints) -> Dataset:
    """Each member's displacement along each axis, under the combination that sways most in each direction."""
    frame, rows = at.structure.frame, []
    for direction in frame.directions:
        moved = np.abs(at.moved[candidates]).max(axis=1)
        c = candidates[(moved[:, direction] + 1e-3 * moved[:, Z]).argmax()]
        places, bows, _ = _traced(at, np.array([c]))
        x = np.column_stack([0 * frame.length, places, frame.length])
        shares, ends = (x / frame.length[:, None])[..., None], at.moved[c, frame.ends]
        u = ends[:, :1] * (1 - shares) + ends[:, 1:] * shares
        u[:, 1:-1] += np.einsum("pms,mpa->msa", bows[2], frame.across)
        label = at.structure.combinations[c].label
        rows += [
            {"direction": direction, "combination": label, "member": m, "x": x[m].tolist()}
            | dict(zip(("ux", "uy", "uz"), u[m].T.tolist(), strict=True))
            for m in range(len(x))
        ]
    return Dataset.of_rows(rows, dict.fromkeys(("x", "ux", "uy", "uz"), "m"))


def _modes(structure: Structure, modes: Modes) -> dict[str, Dataset]:
    """The periods; and for the first modes, each joint's movement as a share of the largest. Without mass there are none."""
    if not len(modes.periods):
        return {}
    numbers = np.arange(1, len(modes.periods) + 1)
    shares = {f"mass {'xy'[d]}": modes.shares[:, d].round(10) for d in structure.frame.directions}
    moves = modes.responses[:_DRAWN_MODES, len(structure.group) * MEMBER_ROWS :]
    moves = (moves / np.abs(moves).max(axis=1, keepdims=True)).reshape(len(moves), -1, 3).round(6)
    shapes = {name: moves[..., axis].tolist() for axis, name in enumerate(("ux", "uy", "uz"))}
    return {
        "modes": Dataset({"mode": numbers, "period": modes.periods, **shares}, {"period": "s"}),
        "mode_shapes": Dataset({"mode": numbers[:_DRAWN_MODES], **shapes}),
    }
