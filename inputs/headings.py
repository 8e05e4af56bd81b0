"""The heading of a table's column: what it names, and its unit."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from ..studies.spelling import folded, plain
from ..studies.units import is_unit
from .cells import Cell
from .text import one_line

POWER_OF_TEN = re.compile(r"(?:(?:[×*·/]|\bx) ?)?(?<![\d.])10 ?\^ ?(-?\d\d?)(?: ?[×*·])?")
_LONGEST = 200
_MARKUP = re.compile(r"</?(?:i|b|em|sub|sup|span|br)\b[^<>]*>|\\(?:mathrm|text|rm)\b|[${}†‡♦]", re.IGNORECASE)
# "10^6 mm4" as it comes out when a superscript is lost, and as a program writes it.
_FLAT_POWER = re.compile(r"(?<![\d.])(?:10|1[eE]\+?0?)([3469])(?= ?[cm]m)|(?<=[x×])10([23469])\b")
# Words, a unit and more words: "d [mm]", "mass_kg_m", "Sa in g", "d_mm", "Sa/g" and "Sa (g) at 5%".
_WITH_UNIT = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(.*)[\[(]([^\[\]()]*+)[\])]()",
        r"(.*)[ _]((?:kg|lbs?|c?m|ft)[ _](?:m|ft|s|sec)2?)()",
        r"(.*) in (\S++)()",
        r"(.*)[ _,]([^ _,]++)()",
        r"(.*)/(g)()",
        r"([^\[(]*+)[\[(]([^\[\]()]*+)[\])](.+)",
    )
]

Meaning = Callable[[str], str | None]
"""The name of the column that a heading, without its unit, stands for."""


@dataclass(frozen=True)
class Column:
    """`place` counts from 0. A column is not `sure` if its last word may be no unit, as in "Section type"."""

    name: str
    place: int
    heading: str
    unit: str = ""
    sure: bool = True
    is_text: bool = False  # its cells are names or words, however much they look like units or numbers

    @property
    def bracketed(self) -> bool:
        """Whether its heading ends in brackets, which must then hold a unit."""
        return self.heading.endswith((")", "]"))

    def __str__(self) -> str:
        return f'"{self.heading[:60]}" (column {self.place + 1})'


def one_of(headings: Mapping[str, Collection[str]]) -> Meaning:
    """Each column's accepted headings, which match in any letter case and whatever their punctuation."""
    names = {squeezed(heading): name for name, accepted in headings.items() for heading in accepted}
    return lambda words: names.get(squeezed(words))


def columns_of(cells: list[Cell], meaning: Meaning) -> list[Column]:
    """The columns that a row heads. One that is not sure counts only if no sure one has its name."""
    columns = []
    for place, cell in enumerate(cells):
        ways = _parted(cell, place) if isinstance(cell, str) and cell else []
        columns += [
            replace(way, name=name, sure=_is_sure(way)) for way in ways if (name := meaning(way.name))
        ][:1]
    sure = {column.name for column in columns if column.sure}
    return [column for column in columns if column.sure or column.name not in sure]


def split_unit(heading: str, place: int = -1) -> Column:
    """Any heading's words, as `name`, and its unit."""
    whole, *ways = _parted(heading, place)
    return next((way for way in ways if way.unit and _is_sure(way)), whole)


def headed(cells: list[Cell], typed: str) -> list[Column]:
    """The columns that a study names: as "column 3", or by their heading, with or without its unit."""
    wanted = split_unit(typed)
    texts = [cell if isinstance(cell, str) else f"{cell:g}" for cell in cells]
    if number := re.fullmatch(r"column ?(\d{1,4})", wanted.name, re.IGNORECASE):
        return [split_unit(text, i) for i, text in enumerate(texts) if i == int(number[1]) - 1]
    letters = set(folded(wanted.name).replace("^", ""))
    columns = [split_unit(text, i) for i, text in enumerate(texts) if letters <= {*folded(text), " "}]
    likenesses = (
        [column for column in columns if form(getattr(column, part)) == form(getattr(wanted, part))]
        for part in ("heading", "name")
        for form in (str, folded)
    )
    return next(filter(None, likenesses), [])


def _parted(cell: str, place: int) -> list[Column]:
    """A heading whole, and then each way to part it into words, as `name`, and a unit."""
    heading = one_line(_MARKUP.sub("", cell[:_LONGEST]))
    text, power = unit_text(heading), ""
    if match := POWER_OF_TEN.search(text):
        text, power = text.replace(match[0], "").strip(), f"10^{match[1]} "
    ways = [Column(text, place, heading, power.strip())]
    for match in filter(None, (pattern.fullmatch(text) for pattern in _WITH_UNIT)):
        words, unit, after = (part.strip() for part in match.groups())
        unit = re.sub("[ _]", "/", unit) if match.re is _WITH_UNIT[1] else unit
        ways.append(Column(f"{words} {after}".strip(), place, heading, (power + unit).strip()))
    return ways


def _is_sure(way: Column) -> bool:
    unit = POWER_OF_TEN.sub("", way.unit).strip()
    return not unit or spells_unit(unit)


@lru_cache
def spells_unit(text: str) -> bool:
    """Days, hours, kips and tonnes have no place in these tables, where their letters are symbols."""
    return text.casefold() not in ("d", "h", "k", "t", "tf") and is_unit(text)


def unit_text(text: str) -> str:
    return _FLAT_POWER.sub(r"10^\1\2 ", plain(text)).strip()


def squeezed(heading: str) -> str:
    return re.sub(r"[\s_.,:#^*-]", "", folded(heading))
