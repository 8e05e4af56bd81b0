"""Databases of concrete beams and columns, with their capacities and their quantities for a metre."""

from collections.abc import Iterable

import numpy as np

from ...codes.aci318 import strength
from ...codes.aci318.materials import Materials
from ...dataset import Dataset
from ..shapes import STEEL_DENSITY
from .clearances import Clearances
from .layout import Layout, effective_depth, layers

NOMINAL_POINTS = 17

_UNITS = (
    dict.fromkeys(("b", "h", "d", "bottom_bar", "top_bar"), "m")
    | dict.fromkeys(("phi_Mn_sagging", "phi_Mn_hogging", "Mn_sagging", "Mn_hogging", "phi_Mn", "Mn"), "N m")
    | dict.fromkeys(("curve_M_sagging", "curve_M_hogging", "phi_Mn_weak"), "N m")
    | dict.fromkeys(("phi_Pn", "Pn", "curve_P_sagging", "curve_P_hogging", "phi_Pn_weak"), "N")
    | {"concrete": "m^3/m", "steel": "kg/m", "formwork": "m^2/m"}
)


def section_of(layout: Layout, clear: Clearances, hogging: bool = False) -> strength.Section:
    """With the face in compression uppermost."""
    near, far = (layout.bottom, layout.top) if hogging else (layout.top, layout.bottom)
    bars = [(depth, count, near.db) for depth, count in layers(near, clear, layout.is_column)]
    bars += [(far.h - depth, count, far.db) for depth, count in layers(far, clear, layout.is_column)]
    return strength.section_of([(near.h, near.b)], bars)


def weak_section_of(layout: Layout, clear: Clearances) -> strength.Section:
    """Of a column that bends out of the frame's plane, so that each pair of its bars is a layer."""
    b, h, count, db = layout.top
    first = clear.edge + db / 2
    return strength.section_of([(b, h)], [(depth, 2, db) for depth in np.linspace(first, b - first, count)])


def beam_database(layouts: Iterable[Layout], clear: Clearances, m: Materials) -> Dataset:
    """Both faces' bars run the whole span, so those in compression count. The curves give φMn by axial force."""
    rows = []
    for layout in layouts:
        row = _common(layout, clear)
        for sense in ("sagging", "hogging"):
            section = section_of(layout, clear, sense == "hogging")
            design, nominal, _ = strength.flexural_strength(section, m)
            P, M, _ = strength.beam_curve(section, m).tolist()
            row |= {f"phi_Mn_{sense}": design, f"Mn_{sense}": nominal}
            row |= {f"curve_P_{sense}": P, f"curve_M_{sense}": M}
        rows.append(row)
    return _dataset(rows)


def column_database(layouts: Iterable[Layout], clear: Clearances, m: Materials) -> Dataset:
    """`phi_Pn` and `phi_Mn` hold the diagram's points; `Pn` and `Mn` hold nominal ones, at equal steps of Pn."""
    rows = []
    for layout in layouts:
        section = section_of(layout, clear)
        P, M = strength.diagram(section, m)
        pure_tension = -2 * layout.top.area * m.fy
        Pn = np.linspace(pure_tension, strength.largest_axial_force(section, m), NOMINAL_POINTS)
        axes = [strength.neutral_axis(section, m, force) for force in Pn]
        Mn = [max(strength.nominal_forces(section, m, axis)[1], 0.0) for axis in axes]
        weak_P, weak_M = strength.diagram(weak_section_of(layout, clear), m).tolist()
        row = {"phi_Pn": P.tolist(), "phi_Mn": M.tolist(), "Pn": Pn.tolist(), "Mn": Mn}
        rows.append(_common(layout, clear) | row | {"phi_Pn_weak": weak_P, "phi_Mn_weak": weak_M})
    return _dataset(rows)


def _common(layout: Layout, clear: Clearances) -> dict[str, object]:
    bottom, top, (b, h, _, _) = layout.bottom, layout.top, layout.top
    return {
        "name": layout.name,
        "b": b,
        "h": h,
        "d": min(effective_depth(face, clear, layout.is_column) for face in (bottom, top)),
        "bottom_count": bottom.bars,
        "bottom_bar": bottom.db,
        "top_count": top.bars,
        "top_bar": top.db,
        "concrete": b * h,
        "steel": STEEL_DENSITY * (bottom.area + top.area),
        "formwork": 2 * (b + h) if layout.is_column else b + 2 * h,
    }


def _dataset(rows: list[dict[str, object]]) -> Dataset:
    return Dataset.of_rows(rows, {name: unit for name, unit in _UNITS.items() if name in rows[0]})
