"""The data of the OpenSeesPy script of a building with shear walls."""

from collections.abc import Iterable

import numpy as np

from ...engineering.analysis.linear.condensed.description import SHEAR_MODULUS
from ...engineering.dataset import Dataset
from ...engineering.problems.walls.criteria import Specification
from ...engineering.structure.structure import DEAD, Structure
from ...studies.walls.study import WallStudy
from ..exports.script import python_script


def script_of(study: WallStudy, spec: Specification, panels: Dataset) -> str:
    building, structure, frame = spec.building, spec.building.structure, spec.building.frame
    places = [
        ("xyz"[axis], x + 1, y + 1, level)
        for axis, (x, y, level) in zip(frame.axis, frame.grid[frame.ends[:, 0]].tolist(), strict=True)
    ]
    sections = {
        group.name: (s["EA"], s["GJ"], *s["EI"], *s["size"], s["weight"], group.orientation)
        for group, s in zip(study.groups, building.properties, strict=True)
    }
    walls = (
        (row["group"], row["thickness"], *places[beam][:3], bool(held), places[beam][3])
        for row, beam, held in zip(panels.rows(), building.beams, building.clamps[:, 0], strict=True)
        if row["stands"]
    )
    joint_loads = (
        (case, x + 1, y + 1, along_x, along_y, level)
        for case, loads in structure.cases.items()
        for (x, y, level), (along_x, along_y, _) in zip(
            frame.grid.tolist(), loads.joint.tolist(), strict=True
        )
        if along_x or along_y
    )
    return python_script(
        __file__,
        study=study.name,
        lines=[np.r_[0, np.cumsum(spacings)] for spacings in frame.spacings],
        pinned=frame.pinned,
        rigid_zone=structure.rigid_zone,
        sections=sections,
        members=_stacked((study.groups[g].name, *p) for g, p in zip(structure.group, places, strict=True)),
        modulus=building.modulus,
        shear_modulus=SHEAR_MODULUS * building.modulus,
        cracked=building.cracked,
        unit_weight=building.unit_weight,
        walls=_stacked(walls),
        beam_loads=_stacked(_beam_loads(structure, places)),
        joint_loads=_stacked(joint_loads),
        own_weight_case=DEAD if structure.self_weight else None,
        seismic=structure.seismic,
        leaning=building.leaning if building.second_order else {},
        combinations=[
            (c.label, c.factors, c.seismic, c.torsion) for c in spec.combinations[spec.criteria.strength :]
        ],
    )


def _beam_loads(
    structure: Structure, places: list[tuple[str, int, int, int]]
) -> Iterable[tuple[object, ...]]:
    for case, loads in structure.cases.items():
        for beam in np.flatnonzero((loads.line != 0) | loads.area.any(axis=1)):
            sides = zip(loads.area[beam], structure.ramps[beam], strict=True)
            *place, level = places[beam]
            yield case, *place, loads.line[beam], tuple(side for side in sides if side[0]), level


def _stacked(rows: Iterable[tuple[object, ...]]) -> list[tuple[object, ...]]:
    """Rows that differ only in their last item, the level, become one row with a list of levels."""
    levels: dict[tuple[object, ...], list[object]] = {}
    for *same, level in rows:
        levels.setdefault(tuple(same), []).append(level)
    return [(*same, own) for same, own in levels.items()]
