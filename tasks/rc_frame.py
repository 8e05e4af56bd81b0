"""The stages of a concrete frame: sections → search → verify → report."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ..catalogs.store import Result
from ..engineering.problems.base import Problem
from ..engineering.problems.rc_frame.criteria import specify
from ..engineering.problems.rc_frame.study import RcStudy
from .design import DesignStudy, problem_code, warn_of
from .rc_sections import database_steps
from .recipe import Recipe


@dataclass
class RcFrameStudy(DesignStudy):
    model = RcStudy
    report_module = "rc_frame"

    def __post_init__(self) -> None:
        warn_of(specify(self.settings)[2])

    def recipe(self) -> Recipe:
        code = problem_code("rc_frame")
        return Recipe(partial(_problem, self.settings), database_steps(self.settings), self.values() | code)


def _problem(settings: RcStudy, results: Sequence[Result]) -> Problem:
    from ..engineering.problems.rc_frame.problem import RcFrame

    return RcFrame(settings, {name: table for result in results for name, table in result.tables.items()})
