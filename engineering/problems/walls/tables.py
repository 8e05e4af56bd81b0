"""One design's walls, forces and storeys as tables."""

import numpy as np

from ...analysis.linear.condensed.description import TURN
from ...analysis.linear.condensed.model import FIRST, TOTAL
from ...dataset import Dataset
from ...kernels.arrays import Floats, Ints
from ...kernels.tiles import solve
from ...sections.concrete.quantities import QUANTITIES
from ...structure.frame import X, Y, Z
from . import criteria as k
from .criteria import Specification
from .demands import DESIGN_V, FOOT_P, HEAD_P
from .evaluator import Evaluator
from .explanation import place_of
from .options import Options


def details(spec: Specification, options: Options, rows: Ints, evaluator: Evaluator) -> dict[str, Dataset]:
    """Forces and storeys are left out if the analysis failed."""
    building, variables, owner = spec.building, spec.variables, spec.criteria.owner
    schedule = {
        "group": [variable.name for variable in variables],
        "section": [options.names[row] for row in rows],
        "length": [variable.length for variable in variables],
        "walls": [len(variable.beams) // len(variable.storeys) for variable in variables],
        **{name: options.sections[name][rows] for name in ("phi_tension", "phi_compression")},
        **{name: amounts[rows] * options.heights for name, amounts in options.amounts.items()},
    }
    feet, heads = building.frame.points[building.feet[:, 0]], building.frame.points[building.heads[:, 1]]
    corners = {
        f"{a}{end}": points[:, i] for end, points in ((1, feet), (2, heads)) for i, a in enumerate("xyz")
    }
    panels = {
        "wall": [variables[v].group for v in owner],
        "group": [variables[v].name for v in owner],
        "stands": evaluator.demands.heights[owner] > 0,
        "thickness": options.sections["thickness"][rows[owner]],
        "boundary_length": options.sections["boundary_length"][rows[owner]],
        **corners,
    }
    tables = {
        "schedule": Dataset(
            schedule, QUANTITIES | {"length": "m", "phi_tension": "N", "phi_compression": "N"}
        ),
        "panels": Dataset(panels, dict.fromkeys(list(panels)[3:], "m")),
    }
    if rows.any():
        P, M = options.sections["diagram"][rows[rows > 0]].transpose(1, 0, 2).tolist()
        standing = [variable.name for variable, row in zip(variables, rows, strict=True) if row]
        tables["diagrams"] = Dataset({"group": standing, "P": P, "M": M}, {"P": "N", "M": "N m"})
    if evaluator.stable:
        tables["storeys"], tables["sways"] = _storeys(evaluator), _sways(spec, evaluator)
        if evaluator.demands.thickness.any():
            tables["wall_forces"] = _forces(spec, evaluator)
    return tables


def _forces(spec: Specification, evaluator: Evaluator) -> Dataset:
    """At the foot and head of each panel that stands, in each strength combination."""
    standing = np.flatnonzero(evaluator.demands.thickness)
    grid = np.meshgrid(standing, range(spec.criteria.strength), (0, 1), indexing="ij")
    panels, combinations, ends = (index.ravel() for index in grid)
    places, forces = {p: place_of(spec, p) for p in standing.tolist()}, evaluator.demands.panels
    axial, storeys = np.array([FOOT_P, HEAD_P])[ends], spec.building.storey[panels]
    columns = {
        "group": [spec.variables[v].name for v in spec.criteria.owner[panels]],
        "panel": [places[p] for p in panels.tolist()],
        "storey": storeys + 1,
        "end": [("foot", "head")[end] for end in ends],
        "combination": [spec.combinations[c].label for c in combinations],
        "P": forces[panels, axial, combinations],
        "M": forces[panels, axial + 1, combinations],
        "V": forces[panels, DESIGN_V, combinations],
    }
    return Dataset(columns, {"P": "N", "M": "N m", "V": "N"})


def _sways(spec: Specification, evaluator: Evaluator) -> Dataset:
    """Of both edges of each floor, in the combination that gives the largest drift along each direction."""
    demands, rows = evaluator.demands, []
    for direction in (X, Y):
        c = demands.combinations[demands.storeys[:, direction, k.DRIFT].argmax(), direction, k.DRIFT]
        for storey in range(len(demands.storeys)):
            first, last = evaluator.at_edges(demands.floors[:, :, c], storey, direction)[1].tolist()
            place = {"direction": "xy"[direction], "combination": spec.combinations[c].label}
            rows.append(place | {"storey": storey + 1, "first": first, "last": last})
    return Dataset.of_rows(rows, {"first": "m", "last": "m"})


def _storeys(evaluator: Evaluator) -> Dataset:
    work, values = evaluator.work, evaluator.demands.storeys
    mass = work.mass[:, FIRST : FIRST + Z] / np.maximum(work.mass[:, [TOTAL]], 1e-300)
    pairs = {
        "mass": mass,
        "rigidity": _centres_of_rigidity(evaluator),
        "wall_shear": evaluator.wall_shears(),
        "drift": values[:, :, k.DRIFT],
        "torsion": values[:, :, k.TORSION],
        "frame_shear": values[:, :, k.FRAME_SHEAR],
    }
    columns = {
        "storey": np.arange(1, len(mass) + 1),
        "weight": work.mass[:, TOTAL].copy(),
        "force": work.forces.copy(),
    }
    columns |= {f"{name}_{'xy'[d]}": pair[:, d].copy() for name, pair in pairs.items() for d in (X, Y)}
    centres = {f"{name}_{axis}": "m" for name in ("mass", "rigidity") for axis in "xy"}
    return Dataset(columns, dict.fromkeys(("weight", "force", "wall_shear_x", "wall_shear_y"), "N") | centres)


def _centres_of_rigidity(evaluator: Evaluator) -> Floats:
    """[floor, direction]: the point about which a floor turns under a torque on it alone."""
    work, centres = evaluator.work, []
    for floor in range(len(work.mass)):
        work.moves[:] = 0.0
        work.moves[3 * floor + TURN] = 1.0
        solve(evaluator.model.pattern, work.factors, work.size[0], work.moves)
        x, y, turn = work.moves[3 * floor : 3 * floor + 3, 0]
        centres.append((-y / turn, x / turn))
    return np.array(centres)
