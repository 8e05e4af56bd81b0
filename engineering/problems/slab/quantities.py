"""What a square metre of slab takes, and what that costs or emits."""

from typing import NamedTuple

import numpy as np

from ...codes.elementwise import Values
from ...sections.shapes import STEEL_DENSITY
from .floor import Floor
from .geometry import Slabs, bar_area
from .reinforcement import Reinforced
from .zones import HOGGING, SAGGING, STRIP, TOPPING

TOP_BAR_LENGTH = 0.3  # of the span, from each continuous end


class Item(NamedTuple):
    name: str
    material: str  # one of `QUANTITIES`
    amount: Values  # for a m² of floor


def outer_bars(slabs: Slabs, zones: dict[str, Reinforced]) -> Values:
    """Mesh bars along the span, for the topping in tension that the top bars leave bare (10.6.6; 24.3.4)."""
    return np.ceil((slabs.pitch - zones[HOGGING].zone.face) * zones[TOPPING].bars / STRIP - 1e-9) + 0.0


def items_of(floor: Floor, slabs: Slabs, zones: dict[str, Reinforced]) -> list[Item]:
    main, mesh = (STEEL_DENSITY * bar_area(bar) for bar in (slabs.bar, floor.mesh_bar))  # kg/m
    steel = {}
    if SAGGING in zones:
        steel["Bottom bars"] = zones[SAGGING].bars * main / slabs.pitch
    if HOGGING in zones:
        share = TOP_BAR_LENGTH * floor.support.continuous_ends or 1.0  # a cantilever's run to its tip
        steel["Top bars"] = share * zones[HOGGING].bars * main / slabs.pitch
        steel["Outer top bars"] = share * outer_bars(slabs, zones) * mesh / slabs.pitch
    steel["Mesh across the ribs"] = zones[TOPPING].bars * mesh / STRIP
    return [
        Item("Concrete in the topping", "concrete", slabs.topping),
        Item("Concrete in the ribs", "concrete", slabs.solid_thickness - slabs.topping),
        *(Item(name, "steel", mass) for name, mass in steel.items()),
        Item("Formwork", "formwork", slabs.soffit / slabs.pitch),
    ]
