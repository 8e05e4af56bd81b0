"""Which column gives each property. Headings narrow the choice, and the dimensions settle it."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import median

import numpy as np

from ...engineering.errors import InputError
from ...engineering.numbers import rounded
from ...engineering.sections.shapes import UNITS
from ...studies import units
from ...studies.spelling import plain
from ...studies.steel.choice import NO_COLUMN
from ...studies.steel.names import canonical
from ..headings import POWER_OF_TEN, Column, split_unit, squeezed
from ..tables import Row, Sheet
from .header import MAY_GIVE, NAMES, key_of

_SI = UNITS | {"rx": "m", "ry": "m", "Qx": "m^3"}
_MASS = units.Dimension("mass per length", "kg/m", "42.2 kg/m")
# Beside dimensions in mm, published tables use these where their headings give no unit.
_BESIDE_MM = {
    "m": ("cm",),
    "m^2": ("cm2",),
    "m^3": ("cm3",),
    "m^4": ("cm4", "10^6 mm4", "10^3 mm4"),
    "m^6": ("cm6", "10^9 mm6", "dm6"),
}
_INCH_FRACTION = re.compile(r"(?:(\d{1,3})[ -]+)?(\d\d?/(?:2|4|8|16|32|64))")

Shapes = Sequence[tuple[Row, np.void]]
"""Rows, each with the properties that its dimensions give."""


@dataclass(frozen=True)
class Chooser:
    """Chooses among the columns of `table`. `mapped` is the study's `columns`."""

    table: Sheet
    mapped: Mapping[str, str]

    def name(self) -> Column:
        ranks = [squeezed(heading) for heading in NAMES]
        columns = self._candidates("name")
        if "name" not in self.mapped and not any(column.heading for column in columns):
            columns = self._candidates("type") + columns
        columns.sort(key=lambda c: ranks.index(key) if (key := squeezed(c.heading)) in ranks else len(ranks))
        names = [{canonical(self.table.text(row, c)) for row in self.table.rows} - {""} for c in columns]
        return max(zip(columns, names, strict=True), key=lambda item: len(item[1]))[0]

    def types(self, name: Column) -> list[Column]:
        """A column headed "shape" holds types where another holds the names."""
        shapes = [c for c in self.table.named("name") if squeezed(c.heading) == "shape"]
        columns = self._candidates("type") + (shapes if "type" not in self.mapped else [])
        return [column for column in columns if column.place != name.place]

    def dimensions(self, rows: Sequence[Row]) -> dict[str, Column]:
        """The columns of d, bf, tf and tw, and of the fillets and a second flange where there are any."""
        found = {
            name: self._filled(name, rows) or self._candidates(name)[:1] for name in ("d", "bf", "tf", "tw")
        }
        if not found["tf"] and not found["tw"] and len(pair := self._filled("thickness", rows)) == 2:
            web, flange = sorted(pair, key=lambda column: self._typical(column, rows))  # t and T, or s and t
            found |= {"tw": [web], "tf": [flange]}
        if lacking := [name for name, columns in found.items() if not columns]:
            raise InputError(no_column(lacking), file=self.table.file)
        if "d" not in self.mapped:
            found["d"] = self._deepest(found["d"], rows)
        found |= {name: self._filled(name, rows) for name in ("other bf", "other tf")}
        found["r"] = self._filled("r", rows) if "k" not in self.mapped or "r" in self.mapped else []
        found["k"] = ("k" not in self.mapped and self._filled("kdes", rows)) or self._filled("k", rows)
        if found["r"] and "r" in self.mapped:
            del found["k"]
        return {name: self._one(name, columns, rows) for name, columns in found.items() if columns}

    def properties(self, shapes: Shapes, length: str) -> dict[str, Column]:
        """The column of each listed property, with its unit. `length` is the unit of the dimensions."""
        rows = [row for row, _ in shapes]
        found: dict[str, list[Column]] = {}
        three_axes = all(self._filled(name, rows) for name in ("Ix", "Iy", "Iz"))  # x is then the member's
        for heading, meanings in MAY_GIVE.items():
            columns = self._filled_of(self.table.named(heading), rows)
            inertia = any(column.heading.startswith("I") for column in columns)
            for column in columns:
                gyration = inertia and column.heading.startswith("i")
                if not gyration and (column.sure or column.bracketed):
                    name, column = self._fitted(column, meanings, shapes, length)
                    if name in UNITS and not (three_axes and heading == "Ix" and name == "Ix"):
                        found.setdefault(name, []).append(column)
        self._part_moduli(found, rows)
        for name in (name for name in self.mapped if name in UNITS and name not in ("d", "bf", "tf", "tw")):
            found[name] = [
                self._fitted(column, [name], shapes, length)[1] for column in self._candidates(name)
            ]
        return {name: self._one(name, found[name], rows) for name in UNITS if found.get(name)}

    def values(self, row: Row, columns: Mapping[str, Column]) -> dict[str, float]:
        """The numbers that a row gives."""
        cells = {name: self._value(row, column) for name, column in columns.items() if name != "name"}
        return {name: value for name, value in cells.items() if value is not None}

    def _value(self, row: Row, column: Column) -> float | None:
        """In SI. Tables fill the cells that do not apply with 0."""
        fraction = _INCH_FRACTION.fullmatch(self.table.text(row, column))
        if fraction and units.is_us_length(column.unit):
            number = int(fraction[1] or 0) + float(Fraction(fraction[2]))
        else:
            number = self.table.number(row, column)
        return rounded(number * self._size(column)) if number else None

    def _size(self, column: Column) -> float:
        si = _SI.get(column.name, "m")
        dimension = {"m": units.LENGTH, "kg/m": _MASS}.get(
            si, units.Dimension(f"the kind of {si}", si, f"c{si}")
        )
        return self.table.size(column, dimension)

    def _candidates(self, name: str) -> list[Column]:
        if name not in self.mapped:
            return list(self.table.named(name))
        unit = "" if self.mapped[name] == NO_COLUMN else split_unit(self.mapped[name]).unit
        return [replace(c, name=name, unit=unit or c.unit) for c in self.table.named(key_of(name))]

    def _filled(self, name: str, rows: Sequence[Row]) -> list[Column]:
        return self._filled_of(self._candidates(name), rows)

    def _filled_of(self, columns: list[Column], rows: Sequence[Row]) -> list[Column]:
        """A table of many shapes has columns that hold dashes or zeros for each I section."""
        return [c for c in columns if any(re.search("[1-9]", plain(self.table.text(row, c))) for row in rows)]

    def _numbers(self, column: Column, rows: Sequence[Row]) -> list[float]:
        """In SI if the column has a unit, with 0 for a cell that gives nothing. Its row reports a bad one."""
        numbers = [0.0] * len(rows)
        for index, row in enumerate(rows):
            with suppress(InputError):
                number = self._value(row, column) if column.unit else self.table.number(row, column)
                numbers[index] = abs(number or 0)
        return numbers

    def _typical(self, column: Column, rows: Sequence[Row]) -> float:
        return median([number for number in self._numbers(column, rows) if number] or [0])

    def _deepest(self, columns: list[Column], rows: Sequence[Row]) -> list[Column]:
        """Of h and d, one is the overall depth, and the other that of the web between its fillets.

        A small H is a constant of warping in British tables, and of buckling in the AISC's.
        """
        if not all(column.unit for column in columns):
            sizes = {column: self._typical(replace(column, unit=""), rows) for column in columns}
        else:
            sizes = {column: self._typical(column, rows) for column in columns}
        deepest, *others = sorted(columns, key=lambda column: -sizes[column])
        web = [c for c in others if re.search(r"(?i)\b[dh]\W?$", split_unit(c.heading).name)]
        web = [c for c in web if sizes[c] > 0.3 * sizes[deepest] or c.heading.startswith("H")]
        return [deepest, *(column for column in others if column not in web)]

    def _fitted(
        self, column: Column, meanings: Sequence[str], shapes: Shapes, length: str
    ) -> tuple[str, Column]:
        """The meaning and the unit under which the column lies nearest to what the dimensions give."""
        listed = self._numbers(replace(column, unit=""), [row for row, _ in shapes])
        misfits: dict[tuple[str, Column], float] = {}
        for name in meanings:
            shares = [n / _expected(s, name) for n, (_, s) in zip(listed, shapes, strict=True) if n] or [1.0]
            for unit in _units_of(column.unit, _SI[name], length):
                with suppress(InputError):
                    reading = replace(column, name=name, unit=unit)
                    misfits[name, reading] = abs(math.log(median(shares) * self._size(reading)))
        if (
            not misfits
        ):  # a unit of another kind belongs to another property; a misspelt one is reported later
            return "" if column.sure else meanings[0], column
        best = min(misfits, key=misfits.__getitem__)
        # Where nothing fits, the plain reading makes the clearer message.
        return best if misfits[best] < 1 else next(iter(misfits))

    def _part_moduli(self, found: dict[str, list[Column]], rows: Sequence[Row]) -> None:
        """Of an S and a Z that both lie nearest to one modulus, the greater is the plastic one."""
        for elastic, plastic in (("Sx", "Zx"), ("Sy", "Zy")):
            pair = [*found.get(elastic, []), *found.get(plastic, [])]
            if sorted(column.heading[:1].upper() for column in pair) == ["S", "Z"]:
                found[elastic], found[plastic] = (
                    [c] for c in sorted(pair, key=lambda c: self._typical(c, rows))
                )

    def _one(self, name: str, columns: list[Column], rows: Sequence[Row]) -> Column:
        """Columns that agree, such as a mass in two units, are no clash."""
        first, *others = (replace(column, name=name) for column in columns)
        for other in others:
            pairs = zip(self._numbers(first, rows), self._numbers(other, rows), strict=True)
            if not all(math.isclose(a, b, rel_tol=0.01) for a, b in pairs):
                mend = f'Say which beside file in the study: columns = {{ {name} = "column {first.place + 1}" }}.'
                raise self.table.clash(first, other, name, mend)
        return first


def no_column(names: Sequence[str]) -> str:
    mend = f'Give its heading beside file in the study: columns = {{ {names[0]} = "…" }}.'
    return f"no column is headed {', '.join(names)}. {mend}"


def _expected(shape: np.void, name: str) -> float:
    if name in ("rx", "ry"):
        return math.sqrt(shape[f"I{name[1]}"] / shape["A"])
    return shape["Zx"] / 2 if name == "Qx" else shape[name]


def _units_of(stated: str, si: str, length: str) -> list[str]:
    """Some tables head a column "×10^-3" to say that it has been divided by 1000."""
    power = POWER_OF_TEN.search(stated)
    if si == "kg/m":
        usual = ["lb/ft" if units.is_us_length(length) else "kg/m"]
    else:
        usual = [length.rstrip(".") + si[2:], *(_BESIDE_MM[si] if length.casefold() == "mm" else ())]
    if not power:
        return [stated] if stated else usual
    unit = POWER_OF_TEN.sub("", stated, count=1).strip() or usual[0]
    return [f"10^{sign * int(power[1])} {unit}" for sign in (1, -1)]
