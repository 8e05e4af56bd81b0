"""Analyses and checks designs, on one thread."""

from collections.abc import Callable
from typing import ClassVar, Generic, NamedTuple, TypeVar

import numpy as np

from ...analysis.linear.model import Model
from ...analysis.linear.solver import STABLE
from ...analysis.linear.work import Work, new_work
from ...kernels.arrays import Floats, Ints, Records
from ...kernels.compiled import inlined
from ...structure.structure import PROPERTIES, Properties
from .criteria import C
from .findings import FINDING, Findings

M = TypeVar("M")  # the material
N = TypeVar("N")  # the scratch arrays


class Job(NamedTuple, Generic[C, M, N]):
    """What a kernel checks one design with. `sections` and `properties` have a row for each group."""

    model: Model
    criteria: C
    material: M
    sections: Records
    properties: Properties
    work: Work
    notes: N
    found: Findings


@inlined
def take_design(job: Job, sections: Records, properties: Properties, rows: Ints) -> None:
    for group, row in enumerate(rows):
        job.sections[group], job.properties[group] = sections[row], properties[row]


class Evaluator(Generic[C, M, N]):
    """After a call, `work`, `notes` and `found` hold the response and findings of its last design.

    A kind of frame gives its scratch arrays as `notes`, and two kernels: one that analyses and checks each
    row, and one that only checks. Each kind has its own loop over the rows, since Numba cannot cache a kernel
    that takes another as an argument.
    """

    kernels: ClassVar[tuple[Callable[..., int], Callable[..., None]]]
    notes: N

    def __init__(self, model: Model, criteria: C, material: M) -> None:
        self.model, self.criteria, self.material, self.work = model, criteria, material, new_work(model)
        self.found = np.zeros(criteria.slots.max() + 1, FINDING)

    def evaluate(
        self, sections: Records, properties: Properties, rows: Ints, ratios: Floats, frozen: bool = False
    ) -> int:
        """Fills `ratios`. A design is one of `rows`, giving each group's row in the two tables.

        With `frozen`, only the first is analysed, and the others are checked under its forces.
        Returns the outcome of the last analysis.
        """
        chosen = np.empty(rows.shape[1], sections.dtype), np.empty(rows.shape[1], PROPERTIES)
        return self.kernels[0](self._job(*chosen), sections, properties, rows, ratios, frozen)

    def recheck(self, sections: Records, properties: Properties) -> None:
        """Checks the response that is now in `work`, for one row of each table for each group."""
        self.kernels[1](self._job(sections, properties), STABLE, -1)

    def _job(self, sections: Records, properties: Properties) -> Job[C, M, N]:
        return Job(
            self.model, self.criteria, self.material, sections, properties, self.work, self.notes, self.found
        )
