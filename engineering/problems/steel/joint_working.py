"""The rules of `joint_checks`, worked through at one joint."""

from ...codes import aisc341
from ...codes.working import Working
from ...structure.frame import Z
from ..frames.analysed import Worst
from .evaluator import AnalysedSteel
from .joint_checks import BEFORE, column_below, compression, hinge_terms, moment_share


def beam_flange(at: AnalysedSteel, worst: Worst) -> Working:
    w, frame, (_, m, _, on_web) = Working(worst.check), at.structure.frame, worst
    width = w.given("b_f", at.section(m)["bf"], "mm", f"Flange of the beam, {at.name(m)}")

    def room(column: int) -> float:
        s = at.section(column)
        return s["d"] - 2 * s["tf"] if on_web else s["bf"]

    below = [
        (column_below(at.evaluator.criteria, joint), side)
        for joint, side in zip(frame.ends[m], frame.side[m], strict=True)
    ]
    column = min((c for c, side in below if c >= 0 and (frame.side[c, 1] != side) == on_web), key=room)
    space = w.given(
        "b_c", room(column), "mm", f"{'Clear depth' if on_web else 'Flange'} of the column, {at.name(column)}"
    )
    return w.ratio(width / space)


def upper_column(at: AnalysedSteel, worst: Worst) -> Working:
    w, frame, m = Working(worst.check), at.structure.frame, worst.member
    name, unit = (("d", "mm"), ("bf", "mm"), ("A", "mm^2"))[worst.variant]
    below = frame.neighbours[frame.ends[m, 0], Z, BEFORE]
    upper = w.given(f"{name[0]}_upper", at.section(m)[name], unit, f"Of this column, {at.name(m)}")
    lower = w.given(
        f"{name[0]}_lower", at.section(below)[name], unit, f"Of the column below, {at.name(below)}"
    )
    return w.ratio(upper / lower)


def strong_column(at: AnalysedSteel, worst: Worst) -> Working:
    w, frame, side, criteria = Working(worst.check), at.structure.frame, worst.variant, at.evaluator.criteria
    joint = int(frame.ends[worst.member, 1])
    shares = {
        m: share
        for m in frame.meeting[joint].tolist()
        if (share := moment_share(at.model, criteria, m, joint, side))
    }
    usual = criteria.grades[at.structure.group[worst.member]]
    shared = {"Fy": w.given("F_y", usual["Fy"], "Pa"), "Ry": w.given("R_y", usual["Ry"])}

    def grade(member: int, name: str, tag: str) -> float:
        own = criteria.grades[at.structure.group[member]][name]
        return (
            shared[name] if own == usual[name] else w.given(f"{name[0]}_y{tag}", own, "Pa" * (name == "Fy"))
        )

    columns = beams = 0.0
    for n, column in enumerate((m for m in shares if frame.is_column[m]), 1):
        s, is_strong = at.section(column), frame.side[column, int(frame.ends[column, 1] == joint)] == side
        modulus, area = (
            w.given(f"Z_c{n}", s["Zx" if is_strong else "Zy"], "mm^3"),
            w.given(f"A_c{n}", s["A"], "mm^2"),
        )
        note = f"Largest compression of any combination in the {frame.describe(column)}, {at.name(column)}"
        Pr = w.given(f"P_r{n}", compression(criteria, at.work, column), "N", note)
        columns += w.of(aisc341.column_moment, str(n))(modulus, area, grade(column, "Fy", f"c{n}"), Pr)
    for n, beam in enumerate((m for m in shares if frame.is_beam[m]), 1):
        hinge, clear, shear = hinge_terms(at.model, criteria, at.properties, at.work, beam, joint)
        modulus = w.given(f"Z_b{n}", at.section(beam)["Zx"], "mm^3")
        shear = w.given(
            f"V_g{n}", shear, "N", f"Largest gravity shear in the {frame.describe(beam)}, {at.name(beam)}"
        )
        clear = w.given(f"L_h{n}", clear, "m", "Its span between the hinges, at the column faces")
        hinge = w.given("s_h", hinge, "mm", "From the column's centre to a hinge")
        expected = grade(beam, "Ry", f"b{n}") * grade(beam, "Fy", f"b{n}")
        moment = w.of(aisc341.beam_moment, str(n))(modulus, expected, hinge, clear, shear)
        beams += (
            moment
            if shares[beam] == 1
            else moment * w.given(f"c_{n}", shares[beam], note="Cosine of its skew")
        )
    return w.ratio(beams / columns, "E3-1")
