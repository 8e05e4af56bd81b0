"""What is to be shaken and what comes back, in terms that the kernel and OpenSees share."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...kernels.arrays import Floats, Ints
from ...motions.record import Record
from ...structure.frame import Frame

POINTS = 5  # Gauss-Lobatto sections along a member
GRAVITY_STEPS, GRAVITY_ITERATIONS = 10, 50
TOLERANCE = 1e-7  # on the norm of a Newton correction to the displacements, in m and rad
CUT, FINEST = 4, 256  # a step that fails is cut in four, again and again, down to 1/256 of it
GIVE_UP = 2.0  # times the drift of a collapse: up to it a failed frame is still followed, to report on it
LONGEST_STEP = 0.01  # s, unless a study says otherwise
STEPS_PER_PERIOD, MOST_PARTS = 20, 10  # a step that is too long for the first mode is split
_RESIDUAL_PERIODS = 2

ROTATION, COMPRESSION, TENSION, MOMENT, SHEAR, DRIFT, RESIDUAL_DRIFT = range(7)
PEAKS = 7
"""The columns of `Response.peaks`. ROTATION is plastic, and only columns have drifts."""

NO_EQUILIBRIUM = "the frame cannot carry its gravity load"
NO_CONVERGENCE = "the analysis does not converge"
COLLAPSE = "the frame collapses"


@dataclass(frozen=True)
class FibreFrame:
    """A 2D frame without its sections. Its gravity load, with what leans on it, is also its mass, which moves horizontally."""

    frame: Frame
    group: Ints  # [member]
    line: Floats  # [member]: the downward load on each beam
    own_weight: float  # the factor on the members' own weight
    E: float
    fy: float
    hardening: float
    damping: float
    second_order: bool
    rigid_floors: bool
    collapse_drift: float
    iterations: int = 25  # in a time step, before it is cut
    leaning: Floats | None = None  # [joint]: as in `Loads`

    @property
    def leaning_weights(self) -> Floats:
        return np.zeros(len(self.frame.points)) if self.leaning is None else self.leaning


@dataclass(frozen=True)
class Sections:
    """For each group: the fibres above the centroid, which those below mirror, and the weight per length."""

    heights: Floats  # [group, fibre]
    areas: Floats
    weights: Floats


@dataclass(frozen=True)
class Motion:
    """Ground acceleration at each step of the analysis, linear in between, with the free vibration."""

    name: str
    dt: float
    acceleration: Floats

    @classmethod
    def of(cls, record: Record, free_vibration: float, step: float | None = None) -> "Motion":
        """Without a `step`, it is the record's own, in equal parts if that is too long."""
        dt = step or record.dt / math.ceil(record.dt / LONGEST_STEP - 1e-9)
        samples = np.arange(math.ceil((record.duration + free_vibration) / dt - 1e-9) + 1) * (dt / record.dt)
        values = np.interp(samples, np.arange(record.npts + 1), np.r_[record.acceleration, 0.0])
        return cls(record.name, dt, values)

    @property
    def steps(self) -> int:
        return len(self.acceleration) - 1

    def suited_to(self, period: float) -> "Motion":
        """The same motion, in steps that are short enough for a stiff frame."""
        parts = min(math.ceil(STEPS_PER_PERIOD * self.dt / period), MOST_PARTS)
        if parts == 1:
            return self
        samples = np.arange(self.steps * parts + 1) / parts
        return Motion(
            self.name, self.dt / parts, np.interp(samples, range(self.steps + 1), self.acceleration)
        )

    def resting_steps(self, period: float) -> int:
        """The last steps, over which the mean drift is the residual drift."""
        return min(max(round(_RESIDUAL_PERIODS * period / self.dt), 1), self.steps)


@dataclass(frozen=True)
class Trace:
    """Histories to plot. The hinge is the member end with the largest plastic rotation."""

    time: Floats
    roof: Floats
    base_shear: Floats
    floors: Floats  # the peak displacement of each
    hinge_member: int
    hinge_rotation: Floats
    hinge_moment: Floats


@dataclass(frozen=True)
class Response:
    """One time history. A `failure` happens at `time`. The peaks mean nothing unless it is `whole`."""

    periods: Floats  # of the sway modes under gravity, longest first
    peaks: Floats  # [member, peak]
    failure: str | None = None
    time: float = 0.0
    whole: bool = False  # whether it ran to its end
    trace: Trace | None = None

    @classmethod
    def failed(cls, frame: Frame, failure: str) -> "Response":
        """An analysis that never started."""
        return cls(np.empty(0), np.zeros((len(frame.axis), PEAKS)), failure)


def rayleigh(periods: NDArray[np.float64], damping: float) -> tuple[float, float]:
    """The factors on mass and stiffness that give `damping` in the first two modes, or in the only one."""
    first, second = 2 * math.pi / periods[0], 2 * math.pi / periods[:2][-1]
    return float(2 * damping * first * second / (first + second)), float(2 * damping / (first + second))
