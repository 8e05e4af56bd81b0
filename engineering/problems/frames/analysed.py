"""One design after its analysis, for what explains it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...analysis.frame.diagrams import member_span
from ...analysis.frame.geometry import Floats
from ...analysis.frame.model import by_combination
from ...analysis.frame.span import Span
from ...analysis.frame.structure import AXIAL, MEMBER_ROWS, STRONG, Structure
from ...analysis.frame.work import Properties
from ..base import Check
from .evaluator import Evaluator


class Worst(NamedTuple):
    """Where a check is at its worst. `combination` is -1 if it takes none."""

    check: Check
    member: int
    combination: int
    variant: int


@dataclass(frozen=True)
class Analysed:
    """`names`, `sections` and `properties` have one item for each group."""

    structure: Structure
    evaluator: Evaluator
    names: list[str]
    sections: Any
    properties: Properties

    @cached_property
    def _response(self) -> Floats:
        return by_combination(self.evaluator.work.response, len(self.structure.combinations))

    @cached_property
    def forces(self) -> Floats:
        """[combination, member, row]."""
        count = len(self.structure.group)
        return self._response[:, : count * MEMBER_ROWS].reshape(-1, count, MEMBER_ROWS)

    @cached_property
    def moved(self) -> Floats:
        """[combination, joint, axis]."""
        return self._response[:, len(self.structure.group) * MEMBER_ROWS :].reshape(
            len(self._response), -1, 3
        )

    def section(self, member: int) -> Any:
        return self.sections[self.structure.group[member]]

    def name(self, member: int) -> str:
        return self.names[self.structure.group[member]]

    def flexible(self, member: int) -> tuple[float, float]:
        start, end = self.evaluator.work.flexible[member].tolist()
        return start, end

    def span(self, member: int, combination: int, plane: int = STRONG) -> Span:
        weight = float(self.properties["weight"][self.structure.group[member]])
        return member_span(self.evaluator.model, self.evaluator.work, weight, member, combination, plane)

    def axial(self, combination: int) -> Floats:
        """[member, end], positive in tension. A column's own weight adds to the compression at its foot."""
        structure, frame = self.structure, self.structure.frame
        factor = structure.own_weight_factor(structure.combinations[combination].factors)
        half = 0.5 * factor * self.properties["weight"][structure.group] * frame.length * frame.is_column
        return self.forces[combination, :, AXIAL, None] + half[:, None] * [-1, 1]
