"""A user's own table of I sections."""

import math
from pathlib import Path

import numpy as np

from ..engineering import units
from ..engineering.errors import InputError, quoted
from ..engineering.sections.i_shapes import STEEL_DENSITY, UNITS, SectionTable, canonical, i_shapes
from .tables import Row, Sheet, read_table

MAX_SECTIONS = 5000

_HEADINGS = {
    "name": (
        "name",
        "section",
        "section name",
        "shape",
        "profile",
        "designation",
        "AISC_Manual_Label",
        "نام",
        "مقطع",
    ),
    "d": ("d", "depth", "height"),
    "h": ("h",),
    "bf": ("bf", "b", "width", "flange width"),
    "tf": ("tf", "flange thickness"),
    "tw": ("tw", "web thickness"),
    "r": ("r", "root radius"),
    "k": ("k", "kdes"),
    "A": ("A", "area"),
    "mass": ("mass", "weight", "W", "G"),
    "Ix": ("Ix", "Ixx"),
    "Iy": ("Iy", "Iyy"),
    "Iz": ("Iz", "Izz"),
    "Sx": ("Sx", "Wel,y"),
    "Sy": ("Sy", "Wel,z"),
    "Zx": ("Zx", "Wpl,y"),
    "Zy": ("Zy", "Wpl,z"),
    "J": ("J", "It"),
    "Cw": ("Cw", "Iw"),
}
_MASS = units.Dimension("mass per length", "kg/m", "42.2 kg/m")
# How far a listed property may lie from what the dimensions give. Fillets that a table leaves out add
# much to J, and little to the rest.
_RANGES = {"J": (0.6, 2.2)}
_RANGE = (0.85, 1.18)


def read_sections(path: Path, sheet: str | None = None, unit: str | None = None) -> SectionTable:
    """Reads names and dimensions, and works out each property that the table does not list.

    `unit` is the unit of length for columns whose heading gives none.
    """
    table = read_table(path, _HEADINGS, [("name",), ("d", "h"), ("bf",), ("tf",), ("tw",)], sheet)
    if not 0 < len(table.rows) <= MAX_SECTIONS:
        raise InputError(
            f"the table has {len(table.rows)} sections. Give 1 to {MAX_SECTIONS}.", file=table.file
        )
    columns = _columns(table)
    scales = {name: _scale(table, column, name, unit) for name, column in columns.items()}
    names: dict[str, str] = {}
    shapes = []
    for row in table.rows:
        name = table.text(row, "name")
        if not 0 < len(name) <= 200 or canonical(name) in names:
            cause = "is listed twice" if canonical(name) in names else "is not a name of 1 to 200 characters"
            raise table.error(row, f"{quoted(name)} {cause}. Give each section a name of its own.")
        names[canonical(name)] = name
        values = {name: table.number(row, column) for name, column in columns.items()}
        shapes.append(
            _shape(table, row, {k: units.rounded(v * scales[k]) for k, v in values.items() if v is not None})
        )
    return SectionTable(tuple(names.values()), np.array(shapes))


def _columns(table: Sheet) -> dict[str, str]:
    """The column of each property. European tables call the depth h, and the axes y and z."""
    columns = {name: name for name in table.units if name not in ("name", "h", "Iz")}
    if "h" in table.units and not ("d" in table.units and _column_sum(table, "d") > _column_sum(table, "h")):
        columns["d"] = "h"
    if "Iz" in table.units:
        columns.pop("Ix", None)
        columns |= {"Iy": "Iz"} | ({"Ix": "Iy"} if "Iy" in table.units else {})
    return columns


def _column_sum(table: Sheet, column: str) -> float:
    return sum(table.number(row, column) or 0 for row in table.rows)


def _scale(table: Sheet, column: str, name: str, length: str | None) -> float:
    si = UNITS.get(name, "m")
    if not (table.units[column] or length):
        example = f"{column} [{'kg/m' if name == 'mass' else 'm' + si}]"
        mend = f'Head it like "{example}", or add unit = "mm" beside file in the study.'
        raise InputError(f"it has no unit. {mend}", f"column {column}", table.file)
    if name == "mass":
        return table.size(column, _MASS, "lb/ft" if units.is_us_length(length) else "kg/m")
    dimension = units.LENGTH if si == "m" else units.Dimension(f"the kind of {si}", si, f"c{si}")
    return table.size(column, dimension, length.rstrip(".") + si[1:] if length else "")


def _shape(table: Sheet, row: Row, given: dict[str, float]) -> np.void:
    for name in ("d", "bf", "tf", "tw"):
        if name not in given:
            raise table.error(row, f"this row gives no {name}. Fill it in, or start a row of notes with #.")
        if not 1e-4 <= given[name] <= 10:
            raise table.error(row, f"{name} must be from 0.1 mm to 10 m. Check the value and its unit.")
    d, bf, tf, tw = (given[name] for name in ("d", "bf", "tf", "tw"))
    r = given.get("r", given.get("k", tf) - tf)
    if r < 0 or d <= 2 * (tf + r) or bf <= tw + 2 * r:
        raise table.error(row, "these dimensions make no I section. Check their columns and units.")
    shape = i_shapes(d, bf, tf, tw, r)[0]
    if "A" in given:
        shape["mass"] = STEEL_DENSITY * given["A"]
    for name in (name for name in UNITS if name in given):
        low, high = _RANGES.get(name, _RANGE)
        share = given[name] / shape[name]
        if not (math.isfinite(share) and low <= share <= high):
            message = f"{name} is {share:.3g} times what the dimensions give."
            raise table.error(row, f"{message} Check its unit and axis, or leave the cell empty.")
        shape[name] = given[name]
    if "Ix" in given and "Sx" not in given:
        shape["Sx"] = min(shape["Sx"], 2 * given["Ix"] / d)
    if shape["Iy"] >= shape["Ix"]:
        raise table.error(row, "the section is stiffer about its web than across it. Check d and bf.")
    return shape
