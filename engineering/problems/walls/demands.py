"""What the checks ask of a response. It depends on the walls' thicknesses, and not on their bars."""

import math
from typing import NamedTuple

import numpy as np

from ...analysis.linear.condensed.description import AXIAL, FORCES, MOMENT, SHEAR, TORQUES, TURN
from ...analysis.linear.condensed.model import FIRST, MOMENTS, TOTAL, Model, Work
from ...analysis.linear.condensed.solver import IN_FIRST_CASE
from ...codes.aci318.slenderness import storey_stability
from ...codes.aci318.walls import NONSWAY
from ...kernels.arrays import Floats, Ints
from ...kernels.compiled import inlined, kernel
from ...kernels.simd import LANES, aligned_zeros, item, load, splat, store
from ...structure.frame import X, Y
from .criteria import DRIFT, FRAME_SHEAR, STABILITY, TOP_SWAY, TORSION, Criteria

FOOT_P, FOOT_M, HEAD_P, HEAD_M, DESIGN_V = range(5)  # P is positive in compression


class Demands(NamedTuple):
    thickness: Floats  # [panel]: that which was analysed
    panels: Floats  # [panel, demand, combination]
    storeys: Floats  # [storey, direction, building check]: the value that its limit applies to
    combinations: Ints  # [storey, direction, building check]: the one that governs, or -1
    floors: Floats  # [level, movement, combination]
    heights: Floats  # [variable]: of the whole wall that it is part of


def new_demands(model: Model, criteria: Criteria) -> Demands:
    storeys, width = (len(model.floors), 2, len(criteria.limits)), criteria.factors.shape[1]
    return Demands(
        thickness=np.full(len(model.panels), np.nan),
        panels=aligned_zeros(len(model.panels), 5, width),
        storeys=np.zeros(storeys),
        combinations=np.full(storeys, -1),
        floors=aligned_zeros(len(model.floors) + 1, 3, width),
        heights=np.zeros(len(criteria.below)),
    )


@kernel
def find_demands(model: Model, criteria: Criteria, work: Work, demands: Demands) -> None:
    _combine(model, criteria, work, demands)
    demands.storeys[:] = 0.0
    for p, panel in enumerate(model.panels):
        case = model.first_seismic + FORCES + panel["direction"]
        wall_shear = work.response[3 * p + SHEAR, case]
        demands.storeys[panel["storey"], panel["direction"], FRAME_SHEAR] -= wall_shear
    base_shear = shear = 0.0
    for force in work.forces:
        base_shear += force
    for storey in range(len(model.floors) - 1, -1, -1):
        shear += work.forces[storey]
        for direction in (X, Y):
            _sway(model, criteria, demands, storey, direction)
            values = demands.storeys[storey, direction]
            values[TORSION] = _torsion(model, criteria, work, storey, direction)
            leaning = _leaning_shear(model, work, storey, direction)
            left_to_frame = values[FRAME_SHEAR] + shear + criteria.second_order * leaning
            values[FRAME_SHEAR] = abs(left_to_frame) / base_shear
            if criteria.second_order:  # the drift is already magnified
                values[STABILITY] = storey_stability(2019, abs(leaning) / (shear + abs(leaning)))
            else:
                values[STABILITY] = abs(leaning) / shear / NONSWAY


@inlined
def _combined(work: Work, row: int, factors: Floats, first: int) -> Floats:
    total = splat(0.0)
    for case in range(len(factors)):
        value = item(work.response, row * work.response.shape[1] + case)
        total += value * load(factors, case * factors.shape[1] + first)
    return total


