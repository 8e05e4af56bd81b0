"""Estimates of what no check covers, so that a design can say where that matters."""

from collections.abc import Sequence

import numpy as np

from ...analysis.linear.model import in_blocks
from ...analysis.response import AXIAL, MEMBER_ROWS, TORQUE
from ...codes.aisc360.steel import ROUND
from ...codes.checks import Check
from ...structure.frame import BRACE
from .criteria import INTERACTION
from .evaluator import AnalysedSteel, SteelEvaluator

NEGLIGIBLE = 0.2  # of the torsional strength, as H3.2 has it for tubes


def worst_torsion(at: AnalysedSteel, groups: Sequence[str], code: str) -> Check | None:
    """St Venant's shear stress T·t/J or T/2At, against φ·0.6·Fy (H3-8). It leaves out warping, and all other stress."""
    criteria, group = at.evaluator.criteria, at.structure.group
    members = np.flatnonzero(criteria.is_checked)
    s, Fy = at.sections[group[members]], criteria.grades["Fy"][group[members]]
    torques = np.abs(at.forces[criteria.strength][:, members, TORQUE])
    t = np.maximum(s["tf"], s["tw"])
    enclosed = (s["d"] - t) * (s["bf"] - t) * np.where(s["form"] == ROUND, np.pi / 4, 1.0)
    ratios = torques * np.where(s["form"] > 0, 1 / (2 * enclosed * t), t / s["J"]) / (0.9 * 0.6 * Fy)
    if ratios.max(initial=0.0) <= NEGLIGIBLE:
        return None
    c, place = np.unravel_index(ratios.argmax(), ratios.shape)
    where = f"{at.structure.frame.describe(int(members[place]))}, {at.structure.combinations[criteria.strength[c]].label}"
    return Check(
        "member-torsion", groups[int(group[members[place]])], float(ratios[c, place]), where, f"{code} H3-8"
    )


def worst_collector(at: AnalysedSteel, groups: Sequence[str], code: str) -> Check | None:
    """H1 of the beams that meet braces in a rigid floor, where the analysis gives them no axial force.

    Each is pushed by all that the braces put along it at one of its joints. At the tip of a chevron, its two halves share that.
    """
    frame, criteria = at.structure.frame, at.evaluator.criteria
    braces = np.flatnonzero(frame.role == BRACE)
    meets = np.isin(frame.ends, frame.ends[braces]).any(axis=1)
    beams = np.flatnonzero(meets & frame.is_beam & frame.is_in_floor & criteria.is_checked)
    if not len(beams):
        return None
    pulls, on_joints = at.forces[:, braces, AXIAL, None] * frame.along[braces], np.zeros(at.moved.shape)
    for end, sign in ((0, 1), (1, -1)):
        np.add.at(on_joints.swapaxes(0, 1), frame.ends[braces, end], sign * pulls.swapaxes(0, 1))
    along = np.abs(np.einsum("cmea,ma->cme", on_joints[:, frame.ends[beams]], frame.along[beams]))
    response = at.response.copy()
    response[:, beams * MEMBER_ROWS + AXIAL] = -(along * np.where(frame.is_whole_end[beams], 1.0, 0.5)).max(
        axis=2
    )
    pushed = SteelEvaluator(at.model, criteria, at.evaluator.material)
    pushed.work.response[:], pushed.work.flexible[:] = in_blocks(response), at.work.flexible
    pushed.recheck(at.sections, at.properties)
    found = pushed.found[criteria.slots[beams, INTERACTION]]
    worst = int(found["ratio"].argmax())
    where = f"{frame.describe(int(beams[worst]))}, {at.structure.combinations[int(found['combination'][worst])].label}"
    group = groups[int(at.structure.group[beams[worst]])]
    return Check("collector-force", group, float(found["ratio"][worst]), where, f"{code} H1-1")
