"""The checks that depend on a member's bars."""

import math
from typing import Any

import numpy as np

from ...analysis.frame.geometry import X, Z
from ...analysis.frame.model import Model
from ...codes.aci318 import detailing, shear
from ...codes.aci318.materials import Materials
from ...codes.aci318.strength import DIAGRAM_POINTS, ray_ratio
from ...compiled import inlined, kernel
from ...sections.rc_database import NOMINAL_POINTS
from ..frames.findings import Findings, fit_ratio, note
from . import demands as d
from .criteria import HOGGING, INTERACTION, SAGGING, SHEAR, STRONG_COLUMN, UPPER_COLUMN, Criteria
from .demands import Notes

SECTION = np.dtype(
    [
        *((name, "f8") for name in ("b", "h", "d", "bars", "legs", "widest_spacing")),
        ("Av", "f8"),  # of one set of stirrups
        ("unaided_loss", "f8"),  # of a column: by how much Vc falls without the least stirrups
        ("design_moments", "f8", 2),  # of a beam: sagging, hogging
        ("nominal_moments", "f8", 2),
        ("diagram", "f8", (2, DIAGRAM_POINTS)),  # of a column
        ("nominal_diagram", "f8", (2, NOMINAL_POINTS)),
    ]
)
CLOSEST_STIRRUPS = 0.05  # m: the concrete must still get in
SPACING_STEP = 0.01


@inlined
def largest_stirrup_shear(m: Materials, s: Any) -> float:
    """Vs at the closest spacing, as far as the concrete can anchor it."""
    closest = shear.stirrup_shear(m, s["Av"], s["d"], CLOSEST_STIRRUPS)
    return min(shear.most_stirrup_shear(m, s["b"], s["d"]), closest)


@inlined
def check_member(
    model: Model, criteria: Criteria, m: Materials, s: Any, notes: Notes, found: Findings, member: int
) -> None:
    """Flexure and shear. Also notes the spacing of the member's stirrups."""
    slots, is_column = criteria.slots[member], model.members[member]["axis"] == Z
    Av, Ag = s["Av"], s["b"] * s["h"]
    most = largest_stirrup_shear(m, s)
    Vs, needs_stirrups = 0.0, not is_column
    if is_column:
        for index, c in enumerate(criteria.strength):
            forces = notes.columns[member, index]
            largest, smallest, Mu, Vu = (
                forces[d.LARGEST_P],
                forces[d.SMALLEST_P],
                forces[d.COLUMN_MOMENT],
                forces[d.COLUMN_SHEAR],
            )
            note(found, slots[INTERACTION], ray_ratio(s["diagram"], largest, Mu), c, 0)
            if smallest != largest:
                note(found, slots[INTERACTION], ray_ratio(s["diagram"], smallest, Mu), c, 0)
            Vc = shear.concrete_shear(m, s["b"], s["d"], smallest, Ag)
            note(found, slots[SHEAR], Vu / (shear.PHI_V * (Vc + most)), c, 0)
            Vs = max(Vs, Vu / shear.PHI_V - Vc)
            needs_stirrups = needs_stirrups or Vu > shear.PHI_V * (Vc - s["unaided_loss"]) / 2
    else:
        worst, combinations = notes.beams[member], notes.beam_combinations[member]
        note(
            found,
            slots[SAGGING],
            worst[d.SAGGING_MOMENT] / s["design_moments"][0],
            combinations[d.SAGGING_MOMENT],
            0,
        )
        note(
            found,
            slots[HOGGING],
            worst[d.HOGGING_MOMENT] / s["design_moments"][1],
            combinations[d.HOGGING_MOMENT],
            0,
        )
        Vc = shear.concrete_shear(m, s["b"], s["d"], 0.0, Ag)
        note(
            found,
            slots[SHEAR],
            worst[d.BEAM_SHEAR] / (shear.PHI_V * (Vc + most)),
            combinations[d.BEAM_SHEAR],
            0,
        )
        Vs = worst[d.BEAM_SHEAR] / shear.PHI_V - Vc
    spacing = s["widest_spacing"]
    if needs_stirrups:
        spacing = min(spacing, shear.stirrup_spacing(m, s["b"], s["d"], Av, Vs))
    notes.spacing[member] = max(np.floor(spacing / SPACING_STEP + 1e-9) * SPACING_STEP, CLOSEST_STIRRUPS)


@kernel
def check_joints(
    model: Model, criteria: Criteria, m: Materials, sections: Any, notes: Notes, found: Findings
) -> None:
    """A column is no larger than the one below it; and, at its top, ΣMnc ≥ 1.2·ΣMnb."""
    for column in model.columns:
        member, slots = model.members[column], criteria.slots[column]
        s, joint = sections[member["group"]], member["ends"][1]
        if slots[UPPER_COLUMN] >= 0:
            lower = sections[model.members[criteria.neighbours[member["ends"][0], Z, 0]]["group"]]
            for variant, sizes in enumerate(
                ((s["b"], lower["b"]), (s["h"], lower["h"]), (s["bars"], lower["bars"]))
            ):
                note(found, slots[UPPER_COLUMN], fit_ratio(sizes[0], sizes[1]), -1, variant)
        if slots[STRONG_COLUMN] < 0:
            continue
        above, largest = criteria.neighbours[joint, Z, 1], 0.0
        for forces in notes.columns[column]:
            largest = max(largest, forces[d.LARGEST_P])
        if above < 0 and largest < detailing.BEAM_AXIAL_SHARE * m.fc * s["b"] * s["h"]:
            continue
        columns = _least_nominal_moment(s, notes, column)
        if above >= 0:
            columns += _least_nominal_moment(sections[model.members[above]["group"]], notes, above)
        for sense in (0, 1):  # one beam sags at the joint while the other hogs
            beams = 0.0
            for side in (0, 1):
                beam = criteria.neighbours[joint, X, side]
                if beam >= 0:
                    beams += sections[model.members[beam]["group"]]["nominal_moments"][sense ^ side]
            note(found, slots[STRONG_COLUMN], detailing.STRONG_COLUMN * beams / columns, -1, 0)


@inlined
def _least_nominal_moment(s: Any, notes: Notes, column: int) -> float:
    """Mn at whichever factored axial force gives the least."""
    points, least = s["nominal_diagram"], math.inf
    for forces in notes.columns[column]:
        for kind in (d.LARGEST_P, d.SMALLEST_P):
            place = (forces[kind] - points[0, 0]) / (points[0, 1] - points[0, 0])
            if not 0 <= place < NOMINAL_POINTS - 1:
                return 0.0
            point = int(place)
            least = min(least, points[1, point] + (place - point) * (points[1, point + 1] - points[1, point]))
    return least
