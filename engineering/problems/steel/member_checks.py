"""Strength, slenderness and deflection of each member."""

import math

from ...analysis.linear.loading import axial_range, member_span
from ...analysis.linear.model import Model
from ...analysis.linear.span import Bow, Span, bow_of, extremes, moment_at, peak_deflection
from ...analysis.linear.stiffness import rigidities
from ...analysis.linear.work import Work, result
from ...analysis.response import MEMBER_ROWS
from ...codes.aisc360 import axial, flexure, stability
from ...codes.aisc360.combined import LARGE_AXIAL_SHARE, interaction
from ...codes.aisc360.shear import flange_shear_strength, web_shear_strength
from ...codes.aisc360.steel import Steel
from ...kernels.arrays import Floats, Record
from ...kernels.compiled import inlined, kernel
from ...structure.frame import STRONG, WEAK
from ..frames.evaluator import Job
from ..frames.findings import Findings, note
from .criteria import (
    DEFLECTION,
    IN_COMPRESSION,
    IN_TENSION,
    INTERACTION,
    LARGE_AXIAL,
    OF_A_TUBE,
    OUT_OF_SCOPE,
    SHEAR,
    SLENDERNESS,
    SMALL_AXIAL,
    STOREY_BUCKLING,
    THIN_TUBE,
    Criteria,
    steel_of,
)
from .stability import Notes, length_factor, storey_buckling

NO_FORCE = 1e-9  # of the squash load: rounding noise

SteelJob = Job[Criteria, Steel, Notes]


