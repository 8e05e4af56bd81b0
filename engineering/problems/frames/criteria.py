"""What every frame is checked for: storey drift, top sway and stability."""

from typing import Generic, NamedTuple, Protocol, Self, TypeVar

import numpy as np

from ...kernels.arrays import Bools, Ints, Records
from ...structure.frame import Z
from ...structure.structure import Structure
from .tables import Shown

STOREY_DRIFT, TOP_SWAY, STABILITY = -3, -2, -1  # the last columns of every kind's slots
NO_SLOTS = np.empty((0, 0), np.int64)


class Sway(NamedTuple):
    combinations: Ints
    probes: Ints  # [direction]: the combination of a unit force on each floor
    carriers: Records  # of dtype `carriers.CARRIER`
    firsts: Ints  # a member of each storey that has lines, which stands for it
    drift_limit: float
    top_sway: float


class FrameCriteria(Protocol):
    """What the criteria of every kind of frame hold. The problem fills `slots`, which `findings` explains."""

    @property
    def slots(self) -> Ints: ...

    @property
    def sway(self) -> Sway: ...

    @property
    def strength(self) -> Ints: ...

    def _replace(self, *, slots: Ints) -> Self: ...


C = TypeVar("C", bound=FrameCriteria)


class Specification(NamedTuple, Generic[C]):
    structure: Structure
    criteria: C
    code: str
    skipped: set[str]  # the names of checks that are switched off
    shown: Shown
    notes: list[str]  # on loads that are left out


def stands_on_another_group(structure: Structure) -> Bools:
    """Whether each member is a column with one of another group below it."""
    frame = structure.frame
    below = frame.neighbours[frame.ends[:, 0], Z, 0]
    return (
        frame.is_column & (below >= 0) & frame.is_column[below] & (structure.group[below] != structure.group)
    )
