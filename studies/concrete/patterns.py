"""Live load on some bays only (ACI 318 8.11.2; 6.4.2)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...engineering.structure.frame import Frame, X
from ...engineering.structure.grid import positions
from ...engineering.structure.structure import Combination
from ..frames.building import Building
from ..frames.code_combinations import cases_of


def patterned(building: Building, combination: Combination) -> list[Combination]:
    """The further combinations that a gravity combination with live load stands for. It adds their cases."""
    live = [case for case in cases_of(building, "live") if combination.factors.get(case)]
    if not live or not building.is_gravity_only(combination):
        return []
    variants = []
    for name, is_loaded in _patterns(building.frame):
        factors = dict(combination.factors)
        for case in live:
            whole, part = building.cases[case], f"{case}, {name}"
            building.cases[part] = replace(whole, line=whole.line * is_loaded)
            factors[part] = factors.pop(case)
        variants.append(Combination(f"{combination.label} (live load {name})", factors))
    return variants


def _patterns(frame: Frame) -> Iterator[tuple[str, NDArray[np.bool_]]]:
    """Alternate bays give the most sagging, and two loaded bays between bare ones the most hogging."""
    bay = positions(frame)[:, X]
    bays = int(bay.max())  # the last line of columns
    for first in range(2) if bays > 1 else ():
        yield f"chequered from bay {first + 1}", (bay + frame.storey) % 2 == first
    for bare in range(3) if bays > 2 else ():
        yield f"off every third bay from bay {bare + 1}", bay % 3 != bare
