"""The OpenSeesPy script of an elastic frame."""

import numpy as np

from ...engineering.search.problem import Assessment
from ...engineering.structure.frame import Z
from ...engineering.structure.loads import Loads
from ...engineering.structure.structure import Structure
from ..exports.script import python_script


def frame_script(name: str, structure: Structure, best: Assessment) -> str | None:
    """It analyses the drift combinations, or without any the strength ones. A frame that cannot stand has none."""
    if "forces" not in best.details:
        return None
    frame, listed = structure.frame, best.details["combinations"].rows()
    labels = {row["combination"] for row in [row for row in listed if "drift" in row["for"]] or listed}
    chosen = [combination for combination in structure.combinations if combination.label in labels]
    used = {case for c in chosen for case in c.factors} | set(structure.seismic.weight)
    places, groups = {row["member"]: row["x"] for row in best.details["forces"].rows()}, list(best.design)
    members, webs = [], np.where(frame.is_column, structure.web, Z)
    for m, (i, j) in enumerate(frame.ends):
        rigid_ends = places[m][0], round(frame.length[m] - places[m][-1], 12)
        members.append((m + 1, i + 1, j + 1, groups[structure.group[m]], "xyz"[webs[m]], *rigid_ends))
    sections = {
        row["group"]: (best.design[row["group"]], *(row[key] for key in ("EA", "GJ", "EIx", "EIy", "weight")))
        for row in best.details["properties"].rows()
    }
    return python_script(
        __file__,
        study=name,
        structure=structure,
        joints={joint + 1: tuple(point) for joint, point in enumerate(frame.points)},
        sections=sections,
        members=members,
        cases={case: _case(structure, loads) for case, loads in structure.cases.items() if case in used},
        combinations={c.label: (list(c.factors.items()), c.seismic, c.torsion, c.notional) for c in chosen},
    )


def _case(structure: Structure, loads: Loads) -> dict[str, list[tuple[object, ...]]]:
    return {
        "line": [(m + 1, loads.line[m]) for m in np.flatnonzero(loads.line)],
        "floor": [
            (m + 1, loads.area[m, side], structure.ramps[m, side]) for m, side in np.argwhere(loads.area)
        ],
        "joint": [(j + 1, *loads.joint[j]) for j in np.flatnonzero(loads.joint.any(axis=1))],
    }
