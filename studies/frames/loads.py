"""The tables of a study that load its frame."""

import re
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from .. import units
from ..schema import (
    Doubts,
    Name,
    Reader,
    choice,
    listed,
    number,
    quantity,
)
from .combinations import CASE_NAME, CASES_OF_KIND
from .selection import MAX_STOREYS, Direction, Names, Selection

GRAVITY_CASES = (*CASES_OF_KIND["dead"], *CASES_OF_KIND["live"], *CASES_OF_KIND["roof"])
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


LineLoad = Annotated[float, quantity(units.LINE_LOAD, positive=False, usual=("0.3 kN/m", "300 kN/m"))]
AreaLoad = Annotated[float, quantity(units.AREA_LOAD, positive=False, usual=("0.05 kN/m^2", "40 kN/m^2"))]
Force = Annotated[float, quantity(units.FORCE, positive=False, usual=("0.5 kN", "5000 kN"))]
Weight = Annotated[
    float, quantity(units.FORCE, positive=False, usual=("5 kN", "100 MN"), within=("0 kN", "1e9 kN"))
]
Moment = Annotated[float, quantity(units.MOMENT, positive=False, usual=("0.1 kN m", "50000 kN m"))]
Along = Annotated[Place, Reader(_place, described="share from 0 to 1, or length", types=("number", "string"))]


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
        is_gravity = self.case.casefold() in GRAVITY_CASES and self.along == "down"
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
