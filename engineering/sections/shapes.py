"""Tables of doubly symmetric steel sections. x is the strong axis and y the weak one.

A tube's `tf` and `tw` are both its design wall thickness, and a round one's `d` and `bf` both its diameter.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

STEEL_DENSITY = 7850.0

UNITS = {
    "d": "m",  # overall depth
    "bf": "m",
    "tf": "m",
    "tw": "m",
    "h": "m",  # clear depth of the web, less the fillets
    "A": "m^2",
    "Ix": "m^4",
    "Iy": "m^4",
    "Sx": "m^3",
    "Sy": "m^3",
    "Zx": "m^3",
    "Zy": "m^3",
    "J": "m^4",
    "Cw": "m^6",
    "mass": "kg/m",
}
SHAPE = np.dtype([*((name, "f8") for name in UNITS), ("rolled", "?"), ("form", "u1")], align=True)


@dataclass(frozen=True)
class SectionTable:
    names: tuple[str, ...]
    shapes: NDArray[np.void]

    def take(self, rows: list[int]) -> "SectionTable":
        return SectionTable(tuple(self.names[row] for row in rows), self.shapes[rows])

    def columns(self) -> dict[str, list[Any]]:
        names = [*UNITS, "rolled", *["form"] * bool(self.shapes["form"].any())]
        return {"name": list(self.names)} | {name: self.shapes[name].tolist() for name in names}

    @classmethod
    def from_columns(cls, columns: dict[str, list[Any]]) -> "SectionTable":
        shapes = np.zeros(len(columns["name"]), SHAPE)
        for name in [*UNITS, "rolled"]:
            shapes[name] = columns[name]
        shapes["form"] = columns.get("form", 0)
        return cls(tuple(columns["name"]), shapes)
