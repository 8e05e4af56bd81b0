"""The stages of a building's shear walls: sections → search → verify → report."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ..catalogs.store import Result
from ..engineering.problems.base import Problem
from ..engineering.problems.shear_walls.criteria import materials_of, specify
from ..engineering.problems.shear_walls.study import WallStudy
from .design import DesignStudy, problem_code, warn_of
from .recipe import Recipe
from .wall_sections import box_steps


@dataclass
class ShearWallStudy(DesignStudy):
    model = WallStudy
    report_module = "shear_walls"

    def __post_init__(self) -> None:
        spec = specify(self.settings)
        self._lengths = [variable.length for variable in spec.variables]
        warn_of(spec.notes)

    def recipe(self) -> Recipe:
        boxes = box_steps(self.settings.sections.walls, materials_of(self.settings), self._lengths)
        code = problem_code("shear_walls")
        return Recipe(partial(_problem, self.settings), boxes, self.values() | code)


def _problem(settings: WallStudy, results: Sequence[Result]) -> Problem:
    from ..engineering.problems.shear_walls.problem import ShearWalls

    return ShearWalls(settings, [result.tables["walls"] for result in results])
