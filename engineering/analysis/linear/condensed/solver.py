"""Analysis of one set of walls on the condensed frame, under every load case.

One gravity load acts through the drifts in all cases, so that they can be added into combinations.
"""

import numpy as np

from ....kernels.arrays import Floats
from ....kernels.compiled import inlined, kernel
from ....kernels.simd import LANES, item, load, splat, store
from ....kernels.tiles import TILE, factorise, solve
from ....structure.frame import X, Y
from ..stiffness import assemble
from .description import FORCES, TORQUES, TURN
from .model import FIRST, MOMENTS, TOTAL, Model, Work

IN_FIRST_CASE, IN_MASS, IN_LEANING = range(3)


@kernel
def analyse(model: Model, thickness: Floats, work: Work) -> bool:
    """Fills `work.response`. False if the building is a mechanism, or buckles."""
    work.scales[:] = 0.0
    for p, panel in enumerate(model.panels):
        work.scales[p] = thickness[p]
        if thickness[p] > 0:
            work.scales[panel["columns"][0]] = work.scales[panel["columns"][1]] = 1.0
    _weigh(model, thickness, work)
    free = _copy_frame(model, thickness, work)
    assemble(model.terms, work.scales, work.factors.upper)
    if not factorise(model.pattern, work.factors, work.size[0]):
        return False
    for block in range(len(model.loads)):
        _load(model, thickness, work, free, block)
        solve(model.pattern, work.factors, work.size[0], work.moves)
        _recover(model, thickness, work, block)
    return True


@kernel
def _weigh(model: Model, thickness: Floats, work: Work) -> None:
    """Each floor's mass and seismic force, and each storey's gravity load. A floor takes half of each wall."""
    storeys, leaning, walls = len(model.floors), work.scales[model.first_leaning :], work.mass
    walls[:] = 0.0
    for p, panel in enumerate(model.panels):
        for floor in range(max(panel["storey"] - 1, 0), panel["storey"] + 1):
            for k in range(MOMENTS):
                walls[floor, k] += 0.5 * thickness[p] * panel["weight"][k]
    total = moment = 0.0
    for s in range(storeys - 1, -1, -1):
        floor = model.floors[s]
        for k in range(MOMENTS):
            above = leaning[MOMENTS * (s + 1) + k] if s + 1 < storeys else 0.0
            of_walls = model.own_weight[IN_LEANING] * walls[s, k]
            leaning[MOMENTS * s + k] = above + floor["gravity"][k] + of_walls
            work.mass[s, k] = floor["mass"][k] + model.own_weight[IN_MASS] * walls[s, k]
        work.forces[s] = work.mass[s, TOTAL] * floor["lever"]
        total, moment = total + work.mass[s, TOTAL], moment + work.forces[s]
    for s in range(storeys):
        work.forces[s] *= model.seismic_coefficient * total / moment


@inlined
def _strip_start(model: Model, column: int) -> int:
    return TILE * model.pattern.starts[column // LANES]


@kernel
def _copy_frame(model: Model, thickness: Floats, work: Work) -> int:
    """The frame's stiffness, without the turns that arms hold. Returns the number of those left free."""
    free, always = 0, model.always
    for turn, panel in enumerate(model.turn_panels):
        if not thickness[panel] > 0:
            work.turns[free], free = turn, free + 1
    for at in range(0, len(model.frame), LANES):
        store(work.factors.upper, at, load(model.frame, at))
    work.size[0] = size = (always + free + LANES - 1) // LANES * LANES
    for at in range(
        _strip_start(model, size - LANES) if free else _strip_start(model, size),
        _strip_start(model, size),
        LANES,
    ):
        store(work.factors.upper, at, splat(0.0))
    for column in range(always, size):
        top = _strip_start(model, column) + column % LANES
        if column >= always + free:
            work.factors.upper[top + LANES * column] = 1.0
            continue
        source = work.turns[column - always] * model.turn_rows.shape[1]
        for row in range(always):
            work.factors.upper[np.uint64(top + LANES * row)] = item(model.turn_rows, source + row)
        for k in range(min(free, (column - always) // LANES * LANES + LANES)):
            value = item(model.turn_rows, source + always + work.turns[k])
            work.factors.upper[np.uint64(top + LANES * (always + k))] = value
    return free


@inlined
def _add(work: Work, block: int, case: int, unknown: int, force: float) -> None:
    if case // LANES == block:
        work.moves[unknown, case % LANES] += force


@kernel
def _load(model: Model, thickness: Floats, work: Work, free: int, block: int) -> None:
    loads, always, seismic = model.loads[block], model.always, model.first_seismic
    for row in range(always + free):
        source = row if row < always else always + work.turns[row - always]
        store(work.moves, row * LANES, load(loads, source * LANES))
    for row in range(always + free, work.size[0]):
        store(work.moves, row * LANES, splat(0.0))
    for p, panel in enumerate(model.panels):
        quarter = 0.25 * model.own_weight[IN_FIRST_CASE] * thickness[p] * panel["weight"][TOTAL]
        for end in range(int(panel["storey"] == 0), 2):
            for side in range(2):
                _add(work, block, 0, panel["unknowns"][4 * end + side], -quarter)
    for s, floor in enumerate(model.floors):
        force, mass = work.forces[s], work.mass[s]
        share = force / mass[TOTAL] if force else 0.0
        for direction in (X, Y):
            about_origin = share * (mass[FIRST + X] if direction == Y else -mass[FIRST + Y])
            _add(work, block, seismic + FORCES + direction, 3 * s + direction, force)
            _add(work, block, seismic + FORCES + direction, 3 * s + TURN, about_origin)
            torque = force * floor["width"][1 - direction]
            _add(work, block, seismic + TORQUES + direction, 3 * s + TURN, torque)


@kernel
def _recover(model: Model, thickness: Floats, work: Work, block: int) -> None:
    width, first = work.response.shape[1], 3 * len(model.panels)
    for p, panel in enumerate(model.panels):
        for row in range(3):
            total = splat(0.0)
            for k in range(8):
                total += panel["forces"][row, k] * load(work.moves, panel["unknowns"][k] * LANES)
            store(work.response, (3 * p + row) * width + block * LANES, thickness[p] * total)
    for row in range(3 * len(model.floors)):
        store(work.response, (first + row) * width + block * LANES, load(work.moves, row * LANES))
