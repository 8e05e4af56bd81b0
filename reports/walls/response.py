"""What a report of shear walls shows of their forces, and of the building's sway."""

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Floats
from ...engineering.problems.walls.criteria import Specification
from ...engineering.search.problem import Assessment
from ...studies.walls.study import WallStudy
from ..frames.model import Model
from ..frames.response import largest_forces, periods, reactions
from ..frames.sheets import drift_table
from ..page.calculation import grid_of
from ..page.document import Block, Grid, Heading, Picture
from ..wording import Units
from .diagrams import Band, draw_envelopes, draw_interaction, draw_storeys, draw_sways

_GROUPS_IN_A_FIGURE = 6


def response(
    study: WallStudy, spec: Specification, model: Model, best: Assessment, units: Units
) -> list[Block]:
    if "storeys" not in best.details:
        return ["The building has no stable equilibrium, so there are no forces to show."]
    levels = spec.building.frame.elevations
    limits = {
        "drift": study.drift.limit,
        "torsion": study.torsion.limit,
        "frame_shear": study.strength.frame_shear,
    }
    return [
        *(_forces(study, _bands(spec, best, levels), units) if "wall_forces" in best.details else []),
        *_frame_forces(model, best, units),
        *reactions(model, units),
        Heading("Deflected shape"),
        Picture(
            draw_sways(best.details["sways"], levels, units),
            "Sway of the floors at their two edges, in the combination that gives the largest drift each way.",
        ),
        Picture(
            draw_storeys(best.details["storeys"], limits),
            "Drift at the worse edge of each floor; torsion, and the frame's part of the shear, under the seismic load.",
        ),
        "The shears are those of the seismic load alone, and the frame takes what the walls do not. The drift ratio is "
        "the largest in any drift combination.",
        _storeys(best.details["storeys"], units),
        *periods(model),
    ]


def _frame_forces(model: Model, best: Assessment, units: Units) -> list[Block]:
    if "member_forces" not in best.details:
        return []
    return [
        Heading("Forces in the frame"),
        *largest_forces(model, units, without=best.design),
        "A wall takes over the axial force of the columns at its ends. The spreadsheets give a wall's at mid-height.",
    ]


def drift_sheets(model: Model) -> dict[str, Dataset]:
    if "storeys" not in model.details:
        return {}
    storeys = model.details["storeys"].columns
    return {"drifts": drift_table(model, {axis: storeys[f"drift_{axis}"] for axis in "xy"})}


def _bands(spec: Specification, best: Assessment, levels: Floats) -> list[Band]:
    """Those that stand."""
    forces = {name: np.asarray(values) for name, values in best.details["wall_forces"].columns.items()}
    diagrams, bands = {row["group"]: row for row in best.details["diagrams"].rows()}, []
    for variable in spec.variables:
        if (own := forces["group"] == variable.name).any():
            ends = 2 * (forces["storey"][own] - 1) + (forces["end"][own] == "head")
            order, places = np.argsort(ends, kind="stable"), np.unique(ends)
            P, M, V = (forces[name][own][order].reshape(len(places), -1) for name in "PMV")
            diagram = np.array([diagrams[variable.name][name] for name in "MP"])
            axis = "xy"[spec.building.frame.axis[variable.beams[0]]]
            heights = levels[(places + 1) // 2]
            bands.append(Band(variable.name, variable.group, axis, heights, P, np.abs(M), np.abs(V), diagram))
    return bands


def _forces(study: WallStudy, bands: list[Band], units: Units) -> list[Block]:
    factor = study.strength.shear_amplification
    amplified = f" The seismic shear is multiplied by {factor:g}." * (factor != 1)
    rows = [
        {
            "band": b.name,
            "shear": b.V.max(),
            "moment": b.M.max(),
            "most axial": b.P.max(),
            "least axial": b.P.min(),
        }
        for b in bands
    ]
    groups = list(dict.fromkeys(band.group for band in bands))
    pages = [
        [band for band in bands if band.group in groups[first : first + _GROUPS_IN_A_FIGURE]]
        for first in range(0, len(groups), _GROUPS_IN_A_FIGURE)
    ]
    envelope = (
        "Envelopes over the strength combinations and the walls of each group. Compression is positive. "
    )
    envelope += (
        f"The moment steps at a floor where beams, or a wall across the end, take part of it.{amplified}"
    )
    diagram = "Design strength of each band, and its demands at the foot and head of each storey in each combination."
    return [
        Heading("Forces in one wall"),
        *(Picture(draw_envelopes(page, units), envelope) for page in pages),
        "The extremes in each band, which need not act together.",
        grid_of(Dataset.of_rows(rows, dict.fromkeys(list(rows[0])[1:], "N") | {"moment": "N m"}), units),
        *(Picture(draw_interaction(page, units), diagram) for page in pages),
    ]


def _storeys(storeys: Dataset, units: Units) -> Grid:
    rows, shear = [], 0.0
    for row in reversed(storeys.rows()):
        shear += row["force"]
        cells = [str(row["storey"]), units.show(shear, "N")]
        for axis in "xy":
            cells += [
                units.show(row[f"wall_shear_{axis}"], "N"),
                f"{row[f'drift_{axis}']:.5f}",
                f"{row[f'torsion_{axis}']:.3f}",
            ]
        rows.append(cells)
    along = [f"{name}, {axis}" for axis in "xy" for name in ("In walls", "Drift ratio", "δmax/δavg")]
    return Grid(["Storey", "Shear", *along], rows)
