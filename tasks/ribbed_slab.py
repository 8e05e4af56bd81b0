"""The stages of a ribbed slab: search → verify → report."""

from collections.abc import Sequence
from functools import partial

from ..catalogs.store import Result
from ..engineering.problems.base import Problem
from ..engineering.problems.ribbed_slab.study import SlabStudy
from .design import DesignStudy, problem_code
from .recipe import Recipe


class RibbedSlabStudy(DesignStudy):
    model = SlabStudy
    stages = ("search", "verify", "report")
    report_module = "ribbed_slab"

    def recipe(self) -> Recipe:
        code = problem_code("ribbed_slab")
        shown = {"units": self.settings.units}  # a stored design is written in them
        return Recipe(partial(_problem, self.settings), (), self.values() | shown | code)


def _problem(settings: SlabStudy, results: Sequence[Result]) -> Problem:
    from ..engineering.problems.ribbed_slab.problem import RibbedSlab

    return RibbedSlab(settings)
