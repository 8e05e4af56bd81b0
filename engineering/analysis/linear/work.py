"""The arrays that one thread's analysis writes to."""

from typing import NamedTuple

import numpy as np

from ...kernels.arrays import Floats
from ...kernels.compiled import inlined
from ...kernels.simd import LANES, aligned_zeros, item
from ...kernels.tiles import Factors, new_factors
from ..response import MEMBER_ROWS
from .model import STIFFNESSES, Model


class Work(NamedTuple):
    response: Floats  # [block, row, lane]: the result
    flexible: Floats  # [member, end]: where the part between the rigid zones starts and ends
    joint_size: Floats  # [joint, (columns along each side, beams along each side)]
    stiffness: Floats
    even_turns: Floats  # [member, plane, end]: of the simply supported member, under a unit even load
    free_turns: Floats  # [4·member + 2·plane + end, lane]: the same under one block's loads; only for P-δ
    own_weight: Floats
    joint_force: Floats
    deck_force: Floats
    factors: Factors
    loads: Floats
    displacements: Floats
    sway_loads: Floats
    turns: Floats  # of the last iteration
    first_axial: Floats  # [block, member that sways, lane]: its force in the first iteration


def new_work(model: Model) -> Work:
    members, joints, equations = len(model.members), len(model.joints), model.moments.shape[1]
    return Work(
        response=aligned_zeros(len(model.factors), model.response_rows, LANES),
        flexible=np.zeros((members, 2)),
        joint_size=np.zeros((joints, 4)),
        stiffness=np.r_[np.zeros(members * STIFFNESSES), 1.0],
        even_turns=np.zeros((members, 2, 2)),
        free_turns=aligned_zeros(4 * members * model.p_small_delta, LANES),
        own_weight=np.zeros(joints),
        joint_force=np.zeros(joints),
        deck_force=np.zeros(model.joints["deck"].max() + 1),
        factors=new_factors(model.pattern),
        loads=aligned_zeros(equations, LANES),
        displacements=aligned_zeros(equations, LANES),
        sway_loads=aligned_zeros(equations, LANES),
        first_axial=aligned_zeros(len(model.factors), len(model.swaying), LANES),
        turns=aligned_zeros(
            (2 + 4 * model.p_small_delta) * len(model.swaying) + 2 * model.leaning.shape[1], LANES
        ),
    )


@inlined
def position(member: int, row: int) -> int:
    """Of a member's row, within a block of the response."""
    return (member * MEMBER_ROWS + row) * LANES


@inlined
def of_combination(blocks: Floats, combination: int, row: int) -> float:
    """One value of an array that is laid out as [block, row, lane]."""
    return item(blocks, ((combination >> 3) * blocks.shape[1] + row) * LANES + (combination & 7))


@inlined
def result(work: Work, combination: int, row: int) -> float:
    """One value of the response. Rows run on from member to member, and then over the joints."""
    return of_combination(work.response, combination, row)
