"""The kernels that analyse and check a concrete frame."""

import numpy as np

from ...analysis.linear.model import Model
from ...analysis.linear.solver import STABLE, analyse
from ...codes.aci318.materials import Materials
from ...kernels.arrays import Floats, Ints, Records
from ...kernels.compiled import kernel
from ...kernels.simd import LANES
from ...structure.structure import Properties
from ..frames.analysed import Analysed
from ..frames.evaluator import Evaluator, take_design
from ..frames.findings import begin
from ..frames.sway_checks import check_sway
from .criteria import Criteria
from .demands import BEAM_DEMANDS, COLUMN_DEMANDS, ConcreteJob, Notes, find_demands
from .member_checks import check_joints, check_member
from .stirrups import ONLY_TIES, stirrup_mass

AnalysedConcrete = Analysed[Criteria, Materials, Notes]


@kernel
def _evaluate(
    job: ConcreteJob, sections: Records, properties: Properties, rows: Ints, ratios: Floats, frozen: bool
) -> int:
    """Columns of `ratios` beyond the findings take the mass of each group's stirrups for a unit of length."""
    outcome, combination = STABLE, -1
    for design in range(len(rows)):
        take_design(job, sections, properties, rows[design])
        if design == 0 or not frozen:
            outcome, combination = analyse(job.model, job.properties, job.work)
        _check(job, outcome, combination)
        for slot, finding in enumerate(job.found):
            ratios[design, slot] = finding["ratio"]
        if ratios.shape[1] > len(job.found):
            _weigh_stirrups(job, outcome, ratios[design, len(job.found) :])
    return outcome


@kernel
def _weigh_stirrups(job: ConcreteJob, outcome: int, masses: Floats) -> None:
    model, _, m, sections, _, _, notes, _ = job
    largest_Vs = masses  # the same array holds these first
    largest_Vs[:] = ONLY_TIES
    for index, member in enumerate(model.members):
        largest_Vs[member["group"]] = max(largest_Vs[member["group"]], notes.stirrup_shear[index])
    for group in range(len(masses)):
        masses[group] = stirrup_mass(m, sections[group], largest_Vs[group]) if outcome == STABLE else 0.0


@kernel
def _check(job: ConcreteJob, outcome: int, combination: int) -> None:
    model, criteria, m, sections, _, work, notes, found = job
    if begin(found, model, criteria.slots, outcome, combination):
        find_demands(job)
        for index, member in enumerate(model.members):
            check_member(model, criteria, m, sections[member["group"]], notes, found, index)
        check_joints(model, criteria, m, sections, notes, found)
        check_sway(model, criteria.sway, criteria.slots, work, found)


class RcEvaluator(Evaluator[Criteria, Materials, Notes]):
    kernels = _evaluate, _check

    def __init__(self, model: Model, criteria: Criteria, material: Materials) -> None:
        super().__init__(model, criteria, material)
        members = len(model.members)
        self.notes = Notes(
            beams=np.zeros((members, len(criteria.strength), BEAM_DEMANDS)),
            columns=np.zeros((members, len(criteria.strength), COLUMN_DEMANDS)),
            stirrup_shear=np.zeros(members),
            stiffness=np.zeros((len(model.joints), 2)),
            indices=np.zeros((model.storeys, len(model.factors) * LANES)),
            slender=np.zeros(members),
            lengths=np.zeros((members, 4)),
        )
