"""The tables of a study that every concrete problem shares, and what concrete work costs and emits."""

from typing import Annotated

from pydantic import Field

from ...engineering.codes.aci318.editions import EDITIONS
from ...engineering.sections.shapes import STEEL_DENSITY
from .. import units
from ..schema import Doubts, Name, Number, Table, choice, quantity, usual

CONCRETE_DENSITY = 2400.0

# ICE v3, in kg CO₂e for each kg: concrete by the cylinder strength of its class, and reinforcing bars.
_ICE_CONCRETE = {20e6: 0.112, 25e6: 0.119, 28e6: 0.126, 32e6: 0.138, 35e6: 0.149, 40e6: 0.159}
_ICE_REBAR = 1.99
# The price of a m³ of steel and of a m² of formwork, over that of a m³ of concrete.
_USUAL_PRICE_RATIOS = {"rebar": (15, 1500, "a m³, which is 7,850 kg"), "formwork": (0.01, 10, "a m²")}

Code = Annotated[str, choice(*EDITIONS)]
Rate = Annotated[Number, Field(ge=0, le=1e15)]


class Concrete(Table):
    """Normal-weight concrete."""

    fc: Annotated[float, quantity(units.STRESS, usual=("17 MPa", "100 MPa"), within=("17 MPa", "150 MPa"))]
    """f′c, the specified cylinder strength."""
    unit_weight: Annotated[float, quantity(units.UNIT_WEIGHT, usual=("21 kN/m^3", "27 kN/m^3"))] = 24e3
    """The weight of reinforced concrete, for self-weight."""


class Rebar(Table):
    """The reinforcing steel."""

    fy: Annotated[float, quantity(units.STRESS, within=("200 MPa", "552 MPa"))]
    """The specified yield stress."""


class Prices(Table):
    """What concrete work costs. The objective of cost needs it."""

    currency: Name = "USD"
    """The name of the currency, for reports."""
    concrete: Rate
    """The price of a m³ of concrete."""
    rebar: Rate
    """The price of a m³ of steel, which is 7,850 kg."""
    formwork: Rate = 0.0
    """The price of a m² of formwork."""

    def rates(self) -> dict[str, float]:
        """For one of each of `QUANTITIES`."""
        return {"concrete": self.concrete, "steel": self.rebar / STEEL_DENSITY, "formwork": self.formwork}

    def doubts(self) -> Doubts:
        for key, (low, high, amount) in _USUAL_PRICE_RATIOS.items():
            if self.concrete and (price := getattr(self, key)) and not low <= price / self.concrete <= high:
                message = f"this is usually {low} to {high:,} times the price of a m³ of concrete."
                yield key, f"{message} Give the price of {amount}."


class Carbon(Table):
    """What concrete work emits. What is left out comes from ICE v3, which has no figure for formwork."""

    concrete: Annotated[Rate, usual(50, 1000, "Give kg CO₂e for a m³, not for a kg.")] | None = None
    """kg CO₂e for a m³ of concrete."""
    rebar: Annotated[Rate, usual(0.1, 10, "Give kg CO₂e for a kg, not for a tonne or a m³.")] | None = None
    """kg CO₂e for a kg of steel."""
    formwork: Annotated[Rate, usual(0.1, 100)] = 0.0
    """kg CO₂e for a m² of formwork."""
    source: Name | None = None
    """Where these figures come from, for the report."""

    def rates(self, fc: float) -> dict[str, float]:
        """For one of each of `QUANTITIES`. Concrete takes the weakest class that reaches `fc`, or the strongest."""
        reaching = [strength for strength in _ICE_CONCRETE if strength >= fc]
        ice = _ICE_CONCRETE[min(reaching, default=max(_ICE_CONCRETE))]
        concrete = ice * CONCRETE_DENSITY if self.concrete is None else self.concrete
        steel = _ICE_REBAR if self.rebar is None else self.rebar
        return {"concrete": concrete, "steel": steel, "formwork": self.formwork}

    def origin(self) -> str:
        ours = [name for name in ("concrete", "rebar") if getattr(self, name) is None]
        ice = [f"ICE v3 for {' and '.join(ours)}"] if ours else []
        theirs = [self.source or "the study's own values"] if len(ours) < 2 or self.formwork else []
        return "; ".join([*ice, *theirs])
