"""Everything about a walled frame that no design changes, worked out once for the kernel.

A design enters the stiffness matrix through its scales: the thickness of each panel, 1 for each column that a
wall replaces, and the four moments of the gravity load on each storey. Each term is a fixed multiple of one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....kernels.arrays import Floats, Ints, Records
from ....kernels.simd import LANES, aligned_zeros
from ....kernels.tiles import Factors, Pattern, full_pattern, new_factors, packed, position
from ....structure.frame import STRONG, X, Y, Z
from ....structure.walls import wall_properties
from ..model import TERM, in_blocks
from .condensation import condense
from .description import AXIAL, MOMENT, SEISMIC_CASES, SHEAR, TURN, WalledFrame

# The moments of a weight W on the plan: W, W·x, W·y and W·(x² + y²).
TOTAL, FIRST, POLAR, MOMENTS = 0, 1, 3, 4

PANEL = np.dtype(
    [
        ("forces", "f8", (3, 8)),  # for a unit thickness, from its unknowns
        ("weight", "f8", MOMENTS),  # for a unit thickness
        ("length", "f8"),
        ("height", "f8"),
        ("unknowns", "i8", 8),  # at its foot and then its head: two rises, the floor's sway and its turn
        ("columns", "i8", 2),  # their scales
        ("storey", "i8"),
        ("direction", "i8"),
    ]
)
FLOOR = np.dtype(
    [
        ("mass", "f8", MOMENTS),  # the seismic weight, without the walls
        ("gravity", "f8", MOMENTS),  # the load that leans, without the walls
        ("edges", "f8", (2, 2)),  # [direction, side]
        ("width", "f8", 2),
        ("elevation", "f8"),
        ("lever", "f8"),  # its elevation to the seismic exponent
        ("height", "f8"),  # of the storey below it
    ]
)


class Model(NamedTuple):
    """The first `always` unknowns are in every design. The others are the turns of joints without a wall."""

    panels: Records  # of dtype PANEL
    floors: Records  # of dtype FLOOR
    pattern: Pattern
    frame: Floats  # the packed stiffness of the first unknowns
    turn_rows: Floats  # [turn, unknown]: the rest of it
    turn_panels: Ints
    terms: NDArray[np.void]
    loads: Floats  # [block of cases, unknown, lane]
    always: int
    first_leaning: int  # among the scales
    first_seismic: int  # among the cases
    seismic_coefficient: float
    own_weight: tuple[float, float, float]  # the walls' factor in the first case, the mass and the leaning


class Work(NamedTuple):
    """The arrays that one thread's analysis writes to."""

    response: Floats  # [row, case]: the result
    scales: Floats
    mass: Floats  # [floor, moment]
    forces: Floats  # [floor]: seismic
    factors: Factors
    turns: Ints  # those that are free
    moves: Floats  # [unknown, lane]
    size: Ints  # one number: that of the equations


def build_model(building: WalledFrame) -> Model:
    structure, condensed = building.structure, condense(building)
    count = len(condensed.stiffness) - len(condensed.turns)
    always = _whole_tiles(count)
    places = np.r_[:count, always : always + len(condensed.turns)]
    stiffness = np.eye(always + len(condensed.turns))
    stiffness[np.ix_(places, places)] = condensed.stiffness
    loads = np.zeros((building.cases, len(stiffness)))
    loads[:-SEISMIC_CASES, places] = condensed.loads

    rises = np.full(len(building.frame.points), -1)
    rises[condensed.joints] = 3 * building.frame.storeys + np.arange(len(condensed.joints))
    columns, replaced = np.unique(building.columns, return_inverse=True)
    panels, panel_terms = _panels(building, rises)
    panels["columns"] = len(panels) + replaced.reshape(-1, 2)
    parts = [panel_terms, _column_terms(building, rises, columns), _leaning_terms(building)]
    firsts = np.cumsum([0, len(panels), len(columns)])
    for part, first in zip(parts, firsts.tolist(), strict=True):
        part["source"] += first
    factors = (structure.combinations[0].factors, structure.seismic.weight, building.leaning)
    in_case, in_mass, in_leaning = map(structure.own_weight_factor, factors)
    return Model(
        panels=panels,
        floors=_floors(building, condensed.own_weight),
        pattern=full_pattern(_whole_tiles(len(stiffness))),
        frame=packed(stiffness[:always, :always]),
        turn_rows=stiffness[always:].copy(),
        turn_panels=np.ascontiguousarray(condensed.turns),
        terms=np.concatenate(parts if building.second_order else parts[:2]),
        loads=in_blocks(loads),
        always=always,
        first_leaning=int(firsts[2]),
        first_seismic=len(structure.combinations),
        seismic_coefficient=float(structure.seismic.coefficient),
        own_weight=(float(in_case), float(in_mass), float(in_leaning)),
    )


def new_work(model: Model) -> Work:
    size, storeys = _whole_tiles(model.loads.shape[1]), len(model.floors)
    return Work(
        response=aligned_zeros(3 * (len(model.panels) + storeys), LANES * len(model.loads)),
        scales=np.zeros(model.first_leaning + MOMENTS * storeys),
        mass=np.zeros((storeys, MOMENTS)),
        forces=np.zeros(storeys),
        factors=new_factors(model.pattern),
        turns=np.zeros(len(model.turn_panels), np.int64),
        moves=aligned_zeros(size, LANES),
        size=np.zeros(1, np.int64),
    )


