"""The checks of a concrete frame's strength and stability, worked through."""

import math

import numpy as np

from ...analysis.response import AXIAL
from ...codes.aci318 import slenderness as code
from ...codes.aci318 import strength
from ...codes.aci318.detailing import BEAM_AXIAL_SHARE, STRONG_COLUMN
from ...codes.aci318.materials import cite
from ...codes.aci318.shear import PHI_V, anchored_shear, concrete_shear
from ...codes.aci318.strength_working import work_beam_moment, work_interaction
from ...codes.working import Working
from ...sections.concrete.database import section_of, weak_section_of
from ...structure.frame import WEAK, X, Z
from ..frames.analysed import Worst
from ..frames.sway_working import stability_index
from .criteria import BUCKLING, OF_THE_STOREY
from .demands import BEAM_P, LARGEST_P, SMALLEST_P
from .evaluator import AnalysedConcrete
from .force_working import Member
from .stirrups import CLOSEST_STIRRUPS, MOST
from .tables import layout_of

_BUCKLES = "The column buckles: {P_u} reaches 0.75 of {P_c}"


def flexure(at: AnalysedConcrete, worst: Worst) -> Working:
    beam, hogs = Member(at, worst), worst.check.name == "hogging"
    w, (Mi, Vi, wu), (start, end) = beam.w, beam.beam_forces(), at.flexible(worst.member)

    def moment(x: float) -> float:
        sagging = Mi + Vi * x - wu * x**2 / 2
        return -sagging if hogs else sagging

    x = max(start, end, key=moment)
    if wu and start < Vi / wu < end and moment(Vi / wu) > moment(x):
        x = w.line("x", Vi / wu, "m", "Where the shear is zero")
    else:
        x = w.given("x", x, "m", "From the left joint to the end where the moment is worst")
    Mu, section = w.line("M_u", moment(x), "N m"), section_of(*layout_of(beam.s, False), hogs)
    w.show(beam.size("b"))
    phi_Mn = work_beam_moment(w, section, at.evaluator.material, beam.demands[BEAM_P])
    if phi_Mn <= 0:
        return w.ratio(math.inf, "The axial force leaves it no strength in bending")
    return w.ratio(Mu / phi_Mn)


def interaction(at: AnalysedConcrete, worst: Worst) -> Working:
    column = Member(at, worst)
    w, (Mu, delta), points, symbol = column.w, column.column_moment(), np.array(column.s["diagram"]), "P_u"
    if math.isinf(delta):
        w.show(delta)
        return w.ratio(math.inf, _BUCKLES)
    Pu = max(column.demands[[LARGEST_P, SMALLEST_P]], key=lambda P: strength.ray_ratio(points, P, float(Mu)))
    if Pu != column.demands[LARGEST_P]:
        w.given(symbol := "P_u,min", Pu, "N", "Axial force at the other end, which is the worse")
    w.show(column.size("b"))
    section = section_of(*layout_of(column.s, True))
    return work_interaction(w, section, at.evaluator.material, points, Pu, Mu, symbol)


def shear(at: AnalysedConcrete, worst: Worst) -> Working:
    member = Member(at, worst)
    w, m, s, (start, end) = member.w, member.m, member.s, at.flexible(worst.member)
    if member.is_column:
        Ma, Mb, _ = member.end_moments()
        Vu = w.line("V_u", abs(Mb - Ma) / w.given("l", end - start, "m", "Between those two moments"), "N")
        note = "Axial force, the smaller of the two ends; compression is positive"
        Nu = w.given("N_u", member.demands[SMALLEST_P], "N", note)
    else:
        _, Vi, wu = member.beam_forces()
        x = max(start, end, key=lambda x: abs(Vi - wu * x))
        x = w.given("x", x, "m", "From the left joint to the end where the shear is worst")
        Vu = w.line("V_u", abs(Vi - wu * x), "N")
        Nu = w.note_down("N_u", min(member.demands[BEAM_P], 0.0), "N", "Axial force; tension is negative")
    b, d = member.size("b"), member.size("d")
    Vc = w.of(concrete_shear)(m, b, d, Nu, b * member.size("h"))
    Av = w.given("A_v", s["legs"][MOST] * s["leg_area"], "mm^2", f"{s['legs'][MOST]:.0f} legs")
    note = "Closest spacing allowed; the schedule has the one needed"
    spacing = w.given("s_min", CLOSEST_STIRRUPS, "mm", note)
    clause = cite(m, "11.5.7", "11.4.7", "22.5.1.2, 22.5.8.5.3")
    Vs = w.line("V_s,max", w.of(anchored_shear)(m, b, d, Av, spacing), "N", clause)
    return w.ratio(Vu / (PHI_V * (Vc + Vs)))


def beam_axial(at: AnalysedConcrete, worst: Worst) -> Working:
    beam, axial = Member(at, worst), at.forces[worst.combination, worst.member, AXIAL]
    Pu = beam.w.given("P_u", abs(axial), "N", "Axial force, of either sign")
    return beam.w.ratio(Pu / (BEAM_AXIAL_SHARE * beam.m.fc * beam.size("b") * beam.size("h")))