@kernel
def check_members(job: SteelJob) -> None:
    model, criteria, usual, shapes, properties, work, notes, found = job
    pieces = model.pieces
    for m, member in enumerate(model.members):
        if not (criteria.is_checked[m] and notes.is_due[member["group"]]):
            continue
        s, steel, slots = (
            shapes[member["group"]],
            steel_of(criteria, usual, member["group"]),
            criteria.slots[m],
        )
        own, weight = criteria.lengths[m], properties[member["group"]]["weight"]
        start, end, Lx, Ly = (
            work.flexible[m, 0],
            work.flexible[m, 1],
            own["buckling"][STRONG],
            own["buckling"][WEAK],
        )
        if not flexure.is_proportioned(s, steel):
            note(found, slots[INTERACTION], math.inf, -1, THIN_TUBE if s["form"] else OUT_OF_SCOPE)
        Lcx, Lcy = (
            Lx * length_factor(criteria, notes, m, STRONG),
            Ly * length_factor(criteria, notes, m, WEAK),
        )
        limits, Pc = flexure.strong_axis_limits(s, steel, own["Lb"]), math.nan
        per_Pt, per_Vcx = 1 / axial.tensile_strength(s, steel), 1 / web_shear_strength(s, steel)
        per_Mcx = 1 / flexure.strong_axis_strength(limits, max(criteria.cb, 1.0))
        per_Mcy = per_Vcy = 0.0
        if member["bends"][WEAK]:
            per_Mcy, per_Vcy = 1 / flexure.weak_axis_strength(s, steel), 1 / flange_shear_strength(s, steel)
        Pex, Pey = stability.euler_load(steel.E * s["Ix"], own["euler"][STRONG]), math.inf
        if own["euler"][WEAK] > 0:
            Pey = stability.euler_load(steel.E * s["Iy"], own["euler"][WEAK])
        pushed = pulled = -1

        for c in criteria.strength:
            least, most = axial_range(model, work, weight, m, c)
            Pr, share, in_storey = -least, most * per_Pt, 0.0
            if Pr * per_Pt > NO_FORCE:
                if pushed < 0:
                    Pc, pushed = axial.compressive_strength(s, steel, Lcx, Lcy), c
                share = max(share, Pr / Pc)
                if slots[STOREY_BUCKLING] >= 0:
                    longer_x = _in_its_storey(criteria, notes, m, STRONG, c, steel.E * s["Ix"], Pr, Lcx)
                    longer_y = _in_its_storey(criteria, notes, m, WEAK, c, steel.E * s["Iy"], Pr, Lcy)
                    if longer_x > Lcx or longer_y > Lcy:
                        in_storey = Pr / axial.compressive_strength(s, steel, longer_x, longer_y)
            elif share > NO_FORCE:
                pulled = c
            if not model.second_order:
                Pr = 0.0

            weak = 0.0
            if member["bends"][WEAK]:
                span = member_span(model, work, weight, m, c, WEAK)
                Mry, shear, B1 = _demands(pieces, span, start, end, Pr, Pey, own["has_Cm"][WEAK])
                weak = B1 * Mry * per_Mcy
                note(found, slots[SHEAR], shear * per_Vcy, c, WEAK + OF_A_TUBE * (s["form"] > 0))
            span = member_span(model, work, weight, m, c, STRONG)
            Mrx, shear, B1 = _demands(pieces, span, start, end, Pr, Pex, own["has_Cm"][STRONG])
            note(found, slots[SHEAR], shear * per_Vcx, c, STRONG + OF_A_TUBE * (s["form"] > 0))

            # This is an upper bound. Only a possible new worst case needs the true Cb.
            bending = B1 * Mrx * per_Mcx + weak
            if not interaction(share, bending) <= found[slots[INTERACTION]]["ratio"] or (
                in_storey and not interaction(in_storey, bending) <= found[slots[STOREY_BUCKLING]]["ratio"]
            ):
                if criteria.cb == 0 and limits[1] < limits[0] and own["segments"]:
                    bending = B1 * _worst_segment(model, work, own, span, weight, m, c, limits) + weak
                _note_interaction(found, slots[INTERACTION], share, bending, c)
                if in_storey:
                    _note_interaction(found, slots[STOREY_BUCKLING], in_storey, bending, c)

        if pushed >= 0:
            ratio = axial.slenderness(s, Lcx, Lcy) / axial.COMPRESSION_SLENDERNESS
            note(found, slots[SLENDERNESS], ratio, pushed, IN_COMPRESSION)
        elif pulled >= 0:
            note(
                found,
                slots[SLENDERNESS],
                axial.slenderness(s, Lx, Ly) / axial.TENSION_SLENDERNESS,
                pulled,
                IN_TENSION,
            )
        if slots[DEFLECTION] >= 0:
            for c, limit in enumerate(criteria.deflection_limits):
                if limit < math.inf:
                    peak = deflection(model, work, own, properties[member["group"]], m, c)
                    note(found, slots[DEFLECTION], peak / (limit * own["span"]), c, 0)


@inlined
def _note_interaction(found: Findings, slot: int, share: float, bending: float, c: int) -> None:
    note(
        found,
        slot,
        interaction(share, bending),
        c,
        LARGE_AXIAL if share >= LARGE_AXIAL_SHARE else SMALL_AXIAL,
    )


@inlined
def _in_its_storey(
    criteria: Criteria, notes: Notes, m: int, plane: int, c: int, EI: float, Pr: float, Lc: float
) -> float:
    total, buckling = storey_buckling(criteria, notes, m, plane, c)
    return stability.storey_length(EI, Pr, total, buckling, Lc) if total else Lc


@inlined
def is_unloaded(span: Span) -> bool:
    return span.w == 0 and span.pieces == 0


@inlined
def _demands(
    pieces: Floats, span: Span, start: float, end: float, Pr: float, Pe1: float, has_Cm: bool
) -> tuple[float, float, float]:
    """The largest moment and shear, and B1. Between a beam's braces the moment hardly changes, so its Cm is 1."""
    if is_unloaded(span):
        Mi, Mj = span.M0 + span.V0 * start, span.M0 + span.V0 * end
        Cm = stability.moment_factor(Mi, Mj) if has_Cm else 1.0
        return max(abs(Mi), abs(Mj)), abs(span.V0), stability.member_amplifier(Cm, Pr, Pe1)
    moment, shear = extremes(pieces, span, start, end)
    return moment, shear, stability.member_amplifier(1.0, Pr, Pe1)