def _whole_tiles(count: int) -> int:
    return -(-count // LANES) * LANES


def _moments(points: Floats) -> Floats:
    x, y = points[..., X], points[..., Y]
    return np.stack([np.ones_like(x), x, y, x**2 + y**2], axis=-1)


def _terms(unknowns: Ints, matrices: Floats) -> NDArray[np.void]:
    """From the matrix of each scale on its unknowns, where a negative one is held."""
    rows, columns = unknowns[:, :, None], unknowns[:, None, :]
    source, i, j = np.nonzero(matrices * ((rows >= 0) & (rows <= columns)))
    terms = np.zeros(len(source), TERM)
    terms["factor"], terms["source"] = matrices[source, i, j], source
    terms["target"] = position(
        full_pattern(_whole_tiles(unknowns.max() + 1)), unknowns[source, i], unknowns[source, j]
    )
    return terms


def _panels(building: WalledFrame, rises: Ints) -> tuple[NDArray[np.void], NDArray[np.void]]:
    """A Timoshenko beam has three independent modes: it stretches, bends uniformly, and sways."""
    L, h, direction = building.length, building.height, building.direction
    corners = building.frame.points[building.heads]
    arm = np.where(direction == X, -corners[:, 0, Y], corners[:, 0, X])
    unknowns, modes = np.zeros((len(L), 2, 4), np.int64), np.zeros((len(L), 3, 2, 4))
    for end, (joints, sign) in enumerate(((building.feet, -1.0), (building.heads, 1.0))):
        floor, slope = 3 * (building.storey - 1 + end), np.outer(1 / L, [1, -1])
        unknowns[:, end] = np.column_stack([rises[joints], floor + direction, floor + TURN])
        modes[:, AXIAL, end, :2], modes[:, MOMENT, end, :2] = sign / 2, sign * slope
        modes[:, SHEAR, end] = np.column_stack([-slope * h[:, None] / 2, np.full(len(L), sign), sign * arm])
    unknowns = unknowns.reshape(-1, 8)
    modes = modes.reshape(-1, 3, 8) * (unknowns >= 0)[:, None]
    (unit,) = wall_properties(np.ones(1), building.modulus, building.cracked, building.unit_weight)
    EA, EI, GA = unit["EA"] * L, unit["EI"][STRONG] * L**3, unit["GA"][STRONG] * L
    sway = 1 / (h**3 / (12 * EI) + h / GA)

    panels = np.zeros(len(L), PANEL)
    panels["forces"] = np.column_stack([EA / h, EI / h, sway])[:, :, None] * modes
    panels["weight"] = (building.unit_weight * L * h)[:, None] * _moments(corners).mean(axis=1)
    panels["unknowns"], panels["length"], panels["height"] = np.maximum(unknowns, 0), L, h
    panels["storey"], panels["direction"] = building.storey, direction
    return panels, _terms(unknowns, np.einsum("pmi,pmj->pij", modes, panels["forces"]))


def _column_terms(building: WalledFrame, rises: Ints, columns: Ints) -> NDArray[np.void]:
    frame = building.frame
    stiffness = building.properties["EA"][building.structure.group[columns]] / frame.length[columns]
    return _terms(rises[frame.ends[columns]], np.multiply.outer(stiffness, [[-1, 1], [1, -1]]))


def _leaning_terms(building: WalledFrame) -> NDArray[np.void]:
    """P-Δ: each weight above a storey lowers its stiffness by W/h, at that weight's place on the plan."""
    heights, shapes = building.frame.heights, np.zeros((MOMENTS, 3, 3))
    shapes[TOTAL, [X, Y], [X, Y]] = shapes[POLAR, TURN, TURN] = shapes[FIRST + X, [Y, TURN], [TURN, Y]] = 1
    shapes[FIRST + Y, [X, TURN], [TURN, X]] = -1
    matrices = np.multiply.outer(1 / heights, np.kron([[-1, 1], [1, -1]], shapes)).reshape(-1, 6, 6)
    unknowns = 3 * np.arange(len(heights))[:, None] + np.arange(-3, 3)
    return _terms(np.repeat(unknowns, MOMENTS, axis=0), matrices)


def _floors(building: WalledFrame, own_weight: Floats) -> NDArray[np.void]:
    structure, frame = building.structure, building.frame
    floors, on = np.zeros(frame.storeys, FLOOR), frame.level == np.arange(1, frame.storeys + 1)[:, None]
    for name, factors in (("mass", structure.seismic.weight), ("gravity", building.leaning)):
        weights = structure.weights(structure.combined(factors))
        at_joints = weights + structure.own_weight_factor(factors) * own_weight
        floors[name] = (on * at_joints) @ _moments(frame.points)
    floors["width"], floors["height"] = structure.storeys.widths[1:], frame.heights
    lowest = np.array([frame.points[joints, :Z].min(axis=0) for joints in on])
    floors["edges"] = np.stack([lowest, lowest + floors["width"]], axis=2)
    floors["elevation"] = frame.elevations[1:]
    floors["lever"] = floors["elevation"] ** structure.seismic.exponent
    return floors
