"""The report of a building's shear walls."""

from ...engineering.codes.aci318.walls import UNCONFINED_STRESS
from ...engineering.dataset import Dataset
from ...engineering.fields import Fields
from ...engineering.problems.walls.criteria import NONE, Specification
from ...engineering.search.problem import Assessment
from ...engineering.sections.concrete.quantities import QUANTITIES
from ...engineering.sections.walls.layout import Wall
from ...studies.walls.names import parse_wall
from ...studies.walls.specification import specify
from ...studies.walls.study import WallStudy
from ..concrete.quantities import bill_by_material, bill_of
from ..frames.inputs import frame_size, leans
from ..frames.loads import load_sheets
from ..frames.sheets import sheets
from ..frames.viewer import viewer
from ..page.calculation import Calculation, governed, grid_of
from ..page.document import Block, Picture
from ..wording import Units
from .inputs import inputs, loads
from .model import model_of
from .plots import draw_elevations, draw_emissions, draw_plan, draw_wall_sections
from .response import drift_sheets, response
from .script import script_of

_SIZES = ("thickness", "web_bar", "web_spacing", "boundary_length", "boundary_bar")
_SHOWN = ("band", "wall", "number", "length", "ratio", "governed by")


def describe(study: WallStudy, best: Assessment) -> Calculation:
    units, spec, schedule, bill = Units(study.units), specify(study), _schedule(best), _bill(study, best)
    model = model_of(study, spec, best)
    return Calculation(
        subtitle=f"Shear walls · {frame_size(study)} · {study.strength.code}",
        design=[
            "A band is a group of walls, over the storeys in its name. A wall's name gives, in mm, its thickness, its "
            "web bars (W) in two curtains both ways, and the length (B) and bars of each boundary element.",
            grid_of(Dataset({name: schedule.columns[name] for name in _SHOWN}, schedule.units), units),
            viewer(model, units),
            *_drawings(study, spec, best, units),
        ],
        inputs=inputs(study, spec, model, best, units),
        loads=loads(study, spec, model, best, units),
        response=response(study, spec, model, best, units),
        quantities=_quantities(study, spec, bill, units),
        not_checked=_not_checked(study, spec),
        schedule=schedule,
        bill=bill,
        script=script_of(study, spec, best.details["panels"]),
        sheets=load_sheets(study, model, units) | sheets(model) | drift_sheets(model),
    )


def _wall(row: Fields) -> Wall | None:
    return None if row["section"] == NONE else parse_wall(row["section"], row["length"])


def _schedule(best: Assessment) -> Dataset:
    rows, sizes = [], {name.replace("_", " "): name for name in _SIZES}
    for row in best.details["schedule"].rows():
        wall = _wall(row)
        rows.append(
            {"band": row["group"], "wall": row["section"], "number": row["walls"] if wall else 0}
            | {"length": row["length"]}
            | {column: wall and round(1e3 * getattr(wall, name), 6) for column, name in sizes.items()}
            | {"bars in an element": wall and wall.boundary_count}
        )
    columns = Dataset.of_rows(rows).columns | governed(best, list(best.design))
    return Dataset(columns, {"length": "m"} | dict.fromkeys(sizes, "mm"))


def _bill(study: WallStudy, best: Assessment) -> Dataset:
    """A row for each band, and then the total."""
    bands = {row["group"]: row for row in best.details["schedule"].rows()}
    rates = {"CO2e" if kind == "co2" else kind: own for kind, own in study.rates().items()}
    units = QUANTITIES | {"CO2e": "kg"} | ({"cost": study.prices.currency} if study.prices else {})
    return bill_of("band", bands, rates, units)


def _drawings(study: WallStudy, spec: Specification, best: Assessment, units: Units) -> list[Block]:
    panels, users = best.details["panels"], dict[Wall, list[str]]()
    for row in best.details["schedule"].rows():
        if wall := _wall(row):
            users.setdefault(wall, []).append(row["group"])
    titled = [
        (f"{wall.name}\n{', '.join(name[:20] for name in names[:5])}{', …' * (len(names) > 5)}", wall)
        for wall, names in users.items()
    ]
    plan = draw_plan(spec.building.frame, panels, best.details.get("storeys"), units)
    caption = "Half of each wall, to one scale, with its vertical bars and the boundary element's hoop."
    return [
        Picture(plan, "The lowest storey, with the centres of every floor. A dotted wall is left out."),
        Picture(draw_elevations(panels, best.design, units), "One wall of each group, band by band."),
        *([Picture(draw_wall_sections(titled, study.sections.walls), caption)] if titled else []),
    ]


def _quantities(study: WallStudy, spec: Specification, bill: Dataset, units: Units) -> list[Block]:
    rates, (*bands, total) = study.rates(), bill.rows()
    emissions = {group.name: dict.fromkeys(QUANTITIES, 0.0) for group in study.walls}
    for variable, row in zip(spec.variables, bands, strict=True):
        for name in QUANTITIES:
            emissions[variable.group][name] += row[name] * rates["co2"][name]
    return [
        "The walls alone, measured between grid lines and floor levels, with ties but without laps or anchorage.",
        grid_of(bill_by_material(total, rates, study.prices.currency if study.prices else ""), units),
        Picture(draw_emissions(emissions, units), "Emissions of each group of walls, by material."),
    ]


def _not_checked(study: WallStudy, spec: Specification) -> list[str]:
    left_out = {
        "Special boundary elements, which walls stressed above 0.2 f′c need: this study allows such stress.": (
            study.strength.boundary_stress > UNCONFINED_STRESS
        ),
        "Storey drift.": not study.drift.limit,
        "The columns that carry the leaning loads, and what ties them to the building.": leans(study),
    }
    return [
        "The frame's own beams and columns. Design them for their share of the shear, which rises where a wall stops.",
        *spec.notes,
        *(line for line, applies in left_out.items() if applies),
        "The walls' bending out of their plane, sliding at construction joints, and openings.",
        "The vertical shear that passes between walls where they meet.",
        "The rules for special structural walls: capacity-design shear, φ = 0.6, confinement and other detailing.",
        "Floors and collectors, anchorage and laps, foundations and uplift, and soft or weak storeys.",
        "Whether the equivalent static load is allowed for this building. It does not follow the period.",
    ]
