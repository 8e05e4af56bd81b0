"""The report of a concrete frame."""

import math

from ...engineering.codes.aci318.slenderness import CRACKED_BEAM, CRACKED_COLUMN
from ...engineering.dataset import Dataset
from ...engineering.search.problem import Assessment
from ...engineering.sections.concrete.layout import Layout, effective_depth
from ...engineering.sections.concrete.quantities import QUANTITIES
from ...studies.concrete.databases import materials_of
from ...studies.concrete.names import parse_layout
from ...studies.concrete.specification import specify
from ...studies.concrete.study import RcGroup, RcStudy
from ...studies.frames.layout import layout_of
from ..frames.drawings import drawings
from ..frames.inputs import analysis_notes, drift_notes, frame_not_checked, frame_size, geometry, order_note
from ..frames.loads import frame_loads, load_sheets
from ..frames.model import Model
from ..frames.response import frame_response
from ..frames.script import frame_script
from ..frames.sheets import sheets
from ..frames.viewer import viewer
from ..page.calculation import Calculation, governed, grid_of
from ..page.document import Block, Grid, Heading, Picture
from ..wording import Units
from .materials import material_rows, rates_grid
from .plots import draw_diagrams, draw_sections
from .quantities import bill_by_material


def describe(study: RcStudy, best: Assessment) -> Calculation:
    units, (structure, *_, notes), details = Units(study.units), specify(study), best.details
    groups, model = _groups(study), Model.of(structure, details, best.design)
    layouts = {g.name: parse_layout(best.design[g.name], g.members == "columns") for g in groups}
    sections = [
        (f"{g.name[:20]}\n{best.design[g.name]}", layouts[g.name], getattr(study.sections, g.members))
        for g in groups
    ]
    currency = study.prices.currency if study.prices else ""
    schedule, (bill, remarks) = _schedule(study, best), _bill(study, best, currency, units)
    return Calculation(
        subtitle=f"Concrete moment frame · {frame_size(study)} · {study.strength.code}",
        design=[
            grid_of(schedule, units),
            "A section's name gives its width × depth and its bars, in mm. A beam's bars are given as bottom/top.",
            viewer(model, units),
            *drawings(model, units, "Colours and numbers are each member's worst strength ratio."),
            Picture(draw_sections(sections), "Sections, to one scale. Crossties are not drawn."),
        ],
        inputs=[
            *geometry(study, study.groups, model, units),
            Heading("Materials"),
            Grid(
                ["Input", "Value"],
                material_rows(study.strength.code, study.concrete, materials_of(study), units),
            ),
            rates_grid(study.rates(), currency, units),
            f"CO₂ factors: {study.co2.origin()}.",
            Heading("Sections"),
            _detailing(study, units),
            grid_of(_properties(study, best, layouts), units),
            Heading("Assumptions"),
            _assumptions(study, model, units),
        ],
        loads=frame_loads(study, model, units),
        response=[*frame_response(model, units), *_design_forces(best, units)],
        quantities=[grid_of(bill, units), remarks],
        not_checked=[*notes, *_not_checked(study, model)],
        schedule=schedule,
        bill=bill,
        script=frame_script(study.name, structure, best),
        sheets=load_sheets(study, model, units) | sheets(model),
    )


def _groups(study: RcStudy) -> list[RcGroup]:
    """One for each tier."""
    return layout_of(study, study.groups).groups


def _schedule(study: RcStudy, best: Assessment) -> Dataset:
    own = best.details["schedule"].columns
    columns = {name: own[name] for name in ("group", "section", "members", "length")} | {
        "stirrup legs": own["legs"],
        "stirrup bar": [1e3 * getattr(study.sections, group.members).tie for group in _groups(study)],
        "spacing": [None if math.isnan(spacing) else 1e3 * spacing for spacing in own["spacing"]],
    }
    return Dataset(
        columns | governed(best, list(best.design)), {"length": "m", "stirrup bar": "mm", "spacing": "mm"}
    )


def _detailing(study: RcStudy, units: Units) -> Grid:
    rows = [
        {
            "members": name,
            "clear cover to the ties": 1e3 * r.cover,
            "ties": 1e3 * r.tie,
            "least gap between bars": 1e3 * r.clear_spacing,
        }
        for name, r in (("beams", study.sections.beams), ("columns", study.sections.columns))
    ]
    return grid_of(Dataset.of_rows(rows, dict.fromkeys(list(rows[0])[1:], "mm")), units)


