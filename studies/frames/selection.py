"""How a study picks members, and the values that its tables of frames share."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from ...engineering.errors import InputError
from .. import units
from ..schema import Count, Name, Table, choice, listed, number

MAX_STOREYS = 200
MAX_NUMBERS = 1000  # in a list of storeys, bays or lines
MAX_MEMBERS = 10_000
MAX_WALLS = MAX_MEMBERS // 5  # each is a pier and four arms

Numbers = Annotated[list[Count], listed, Field(min_length=1, max_length=MAX_NUMBERS)]
Names = Annotated[list[Name], listed, Field(min_length=1, max_length=MAX_MEMBERS)]
Direction = Annotated[Literal["x", "y"], choice("x", "y")]
Kind = Annotated[
    Literal["columns", "beams", "braces", "walls"], choice("columns", "beams", "braces", "walls")
]
_place = choice("exterior", "interior", "corner", "edge")


def _lines(value: object) -> object:
    if isinstance(value, str) and not units.plain(value).isdecimal():
        return _place.func(value)  # type: ignore[call-arg]
    numbers = [number(item) for item in (value if isinstance(value, list) else [value])]
    if not numbers or any(n < 1 or not n.is_integer() for n in numbers):
        raise InputError(
            f"give numbers counted from 1, such as [1, 3], or one of: {', '.join(_place.words)}."
        )
    return [int(n) for n in numbers]


class Selection(Table):
    storeys: Numbers | None = None
    """The storeys that it applies to; by default, all. A beam belongs to the storey below it."""
    lines: Annotated[list[int] | str, BeforeValidator(_lines, Numbers | Annotated[str, _place])] | None = None
    """Numbers along x: grid lines for columns, and bays for beams and panels. Corner and edge pick 3D columns."""
    lines_y: Numbers | None = None
    """In 3D, numbers along y, counted as `lines` are."""
    direction: Direction | None = None
    """In 3D, picks the beams along one axis. A number then counts bays along a beam, and grid lines across it."""
