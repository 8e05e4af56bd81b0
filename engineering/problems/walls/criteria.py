"""What a building's walls are checked for, and under which combinations."""

from typing import NamedTuple

from ...analysis.linear.condensed.description import WalledFrame
from ...kernels.arrays import Bools, Floats, Ints
from ...sections.concrete.clearances import Clearances
from ...structure.structure import Combination
from ..frames.criteria import NO_SLOTS
from ..frames.tables import Shown

STRESS, TENSION, COMPRESSION, SHEAR, INTERACTION, OUT_OF_PLANE, THICKNESS, UPPER_WALL = range(8)  # of a band
DRIFT, TORSION, FRAME_SHEAR, TOP_SWAY, STABILITY = range(5)  # of the building
NONE = "none"  # the name of no wall


class Variable(NamedTuple):
    """The walls of one group in one band."""

    name: str
    group: str
    storeys: range  # from 0
    length: float
    below: int  # the variable that it stands on, or -1
    may_stop: bool
    beams: tuple[int, ...]  # the beam over each of its panels


class Criteria(NamedTuple):
    """The first `strength` combinations are for strength, and the others for drift."""

    owner: Ints  # [panel]: its variable
    below: Ints  # [variable]
    factors: Floats  # [case, combination]
    shear_factors: Floats  # the same, with the seismic cases amplified
    is_seismic: Bools  # [combination]
    strength: int
    limits: Floats  # [building check]: infinite for one that does not apply
    stress_share: float  # the limit on a wall's stress, over f′c
    eccentricity: float
    second_order: bool
    wall_slots: Ints = NO_SLOTS  # [variable, check]: its column of ratios, or -1. The problem fills both
    building_slots: Ints = NO_SLOTS  # [check]


class Specification(NamedTuple):
    building: WalledFrame
    variables: list[Variable]
    criteria: Criteria
    combinations: list[Combination]  # those for strength, and then those for drift
    code: str
    clearances: Clearances
    shear_amplification: float  # as `shear_factors` hold it
    notes: list[str]  # on loads that are left out
    shown: Shown
    groups: list[str]  # of the frame
