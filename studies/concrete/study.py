"""The study of a reinforced concrete frame."""

# pyright: reportIncompatibleVariableOverride=false

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError
from ..design import Search
from ..frames.groups import GridGroup
from ..frames.study import ONLY_IN_STEEL, Drift, FrameStrength
from ..schema import Name, Number, Table, choice, listed
from .buildings import MAX_GROUPS, ConcreteStudy
from .materials import Code
from .sections import Rules as SectionRules

MAX_NAMED_SECTIONS = 5000

Unbraced = Annotated[Number, Field(ge=0, le=10)]


class RcGroup(GridGroup):
    sections: Annotated[list[Name], listed, Field(max_length=MAX_NAMED_SECTIONS)] = []
    """The sizes that it may take, like `"300x500"`, or whole names. By default, all."""
    unbraced: Unbraced | None = None
    """For columns, the group's own `strength.column_unbraced`."""

    @model_validator(mode="after")
    def _braces_only_columns(self) -> Self:
        if self.members == "beams" and self.unbraced is not None:
            raise InputError("the floors hold the beams. Remove this key.", "unbraced")
        return self


class Strength(FrameStrength):
    code: Code
    column_unbraced: Unbraced = 1.0
    """The storeys between a column's supports out of the frame's plane, like 0.5 or 2. 0 is held throughout."""
    live_patterns: bool = False
    """Repeats each gravity combination with case L on alternate bays, and on pairs of bays."""


class Rules(Table):
    """Rules of fit and proportion."""

    upper_column: bool = True
    """A column's width, depth and number of bars must be at most those of the column below."""
    strong_column: bool = False
    """ΣMnc ≥ 1.2·ΣMnb at each joint. A top storey below 0.1·f′c·Ag is exempt."""
    least_depth: bool = True
    """Beams must be deep enough to need no computed deflections, by ACI 318-19 Table 9.3.1.1."""
    anchorage: bool = False
    """Where a beam ends, the column must be deep enough for its top bars to end in standard hooks."""
    price_stirrups: bool = False
    """Adds stirrups and ties to the objective."""


class RcSearch(Search):
    penalty: Annotated[Number, Field(gt=0, le=1e9)] = 100.0
    """r in objective × (1 + r·Σ max(0, ratio − 1)²)."""


class RcStudy(ConcreteStudy):
    """The 2D reinforced concrete frame of least cost or CO₂ that passes ACI 318."""

    out_of_scope = ONLY_IN_STEEL | {
        "frame.bays_y": "a concrete frame is 2D. Remove this key, and model one line of the building.",
        "groups.orientation": "a column's depth is always in the frame's plane. Remove this key.",
    }

    kind: Annotated[Literal["rc-frame"], choice("rc-frame")]
    sections: SectionRules
    groups: Annotated[list[RcGroup], listed, Field(min_length=1, max_length=MAX_GROUPS)]
    strength: Strength
    drift: Drift | None = None
    rules: Rules = Rules()
    search: RcSearch = RcSearch()
