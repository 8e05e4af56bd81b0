"""Analyses and checks designs. A finding's variant is its panel, or 2·storey + direction, or the size that grows."""

import numpy as np

from ...analysis.linear.condensed.model import Model, Work
from ...analysis.linear.condensed.solver import analyse
from ...codes.aci318 import walls
from ...codes.aci318.materials import Materials
from ...codes.aci318.strength import DIAGRAM_POINTS, ray_ratio
from ...codes.checks import FAILED
from ...kernels.arrays import Floats, Ints, Record, Records
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import item
from ..frames.findings import Findings, fit_ratio, note
from . import criteria as k
from .criteria import Criteria
from .demands import DESIGN_V, FOOT_P, HEAD_P, Demands, find_demands

SIZES = ("thickness", "boundary_length", "boundary_steel")  # none may grow upward
COLUMNS = (*SIZES, "web_ratio", "phi_tension", "phi_compression")
SECTION = np.dtype([*((name, "f8") for name in COLUMNS), ("diagram", "f8", (2, DIAGRAM_POINTS))])
"""No wall is a record of zeros."""

UNSUPPORTED, UNSUPPORTED_RATIO = len(SIZES), 2.0  # the variant and the ratio of a wall over no wall


@kernel
def evaluate(
    model: Model,
    criteria: Criteria,
    m: Materials,
    work: Work,
    demands: Demands,
    found: Findings,
    sections: Records,
    rows: Ints,
    ratios: Floats,
    frozen: bool,
) -> bool:
    """Fills `ratios`, and tells whether the last design is stable.

    A design with the thicknesses of the one before it is not analysed again. If `frozen`, only the first is.
    """
    stable = True
    for design in range(len(rows)):
        if not (frozen and design) and _set_thickness(model, criteria, demands, sections, rows[design]):
            stable = analyse(model, demands.thickness, work)
            if stable:
                find_demands(model, criteria, work, demands)
            else:
                demands.thickness[0] = np.nan
        check(model, criteria, m, demands, found, sections, rows[design], stable)
        for slot in range(len(found)):
            ratios[design, slot] = found[slot]["ratio"]
    return stable


@kernel
def _set_thickness(model: Model, criteria: Criteria, demands: Demands, sections: Records, rows: Ints) -> bool:
    """Whether any changed. A wall over no wall fails, and is left out of the analysis."""
    heights, changed = demands.heights, False
    heights[:] = 0.0
    for p, panel in enumerate(model.panels):
        v = criteria.owner[p]
        supported = criteria.below[v] < 0 or heights[criteria.below[v]] > 0
        thickness = sections[rows[v]]["thickness"] if supported else 0.0
        changed |= thickness != demands.thickness[p]
        demands.thickness[p] = thickness
        if thickness > 0:
            heights[v] = model.floors[panel["storey"]]["elevation"]
    for v in range(len(rows) - 1, -1, -1):
        if criteria.below[v] >= 0 and heights[v] > 0:
            heights[criteria.below[v]] = heights[v]
    return changed


@kernel
def check(
    model: Model,
    criteria: Criteria,
    m: Materials,
    demands: Demands,
    found: Findings,
    sections: Records,
    rows: Ints,
    stable: bool,
) -> None:
    for finding in found:
        finding["ratio"], finding["combination"], finding["variant"] = 0.0, -1, 0
    if not stable:
        note(found, criteria.building_slots[k.STABILITY], FAILED, -1, 0)
        return
    for v, below in enumerate(criteria.below):
        if below >= 0 and sections[rows[v]]["thickness"] > 0:
            check_fit(sections[rows[v]], sections[rows[below]], found, criteria.wall_slots[v, k.UPPER_WALL])
    for p, v in enumerate(criteria.owner):
        if demands.thickness[p] > 0 and sections[rows[v]]["thickness"] > 0:
            check_panel(model.panels[p], criteria, m, demands, found, sections[rows[v]], p)
    for kind, slot in enumerate(criteria.building_slots):
        for storey in range(len(model.floors)):
            for direction in range(2):
                ratio = demands.storeys[storey, direction, kind] / criteria.limits[kind]
                combination = demands.combinations[storey, direction, kind]
                note(found, slot, ratio, combination, 2 * storey + direction)


@inlined
def check_fit(s: Record, lower: Record, found: Findings, slot: int) -> None:
    if lower["thickness"] == 0:
        note(found, slot, UNSUPPORTED_RATIO, -1, UNSUPPORTED)
        return
    note(found, slot, fit_ratio(s["thickness"], lower["thickness"]), -1, 0)
    note(found, slot, fit_ratio(s["boundary_length"], lower["boundary_length"]), -1, 1)
    note(found, slot, fit_ratio(s["boundary_steel"], lower["boundary_steel"]), -1, 2)


@inlined
def check_panel(
    panel: Record, criteria: Criteria, m: Materials, demands: Demands, found: Findings, s: Record, p: int
) -> None:
    """At its foot and its head, in every strength combination."""
    slots, forces = criteria.wall_slots[criteria.owner[p]], demands.panels[p]
    t, lw, hw = s["thickness"], panel["length"], item(demands.heights, criteria.owner[p])
    per_stress = 1 / (criteria.stress_share * m.fc)
    per_tension, per_compression = 1 / s["phi_tension"], 1 / s["phi_compression"]
    note(found, slots[k.THICKNESS], fit_ratio(walls.least_thickness(lw, panel["height"]), t), -1, p)
    phi_Pn = walls.out_of_plane_strength(m, t, lw, panel["height"])
    for c in range(criteria.strength):
        if not forces[FOOT_P, c] <= 0:  # NaN too
            note(found, slots[k.OUT_OF_PLANE], forces[FOOT_P, c] / phi_Pn, c, p)
        for end in (FOOT_P, HEAD_P):
            Pu, Mu = forces[end, c], abs(forces[end + 1, c])
            if criteria.is_seismic[c]:
                note(found, slots[k.STRESS], walls.extreme_fibre_stress(Pu, Mu, t, lw) * per_stress, c, p)
            tension, compression = walls.boundary_forces(Pu, Mu, lw, s["boundary_length"])
            note(found, slots[k.TENSION], tension * per_tension, c, p)
            note(found, slots[k.COMPRESSION], compression * per_compression, c, p)
            note(found, slots[k.INTERACTION], ray_ratio(s["diagram"], Pu, Mu), c, p)
        alpha = walls.shear_coefficient(hw, lw, min(forces[FOOT_P, c], forces[HEAD_P, c]), t * lw)
        phi_Vn = walls.shear_strength(m, alpha, s["web_ratio"], t * lw)
        note(found, slots[k.SHEAR], abs(forces[DESIGN_V, c]) / phi_Vn, c, p)
