"""What is to be analysed, in terms that the kernel and OpenSees each build their own model from."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..kernels.arrays import Bools, Floats, Ints, Records
from .floors import Storeys, storeys_of
from .frame import ARM, WALL, Frame, Z
from .loads import Loads, on_joints

DEAD = "D"

PROPERTIES = np.dtype(
    [
        ("EA", "f8"),
        ("GJ", "f8"),
        ("EI", "f8", 2),  # about the strong and the weak axis
        ("GA", "f8", 2),  # in shear, with that bending. 0 is no shear deformation
        ("size", "f8", 2),  # depth and width
        ("weight", "f8"),  # per length
    ]
)
"""What the analysis needs to know of a group's section."""

Properties = Records
"""One record of dtype `PROPERTIES` for each group."""


@dataclass(frozen=True)
class Combination:
    label: str
    factors: dict[str, float]  # of the load cases
    seismic: tuple[float, float] = (0.0, 0.0)  # of the seismic load along x and y
    torsion: tuple[float, float] = (0.0, 0.0)  # the same, times the eccentricity over the floor's width
    notional: tuple[float, float] = (0.0, 0.0)  # sideways shares of each joint's weight


@dataclass(frozen=True)
class Seismic:
    """V = C·W, spread as w·h^k. W is a combination of cases, with the frame's own weight in D. It is also the mass."""

    coefficient: float = 0.0
    exponent: float = 1.0
    weight: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Structure:
    """With `second_order`, leaning loads and the members that `sways` names act through their sway."""

    frame: Frame
    group: Ints  # [member]
    cases: dict[str, Loads]
    combinations: tuple[Combination, ...] = ()
    seismic: Seismic = Seismic()
    second_order: bool = False
    self_weight: bool = False
    rigid_zone: float = 0.0
    shear_deformation: bool = False  # walls always have it
    p_small_delta: bool = False  # in second order, axial force also changes each member's bending stiffness
    only_leaning: bool = (
        False  # the leaning loads stand for all gravity, so no member's own force acts in P-Δ
    )

    @cached_property
    def storeys(self) -> Storeys:
        return storeys_of(self.frame)

    @cached_property
    def sways(self) -> Bools:
        """Whether each member's axial force acts through the turn of its chord.

        That is left out for a level beam between two columns, which hardly turns, unless P-δ is asked for.
        """
        frame = self.frame
        on_columns = (frame.neighbours[frame.ends, Z, 0] >= 0).all(axis=1)
        is_held = frame.is_beam & (frame.along[:, Z] == 0) & on_columns & (not self.p_small_delta)
        return ~is_held & ~frame.is_in_floor & (frame.role != ARM) & (not self.only_leaning)

    @cached_property
    def shears(self) -> Bools:
        """Whether each member deforms in shear."""
        return (self.frame.role == WALL) | (self.shear_deformation & (self.frame.role != ARM))

    @cached_property
    def has_mass(self) -> Bools:
        """Whether each joint is shaken. The ground takes the weight of the others."""
        return (self.frame.level > 0) & ~self.frame.held[:, :Z].all(axis=1)

    def combined(self, factors: dict[str, float]) -> Loads:
        """A sum of load cases, without the frame's own weight."""
        total = Loads.none(self.frame)
        for case, factor in factors.items():
            if case in self.cases:
                total = total.plus(self.cases[case], factor)
        return total

    def weights(self, loads: Loads) -> Floats:
        """The share of `loads` that each joint carries downward, or that leans on it."""
        return loads.leaning - on_joints(self.frame, loads)[:, Z]

    def own_weights(self, properties: Properties) -> Floats:
        """The frame's own weight at each joint."""
        frame = self.frame
        halves = properties["weight"][self.group] * frame.members["weight"] * frame.length / 2
        return np.bincount(frame.ends.ravel(), np.repeat(halves, 2), len(frame.points)).astype(float)

    def seismic_weights(self, properties: Properties) -> Floats:
        """At each joint."""
        factors = self.seismic.weight
        own = self.own_weight_factor(factors) * self.own_weights(properties)
        return (self.weights(self.combined(factors)) + own) * self.has_mass

    def pushes_sideways(self, combination: Combination) -> bool:
        return any(combination.seismic) or self.combined(combination.factors).is_lateral

    def own_weight_factor(self, factors: dict[str, float]) -> float:
        return factors.get(DEAD, 0.0) if self.self_weight else 0.0
