"""What the kernel knows of a steel frame's checks."""

from typing import NamedTuple

import numpy as np

from ...codes.aisc360.steel import Steel
from ...kernels.arrays import Bools, Floats, Ints, Records
from ...kernels.compiled import inlined
from ..frames.criteria import NO_SLOTS, Sway

# The columns of the slots.
INTERACTION, SHEAR, SLENDERNESS, DEFLECTION, STRONG_COLUMN, BEAM_FLANGE, UPPER_COLUMN, STOREY_BUCKLING = (
    range(8)
)
LARGE_AXIAL, SMALL_AXIAL, OUT_OF_SCOPE, THIN_TUBE = range(4)  # the variants of interaction
OF_A_TUBE = 2  # is added to the plane, which is the variant of shear
IN_COMPRESSION, IN_TENSION = range(2)  # of slenderness

GRADE = np.dtype([("E", "f8"), ("Fy", "f8"), ("Fu", "f8"), ("Ry", "f8")])


class Criteria(NamedTuple):
    neighbours: Ints
    meeting: Ints
    is_checked: Bools  # [member]: whether it is a steel section, and not only analysed
    grades: Records  # [group], of dtype GRADE
    lengths: Records  # [member], of dtype `lengths.LENGTHS`
    restraints: Records  # [member], of dtype `restraints.RESTRAINT`
    parts: (
        Ints  # [carrier, direction]: the part of its storey that sways as one; none in a plain moment frame
    )
    strength: Ints  # combinations
    sway: Sway
    deflection_limits: Floats  # [combination]: a share of the span, or infinite
    cb: float  # or 0 to work it out
    k: float
    slots: Ints = NO_SLOTS


@inlined
def steel_of(criteria: Criteria, usual: Steel, group: int) -> Steel:
    grade = criteria.grades[group]
    return Steel(grade["E"], grade["Fy"], usual.edition, grade["Fu"], usual.phi_c)
