"""Each column's effective length, and each storey's B2, by Appendices 7 and 8.

In a plain moment frame K comes from the alignment chart. Where there are braces, walls, gravity columns or leaning
loads, each part of a storey is first tested under a unit force on every floor. If its columns carry little of that
shear, it is braced and K is 1. Otherwise the columns that resist sway also hold up all that leans on them.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...analysis.linear.model import Model
from ...analysis.linear.work import Work, of_combination, result
from ...analysis.response import AXIAL, DRIFT, MEMBER_ROWS, MOMENT
from ...codes.aisc360 import stability
from ...kernels.arrays import Bools, Floats, Ints, Record
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES
from ...structure.frame import BEAM, COLUMN
from ...structure.structure import Properties
from ..frames.criteria import STABILITY
from ..frames.findings import Findings, note
from ..frames.sway_checks import find_stability_indices
from .criteria import Criteria
from .reach import owners_of, reach_of

SHEAR, COLUMN_SHEAR, CHART_LOAD, SWAY = range(4)  # of a part. The last is its largest drift ratio


class Notes(NamedTuple):
    stiffness: Floats  # [joint, (column or beam), side]: ΣEI/L
    indices: Floats  # [storey, combination]: ΣP·Δ/(V·h)
    parts: Floats  # [part, `SHEAR` to `SWAY`], under the probe
    loads: Floats  # [part, combination]: all its gravity load
    storey_loads: Floats  # [direction, storey, (all, in moment frames), combination]
    is_due: Bools  # [group]: whether its members are to be checked
    reach: Bools  # as `reach` gives them
    owners: Ints


def new_notes(model: Model, criteria: Criteria) -> Notes:
    width, parts = len(model.factors) * LANES, criteria.parts.max(initial=-1) + 1
    return Notes(
        stiffness=np.zeros((len(model.joints), 2, 2)),
        indices=np.zeros((model.storeys, width)),
        parts=np.zeros((parts, 4)),
        loads=np.zeros((parts, width)),
        storey_loads=np.zeros((2, model.storeys, 2, width)),
        is_due=np.ones(len(criteria.grades), bool),
        reach=reach_of(model, criteria),
        owners=owners_of(model, criteria),
    )


@kernel
def find_restraints(
    model: Model, criteria: Criteria, properties: Properties, work: Work, notes: Notes
) -> None:
    notes.stiffness[:] = 0.0
    for m, member in enumerate(model.members):
        EI, gives, kind = (
            properties[member["group"]]["EI"],
            criteria.restraints[m]["gives"],
            int(member["role"] == BEAM),
        )
        for end in (0, 1):
            for side in (0, 1):
                notes.stiffness[member["ends"][end], kind, side] += (
                    EI[0] * gives[end, side, 0] + EI[1] * gives[end, side, 1]
                )
    if len(criteria.parts):
        notes.parts[:] = 0.0
        for direction in range(len(criteria.sway.probes)):
            _test_parts(model, criteria, properties, work, notes, direction)


@kernel
def find_storey_loads(model: Model, criteria: Criteria, work: Work, notes: Notes) -> None:
    """After `find_restraints`."""
    if len(criteria.parts):
        notes.loads[:], notes.storey_loads[:] = 0.0, 0.0
        for direction in range(len(criteria.sway.probes)):
            _weigh_parts(model, criteria, work, notes, direction)


@inlined
def _test_parts(
    model: Model, criteria: Criteria, properties: Properties, work: Work, notes: Notes, direction: int
) -> None:
    probe = criteria.sway.probes[direction]
    for index, carrier in enumerate(criteria.sway.carriers):
        m, part = carrier["member"], notes.parts[criteria.parts[index, direction]]
        member, rows, bending = model.members[m], m * MEMBER_ROWS, 0.0
        for plane in range(2):
            moments = result(work, probe, rows + MOMENT + 2 * plane) + result(
                work, probe, rows + MOMENT + 2 * plane + 1
            )
            bending -= moments * carrier["across"][plane, direction]
        part[SHEAR] += bending + result(work, probe, rows + AXIAL) * carrier["along"][direction]
        part[SWAY] = max(
            part[SWAY], abs(result(work, probe, carrier["line"] * MEMBER_ROWS + DRIFT + direction))
        )
        if member["role"] == COLUMN:
            part[COLUMN_SHEAR] += bending
            plane = member["web"] ^ direction
            if criteria.restraints[m]["resists"][plane]:
                length = chart_factor(criteria, notes, m, plane) * criteria.lengths[m]["buckling"][plane]
                part[CHART_LOAD] += stability.euler_load(
                    properties[member["group"]]["EI"][plane] * member["EI"][plane], length
                )


@inlined
def _weigh_parts(model: Model, criteria: Criteria, work: Work, notes: Notes, direction: int) -> None:
    for index, carrier in enumerate(criteria.sway.carriers):
        m, part, storey = (
            carrier["member"],
            criteria.parts[index, direction],
            notes.storey_loads[direction, carrier["storey"]],
        )
        resists = _resists(criteria.restraints[m], notes, part, model.members[m]["web"] ^ direction)
        for c in criteria.strength:
            own = -result(work, c, m * MEMBER_ROWS + AXIAL) * carrier["along"][2]
            leaning = leaning_load(model, carrier, c)
            notes.loads[part, c] += own + leaning
            storey[0, c] += own + leaning
            storey[1, c] += own if resists else 0.0


@inlined
def leaning_load(model: Model, carrier: Record, combination: int) -> float:
    if carrier["leaning"] < 0 or not model.leaning.shape[1]:
        return 0.0
    return of_combination(model.leaning, combination, carrier["leaning"]) / carrier["height"]


@inlined
def is_braced(notes: Notes, part: int) -> bool:
    return part >= 0 and abs(notes.parts[part, COLUMN_SHEAR]) < stability.BRACED_SHARE * abs(
        notes.parts[part, SHEAR]
    )


@inlined
def _resists(restraint: Record, notes: Notes, part: int, plane: int) -> bool:
    """Whether a column is one of those that keep its part upright. Where the chart applies to none, all are."""
    if not restraint["sways"][plane] or is_braced(notes, part):
        return False
    return restraint["resists"][plane] or notes.parts[part, CHART_LOAD] == 0


@inlined
def end_restraint(criteria: Criteria, notes: Notes, m: int, plane: int, end: int) -> float:
    """G at the foot or the head of a column's buckling length."""
    own = criteria.restraints[m]
    joint, side = own["joints"][plane, end], own["sides"][plane, end]
    return own["G"][plane, end] or notes.stiffness[joint, 0, side] / notes.stiffness[joint, 1, side]


