"""The study of a building's shear walls."""

# pyright: reportIncompatibleVariableOverride=false

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...engineering.codes.aci318.walls import CRACKED_WALL, UNCONFINED_STRESS
from ...engineering.errors import InputError
from ..concrete.buildings import MAX_GROUPS, ConcreteStudy, Objective
from ..concrete.sizes import Size
from ..design import Search
from ..frames.groups import GridGroup
from ..frames.selection import MAX_STOREYS, Direction, Numbers
from ..frames.study import ONLY_IN_STEEL, Analysis, Drift, FrameStrength
from ..schema import Count, Name, Number, Share, Table, choice, listed, usual
from .sections import WallRules

MAX_WALL_GROUPS = 100


class FrameGroup(GridGroup):
    width: Size
    """The width of its members."""
    depth: Size
    """The depth of its members. A column's lies along its `orientation`."""


class Band(Table):
    """Storeys that share a wall. Each storey is in exactly one band."""

    storeys: Numbers
    """Storeys that follow one another."""


class WallGroup(Table):
    """Walls that share one section in each band: one in each of `bays`, on each of `lines`."""

    name: Name
    """The group's name in designs and reports."""
    direction: Direction
    """The axis that the walls run along."""
    lines: Numbers
    """The grid lines that they stand on, counted across the walls."""
    bays: Numbers
    """The bays that they fill, which must be of one length."""
    top: Count | None = None
    """The highest storey that they reach, which is the top of a band. By default, the roof."""
    may_stop: bool = False
    """They may end at the top of any band."""
    may_omit: bool = False
    """They may stop, or be left out altogether."""

    @model_validator(mode="after")
    def _can_be_named_in_a_design(self) -> Self:
        if "=" in self.name:
            raise InputError('a wall\'s name cannot hold "=". Rename it.', "name")
        return self


class Sections(Table):
    """The rules from which sections are generated."""

    walls: WallRules


class WallAnalysis(Analysis):
    wall_stiffness: Annotated[Number, Field(ge=0.05, le=1), usual(0.2, 1)] = CRACKED_WALL
    """The walls' share of Ig."""


class Strength(FrameStrength):
    code: Annotated[str, choice("ACI 318-19")]
    boundary_stress: Annotated[Share, usual(0.05, 0.5)] = UNCONFINED_STRESS
    """The stress limit as a share of f′c. Above 0.2 walls need special boundary elements, which are not designed."""
    shear_amplification: Annotated[Number, Field(ge=1, le=5), usual(1, 3)] = 1.0
    """A factor on the walls' seismic shear, such as Ωv·ωv of 18.10.3.1."""
    frame_shear: Annotated[Share, usual(0.05, 1)] | None = None
    """The most that the frame may carry in any storey, as a share of the base shear. Set it when walls may stop."""


class Torsion(Table):
    """The limit on twist."""

    limit: Annotated[Number, Field(ge=1, le=10), usual(1, 2)] = 1.2
    """The largest δmax/δavg of any storey."""


class WallStudy(ConcreteStudy):
    """The shear walls of least CO₂ or cost for a 3D concrete building whose frame is given."""

    out_of_scope = ONLY_IN_STEEL | {
        "analysis.rigid_floors": "walls are analysed with rigid floors only. Remove this key.",
        "analysis.p_small_delta": "walls are analysed with P-Δ alone. Remove this key.",
        "groups.each": "the frame's sections are given, so it has no tiers. Remove this key.",
    }

    kind: Annotated[Literal["shear-walls"], choice("shear-walls")]
    objective: Objective = "co2"
    """What is minimised, for the walls alone. Cost needs `[prices]`."""
    sections: Sections
    groups: Annotated[list[FrameGroup], listed, Field(min_length=1, max_length=MAX_GROUPS)]
    bands: Annotated[list[Band], listed, Field(min_length=1, max_length=MAX_STOREYS)]
    walls: Annotated[list[WallGroup], listed, Field(min_length=1, max_length=MAX_WALL_GROUPS)]
    analysis: WallAnalysis = WallAnalysis()
    strength: Strength
    drift: Drift
    torsion: Torsion = Torsion()
    search: Search = Search()

    @model_validator(mode="after")
    def _is_a_shaken_building(self) -> Self:
        if not self.frame.bays_y:
            raise InputError(
                'a building with walls is 3D. Add the bays along y, like ["6 m"].', "frame.bays_y"
            )
        if self.seismic is None:
            raise InputError("this table is missing. Add [seismic], with coefficient and weight.", "seismic")
        if not self.seismic.coefficient:
            raise InputError(
                "torsion has no ratio without a load. Use a value above 0.", "seismic.coefficient"
            )
        return self
