"""The design forces of each member. They depend on the members' sizes, and not on their bars."""

from typing import NamedTuple

from ...analysis.linear.loading import member_span, own_weight_factor
from ...analysis.linear.model import Model
from ...analysis.linear.span import Span, moment_range
from ...analysis.linear.work import Work, result
from ...analysis.response import AXIAL, MEMBER_ROWS, MOMENT
from ...codes.aci318 import beams, slenderness
from ...codes.aci318.detailing import BEAM_AXIAL_SHARE
from ...codes.aci318.materials import Materials
from ...kernels.arrays import Floats, Record
from ...kernels.compiled import inlined, kernel
from ...structure.frame import STRONG, WEAK, X, Z
from ..frames.criteria import STABILITY
from ..frames.evaluator import Job
from ..frames.findings import Findings, fit_ratio, note
from ..frames.sway_checks import find_stability_indices
from . import criteria as k
from .criteria import Criteria

# A member has its demands for each strength combination. Axial force is positive in compression.
SAGGING_MOMENT, HOGGING_MOMENT, BEAM_SHEAR, BEAM_P, BEAM_DEMANDS = range(5)
LARGEST_P, SMALLEST_P, COLUMN_MOMENT, COLUMN_SHEAR, WEAK_MOMENT, COLUMN_DEMANDS = range(6)
LU, PSI_TOP, PSI_FOOT, LU_OUT = range(4)  # of a column; the last is its lu out of the frame's plane

_JUST_OVER = 1 + 1e-9  # a beam at the limit is deep


class Notes(NamedTuple):
    beams: Floats  # [member, strength combination, demand]
    columns: Floats  # [member, strength combination, demand]
    stirrup_shear: Floats  # [member]: the Vs that its stirrups must give
    stiffness: Floats  # [joint, (columns, beams)]: ΣEI/L
    indices: Floats  # [storey, combination]: Q
    slender: Floats  # [member]: 1 for a slender column
    lengths: Floats  # [member, `LU` to `LU_OUT`]


ConcreteJob = Job[Criteria, Materials, Notes]


@kernel
def find_demands(job: ConcreteJob) -> None:
    """Also makes the checks that no bars can mend: slenderness, stability, and a beam's depth and axial force."""
    model, criteria, _, _, properties, work, notes, _ = job
    find_stability_indices(model, criteria.sway, work, X, notes.indices)
    notes.stiffness[:] = 0.0
    for member in model.members:
        EI, is_beam = properties[member["group"]]["EI"][STRONG], member["axis"] != Z
        for end in (0, 1):
            notes.stiffness[member["ends"][end], int(is_beam)] += EI / member["length"]
    for column in model.columns:
        _column(job, column)
    for beam, member in enumerate(model.members):
        if member["axis"] != Z:
            _beam(job, beam)


@inlined
def _sway_increase(model: Model, notes: Notes, column: int, combination: int) -> float:
    """δs - 1, or 0 for no column or a short one."""
    if column < 0 or notes.slender[column] == 0:
        return 0.0
    return slenderness.sway_magnifier(notes.indices[model.members[column]["storey"], combination]) - 1


@inlined
def _find_slenderness(
    model: Model, criteria: Criteria, section: Record, work: Work, notes: Notes, found: Findings, column: int
) -> None:
    member, slot = model.members[column], criteria.slots[column, k.SLENDERNESS]
    L, h, b = member["length"], section["size"][0], section["size"][1]
    foot, top, storeys = member["ends"][0], member["ends"][1], criteria.unbraced[column]
    lu = max(L - 0.5 * (work.joint_size[foot, Z] + work.joint_size[top, Z]), 0.5 * L)
    lu_out = storeys * lu if storeys <= 1 else lu + (storeys - 1) * L
    psi_top = notes.stiffness[top, 0] / notes.stiffness[top, 1]
    psi_foot = slenderness.PSI_PINNED if criteria.pinned else slenderness.PSI_FIXED
    if member["storey"]:
        psi_foot = notes.stiffness[foot, 0] / notes.stiffness[foot, 1]
    noted = notes.lengths[column]
    noted[LU], noted[PSI_TOP], noted[PSI_FOOT], noted[LU_OUT] = lu, psi_top, psi_foot, lu_out
    in_plane = slenderness.slenderness_ratio(slenderness.sway_length_factor(psi_top, psi_foot), lu, h)
    notes.slender[column] = in_plane >= slenderness.SHORT
    note(found, slot, in_plane / slenderness.MOST_SLENDER, -1, STRONG)
    note(found, slot, slenderness.slenderness_ratio(1.0, lu_out, b) / slenderness.MOST_SLENDER, -1, WEAK)


