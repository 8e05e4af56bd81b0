"""The stiffness and weight of concrete members, for an analysis."""

import numpy as np

from ...codes.aci318 import slenderness
from ...kernels.arrays import Bools, Floats
from ...structure.structure import PROPERTIES, Properties
from ...structure.walls import SHEAR_AREA, SHEAR_MODULUS


def cracked_properties(
    b: Floats, h: Floats, is_column: Bools | bool, Ec: float, unit_weight: float
) -> Properties:
    """Of b × h rectangles, without torsion."""
    cracked = np.where(is_column, slenderness.CRACKED_COLUMN, slenderness.CRACKED_BEAM)
    properties = np.zeros(len(b), PROPERTIES)
    properties["EA"], properties["weight"] = Ec * b * h, unit_weight * b * h
    properties["size"] = np.column_stack([h, b])
    properties["EI"] = (cracked * Ec * np.array([b * h**3, h * b**3]) / 12).T
    properties["GA"] = (SHEAR_MODULUS * SHEAR_AREA * Ec * b * h)[:, None]
    return properties
