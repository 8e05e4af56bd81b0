"""The columns of each list, and the headings that they go by."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

from ...studies import units
from ...studies.frames.selection import MAX_MEMBERS, MAX_WALLS
from ...studies.frames.study import MAX_LOADS
from ..cells import Cell
from ..headings import Column, columns_of, squeezed

Content = Literal["text", "name", "names", "numbers", "places", "place", "angle"] | units.Dimension

_NUMBERED_CORNER = re.compile(r"(?:corner|joint|node|point|[jnp])(\d{1,3})")


class Key(NamedTuple):
    """What a column holds, and its other headings, of which an earlier one is preferred."""

    content: Content
    headings: str = ""


@dataclass(frozen=True)
class Kind:
    """A list at `path` in a study. Every row fills the `required` columns, and the header has `one_of` too."""

    path: tuple[str, ...]
    most: int
    required: tuple[str, ...]
    keys: dict[str, Key]
    one_of: tuple[str, ...] = ()
    hints: dict[str, str] = field(default_factory=dict)  # for a column that the header lacks

    @property
    def name(self) -> str:
        return self.path[-1]

    def meaning(self, heading: str) -> str | None:
        word = squeezed(heading)
        if "corners" in self.keys and _NUMBERED_CORNER.fullmatch(word):
            return "corners"
        return self._meanings[word][0] if word in self._meanings else None

    def columns(self, cells: list[Cell]) -> list[Column]:
        """Those that a row heads. Of "No." and "Name", say, only the likelier gives the name."""
        found = [
            replace(column, is_text=self.keys[column.name].content in ("text", "name", "names", "numbers"))
            for column in columns_of(cells, self.meaning)
        ]
        found = [own for own in found if own.sure or own.bracketed or not own.is_text]
        best = {own.name: self._rank(own) for own in sorted(found, key=self._rank, reverse=True)}
        return [own for own in found if self._rank(own) == best[own.name]]

    def _rank(self, column: Column) -> int:
        return self._meanings.get(squeezed(column.heading), ("", 0))[1]

    @cached_property
    def _meanings(self) -> dict[str, tuple[str, int]]:
        return {
            squeezed(heading): (name, rank)
            for name, key in self.keys.items()
            for rank, heading in enumerate([name, *filter(None, key.headings.split(","))])
        }


def corner_number(column: Column) -> int:
    """0 for a column that holds all the corners."""
    found = _NUMBERED_CORNER.fullmatch(squeezed(column.heading))
    return int(found[1]) + 1 if found else 0


def _name(*nouns: str) -> Key:
    own = (f"{noun} {word}" for word in ("name", "", "label", "id", "no", "number") for noun in nouns)
    return Key("name", ",".join(["unique name", *own, "label", "id", "mark", "tag", "no", "number"]))


def _end(number: int, *words: str) -> Key:
    nouns = ("joint", "node", "point")
    pairs = (f"{noun} {word}, {word} {noun}" for word in (*words, number) for noun in nouns)
    return Key("name", ",".join([*pairs, *words[1:]]))


def _at_end(content: Content, noun: str, word: str, letter: str) -> Key:
    return Key(content, f"{word} {noun}, {noun} {letter}, {letter} {noun}, {word} {noun}s, {noun}s {letter}")


_GROUP = Key("name", "group name, design group")
_CORNERS = Key("names", "joints, nodes, points")

KINDS = (
    Kind(
        ("frame", "joints"),
        MAX_MEMBERS,
        ("name", "x", "z"),
        {
            "name": _name("joint", "node", "point"),
            **{a: Key(units.LENGTH, f"global {a}, {a} coordinate, {a} coord, coord {a}") for a in "xy"},
            "z": Key(units.LENGTH, "global z, z coordinate, z coord, coord z, elevation"),
            "support": Key("text", "supports, support type, restraint, restraints, fixity"),
            **{f"k{axis}": Key(units.LINE_LOAD) for axis in "xyz"},
            **{f"kr{axis}": Key(units.MOMENT) for axis in "xyz"},
            "mass": Key(units.MASS),
        },
        hints={"z": "The height is z, also in a 2D frame."},
    ),
    Kind(
        ("frame", "members"),
        MAX_MEMBERS,
        ("name", "start", "end"),
        {
            "name": _name("member", "frame", "element"),
            "start": _end(1, "start", "from", "i"),
            "end": _end(2, "end", "to", "j"),
            "group": _GROUP,
            "kind": Key("text", "member type, design type, type"),
            "roll": Key("angle", "roll angle, angle, beta, beta angle"),
            "release_start": _at_end("text", "release", "start", "i"),
            "release_end": _at_end("text", "release", "end", "j"),
            "zone_start": _at_end(units.LENGTH, "zone", "start", "i"),
            "zone_end": _at_end(units.LENGTH, "zone", "end", "j"),
            "may_cross": Key("text"),
        },
    ),
    Kind(
        ("frame", "panels"),
        MAX_MEMBERS,
        ("name", "corners"),
        {"name": _name("panel", "slab", "area"), "corners": _CORNERS},
    ),
    Kind(
        ("frame", "walls"),
        MAX_WALLS,
        ("name", "corners"),
        {"name": _name("wall", "pier", "area"), "corners": _CORNERS, "group": _GROUP},
    ),
    Kind(
        ("loads",),
        MAX_LOADS,
        ("case",),
        {
            "case": Key("name", "load case, load pattern, pattern"),
            "names": Key("names", "name, member, joint, joints, node, panel, panels"),
            "groups": Key("names", "group"),
            "storeys": Key("numbers", "storey, stories, story"),
            "lines": Key("numbers"),
            "lines_y": Key("numbers"),
            **{name: Key("text") for name in ("members", "direction", "span", "along")},
            "line": Key(units.LINE_LOAD, "line load"),
            "line_end": Key(units.LINE_LOAD),
            "area": Key(units.AREA_LOAD, "area load"),
            "point": Key(units.FORCE, "point load"),
            "lateral": Key(units.FORCE),
            "leaning": Key(units.FORCE),
            **{f"F{axis}": Key(units.FORCE) for axis in "xyz"},
            **{f"M{axis}": Key(units.MOMENT) for axis in "xyz"},
            "at": Key("places"),
            "start": Key("place"),
            "end": Key("place"),
        },
        one_of=("line", "area", "point", "lateral", "leaning", "Fx", "Fy", "Fz", "Mx", "My", "Mz"),
    ),
)
