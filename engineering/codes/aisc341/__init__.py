"""AISC 341: strong column and weak beam (E3.4a), and the bracing of beams that hinge (D1.2)."""

import math

from ...kernels.compiled import inlined
from ..aisc360.steel import Shape
from ..terms import line


@inlined
def column_moment(Z: float, A: float, Fy: float, Pr: float) -> float:
    """M*pc of one column, without the gain from projecting it to the beam's centreline."""
    return line("M_pc", Z * (Fy - Pr / A) if Pr < Fy * A else 0.0, "N m", "E3-2")


@inlined
def beam_moment(Z: float, Fye: float, hinge: float, clear_span: float, gravity_shear: float) -> float:
    """M*pb of one beam, which hinges at a distance `hinge` from the column's centreline."""
    Mpr = line("M_pr", 1.1 * Fye * Z, "N m", "Probable moment")
    return line("M_pb", Mpr + (2 * Mpr / clear_span + gravity_shear) * hinge, "N m", "E3-3")


@inlined
def is_exempt_at_roof(A: float, Fy: float, Pr: float) -> bool:
    """A top-storey column needs no check while Pr < 0.3·Pc (exception a)."""
    return Pr < 0.3 * Fy * A


@inlined
def ductile_brace_spacing(s: Shape, E: float, Fye: float) -> float:
    """The largest Lb of a highly ductile beam, whatever its moment gradient (D1.2b of 2016)."""
    return 0.095 * math.sqrt(s["Iy"] / s["A"]) * E / Fye
