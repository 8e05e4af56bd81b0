"""The tables of a study that give members their sections."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from ..schema import (
    Name,
    Number,
    Reader,
    Table,
    choice,
    usual,
)
from .selection import MAX_STOREYS, Direction, Kind, Names, Selection

Modifier = Annotated[Number, Field(ge=0, le=1_000_000), usual(0.01, 10)]


def _each(value: object) -> int:
    count = 1 if str(value).strip().casefold() in ("storey", "story", "floor") else None
    if count is None and not (str(value).strip().isdecimal() and 1 <= int(str(value)[:9]) <= MAX_STOREYS):
        raise InputError(f'{quoted(value)} is not known. Use "storey", or the storeys of a tier, like 2.')
    return count or int(str(value))


Tier = Annotated[
    int,
    Reader(
        _each,
        words=("storey",),
        described=f'`"storey"`, or whole number from 1 to {MAX_STOREYS}',
        types=("integer", "string"),
    ),
]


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
