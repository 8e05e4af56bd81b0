"""The groups of a steel frame: their sections, and any material of their own."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from .. import units
from ..frames.groups import Group, Modifiers
from ..schema import Doubts, Fraction, Name, Number, Table, quantity, usual
from .choice import SectionChoice
from .names import family_of


class OwnSteel(Table):
    """A group's own steel. It takes only `E` from `[steel]`."""

    fy: Annotated[float, quantity(units.STRESS, usual=("150 MPa", "1000 MPa"))]
    """The specified yield stress."""
    fu: Annotated[float, quantity(units.STRESS, usual=("250 MPa", "1200 MPa"))] | None = None
    """The tensile strength."""
    ry: Annotated[Number, Field(ge=1, le=2), usual(1, 1.6)] | None = None
    """Expected over specified yield stress."""
    E: Annotated[float, quantity(units.STRESS, usual=("150 GPa", "250 GPa"))] | None = None
    """Young's modulus."""

    def doubts(self) -> Doubts:
        if self.fu and self.fu < self.fy:
            yield "fu", "the tensile strength is below the yield stress. Are fu and fy swapped?"


class GivenSection(Table):
    """A section of any shape and material. Its members are analysed, but neither chosen nor checked."""

    A: Annotated[float, quantity(units.AREA, usual=("0.5 cm^2", "100 m^2"))]
    """Its area."""
    Ix: Annotated[float, quantity(units.SECOND_MOMENT, usual=("0.01 cm^4", "10000 m^4"))]
    """About its strong axis."""
    Iy: Annotated[float, quantity(units.SECOND_MOMENT, usual=("0.01 cm^4", "10000 m^4"))] | None = None
    """About its weak axis. By default, `Ix`."""
    J: Annotated[float, quantity(units.SECOND_MOMENT, usual=("0.01 cm^4", "10000 m^4"))] | None = None
    """Its torsion constant. Without it, its members carry no torque."""
    shear_area: Annotated[float, quantity(units.AREA, usual=("0.5 cm^2", "100 m^2"))] | None = None
    """For both axes. Without it, its members do not deform in shear."""


class Material(Table):
    """That of a group's `properties` or walls."""

    E: Annotated[float, quantity(units.STRESS, usual=("5 GPa", "250 GPa"))]
    """Young's modulus. A wall's Poisson's ratio is 0.2, and any other member's 0.3."""
    unit_weight: Annotated[
        float, quantity(units.UNIT_WEIGHT, positive=False, within=("0 kN/m^3", "300 kN/m^3"))
    ]
    """Its weight."""


class SteelGroup(Group):
    sections: SectionChoice | None = None
    """What it may take: families like `"HEB"` or `"HSS round"`, series like `"W14"`, names, or a table with `file`."""
    section: Name | None = None
    """In place of `sections`, one rolled section that is checked but not chosen."""
    unbraced: Fraction | None = None
    """The share of a beam's or brace's length between lateral braces. By default `strength.beam_unbraced`, or 1."""
    steel: OwnSteel | None = None
    properties: GivenSection | None = None
    thickness: Annotated[float, quantity(units.LENGTH, usual=("100 mm", "1.5 m"))] | None = None
    """Of its walls, which are analysed but not checked. They need a `material`, and `modifiers.Ix` if they are cracked."""
    material: Material | None = None

    @property
    def choice(self) -> SectionChoice | None:
        """None for members that are only analysed."""
        return SectionChoice(names=[self.section]) if self.section else self.sections

    def factors(self) -> Modifiers:
        return (
            self.modifiers.model_copy(update={"J": 0.0})
            if self.properties and not self.properties.J
            else self.modifiers
        )

    @model_validator(mode="after")
    def _has_one_kind_of_section(self) -> Self:
        given = [key for key in ("sections", "section", "properties", "thickness") if getattr(self, key)]
        if len(given) > 1:
            raise InputError(f"{given[0]} is given too. Remove one.", given[1])
        if not given:
            key, example = (
                ("thickness", '"250 mm"') if self.members == "walls" else ("sections", '"W14" or "HEB"')
            )
            raise InputError(f"this key is missing. Add it, like {key} = {example}.", key)
        if self.section and family_of(self.section) is None:
            raise InputError(
                f'unknown section {quoted(self.section)}. Write it like "W14X90" or "HEB200".', "section"
            )
        if self.thickness and not self.material:
            raise InputError(
                'this key is missing. Add material = { E = "25 GPa", unit_weight = "24 kN/m^3" }.', "material"
            )
        unsuited = ("material",) if self.sections or self.section else ("steel", "unbraced")
        for key in (key for key in unsuited if getattr(self, key) is not None):
            raise InputError(f"this key does not apply to a group with {given[0]}. Remove it.", key)
        if self.members == "columns" and self.unbraced is not None:
            raise InputError("columns are braced at the floors only. Remove this key.", "unbraced")
        if self.thickness and self.ends == "pinned":
            raise InputError("a wall has no pinned ends. Remove this key.", "ends")
        return self
