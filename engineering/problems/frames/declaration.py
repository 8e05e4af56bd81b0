"""How a kind of frame declares a check, and the checks of sway that all kinds share."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

import numpy as np

from ...codes.working import Working
from ...kernels.arrays import Bools
from ...structure.structure import Structure
from . import sway_working
from .analysed import Analysed, Worst
from .criteria import STOREY_DRIFT, TOP_SWAY, C, FrameCriteria
from .evaluator import M, N
from .sway_checks import check_sway


@dataclass(frozen=True)
class Declared(Generic[C, M, N]):
    """One check: `kernel` notes its ratio in this `column` of the slots, for the members that it `applies` to.

    `clauses` has one item for each variant that the kernel notes, or one for all. An item may differ by the code's
    edition, as {first edition that it holds for: text}; "{code}" stands for the code's name.
    """

    column: int
    name: str
    clauses: Sequence[str | Mapping[int, str]]
    kernel: Callable[..., object]
    working: Callable[[Analysed[C, M, N], Worst], Working]
    applies: Callable[[Structure, C], Bools]
    is_strength: bool = False  # it makes a member's utilisation
    has_directions: bool = False  # its variant is the direction, x or y
    reasons: Mapping[int, str] = field(default_factory=dict)  # why a variant fails, where a ratio cannot say

    def clause(self, code: str, edition: int, variant: int) -> str:
        text = self.clauses[min(variant, len(self.clauses) - 1)]
        if not isinstance(text, str):
            text = text[max(first for first in text if first <= edition)]
        return text.replace("{code}", code)


def every_member(structure: Structure, criteria: object) -> Bools:
    return np.ones(len(structure.group), bool)


def columns(structure: Structure, criteria: object) -> Bools:
    return structure.frame.is_column


def beams(structure: Structure, criteria: object) -> Bools:
    return structure.frame.is_beam


def _is_on_a_line(structure: Structure) -> Bools:
    return np.isin(np.arange(len(structure.group)), structure.storeys.tops)


def storeys(structure: Structure, criteria: object) -> Bools:
    """The members that stand for storeys. A frame without any still needs a place to note that it is unstable."""
    tops = structure.storeys.tops
    return np.isin(np.arange(len(structure.group)), tops if len(tops) else [0])


def _has_drift(structure: Structure, criteria: FrameCriteria) -> Bools:
    return _is_on_a_line(structure) & (criteria.sway.drift_limit < math.inf)


def _has_top_sway(structure: Structure, criteria: FrameCriteria) -> Bools:
    frame = structure.frame
    is_highest = frame.storey == frame.storey[structure.storeys.tops].max(initial=0)
    return _is_on_a_line(structure) & is_highest & (criteria.sway.top_sway < math.inf)


OF_SWAY: tuple[Declared, ...] = (
    Declared(
        STOREY_DRIFT,
        "drift",
        ["study: drift.limit"],
        check_sway,
        sway_working.drift,
        _has_drift,
        has_directions=True,
    ),
    Declared(
        TOP_SWAY,
        "top-sway",
        ["study: drift.top_sway"],
        check_sway,
        sway_working.top_sway,
        _has_top_sway,
        has_directions=True,
    ),
)
