"""Analyses and checks designs, on one thread."""

from typing import NamedTuple

import numpy as np

from ...analysis.linear.condensed.description import FORCES, SHEAR, TURN
from ...analysis.linear.condensed.model import Model, new_work
from ...codes.aci318.materials import Materials
from ...codes.checks import Check
from ...kernels.arrays import Floats, Ints, Records
from ...structure.frame import Y
from ..frames.findings import FINDING
from .criteria import Criteria
from .demands import find_demands, new_demands
from .panel_checks import check, evaluate


class Evaluator:
    """After a call, `work`, `demands` and `found` hold the response and the findings of its last design."""

    def __init__(self, model: Model, criteria: Criteria, materials: Materials, sections: Records) -> None:
        self.model, self.criteria, self.materials, self.sections = model, criteria, materials, sections
        self.work, self.demands = new_work(model), new_demands(model, criteria)
        self.found = np.zeros(criteria.building_slots.max() + 1, FINDING)
        self.stable = False

    def evaluate(self, rows: Ints, ratios: Floats, frozen: bool = False) -> None:
        """Fills `ratios`. A design is one of `rows`, giving each variable's row in `sections`."""
        given = self.model, self.criteria, self.materials
        arrays = self.work, self.demands, self.found, self.sections
        self.stable = evaluate(*given, *arrays, rows, ratios, frozen)

    def recheck(self, rows: Ints, response: Floats) -> None:
        """Checks the last design again, with the response of another analysis."""
        self.work.response[:, : response.shape[1]] = response
        find_demands(self.model, self.criteria, self.work, self.demands)
        check(self.model, self.criteria, self.materials, self.demands, self.found, self.sections, rows, True)

    def seismic_movements(self, case: int) -> Floats:
        """[level, movement] in one of the seismic cases."""
        floors = self.work.response[3 * len(self.model.panels) :, self.model.first_seismic + case]
        return np.vstack([np.zeros(3), floors.reshape(-1, 3)])

    def at_edges(self, movements: Floats, storey: int, direction: int) -> Floats:
        """[(foot, head), side]: the sway of a storey at its floor's two edges, from [level, movement]."""
        arms = self.model.floors["edges"][storey, 1 - direction] * (1 if direction == Y else -1)
        own = movements[storey : storey + 2]
        return own[:, [direction]] + own[:, [TURN]] * arms

    def wall_shears(self) -> Floats:
        """[storey, direction]: the sum over the walls, under the seismic load along their direction."""
        panels, shears = self.model.panels, np.zeros((len(self.model.floors), 2))
        cases = self.model.first_seismic + FORCES + panels["direction"]
        own = self.work.response[3 * np.arange(len(panels)) + SHEAR, cases]
        np.add.at(shears, (panels["storey"], panels["direction"]), own)
        return shears


class Finding(NamedTuple):
    """Where a check's ratio comes from."""

    check: Check
    analysis: Evaluator
    source: str  # the analysis, as a working names it
    combination: int
    variant: int
