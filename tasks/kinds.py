"""The kinds of study, and loading one."""

import copy
import importlib
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Generic, Self, TypeVar

from ..catalogs.store import Result
from ..engineering.errors import InputError, quoted, suggest
from ..engineering.fields import Fields
from ..engineering.search.problem import Assessment
from ..inputs.overrides import override
from ..inputs.paths import beside
from ..inputs.study import find_study, naming, read_study, validate
from ..inputs.sweep import take_sweep
from ..studies.base import StudyTable
from ..studies.omitted import StudyProblem
from .steps import Stage, Step

if TYPE_CHECKING:
    from ..engineering.problems.frames.analysis import Analysis

KINDS = {
    "steel-frame": ("steel_frame", "SteelFrameStudy"),
    "rc-frame": ("rc_frame", "RcFrameStudy"),
    "ground-motions": ("ground_motions", "GroundMotionStudy"),
    "performance-based": ("performance_based", "PerformanceBasedStudy"),
    "ribbed-slab": ("ribbed_slab", "RibbedSlabStudy"),
    "shear-walls": ("shear_walls", "ShearWallStudy"),
}
"""The module of this package, and the class in it, for each kind."""

Read = Callable[[Step], Result]
Results = Mapping[str, Sequence[Result]]
"""Those of each stage that ran, in the order of its steps."""

Settings = TypeVar("Settings", bound=StudyTable)


@dataclass
class Study(ABC, Generic[Settings]):
    """A study that has been read and checked. `settings` holds its values, in SI."""

    model: ClassVar[type[StudyTable]]
    stages = tuple[str, ...]()

    settings: Settings
    file: Path
    found_at: Path | None = field(default=None, kw_only=True)  # in full, since the current folder may change

    def __post_init__(self) -> None:
        """Reads the files that the study names, and refuses the bad input that is quick to find."""

    @property
    def name(self) -> str:
        return self.settings.name

    @property
    def kind(self) -> str:
        return self.settings.kind

    @property
    def units(self) -> str:
        """Those of its results."""
        return getattr(self.settings, "units", "SI")

    @property
    def start(self) -> Mapping[str, str]:
        """The sections that its search starts from."""
        return {}

    def unswept(self) -> "Study":
        """The study as it is written, outside any sweep."""
        return self

    def resolved(self) -> Fields:
        """Every value, defaults included, in SI."""
        return self.settings.model_dump(mode="json")

    def afresh(self) -> Self:
        """The same values, with the files that they name read again."""
        moved = self.found_at and self.found_at != self.file.absolute()
        return replace(self, file=self.found_at if moved else self.file)

    def path(self, name: str) -> Path:
        """A file that the study names."""
        return beside(self.file.parent, name)

    @abstractmethod
    def plan(self, read: Read) -> Iterator[Stage]:
        """The stages in order. `read` gives the result of a step in a stage that has been yielded."""

    def inspect(self) -> None:
        """Looks for the bad input that takes too long to find when every stage is cached."""

    @abstractmethod
    def outcome(self, results: Results, folder: Path | None) -> tuple[Fields, bool]:
        """The JSON fields for the stages that ran, and whether they pass. `folder` holds the report."""

    @staticmethod
    def measure(results: Sequence[Result]) -> Fields:
        """What a sweep plots, from the stage before the report: name, value, unit, passes and summary."""
        raise NotImplementedError

    def files(self, results: Results) -> dict[str, bytes]:
        """The files to hand to the user, by their names in the report's folder."""
        return {
            name: file
            for stage in results.values()
            for result in stage
            for name, file in result.files.items()
        }

    def problem(self) -> StudyProblem:
        """The design problem, to evaluate without Prefect or a workspace."""
        raise self._has_no_design()

    def report_files(self, assessment: Assessment) -> dict[str, bytes]:
        """The report and exports of a design that was checked outside any run."""
        raise self._has_no_design()

    def frame_problem(self) -> StudyProblem:
        """The design problem, as far as an analysis of its frame needs it."""
        raise self._has_no_frame()

    def analysis_files(self, analysis: "Analysis") -> dict[str, bytes]:
        """The report and exports of a design that was only analysed."""
        raise self._has_no_frame()

    def _has_no_frame(self) -> InputError:
        command = "`frameopt check` or `run`" if "verify" in self.stages else "`frameopt run`"
        return InputError(
            f"a {self.kind} study has no frame to analyse. Use {command}.", "kind", str(self.file)
        )

    def _has_no_design(self) -> InputError:
        message = f"a {self.kind} study has no design to check. Use `frameopt run`."
        return InputError(message, "kind", str(self.file))


def load_study(source: str | os.PathLike[str], overrides: Mapping[str, object] | None = None) -> Study:
    """Reads a study file or a bundled study. `overrides` sets values by key, like {"search.runs": 3}."""
    path = find_study(source)
    with naming(str(path)):
        document = read_study(path)
        for key, value in (overrides or {}).items():
            override(document, key, copy.deepcopy(value))
        if sweep := take_sweep(document, list(overrides or ())):
            module = importlib.import_module("..sweep", __name__)
            return module.SweepStudy.of(sweep, path, partial(_study_of, document))
        return _study_of(document, path, {})


def study_class(kind: str) -> type[Study]:
    module, name = KINDS[kind]
    return getattr(importlib.import_module(f"..{module}", __name__), name)


def _study_of(written: Fields, path: Path, values: Mapping[str, object]) -> Study:
    with naming(str(path)):
        document = copy.deepcopy(written)
        for key, value in values.items():
            override(document, key, copy.deepcopy(value))
        keys = {key.casefold(): key for key in document}
        if "name" not in keys:
            document["name"] = path.stem
        if "kind" not in keys:
            raise InputError(
                f"this key is missing. Add it at the top, as one of: {', '.join(KINDS)}.", "kind"
            )
        kind = str(document[keys["kind"]]).strip().casefold().replace("_", "-").replace(" ", "-")
        if kind not in KINDS:
            raise InputError(f"unknown kind {quoted(document[keys['kind']])}. {suggest(kind, KINDS)}", "kind")
        study = study_class(kind)
        return study(validate(study.model, document), path, found_at=path.absolute())
