"""The lower-bound strengths of members: those of AISC 360 without its resistance factors."""

import numpy as np
from numpy.typing import NDArray

from ...codes.aisc360 import axial, flexure
from ...codes.aisc360.shear import web_shear_strength
from ...codes.aisc360.steel import Steel
from ...compiled import kernel
from ..base import Floats

CAPACITY = np.dtype([("PCL", "f8"), ("MCL", "f8"), ("VCL", "f8"), ("buckles", "?")], align=True)
"""A member `buckles` if it would do so before a hinge forms, which fibres cannot show."""

SWAY_CB = 5 / 3  # F1-1 for a moment that falls to zero; reverse curvature gives more


Bracing = tuple[Floats, Floats, Floats]
"""L, Lb and Cb of each member."""


def unfactored(steel: Steel) -> Steel:
    return steel._replace(phi_c=1.0)


def capacities_of(shapes: NDArray[np.void], steel: Steel, bracing: Bracing) -> NDArray[np.void]:
    """By member. K is 1, since the time history holds the sway and its P-Δ."""
    capacities = np.zeros(len(shapes), CAPACITY)
    _fill(capacities, shapes, unfactored(steel), *bracing)
    return capacities


@kernel
def _fill(
    capacities: NDArray[np.void], shapes: NDArray[np.void], steel: Steel, L: Floats, Lb: Floats, Cb: Floats
) -> None:
    for m in range(len(shapes)):
        s, capacity = shapes[m], capacities[m]
        limits = flexure.strong_axis_limits(s, steel, Lb[m])
        MCL = flexure.strong_axis_strength(limits, Cb[m]) / flexure.PHI_B
        capacity["PCL"], capacity["MCL"] = axial.compressive_strength(s, steel, L[m], Lb[m]), MCL
        capacity["VCL"] = web_shear_strength(s, steel)
        capacity["buckles"] = Cb[m] * limits[1] < limits[0] or steel.Fy * s["Sx"] > MCL
