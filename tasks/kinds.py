"""The kinds of study, and loading one."""

import copy
import importlib
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Generic, NamedTuple, Self, TypeVar, cast

from ..catalogs.store import Result
from ..engineering.errors import InputError, quoted, suggest
from ..engineering.fields import Fields
from ..engineering.search.problem import Assessment
from ..inputs.lists.document import Origins, is_in_a_file, read_lists
from ..inputs.overrides import override
from ..inputs.paths import beside
from ..inputs.study import find_study, naming, read_study, validate
from ..inputs.sweep import take_sweep
from ..inputs.text import content_hash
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


class Lists(NamedTuple):
    """The files whose rows are among a study's values, each with its hash, and how to load that study again."""

    hashes: list[tuple[Path, str]]
    reload: Callable[[Path], "Study"]


@dataclass
class Study(ABC, Generic[Settings]):
    """A study that has been read and checked. `settings` holds its values, in SI."""

    model: ClassVar[type[StudyTable]]
    stages = tuple[str, ...]()

    settings: Settings
    file: Path
    found_at: Path | None = field(default=None, kw_only=True)  # in full, since the current folder may change
    lists: Lists | None = field(default=None, kw_only=True, repr=False, compare=False)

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
        file = self.found_at if self.found_at and self.found_at != self.file.absolute() else self.file
        if self.lists and any(content_hash(path) != known for path, known in self.lists.hashes):
            return cast(Self, self.lists.reload(file))
        return replace(self, file=file)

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
        load = partial(_study_of, document, _set(document, overrides or {}))
        if sweep := take_sweep(document, list(overrides or ())):
            module = importlib.import_module("..sweep", __name__)
            return module.SweepStudy.of(sweep, path, load)
        return load(path, {})


def study_class(kind: str) -> type[Study]:
    module, name = KINDS[kind]
    return getattr(importlib.import_module(f"..{module}", __name__), name)


def _study_of(
    written: Fields, fixed: Mapping[str, object], path: Path, values: Mapping[str, object]
) -> Study:
    """`fixed` are the values set among the rows of its files, and `values` those of a sweep's point."""
    with naming(str(path)):
        document = copy.deepcopy(written)
        in_files = {**fixed, **_set(document, values)}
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
        has_frame = "frame" in study.model.model_fields
        origins = read_lists(document, path.parent, copy.deepcopy(in_files)) if has_frame else Origins()
        with origins.locating():
            settings = validate(study.model, document, origins.located)
            reload = partial(_study_of, written, fixed, values=values)
            return study(settings, path, found_at=path.absolute(), lists=Lists(origins.hashes, reload))


def _set(document: Fields, values: Mapping[str, object]) -> dict[str, object]:
    """Gives back those that must wait until the files are read."""
    waiting = {}
    for key, value in values.items():
        if is_in_a_file(document, key):
            waiting[key] = value
        else:
            override(document, key, copy.deepcopy(value))
    return waiting
