"""The problem that the study of a concrete frame describes."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...engineering.dataset import Dataset
from ...engineering.errors import InputError, quoted, suggest
from ...engineering.kernels.arrays import Floats
from ...engineering.problems.concrete.problem import RcFrame
from ...engineering.problems.concrete.tables import database_of
from ...engineering.problems.frames.analysis import Analysis, analysis_of
from ...engineering.search.problem import Assessment
from ..frames.layout import layout_of
from ..naming import by_group
from ..omitted import Changes, Requirement, StudyProblem, changed
from .databases import materials_of
from .names import row_of, rows_of
from .requirements import left_off
from .rules import blaming
from .specification import specify
from .study import RcStudy


class RcProblem(RcFrame, StudyProblem):
    def __init__(self, study: RcStudy, tables: Mapping[str, Dataset]) -> None:
        self.study, self.tables, m, choices = study, tables, materials_of(study), {}
        databases = {
            kind: database_of(table, getattr(study.sections, kind).clearances, m, study.concrete.unit_weight)
            for kind, table in tables.items()
        }
        self.layout = layout_of(study, study.groups)
        for index, group in zip(self.layout.sources, self.layout.groups, strict=True):
            whole = databases[group.members]
            with blaming(f"groups[{index}].sections"):
                choices[group.name] = whole.pick(rows_of(group.sections, whole.names, study, group.members))
        super().__init__(
            specify(study), m, choices, study.measure(), study.search.penalty, study.rules.price_stirrups
        )

    def encode(self, design: Mapping[str, str]) -> Floats:
        given = by_group(design, self.decode(self.space.upper))
        return np.array([self._place_of(index, section) for index, section in enumerate(given)], float)

    def _place_of(self, index: int, section: str) -> int:
        group = self.layout.groups[index]
        known, own = self.tables[group.members].columns["name"], self.names[group.name]
        with blaming(f"design {group.name}"):
            name = known[row_of(section, known, self.study, group.members)]
            if name not in own:
                message = f"{quoted(section)} is not among this group's sections. {suggest(section, own)}"
                raise InputError(f"{message} Or add it to groups[{self.layout.sources[index]}].sections.")
        return own.index(name)

    def analysis(self, design: ArrayLike) -> Analysis:
        return analysis_of(self.elastic(design))

    def requirements(self, found: Assessment) -> Iterator[Requirement]:
        sections = self.sections[self.rows(self.encode(found.design))[0]]
        deepest = sections["h"][self.structure.group[~self.structure.frame.is_column]].max()
        return left_off(self.study, self.structure, self.material, deepest)

    def changed(self, changes: Sequence[Changes]) -> "RcProblem":
        return RcProblem(changed(self.study, changes), self.tables)
