"""The problem that a performance-based study describes."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Floats
from ...engineering.motions.record import Record
from ...engineering.problems.frames.analysis import Analysis
from ...engineering.problems.performance.problem import Penalty, PerformanceFrame
from ...engineering.search.problem import Assessment
from ...engineering.sections.shapes import SectionTable
from ..frames.requirements import LEANING
from ..naming import by_group
from ..omitted import Changes, Requirement, StudyProblem, changed
from ..steel.problem import SteelProblem
from .hazard import Hazard, cautions
from .names import values_of
from .requirements import RECORD_FACTORS, of_the_model, of_the_records
from .specification import fibre_frame, steel_study, suite_of, variables_of
from .study import PerformanceStudy


class PerformanceProblem(PerformanceFrame, StudyProblem):
    """`records` holds the matched records of each of the study's levels, and `hazards` where they come from."""

    def __init__(
        self,
        study: PerformanceStudy,
        tables: Mapping[str, SectionTable],
        records: Sequence[Sequence[Record]],
        hazards: Sequence[Hazard] = (),
    ) -> None:
        self.study, self.tables, self.records, self.hazards = study, tables, records, hazards
        counts = [hazard.recordings for hazard in hazards] or list(map(len, records))
        super().__init__(
            variables_of(study, tables),
            fibre_frame(study),
            [suite_of(study, place, own, counts[place]) for place, own in enumerate(records)],
            Penalty(study.search.penalty_factor, study.search.penalty_exponent),
            on_opensees=study.analysis.engine == "opensees",
        )

    def gates_for(self, choices: Sequence[SectionTable]) -> SteelProblem:
        return SteelProblem(steel_study(self.study), {}, choices)

    def encode(self, design: Mapping[str, str]) -> Floats:
        given = zip(self.variables.groups, by_group(design, self.decode(self.space.upper)), strict=True)
        return np.concatenate([values_of(name, group, index) for index, (group, name) in enumerate(given)])

    def record_cautions(self, period: float | None) -> list[str]:
        levels = zip_longest(self.suites, self.study.performance, self.hazards)
        return [line for suite, level, hazard in levels for line in cautions(suite, level, hazard, period)]

    def record_tables(self) -> dict[str, Dataset]:
        return (
            {"hazards": Dataset({"hazard": [own.describe() for own in self.hazards]})} if self.hazards else {}
        )

    def analysis(self, design: ArrayLike) -> Analysis:
        gates = self.gates_for(self.variables.choices(np.asarray(design, float)))
        return gates.analysis(gates.space.lower)

    def requirements(self, found: Assessment) -> Iterator[Requirement]:
        gates = self.gates_for(self.variables.choices(self.encode(found.design)))
        yield from (own for own in gates.requirements(found) if own is not LEANING)  # which the model lists
        yield from of_the_model(self.study, self.records)
        yield from of_the_records(self.study, self.hazards, self.records, found)

    def changed(self, changes: Sequence[Changes]) -> "PerformanceProblem":
        records = self.records
        for factors in (cast(list[float], own[RECORD_FACTORS]) for own in changes if RECORD_FACTORS in own):
            records = [[r.scaled(factor) for r in own] for factor, own in zip(factors, records, strict=True)]
        study = changed(self.study, [own for own in changes if RECORD_FACTORS not in own])
        return PerformanceProblem(study, self.tables, records, self.hazards)
