"""The checks that depend on a member's bars."""

import math

import numpy as np

from ...analysis.linear.model import Model
from ...codes.aci318 import detailing, shear
from ...codes.aci318.cover import LEAST_COVER
from ...codes.aci318.materials import Materials
from ...codes.aci318.strength import BEAM_POINTS, DIAGRAM_POINTS, beam_moment, ray_ratio
from ...kernels.arrays import Record, Records
from ...kernels.compiled import inlined, kernel
from ...sections.concrete.clearances import Clearances
from ...sections.concrete.database import NOMINAL_POINTS
from ...structure.frame import X, Z
from ..frames.findings import Findings, fit_ratio, note
from . import criteria as k
from . import demands as d
from .criteria import Criteria
from .demands import Notes
from .stirrups import CLOSEST_STIRRUPS, ONLY_TIES, largest_stirrup_shear, needed_stirrups

LISTED = ("b", "h", "d", "bottom_count", "bottom_bar", "top_count", "top_bar")  # as the database has them
SECTION = np.dtype(
    [
        *((name, "f8") for name in (*LISTED, *Clearances._fields, "bars", "widest_spacing", "least_tie")),
        ("hook_length", "f8"),  # of a beam's top bars
        ("leg_area", "f8"),
        ("legs", "f8", 2),  # of one set of stirrups: as usual, and under a heavy shear
        ("hoop_mass", "f8", 2),  # of that set
        ("unaided_loss", "f8"),  # of a column
        ("curves", "f8", (2, 2, BEAM_POINTS)),  # of a beam: [(sagging, hogging), (φPn, φMn), point]
        ("nominal_moments", "f8", 2),
        ("diagram", "f8", (2, DIAGRAM_POINTS)),  # of a column
        ("weak_diagram", "f8", (2, DIAGRAM_POINTS)),
        ("nominal_diagram", "f8", (2, NOMINAL_POINTS)),
    ]
)


@inlined
def check_member(
    model: Model, criteria: Criteria, m: Materials, s: Record, notes: Notes, found: Findings, member: int
) -> None:
    """Flexure, shear and detailing. Also notes what the member's stirrups must carry."""
    is_column = model.members[member]["axis"] == Z
    arguments = criteria, m, s, notes, found, member
    Vs = _check_column(*arguments) if is_column else _check_beam(*arguments)
    notes.stirrup_shear[member] = Vs
    slot = criteria.slots[member, k.DETAILING]
    note(found, slot, fit_ratio(LEAST_COVER, s["cover"]), -1, k.COVER)
    note(found, slot, fit_ratio(s["least_tie"], s["tie"]), -1, k.STIRRUP_BAR)
    crowding = fit_ratio(CLOSEST_STIRRUPS, needed_stirrups(m, s, Vs)[1])
    if crowding > 1:
        note(found, slot, crowding, -1, k.STIRRUP_SPACING)


@inlined
def _check_column(
    criteria: Criteria, m: Materials, s: Record, notes: Notes, found: Findings, column: int
) -> float:
    """Gives the Vs that it needs."""
    slots, most = criteria.slots[column], largest_stirrup_shear(m, s)
    Vs, needs_stirrups = 0.0, False
    for index, c in enumerate(criteria.strength):
        forces = notes.columns[column, index]
        largest, smallest = forces[d.LARGEST_P], forces[d.SMALLEST_P]
        Mu, Vu = forces[d.COLUMN_MOMENT], forces[d.COLUMN_SHEAR]
        note(found, slots[k.INTERACTION], ray_ratio(s["diagram"], largest, Mu), c, 0)
        if smallest != largest:
            note(found, slots[k.INTERACTION], ray_ratio(s["diagram"], smallest, Mu), c, 0)
        if forces[d.WEAK_MOMENT] > 0:
            weak = ray_ratio(s["weak_diagram"], largest, forces[d.WEAK_MOMENT])
            note(found, slots[k.OUT_OF_PLANE], weak, c, k.LEAST_MOMENT)
        Vc = shear.concrete_shear(m, s["b"], s["d"], smallest, s["b"] * s["h"])
        note(found, slots[k.SHEAR], Vu / (shear.PHI_V * (Vc + most)), c, 0)
        Vs = max(Vs, Vu / shear.PHI_V - Vc)
        needs_stirrups = needs_stirrups or Vu > shear.PHI_V * (Vc - s["unaided_loss"]) / 2
    return Vs if needs_stirrups else ONLY_TIES


@inlined
def _check_beam(
    criteria: Criteria, m: Materials, s: Record, notes: Notes, found: Findings, beam: int
) -> float:
    """Gives the Vs that it needs."""
    slots, most, Vs = criteria.slots[beam], largest_stirrup_shear(m, s), 0.0
    for index, c in enumerate(criteria.strength):
        forces = notes.beams[beam, index]
        Pu, Vu = forces[d.BEAM_P], forces[d.BEAM_SHEAR]
        for sense in (k.SAGGING, k.HOGGING):
            phi_Mn = beam_moment(s["curves"][sense], Pu)
            note(found, slots[sense], forces[sense] / phi_Mn if phi_Mn > 0 else math.inf, c, 0)
        Vc = beam_concrete_shear(m, s, Pu)
        note(found, slots[k.SHEAR], Vu / (shear.PHI_V * (Vc + most)), c, 0)
        Vs = max(Vs, Vu / shear.PHI_V - Vc)
    return Vs


@inlined
def beam_concrete_shear(m: Materials, s: Record, Pu: float) -> float:
    """Tension lowers Vc. As in flexure, a beam's slight compression earns it nothing."""
    return shear.concrete_shear(m, s["b"], s["d"], min(Pu, 0.0), s["b"] * s["h"])


@kernel
def check_joints(
    model: Model, criteria: Criteria, m: Materials, sections: Records, notes: Notes, found: Findings
) -> None:
    """A column anchors a beam that ends at it, is no larger than the one below, and has ΣMnc ≥ 1.2·ΣMnb."""
    for column in model.columns:
        member, slots = model.members[column], criteria.slots[column]
        s, joint = sections[member["group"]], member["ends"][1]
        for side in (0, 1):
            beam = criteria.neighbours[joint, X, side]
            if beam >= 0 and criteria.neighbours[joint, X, 1 - side] < 0:
                hook = sections[model.members[beam]["group"]]["hook_length"]
                note(found, criteria.slots[beam, k.ANCHORAGE], hook / room_for_hooks(s), -1, side)
        if slots[k.UPPER_COLUMN] >= 0:
            below = criteria.neighbours[member["ends"][0], Z, 0]
            lower = sections[model.members[below]["group"]]
            note(found, slots[k.UPPER_COLUMN], fit_ratio(s["b"], lower["b"]), -1, 0)
            note(found, slots[k.UPPER_COLUMN], fit_ratio(s["h"], lower["h"]), -1, 1)
            note(found, slots[k.UPPER_COLUMN], fit_ratio(s["bars"], lower["bars"]), -1, 2)
        if slots[k.STRONG_COLUMN] < 0:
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
            note(found, slots[k.STRONG_COLUMN], detailing.STRONG_COLUMN * beams / columns, -1, 0)


@inlined
def room_for_hooks(column: Record) -> float:
    """From the face of a column to the inside of its far ties."""
    return column["h"] - column["tie"] - column["cover"]


@inlined
def _least_nominal_moment(s: Record, notes: Notes, column: int) -> float:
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