@kernel
def _combine(model: Model, criteria: Criteria, work: Work, demands: Demands) -> None:
    factors, width = criteria.factors, criteria.factors.shape[1]
    for p, panel in enumerate(model.panels):
        half = 0.5 * model.own_weight[IN_FIRST_CASE] * demands.thickness[p] * panel["weight"][TOTAL]
        for first in range(0, criteria.strength, LANES):
            N = _combined(work, 3 * p + AXIAL, factors, first)
            M = _combined(work, 3 * p + MOMENT, factors, first)
            V = _combined(work, 3 * p + SHEAR, criteria.shear_factors, first)
            change = 0.5 * panel["height"] * _combined(work, 3 * p + SHEAR, factors, first)
            own, at = half * load(factors, first), 5 * p * width + first
            store(demands.panels, at + FOOT_P * width, own - N)
            store(demands.panels, at + FOOT_M * width, M + change)
            store(demands.panels, at + HEAD_P * width, -1.0 * own - N)
            store(demands.panels, at + HEAD_M * width, M - change)
            store(demands.panels, at + DESIGN_V * width, V)
    for row in range(3 * len(model.floors)):
        for first in range(0, width, LANES):
            movement = _combined(work, 3 * len(model.panels) + row, factors, first)
            store(demands.floors, (3 + row) * width + first, movement)


@inlined
def _arm(model: Model, storey: int, direction: int, side: int) -> float:
    """How far an edge of the floor moves along `direction` for a unit turn."""
    edge = model.floors[storey]["edges"][1 - direction, side]
    return edge if direction == Y else -edge


@inlined
def _keep(demands: Demands, storey: int, direction: int, check: int, value: float, combination: int) -> None:
    worst = demands.storeys[storey, direction, check]
    if not value <= worst and worst < math.inf:
        demands.storeys[storey, direction, check] = value if value == value else math.inf
        demands.combinations[storey, direction, check] = combination


@kernel
def _sway(model: Model, criteria: Criteria, demands: Demands, storey: int, direction: int) -> None:
    """At both edges of the floor, where a floor that twists moves most."""
    lower, upper = demands.floors[storey], demands.floors[storey + 1]
    per_height = 1 / model.floors[storey]["height"]
    for side in range(2):
        arm = _arm(model, storey, direction, side)
        for c in range(criteria.strength, len(criteria.is_seismic)):
            head = upper[direction, c] + arm * upper[TURN, c]
            foot = lower[direction, c] + arm * lower[TURN, c]
            _keep(demands, storey, direction, DRIFT, abs(head - foot) * per_height, c)
            if storey == len(model.floors) - 1:
                _keep(demands, storey, direction, TOP_SWAY, abs(head), c)


@inlined
def _drift(model: Model, work: Work, storey: int, movement: int, case: int) -> float:
    row, column = 3 * (len(model.panels) + storey) + movement, model.first_seismic + case
    return work.response[row, column] - (work.response[row - 3, column] if storey else 0.0)


@kernel
def _torsion(model: Model, criteria: Criteria, work: Work, storey: int, direction: int) -> float:
    """δmax/δavg of the drifts at the two edges, under the seismic load alone at its worse eccentricity."""
    near, far, worst = _arm(model, storey, direction, 0), _arm(model, storey, direction, 1), 0.0
    for offset in (-criteria.eccentricity, criteria.eccentricity):
        sway = _drift(model, work, storey, direction, FORCES + direction)
        sway += offset * _drift(model, work, storey, direction, TORQUES + direction)
        turn = _drift(model, work, storey, TURN, FORCES + direction)
        turn += offset * _drift(model, work, storey, TURN, TORQUES + direction)
        ratio = 1 + abs(turn * (far - near)) / abs(2 * sway + turn * (far + near))
        worst = max(worst, ratio) if ratio == ratio else math.inf
    return worst


@inlined
def _leaning_shear(model: Model, work: Work, storey: int, direction: int) -> float:
    """ΣP·Δ/h under the seismic load."""
    P, case = work.scales[model.first_leaning + MOMENTS * storey :], FORCES + direction
    moment = P[FIRST + X] if direction == Y else -P[FIRST + Y]
    sway, turn = _drift(model, work, storey, direction, case), _drift(model, work, storey, TURN, case)
    return (P[TOTAL] * sway + moment * turn) / model.floors[storey]["height"]
