"""The kernels that analyse and check a concrete frame."""

from typing import Any

import numpy as np

from ...analysis.frame.geometry import Floats, Ints
from ...analysis.frame.model import Model
from ...analysis.frame.solver import STABLE, analyse
from ...analysis.frame.work import Properties, Work
from ...codes.aci318.materials import Materials
from ...compiled import kernel
from ...simd import LANES
from ..frames.evaluator import Evaluator
from ..frames.findings import Findings, begin
from ..frames.sway_checks import check_sway
from .checks import check_joints, check_member
from .criteria import Criteria
from .demands import Notes, find_demands


@kernel
def _evaluate(
    model: Model,
    criteria: Criteria,
    m: Materials,
    sections: Any,
    properties: Properties,
    work: Work,
    notes: Notes,
    found: Findings,
    all_sections: Any,
    all_properties: Properties,
    rows: Ints,
    ratios: Floats,
    frozen: bool,
) -> int:
    """Columns of `ratios` beyond the findings take each group's closest stirrup spacing."""
    outcome, combination = STABLE, -1
    for design in range(len(rows)):
        for group, row in enumerate(rows[design]):
            sections[group], properties[group] = all_sections[row], all_properties[row]
        if design == 0 or not frozen:
            outcome, combination = analyse(model, properties, work)
        _check(model, criteria, m, sections, properties, work, notes, found, outcome, combination)
        for slot, finding in enumerate(found):
            ratios[design, slot] = finding["ratio"]
        spacings = ratios[design, len(found) :]
        spacings[:] = np.inf
        for index, member in enumerate(model.members):
            if len(spacings) and outcome == STABLE:
                spacings[member["group"]] = min(spacings[member["group"]], notes.spacing[index])
    return outcome


@kernel
def _check(
    model: Model,
    criteria: Criteria,
    m: Materials,
    sections: Any,
    properties: Properties,
    work: Work,
    notes: Notes,
    found: Findings,
    outcome: int,
    combination: int,
) -> None:
    if begin(found, model, criteria.slots, outcome, combination):
        find_demands(model, criteria, m, properties, work, notes, found)
        for index, member in enumerate(model.members):
            check_member(model, criteria, m, sections[member["group"]], notes, found, index)
        check_joints(model, criteria, m, sections, notes, found)
        check_sway(model, criteria.sway, criteria.slots, work, found)


class RcEvaluator(Evaluator):
    kernels = _evaluate, _check

    def __init__(self, model: Model, criteria: Criteria, material: Materials) -> None:
        super().__init__(model, criteria, material)
        members = len(model.members)
        self.notes = Notes(
            beams=np.zeros((members, 3)),
            beam_combinations=np.zeros((members, 3), np.int64),
            columns=np.zeros((members, len(criteria.strength), 4)),
            spacing=np.zeros(members),
            stiffness=np.zeros((len(model.joints), 2)),
            indices=np.zeros((model.storeys, len(model.factors) * LANES)),
            slender=np.zeros(members),
            lengths=np.zeros((members, 3)),
        )
