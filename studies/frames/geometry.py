"""The tables of a study that say where its joints and members are: a grid, or lists."""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...engineering.errors import InputError, quoted
from ...engineering.structure.frame import FREEDOMS, NEAR
from ...engineering.structure.grid import PATTERNS, TWO_STOREY_X
from .. import units
from ..schema import Count, Doubts, Name, Number, Reader, Table, Whole, choice, listed, quantity
from .list_file import InFile
from .selection import MAX_MEMBERS, MAX_STOREYS, MAX_WALLS, Names, Numbers, Selection

MAX_BAYS = 100
MAX_TABLES = 1000  # of setbacks, braces, removals or floors
SUPPORTS = {"fixed": FREEDOMS, "pinned": ("x", "y", "z", "rz"), "roller": ("z",), "free": ()}
RELEASES = {"pinned": ("strong", "weak"), "rigid": ()}
MOMENTS = ("strong", "weak", "twist")
_LISTS = ("joints", "members", "panels", "floors", "dimensions")
_OF_A_GRID = ("bays", "bays_y", "storeys", "base", "setbacks", "braces", "remove")

Bay = Annotated[float, quantity(units.LENGTH, usual=("0.5 m", "60 m"))]
Height = Annotated[float, quantity(units.LENGTH, usual=("1.5 m", "25 m"))]
Coordinate = Annotated[float, quantity(units.LENGTH, positive=False, within=("-10000 km", "10000 km"))]
Zone = Annotated[float, quantity(units.LENGTH, positive=False, within=("0 m", "20 m"))]
Spring = Annotated[float, quantity(units.LINE_LOAD, usual=("100 kN/m", "1e9 kN/m"))]
TurningSpring = Annotated[float, quantity(units.MOMENT, usual=("100 kN m", "1e10 kN m"))]


def _some_of(parts: tuple[str, ...], short: dict[str, tuple[str, ...]]) -> Reader:
    """One of the `short` words, or several of `parts`, as a list or with spaces or commas between."""

    def parse(value: object) -> str:
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        words = re.findall(r"[^\s,;+]+", units.plain(text[:200]).casefold())
        chosen = {part for word in words for part in short.get(word, (word,))}
        if not words or chosen - set(parts):
            raise InputError(
                f"{quoted(value)} is not known. Use {', '.join(short)}, or some of: {' '.join(parts)}."
            )
        return " ".join(part for part in parts if part in chosen) or list(short)[-1]

    whole, some = (", ".join(f'`"{word}"`' for word in words) for words in (short, parts))
    return Reader(
        parse, words=(*short, *parts), described=f"{whole}; or any of {some}", types=("string", "array")
    )


Support = Annotated[str, _some_of(FREEDOMS, SUPPORTS)]
Release = Annotated[str, _some_of(MOMENTS, RELEASES)]


class Setback(Table):
    """From a storey up, the floor panels in these bays are left out. Each floor must stay in one piece."""

    from_storey: Count
    """The first storey without them. From storey 1, the plan is an L."""
    remove_bays: Numbers | None = None
    """The bays along x. By default, all."""
    remove_bays_y: Numbers | None = None
    """The bays along y. By default, all."""


class Braces(Selection):
    """Pinned braces on a grid, in the bays below the beams that it picks."""

    pattern: Annotated[str, choice(*PATTERNS, TWO_STOREY_X)]
    """A diagonal rises along x or y, and the other diagonal falls. A two-storey x starts with a chevron."""


class Removal(Selection):
    """Members that a grid leaves out. In 3D the floor stays, and spans to the beams that are left."""

    members: Annotated[Literal["columns", "beams"], choice("columns", "beams")]
    """The kind of member."""


class Joint(Table):
    """A joint. Every member that passes through it is joined to it."""

    name: Name
    """By which members and loads name it."""
    x: Coordinate
    """Its place along x."""
    y: Coordinate = 0.0
    """Its place along y. A frame whose joints all have one y is 2D."""
    z: Coordinate
    """Its height."""
    support: Support = "free"
    """What holds it: a word, or the movements and turns that are held, like `"x y z ry"`."""
    kx: Spring | None = None
    """A spring to the ground along x."""
    ky: Spring | None = None
    """A spring along y."""
    kz: Spring | None = None
    """A spring along z."""
    krx: TurningSpring | None = None
    """A spring against turning about x: the moment for one radian."""
    kry: TurningSpring | None = None
    """A spring against turning about y."""
    krz: TurningSpring | None = None
    """A spring against turning about z."""
    mass: Annotated[float, quantity(units.MASS, usual=("1 kg", "20000 t"))] | None = None
    """Mass that it has besides the seismic weight. It is no gravity load."""


