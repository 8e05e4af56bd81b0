"""What every study with a design to find has in common: search, verify and report."""

import importlib
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, TypeVar, cast

from ..catalogs.keys import digest, flatten
from ..catalogs.store import Result
from ..engineering.dataset import Dataset
from ..engineering.errors import InputError, InputWarning
from ..engineering.fields import Fields
from ..engineering.search.problem import Assessment
from ..engineering.search.statistics import summarise
from ..inputs.study import naming
from ..reports.wording import REPORT, Units
from ..studies.design import ProblemStudy, Search
from ..studies.frames.study import FrameStudy
from ..studies.omitted import StudyProblem
from .drifts import with_drifts
from .kinds import Read, Results, Study
from .recipe import Recipe
from .report import LIBRARIES, origin_of, report_stage
from .search import search_stage
from .steps import Stage, Step, software
from .tradeoff import tradeoff_step
from .verify import best_of, verify_stage

if TYPE_CHECKING:
    from ..engineering.problems.frames.analysis import Analysis
    from ..reports.page.document import Block

_LISTS = ("joints", "members", "panels", "walls")
_MOST_NAMED_LOADS = 100

Settings = TypeVar("Settings", bound=ProblemStudy)


class DesignStudy(Study[Settings]):
    stages = ("sections", "search", "verify", "report")

    folder: ClassVar[str]
    """This kind's folder in `studies`, which holds its `problem`, and in `reports`, which holds its `report`."""

    keyed_by_units: ClassVar[bool] = False
    """Whether a stored design is written in the study's units."""

    sections: tuple[Step, ...] = ()
    """The steps of the `sections` stage."""

    @staticmethod
    def build(settings: Settings, sections: Sequence[Result]) -> StudyProblem:
        """The problem, from the results of `sections`. It is imported only here, since that takes a while."""
        raise NotImplementedError

    @property
    def search(self) -> Search:
        return cast(Search, dict(self.settings)["search"])

    @property
    def start(self) -> Mapping[str, str]:
        return self.search.start or {}

    def recipe(self) -> Recipe:
        return self._kept_recipe

    @cached_property
    def _kept_recipe(self) -> Recipe:
        """Kept, so that the search finds the problem that `inspect` has built."""
        units = {"units": self.units} if self.keyed_by_units else {}
        inputs = self.values() | units | self.problem_code()
        return Recipe(partial(self.build, self.settings), self.sections, inputs)

    def problem_code(self, *libraries: str) -> dict[str, str]:
        """The inputs that stand for the code of the problem."""
        return software(f"frameopt.studies.{self.folder}.problem", libraries=["numba", "scipy", *libraries])

    def problem(self) -> StudyProblem:
        with naming(str(self.file)):
            recipe = self.recipe()
            return recipe.build([step.on_its_own() for step in recipe.sources])

    def frame_problem(self) -> StudyProblem:
        return self.problem() if isinstance(self.settings, FrameStudy) else super().frame_problem()

    def inspect(self) -> None:
        recipe = self.recipe()
        with naming(str(self.file)):
            problem = recipe.problem([step.on_its_own() for step in recipe.sources])
        try:
            if self.search.start:
                problem.encode(self.search.start)
        except InputError as error:
            raise InputError(error.message, "search.start") from None

    def values(self) -> Fields:
        """The study's values that the problem depends on. A list that may be very long counts as one."""
        return self._values

    @cached_property
    def _values(self) -> Fields:
        values = self.settings.model_dump(exclude={"name", "units", "search"})
        for table, name in ((values, "loads"), *((values.get("frame", {}), name) for name in _LISTS)):
            if isinstance(rows := table.get(name), list) and len(rows) > (
                _MOST_NAMED_LOADS if name == "loads" else 0
            ):
                table[name] = digest(rows)
        return flatten(values)

    def plan(self, read: Read) -> Iterator[Stage]:
        recipe = self.recipe()
        if recipe.sources:
            yield Stage("sections", recipe.sources)
        yield from self.design_stages(recipe)

    def design_stages(self, recipe: Recipe) -> Iterator[Stage]:
        search = search_stage(recipe, self.search)
        front = self._tradeoff()
        yield replace(search, steps=[*search.steps, *front])
        verify = verify_stage(recipe, search)
        yield verify
        module, upstream = self._report_module(), (*verify.steps, *search.steps, *front)
        write = partial(_write_result, module, self.settings)
        yield report_stage(
            self.name, write, [__name__, module], {"units": self.units}, upstream, self.values()
        )

    def report_files(self, assessment: Assessment) -> dict[str, bytes]:
        recipe, module = self.recipe(), self._report_module()
        inputs = recipe.inputs | software(__name__, module, libraries=[*LIBRARIES, "openseespy"])
        return _write(module, self.settings, assessment, [], origin_of(recipe.sources, inputs, self.values()))

    def analysis_files(self, analysis: "Analysis") -> dict[str, bytes]:
        from ..reports.frames import analysis as report

        if not isinstance(self.settings, FrameStudy):
            return super().analysis_files(analysis)
        inputs = self.problem_code() | software(__name__, report.__name__, libraries=LIBRARIES)
        return report.analysis_files(self.settings, analysis, origin_of(self.sections, inputs, self.values()))

    def _report_module(self) -> str:
        return f"{__name__.partition('.')[0]}.reports.{self.folder}.report"

    def _tradeoff(self) -> list[Step]:
        search = self.search
        if not search.pareto:
            return []
        if not getattr(self.settings, "prices", None):
            raise InputError(
                "a front of cost against CO₂ needs a concrete study with [prices]. Add them, or remove this key.",
                "search.pareto",
            )
        both = (self.settings.model_copy(update={"objective": name}) for name in ("cost", "co2"))
        cost, carbon = (replace(self, settings=settings).recipe() for settings in both)
        return [tradeoff_step(cost, carbon, search.pareto, search.seed)]

    @staticmethod
    def measure(results: Sequence[Result]) -> Fields:
        (best,), design = results[0].tables["best"].rows(), results[0].tables["design"].rows()
        runs = [run["objective"] for run in results[0].tables["runs"].rows() if run["feasible"]]
        return {
            "name": best["objective_name"],
            "value": best["objective"],
            "unit": results[0].tables["best"].units["objective"],
            "passes": best["feasible"] and best["verified"],
            "fails_omitted": any(own.fails for own in best_of(results[0]).omitted or ()),
            "mean": sum(runs) / len(runs) if runs else None,
            "summary": "; ".join(f"{row['variable']} {row['value']}" for row in design),
        }

    def outcome(self, results: Results, folder: Path | None) -> tuple[Fields, bool]:
        searches, fronts = _apart(results.get("search", []))
        runs, ranks = [result.tables["run"].rows()[0] for result in searches], []
        best, passes = None, not runs or any(run["feasible"] for run in runs)
        if "verify" in results:
            (verified,) = results["verify"]
            assessment, runs = with_drifts(best_of(verified)), verified.tables["runs"].rows()
            best, passes = assessment.to_json(), assessment.passes
            ranks = verified.tables.get("ranks", Dataset({})).rows()
        for run, result in zip(runs, searches, strict=True):
            run["design"] = {row["variable"]: row["value"] for row in result.tables["design"].rows()}
        report = str(folder / REPORT) if folder and "report" in results else None
        algorithms = [row | {"unit": searches[0].tables["run"].units["objective"]} for row in summarise(runs)]
        tests = {row["algorithm"]: row for row in ranks}
        algorithms = [row | tests.get(row["algorithm"], {}) for row in algorithms]
        front = {"pareto": fronts["front"].rows()} if fronts else {}
        return {"best": best, "runs": runs, "algorithms": algorithms, **front, "report": report}, passes


def warn_of(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=1)


def _apart(results: Sequence[Result]) -> tuple[list[Result], dict[str, Dataset]]:
    """The runs among the results of the search stage, and the table of its front if it has one."""
    fronts = dict(results[-1].tables) if results and "front" in results[-1].tables else {}
    return [result for result in results if "run" in result.tables], fronts


def _write_result(
    module: str, settings: ProblemStudy, upstream: Sequence[Result], origin: Fields
) -> dict[str, bytes]:
    from ..reports.page.search import search_part

    (searches, fronts), best = _apart(upstream[1:]), best_of(upstream[0])
    runs, histories = upstream[0].tables["runs"].rows(), [result.tables["history"] for result in searches]
    with_front = replace(best, details={**best.details, **fronts})
    search = search_part(with_front, runs, histories, Units(settings.units))
    return _write(module, settings, best, search, origin)


def _write(
    module: str, settings: ProblemStudy, best: Assessment, search: Sequence["Block"], origin: Fields
) -> dict[str, bytes]:
    from ..reports.page.calculation import report_files

    calculation = importlib.import_module(module).describe(settings, best)
    return report_files(settings, calculation, best, search, origin)
