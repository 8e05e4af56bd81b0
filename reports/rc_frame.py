"""The report of a concrete frame."""

import math

from ..engineering.problems.base import Assessment
from ..engineering.problems.concrete import QUANTITIES
from ..engineering.problems.rc_frame.criteria import specify
from ..engineering.problems.rc_frame.study import RcStudy
from ..engineering.sections.rc_layouts import millimetres, parse_layout
from .calculation import Calculation
from .frame_plots import draw_frame
from .page import Block, Grid, Picture
from .quantities import bill_of_quantities
from .rc_plots import draw_diagrams, draw_sections
from .wording import Units, figure, ratio


def describe(study: RcStudy, best: Assessment) -> Calculation:
    units, frame, details = Units(study.units), study.frame, best.details
    rules = {group.name: getattr(study.sections, group.members) for group in study.groups}
    sections = [
        (
            f"{g.name[:20]}\n{best.design[g.name]}",
            parse_layout(best.design[g.name], g.members == "columns"),
            rules[g.name],
        )
        for g in study.groups
    ]
    drawing = draw_frame(
        details["members"], {group: name.split()[0] for group, name in best.design.items()}, units
    )
    diagrams = draw_diagrams(details["diagrams"], details.get("column_forces"), best.design, units)
    return Calculation(
        subtitle=f"Concrete moment frame · storeys: {len(frame.storeys)} · bays: {len(frame.bays)} · {study.strength.code}",
        design=[
            _schedule(study, best, units),
            Picture(drawing, "Each member's worst strength ratio. Red fails; grey has no result."),
            Picture(
                draw_sections(sections),
                "Sections to one scale, in mm. A beam's bars are given as bottom/top.",
            ),
        ],
        inputs=[_model(study, units)],
        loads=[],
        response=[
            Picture(diagrams, "Design strength, and the magnified demand of each column in each combination.")
        ],
        quantities=_bill(study, best, units),
        not_checked=_not_checked(study),
        schedule=details["schedule"],
        bill=details["schedule"],
    )


def _schedule(study: RcStudy, best: Assessment, units: Units) -> Grid:
    rows, failing = [], []
    for group, row in zip(study.groups, best.details["schedule"].rows(), strict=True):
        worst = max(
            (c for c in best.checks if c.group == group.name),
            key=lambda c: c.severity,
            default=None,
        )
        failing += [len(rows)] if worst and worst.ratio > 1 else []
        tie = millimetres(getattr(study.sections, group.members).tie)
        stirrups = (
            "–"
            if math.isnan(row["spacing"])
            else f"{row['legs']} legs D{tie} at {units.show(1000 * row['spacing'], 'mm')}"
        )
        governs = (ratio(worst.ratio), worst.name) if worst else ("–", "–")
        rows.append(
            [
                group.name,
                row["section"],
                stirrups,
                str(row["members"]),
                units.show(row["length"], "m"),
                *governs,
            ]
        )
    return Grid(
        ["Group", "Section", "Stirrups or ties", "Members", "Length", "Ratio", "Governed by"], rows, failing
    )


def _bill(study: RcStudy, best: Assessment, units: Units) -> list[Block]:
    schedule = best.details["schedule"].columns
    amounts, stirrups = {name: sum(schedule[name]) for name in QUANTITIES}, sum(schedule["stirrups"])
    amounts["steel"] += stirrups * study.rules.price_stirrups
    counted = "which the steel includes" if study.rules.price_stirrups else "which the table leaves out"
    return [
        bill_of_quantities(amounts, study.rates(), study.prices.currency if study.prices else "", units),
        "Lengths run between joint centres, without laps or hooks.",
        f"Stirrups and ties weigh {units.show(stirrups, 'kg')}, {counted}.",
        f"CO₂ factors: {study.co2.origin()}.",
    ]


def _model(study: RcStudy, units: Units) -> list[str]:
    analysis, seismic = study.analysis, study.seismic
    sway = (
        "P-Δ for each combination" if analysis.second_order else "the sway magnifier from the stability index"
    )
    return [
        f"f′c = {units.show(study.concrete.fc, 'Pa')}, fy = {units.show(study.rebar.fy, 'Pa')}.",
        f"Rigid joints on {study.frame.base} bases, with {'rigid' if analysis.rigid_floors else 'no rigid'} floors. "
        f"Rigid end zones take {analysis.rigid_zone:.0%} of each joint's size.",
        f"Cracked stiffness: 0.35 Ig for beams and 0.70 Ig for columns. Second-order effects by {sway}.",
        f"The frame's own weight is {'in case D' if analysis.self_weight else 'left out'}.",
        f"Strength combinations: {'; '.join(study.strength.combinations)}.",
        *([f"Seismic load: V = {figure(seismic.coefficient)} × ({seismic.weight})."] if seismic else []),
        "Every bar runs the whole length of its member.",
    ]


def _not_checked(study: RcStudy) -> list[str]:
    left_out = {
        "Storey drift.": not (study.drift and study.drift.limit),
        "Strong column and weak beam.": not study.rules.strong_column,
    }
    return [
        *specify(study)[2],
        *(line for line, applies in left_out.items() if applies),
        "Bending and buckling out of the frame's plane, torsion, deflection, and axial force in beams below 0.1 f′c Ag.",
        "Joints, anchorage and laps, skin bars, foundations, capacity-design shear and seismic detailing.",
    ]
