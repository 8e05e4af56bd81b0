"""Drift and top sway worked through, and what a storey's stability starts from."""

from ...analysis.linear.model import by_combination
from ...analysis.response import AXIAL, DRIFT
from ...codes.working import Working
from .analysed import Analysed, Worst


def drift(at: Analysed, worst: Worst) -> Working:
    w, frame, (_, m, c, direction) = Working(worst.check), at.structure.frame, worst
    storeys = at.structure.storeys
    line = storeys.tops.tolist().index(m)
    foot, head = at.moved[c, storeys.ends[line], direction]
    head = w.given("u_top", head, "mm", f"Sway at the head of the {frame.describe(m)}")
    foot = w.given("u_foot", foot, "mm", "Sway at its foot")
    height = w.given("h", float(storeys.heights[line]), "mm", "Height of the storey")
    limit = w.given("θ_limit", at.evaluator.criteria.sway.drift_limit, note="The study's limit")
    return w.ratio(w.line("θ", abs(head - foot) / height, note="Drift ratio") / limit)


def top_sway(at: Analysed, worst: Worst) -> Working:
    w, (_, m, c, direction) = Working(worst.check), worst
    sway = w.given("u", abs(at.moved[c, at.structure.frame.ends[m, 1], direction]), "mm", "Sway of the roof")
    return w.ratio(sway / w.given("u_limit", at.evaluator.criteria.sway.top_sway, "mm", "The study's limit"))


def stability_index(w: Working, at: Analysed, storey: int, combination: int, direction: int) -> float:
    """Adds ΣP, Δ, V and h of a storey, and Q = ΣP·Δ/(V·h), as `find_stability_indices` has it."""
    frame, sway = at.structure.frame, at.evaluator.criteria.sway
    own = sway.carriers[sway.carriers["storey"] == storey]
    loads = -at.forces[combination, own["member"], AXIAL] * own["along"][:, 2]
    drifts, note = (
        at.forces[sway.probes[direction], own["line"], DRIFT + direction],
        "Factored load on the storey's columns",
    )
    if at.model.leaning.shape[1]:
        leaning = by_combination(at.model.leaning, combination + 1)[-1, own["leaning"]] / own["height"]
        loads, note = loads + leaning * (own["leaning"] >= 0), f"{note}, with what leans on them"
    if abs(loads.sum()) <= 1e-6 * abs(loads).sum():
        index = loads @ drifts / (frame.storeys - storey)
        return w.given("Q", index, note="Stability index, of a storey with no load but that from overturning")
    total = w.given("ΣP", loads.sum(), "N", note)
    V = w.given(
        "V", 1e3 * (frame.storeys - storey), "N", "Storey shear under an equal trial force on each floor"
    )
    h = w.given("h", own["height"][0], "mm", "Height of the storey")
    moved = w.given(
        "Δ",
        1e3 * h * (loads @ drifts) / total,
        "mm",
        "Its drift under that shear, each column weighted by its load",
    )
    return w.line("Q", total * moved / (V * h), note="Stability index")
