"""The sections that a group may take, as a study names them."""

import re
from collections.abc import Mapping
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...engineering.errors import InputError, quoted, suggest
from ...engineering.sections.rolled import LIBRARIES
from ...engineering.sections.shapes import SHAPE, UNITS, SectionTable
from ..schema import Name, Table, listed
from ..spelling import folded, spelt
from ..units import is_us_length
from .names import canonical, family_of

NO_COLUMN = "none"
_PROPERTIES = ("name", "type", "r", "k", *(name for name in UNITS if name != "h"))
_NEEDED = ("name", "d", "bf", "tf", "tw")


def _headings(columns: object) -> object:
    """The heading of each property, as text. A whole number counts to its column."""
    if not isinstance(columns, dict):
        raise InputError('give each property its heading, like { d = "Depth", tf = "column 5" }.')
    headings: dict[str, object] = {}
    for key, heading in columns.items():
        name = spelt(key, _PROPERTIES)
        if name is None:
            raise InputError(f"unknown property. Use one of: {', '.join(_PROPERTIES)}.", key[:80])
        heading = f"column {heading}" if type(heading) is int else heading
        heading = NO_COLUMN if folded(str(heading)) == NO_COLUMN else heading
        if heading == NO_COLUMN and name in _NEEDED:
            raise InputError("no table can do without this. Give its heading.", key)
        if name in headings or (heading != NO_COLUMN and heading in headings.values()):
            raise InputError("this property or its heading is given twice. Remove one.", key)
        headings[name] = heading
    return dict(sorted(headings.items()))


class SectionChoice(Table):
    """Families, series such as "W14", and single sections, from the rolled tables or the user's `file`.

    A study may give the names alone, in place of this table.
    """

    names: Annotated[list[Annotated[Name, AfterValidator(canonical)]], listed, Field(max_length=5000)] = []
    file: Annotated[str, Field(min_length=1, max_length=1000)] | None = None
    sheet: Name | None = None
    unit: Name | None = None
    columns: Annotated[dict[str, Name], BeforeValidator(_headings)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _names_alone(cls, data: object) -> object:
        return data if isinstance(data, dict) else {"names": data}

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        if self.file is None and (self.sheet or self.unit or self.columns or not self.names):
            raise InputError('name a family such as "HEB", some sections, or { file = "mine.csv" }.')
        for name in self.names if self.file is None else ():
            if family_of(name) is None:
                family = suggest(name.rstrip("0123456789X."), LIBRARIES)
                raise InputError(f'unknown section {quoted(name)}. {family} Or give {{ file = "mine.csv" }}.')
        return self

    @property
    def sources(self) -> list[str]:
        """The names of the tables that it draws on."""
        if self.file:
            columns = (f"{name} = {heading}" for name, heading in (self.columns or {}).items())
            return [", ".join(filter(None, (f"file {self.file}", self.sheet, self.unit, *columns)))]
        return list(dict.fromkeys(family_of(name) or "" for name in self.names))

    def pick(self, tables: Mapping[str, SectionTable], key: str) -> SectionTable:
        """The chosen sections, lightest first."""
        parts = [tables[source] for source in self.sources]
        table = SectionTable(
            sum((part.names for part in parts), ()),
            np.concatenate([part.shapes for part in parts], dtype=SHAPE),
        )
        known = [canonical(name) for name in table.names]
        meant: dict[str, list[int]] = {}
        for row, name in enumerate(table.names):
            for label in labels_of(name):
                meant.setdefault(label, []).append(row)
        spare = _twins(table, "in" if self.unit and not is_us_length(self.unit) else "mm")
        rows = set() if self.names else set(range(len(known))) - spare
        for name in dict.fromkeys(self.names):
            if name not in meant:
                raise InputError(f"unknown section {quoted(name)}. {suggest(name, table.names)}", key)
            own = meant[name]
            if any(known[row] == name for row in own):  # a section named "B" is not the family of "B1"
                own = [row for row in own if f"{known[row]}X".startswith(f"{name}X")]
            rows.update(set(own) - spare or own)
        return table.take(
            sorted(rows, key=lambda i: (table.shapes["mass"][i], table.shapes["Ix"][i], known[i]))
        )


def labels_of(name: str) -> set[str]:
    """What picks a section: its name, also without a note in brackets; its series; and its family.

    "W14X90" answers to "W14" and "W", and "310UB40.4 (GR300)" to "310UB40.4", "310UB" and "UB".
    """
    whole = canonical(name)
    bare = whole.partition("(")[0]
    series = {bare[:i] for i, letter in enumerate(bare) if letter == "X"}
    if family_of(whole) == "HSS round":
        return {whole, *series, "HSSROUND"}
    if re.fullmatch(r"HSS[\d/]+X[\d/]+X[\d/]+", whole):
        is_square = re.match(r"HSS([\d/]+)X\1X", whole)
        return {whole, *series, "HSS", "HSSRECTANGULAR", *["HSSSQUARE"] * bool(is_square)}
    family = re.search(r"(?<![A-Z])(?!X\d)[A-Z]+", bare)
    return {whole, bare, *series, *([family[0], bare[: family.end()]] if family else [])} - {""}


class AiscSize(NamedTuple):
    depth: float
    weight: float
    unit: str


def aisc_size(name: str) -> AiscSize | None:
    """What an AISC name says, and in which unit: no shape is 75 in deep, or less than 75 mm."""
    match = re.fullmatch(r"(?:W|M|S|HP)(\d+(?:\.\d+)?)X(\d+(?:\.\d+)?)", canonical(name))
    return (
        AiscSize(float(match[1]), float(match[2]), "in" if float(match[1]) < 75 else "mm") if match else None
    )


def _twins(table: SectionTable, unit: str) -> set[int]:
    """The rows named in `unit` that the table also has under their other name, as W14X90 is W360X134."""
    units = np.array([size.unit if (size := aisc_size(name)) else "" for name in table.names])
    sizes = np.column_stack([table.shapes[name] for name in ("d", "bf", "tf", "tw")])
    others = sizes[(units != unit) & (units != "")]
    rows = np.flatnonzero(units == unit).tolist()
    return {row for row in rows if (np.abs(others / sizes[row] - 1).max(axis=1) < 0.02).any()}
