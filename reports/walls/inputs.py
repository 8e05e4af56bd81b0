"""What a report of shear walls says of the building, its walls, the model and the loads."""

from ...engineering.codes.aci318.slenderness import CRACKED_BEAM, CRACKED_COLUMN
from ...engineering.dataset import Dataset
from ...engineering.problems.walls.criteria import NONE, Specification
from ...engineering.search.problem import Assessment
from ...engineering.structure.floors import storeys_of
from ...studies.walls.names import parse_wall
from ...studies.walls.specification import CRACKED_TORSION, materials_of
from ...studies.walls.study import WallStudy
from ..concrete.materials import material_rows, rates_grid
from ..frames.inputs import drift_notes, geometry
from ..frames.loads import applied_loads, base_shear
from ..frames.model import Model
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading
from ..wording import Units, figure


def inputs(
    study: WallStudy, spec: Specification, model: Model, best: Assessment, units: Units
) -> list[Block]:
    rules = study.sections.walls
    detailing = {"Clear cover, to the ties": rules.cover, "Diameter of the ties": rules.tie}
    rows = material_rows(study.strength.code, study.concrete, materials_of(study), units)
    rows += [[name, units.show(1e3 * size, "mm")] for name, size in detailing.items()]
    return [
        *geometry(study, study.groups, model, units),
        _places(study),
        Heading("Materials"),
        Grid(["Item", "Value"], rows),
        rates_grid(study.rates(), study.prices.currency if study.prices else "", units),
        f"Source of the CO₂ factors: {study.co2.origin()}.",
        Heading("Sections"),
        grid_of(_frame_sections(study, spec), units),
        *_wall_sections(best, units),
        Heading("Assumptions and limits"),
        [*_model(study, spec), *_limits(study, units)],
    ]


def _places(study: WallStudy) -> Grid:
    rows = [
        [
            group.name,
            group.direction,
            *(", ".join(map(str, numbers)) for numbers in (group.lines, group.bays)),
            str(group.top or len(study.frame.storeys)),
            "stop, or be left out" if group.may_omit else "stop" if group.may_stop else "–",
        ]
        for group in study.walls
    ]
    return Grid(["Walls", "Along", "On lines", "In bays", "Up to storey", "They may"], rows)


def _frame_sections(study: WallStudy, spec: Specification) -> Dataset:
    properties = spec.building.properties
    columns = {
        "group": [group.name for group in study.groups],
        "width": 1e3 * properties["size"][:, 1],
        "depth": 1e3 * properties["size"][:, 0],
        "EI, cracked": properties["EI"][:, 0],
        "EI, weak axis": properties["EI"][:, 1],
        "weight": properties["weight"],
    }
    return Dataset(columns, dict(zip(list(columns)[1:], ("mm", "mm", "N m^2", "N m^2", "N/m"), strict=True)))


def _wall_sections(best: Assessment, units: Units) -> list[Block]:
    schedule = best.details["schedule"].rows()
    used = {parse_wall(row["section"], row["length"]): row for row in schedule if row["section"] != NONE}
    rows = [
        {
            "wall": wall.name,
            "length": wall.length,
            "web steel": f"{wall.web_ratio:.2%}",
            "element's steel": f"{wall.boundary_ratio:.2%}",
            "its area": 1e6 * wall.boundary_steel,
            "its φPnt": used[wall]["phi_tension"],
            "its φPn,max": used[wall]["phi_compression"],
        }
        for wall in sorted(used)
    ]
    table = Dataset.of_rows(rows, {"length": "m", "its area": "mm^2", "its φPnt": "N", "its φPn,max": "N"})
    note = "Each wall, and one of its boundary elements. The checks call their lengths lw and lb, and their thickness tw."
    return [note, grid_of(table, units)] if rows else []


