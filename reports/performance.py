"""The report of a performance-based design."""

from ..engineering.codes import asce41
from ..engineering.problems.base import Assessment
from ..engineering.problems.performance.gravity import steel_study
from ..engineering.problems.performance.study import Level, PerformanceStudy
from ..engineering.problems.steel_frame.criteria import specify
from ..engineering.units import GRAVITY
from . import performance_plots as plots
from .calculation import Calculation
from .frame_plots import draw_frame
from .page import Block, Grid, Picture
from .wording import Units, figure, ratio


def describe(study: PerformanceStudy, best: Assessment) -> Calculation:
    units, frame = Units(study.units), study.frame
    levels = ", ".join(level.level for level in study.performance)
    drawing = draw_frame(best.details["members"], best.design, units)
    return Calculation(
        subtitle=f"Performance-based steel frame · storeys: {len(frame.storeys)} · bays: {len(frame.bays)} · {levels}",
        design=[
            _schedule(best, units),
            Picture(drawing, "Each member's worst strength ratio under gravity."),
        ],
        inputs=[_model(study, units)],
        loads=[],
        response=[_periods(best), *_drift(study, best), *_rotation(best), *_histories(best, units)],
        quantities=[],
        not_checked=_not_checked(study),
        schedule=best.details["schedule"],
        bill=best.details["schedule"],
    )


def _schedule(best: Assessment, units: Units) -> Grid:
    rows = [
        [
            group["group"],
            group["section"],
            str(group["members"]),
            units.show(group["length"], "m"),
            units.show(group["weight"] / GRAVITY, "kg"),
        ]
        for group in best.details["schedule"].rows()
    ]
    total = ["Total", "", "", "", units.show(best.objective.value, "kg")]
    return Grid(["Group", "Section", "Members", "Length", "Mass"], [*rows, total])


def _periods(best: Assessment) -> Block:
    rows = [[str(mode), f"{figure(period)} s"] for mode, period in enumerate(best.extras["periods_s"], 1)]
    return (
        Grid(["Sway mode", "Period under gravity"], rows)
        if rows
        else "The frame does not stand under gravity."
    )


def _drift(study: PerformanceStudy, best: Assessment) -> list[Block]:
    if "drifts" not in best.details:
        return []
    response = best.extras["response"]
    rows = [
        [own["level"], own["statistic"], f"{max(own['drift']):.2%}", f"{max(own['residual_drift']):.2%}"]
        for own in response
        if own["drift"]
    ]
    return [
        Picture(
            plots.drift_profiles(best.details["drifts"], response, study.performance),
            "Storey drift under each record (grey), and the value that is checked (colour).",
        ),
        Grid(["Level", "Taken as", "Peak drift", "Residual drift"], rows),
    ]


def _rotation(best: Assessment) -> list[Block]:
    if "rotations" not in best.details:
        return []
    members = best.details["rotations"].rows()
    rows = [
        [
            member["level"],
            member["member"],
            f"{member['plastic_rotation']:.5f}",
            f"{member['rotation_limit']:.5f}",
            ratio(member["ratio"]),
            f"{member['axial']:.2f}",
            "force" if member["force_controlled"] else "deformation",
        ]
        for member in members
    ]
    headings = ["Level", "Member", "Rotation (rad)", "Limit (rad)", "Ratio", "P/PCL", "Controlled by"]
    return [
        Picture(
            plots.rotation_bars(best.details["rotations"]), "Plastic rotation (bar) and its limit (red)."
        ),
        Grid(headings, rows, [row for row, member in enumerate(members) if member["ratio"] > 1]),
    ]


def _histories(best: Assessment, units: Units) -> list[Block]:
    blocks: list[Block] = []
    if "roof" in best.details:
        caption = "Roof displacement in OpenSees under each record. The largest is in colour."
        blocks.append(Picture(plots.roof_histories(best.details["roof"], units), caption))
    if loops := best.details.get("hysteresis"):
        level, record, member = (loops.columns[name][0] for name in ("level", "record", "member"))
        caption = f"Hysteresis under {record}, {level}: the frame, and its most yielded end ({member})."
        blocks.append(Picture(plots.hysteresis_loops(loops, units), caption))
    return blocks


def _model(study: PerformanceStudy, units: Units) -> list[str]:
    steel, dynamics, analysis = study.steel, study.dynamics, study.analysis
    return [
        f"E = {units.show(steel.E, 'Pa')}, Fy = {units.show(steel.fy, 'Pa')}, "
        f"Fye = {units.show(steel.expected_fy, 'Pa')}, kinematic hardening {figure(100 * steel.hardening)}%.",
        f"Gravity strength: {study.strength.code}, LRFD, under {'; '.join(study.strength.combinations)}.",
        "One force-based element for each member, with 5 Gauss-Lobatto sections of 16 fibres, on centrelines.",
        f"{study.frame.base.capitalize()} bases, {'rigid' if analysis.rigid_floors else 'no rigid'} floors, "
        f"and {'P-Δ' if analysis.second_order else 'no P-Δ'}.",
        f"Gravity load and mass: {dynamics.gravity}, {'with' if analysis.self_weight else 'without'} own weight.",
        f"Rayleigh damping of {figure(100 * dynamics.damping)}% on the initial stiffness, Newmark's average "
        f"acceleration, and {figure(dynamics.free_vibration)} s of free vibration.",
        "Plastic rotation is a member end's rotation from the chord, less its elastic part.",
        *map(_level, study.performance),
    ]


def _level(level: Level) -> str:
    limits = f"{asce41.CODE} Table 9-6, as recalled"
    if given := level.rotations:
        unit = "rad" if given.unit == "rad" else "θy"
        limits = f"{given.beams:g} {unit} for beams and {given.columns:g} {unit} for columns"
    return f"{level.level}: motions from {level.motions}; rotation limits of {limits}."


def _not_checked(study: PerformanceStudy) -> list[str]:
    braced = [group.name for group in study.groups if group.members == "columns" and group.unbraced == 0]
    left_out = {
        f"Buckling of {', '.join(braced)} out of plane: the study braces them all along.": bool(braced),
        "P-Δ, which ASCE 41 requires.": not study.analysis.second_order,
        "Axial force in beams, which the rigid floors carry.": study.analysis.rigid_floors,
        "Storey drift, other than collapse.": not any(level.drift for level in study.performance),
        "Strong column and weak beam.": not study.rules.strong_column,
    }
    return [
        *specify(steel_study(study))[2],
        *(line for line, applies in left_out.items() if applies),
        "Loss of strength by local buckling or fracture, P-δ in the time histories, and vertical shaking.",
        "Connections, panel zones, splices, base plates, foundations, braces and seismic detailing.",
    ]