def slenderness(at: AnalysedConcrete, worst: Worst) -> Working:
    column = Member(at, worst)
    ratio, *_ = column.weak_slenderness() if worst.variant == WEAK else column.slenderness()
    return column.w.ratio(ratio / code.MOST_SLENDER)


def out_of_plane(at: AnalysedConcrete, worst: Worst) -> Working:
    column = Member(at, worst)
    w, m, s, (_, lu, h) = column.w, column.m, column.s, column.weak_slenderness()
    b = w.given("b", s["h"], "mm", "Its side in that plane")
    Pu = w.given("P_u", column.demands[LARGEST_P], "N", "Axial force, the larger of the two ends")
    Pc = w.of(code.buckling_load)(m, column.gross_stiffness(b, h), column.dead_load(), Pu, lu)
    if worst.variant == BUCKLING:
        note = "It is 1 where δ = 1/(1 − Pu/(0.75 Pc)) reaches 1.4" if m.edition > 2005 else "It buckles at 1"
        return w.ratio(w.of(code.buckling_ratio)(m.edition, Pu, Pc), note)
    Mu, section = w.of(code.moment_across)(m, Pu, Pc, h), weak_section_of(*layout_of(s, True))
    return work_interaction(w, section, at.evaluator.material, np.array(s["weak_diagram"]), Pu, Mu)


def strong_column(at: AnalysedConcrete, worst: Worst) -> Working:
    w, joint = Working(worst.check), at.structure.frame.neighbours[at.structure.frame.ends[worst.member, 1]]
    columns = [_least_moment(w, at, column, n) for n, column in enumerate(joint[Z], 1) if column >= 0]
    sides = {side: at.section(beam)["nominal_moments"] for side, beam in enumerate(joint[X]) if beam >= 0}
    # One beam sags at the joint while the other hogs.
    sway = max(0, 1, key=lambda sway: sum(moments[sway ^ side] for side, moments in sides.items()))
    beams = []
    for side, moments in sides.items():
        sense, which = ("sagging", "hogging")[sway ^ side], ("left", "right")[side]
        note = f"Nominal {sense} strength of the {which} beam, {at.name(joint[X, side])}"
        beams.append(w.given(f"M_nb{side + 1}", moments[sway ^ side], "N m", note))
    return w.ratio(STRONG_COLUMN * sum(beams) / sum(columns), "For the worse direction of sway")


def _least_moment(w: Working, at: AnalysedConcrete, column: int, n: int) -> float:
    """Mn of a column at a joint, on the straight line between two points of its nominal diagram."""
    s, name = at.section(column), f"column {('below', 'above')[n - 1]}, {at.name(column)}"
    P, M = s["nominal_diagram"]
    loads = at.evaluator.notes.columns[column][:, [LARGEST_P, SMALLEST_P]].ravel()
    least = loads[np.interp(loads, P, M, left=0, right=0).argmin()]
    Pu = w.given(f"P_u{n}", least, "N", f"Of the {name}: the factored force that gives the least Mn")
    if not P[0] <= least < P[-1]:
        return w.given(f"M_nc{n}", 0.0, "N m", "The force is beyond the diagram")

    def point(end: str, place: int, note: str) -> tuple[float, float]:
        Pn = w.given(f"P_{end}{n}", P[place], "N", note)
        c = strength.neutral_axis(section_of(*layout_of(s, True)), at.evaluator.material, P[place])
        w.given(f"c_{end}{n}", c, "mm", "Neutral axis there")
        return Pn, w.given(f"M_{end}{n}", M[place], "N m", "Mn there")

    after = int(np.searchsorted(P, least, "right"))
    first = point("a", after - 1, "A point of its nominal diagram")
    second = point("b", after, "The next point")
    return w.line(f"M_nc{n}", w.of(strength.moment_on_line)(Pu, *first, *second), "N m")


def stability(at: AnalysedConcrete, worst: Worst) -> Working:
    column, storey = Member(at, worst), at.structure.frame.storey[worst.member]
    w, edition = column.w, column.m.edition
    if worst.variant == OF_THE_STOREY:
        Q = stability_index(w, at, storey, worst.combination, X)
        note = "It is 1 where δs = 1/(1 − Q) reaches its limit"
        return w.ratio(w.of(code.storey_stability)(edition, Q), note)
    w.given("b", column.s["b"], "mm", f"Width of the {column.frame.describe(worst.member)}")
    _, total = column.column_moment()
    if column.criteria.sways[column.place]:
        total *= column.sway_magnifier(storey)
    total = w.line("δ_tot", total, note="Second-order over first-order moment")
    note = _BUCKLES if math.isinf(total) else "It is 1 where the magnifier reaches its limit"
    return w.ratio(w.of(code.storey_stability)(edition, 1 - 1 / total), note)