def _properties(study: RcStudy, best: Assessment, layouts: dict[str, Layout]) -> Dataset:
    rows = []
    for group, own in zip(_groups(study), best.details["properties"].rows(), strict=True):
        (bottom, top, is_column), rules = layouts[group.name], getattr(study.sections, group.members)
        row = {"group": group.name, "width": 1e3 * top.b, "depth": 1e3 * top.h}
        for side, face in (("bottom", bottom), ("top", top)):
            row |= {
                f"{side} As": 1e6 * face.area,
                f"{side} d": 1e3 * effective_depth(face, rules.clearances, is_column),
            }
        rows.append(row | {"EA": own["EA"], "cracked EI": own["EIx"]})
    lengths = dict.fromkeys(("width", "depth", "bottom d", "top d"), "mm")
    return Dataset.of_rows(
        rows, lengths | {"bottom As": "mm^2", "top As": "mm^2", "EA": "N", "cracked EI": "N m^2"}
    )


def _assumptions(study: RcStudy, model: Model, units: Units) -> list[str]:
    sway = (
        order_note(study)
        if study.analysis.second_order
        else "The analysis is first-order. Sway moments of slender columns, and of the beams that hold them, are magnified by δs."
    )
    return [
        *analysis_notes(study, model),
        f"Cracked stiffness: {CRACKED_BEAM:.2f} Ig for beams and {CRACKED_COLUMN:.2f} Ig for columns.",
        f"{sway} A slender column's moment is also magnified for its own curvature, by δ.",
        f"Strength under {'; '.join(study.strength.combinations)}.",
        "Beams are rectangles, without the slab. A column has half of its bars at each of the two faces that bend.",
        "A beam's axial force counts in bending and shear wherever it lowers the strength.",
        f"Out of the frame's plane, columns are {_held(study.strength.column_unbraced)}"
        + "".join(f"; {g.name} is {_held(g.unbraced)}" for g in study.groups if g.unbraced is not None)
        + ".",
        "Every bar runs the whole length of its member, and a group's stirrups have one spacing throughout.",
        "Bars obey the code's limits on amount and spacing: a section that breaks one is refused.",
        *drift_notes(study.drift, units),
    ]


def _held(storeys: float) -> str:
    return {0.0: "held throughout", 1.0: "held at each floor"}.get(storeys, f"held every {storeys:g} storeys")


def _design_forces(best: Assessment, units: Units) -> list[Block]:
    details = best.details
    if "column_forces" not in details:
        return []
    diagrams = draw_diagrams(details["diagrams"], details["column_forces"], best.design, units)
    caption = "Design strength, and the magnified demand of each column in each combination."
    if math.inf in details["column_forces"].columns["M"]:
        caption += " A column that buckles has no point."
    return [
        Heading("Design forces, after the magnifiers, and strengths"),
        grid_of(details["beam_moments"], units),
        Picture(diagrams, caption),
        "The shear that leaves most to each group's stirrups. At their spacing s, Vs = Av·fyt·d/s within the code's "
        "limits, and the strength is 0.75 (Vc + Vs). The check named shear is against the most that any stirrups could give.",
        grid_of(details["stirrups"], units),
    ]


def _bill(study: RcStudy, best: Assessment, currency: str, units: Units) -> tuple[Dataset, str]:
    """With a remark on what it counts."""
    schedule = best.details["schedule"].columns
    amounts, stirrups = {name: sum(schedule[name]) for name in QUANTITIES}, sum(schedule["stirrups"])
    amounts["steel"] += stirrups * study.rules.price_stirrups
    counted = "which the steel includes" if study.rules.price_stirrups else "which the table leaves out"
    weight = f" Stirrups and ties weigh {units.show(stirrups, 'kg')}, {counted}." * bool(stirrups)
    remark = f"Lengths run between joint centres, without laps or hooks.{weight}"
    return bill_by_material(amounts, study.rates(), currency), remark


def _not_checked(study: RcStudy, model: Model) -> list[str]:
    left_out = {
        "Storey drift.": not (study.drift and study.drift.limit),
        "Strong column and weak beam.": not study.rules.strong_column,
    }
    return [
        *(line for line, applies in left_out.items() if applies),
        *frame_not_checked(study, model),
        "Sway and bending out of the frame's plane, torsion, computed deflections and fire.",
        "Shear in joints, laps, the anchorage of bottom bars, skin bars, crossties for a beam's bars in compression.",
        "Foundations, capacity-design shear and seismic detailing.",
    ]
