"""The stages of a steel frame: sections → search → verify → report."""

from collections.abc import Sequence

from ..catalogs.store import Result
from ..studies.omitted import StudyProblem
from ..studies.steel.specification import specify
from ..studies.steel.study import SteelStudy
from .design import DesignStudy, warn_of
from .sections.steel import section_steps, section_tables


class SteelFrameStudy(DesignStudy[SteelStudy]):
    model, folder = SteelStudy, "steel"

    def __post_init__(self) -> None:
        warn_of(specify(self.settings).notes)
        choices = (group.choice for group in self.settings.groups if group.choice)
        self.sections = tuple(section_steps(choices, self.path).values())

    @staticmethod
    def build(settings: SteelStudy, sections: Sequence[Result]) -> StudyProblem:
        from ..studies.steel.problem import SteelProblem

        sources = sorted(
            {source for group in settings.groups if group.choice for source in group.choice.sources}
        )
        return SteelProblem(settings, section_tables(sources, sections))
