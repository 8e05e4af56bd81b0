"""The combinations under which a frame's sway is measured."""

import math

import numpy as np

from ...engineering.errors import InputError
from ...engineering.problems.frames.carriers import carriers_of
from ...engineering.problems.frames.criteria import Sway
from ...engineering.structure.floors import lateral_loads
from ...engineering.structure.structure import Combination
from .building import Building
from .study import Drift


def sway_of(building: Building, drift: Drift | None) -> Sway:
    """Adds the combinations that it needs to the building."""
    frame, key = building.frame, "drift.combination"
    combinations = building.include(building.combine(drift.combination, key), key) if drift else []
    probes = []
    for direction in frame.directions:
        case = f"a unit force on each floor along {'xy'[direction]}"
        building.cases[case] = lateral_loads(
            frame, building.layout.storeys, np.ones(frame.storeys), direction
        )
        probes += building.include([Combination(case, {case: 1.0})], "strength.combinations")
    limits = (drift and drift.limit) or math.inf, (drift and drift.top_sway) or math.inf
    tops = building.layout.storeys.tops
    for storey in np.setdiff1d(np.arange(frame.storeys), frame.storey[tops])[:1] if drift else ():
        listed = 'Give its steep members kind = "column", or leave it out of frame.floors'
        mend = listed if building.study.frame.floors else "Add one, or remove this table"
        raise InputError(
            f"drift is measured on columns and walls, and storey {storey + 1} has none. {mend}.", "drift"
        )
    firsts = tops[np.unique(frame.storey[tops], return_index=True)[1]]
    carriers = carriers_of(frame, building.layout.storeys)
    return Sway(np.array(combinations, np.int64), np.array(probes, np.int64), carriers, firsts, *limits)