@inlined
def _column(job: ConcreteJob, column: int) -> None:
    model, criteria, m, _, properties, work, notes, found = job
    section = properties[model.members[column]["group"]]
    _find_slenderness(model, criteria, section, work, notes, found, column)
    member, slots, rows = model.members[column], criteria.slots[column], column * MEMBER_ROWS
    L, h, b = member["length"], section["size"][0], section["size"][1]
    lu, lu_out = notes.lengths[column, LU], notes.lengths[column, LU_OUT]
    is_slender_out = slenderness.is_slender_out_of_plane(lu_out, b)
    start, end = work.flexible[column, 0] / L, work.flexible[column, 1] / L
    for index, c in enumerate(criteria.strength):
        Q = notes.indices[int(member["storey"]), int(c)]
        note(found, slots[STABILITY], slenderness.storey_stability(m.edition, Q), c, k.OF_THE_STOREY)
        Mi, Mj = result(work, c, rows + MOMENT), result(work, c, rows + MOMENT + 1)
        lateral = criteria.lateral_parts[index]
        if lateral >= 0:
            increase = criteria.lateral_scales[index] * _sway_increase(model, notes, column, c)
            Mi += increase * result(work, lateral, rows + MOMENT)
            Mj += increase * result(work, lateral, rows + MOMENT + 1)
        half_weight = 0.5 * section["weight"] * L * abs(own_weight_factor(model, c))
        at_mid_height = -result(work, c, rows + AXIAL)
        Pu = at_mid_height + half_weight
        dead = -criteria.dead_factors[index] * result(work, criteria.dead, rows + AXIAL)
        Ma, Mb = (Mi + Mj) * start - Mi, (Mi + Mj) * end - Mi
        M = slenderness.larger_moment(Ma, Mb)
        if notes.slender[column] and Pu > 0:
            EcIg = section["EI"][STRONG] / slenderness.CRACKED_COLUMN
            M, delta = slenderness.moment_along(m, Ma, Mb, Pu, dead, EcIg, lu, h)
            if delta > 1 and m.edition > 2005:  # the limit is on both magnifiers together
                delta *= slenderness.sway_magnifier(Q) if criteria.sways[index] else 1.0
                ratio = slenderness.storey_stability(m.edition, 1 - 1 / delta)
                note(found, slots[STABILITY], ratio, c, k.OF_A_COLUMN)
        demands = notes.columns[column, index]
        demands[LARGEST_P], demands[SMALLEST_P] = Pu, at_mid_height - half_weight
        demands[COLUMN_MOMENT], demands[COLUMN_SHEAR] = M, abs(Mi + Mj) / L
        demands[WEAK_MOMENT] = 0.0
        if is_slender_out and Pu > 0:
            EcIg = section["EI"][WEAK] / slenderness.CRACKED_COLUMN
            Pc = slenderness.buckling_load(m, EcIg, dead, Pu, lu_out)
            buckling = slenderness.buckling_ratio(m.edition, Pu, Pc)
            note(found, slots[k.OUT_OF_PLANE], buckling, c, k.BUCKLING)
            if buckling <= 1:
                demands[WEAK_MOMENT] = slenderness.moment_across(m, Pu, Pc, b)


@inlined
def _beam(job: ConcreteJob, beam: int) -> None:
    """A beam takes the magnified moments of the columns that it holds (10.10.7.1; 6.6.4.6.3)."""
    model, criteria, m, _, properties, work, notes, found = job
    section = properties[model.members[beam]["group"]]
    member, rows, slots = model.members[beam], beam * MEMBER_ROWS, criteria.slots[beam]
    h, continuous_ends = section["size"][0], 0
    for end in (0, 1):
        continuous_ends += criteria.neighbours[member["ends"][end], X, end] >= 0
    least = beams.least_depth(m, member["length"], beams.SPAN_OVER_DEPTH[continuous_ends])
    note(found, slots[k.LEAST_DEPTH], fit_ratio(least, h), -1, 0)
    note(found, slots[k.DEEP_BEAM], beams.DEEP_SPANS * h / clear_span(model, work, beam) * _JUST_OVER, -1, 0)
    squash = BEAM_AXIAL_SHARE * m.fc * section["size"][0] * section["size"][1]
    for index, c in enumerate(criteria.strength):
        s = member_span(model, work, section["weight"], beam, c, STRONG)
        lateral = criteria.lateral_parts[index]
        if lateral >= 0:
            scale, left, right = criteria.lateral_scales[index], member["ends"][0], member["ends"][1]
            Mi, Mj = result(work, lateral, rows + MOMENT), result(work, lateral, rows + MOMENT + 1)
            Mi *= scale * _joint_increase(model, criteria, notes, left, c)
            Mj *= scale * _joint_increase(model, criteria, notes, right, c)
            s = Span(s.L, s.M0 - Mi, s.V0 + (Mi + Mj) / s.L, s.w, s.first, s.pieces)
        lowest, highest, shear = moment_range(model.pieces, s, work.flexible[beam, 0], work.flexible[beam, 1])
        P, demands = -result(work, c, rows + AXIAL), notes.beams[beam, index]
        demands[SAGGING_MOMENT], demands[HOGGING_MOMENT] = highest, -lowest
        demands[BEAM_SHEAR], demands[BEAM_P] = shear, P
        note(found, slots[k.BEAM_AXIAL], abs(P) / squash, c, 0)


@inlined
def clear_span(model: Model, work: Work, beam: int) -> float:
    member = model.members[beam]
    faces = work.joint_size[member["ends"][0], X] + work.joint_size[member["ends"][1], X]
    return max(member["length"] - faces / 2, 0.0)


@inlined
def _joint_increase(model: Model, criteria: Criteria, notes: Notes, joint: int, c: int) -> float:
    below, above = criteria.neighbours[joint, Z, 0], criteria.neighbours[joint, Z, 1]
    return max(_sway_increase(model, notes, below, c), _sway_increase(model, notes, above, c))
