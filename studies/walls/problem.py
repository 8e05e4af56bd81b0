"""The problem that the study of shear walls describes."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...engineering.dataset import Dataset
from ...engineering.kernels.arrays import Floats
from ...engineering.problems.frames.analysis import Analysis, analysis_of
from ...engineering.problems.walls.problem import ShearWalls
from ...engineering.search.problem import Assessment
from ..concrete.rules import blaming
from ..naming import by_group
from ..omitted import Changes, Requirement, StudyProblem, changed
from .names import place_of
from .requirements import left_off
from .specification import materials_of, specify
from .study import WallStudy


class WallProblem(ShearWalls, StudyProblem):
    def __init__(self, study: WallStudy, boxes: Sequence[Dataset]) -> None:
        self.study, self.boxes = study, boxes
        super().__init__(specify(study), materials_of(study), boxes, study.measure())

    def encode(self, design: Mapping[str, str]) -> Floats:
        given, places = by_group(design, self.decode(self.space.upper)), []
        for wall, variable, rows in zip(given, self.spec.variables, self.options.lists, strict=True):
            known = [self.options.names[row] for row in rows]
            with blaming(f"design {variable.name}"):
                places.append(place_of(wall, known, variable.length, self.study.sections.walls))
        return np.array(places, float)

    def analysis(self, design: ArrayLike) -> Analysis:
        return analysis_of(self.elastic(design))

    def requirements(self, found: Assessment) -> Iterator[Requirement]:
        return left_off(self.study, self.spec, self.analyse(self.encode(found.design)))

    def changed(self, changes: Sequence[Changes]) -> "WallProblem":
        return WallProblem(changed(self.study, changes), self.boxes)
