"""What the studies of every design problem have in common."""

import re
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ..engineering.errors import InputError
from ..engineering.search.plugins import known_name
from ..engineering.search.registry import ALGORITHMS, SOLVERS
from .algorithms import Settings
from .base import StudyTable, given
from .schema import Count, Name, Reader, Whole, choice, listed
from .units import is_us_length

MAX_POPULATION = 10_000
MAX_ITERATIONS = 100_000
MAX_EVALUATIONS = 10_000_000  # population × iterations
MAX_ANALYSES = 10**10
MAX_RUNS = 1000
MAX_FRONT = 50
_USUAL_RUNS = 5

Algorithms = Annotated[
    list[Annotated[str, Reader(known_name, words=(*SOLVERS, *ALGORITHMS), open_ended=True)]],
    listed,
    Field(min_length=1),
]


class Search(Settings):
    """The algorithms and their budget."""

    algorithms: Algorithms = ["auto"]
    """The algorithms to run. Another package may offer more."""
    population: Annotated[Whole, Field(ge=3, le=MAX_POPULATION)] = 30
    """The designs in each iteration. Population × iterations may not pass 10,000,000."""
    iterations: Annotated[Count, Field(le=MAX_ITERATIONS)] = 100
    """The first, random population counts as one."""
    stall: Count | None = None
    """Stops a run after this many iterations without a better design."""
    analyses: Annotated[Count, Field(le=MAX_ANALYSES)] | None = None
    """Stops a run after this many analyses. Without it, `auto` sets its own budget."""
    start: dict[str, Name] | None = None
    """A design to start from, like `{ C1 = "HEB140", B1 = "IPE220" }`."""
    pareto: Annotated[Whole, Field(ge=2, le=MAX_FRONT)] | None = None
    """The number of searches for a front of cost against CO₂, in a concrete study with `[prices]`."""
    runs: Annotated[Count, Field(le=MAX_RUNS)] | None = None
    """The runs of each algorithm. By default 5, or 1 for `auto`; `exact` always runs once."""
    seed: Annotated[Whole, Field(ge=0, lt=2**62)] = 1
    """The seed of the first run. Each further run adds one."""

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        if len(set(self.algorithms)) < len(self.algorithms):
            raise InputError("an algorithm is named twice. Remove one.", "algorithms")
        if self.population * self.iterations > MAX_EVALUATIONS:
            message = f"population × iterations is over the limit of {MAX_EVALUATIONS:,}. Lower one."
            raise InputError(message, "iterations")
        return self

    def seeds(self, algorithm: str) -> range:
        """A proof is made once."""
        runs = 1 if algorithm == "exact" else self.runs or (1 if algorithm in SOLVERS else _USUAL_RUNS)
        return range(self.seed, self.seed + runs)


class ProblemStudy(StudyTable):
    """A study with a design to find. Subclasses add `search`."""

    first_length: ClassVar[tuple[str, str]]
    """The key whose unit decides `units`, unless the study gives them."""

    units: Annotated[Literal["SI", "US"], choice("SI", "US")]
    """The units of results. By default, those of the first bay, of the joints or of the span."""

    @model_validator(mode="before")
    @classmethod
    def _units_follow_the_first_length(cls, data: object) -> object:
        if not isinstance(data, dict) or given(data, "units") is not None:
            return data
        lengths = given(data, *cls.first_length)
        if lengths is None and isinstance(joints := given(data, "frame", "joints"), list):
            places = (given(joint, axis) for joint in joints for axis in "xyz")
            lengths = next(
                (own for own in places if isinstance(own, str) and re.search(r"[^\D0]", own)), None
            )
        first = lengths[0] if isinstance(lengths, list) and lengths else lengths
        return {**data, "units": "US" if is_us_length(first) else "SI"}
