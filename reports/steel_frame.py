"""The report of a steel frame."""

from ..engineering.problems.base import Assessment
from ..engineering.problems.steel_frame.criteria import specify
from ..engineering.problems.steel_frame.study import SteelStudy
from .calculation import Calculation
from .frame_plots import draw_frame
from .page import Grid, Picture
from .wording import Units, figure, ratio


def describe(study: SteelStudy, best: Assessment) -> Calculation:
    units, frame = Units(study.units), study.frame
    bays = f"{len(frame.bays)} × {len(frame.bays_y)}" if frame.bays_y else str(len(frame.bays))
    drawing = draw_frame(best.details["members"], best.design, units)
    caption = "Each member's worst strength ratio (interaction or shear). Red fails; grey has no result."
    return Calculation(
        subtitle=f"Steel moment frame · storeys: {len(frame.storeys)} · bays: {bays} · {study.strength.code}, LRFD",
        design=[_schedule(best, units), Picture(drawing, caption)],
        inputs=[_model(study, units)],
        loads=[],
        response=[],
        quantities=[],
        not_checked=_not_checked(study),
        schedule=best.details["schedule"],
        bill=best.details["schedule"],
    )


def _schedule(best: Assessment, units: Units) -> Grid:
    rows, failing, groups = [], [], best.details["schedule"].rows()
    for group in groups:
        worst = max(
            (c for c in best.checks if c.group == group["group"]),
            key=lambda c: c.severity,
            default=None,
        )
        failing += [len(rows)] if worst and worst.ratio > 1 else []
        amounts = [
            str(group["members"]),
            units.show(group["length"], "m"),
            units.show(group["weight"] / 1000, "kN"),
        ]
        rows.append(
            [
                group["group"],
                group["section"],
                *amounts,
                *((ratio(worst.ratio), worst.name) if worst else ("–", "–")),
            ]
        )
    count, length = (sum(group[name] for group in groups) for name in ("members", "length"))
    rows.append(
        ["Total", "", str(count), units.show(length, "m"), units.show(best.objective.value, "kN"), "", ""]
    )
    return Grid(["Group", "Section", "Members", "Length", "Weight", "Ratio", "Governed by"], rows, failing)


def _model(study: SteelStudy, units: Units) -> list[str]:
    analysis, strength, seismic = study.analysis, study.strength, study.seismic
    lines = [
        f"E = {units.show(study.steel.E, 'Pa')}, Fy = {units.show(study.steel.fy, 'Pa')}, φc = {figure(strength.phi_c)}.",
        f"Rigid joints on {study.frame.base} bases, with {'rigid' if analysis.rigid_floors else 'no rigid'} floors. "
        f"Rigid end zones take {analysis.rigid_zone:.0%} of each joint's size.",
        "Second-order analysis: P-Δ for each combination, and P-δ by B1."
        if analysis.second_order
        else "First-order analysis.",
        f"The frame's own weight is {'in case D' if analysis.self_weight else 'left out'}.",
        f"Strength combinations: {'; '.join(strength.combinations)}.",
        f"Beams are braced at {figure(strength.beam_unbraced)} of their span, unless their group says otherwise. "
        "Braces hold both flanges.",
    ]
    if seismic:
        eccentricity = (
            f", with {figure(100 * seismic.eccentricity)}% accidental eccentricity"
            if seismic.eccentricity
            else ""
        )
        lines.append(f"Seismic load: V = {figure(seismic.coefficient)} × ({seismic.weight}){eccentricity}.")
    if not study.frame.bays_y:
        lines.append("Columns are braced out of the frame's plane at each floor.")
    return lines


def _not_checked(study: SteelStudy) -> list[str]:
    left_out = {
        "Second-order effects, which AISC 360 Chapter C requires.": not study.analysis.second_order,
        "Notional loads in gravity combinations (AISC 360 C2.2b).": not study.strength.notional_loads,
        "Axial force in beams, which the rigid floors carry.": study.analysis.rigid_floors,
        "Storey drift.": not (study.drift and study.drift.limit),
        "Beam deflection.": not study.deflection,
        "Strong column and weak beam.": not study.rules.strong_column,
    }
    always = "Connections, panel zones, base plates, foundations, braces, member torsion, seismic detailing and fire."
    return [*specify(study)[2], *(line for line, applies in left_out.items() if applies), always]
