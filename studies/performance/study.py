"""The study of a steel frame that must meet performance levels."""

# pyright: reportIncompatibleVariableOverride=false

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...engineering.codes import asce41
from ...engineering.errors import InputError, quoted
from ...engineering.problems.performance.variables import SIZES
from ...engineering.sections.rolled import TUBES
from .. import units
from ..algorithms import Coefficient, Swarm
from ..design import Algorithms, Search
from ..frames.combinations import CombinationText
from ..frames.groups import GridGroup
from ..frames.study import ONLY_IN_STEEL, Analysis, Limit, factor_doubts
from ..motions.study import File
from ..schema import Doubts, Fraction, Number, Reader, Table, choice, listed, quantity, upward, usual
from ..steel.choice import SectionChoice
from ..steel.study import Rules, SteelTable, SteelTables

MAX_GROUPS = 200
_SIZE_LIMITS = ("1 mm", "5 m")
_LARGEST_USUAL_ROTATION = {"rad": 0.5, "yield": 20.0}

_ends = Field(min_length=1, max_length=2)
Breadth = Annotated[float, quantity(units.LENGTH, usual=("50 mm", "2.5 m"), within=_SIZE_LIMITS)]
Thickness = Annotated[float, quantity(units.LENGTH, usual=("3 mm", "150 mm"), within=_SIZE_LIMITS)]


class Welded(Table):
    """A welded I section. Each size is [least, most], or one fixed value."""

    h: Annotated[list[Breadth], listed, _ends, upward]
    """The overall depth of a welded I, as [least, most] or one fixed size. Rolled sections take none of these four."""
    bf: Annotated[list[Breadth], listed, _ends, upward]
    """The width of its flanges, likewise."""
    tf: Annotated[list[Thickness], listed, _ends, upward]
    """The thickness of its flanges, likewise."""
    tw: Annotated[list[Thickness], listed, _ends, upward]
    """The thickness of its web, likewise."""

    @model_validator(mode="after")
    def _is_always_an_i(self) -> Self:
        if self.h[0] <= 2 * self.tf[-1]:
            raise InputError("the least depth leaves no web between the thickest flanges. Raise it.", "h")
        if self.bf[0] <= self.tw[-1]:
            raise InputError("the narrowest flange is no wider than the thickest web. Raise it.", "bf")
        return self


def _welded_or_rolled(value: object) -> Welded | SectionChoice:
    welded = isinstance(value, dict) and any(key.strip().casefold() in SIZES for key in value)
    return (Welded if welded else SectionChoice).model_validate(value)


class PerformanceGroup(GridGroup):
    sections: Annotated[Welded | SectionChoice, BeforeValidator(_welded_or_rolled)]
    """The sections that it may take: rolled, like `"W14"`, a list or a table with `file`; or welded, as `{ h, bf, tf, tw }`."""
    unbraced: Fraction | None = None
    """The share of a member's length between lateral braces. By default `strength.beam_unbraced`, or 1 for columns."""

    @model_validator(mode="after")
    def _has_no_tubes(self) -> Self:
        if isinstance(self.sections, SectionChoice) and set(self.sections.sources) & set(TUBES):
            raise InputError(
                'the fibres and rotation limits are those of I sections. Use a family like "W".', "sections"
            )
        return self


class YieldingSteel(SteelTable):
    hardening: Annotated[Number, Field(ge=0.001, le=0.2), usual(0.001, 0.1)] = 0.03
    """The slope after yield, over E."""

    @property
    def expected_fy(self) -> float:
        return self.fy * (self.ry or 1.0)


class FibreAnalysis(Analysis):
    engine: Annotated[Literal["kernel", "opensees"], choice("kernel", "opensees")] = "kernel"
    """What runs the search's time histories. OpenSees takes one process for each core."""


class Dynamics(Table):
    """How time histories are run."""

    gravity: CombinationText
    """The gravity load and the mass, as a sum like `"D + 0.25 L"`."""
    damping: Annotated[Number, Field(ge=0, le=0.2), usual(0.005, 0.07)] = 0.03
    """Rayleigh's ratio in the first two sway modes, or in the only one."""
    free_vibration: Annotated[
        float, quantity(units.TIME, positive=False, usual=("1 s", "120 s"), within=("0 s", "120 s"))
    ] = 10.0
    """How long the frame is followed after each record."""
    step: Annotated[float, quantity(units.TIME, within=("0.0005 s", "0.02 s"))] | None = None
    """The time step. By default the record's, and at most 0.01 s."""
    collapse_drift: Annotated[Number, Field(ge=0.01, le=0.2), usual(0.03, 0.2)] = 0.1
    """A larger storey drift ratio in any record is a collapse."""

    def doubts(self) -> Doubts:
        return factor_doubts("gravity", self.gravity)


