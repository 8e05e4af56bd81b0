"""The study of a steel frame."""

# pyright: reportIncompatibleVariableOverride=false

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError
from .. import units
from ..design import Search
from ..frames.study import Combinations, Drift, FrameStrength, FrameStudy, Limit, factor_doubts
from ..schema import Doubts, Fraction, Number, Table, auto_or, choice, listed, number, quantity, usual
from .groups import SteelGroup

MAX_GROUPS = 2000
MAX_DEFLECTIONS = 20
CODES = {"AISC 360-10": 2010, "AISC 360-16": 2016}


class SteelTable(Table):
    """The steel of every group that has none of its own."""

    E: Annotated[float, quantity(units.STRESS, usual=("150 GPa", "250 GPa"))]
    """Young's modulus."""
    fy: Annotated[float, quantity(units.STRESS, usual=("150 MPa", "1000 MPa"))]
    """The specified yield stress."""
    fu: Annotated[float, quantity(units.STRESS, usual=("250 MPa", "1200 MPa"))] | None = None
    """The tensile strength. It adds a check of rupture on the whole section."""
    ry: Annotated[Number, Field(ge=1, le=2), usual(1, 1.6)] | None = None
    """Expected over specified yield stress. `rules.strong_column` needs it; time histories take 1 without it."""
    unit_weight: Annotated[float, quantity(units.UNIT_WEIGHT, usual=("70 kN/m^3", "90 kN/m^3"))] | None = None
    """The weight of the steel. Without this or `density`, a section weighs what its table lists."""
    density: Annotated[float, quantity(units.DENSITY, usual=("7000 kg/m^3", "9000 kg/m^3"))] | None = None
    """The density of the steel, in place of `unit_weight`."""

    @model_validator(mode="after")
    def _weighs_one_way(self) -> Self:
        if self.unit_weight and self.density:
            raise InputError("unit_weight is given too. Remove one.", "density")
        return self

    def doubts(self) -> Doubts:
        if self.fu and self.fu < self.fy:
            yield "fu", "the tensile strength is below the yield stress. Are fu and fy swapped?"


class ResponseSpectrum(Table):
    """A spectrum under which `frameopt analyse` gives the peak response. No check uses it."""

    periods: Annotated[
        list[Annotated[float, quantity(units.TIME, positive=False)]],
        listed,
        Field(min_length=1, max_length=5000),
    ]
    """In rising order. The spectrum is linear between them, and level beyond."""
    accelerations: Annotated[
        list[Annotated[float, quantity(units.ACCELERATION, positive=False, within=("0 g", "50 g"))]],
        listed,
        Field(max_length=5000),
    ]
    """One for each period."""
    rule: Annotated[Literal["CQC", "SRSS"], choice("CQC", "SRSS")] = "CQC"
    """How the modes are combined."""
    damping: Annotated[Number, Field(gt=0, lt=1), usual(0.005, 0.3)] = 0.05
    """That of every mode, for CQC. It does not change the spectrum."""

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if len(self.accelerations) != len(self.periods):
            raise InputError(
                f"there are {len(self.periods)} periods. Give one value for each.", "accelerations"
            )
        if self.periods != sorted(set(self.periods)):
            raise InputError("the periods must rise. Sort them, and give each once.", "periods")
        return self


class Strength(FrameStrength):
    code: Annotated[str, choice(*CODES)]
    beam_unbraced: Fraction = 1.0
    """The share of a beam's span between lateral braces. 0 is braced throughout."""
    cb: Annotated[Annotated[float, Field(ge=1, le=5), usual(1, 3)] | None, auto_or(number)] = None
    """Cb for every member. Auto takes F1-1 for each length between braces."""
    k: Annotated[Annotated[float, Field(ge=0.5, le=20), usual(1, 5)] | None, auto_or(number)] = None
    """K for the sway of every column. Auto takes it from the stiffness of its joints."""
    phi_c: Annotated[Number, Field(ge=0.5, le=0.9), usual(0.75, 0.9)] = 0.9
    """φ for compression. Lower it to compare with older literature."""
    notional_loads: bool = False
    """Pushes each gravity combination each way by 0.2% of its load (C2.2b)."""


class Deflection(Table):
    """A limit on the deflection of beams, measured from the chord."""

    limit: Annotated[Limit, usual(0.0005, 0.02)]
    """A share of the span, like `"1/360"`."""
    combination: Combinations
    """The loads under which it is measured."""

    def doubts(self) -> Doubts:
        return factor_doubts("combination", *self.combination)


class Rules(Table):
    """Rules of fit and proportion."""

    beam_flange: bool = False
    """A beam's flange must fit the flange of the column below, or its clear depth at the web."""
    upper_column: bool = False
    """A column's depth, width and area must be at most those of the column below."""
    strong_column: bool = False
    """Columns must be stronger than their beams, by AISC 341 E3-1. It needs `steel.ry`."""


class SteelSearch(Search):
    penalty: Annotated[float, quantity(units.FORCE, usual=("0.1 kN", "1000 MN"))] | None = None
    """γ in weight + γ·Σ max(0, ratio − 1). By default, the weight of the design at the middle of every list."""


class SteelTables(FrameStudy):
    """What the studies of steel frames share, whether they stay elastic or yield."""

    steel: SteelTable
    strength: Strength
    deflection: Annotated[list[Deflection], listed, Field(max_length=MAX_DEFLECTIONS)] = []
    rules: Rules = Rules()

    @model_validator(mode="after")
    def _has_what_its_rules_need(self) -> Self:
        if self.rules.strong_column and self.steel.ry is None:
            message = "rules.strong_column needs the expected over the specified yield stress."
            raise InputError(f"{message} Add ry = 1.1 for A992, or 1.5 for A36.", "steel.ry")
        return self


class SteelStudy(SteelTables):
    """The lightest steel frame, 2D or 3D, that passes AISC 360."""

    kind: Annotated[Literal["steel-frame"], choice("steel-frame")]
    groups: Annotated[list[SteelGroup], listed, Field(min_length=1, max_length=MAX_GROUPS)]
    drift: Drift | None = None
    response_spectrum: ResponseSpectrum | None = None
    search: SteelSearch = SteelSearch()

    @model_validator(mode="after")
    def _has_every_ry(self) -> Self:
        for index, group in enumerate(self.groups, 1):
            if (
                self.rules.strong_column
                and group.steel
                and group.steel.ry is None
                and group.members in ("beams", None)
            ):
                raise InputError(
                    "rules.strong_column needs it. Add ry = 1.1 for A992, or 1.5 for A36.",
                    f"groups[{index}].steel.ry",
                )
        return self
