"""One design after its analysis, for all that looks at it outside the search."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...kernels.arrays import Floats
from ...structure.frame import STRONG
from ...structure.structure import Combination, Properties, Structure
from ..response import MEMBER_ROWS
from .diagrams import find_peaks
from .loading import member_span
from .model import Model, build_model, by_combination
from .reactions import reactions_of
from .solver import FAILURES, STABLE, analyse
from .span import Span, extremes, moment_at
from .work import Work, new_work

LEAST_N, MOST_N, PEAK_M, PEAK_V = range(4)  # of `Solved.peaks`; the last two + 2·plane


@dataclass(frozen=True)
class Solved:
    structure: Structure
    model: Model
    properties: Properties
    work: Work

    @cached_property
    def response(self) -> Floats:
        """[combination, row]"""
        return by_combination(self.work.response, len(self.structure.combinations))

    @cached_property
    def forces(self) -> Floats:
        """[combination, member, row]"""
        count = len(self.structure.group)
        return self.response[:, : count * MEMBER_ROWS].reshape(-1, count, MEMBER_ROWS)

    @cached_property
    def moved(self) -> Floats:
        """[combination, joint, axis]"""
        return self.response[:, len(self.structure.group) * MEMBER_ROWS :].reshape(len(self.response), -1, 3)

    @cached_property
    def peaks(self) -> Floats:
        """[combination, member, peak], between the rigid zones."""
        peaks = np.zeros((*self.forces.shape[:2], 6))
        find_peaks(self.model, self.properties, self.work, peaks)
        return peaks

    @cached_property
    def reactions(self) -> Floats:
        """[combination, joint, freedom]"""
        return reactions_of(self.structure, self.properties, self.response)

    def flexible(self, member: int) -> tuple[float, float]:
        start, end = self.work.flexible[member].tolist()
        return start, end

    def span(self, member: int, combination: int, plane: int = STRONG) -> Span:
        weight = float(self.properties["weight"][self.structure.group[member]])
        return member_span(self.model, self.work, weight, int(member), int(combination), int(plane))

    def moment(self, member: int, combination: int, x: float, plane: int = STRONG) -> float:
        return moment_at(self.model.pieces, self.span(member, combination, plane), x, 0)

    def extremes(self, member: int, combination: int, plane: int = STRONG) -> tuple[float, float]:
        """The largest |moment| and |shear|."""
        return extremes(self.model.pieces, self.span(member, combination, plane), *self.flexible(member))


def solved(structure: Structure, properties: Properties) -> tuple[Solved, str | None]:
    """With the cause, if the analysis fails and leaves no forces."""
    model = build_model(structure)
    work = new_work(model)
    outcome, combination = analyse(model, properties, work)
    return Solved(structure, model, properties, work), failure_of(structure, outcome, combination)


def failure_of(structure: Structure, outcome: int, combination: int) -> str | None:
    under = f" under {structure.combinations[combination].label}" if combination >= 0 else ""
    return None if outcome == STABLE else FAILURES[outcome] + under


def by_case(structure: Structure, properties: Properties, cases: list[str]) -> Solved:
    """Each of these cases alone, and the seismic load in each direction, in first order. The frame must stand."""
    alone = [Combination(case, {case: 1.0}) for case in cases]
    for direction in structure.frame.directions if structure.seismic.coefficient else ():
        label = "E" + "xy"[direction] * structure.frame.is_3d
        alone.append(Combination(label, {}, (1.0 - direction, float(direction))))
    return solved(replace(structure, combinations=tuple(alone), second_order=False), properties)[0]
