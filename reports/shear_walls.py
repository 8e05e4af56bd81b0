"""The report of a building's shear walls."""

from ..engineering.codes.aci318.walls import UNCONFINED_STRESS
from ..engineering.problems.base import Assessment
from ..engineering.problems.concrete import QUANTITIES
from ..engineering.problems.shear_walls.criteria import Specification, specify
from ..engineering.problems.shear_walls.options import NONE
from ..engineering.problems.shear_walls.study import WallStudy
from ..engineering.sections.wall_layouts import Wall, parse_wall
from .calculation import Calculation
from .page import Block, Grid, Picture
from .quantities import bill_of_quantities
from .rc_plots import draw_diagrams
from .wall_plots import draw_elevations, draw_emissions, draw_plan, draw_storeys, draw_wall_sections
from .wording import Units, figure, ratio


def describe(study: WallStudy, best: Assessment) -> Calculation:
    units, spec, frame = Units(study.units), specify(study), study.frame
    plan = draw_plan(spec.building.frame, best.details["panels"], best.details.get("storeys"), units)
    size = f"storeys: {len(frame.storeys)} · bays: {len(frame.bays)} × {len(frame.bays_y)}"
    return Calculation(
        subtitle=f"Shear walls · {size} · {study.strength.code}",
        design=[
            Picture(plan, "The lowest storey, with the centres of every floor. A dotted wall is left out."),
            *_walls(study, best, units),
        ],
        inputs=[_model(study, spec, units)],
        loads=[],
        response=[*_diagrams(best, units), *_storeys(study, best)],
        quantities=_quantities(study, spec, best, units),
        not_checked=_not_checked(study, spec),
        schedule=best.details["schedule"],
        bill=best.details["schedule"],
    )


def _walls(study: WallStudy, best: Assessment, units: Units) -> list[Block]:
    rows, failing = [], []
    users: dict[Wall, list[str]] = {}
    for row in best.details["schedule"].rows():
        cells = ["–"] * 4
        if row["section"] != NONE:
            wall = parse_wall(row["section"], row["length"])
            users.setdefault(wall, []).append(row["group"])
            cells[:2] = f"{wall.web_ratio:.2%}", f"{wall.boundary_ratio:.2%}"
        if own := [check for check in best.checks if check.group == row["group"]]:
            worst = max(own, key=lambda check: check.severity)
            cells[2:] = ratio(worst.ratio), worst.name
            failing += [len(rows)] * (worst.ratio > 1)
        rows.append([row["group"], row["section"], str(row["walls"]), *cells])
    headings = [
        "Band",
        "Wall",
        "Number",
        "ρ web",
        "ρ boundary",
        "Ratio",
        "Governed by",
    ]
    blocks: list[Block] = [
        Picture(
            draw_elevations(best.details["panels"], best.design, units),
            "One wall of each group, band by band.",
        ),
        "A wall's name gives, in mm, its thickness, its web bars (W) in two curtains both ways, and the length (B) "
        "and bars of each boundary element.",
        Grid(headings, rows, failing),
    ]
    if users:
        titled = [
            (f"{wall.name}\n{', '.join(name[:20] for name in names[:5])}{', …' * (len(names) > 5)}", wall)
            for wall, names in users.items()
        ]
        caption = "Half of each wall, to one scale, with its vertical bars and the boundary element's hoop."
        blocks.append(Picture(draw_wall_sections(titled, study.sections.walls), caption))
    return blocks


def _diagrams(best: Assessment, units: Units) -> list[Block]:
    if "diagrams" not in best.details:
        return []
    titles = {group: f"\n{wall}" for group, wall in best.design.items()}
    drawing = draw_diagrams(best.details["diagrams"], best.details.get("wall_forces"), titles, units)
    return [
        Picture(
            drawing,
            "Design strength, and the demand at the foot and head of each storey in each combination.",
        )
    ]


