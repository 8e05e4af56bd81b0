"""The kernels that analyse and check a steel frame."""

from ...analysis.linear.model import Model
from ...analysis.linear.solver import STABLE, analyse
from ...codes.aisc360.steel import Steel
from ...kernels.arrays import Floats, Ints, Records
from ...kernels.compiled import inlined, kernel
from ...structure.structure import Properties
from ..frames.analysed import Analysed
from ..frames.evaluator import Evaluator, take_design
from ..frames.findings import begin
from ..frames.sway_checks import check_sway
from .criteria import Criteria
from .joint_checks import check_fit, check_strong_columns
from .member_checks import SteelJob, check_members
from .reach import ALWAYS
from .stability import Notes, check_stability, find_restraints, find_storey_loads, new_notes

AnalysedSteel = Analysed[Criteria, Steel, Notes]


@kernel
def _evaluate(
    job: SteelJob, sections: Records, properties: Properties, rows: Ints, ratios: Floats, frozen: bool
) -> int:
    outcome, combination = STABLE, -1
    for design in range(len(rows)):
        take_design(job, sections, properties, rows[design])
        if design == 0 or not frozen:
            outcome, combination = analyse(job.model, job.properties, job.work)
        elif outcome == STABLE:
            _forecast(job, rows[0], rows[design], ratios[0], ratios[design])
            continue
        _check(job, outcome, combination)
        for slot, finding in enumerate(job.found):
            ratios[design, slot] = finding["ratio"]
    return outcome


@inlined
def _forecast(job: SteelJob, analysed: Ints, rows: Ints, known: Floats, ratios: Floats) -> None:
    """Under the forces of the design that was `analysed`, whose ratios are `known`."""
    model, criteria, _, sections, properties, work, notes, found = job
    notes.is_due[:] = False
    for group, row in enumerate(rows):
        for other in range(len(rows) * (row != analysed[group])):
            notes.is_due[other] |= notes.reach[group, other]
    begin(found, model, criteria.slots, STABLE, -1)
    find_restraints(model, criteria, properties, work, notes)
    check_members(job)
    check_fit(model, criteria, sections, found)
    check_strong_columns(job)
    for slot, owner in enumerate(notes.owners):
        is_redone = owner == ALWAYS or (owner >= 0 and notes.is_due[owner])
        ratios[slot] = found[slot]["ratio"] if is_redone else known[slot]


@kernel
def _check(job: SteelJob, outcome: int, combination: int) -> None:
    model, criteria, _, sections, properties, work, notes, found = job
    if begin(found, model, criteria.slots, outcome, combination):
        notes.is_due[:] = True
        find_restraints(model, criteria, properties, work, notes)
        find_storey_loads(model, criteria, work, notes)
        check_members(job)
        check_sway(model, criteria.sway, criteria.slots, work, found)
        check_stability(model, criteria, work, notes, found)
        check_fit(model, criteria, sections, found)
        check_strong_columns(job)


class SteelEvaluator(Evaluator[Criteria, Steel, Notes]):
    kernels = _evaluate, _check

    def __init__(self, model: Model, criteria: Criteria, material: Steel) -> None:
        super().__init__(model, criteria, material)
        self.notes = new_notes(model, criteria)
