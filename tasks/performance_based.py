"""The stages of a performance-based study: select → match → search → verify → report."""

import os
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from ..catalogs.keys import digest
from ..catalogs.store import Result
from ..data.bundled import bundled_studies
from ..engineering.errors import InputError, InputWarning, quoted
from ..engineering.fields import Fields
from ..inputs.study import read_study
from ..studies.omitted import StudyProblem, changed
from ..studies.performance.hazard import Hazard
from ..studies.performance.specification import check_statistic, fibre_frame, steel_study, variables_of
from ..studies.performance.study import PerformanceStudy
from ..studies.steel.choice import SectionChoice
from ..studies.steel.specification import specify
from .design import DesignStudy, warn_of
from .ground_motions import GroundMotionStudy, match_stage, warn_of_motions
from .kinds import Read, Results, load_study
from .recipe import Recipe
from .sections.steel import section_steps, section_tables
from .steps import Stage, Step
from .stored_motions import matched_record


class PerformanceBasedStudy(DesignStudy[PerformanceStudy]):
    """A study with rolled sections has a `sections` stage before the others."""

    model = PerformanceStudy
    stages = ("select", "match", "search", "verify", "report")
    folder = "performance"

    def __post_init__(self) -> None:
        fibre_frame(self.settings)
        warn_of(specify(steel_study(self.settings)).notes)
        choices = (group.sections for group in self.settings.groups)
        self._sections = section_steps((c for c in choices if isinstance(c, SectionChoice)), self.path)
        self.sections = tuple(self._sections.values())
        if self._sections:
            self.stages = ("sections", *self.stages)  # pyright: ignore[reportAttributeAccessIssue]
        self._motions = {
            f"performance[{index}]": self._motion_study(level.motions, f"performance[{index}].motions")
            for index, level in enumerate(self.settings.performance, 1)
        }

    def recipe(self) -> Recipe:
        return self._without_catalog

    @cached_property
    def _without_catalog(self) -> Recipe:
        """Kept, so that a check and its report select the records once."""
        return self._recipe(Step.on_its_own)

    def _recipe(self, read: Read) -> Recipe:
        selections = {key: read(study.select) for key, study in self._motions.items()}
        suites = {key: study.matches(selections[key]) for key, study in self._motions.items()}
        for (key, steps), level in zip(suites.items(), self.settings.performance, strict=True):
            check_statistic(level, len(steps), key)
        matches = {step.key: step for steps in suites.values() for step in steps}
        keys = [[step.key for step in steps] for steps in suites.values()]
        libraries = ["openseespy"] * (self.settings.analysis.engine == "opensees")
        hazards = [
            Hazard(study.settings, study.target, selections[key].tables["selection"].columns["chosen"][0])
            for key, study in self._motions.items()
        ]
        inputs = self.values() | {
            f"{key}.motions": digest([own, hazard.recordings, hazard.study.matching.rule])
            for key, own, hazard in zip(suites, keys, hazards, strict=True)
        }
        inputs |= self.problem_code(*libraries)
        build = partial(_problem, self.settings, list(self._sections), list(matches), keys, hazards)
        return Recipe(build, (*self._sections.values(), *matches.values()), inputs)

    def plan(self, read: Read) -> Iterator[Stage]:
        if self._sections:
            yield Stage("sections", list(self._sections.values()))
        yield Stage(
            "select", list({study.select.key: study.select for study in self._motions.values()}.values())
        )
        recipe = self._recipe(read)
        yield match_stage(recipe.sources[len(self._sections) :])
        yield from self.design_stages(recipe)

    def frame_problem(self) -> StudyProblem:
        """Without any record."""
        tables = [step.on_its_own() for step in self.sections]
        return _problem(self.settings, list(self._sections), [], [], [], tables)

    def inspect(self) -> None:
        """Without matching any record, which is the work of a stage."""
        tables = section_tables(self._sections, list(map(Step.on_its_own, self._sections.values())))
        variables_of(self.settings, tables)

    def outcome(self, results: Results, folder: Path | None) -> tuple[Fields, bool]:
        warn_of_motions(results)
        return super().outcome(results, folder)

    def _motion_study(self, name: str, key: str) -> GroundMotionStudy:
        path = self._motion_file(name, key)
        kind = next((value for word, value in read_study(path).items() if word.casefold() == "kind"), "")
        # The kind is looked at first, or a study that names itself would be loaded for ever.
        study = load_study(path) if re.sub(r"[\s_-]", "", str(kind)).casefold() == "groundmotions" else None
        if not isinstance(study, GroundMotionStudy):
            raise InputError(
                f'{quoted(name)} is another kind of study. Name one of kind "ground-motions".', key
            )
        if study.settings.records.may_give_pairs:  # which shake a 2D frame one component at a time
            return replace(study, settings=changed(study.settings, [{"matching.directions": 1}]))
        return study

    def _motion_file(self, name: str, key: str) -> Path:
        """A file beside the study, or else a bundled study, so that a copy of an example runs."""
        if os.path.isfile(self.path(name)):  # noqa: PTH113 (it never raises)
            return self.path(name)
        bundled = bundled_studies().get(name.removesuffix(".toml"))
        if bundled is None:
            mend = "Start one with `frameopt examples motions-io`."
            raise InputError(f"there is no file {quoted(name)} beside the study. {mend}", key)
        if name.endswith(".toml"):
            message = f"{key}: there is no {name} beside the study, so the bundled {bundled.stem} is used."
            warnings.warn(message, InputWarning, stacklevel=1)
        return bundled


def _problem(
    settings: PerformanceStudy,
    sources: list[str],
    matches: list[str],
    suites: list[list[str]],
    hazards: list[Hazard],
    results: Sequence[Result],
) -> StudyProblem:
    """`results` are those of the section tables in `sources`, and then of the steps with the keys `matches`."""
    from ..studies.performance.problem import PerformanceProblem

    found = dict(zip(matches, results[len(sources) :], strict=True))
    hazards = [
        replace(hazard, misses=sum(bool(found[key].tables["match"].columns["miss"][0]) for key in suite))
        for hazard, suite in zip(hazards, suites, strict=True)
    ]
    records = [[matched_record(found[key]) for key in suite] for suite in suites]
    return PerformanceProblem(settings, section_tables(sources, results), records, hazards)
