"""Turning, shifting, renumbering or reversing a model changes no force."""

from dataclasses import replace

import numpy as np
import pytest
from random_models import GROUPS, random_model

from frameopt.engineering.analysis.linear.solved import solved
from frameopt.engineering.analysis.response import AXIAL, DRIFT, MOMENT, TORQUE
from frameopt.engineering.structure.assembly import assemble, with_floors
from frameopt.engineering.structure.frame import BRACE, STRONG
from frameopt.engineering.structure.loads import Loads
from frameopt.engineering.structure.walls import Pier, with_walls

CHANGES = {
    "turned": {"angle": 0.6},
    "turned back to front": {"angle": 2.5},
    "shifted": {"shift": (310.0, -42.0, 17.0)},
    "renumbered": {"renumber": True},
    "reversed": {"reverse": True},
}


def forces_when_placed(structure, properties, angle=0.0, shift=0.0, renumber=False, reverse=False):
    """[combination, member, force], in the first model's order and axes. The model is assembled afresh."""
    rng, old = np.random.default_rng(0), structure.frame
    turn = np.array([[np.cos(angle), -np.sin(angle), 0], [np.sin(angle), np.cos(angle), 0], [0, 0, 1]])
    count = np.count_nonzero(old.role <= BRACE)
    counts = (len(old.points) - len(np.unique(old.ends[list(old.walls)])), count)
    joints, members = (rng.permutation(n) if renumber else np.arange(n) for n in counts)
    frame = _assembled(old, joints, members, turn, shift, reverse * (rng.random(count) < 0.5))
    is_opposed = frame.ends[:count, 0] != np.argsort(joints)[old.ends[members, 0]]

    def sideways(factors):
        return tuple(turn[:2, :2] @ factors)

    placed = replace(
        structure,
        frame=frame,
        group=np.r_[structure.group[members], np.full(len(frame.ends) - count, GROUPS)],
        cases={
            case: _loads(loads, frame, joints, members, turn, is_opposed)
            for case, loads in structure.cases.items()
        },
        # The accidental torque is left out, since it follows the floor's widths along x and y.
        combinations=tuple(
            replace(c, seismic=sideways(c.seismic), notional=sideways(c.notional), torsion=(0.0, 0.0))
            for c in structure.combinations[:3]
        ),
    )
    found, failure = solved(placed, properties)
    assert failure is None
    forces, axes = found.forces[:, :count], np.cross(frame.along[:, None], frame.across)[:count] @ turn
    moments = np.einsum("cmpe,mpa->cmea", forces[..., MOMENT:DRIFT].reshape(3, count, 2, 2), axes)
    moments[:, is_opposed] = moments[:, is_opposed, ::-1]
    every = [forces[..., [AXIAL, TORQUE]], moments.reshape(3, count, 6), found.peaks[:, :count]]
    return np.concatenate(every, axis=2)[:, np.argsort(members)]


def _assembled(old, joints, members, turn, shift, is_reversed):
    """`joints` and `members` give the old number of each new one."""
    wholes, number = np.array(old.members[members]), np.argsort(joints)
    wholes["ends"], wholes["whole"] = number[wholes["ends"]], np.arange(len(members))
    points = old.points[joints] @ turn.T + shift
    columns = old.is_upright[members]  # their roll is from x, which does not turn with them
    unrolled = replace(old, points=old.points @ turn.T, members=np.array(old.members))
    unrolled.members["roll"] = 0.0
    web, usual = old.across[:, STRONG] @ turn.T, unrolled.across[:, STRONG]
    roll = np.arctan2((web * np.cross(unrolled.along, usual)).sum(axis=1), (web * usual).sum(axis=1))
    wholes["roll"][columns] = roll[members][columns]
    for name in ("ends", "released", "zones"):
        wholes[name][is_reversed] = wholes[name][is_reversed, ::-1]
    wholes["roll"][is_reversed & ~columns] *= -1
    frame = assemble(
        points,
        wholes,
        held=old.held[joints],
        is_3d=True,
        joint_names=[old.joint_names[joint] for joint in joints],
        names=[old.describe(member) for member in members],
        springs=old.springs[joints][:, [0, 0, 2, 3, 3, 5]],  # the same every way in plan
    )
    frame = with_floors(
        frame, [np.flatnonzero(old.floor[joints] == own) for own in range(old.floor.max() + 1)]
    )
    sides = slice(None, None, -1 if is_reversed.any() else 1)
    return with_walls(frame, [Pier("wall", number[corners][:, sides]) for corners in old.walls.values()])


def _loads(loads, frame, joints, members, turn, is_opposed):
    spans = loads.spans.copy()
    spans["member"] = np.argsort(members)[spans["member"]]
    spans["first"], spans["last"] = spans["first"] @ turn.T, spans["last"] @ turn.T
    back = spans.copy()
    back["start"], back["end"] = (frame.length[spans["member"]] - spans[name] for name in ("end", "start"))
    back["first"], back["last"] = spans["last"], spans["first"]
    on_joints = (loads.joint[joints].reshape(-1, 3) @ turn.T).reshape(-1, 6)
    spans = np.where(is_opposed[spans["member"]], back, spans)
    return Loads(loads.line[members], spans, on_joints, loads.leaning[joints]).on(frame)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("second_order", [False, True])
def test_no_force_changes(seed, change, second_order):
    """The iteration of second order may stop one step sooner or later."""
    model = random_model(seed, True, second_order=second_order, p_small_delta=seed > 1, rigid_zone=1.0)
    first, placed = forces_when_placed(*model), forces_when_placed(*model, **CHANGES[change])
    assert placed == pytest.approx(first, abs=(1e-4 if second_order else 1e-7) * np.abs(first).max())
