"""The worst case of each check, as the kernels gather it.

`slots[member, check]` says where a ratio is gathered, or is -1 where the check does not apply. A search
gives a group's members one slot for each check, and an explanation gives each member its own. Every kind of
frame has drift, top sway and stability last.
"""

import numpy as np

from ...analysis.linear.model import Model
from ...analysis.linear.solver import STABLE
from ...codes.checks import FAILED
from ...kernels.arrays import Ints, Records
from ...kernels.compiled import inlined
from .criteria import STABILITY

FINDING = np.dtype([("ratio", "f8"), ("combination", "i4"), ("variant", "i4")])
"""`variant` tells which form of a check governs, or in which direction."""

Findings = Records
"""An array of dtype `FINDING`."""


@inlined
def note(found: Findings, slot: int, ratio: float, combination: int, variant: int) -> None:
    """Keeps a ratio if it is the worst of its slot. NaN is the worst of all."""
    if slot >= 0 and not ratio <= found[slot]["ratio"] and found[slot]["ratio"] < FAILED:
        finding = found[slot]
        finding["ratio"] = ratio if ratio < FAILED else FAILED
        finding["combination"], finding["variant"] = combination, variant


@inlined
def begin(found: Findings, model: Model, slots: Ints, outcome: int, combination: int) -> bool:
    """Clears the findings. False if the analysis failed, which is noted, and leaves no forces to check."""
    for finding in found:
        finding["ratio"], finding["combination"], finding["variant"] = 0.0, -1, 0
    if outcome != STABLE:
        note(found, slots[model.lines[0] if len(model.lines) else 0, STABILITY], FAILED, combination, 0)
    return outcome == STABLE


@inlined
def fit_ratio(size: float, room: float) -> float:
    """Equal sizes fit, even if their units were converted differently."""
    return 1.0 if abs(size / room - 1) < 1e-9 else size / room
