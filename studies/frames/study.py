"""The tables of a study that describe a frame, its groups and its loads."""

import re
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from .. import units
from ..design import ProblemStudy
from ..schema import (
    Count,
    Doubts,
    Fraction,
    Name,
    Number,
    Reader,
    Table,
    choice,
    listed,
    number,
    quantity,
    usual,
)
from .combinations import CASE_NAME, CASES_OF_KIND, CombinationText, terms_of, tidied
from .geometry import FrameTable
from .list_file import InFile
from .selection import MAX_STOREYS, Direction, Kind, Names, Selection

MAX_VARIABLES = 2000
MAX_LOADS = 5000
MAX_CASES = 250
MAX_WRITTEN_COMBINATIONS = 200
_LARGEST_USUAL_FACTOR = 10
_GRAVITY_CASES = (*CASES_OF_KIND["dead"], *CASES_OF_KIND["live"], *CASES_OF_KIND["roof"])
_OF_MEMBERS = ("members", "groups", "names", "direction", "lines", "lines_y")
_KEYS_OF_LOADS = {
    "line": (*_OF_MEMBERS, "along", "line_end", "start", "end"),
    "area": ("span", "names", "lines", "lines_y"),
    "lateral": ("direction",),
    "leaning": (),
    "point": (*_OF_MEMBERS, "along", "at"),
    "force": ("moment", "names", "lines", "lines_y"),
    "moment": ("names", "lines", "lines_y"),
}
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


class Place(NamedTuple):
    """Along a member."""

    value: float
    is_share: bool


def _place(value: object) -> Place:
    """A pure number is a share of the length."""
    is_share = not (isinstance(value, str) and re.search(r"[^\W\d_eE]|['\"’”′]", value))
    place = Place(number(value) if is_share else units.parse_quantity(value, units.LENGTH), is_share)
    if place.value < 0 or (is_share and place.value > 1):
        raise InputError(
            f'{quoted(value)} is not on a member. Give a share of its length, like "1/3", or a distance, like "2 m".'
        )
    return place


def _each(value: object) -> int:
    count = 1 if str(value).strip().casefold() in ("storey", "story", "floor") else None
    if count is None and not (str(value).strip().isdecimal() and 1 <= int(str(value)[:9]) <= MAX_STOREYS):
        raise InputError(f'{quoted(value)} is not known. Use "storey", or the storeys of a tier, like 2.')
    return count or int(str(value))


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


LineLoad = Annotated[float, quantity(units.LINE_LOAD, positive=False, usual=("0.3 kN/m", "300 kN/m"))]
AreaLoad = Annotated[float, quantity(units.AREA_LOAD, positive=False, usual=("0.05 kN/m^2", "40 kN/m^2"))]
Force = Annotated[float, quantity(units.FORCE, positive=False, usual=("0.5 kN", "5000 kN"))]
Weight = Annotated[
    float, quantity(units.FORCE, positive=False, usual=("5 kN", "100 MN"), within=("0 kN", "1e9 kN"))
]
Moment = Annotated[float, quantity(units.MOMENT, positive=False, usual=("0.1 kN m", "50000 kN m"))]
Along = Annotated[Place, Reader(_place, described="share from 0 to 1, or length", types=("number", "string"))]
Tier = Annotated[
    int,
    Reader(
        _each,
        words=("storey",),
        described=f'`"storey"`, or whole number from 1 to {MAX_STOREYS}',
        types=("integer", "string"),
    ),
]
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
Modifier = Annotated[Number, Field(ge=0, le=1_000_000), usual(0.01, 10)]


def factor_doubts(key: str, *combinations: str) -> Doubts:
    for text in combinations:
        if any(abs(term.factor) > _LARGEST_USUAL_FACTOR for term in terms_of(text)):
            yield key, f"{quoted(text)} has a factor over {_LARGEST_USUAL_FACTOR}. Check its decimal point."


class Modifiers(Table):
    """Factors on a section's properties, in the analysis alone."""

    A: Modifier = 1.0
    """On its area, for axial stiffness."""
    Ix: Modifier = 1.0
    """On its bending about the strong axis, or a wall's in its plane."""
    Iy: Modifier = 1.0
    """On its bending about the weak axis."""
    J: Modifier = 1.0
    """On its torsion."""
    weight: Modifier = 1.0
    """On its own weight as a load."""


