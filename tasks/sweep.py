"""A sweep: the stages of all its points side by side, and one report. Each point's steps keep their own keys."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..catalogs.store import Result
from ..engineering.errors import InputError
from ..engineering.fields import Fields
from ..inputs.sweep import Sweep, Values
from ..reports.wording import REPORT
from ..studies.base import StudyTable
from ..studies.omitted import StudyProblem
from ..studies.trends import axis_of, label_of, polynomial_fit
from .kinds import Read, Results, Study
from .report import report_stage
from .steps import Stage

MAX_STEPS = 20_000


@dataclass
class SweepStudy(Study[StudyTable]):
    """`settings` are those of the first point, and `load` gives the study of a file with some values set."""

    sweep: Sweep
    load: Callable[[Path, Values], Study]

    @classmethod
    def of(cls, sweep: Sweep, file: Path, load: Callable[[Path, Values], Study]) -> "SweepStudy":
        with _at(sweep.points[0]):
            first = load(file, sweep.points[0])
        return cls(first.settings, file, sweep, load, found_at=first.found_at)

    def __post_init__(self) -> None:
        self.points: list[Study] = []
        for values in self.sweep.points:
            with _at(values):
                self.points.append(self.load(self.file, values))
                if self.points[-1].stages != self.points[0].stages:
                    raise InputError(
                        "this point has other stages than the first. Sweep it in a study of its own."
                    )
        self.settings, self.stages = self.points[0].settings, self.points[0].stages
        name, rows = next(iter(self.sweep.axes.items()))
        if self.sweep.fit and axis_of(name, rows).positions is None:
            raise InputError(
                f"a fit runs against the first key, and {name} is not a number. Put one first.", "sweep.fit"
            )
        searches = [getattr(point.settings, "search", None) for point in self.points]
        if sum(len(s.seeds(name)) for s in searches if s for name in s.algorithms) > MAX_STEPS:
            raise InputError(
                f"all its runs together are over the limit of {MAX_STEPS:,}. Lower search.runs.", "sweep"
            )
        self._places: dict[str, list[list[int]]] = {}  # for each stage and point, where its steps stand

    def plan(self, read: Read) -> Iterator[Stage]:
        plans, steps = [point.plan(read) for point in self.points], []
        for name in self.stages[:-1]:
            stages = [next(plan) for plan in plans]
            steps = list({step.key: step for stage in stages for step in stage.steps}.values())
            place = {step.key: index for index, step in enumerate(steps)}
            self._places[name] = [[place[step.key] for step in stage.steps] for stage in stages]
            settings = {key: [stage.settings.get(key) for stage in stages] for key in stages[0].settings}
            yield Stage(name, steps, {key: _distinct(values) for key, values in settings.items()})
        units, places = self.units, self._places[self.stages[-2]]
        inputs = {"units": units, "sweep": [list(self.sweep.axes.items()), self.sweep.fit]}
        write = partial(_write, self.name, units, self.sweep, self.points[0].measure, places)
        modules, values = [__name__, type(self.points[0]).__module__], self.resolved()
        yield report_stage(self.name, write, modules, inputs, steps, values, {"places": places})

    def resolved(self) -> Fields:
        """That of the first point, with the sweep's table."""
        return super().resolved() | {"sweep": {**self.sweep.axes, "fit": self.sweep.fit}}

    def inspect(self) -> None:
        for values, point in zip(self.sweep.points, self.points, strict=True):
            with _at(values):
                point.inspect()

    def unswept(self) -> Study:
        return self.load(self.file, {})

    def problem(self) -> StudyProblem:
        return self.unswept().problem()

    def files(self, results: Results) -> dict[str, bytes]:
        files = dict(results["report"][0].files) if "report" in results else {}
        for index, point in enumerate(self.points):
            files |= {
                f"point-{index + 1}/{name}": file
                for name, file in point.files(self._own(results, index)).items()
            }
        return files

    def outcome(self, results: Results, folder: Path | None) -> tuple[Fields, bool]:
        points, passes = [], True
        for index, (values, point) in enumerate(zip(self.sweep.points, self.points, strict=True)):
            own = self._own(results, index)
            fields, passed = point.outcome(own, folder and folder / f"point-{index + 1}")
            measure = {"measure": point.measure(own[self.stages[-2]])} if self.stages[-2] in own else {}
            points.append(
                {"values": values, **measure, **{name: fields[name] for name in fields if name != "report"}}
            )
            passes &= passed
        fits = _fits(self.sweep, [point["measure"] for point in points]) if "measure" in points[0] else []
        report = str(folder / REPORT) if folder and "report" in results else None
        return {"sweep": {"points": points, "fits": fits}, "report": report}, passes

    def _own(self, results: Results, point: int) -> Results:
        return {
            name: [results[name][i] for i in self._places[name][point]]
            for name in results
            if name != "report"
        }


@contextmanager
def _at(values: Values) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(
            f"{error.message} (At the sweep's point {label_of(values)[:200]}.)", error.key, error.file
        ) from None


def _distinct(values: Sequence[object]) -> list[object]:
    return [value for index, value in enumerate(values) if value not in values[:index]]


def _fits(sweep: Sweep, measures: Sequence[Fields]) -> list[Fields]:
    """A polynomial through the passing points of each series along the first axis."""
    name, rows = next(iter(sweep.axes.items()))
    axis, points, fits = axis_of(name, rows), sweep.points, []
    if not (sweep.fit and axis.positions):
        return []
    for start in range(0, len(measures), len(rows)):
        series = zip(axis.positions, measures[start:], strict=False)
        passing = [(x, measure["value"]) for x, measure in series if measure["passes"]]
        if fit := polynomial_fit([x for x, _ in passing], [y for _, y in passing], sweep.fit):
            others = {key: value for key, value in points[start].items() if key not in rows[0]}
            fits.append(
                {"series": start // len(rows), "values": others, "against": name, "unit": axis.unit, **fit}
            )
    return fits


def _write(
    name: str,
    units: str,
    sweep: Sweep,
    measure: Callable[[Sequence[Result]], Fields],
    places: list[list[int]],
    upstream: Sequence[Result],
    origin: Fields,
) -> dict[str, bytes]:
    from ..reports.sweep import report_files

    measures = [measure([upstream[index] for index in own]) for own in places]
    return report_files(name, units, sweep.axes, sweep.points, measures, _fits(sweep, measures), origin)
