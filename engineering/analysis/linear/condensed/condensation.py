"""The frame alone, condensed exactly onto the movements that walls can touch.

These are each floor's three, the rise of each joint at a wall's end, and the turn of such a joint from the
chord of its bay. A rigid arm holds that turn at zero, so a wall that stands just removes two unknowns.
"""

from typing import NamedTuple, cast

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ....errors import InputError
from ....kernels.arrays import Floats, Ints
from ....kernels.tiles import entries_of
from ....structure.frame import X, Y, Z
from ....structure.structure import Properties
from ... import response
from ..loading import apply_loads, find_even_turns, weigh
from ..model import Model, build_model, by_combination, rows_of
from ..stiffness import find_flexible_lengths, find_stiffnesses
from ..work import new_work
from .description import WalledFrame

_SOLVED_AT_ONCE = 128


class Condensed(NamedTuple):
    """The unknowns are the floors', then the rises of `joints`, then the turns of the panels in `turns`."""

    stiffness: Floats
    loads: Floats  # [case, unknown]
    joints: Ints
    turns: Ints  # only of panels that may stop
    own_weight: Floats  # [joint of the frame]


def condense(building: WalledFrame) -> Condensed:
    model, joints = build_model(building.structure), np.unique(building.heads)
    rows = rows_of(model)[: model.response_rows]
    stiffness, locked, own_weight = _frame(model, building.properties)
    moves = rows[len(model.members) * response.MEMBER_ROWS :]
    floors, rises, turns = _floors(building, moves), moves[3 * joints + Z], _turns(building, rows, moves)
    kept = cast(sparse.csr_array, sparse.vstack([floors, rises, turns], format="csr"))

    factors = splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0)
    count = 3 * building.frame.storeys + len(joints) + int(building.clamps.sum())
    parts = (kept[first : first + _SOLVED_AT_ONCE] for first in range(0, count, _SOLVED_AT_ONCE))
    flexibility = np.hstack([kept @ factors.solve(part.T.toarray()) for part in parts])
    condensed = linalg.cho_solve(linalg.cho_factor(flexibility), np.eye(len(flexibility)))
    loads = condensed @ (kept @ factors.solve(-(rows.T @ locked.T)))

    panels = np.nonzero(building.clamps)[0]
    free = np.r_[np.ones(len(condensed) - len(panels), bool), building.may_stop[panels]]
    turning = panels[building.may_stop[panels]]
    return Condensed(condensed[np.ix_(free, free)], loads[free].T, joints, turning, own_weight)


def _frame(model: Model, properties: Properties) -> tuple[sparse.csc_array, Floats, Floats]:
    """Its stiffness matrix, what it carries in each case when locked, and its own weight at each joint."""
    work = new_work(model)
    if not find_flexible_lengths(model, properties, work):
        raise InputError("a member is shorter than its rigid end zones. Check the members' sizes.", "groups")
    find_stiffnesses(model, properties, work)
    weigh(model, properties, work)
    find_even_turns(model, properties, work)
    for block in range(len(model.factors)):
        apply_loads(model, properties, work, block)
    terms, size = model.elastic_terms, len(work.loads)
    row, column = entries_of(model.pattern, terms["target"].astype(np.int64))
    values = terms["factor"] * work.stiffness[terms["source"]] * np.where(row == column, 0.5, 1.0)
    half = sparse.csc_array((values, (row, column)), shape=(size, size))
    return sparse.csc_array(half + half.T), by_combination(work.response, model.combinations), work.own_weight


def _floors(building: WalledFrame, moves: sparse.csr_array) -> sparse.csr_array:
    """Each floor's movement at the plan's origin, and its turn."""
    frame = building.frame
    torques = building.structure.storeys.torques
    weights = np.zeros((frame.storeys, 3, len(frame.points), 3))
    for storey, floor in enumerate(weights):
        on = frame.level == storey + 1
        x, y = frame.points[on, :Z].mean(axis=0)
        floor[:, on, :Z] = np.multiply.outer([y, -x, 1.0], torques[on])
        for direction in (X, Y):
            floor[direction, on, direction] += 1 / on.sum()
    return sparse.csr_array(weights.reshape(3 * frame.storeys, -1)) @ moves


def _turns(building: WalledFrame, rows: sparse.csr_array, moves: sparse.csr_array) -> sparse.csr_array:
    """The slope at the top of each clamped column, less the slope that the arm would give it."""
    panel, end = np.nonzero(building.clamps)
    column, direction = building.columns[panel, end], building.direction[panel]
    first, plane = column * response.MEMBER_ROWS, building.frame.web[column] != direction
    slope = rows[first + response.MOMENT + 2 * plane + 1] + rows[first + response.DRIFT + direction]
    near, far = (moves[3 * building.heads[panel, side] + Z] for side in (0, 1))
    return slope - sparse.diags_array(1 / building.length[panel]) @ (near - far)