def _storeys(study: WallStudy, best: Assessment) -> list[Block]:
    if "storeys" not in best.details:
        return []
    limits = {
        "drift": study.drift.limit,
        "torsion": study.torsion.limit,
        "frame_shear": study.strength.frame_shear,
    }
    caption = "Drift at the worse edge of each floor; torsion, and the frame's part of the shear, under the seismic load."
    return [Picture(draw_storeys(best.details["storeys"], limits), caption)]


def _quantities(study: WallStudy, spec: Specification, best: Assessment, units: Units) -> list[Block]:
    schedule, rates = best.details["schedule"], study.rates()
    emissions = {group.name: dict.fromkeys(QUANTITIES, 0.0) for group in study.walls}
    for variable, row in zip(spec.variables, schedule.rows(), strict=True):
        for name in QUANTITIES:
            emissions[variable.group][name] += row[name] * rates["co2"][name]
    amounts = {name: sum(schedule.columns[name]) for name in QUANTITIES}
    factors = ", ".join(
        f"{figure(rates['co2'][name], 5)} for a {Units('SI').name(unit)} of {name}"
        for name, unit in QUANTITIES.items()
    )
    return [
        bill_of_quantities(amounts, rates, study.prices.currency if study.prices else "", units),
        Picture(draw_emissions(emissions, units), "Emissions of each group of walls, by material."),
        "The walls alone, measured between grid lines and floor levels, with ties but without laps or anchorage.",
        f"CO₂ factors, in kg: {factors}. Source: {study.co2.origin()}.",
    ]


def _model(study: WallStudy, spec: Specification, units: Units) -> list[str]:
    analysis, seismic = study.analysis, study.seismic
    assert seismic
    leaning = (
        " + ".join(f"{figure(factor)} {case}" for case, factor in spec.building.leaning.items()) or "no load"
    )
    return [
        f"f′c = {units.show(study.concrete.fc, 'Pa')}, fy = {units.show(study.rebar.fy, 'Pa')}.",
        "Rigid floors. Each wall is a shear-deformable column on rigid arms, fixed at the base. It carries the whole "
        "axial force and overturning moment of its bay, with no help from the columns at its ends.",
        f"Cracked stiffness: {figure(analysis.wall_stiffness)} Ig for walls, 0.35 Ig for beams and 0.70 Ig for columns.",
        f"P-Δ under {leaning}, in every combination."
        if analysis.second_order
        else "First order, with Q at most 0.05.",
        f"The weight of the frame and the chosen walls is {'in case D' if analysis.self_weight else 'left out'}.",
        f"Seismic load: V = {figure(seismic.coefficient)} × ({seismic.weight}), along x and y, "
        f"{seismic.eccentricity:.0%} of the floor's width to each side of the centre of mass.",
        f"Strength combinations: {'; '.join(study.strength.combinations)}.",
        f"The walls' seismic shear is multiplied by {figure(study.strength.shear_amplification)}.",
    ]


def _not_checked(study: WallStudy, spec: Specification) -> list[str]:
    left_out = {
        "Special boundary elements, which walls stressed above 0.2 f′c need: this study allows such stress.": (
            study.strength.boundary_stress > UNCONFINED_STRESS
        ),
        "Amplified accidental torsion, which a torsion ratio above 1.2 calls for.": study.torsion.limit > 1.2,
        "Accidental torsion: the eccentricity is 0.": not (study.seismic and study.seismic.eccentricity),
        "Storey drift.": not study.drift.limit,
    }
    return [
        "The frame's own beams and columns. Design them for their share of the shear, which rises where a wall stops.",
        *spec.notes,
        *(line for line, applies in left_out.items() if applies),
        "The walls' bending and buckling out of their plane, sliding at construction joints, and openings.",
        "The rules for special structural walls: capacity-design shear, φ = 0.6, confinement and other detailing.",
        "Floors and collectors, anchorage and laps, foundations and uplift, and soft or weak storeys.",
        "Whether the equivalent static load is allowed for this building. It does not follow the period.",
    ]