@inlined
def _worst_segment(
    model: Model,
    work: Work,
    own: Record,
    span: Span,
    weight: float,
    m: int,
    c: int,
    limits: tuple[float, float],
) -> float:
    """The member's largest Mrx/Mcx among the lengths between braces, each with its own Cb."""
    worst = 0.0
    for segment in range(own["segments"]):
        M = moment_in(model, work, own, span, m, segment)
        if worst * limits[1] < M:
            Mmax, MA, MB, MC = segment_moments(model, work, own, weight, c, segment)
            worst = max(
                worst, M / flexure.strong_axis_strength(limits, flexure.moment_gradient(Mmax, MA, MB, MC))
            )
    return worst


@inlined
def moment_in(model: Model, work: Work, own: Record, span: Span, m: int, segment: int) -> float:
    """A member's largest moment within one length between braces."""
    pitch = own["whole"] / own["segments"]
    left = max(work.flexible[m, 0], pitch * segment - own["before"])
    right = min(work.flexible[m, 1], pitch * (segment + 1) - own["before"])
    return extremes(model.pieces, span, left, right)[0] if right > left + 1e-9 else 0.0


@inlined
def segment_moments(
    model: Model, work: Work, own: Record, weight: float, c: int, segment: int
) -> tuple[float, float, float, float]:
    """The largest moment between two braces, and those at the quarter points, over all the members there."""
    pitch, first, last = own["whole"] / own["segments"], own["first"], own["last"]
    left = max(work.flexible[first, 0], pitch * segment)
    right = min(own["whole"] - model.members[last]["length"] + work.flexible[last, 1], pitch * (segment + 1))
    step, Mmax, MA, MB, MC = (right - left) / 4, 0.0, 0.0, 0.0, 0.0
    for part in range(first, last + 1):
        span = member_span(model, work, weight, part, c, STRONG)
        if right > 0 and left < span.L:
            Mmax = max(Mmax, extremes(model.pieces, span, max(left, 0.0), min(right, span.L))[0])
            MA = moment_at(model.pieces, span, left + step, 0) if left + step >= 0 else MA
            MB = moment_at(model.pieces, span, left + 2 * step, 0) if left + 2 * step >= 0 else MB
            MC = moment_at(model.pieces, span, right - step, 0) if right - step >= 0 else MC
        left, right = left - span.L, right - span.L
    return Mmax, MA, MB, MC


@inlined
def deflection(model: Model, work: Work, own: Record, section: Record, m: int, c: int) -> float:
    """A beam's largest, from the line between the joints that it spans."""
    member, start, end = model.members[m], work.flexible[m, 0], work.flexible[m, 1]
    span, (EI, shearing) = (
        member_span(model, work, section["weight"], m, c, STRONG),
        rigidities(member, section, STRONG),
    )
    bow = bow_of(model.pieces, span, start, end, shearing)
    if not own["is_own_span"]:
        near, far = (
            _rise(model, work, own, own["supports"][0], c),
            _rise(model, work, own, own["supports"][1], c),
        )
        i = _rise(model, work, own, member["ends"][0], c) - near - own["shares"][0] * (far - near)
        j = _rise(model, work, own, member["ends"][1], c) - near - own["shares"][1] * (far - near)
        bow = Bow(bow.offset + EI * i, bow.slope + EI * (j - i) / span.L, shearing)
    return peak_deflection(model.pieces, span, bow, start, end) / EI


@inlined
def _rise(model: Model, work: Work, own: Record, joint: int, c: int) -> float:
    row, up = len(model.members) * MEMBER_ROWS + 3 * int(joint), own["up"]
    return up[0] * result(work, c, row) + up[1] * result(work, c, row + 1) + up[2] * result(work, c, row + 2)
