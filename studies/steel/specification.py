"""From the study of a steel frame to its structure, and what that is checked for."""

import math
from dataclasses import replace

import numpy as np

from ...engineering.errors import InputError
from ...engineering.kernels.arrays import Bools, Floats
from ...engineering.problems.frames.criteria import Specification
from ...engineering.problems.steel.criteria import GRADE, Criteria
from ...engineering.problems.steel.lengths import lengths_of
from ...engineering.problems.steel.restraints import restraints_of
from ...engineering.structure.bracing import bracing_of
from ...engineering.structure.frame import ARM, WALL
from ...engineering.structure.structure import Combination
from ..frames.building import Building, require_loads
from ..frames.sway import sway_of
from .groups import SteelGroup
from .study import SteelStudy

NOTIONAL_SHARE = 0.002  # AISC 360 C2-1


def specify(study: SteelStudy) -> Specification[Criteria]:
    building = Building(study, study.groups)
    frame, key = building.frame, "strength.combinations"
    combinations = building.combine(study.strength.combinations, key)
    if study.strength.notional_loads:
        combinations = [variant for c in combinations for variant in _with_notional_loads(building, c)]
    strength = building.include(combinations, key)
    notes = building.omissions()

    deflections = []
    for index, table in enumerate(study.deflection, 1):
        key = f"deflection[{index}].combination" if len(study.deflection) > 1 else "deflection.combination"
        deflections += [
            (c, table.limit) for c in building.include(building.combine(table.combination, key), key)
        ]
    sway = sway_of(building, study.drift)
    structure = building.structure()
    require_loads(structure, strength)
    limits = np.full(len(structure.combinations), math.inf)
    for combination, limit in deflections:
        limits[combination] = min(limits[combination], limit)
    groups, bracing = building.groups, bracing_of(frame)
    restraints, parts = restraints_of(structure, bracing, sway.carriers)
    criteria = Criteria(
        neighbours=frame.neighbours,
        meeting=frame.meeting,
        is_checked=_checked(building),
        grades=np.array([_grade(study, group) for group in groups], GRADE),
        lengths=lengths_of(structure, bracing, unbraced_shares(study, building)),
        restraints=restraints,
        parts=parts,
        strength=np.array(strength, np.int64),
        sway=sway,
        deflection_limits=limits,
        cb=study.strength.cb or 0.0,
        k=study.strength.k or 0.0,
    )
    wanted = {
        "deflection": study.deflection,
        **{name.replace("_", "-"): is_on for name, is_on in study.rules},
    }
    shown = building.shown(
        strength=criteria.strength, drift=sway.combinations, deflection=np.flatnonzero(limits < math.inf)
    )
    skipped = {name for name, is_on in wanted.items() if not is_on}
    return Specification(structure, criteria, study.strength.code, skipped, shown, notes)


def unbraced_shares(study: SteelStudy, building: Building[SteelGroup]) -> Floats:
    """For each member, the share of its length between braces."""
    own = np.array([math.nan if group.unbraced is None else group.unbraced for group in building.groups])[
        building.group
    ]
    return np.where(np.isnan(own), np.where(building.frame.is_beam, study.strength.beam_unbraced, 1.0), own)


def _checked(building: Building[SteelGroup]) -> Bools:
    frame, groups = building.frame, building.groups
    is_wall, has_thickness = (
        np.isin(frame.role, (WALL, ARM)),
        np.array([bool(own.thickness) for own in groups])[building.group],
    )
    for member in np.flatnonzero(is_wall != has_thickness)[:1]:
        key = f"groups[{building.layout.sources[building.group[member]]}]"
        raise InputError(
            f"walls, and only walls, have a thickness. Give {frame.describe(member)} another group.", key
        )
    return np.array([not (own.thickness or own.properties) for own in groups])[building.group]


def _grade(study: SteelStudy, group: SteelGroup) -> tuple[float, ...]:
    steel = group.steel or study.steel
    return steel.E or study.steel.E, steel.fy, steel.fu or math.inf, steel.ry or 1.0


def _with_notional_loads(building: Building, combination: Combination) -> list[Combination]:
    """A gravity combination, pushed each way in turn (AISC 360 C2.2b)."""
    if not building.is_gravity_only(combination):
        return [combination]
    return [
        replace(
            combination,
            label=f"{combination.label} {word} N{'xy'[direction]}",
            notional=(share * (direction == 0), share * (direction == 1)),
        )
        for direction in building.frame.directions
        for word, share in (("+", NOTIONAL_SHARE), ("-", -NOTIONAL_SHARE))
    ]