@inlined
def chart_factor(criteria: Criteria, notes: Notes, m: int, plane: int) -> float:
    Ga, Gb = end_restraint(criteria, notes, m, plane, 1), end_restraint(criteria, notes, m, plane, 0)
    return stability.sway_length_factor(Ga, Gb)


@inlined
def takes_chart(criteria: Criteria, notes: Notes, m: int, plane: int) -> bool:
    own = criteria.restraints[m]
    return own["is_free"][plane] or (own["resists"][plane] and not is_braced(notes, own["part"][plane]))


@inlined
def length_factor(criteria: Criteria, notes: Notes, m: int, plane: int) -> float:
    """K of a member, before any leaning load. Out of its plane, a 2D frame is braced at each floor."""
    if not criteria.restraints[m]["sways"][plane]:
        return 1.0
    if criteria.k > 0:
        return criteria.k
    return chart_factor(criteria, notes, m, plane) if takes_chart(criteria, notes, m, plane) else 1.0


@inlined
def storey_buckling(
    criteria: Criteria, notes: Notes, m: int, plane: int, combination: int
) -> tuple[float, float]:
    """The load that a column's part of its storey leaves to its columns, and that at which they buckle; or 0 and 1."""
    own = criteria.restraints[m]
    part = own["part"][plane]
    if part < 0 or criteria.k > 0 or not _resists(own, notes, part, plane):
        return 0.0, 1.0
    shear, columns, chart, sway = (
        notes.parts[part, SHEAR],
        notes.parts[part, COLUMN_SHEAR],
        notes.parts[part, CHART_LOAD],
        notes.parts[part, SWAY],
    )
    share = min(abs(columns / shear), 1.0) if shear else 1.0
    return share * max(notes.loads[part, combination], 0.0), chart or (
        stability.LEAST_RM * abs(columns) / sway if sway else math.inf
    )


@inlined
def stiffness_reduction(
    criteria: Criteria, notes: Notes, storey: int, direction: int, combination: int
) -> float:
    """RM."""
    loads = notes.storey_loads[direction, storey]
    if not len(criteria.parts) or loads[0, combination] <= 0:
        return stability.LEAST_RM
    return stability.p_delta_reduction(
        min(max(loads[1, combination], 0.0), loads[0, combination]), loads[0, combination]
    )


@kernel
def check_stability(model: Model, criteria: Criteria, work: Work, notes: Notes, found: Findings) -> None:
    """B2 of each storey against the limit of the effective length method."""
    for direction in range(len(criteria.sway.probes)):
        find_stability_indices(model, criteria.sway, work, direction, notes.indices)
        for m in criteria.sway.firsts:
            storey = model.members[m]["storey"]
            for c in criteria.strength:
                index: Any = notes.indices[storey, c]
                ratio = stability.storey_stability(
                    index, stiffness_reduction(criteria, notes, storey, direction, c)
                )
                note(found, criteria.slots[m, STABILITY], ratio, c, direction)