class Member(Table):
    """A straight member. It is designed as one, whatever joints lie along it."""

    name: Name
    """By which groups, loads and reports name it."""
    start: Name
    """Its first joint."""
    end: Name
    """Its last joint."""
    group: Name | None = None
    """Its group, unless a group picks it."""
    kind: Annotated[Literal["column", "beam", "brace"], choice("column", "beam", "brace")] | None = None
    """By default a column within 20° of upright, a beam within 20° of level, and otherwise a brace."""
    roll: Annotated[Number, Field(ge=-360, le=360)] = 0.0
    """In degrees. It turns a column's web anticlockwise in plan from x, and any other web right-handedly from upright."""
    release_start: Release = "rigid"
    """The moments that its first joint does not hold. Pinned is strong and weak."""
    release_end: Release = "rigid"
    """Likewise at its last joint."""
    zone_start: Zone | None = None
    """Its rigid length at its first joint, in place of `analysis.rigid_zone`. A released end has none."""
    zone_end: Zone | None = None
    """Likewise at its last joint."""
    may_cross: bool = False
    """It passes other members without a joint, as one diagonal of an x may."""


class Panel(Table):
    """A flat piece of floor or roof. It hands area loads to the beams under it, and adds no stiffness."""

    name: Name
    """By which loads name it."""
    corners: Annotated[Names, Field(min_length=3, max_length=200)]
    """Its joints, in order around it."""


class Floor(Table):
    """A floor. Once any is given, the storeys end at these alone. A level may have several."""

    level: Coordinate
    """Its z."""
    joints: Names | None = None
    """Those that it holds. By default, all at its level."""
    rigid: bool = True
    """Whether it is rigid in its plane, if `analysis.rigid_floors` is on."""


class Wall(Selection):
    """Wall piers, whose group gives their thickness. On a grid they fill the bays below the beams that it picks."""

    name: Name | None = None
    """With `corners`: by which groups and reports name it."""
    corners: Annotated[Names, Field(min_length=4, max_length=4)] | None = None
    """In a frame of listed joints, those of one upright rectangle."""
    group: Name | None = None
    """Its group, unless a group picks it."""


class FrameTable(Table):
    """A grid of `bays` and `storeys`, or lists of `joints` and `members`.

    On a grid, beams surround each floor panel, and a column stands under each corner.
    """

    bays: Annotated[list[Bay], listed, Field(min_length=1, max_length=MAX_BAYS)] = []
    """The lengths of the bays along x. A grid needs them."""
    bays_y: Annotated[list[Bay], listed, Field(max_length=MAX_BAYS)] = []
    """The lengths of the bays along y. They make the frame 3D, as `shear-walls` needs."""
    storeys: Annotated[list[Height], listed, Field(min_length=1, max_length=MAX_STOREYS)] = []
    """The heights of the storeys, from the ground up. A grid needs them."""
    base: Annotated[Literal["fixed", "pinned"], choice("fixed", "pinned")] = "fixed"
    """How a grid's columns meet the ground."""
    setbacks: Annotated[list[Setback], listed, Field(max_length=MAX_TABLES)] = []
    tributary_width: Annotated[float, quantity(units.LENGTH, usual=("0.5 m", "30 m"))] | None = None
    """In 2D, the width of floor that turns an area load into a line load."""
    braces: Annotated[list[Braces], listed, Field(max_length=MAX_TABLES)] = []
    remove: Annotated[list[Removal], listed, Field(max_length=MAX_TABLES)] = []
    walls: Annotated[list[Wall], listed, Field(max_length=MAX_WALLS), InFile()] = []
    joints: Annotated[list[Joint], listed, Field(max_length=MAX_MEMBERS), InFile()] = []
    members: Annotated[list[Member], listed, Field(max_length=MAX_MEMBERS), InFile()] = []
    panels: Annotated[list[Panel], listed, Field(max_length=MAX_MEMBERS), InFile()] = []
    floors: Annotated[list[Floor], listed, Field(max_length=MAX_TABLES)] = []
    dimensions: Annotated[Whole, Field(ge=2, le=3)] | None = None
    """Listed joints that all have one y make a 2D frame. With 3, they may move out of their plane."""

    @property
    def is_listed(self) -> bool:
        return bool(self.joints or self.members)

    def doubts(self) -> Doubts:
        ys, zs = ([getattr(joint, axis) for joint in self.joints] for axis in "yz")
        held = [joint.y for joint in self.joints if joint.support != "free"]
        if held and max(zs) - min(zs) <= NEAR and max(held) - min(ys) <= NEAR < max(ys) - min(ys):
            yield (
                "joints",
                "the frame lies flat, since every joint has one z. The height is z: are y and z swapped?",
            )

    @model_validator(mode="after")
    def _is_a_grid_or_lists(self) -> Self:
        needed, unsuited = (
            (("joints", "members"), _OF_A_GRID) if self.is_listed else (("bays", "storeys"), _LISTS)
        )
        for key in (key for key in needed if not getattr(self, key)):
            example = (
                "the joints and members of the frame" if self.is_listed else f'it like {key} = ["4 m", "5 m"]'
            )
            raise InputError(f"this key is missing. Give {example}.", key)
        for key in (key for key in unsuited if getattr(self, key) != type(self).model_fields[key].default):
            cause = (
                "is for a grid, and this frame lists its joints"
                if self.is_listed
                else "needs frame.joints and frame.members"
            )
            raise InputError(f"this key {cause}. Remove it.", key)
        return self