class Group(Selection):
    """A group gives its members one section. Every member must be in exactly one group."""

    name: Name
    """The group's name in designs and reports."""
    members: Kind | None = None
    """The kind of member that it picks. It is needed unless the group has `names`, or listed members name the group."""
    names: Names | None = None
    """The listed members that it picks."""
    each: Tier | None = None
    """Gives each storey a section of its own, like B:1; or each tier of this many storeys, like B:1-2."""
    orientation: Direction = "x"
    """The axis along which a column's web, or its depth, runs."""
    ends: Annotated[Literal["rigid", "pinned"], choice("rigid", "pinned")] = "rigid"
    """Pinned frees both moments at both ends of each member."""
    modifiers: Modifiers = Modifiers()

    def factors(self) -> Modifiers:
        """On its members' properties."""
        return self.modifiers

    @model_validator(mode="after")
    def _suits_its_members(self) -> Self:
        if "=" in self.name:
            raise InputError('a group\'s name cannot hold "=". Rename it.', "name")
        if self.members not in ("columns", None) and "orientation" in self.model_fields_set:
            raise InputError("only columns have an orientation. Use direction to pick beams.", "orientation")
        if self.members == "columns" and self.direction:
            raise InputError("only beams have a direction. Use orientation to turn columns.", "direction")
        return self


class GridGroup(Group):
    members: Annotated[Literal["columns", "beams"], choice("columns", "beams")]  # pyright: ignore
    """The kind of member that it holds."""


class Load(Selection):
    """A load has a case, and one of `line`, `area`, `lateral`, `leaning`, `point` and `force`. It picks as a group does."""

    case: Name
    """One word, like D or Lr, by which combinations name it."""
    line: LineLoad | None = None
    """A load along beams, for a unit of their own length. Down is positive."""
    area: AreaLoad | None = None
    """A load on the plan of floor panels. Down is positive. In 2D it needs `frame.tributary_width`."""
    lateral: Annotated[list[Force], listed, Field(max_length=MAX_STOREYS)] | None = None
    """A force for each floor from the ground up, or one for all: in 2D at the first joint, in 3D over the floor."""
    leaning: Annotated[list[Weight], listed, Field(max_length=MAX_STOREYS)] | None = None
    """Gravity that other columns carry and this frame holds upright: for each floor from the ground up, or one for all."""
    point: Force | None = None
    """A force on beams, at each place of `at`. Down is positive."""
    force: Annotated[list[Force], Field(min_length=3, max_length=3)] | None = None
    """Along x, y and z, where up is positive: on the joints in `names`, or on the heads of the columns that it picks."""
    moment: Annotated[list[Moment], Field(min_length=3, max_length=3)] | None = None
    """About x, y and z, right-handed, with or without `force`."""
    direction: Direction | None = None
    """In 3D, the axis of a lateral load, by default x; or that of the beams which a line load picks."""
    span: Annotated[Literal["two-way", "x", "y"], choice("two-way", "x", "y")] = "two-way"
    """How a 3D panel hands on an area load. Two-way gives triangles and trapezoids at 45°."""
    members: Annotated[Literal["columns", "beams", "braces"], choice("columns", "beams", "braces")] | None = (
        None
    )
    """What a line or point load picks, in place of beams."""
    groups: Names | None = None
    """The groups whose members a line or point load picks."""
    names: Names | None = None
    """The listed members, panels or joints that it picks."""
    along: Annotated[Literal["down", "x", "y"], choice("down", "x", "y")] = "down"
    """The way that a line or point load acts."""
    at: Annotated[list[Along], listed, Field(min_length=1, max_length=100)] | None = None
    """The places of a point load from a member's start, like `["1/3", "2/3"]` or `"2 m"`. By default, the middle."""
    start: Along | None = None
    """Where a line load starts, from its member's start. By default, there."""
    end: Along | None = None
    """Where a line load ends. By default, at its member's end."""
    line_end: LineLoad | None = None
    """A line load's value at its `end`, if that differs from `line`."""

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if not re.fullmatch(CASE_NAME, self.case):
            raise InputError(
                f"{quoted(self.case)} cannot stand in a combination. Use one word, like D or Lr.", "case"
            )
        kinds = [kind for kind in _KEYS_OF_LOADS if getattr(self, kind) is not None]
        if len(kinds) != 1 and kinds != ["force", "moment"]:
            raise InputError(
                "a load needs exactly one of line, area, lateral, leaning, point and force. Give each its own [[loads]]."
            )
        for key in sorted(self.model_fields_set - {"case", "storeys", kinds[0], *_KEYS_OF_LOADS[kinds[0]]}):
            if getattr(self, key) is not None:
                raise InputError(f"this key does not apply to a load given by {kinds[0]}. Remove it.", key)
        return self

    def doubts(self) -> Doubts:
        is_gravity = self.case.casefold() in _GRAVITY_CASES and self.along == "down"
        for key in ("line", "area", "point") if is_gravity else ():
            if (getattr(self, key) or 0) < 0:
                yield (
                    key,
                    f"a negative load acts upward, which is unusual in case {self.case}. Down is positive.",
                )
        if is_gravity and self.force and self.force[2] > 0:
            yield (
                "force",
                f"a positive force along z acts upward, which is unusual in case {self.case}. Down is negative.",
            )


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
        factors = [term.factor for term in terms if term.case.casefold() in _GRAVITY_CASES]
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
