"""Appendices 7 and 8: the effective length method, and second-order multipliers."""

import math

from ...kernels.compiled import inlined
from ..terms import line

G_FIXED, G_PINNED = 1.0, 10.0  # at a column's base: Commentary to Appendix 7
G_FREE = 1000.0  # stands for infinity, where no beam holds a column's end
FAR_END_PINNED = 0.5  # on a beam's EI/L, in a frame that sways: Commentary to Appendix 7 (recalled)
LEAST_RM = 0.85  # A-8-8, where every column belongs to a moment frame
BRACED_SHARE = (
    0.2  # of a storey's shear: with less in its columns it is braced, as in EN 1993-1-8 5.2.2.5 (recalled)
)
B2_LIMIT = 1.5  # 7.2.1
B2_FOR_UNIT_K = 1.1  # up to which K may be 1: 7.2.3(b)


@inlined
def sway_length_factor(Ga: float, Gb: float) -> float:
    """K of a column free to sway, by Dumonteil's (1992) fit."""
    K = math.sqrt((1.6 * Ga * Gb + 4 * (Ga + Gb) + 7.5) / (Ga + Gb + 7.5))
    return line("K_", K, "", "Alignment chart for sway, Appendix 7")


@inlined
def storey_length(EI: float, Pr: float, total: float, buckling: float, Lc: float) -> float:
    """K2·L of a column that buckles with its storey, and at least its own `Lc`.

    `total` is the load on all the storey's columns, leaning ones too, and `buckling` that at which the storey sways.
    """
    return line(
        "L_K2", max(math.pi * math.sqrt(EI / Pr * total / buckling), Lc), "m", "Commentary C-A-7-8, recalled"
    )


@inlined
def euler_load(EI: float, L: float) -> float:
    """Pe1, with K1 = 1."""
    return line("P_e", math.pi**2 * EI / L**2, "N", "A-8-5")


@inlined
def moment_factor(Mi: float, Mj: float) -> float:
    """Cm of a member without transverse load. End moments of one sign mean single curvature."""
    larger = max(Mi**2, Mj**2)
    return line("C_m", 0.6 + 0.4 * Mi * Mj / larger, "", "A-8-4") if larger > 0 else 1.0


@inlined
def member_amplifier(Cm: float, Pr: float, Pe1: float) -> float:
    """B1, which is infinite once the member has buckled. Pe1 is infinite for one braced all along."""
    if Pr <= 0:
        return 1.0
    if Pr < Pe1:
        return line("B_1", max(Cm / (1 - Pr / Pe1), 1.0), "", "A-8-3")
    return line("B_1", math.inf, "", "The member buckles")


@inlined
def p_delta_reduction(Pmf: float, Pstory: float) -> float:
    return line("R_M", 1 - 0.15 * Pmf / Pstory, "", "A-8-8")


@inlined
def storey_stability(index: float, RM: float) -> float:
    """Pstory/Pe,story, over the value at which B2 reaches its limit. `index` is Pstory·ΔH/(H·L)."""
    return line(
        "ratio", index / RM / (1 - 1 / B2_LIMIT), "", "A-8-6 and A-8-7: B2 reaches 1.5 at a ratio of 1"
    )


def storey_amplifier(ratio: float) -> float:
    """B2 (A-8-6), from the ratio that `storey_stability` gives."""
    share = ratio * (1 - 1 / B2_LIMIT)
    return 1 / (1 - share) if share < 1 else math.inf
