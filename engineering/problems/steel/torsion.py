"""Torsion in members, which no check covers: where it is large, a design says so."""

import numpy as np

from ...analysis.response import TORQUE
from ...codes.checks import Check
from .evaluator import AnalysedSteel

NEGLIGIBLE = 0.2  # of the torsional strength, as H3.2 has it for tubes


def worst_torsion(at: AnalysedSteel, code: str) -> Check | None:
    """St Venant's shear stress T·t/J, against φ·0.6·Fy (H3-8). It leaves out warping, and the stress from shear."""
    criteria, group = at.evaluator.criteria, at.structure.group
    members = np.flatnonzero(criteria.is_checked)
    s, Fy = at.sections[group[members]], criteria.grades["Fy"][group[members]]
    torques = np.abs(at.forces[criteria.strength][:, members, TORQUE])
    ratios = torques * np.maximum(s["tf"], s["tw"]) / s["J"] / (0.9 * 0.6 * Fy)
    if ratios.max(initial=0.0) <= NEGLIGIBLE:
        return None
    c, place = np.unravel_index(ratios.argmax(), ratios.shape)
    where = f"{at.structure.frame.describe(int(members[place]))}, {at.structure.combinations[criteria.strength[c]].label}"
    return Check("member-torsion", None, float(ratios[c, place]), where, f"{code} H3-8")
