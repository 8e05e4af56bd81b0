"""From the study of a concrete frame to its structure, and what that is checked for."""

from dataclasses import replace

import numpy as np

from ...engineering.problems.concrete.criteria import Criteria
from ...engineering.problems.frames.criteria import Specification
from ...engineering.structure.loads import Loads
from ...engineering.structure.structure import DEAD, Combination
from ..frames.building import Building, require_loads
from ..frames.sway import sway_of
from .patterns import patterned
from .study import RcStudy


def specify(study: RcStudy) -> Specification[Criteria]:
    building, key = Building(study, study.groups), "strength.combinations"
    combinations = building.combine(study.strength.combinations, key)
    if study.strength.live_patterns:
        combinations += [variant for c in combinations for variant in patterned(building, c)]
    strength, notes = building.include(combinations, key), building.omissions()
    sway = sway_of(building, study.drift)
    parts = [(None, 0.0) if study.analysis.second_order else _lateral_part(building, c) for c in combinations]
    lateral = [building.include([part], key)[0] if part else -1 for part, _ in parts]
    (dead,) = building.include([Combination(DEAD, {DEAD: 1.0})], key)
    structure = building.structure()
    require_loads(structure, strength)

    frame, usual = structure.frame, study.strength.column_unbraced
    unbraced = np.array([usual if g.unbraced is None else g.unbraced for g in building.groups])[
        structure.group
    ]
    criteria = Criteria(
        neighbours=frame.neighbours,
        sway=sway,
        strength=np.array(strength, np.int64),
        lateral_parts=np.array(lateral, np.int64),
        lateral_scales=np.array([scale for _, scale in parts]),
        sways=np.array([structure.pushes_sideways(c) for c in combinations]),
        dead_factors=np.array([c.factors.get(DEAD, 0.0) for c in combinations]),
        dead=dead,
        pinned=study.frame.base == "pinned",
        unbraced=unbraced,
    )
    skipped = {name.replace("_", "-") for name, is_on in study.rules if not is_on}
    shown = building.shown(strength=criteria.strength, drift=sway.combinations)
    return Specification(structure, criteria, study.strength.code, skipped, shown, notes)


def _lateral_part(building: Building, combination: Combination) -> tuple[Combination | None, float]:
    """What the sway magnifier acts on, and its factor. Parts that differ only in that are analysed once."""
    factors = {}
    for case, factor in combination.factors.items():
        if factor and (joint := building.cases[case].joint).any():
            name = f"{case}, sideways"
            building.cases[name], factors[name] = replace(Loads.none(building.frame), joint=joint), factor
    scale = next(filter(None, (*factors.values(), *combination.seismic)), 0.0)
    if not scale:
        return None, 0.0
    factors = {case: factor / scale for case, factor in factors.items()}
    return Combination("the lateral loads alone", factors, (combination.seismic[0] / scale, 0.0)), scale
