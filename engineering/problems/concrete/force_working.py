"""From the analysis to the design forces of `demands`, worked through."""

from ...analysis.response import AXIAL, MOMENT
from ...codes.aci318 import slenderness as code
from ...codes.aci318.materials import as_terms, cite, concrete_modulus
from ...codes.working import Working
from ...kernels.arrays import Floats
from ...structure.frame import Z
from ..frames.analysed import Worst
from .demands import LARGEST_P, LU, LU_OUT, PSI_FOOT, PSI_TOP
from .evaluator import AnalysedConcrete


class Member:
    """A member in the combination that governs a check. Its methods add their lines to `w`, and give terms."""

    def __init__(self, at: AnalysedConcrete, worst: Worst) -> None:
        self.at, self.w, self.member, self.c = at, Working(worst.check), worst.member, worst.combination
        self.frame, self.criteria, self.notes = at.structure.frame, at.evaluator.criteria, at.evaluator.notes
        self.s, self.m = at.section(self.member), as_terms(self.w, at.evaluator.material)
        self.is_column = bool(self.frame.is_column[self.member])

    @property
    def place(self) -> int:
        """Of its combination, among those for strength."""
        return self.criteria.strength.tolist().index(self.c)

    @property
    def demands(self) -> Floats:
        return (self.notes.columns if self.is_column else self.notes.beams)[self.member, self.place]

    def size(self, name: str) -> float:
        """b, h or d. It is shown if a line uses it."""
        return self.w.note_down(name, self.s[name], "mm")

    def sway_magnifier(self, storey: int, symbol: str = "δ_s") -> float:
        w, note = self.w, f"Stability index of storey {storey + 1}, in this combination"
        Q = w.given(f"Q_{storey + 1}", self.notes.indices[storey, self.c], note=note)
        clause = cite(self.m, "10.13.4.2", "10.10.7.3", "6.6.4.6.2")
        return w.line(symbol, w.of(code.sway_magnifier)(Q), note=clause)

    def beam_forces(self) -> tuple[float, float, float]:
        """M_i and V_i, at the centre of the left joint, and w_u."""
        w, span = self.w, self.at.span(self.member, self.c)
        L, wu = w.given("L", span.L, "m"), w.given("w_u", span.w, "N/m", "Factored load on the beam")

        def end_moment(name: str, side: str, x: float, joint: int) -> float:
            columns = self.frame.neighbours[joint, Z]
            slender = [own for own in columns if own >= 0 and self.notes.slender[own]]
            storeys = sorted(self.frame.storey[slender], key=lambda own: -self.notes.indices[own, self.c])
            note = f"At the centre of the {side} joint, as analysed; sagging is positive"
            return self._magnified(
                name, self.at.moment(self.member, self.c, x), x, storeys[0] if storeys else None, note
            )

        left, right = self.frame.ends[self.member]
        Mi, Mj = end_moment("i", "left", 0.0, left), end_moment("j", "right", span.L, right)
        return Mi, w.line("V_i", (Mj - Mi) / L + wu * L / 2, "N"), wu

    def slenderness(self) -> tuple[float, float]:
        """k·lu/r, and lu."""
        w, lengths, h = self.w, self.notes.lengths[self.member], self.size("h")
        lu = w.given("l_u", lengths[LU], "m", "Clear height between beams, and at least half of the storey")
        top = w.given("ψ_top", lengths[PSI_TOP], note="ΣEI/L of the columns over that of the beams, cracked")
        how = "Likewise" if self.frame.storey[self.member] else "Taken for this base"
        k = w.of(code.sway_length_factor)(top, w.given("ψ_foot", lengths[PSI_FOOT], note=how))
        verdict = "Slender, from 22" if self.notes.slender[self.member] else "Short, below 22"
        clause = cite(self.m, "10.13.2", "10.10.1", "6.2.5.1")
        return w.line("λ", w.of(code.slenderness_ratio)(k, lu, h), note=f"{verdict}: {clause}"), lu

    def weak_slenderness(self) -> tuple[float, float, float]:
        """The same out of the frame's plane, and h. There a column bends across its width, so that is h."""
        w, lengths = self.w, self.notes.lengths[self.member]
        h = w.given("h", self.s["b"], "mm", "The column's side across the frame's plane")
        lu = w.given("l_u", lengths[LU_OUT], "m", "Between supports out of the frame's plane")
        return w.line("λ", w.of(code.slenderness_ratio)(1.0, lu, h), note="Braced, so k = 1"), lu, h

    def end_moments(self) -> tuple[float, float, float]:
        """M_a and M_b, at the foot and the head of a column's flexible length, and lu."""
        (_, lu), (foot, head) = self.slenderness(), self.at.flexible(self.member)
        storey = int(self.frame.storey[self.member]) if self.notes.slender[self.member] else None
        Ma = self._magnified("a", self._moment(self.c, foot), foot, storey, "At the foot, as analysed")
        note = "At the head; the same sign means single curvature"
        return Ma, self._magnified("b", self._moment(self.c, head), head, storey, note), lu

    def column_moment(self) -> tuple[float, float]:
        """M_u and δ. It lists the largest axial force as P_u."""
        w, (Ma, Mb, lu), h = self.w, self.end_moments(), self.size("h")
        note = "Axial force, the larger of the two ends; compression is positive"
        Pu = w.given("P_u", self.demands[LARGEST_P], "N", note)
        if not (self.notes.slender[self.member] and Pu > 0):
            return w.line("M_u", w.of(code.larger_moment)(Ma, Mb), "N m"), 1.0
        dead, EcIg = self.dead_load(), self.gross_stiffness(self.size("b"), h)
        return w.of(code.moment_along)(self.m, Ma, Mb, Pu, dead, EcIg, lu, h)

    def dead_load(self) -> float:
        pull = self.criteria.dead_factors[self.place] * self.at.forces[self.criteria.dead, self.member, AXIAL]
        return self.w.note_down("P_D", -pull, "N", "Factored dead load in it")

    def gross_stiffness(self, b: float, h: float) -> float:
        return self.w.of(concrete_modulus)(self.m) * self.w.note_down("I_g", b * h**3 / 12, "mm^4")

    def _magnified(self, end: str, moment: float, x: float, storey: int | None, note: str) -> float:
        """The moment at x, with δs of a slender column's `storey` on its part from the lateral loads.

        There is no such part in a second-order analysis, or without lateral loads.
        """
        w, lateral = self.w, self.criteria.lateral_parts[self.place]
        if storey is None or lateral < 0:
            return w.given(f"M_{end}", moment, "N m", note)
        delta = self.sway_magnifier(storey, "δ_s" if self.is_column else f"δ_s{storey + 1}")
        moment = w.given(f"M_{end}0", moment, "N m", note)
        sway = self.criteria.lateral_scales[self.place] * self._moment(lateral, x)
        sway = w.given(f"M_{end}s", sway, "N m", "Its part from the lateral loads")
        return w.line(f"M_{end}", moment + (delta - 1) * sway, "N m")

    def _moment(self, combination: int, x: float) -> float:
        """From the end moments alone."""
        Mi, Mj = self.at.forces[combination, self.member, MOMENT : MOMENT + 2]
        return (Mi + Mj) * x / self.frame.length[self.member] - Mi
