"""The checks of the whole building, worked through at the storey that governs."""

import numpy as np

from ...analysis.linear.condensed.description import FORCES, TORQUES, TURN
from ...analysis.linear.condensed.model import FIRST, MOMENTS, TOTAL
from ...codes.aci318.slenderness import storey_stability
from ...codes.aci318.walls import NONSWAY
from ...codes.terms import greatest
from ...codes.working import Working
from ...kernels.arrays import Floats
from ...structure.frame import X, Y
from .criteria import DRIFT, FRAME_SHEAR, TOP_SWAY, TORSION
from .evaluator import Finding


class Storey:
    """A storey, along the direction that governs."""

    def __init__(self, finding: Finding) -> None:
        self.w, self.analysis, self.source = Working(finding.check), finding.analysis, finding.source
        self.combination, self.criteria = finding.combination, finding.analysis.criteria
        self.storey, self.direction = divmod(finding.variant, 2)
        self.load = f"E{'xy'[self.direction]}"

    def drift(self) -> Working:
        w, (feet, heads) = self.w, self._sways()
        side = int(np.abs(heads - feet).argmax())
        note = f"sway at the floor's {self._edge(side)}, from {self.source}"
        head = w.given("u_head", heads[side], "mm", note)
        foot = w.given("u_foot", feet[side], "mm", "sway of the floor below, at the same place on plan")
        drift = w.line("θ", abs(head - foot) / self._height(), note="elastic drift ratio")
        return w.ratio(drift / w.given("θ_lim", self.criteria.limits[DRIFT], note="drift.limit"))

    def top_sway(self) -> Working:
        w, (_, heads) = self.w, self._sways()
        side = int(np.abs(heads).argmax())
        sway = w.given("u", heads[side], "mm", f"sway at the roof's {self._edge(side)}, from {self.source}")
        return w.ratio(abs(sway) / w.given("u_lim", self.criteria.limits[TOP_SWAY], "mm", "drift.top_sway"))

    def torsion(self) -> Working:
        w, analysis, e, drifts = self.w, self.analysis, self.criteria.eccentricity, {}
        push, twist = (analysis.seismic_movements(case + self.direction) for case in (FORCES, TORQUES))
        for sign, offset in (("+", e), ("-", -e)):
            feet, heads = analysis.at_edges(push + offset * twist, self.storey, self.direction)
            drifts[sign] = heads - feet
        sign = min(drifts, key=lambda sign: abs(drifts[sign].sum()) / (np.abs(drifts[sign]).max() or 1.0))
        load = f"{self.load} (torsion {sign})" if e else self.load
        note = f"storey drift at the {self._edge(0)} under {load}, from {self.source}"
        first = w.given("δ_1", drifts[sign][0], "mm", note)
        last = w.given("δ_2", drifts[sign][1], "mm", f"the same at the {self._edge(1)}")
        largest = w.line("δ_max", greatest(abs(first), abs(last)), "mm")
        mean = w.line("δ_avg", abs(first + last) / 2, "mm")
        limit = w.given("limit", self.criteria.limits[TORSION], note="torsion.limit")
        return w.ratio(largest / (mean * limit))

    def frame_shear(self) -> Working:
        w, shear = self.w, self._shear()
        if self.criteria.second_order:
            shear += self._leaning() / self._height()
        note = f"sum of the walls' shears, not amplified, from {self.source}"
        walls = w.given("V_w", self.analysis.wall_shears()[self.storey, self.direction], "N", note)
        base = w.given("V", self.analysis.work.forces.sum(), "N", "base shear")
        left = w.line("V_f", abs(shear - walls), "N", "left to the frame")
        limit = w.given("limit", self.criteria.limits[FRAME_SHEAR], note="strength.frame_shear")
        return w.ratio(left / (limit * base))

    def stability(self) -> Working:
        w, shear, leaning, height = self.w, self._shear(), abs(self._leaning()), self._height()
        if not self.criteria.second_order:
            return w.ratio(w.line("Q", leaning / (shear * height), note="6.6.4.4.1") / NONSWAY)
        Q = w.line("Q", leaning / (shear * height + leaning), note="6.6.4.4.1, with P-Δ taken out of Δ")
        return w.ratio(w.of(storey_stability)(2019, Q), "It is 1 where δs = 1/(1 − Q) reaches its limit")

    def _edge(self, side: int) -> str:
        return f"edge of {('least', 'greatest')[side]} {'yx'[self.direction]}"

    def _sways(self) -> Floats:
        movements = self.analysis.demands.floors[:, :, self.combination]
        return self.analysis.at_edges(movements, self.storey, self.direction)

    def _height(self) -> float:
        return self.w.given("h_s", self.analysis.model.floors[self.storey]["height"], "mm", "storey height")

    def _shear(self) -> float:
        note = f"storey shear under {self.load}: the sum of the forces above"
        return self.w.given("V_s", self.analysis.work.forces[self.storey :].sum(), "N", note)

    def _leaning(self) -> float:
        """ΣP·Δ."""
        w, analysis, direction = self.w, self.analysis, self.direction
        P = analysis.work.scales[analysis.model.first_leaning + MOMENTS * self.storey :]
        drift = np.diff(analysis.seismic_movements(FORCES + direction), axis=0)[self.storey]
        arm = (P[FIRST + X] if direction == Y else -P[FIRST + Y]) / (P[TOTAL] or 1.0)
        total = w.given("ΣP", P[TOTAL], "N", "factored gravity load on the storey")
        note = f"storey drift under {self.load} at the centre of ΣP, from {self.source}"
        return total * w.given("Δ", drift[direction] + arm * drift[TURN], "mm", note)
