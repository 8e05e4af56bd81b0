"""The report of a steel frame."""

import numpy as np

from ..engineering.dataset import Dataset
from ..engineering.problems.base import Assessment
from ..engineering.problems.steel_frame.criteria import specify
from ..engineering.problems.steel_frame.study import SteelStudy
from .calculation import Calculation, governed, grid_of
from .frame_plots import draw_frame
from .frame_script import frame_script
from .frame_sections import analysis_notes, drift_notes, frame_loads, frame_response, frame_size, geometry
from .page import Block, Grid, Heading, Picture
from .wording import Units, figure

_PROPERTIES = (("d", "bf", "tf", "tw", "h", "A", "J", "Cw"), ("Ix", "Sx", "Zx", "Iy", "Sy", "Zy"))


def describe(study: SteelStudy, best: Assessment) -> Calculation:
    units, (structure, _, notes) = Units(study.units), specify(study)
    schedule, bill = _schedule(best), _bill(best)
    drawing = draw_frame(best.details["members"], best.design, units)
    caption = "Each member's worst strength ratio (interaction or shear). Red fails; grey has no result."
    return Calculation(
        subtitle=f"Steel moment frame · {frame_size(study)} · {study.strength.code}, LRFD",
        design=[grid_of(schedule, units), Picture(drawing, caption)],
        inputs=[
            *geometry(study, study.groups, units),
            *section_properties(best, units),
            Heading("Assumptions"),
            [*steel_notes(study, units), *drift_notes(study.drift, units)],
        ],
        loads=frame_loads(study, best, units),
        response=frame_response(structure.frame, best, units),
        quantities=[grid_of(bill, units), "Lengths run between joint centres, without connections or waste."],
        not_checked=[*notes, *_not_checked(study)],
        schedule=schedule,
        bill=bill,
        script=frame_script(study.name, structure, best),
    )


def section_properties(best: Assessment, units: Units) -> list[Block]:
    """Of each section that the design uses."""
    table = best.details["shapes"]
    shapes = {best.design[row["group"]]: row for row in table.rows()}
    blocks: list[Block] = [Heading("Sections")]
    for names in _PROPERTIES:
        shown = {name: (f"m{table.units[name]}", 1e3 ** int(table.units[name][2:] or 1)) for name in names}
        rows = [
            [section, *(figure(units.value(size * row[name], unit)) for name, (unit, size) in shown.items())]
            for section, row in shapes.items()
        ]
        blocks.append(
            Grid(["Section", *(f"{name} ({units.name(unit)})" for name, (unit, _) in shown.items())], rows)
        )
    return blocks


def steel_notes(study: SteelStudy, units: Units) -> list[str]:
    """The assumptions of the analysis and of the strength checks."""
    steel, strength = study.steel, study.strength
    stresses = {"E": steel.E, "Fy": steel.fy, "Fu": steel.fu}
    weight = (
        units.show(steel.unit_weight, "N/m^3") if steel.unit_weight else units.show(steel.density, "kg/m^3")
    )
    own = "".join(f"; {g.name} at {figure(g.unbraced)}" for g in study.groups if g.unbraced is not None)
    lines = {
        ", ".join(f"{name} = {units.show(value, 'Pa')}" for name, value in stresses.items() if value)
        + f", φc = {figure(strength.phi_c)}.": True,
        f"Steel weighs {weight}.": steel.unit_weight or steel.density,
        "Each section weighs what its table lists.": not (steel.unit_weight or steel.density),
        **dict.fromkeys(analysis_notes(study), True),
        "Second-order analysis: P-Δ for each combination, and P-δ by B1.": study.analysis.second_order,
        "First-order analysis.": not study.analysis.second_order,
        f"Strength by {strength.code}, LRFD, under {'; '.join(strength.combinations)}.": True,
        "Gravity combinations carry notional loads of 0.2%, each way in turn.": strength.notional_loads,
        f"Columns have K = {figure(strength.k) if strength.k else 'that of the sway alignment chart'}, and beams K = 1.": True,
        f"Cb = {figure(strength.cb or 1)}."
        if strength.cb
        else "Cb follows from the moments between braces.": True,
        f"Beams are braced at {figure(strength.beam_unbraced)} of their span{own}. Braces hold both flanges.": True,
        "Columns are braced out of the frame's plane at each floor.": not study.frame.bays_y,
    }
    limits = [
        f"The study limits beam deflection to L/{figure(1 / d.limit)} under {'; '.join(d.combination)}."
        for d in study.deflection
    ]
    return [*(line for line, applies in lines.items() if applies), *limits]


def _schedule(best: Assessment) -> Dataset:
    table = best.details["schedule"]
    columns = table.columns | {"weight": np.divide(table.columns["weight"], 1000)}
    return Dataset(columns | governed(best, list(best.design)), {"length": "m", "weight": "kN"})


def _bill(best: Assessment) -> Dataset:
    """By section, as steel is ordered."""
    totals: dict[str, dict] = {}
    for row in _schedule(best).rows():
        own = totals.setdefault(row["section"], {"section": row["section"]})
        own |= {name: own.get(name, 0) + row[name] for name in ("members", "length", "weight")}
    rows = list(totals.values())
    rows.append({"section": "Total"} | {name: sum(row[name] for row in rows) for name in list(rows[0])[1:]})
    return Dataset.of_rows(rows, {"length": "m", "weight": "kN"})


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
    return [*(line for line, applies in left_out.items() if applies), always]
