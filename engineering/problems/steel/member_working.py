"""The checks of `member_checks`, worked through for one member and combination."""

import math

from ...analysis.linear.solved import LEAST_N, MOST_N
from ...codes.aisc360 import axial, combined, flexure, stability, tubes
from ...codes.aisc360.shear import flange_shear_strength, web_shear_strength
from ...codes.aisc360.steel import as_terms, web_slenderness
from ...codes.working import Working
from ...structure.frame import STRONG, WEAK
from ..frames.analysed import Worst
from ..frames.sway_working import stability_index
from .criteria import IN_COMPRESSION, OF_A_TUBE, OUT_OF_SCOPE, THIN_TUBE, steel_of
from .evaluator import AnalysedSteel
from .member_checks import NO_FORCE, deflection, is_unloaded, moment_in, segment_moments
from .stability import end_restraint, is_braced, storey_buckling, takes_chart


class Member:
    """A member in the combination that governs a check, with its section and steel as terms of the working."""

    def __init__(self, at: AnalysedSteel, worst: Worst) -> None:
        self.at, self.w = at, Working(worst.check)
        self.m, self.c, self.variant = worst.member, worst.combination, worst.variant
        self.criteria, self.notes, group = (
            at.evaluator.criteria,
            at.evaluator.notes,
            at.structure.group[self.m],
        )
        self.plain = at.section(self.m), steel_of(self.criteria, at.evaluator.material, group)
        self.s, self.steel = as_terms(self.w, *self.plain)
        self.own, self.properties = self.criteria.lengths[self.m], at.properties[group]
        self.bends = at.model.members[self.m]["bends"]

    def interaction(self, in_storey: bool = False) -> Working:
        w, s, steel = self.w, self.s, self.steel
        if self.variant == OUT_OF_SCOPE:
            w.show(
                w.of(web_slenderness)(s),
                w.of(flexure.web_to_flange)(s),
                w.of(flexure.most_web_slenderness)(steel),
            )
            return w.ratio(math.inf, "Without stiffeners, h/tw may be at most {λ_max}, and aw at most 10")
        if self.variant == THIN_TUBE:
            w.show(w.of(tubes.wall_ratio)(s, steel))
            return w.ratio(math.inf, "{λ_s} must be below 1")
        L, Lb = self._lengths()
        share, Pr = self._axial(L, Lb, in_storey)
        Mx, Cb = self._strong_moment(Lb)
        Mrx = self._amplified(STRONG, Mx, Pr, L)
        bending = Mrx / w.of(flexure.strong_axis_strength)(w.of(flexure.limits_in_scope)(s, steel, Lb), Cb)
        if self.bends[WEAK]:
            My = w.given(
                "M_y0", self.at.extremes(self.m, self.c, WEAK)[0], "N m", "Largest moment about the weak axis"
            )
            bending += self._amplified(WEAK, My, Pr, Lb) / w.of(flexure.weak_axis_strength)(s, steel)
        if not share:
            return w.ratio(bending, "H1-1b, without axial force")
        return w.ratio(w.of(combined.interaction)(share, bending))

    def shear(self) -> Working:
        Vr = self.w.given(
            "V_r",
            self.at.extremes(self.m, self.c, self.variant % OF_A_TUBE)[1],
            "N",
            f"Largest shear in the {self.at.name(self.m)}",
        )
        strength = web_shear_strength if self.variant % OF_A_TUBE == STRONG else flange_shear_strength
        return self.w.ratio(Vr / self.w.of(strength)(self.s, self.steel))

    def slenderness(self) -> Working:
        is_pushed = self.variant == IN_COMPRESSION
        lengths = self._effective_lengths(*self._lengths(), with_k=is_pushed)
        limit = axial.COMPRESSION_SLENDERNESS if is_pushed else axial.TENSION_SLENDERNESS
        return self.w.ratio(self.w.of(axial.slenderness)(self.s, *lengths) / limit)

    def deflection(self) -> Working:
        w, at, m = self.w, self.at, self.m
        is_cantilever = self.own["supports"][0] == self.own["supports"][1]
        L = w.given(
            "L",
            self.own["span"],
            "mm",
            f"{'Twice the length' if is_cantilever else 'Span'} of the {at.name(m)}",
        )
        peak = deflection(at.model, at.work, self.own, self.properties, m, self.c)
        note = f"Largest deflection from {'its root' if is_cantilever else 'the chord'}, under its loads and end moments"
        peak = w.given("δ", peak, "mm", note)
        spans = round(1 / at.evaluator.criteria.deflection_limits[self.c], 6)
        return w.ratio(peak / w.line("δ_limit", L / spans, "mm", "The study's limit"))

    def stability(self) -> Working:
        storey = int(self.at.structure.frame.storey[self.m])
        w, index = self.w, stability_index(self.w, self.at, storey, self.c, self.variant)
        total, in_frames = self.notes.storey_loads[self.variant, storey, :, self.c]
        if total > 0:
            Pmf = w.given(
                "P_mf", min(max(in_frames, 0.0), total), "N", "Load on the columns of moment frames"
            )
            RM = w.of(stability.p_delta_reduction)(
                Pmf, w.given("P_story", total, "N", "All the storey's load")
            )
        else:
            RM = w.given("R_M", stability.LEAST_RM, note="A-8-8: every column belongs to a moment frame")
        return w.ratio(w.of(stability.storey_stability)(index, RM))

    def _lengths(self) -> tuple[float, float]:
        L, name = self.own["buckling"][STRONG], self.at.name(self.m)
        if self.at.structure.frame.length[self.m] == L:
            note = f"Length of the {name}, between joint centres"
        else:
            note = f"Length of the {name} between the joints that hold it, or twice a cantilever's"
        return self.w.given("L", L, "m", note), self.w.given(
            "L_b", self.own["Lb"], "m", "Length between lateral braces"
        )

    def _effective_lengths(self, L: float, Lb: float, with_k: bool = True) -> tuple[float, float]:
        if self.own["buckling"][WEAK] != self.own["Lb"]:
            Lb = 2 * Lb  # of a cantilever
        return (
            self.w.note_down("L_cx", self._length_factor(STRONG) * L if with_k else L, "m"),
            self.w.note_down("L_cy", self._length_factor(WEAK) * Lb if with_k else Lb, "m"),
        )

    def _length_factor(self, plane: int) -> float:
        w, axis, restraint = self.w, "xy"[plane], self.criteria.restraints[self.m]
        place = (self.criteria, self.notes, self.m, plane)
        if not restraint["sways"][plane]:
            return 1.0
        if self.criteria.k:
            return w.note_down(f"K_{axis}", self.criteria.k, note="The study's effective length factor")
        if not takes_chart(*place):
            braced = is_braced(self.notes, restraint["part"][plane])
            why = (
                "Braces or walls carry over 80% of the storey's shear"
                if braced
                else "No beam holds it from turning"
            )
            return w.note_down(f"K_{axis}", 1.0, note=f"{why}: Appendix 7.2.3")
        Ga = w.note_down(
            f"G_A{axis}",
            end_restraint(*place, 1),
            note="ΣI/L of the columns over that of the beams, at its head",
        )
        note = "The same at its foot; at a base, 1 if fixed and 10 if pinned"
        Gb = w.note_down(f"G_B{axis}", end_restraint(*place, 0), note=note)
        return w.of(stability.sway_length_factor, axis)(Ga, Gb)

    def _in_its_storey(self, plane: int, Pr: float, Lc: float) -> float:
        w, axis = self.w, "xy"[plane]
        total, buckling = storey_buckling(self.criteria, self.notes, self.m, plane, self.c)
        if not total:
            return Lc
        total = w.given(
            f"ΣP_r{axis}", total, "N", "Load that the storey's moment frames hold upright, leaning loads too"
        )
        buckling = w.given(
            f"ΣP_e{axis}", buckling, "N", "That at which they sway: Σπ²EI/(KL)² of their columns"
        )
        return w.of(stability.storey_length, axis)(self.steel.E * self.s[f"I{axis}"], Pr, total, buckling, Lc)

    def _axial(self, L: float, Lb: float, in_storey: bool) -> tuple[float, float]:
        """Pr/Pc, and the compression that amplifies the moments."""
        w, peaks = self.w, self.at.peaks[self.c, self.m]
        push, pull, lengths = -float(peaks[LEAST_N]), float(peaks[MOST_N]), self._effective_lengths(L, Lb)
        Pt = axial.tensile_strength(*self.plain)
        if push / Pt > NO_FORCE:
            Pr = w.given("P_r", push, "N", "Axial compression")
            if in_storey:
                lengths = [self._in_its_storey(plane, Pr, Lc) for plane, Lc in enumerate(lengths)]
            if in_storey or push / axial.compressive_strength(*self.plain, *map(float, lengths)) >= pull / Pt:
                return Pr / w.of(axial.compressive_strength)(self.s, self.steel, *lengths), Pr
            return w.given("P_t", pull, "N", "Axial tension") / w.of(axial.tensile_strength)(
                self.s, self.steel
            ), Pr
        if pull / Pt <= NO_FORCE:
            return 0.0, 0.0
        return w.given("P_r", pull, "N", "Axial tension") / w.of(axial.tensile_strength)(
            self.s, self.steel
        ), 0.0

    def _strong_moment(self, Lb: float) -> tuple[float, float]:
        """The moment of the length between braces that governs, and its Cb."""
        w, at, criteria, own = self.w, self.at, self.criteria, self.own
        limits = flexure.strong_axis_limits(*self.plain, float(Lb))
        M, largest = at.extremes(self.m, self.c)[0], "Largest moment about the strong axis"
        if criteria.cb or limits[1] >= limits[0] or NO_FORCE * limits[1] > M or not own["segments"]:
            why = (
                "it does not govern"
                if own["segments"]
                else "the length between braces has a free end or several members"
            )
            note = "The study's value" if criteria.cb else f"Taken as 1, since {why}"
            return w.given("M_x0", M, "N m", largest), w.note_down("C_b", max(criteria.cb, 1.0), note=note)

        span, weight = at.span(self.m, self.c), self.properties["weight"]
        within = ((moment_in(at.model, at.work, own, span, self.m, k), k) for k in range(own["segments"]))
        M, Mmax, *quarters = max(
            (
                (moment, *segment_moments(at.model, at.work, own, weight, self.c, k))
                for moment, k in within
                if moment
            ),
            key=lambda found: (
                found[0] / flexure.strong_axis_strength(limits, flexure.moment_gradient(*found[1:]))
            ),
        )
        is_own = math.isclose(M, Mmax)
        M = w.given("M_x0", M, "N m", f"{largest}, in the length between braces that governs")
        Mmax = (
            M
            if is_own
            else w.given(
                "M_max", Mmax, "N m", "The largest in all of that length, beyond this member's joints"
            )
        )
        places = {"A": "a quarter", "B": "half", "C": "three quarters"}
        quarters = [
            w.given(f"M_{symbol}", moment, "N m", f"At {places[symbol]} of that length")
            for symbol, moment in zip(places, quarters, strict=True)
        ]
        return M, w.of(flexure.moment_gradient)(Mmax, *quarters)

    def _amplified(self, plane: int, M: float, Pr: float, L: float) -> float:
        """Mr, with P-δ. The analysis holds P-Δ."""
        w, at, axis, Cm, length = self.w, self.at, "xy"[plane], 1.0, self.own["euler"][plane]
        if not (at.structure.second_order and Pr > 0 and length > 0):
            return w.line(f"M_r{axis}", M, "N m")
        if length != L:
            L = w.given(f"L_e{axis}", length, "m", "Length over which it bows")
        if self.own["has_Cm"][plane] and M > 0 and is_unloaded(at.span(self.m, self.c, plane)):
            foot, head = (at.moment(self.m, self.c, x, plane) for x in at.flexible(self.m))
            foot = w.given(f"M_{axis}a", foot, "N m", "At the foot")
            head = w.given(f"M_{axis}b", head, "N m", "At the head; the same sign means single curvature")
            Cm = w.of(stability.moment_factor, axis)(foot, head)
        Pe = w.of(stability.euler_load, axis)(self.steel.E * self.s[f"I{axis}"], L)
        B1 = w.of(stability.member_amplifier, axis)(Cm, Pr, Pe)
        return w.line(f"M_r{axis}", B1 * M, "N m", "A-8-1; the analysis holds P-Δ")