def _model(study: WallStudy, spec: Specification) -> list[str]:
    analysis = study.analysis
    leaning = " + ".join(f"{figure(f)} {case}" for case, f in spec.building.leaning.items()) or "no load"
    return [
        "Rigid floors. Each wall is a shear-deformable column on rigid arms, fixed at the base, with G = E/2.4 and a "
        "shear area of 5/6. It carries the whole axial force and overturning moment of its bay, with no help from "
        "the columns at its ends, and nothing out of its plane.",
        "Walls that meet share the rise of their common joint. Each is checked as a rectangle under its own forces, "
        "at the foot and head of every storey.",
        f"Cracked stiffness: {figure(analysis.wall_stiffness)} Ig for walls, {CRACKED_BEAM:g} Ig for beams and "
        f"{CRACKED_COLUMN:g} Ig for columns, and {CRACKED_TORSION:g} GJ for beams and columns.",
        f"Rigid end zones take {analysis.rigid_zone:.0%} of the size of each joint of the frame."
        if analysis.rigid_zone
        else "Beams and columns run between joint centres.",
        f"Beams and columns {'deform in shear too' if analysis.shear_deformation else 'have no shear deformation'}.",
        f"P-Δ under {leaning}, in every combination. A storey fails if its δs is over 1.4."
        if analysis.second_order
        else f"First order. A storey fails if its Q under {leaning} is over 0.05.",
        f"The weight of the frame and the chosen walls is {'in case D' if analysis.self_weight else 'left out'}.",
    ]


def _limits(study: WallStudy, units: Units) -> list[str]:
    strength = study.strength
    share = (
        f"The frame may carry {figure(100 * (strength.frame_shear or 0))}% of the base shear in any storey."
    )
    return [
        f"Under seismic load, a wall's extreme fibre may be stressed to {figure(strength.boundary_stress)} f′c.",
        f"The walls' seismic shear is multiplied by {figure(strength.shear_amplification)}.",
        "A wall's thickness, boundary length and boundary steel are at most those of the wall below.",
        *drift_notes(study.drift, units),
        f"Under the seismic load, δmax/δavg of a storey's drifts at its two edges may reach {figure(study.torsion.limit)}.",
        *[share] * bool(strength.frame_shear),
    ]


def loads(study: WallStudy, spec: Specification, model: Model, best: Assessment, units: Units) -> list[Block]:
    seismic = study.seismic
    assert seismic
    uses = {"Strength": study.strength.combinations, "Drift": study.drift.combination}
    count = f"With every sign and direction, these make {len(spec.combinations)} combinations."
    sides = " In their names, (torsion +) turns the floors anticlockwise, seen from above."
    return [
        *applied_loads(study, model, units),
        Heading("Seismic load E"),
        f"{base_shear(seismic)} It acts along x (Ex) and along y (Ey), "
        f"and is spread over the floors in proportion to weight × level to the power of {figure(seismic.exponent)}. "
        f"Each force stands at the centre of mass, with a torque of the force times ±{figure(100 * seismic.eccentricity)}% "
        "of the floor's width across it.",
        *([grid_of(_floors(spec, best.details["storeys"]), units)] if "storeys" in best.details else []),
        Heading("Combinations"),
        Grid(["For", "Combination"], [[use, text] for use, texts in uses.items() for text in texts]),
        count + sides * bool(seismic.eccentricity),
    ]


def _floors(spec: Specification, storeys: Dataset) -> Dataset:
    frame, e = spec.building.frame, spec.criteria.eccentricity
    rows = [
        {"storey": row["storey"], "level": level, "weight": row["weight"], "force": row["force"]}
        | {"mass at x": row["mass_x"], "mass at y": row["mass_y"]}
        | {"torque of Ex": e * row["force"] * along_y, "torque of Ey": e * row["force"] * along_x}
        for row, level, (along_x, along_y) in zip(
            storeys.rows(), frame.elevations[1:], storeys_of(frame).widths[1:], strict=True
        )
    ]
    total = {"storey": "Total"} | {name: sum(storeys.columns[name]) for name in ("weight", "force")}
    units = dict[str, str](zip(list(rows[0])[1:], ("m", "N", "N", "m", "m", "N m", "N m"), strict=True))
    return Dataset.of_rows([*rows[::-1], total], units)