class Rotations(Table):
    """Limits on plastic rotation, in radians or as multiples of the yield rotation."""

    beams: Annotated[Number, Field(gt=0, le=100)]
    """The limit on the plastic rotation of beams."""
    columns: Annotated[Number, Field(gt=0, le=100)]
    """The limit on the plastic rotation of columns."""
    unit: Annotated[Literal["rad", "yield"], choice("rad", "yield")] = "rad"
    """Whether the limits are radians, or multiples of the yield rotation."""

    @model_validator(mode="after")
    def _suits_its_unit(self) -> Self:
        for key in ("beams", "columns"):
            if self.unit == "rad" and getattr(self, key) >= 1:
                message = (
                    'this is no limit in radians. For multiples of the yield rotation, add unit = "yield".'
                )
                raise InputError(message, key)
        return self

    def doubts(self) -> Doubts:
        most = _LARGEST_USUAL_ROTATION[self.unit]
        for key in ("beams", "columns"):
            if (limit := getattr(self, key)) > most:
                yield (
                    key,
                    f'{limit:g} is over the usual {most:g} for unit = "{self.unit}". Check it, and the unit.',
                )


def _code_or_table(value: object) -> object:
    if isinstance(value, dict):
        return value
    if str(value).replace(" ", "").replace("-", "").upper() != "ASCE4113":
        mend = f'Use "{asce41.CODE}", or radians like {{ beams = 0.02, columns = 0.01 }}.'
        raise InputError(f"{quoted(value)} is not known. {mend}")
    return None


class Level(Table):
    """A performance level, with its motions and its limits."""

    level: Annotated[str, choice(*asce41.LEVELS)]
    """Immediate occupancy, life safety or collapse prevention. Each may be given once."""
    motions: File
    """A `ground-motions` study beside this one, or else a bundled one."""
    rotations: Annotated[Rotations | None, Reader(_code_or_table, absent=asce41.CODE)] = None
    """The limits on plastic rotation, up to loss of strength: the code's, or like `{ beams = 0.02, columns = 0.01 }`."""
    drift: Annotated[Limit, usual(0.002, 0.1)] | None = None
    """The limit on each storey's peak drift ratio."""
    residual_drift: Annotated[Limit, usual(0.0005, 0.05)] | None = None
    """The limit on each storey's drift ratio after the motion."""
    statistic: Annotated[Literal["auto", "mean", "maximum"], choice("auto", "mean", "maximum")] = "auto"
    """How peaks are combined. Auto is the mean of 10 or more records or pairs, or else the maximum. The mean needs 7."""


class Geometry(Rules):
    beam_flange: bool = True
    upper_column: bool = True


class PaperSwarm(Swarm):
    c1: Coefficient = 1.5
    c2: Coefficient = 1.5


class PerformanceSearch(Search):
    algorithms: Algorithms = ["pso"]
    pso: PaperSwarm = PaperSwarm()
    penalty_factor: Annotated[Number, Field(gt=0, le=100)] = 2.0
    """k1 in the penalty (1 + k1·violation)^k2."""
    penalty_exponent: Annotated[
        list[Annotated[Number, Field(ge=1, le=10)]], listed, Field(min_length=1, max_length=2)
    ] = [1.5, 3.0]
    """k2 at the first iteration and at the last. One number keeps it constant."""


class PerformanceStudy(SteelTables):
    """The lightest 2D steel moment frame that meets performance levels in nonlinear time histories."""

    out_of_scope = ONLY_IN_STEEL | {
        "frame.bays_y": "time histories are limited to 2D frames. Remove this key.",
        "seismic": "the motions under [[performance]] are the seismic load. Remove it.",
        "groups.orientation": "fibre columns bend about their strong axis. Remove this key.",
        "analysis.rigid_zone": "the fibre model has no rigid end zones. Use 0.",
    }

    kind: Annotated[Literal["performance-based"], choice("performance-based")]
    steel: YieldingSteel
    groups: Annotated[list[PerformanceGroup], listed, Field(min_length=1, max_length=MAX_GROUPS)]
    analysis: FibreAnalysis = FibreAnalysis()
    rules: Geometry = Geometry()
    dynamics: Dynamics
    performance: Annotated[list[Level], listed, Field(min_length=1, max_length=len(asce41.LEVELS))]
    search: PerformanceSearch = PerformanceSearch()

    @model_validator(mode="after")
    def _has_sound_levels(self) -> Self:
        for index, level in enumerate(self.performance, 1):
            if any(other.level == level.level for other in self.performance[: index - 1]):
                raise InputError(f"{level.level} is given twice. Remove one.", f"performance[{index}].level")
            if level.residual_drift and not self.dynamics.free_vibration:
                message = 'a residual drift is measured in free vibration. Use "10 s".'
                raise InputError(message, "dynamics.free_vibration")
        return self
