"""From the section databases to the tables that the kernel reads."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...codes.aci318 import detailing, shear
from ...codes.aci318.cover import least_tie
from ...codes.aci318.materials import Materials, concrete_modulus
from ...codes.aci318.strength import bar_area
from ...dataset import Dataset
from ...kernels.arrays import Floats, Record, Records
from ...sections.concrete.clearances import Clearances
from ...sections.concrete.layout import Face, Layout
from ...sections.concrete.quantities import QUANTITIES
from ...sections.shapes import STEEL_DENSITY
from ...structure.structure import Properties
from .member_checks import LISTED, SECTION
from .properties import cracked_properties

_HOOK = 0.075  # m, at each end of a tie, or six diameters if that is more


class Database(NamedTuple):
    names: list[str]
    sections: Records
    properties: Properties
    amounts: Mapping[str, Floats]  # `QUANTITIES` for a metre

    def pick(self, rows: list[int]) -> "Database":
        amounts = {name: own[rows] for name, own in self.amounts.items()}
        names = [self.names[row] for row in rows]
        return Database(names, self.sections[rows], self.properties[rows], amounts)


def layout_of(s: Record, is_column: bool) -> tuple[Layout, Clearances]:
    bottom = Face(s["b"], s["h"], int(s["bottom_count"]), s["bottom_bar"])
    top = Face(s["b"], s["h"], int(s["top_count"]), s["top_bar"])
    return Layout(bottom, top, is_column), Clearances(s["tie"], s["cover"], s["clear_spacing"])


def database_of(table: Dataset, clear: Clearances, m: Materials, unit_weight: float) -> Database:
    column = {name: np.array(values) for name, values in table.columns.items()}
    b, h, d, count, is_column = column["b"], column["h"], column["d"], column["top_count"], "Pn" in column

    def curve(P: str, M: str) -> Floats:
        return np.stack([column[P], column[M]], axis=1)

    s = np.zeros(len(b), SECTION)
    for name in LISTED:
        s[name] = column[name]
    s["tie"], s["cover"], s["clear_spacing"] = clear
    s["bars"] = count + column["bottom_count"]
    s["least_tie"] = [least_tie(bar) for bar in np.maximum(s["top_bar"], s["bottom_bar"])]
    inset = 2 * clear.cover + clear.tie  # from a side's length to that between the centres of a tie
    db = np.minimum(s["top_bar"], s["bottom_bar"])  # a beam's bars in compression need ties too
    s["widest_spacing"] = np.vectorize(detailing.widest_tie_spacing)(db, clear.tie, np.minimum(b, h))
    if is_column:
        gaps = (b - 2 * clear.edge - db * count) / (count - 1)
        s["legs"] = 2 + np.vectorize(detailing.crossties)(count, gaps)[:, None]
        As = count * np.vectorize(bar_area)(db)
        s["unaided_loss"] = [shear.unaided_loss(m, *sizes) for sizes in zip(b, d, As, strict=True)]
        s["diagram"], s["weak_diagram"] = curve("phi_Pn", "phi_Mn"), curve("phi_Pn_weak", "phi_Mn_weak")
        s["nominal_diagram"] = curve("Pn", "Mn")
    else:
        s["legs"] = [
            [shear.beam_legs(m, width, depth, is_heavy) for is_heavy in (False, True)]
            for width, depth in zip(b - inset, d, strict=True)
        ]
        bars, which = np.unique(s["top_bar"], return_inverse=True)
        s["hook_length"] = np.array([detailing.hook_length(m, bar) for bar in bars])[which]
        for side, sense in enumerate(("sagging", "hogging")):
            s["curves"][:, side] = curve(f"curve_P_{sense}", f"curve_M_{sense}")
            s["nominal_moments"][:, side] = column[f"Mn_{sense}"]

    s["leg_area"], hooks = bar_area(clear.tie), 2 * max(_HOOK, 6 * clear.tie)
    across, legs = 2 * (b - inset)[:, None], s["legs"] * (h - inset)[:, None]
    s["hoop_mass"] = STEEL_DENSITY * s["leg_area"][:, None] * (across + legs + (s["legs"] - 1) * hooks)
    properties = cracked_properties(b, h, is_column, concrete_modulus(m), unit_weight)
    return Database(table.columns["name"], s, properties, {name: column[name] for name in QUANTITIES})
