"""The limits on a concrete member's size, anchorage, cover and stirrups, worked through."""

from ...codes.aci318 import beams, cover
from ...codes.aci318.detailing import hook_length
from ...codes.aci318.materials import as_terms
from ...codes.working import Working
from ...structure.frame import X, Z
from ..frames.analysed import Worst
from .criteria import COVER, STIRRUP_BAR
from .demands import clear_span
from .evaluator import AnalysedConcrete
from .member_checks import room_for_hooks
from .stirrups import CLOSEST_STIRRUPS, needed_stirrups


def deep_beam(at: AnalysedConcrete, worst: Worst) -> Working:
    w, beam = Working(worst.check), worst.member
    h = w.given("h", at.section(beam)["h"], "mm")
    ln = clear_span(at.evaluator.model, at.evaluator.work, beam)
    ln = w.given("l_n", ln, "m", "Between the columns' faces")
    return w.ratio(beams.DEEP_SPANS * h / ln, "From 1 it is a deep beam, which is not designed")


def least_depth(at: AnalysedConcrete, worst: Worst) -> Working:
    w, beam, frame = Working(worst.check), worst.member, at.structure.frame
    h = w.given("h", at.section(beam)["h"], "mm")
    span = w.given("L", frame.length[beam], "m", "Between the columns' centres")
    beams_beyond = frame.neighbours[frame.ends[beam], X, [0, 1]]
    continuous = int((beams_beyond >= 0).sum())
    m = as_terms(w, at.evaluator.material)
    least = w.of(beams.least_depth)(m, span, beams.SPAN_OVER_DEPTH[continuous])
    note = f"{('Neither end', 'One end', 'Each end')[continuous]} is continuous"
    return w.ratio(w.line("h_min", least, "mm", note) / h)


def anchorage(at: AnalysedConcrete, worst: Worst) -> Working:
    w, (_, beam, _, side), frame = Working(worst.check), worst, at.structure.frame
    column = frame.neighbours[frame.ends[beam, 1 - side], Z, 0]
    db = w.given("d_b", at.section(beam)["top_bar"], "mm", "Diameter of the top bars")
    hook = w.of(hook_length)(as_terms(w, at.evaluator.material), db)
    note = f"Depth of the column, {at.name(column)}, less its cover and tie"
    return w.ratio(hook / w.given("l_a", room_for_hooks(at.section(column)), "mm", note))


def upper_column(at: AnalysedConcrete, worst: Worst) -> Working:
    w, column, frame = Working(worst.check), worst.member, at.structure.frame
    below = frame.neighbours[frame.ends[column, 0], Z, 0]
    field, symbol, unit = (("b", "b", "mm"), ("h", "h", "mm"), ("bars", "n", ""))[worst.variant]
    size = w.given(symbol, at.section(column)[field], unit, f"Of this column, {at.name(column)}")
    room = w.given(f"{symbol}_below", at.section(below)[field], unit, f"Of the one below, {at.name(below)}")
    return w.ratio(size / room)


def detailing(at: AnalysedConcrete, worst: Worst) -> Working:
    w, s = Working(worst.check), at.section(worst.member)
    if worst.variant == COVER:
        given = w.given("c_c", s["cover"], "mm", "Clear cover to the ties")
        return w.ratio(w.given("c_min", cover.LEAST_COVER, "mm", "Indoors: 1.5 in") / given)
    if worst.variant == STIRRUP_BAR:
        given = w.given("d_t", s["tie"], "mm", "Diameter of the stirrups or ties")
        least = w.given("d_t,min", s["least_tie"], "mm", "For the largest bars that they hold")
        return w.ratio(least / given)
    _, spacing = needed_stirrups(at.evaluator.material, s, at.evaluator.notes.stirrup_shear[worst.member])
    widest = w.given("s_max", spacing, "mm", "Widest spacing that the code allows these stirrups")
    return w.ratio(w.given("s_min", CLOSEST_STIRRUPS, "mm", "Closest spacing that can be built") / widest)
