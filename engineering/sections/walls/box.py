"""The wall box: each wall of one length, with its capacities and its quantities for a metre of height."""

from collections.abc import Iterable

from ...codes.aci318 import detailing, strength, walls
from ...codes.aci318.materials import PHI_COMPRESSION, Materials
from ...dataset import Dataset
from ..concrete.clearances import Clearances
from ..shapes import STEEL_DENSITY
from .layout import Wall

_HOOKS = 0.15  # m, for the two ends of a tie
_UNITS = (
    dict.fromkeys((name for name in Wall._fields if name != "boundary_count"), "m")
    | dict.fromkeys(("phi_Vn", "phi_tension", "phi_compression", "phi_Pn"), "N")
    | {"boundary_steel": "m^2", "phi_Mn": "N m", "concrete": "m^3/m", "steel": "kg/m", "formwork": "m^2/m"}
)


def section_of(wall: Wall, clear: Clearances) -> strength.Section:
    bars = [(x, 2, bar) for x, bar in wall.pairs(clear.edge)]
    return strength.section_of([(wall.length, wall.thickness)], bars)


def wall_box(layouts: Iterable[Wall], clear: Clearances, m: Materials) -> Dataset:
    """By thickness, and then by steel. `phi_Vn` is that of a slender wall in compression."""
    rows = [_row(wall, clear, m) for wall in layouts]
    return Dataset.of_rows(sorted(rows, key=lambda row: (row["thickness"], row["steel"])), _UNITS)


def _row(wall: Wall, clear: Clearances, m: Materials) -> dict[str, object]:
    section, area = section_of(wall, clear), wall.length * wall.thickness
    P, M = strength.diagram(section, m)
    boundary = strength.tied_strength(m, wall.boundary_length * wall.thickness, wall.boundary_steel)
    slender = walls.shear_coefficient(2 * wall.length, wall.length, 0.0, area)
    steel = float(section.bars[:, 1].sum()) + wall.web_ratio * area + 2 * _ties(wall, clear)
    return {
        "name": wall.name,
        **wall._asdict(),
        "web_ratio": wall.web_ratio,
        "boundary_ratio": wall.boundary_ratio,
        "boundary_steel": wall.boundary_steel,
        "phi_Vn": walls.shear_strength(m, slender, wall.web_ratio, area),
        "phi_tension": walls.tensile_strength(m, wall.boundary_steel),
        "phi_compression": PHI_COMPRESSION * boundary,
        "phi_Pn": P.tolist(),
        "phi_Mn": M.tolist(),
        "concrete": area,
        "steel": STEEL_DENSITY * steel,
        "formwork": 2 * wall.length,
    }


def _ties(wall: Wall, clear: Clearances) -> float:
    """The volume of one boundary element's hoops and crossties, in a metre of height."""
    inset = 2 * clear.cover + clear.tie
    crossties = detailing.crossties(wall.boundary_count // 2, wall.pitch(clear.edge) - wall.boundary_bar)
    along, across = 2 * (wall.boundary_length - inset), (2 + crossties) * (wall.thickness - inset)
    length = along + across + (1 + crossties) * _HOOKS
    least_side = min(wall.thickness, wall.boundary_length)
    spacing = detailing.widest_tie_spacing(wall.boundary_bar, clear.tie, least_side)
    return strength.bar_area(clear.tie) * length / spacing
