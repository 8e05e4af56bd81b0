"""Chapter 9: the acceptance of steel beams and columns. `n` is a member's P/PCL.

Table values are recalled, and not checked against the standard's text; a study may give its own limits.
"""

import math
from typing import TypeVar

import numpy as np

from ...kernels.arrays import Floats
from ...kernels.compiled import inlined
from ..aisc360.steel import Shape, flange_slenderness, web_slenderness
from ..terms import KSI, line
from . import LEVELS

Values = TypeVar("Values", float, Floats)  # of one member, or of each

BEAM_AXIAL = 0.1  # n above which a beam is treated as a column (9.4.2.4.2)
HEAVY_AXIAL = 0.2  # n from which a column takes the lower rows of Table 9-6
FORCE_CONTROLLED_AXIAL = 0.5  # n above which flexure is force-controlled (9.4.2.4.3)
AXIAL_STEPS = (BEAM_AXIAL, HEAVY_AXIAL, FORCE_CONTROLLED_AXIAL)

# Table 9-6: plastic rotations over θy, and slenderness limits times √Fye in ksi.
ROWS = ("a beam", f"a column with P/PCL < {HEAVY_AXIAL}", f"a column with P/PCL ≥ {HEAVY_AXIAL}")
COLUMNS = (*LEVELS, "a")  # a is the rotation at which the backbone drops to its residual strength
BEAM, LIGHT_COLUMN, HEAVY_COLUMN = range(3)
IO, LS, CP, STRENGTH_LOSS = range(4)
COMPACT = np.array([(1, 9, 11, 9), (1, 9, 11, 9), (0.25, 14, 17, 11)])
SLENDER = np.array([(0.25, 3, 4, 4), (0.25, 3, 4, 4), (0.25, 1.2, 1.2, 1)])
_WEB = np.array([(418.0, 640.0), (300.0, 460.0), (260.0, 400.0)])


@inlined
def acts_as_column(is_column: bool, n: float) -> bool:
    return is_column or n > BEAM_AXIAL


@inlined
def yield_rotation(s: Shape, L: float, E: float, Fye: float, P: float, is_column: bool, n: float) -> float:
    of_a_beam = s["Zx"] * Fye * L / (6 * E * s["Ix"])
    if not acts_as_column(is_column, n):
        return line("θ_y", of_a_beam, "rad", "9-1: a beam, with n ≤ 0.1")
    reduced = of_a_beam * max(1 - P / (s["A"] * Fye), 0.0)
    return line("θ_y", reduced, "rad", "9-2" if is_column else "9-2: a beam with n > 0.1 counts as a column")


@inlined
def table_row(is_column: bool, n: float) -> int:
    if not acts_as_column(is_column, n):
        return BEAM
    return HEAVY_COLUMN if n >= HEAVY_AXIAL else LIGHT_COLUMN


@inlined
def slenderness(s: Shape, Fye: float, row: int) -> float:
    """From 0 for a compact section to 1 for a slender one, by the more slender of flange and web."""
    root, flange, web = math.sqrt(Fye / KSI), flange_slenderness(s), web_slenderness(s)
    compact, slender = line("λ_fc", 52.0), line("λ_fs", 65.0)
    note = "0 at the compact limit, and 1 at the slender"
    flange = line("s_f", (flange * root - compact) / (slender - compact), "", note)
    compact, slender = line("λ_wc", _WEB[row, 0]), line("λ_ws", _WEB[row, 1])
    web = line("s_w", (web * root - compact) / (slender - compact), "", note)
    return min(max(flange, web, 0.0), 1.0)


@inlined
def compact_multiple(row: int, column: int, n: float) -> float:
    """The table ends where a column becomes force-controlled; such a column keeps the table's last value."""
    if row == HEAVY_COLUMN and column != IO:
        return COMPACT[row, column] * (1 - 5 / 3 * min(n, FORCE_CONTROLLED_AXIAL))
    return COMPACT[row, column]


@inlined
def interpolated(compact: float, slender: float, slenderness: float) -> float:
    return compact + (slender - compact) * slenderness


@inlined
def rotation_multiple(s: Shape, Fye: float, row: int, column: int, n: float) -> float:
    """The plastic rotation over θy."""
    return interpolated(compact_multiple(row, column, n), SLENDER[row, column], slenderness(s, Fye, row))


def force_controlled_interaction(n: Values, M: Values, MCL: Values) -> Values:
    """PUF/PCL + MUF/MCL (9-12)."""
    return n + M / MCL
