"""One design after its analysis and its checks, for what explains them."""

from dataclasses import dataclass
from typing import Generic, NamedTuple

from ...analysis.linear.solved import Solved
from ...codes.checks import Check
from ...kernels.arrays import Record, Records
from .criteria import C
from .evaluator import Evaluator, M, N


class Worst(NamedTuple):
    """Where a check is at its worst. `combination` is -1 if it takes none."""

    check: Check
    member: int
    combination: int
    variant: int


@dataclass(frozen=True)
class Analysed(Solved, Generic[C, M, N]):
    """`names` and `sections` have one item for each group."""

    evaluator: Evaluator[C, M, N]
    names: list[str]
    sections: Records

    def section(self, member: int) -> Record:
        return self.sections[self.structure.group[member]]

    def name(self, member: int) -> str:
        return self.names[self.structure.group[member]]
