"""The tables that the studies of all frames share."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from .. import units
from ..design import ProblemStudy
from ..schema import (
    Count,
    Doubts,
    Fraction,
    Number,
    Reader,
    Table,
    listed,
    quantity,
    usual,
)
from .combinations import CombinationText, terms_of, tidied
from .geometry import FrameTable
from .list_file import InFile
from .loads import GRAVITY_CASES, Load
from .selection import MAX_STOREYS

MAX_VARIABLES = 2000
MAX_LOADS = 5000
MAX_CASES = 250
MAX_WRITTEN_COMBINATIONS = 200
_LARGEST_USUAL_FACTOR = 10
_GENERAL_KEYS = (
    *(
        f"frame.{key}"
        for key in ("braces", "remove", "walls", "joints", "members", "panels", "floors", "dimensions")
    ),
    *(f"groups.{key}" for key in ("names", "ends", "modifiers")),
    *(
        f"loads.{key}"
        for key in ("point", "at", "line_end", "start", "end", "along", "force", "moment", "members", "names")
    ),
)
ONLY_IN_STEEL = dict.fromkeys(
    _GENERAL_KEYS, "this kind takes a plain grid with even loads, unlike steel-frame. Remove this key."
)
"""For the `out_of_scope` of the other kinds."""


def _weight(value: object) -> str | list[float]:
    """Forces are told from a sum of cases by their unit."""
    if not isinstance(value, list) and not units.measures(value, units.FORCE):
        return tidied(value)
    forces = [
        units.parse_quantity(own, units.FORCE) for own in (value if isinstance(value, list) else [value])
    ]
    if not 0 < len(forces) <= MAX_STOREYS or min(forces) < 0 or not any(forces):
        raise InputError(
            'give the weight of each floor from the ground up, like ["900 kN", "700 kN"], or one for all.'
        )
    return forces


SeismicWeight = Annotated[
    str | list[float],
    Reader(
        _weight,
        described=f"combination; or force, or a list of up to {MAX_STOREYS}",
        types=("string", "array"),
    ),
]
Combinations = Annotated[
    list[CombinationText], listed, Field(min_length=1, max_length=MAX_WRITTEN_COMBINATIONS)
]
Limit = Annotated[Number, Field(gt=0, lt=1)]


def factor_doubts(key: str, *combinations: str) -> Doubts:
    for text in combinations:
        if any(abs(term.factor) > _LARGEST_USUAL_FACTOR for term in terms_of(text)):
            yield key, f"{quoted(text)} has a factor over {_LARGEST_USUAL_FACTOR}. Check its decimal point."


class SeismicTable(Table):
    """Makes case E from V = C·W; `shear-walls` needs it. In 3D, E acts along x and then y, and Ex or Ey along one."""

    coefficient: Annotated[Number, Field(ge=0, le=5), usual(0.005, 1)]
    """C, the base shear over the weight."""
    exponent: Annotated[Number, Field(ge=0, le=3), usual(1, 2)] = 1.0
    """k in the spread of the shear over the floors, w·hᵏ."""
    weight: SeismicWeight
    """W: a force for each floor, or one for all; or a sum like `"D + 0.2 L"`, with its leaning loads and own weight."""
    eccentricity: Annotated[Number, Field(ge=0, le=0.5), usual(0.01, 0.2)] = 0.0
    """In 3D, the accidental eccentricity: a share of the floor's width across the load, taken to each side."""

    def doubts(self) -> Doubts:
        return factor_doubts("weight", *[self.weight] if isinstance(self.weight, str) else [])


class Analysis(Table):
    """How the structure is analysed."""

    second_order: bool = True
    """Includes P-Δ in each combination."""
    self_weight: bool = True
    """Adds the members' weight to case D."""
    rigid_floors: bool = True
    """Makes each floor rigid in its plane, so that beams take no axial force."""
    rigid_zone: Fraction = 0.0
    """The share of each joint's size that is rigid in bending."""
    shear_deformation: bool = False
    """Lets beams, columns and braces deform in shear, as walls always do."""
    p_small_delta: bool = False
    """With `second_order`, lets axial force soften each member in bending, so that P-δ adds to the sway."""
    modes: Annotated[Count, Field(le=500)] | None = None
    """How many modes are found. By default 12, or more if 90% of the mass needs them."""


class FrameStrength(Table):
    """The design code, and the loads that members must resist."""

    code: str
    """The code that members are checked by."""
    combinations: Combinations
    """The factored combinations, like `"1.2 D + L +- E"`, in which `+-` gives both signs."""
    factored_loads: bool = False
    """The loads include their factors, so the combinations are not compared with the code's."""

    def doubts(self) -> Doubts:
        yield from factor_doubts("combinations", *self.combinations)
        terms = [term for text in self.combinations for term in terms_of(text)]
        factors = [term.factor for term in terms if term.case.casefold() in GRAVITY_CASES]
        if factors and max(factors) <= 1 and not self.factored_loads:
            message = 'no gravity load has a factor above 1, but the code needs ones like "1.2 D + 1.6 L".'
            yield (
                "combinations",
                f"{message} Add them, or set factored_loads = true if the loads include them.",
            )


class Drift(Table):
    """Limits on elastic sway. Give `limit`, `top_sway` or both."""

    limit: Annotated[Limit, usual(0.0005, 0.04)] | None = None
    """The largest storey drift over height, in each direction. Divide a seismic code's limit by Cd."""
    top_sway: Annotated[float, quantity(units.LENGTH, usual=("2 mm", "3 m"))] | None = None
    """The largest sideways movement of the roof."""
    combination: Combinations
    """The loads under which sway is measured."""

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.limit is None and self.top_sway is None:
            raise InputError("this key is missing. Add limit = 0.0025, or top_sway.", "limit")
        return self

    def doubts(self) -> Doubts:
        return factor_doubts("combination", *self.combination)


class FrameStudy(ProblemStudy):
    """Subclasses add `groups`, with their own kind of section."""

    first_length = ("frame", "bays")

    frame: FrameTable
    loads: Annotated[list[Load], listed, Field(max_length=MAX_LOADS), InFile()] = []
    seismic: SeismicTable | None = None
    analysis: Analysis = Analysis()

    @model_validator(mode="after")
    def _has_few_cases(self) -> Self:
        if len({load.case.casefold() for load in self.loads}) > MAX_CASES:
            raise InputError(f"this is over the limit of {MAX_CASES} load cases. Merge some.", "loads")
        return self

    def doubts(self) -> Doubts:
        if not self.loads:
            yield "loads", "the frame carries no load but its own weight. Add [[loads]]."
