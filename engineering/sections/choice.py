"""The sections that a group may take, as a study names them."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from ..errors import InputError, quoted, suggest
from ..schema import Name, Table, listed
from .i_shapes import SectionTable, canonical
from .rolled import LIBRARIES, family_of


class SectionChoice(Table):
    """Families, series such as "W14", and single sections, from the rolled tables or the user's `file`.

    A study may give the names alone, in place of this table.
    """

    names: Annotated[list[Annotated[Name, AfterValidator(canonical)]], listed, Field(max_length=5000)] = []
    file: Annotated[str, Field(min_length=1, max_length=1000)] | None = None
    sheet: Name | None = None
    unit: Name | None = None

    @model_validator(mode="before")
    @classmethod
    def _names_alone(cls, data: Any) -> Any:
        return data if isinstance(data, dict) else {"names": data}

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        if self.file is None and (self.sheet or self.unit or not self.names):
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
            return [", ".join(filter(None, (f"file {self.file}", self.sheet, self.unit)))]
        return list(dict.fromkeys(family_of(name) or "" for name in self.names))

    def pick(self, tables: Mapping[str, SectionTable], key: str) -> SectionTable:
        """The chosen sections, lightest first."""
        parts = [tables[source].columns() for source in self.sources]
        table = SectionTable.from_columns(
            {name: [v for part in parts for v in part[name]] for name in parts[0]}
        )
        known = [canonical(name) for name in table.names]
        meant: dict[str | None, list[int]] = {}
        for row, name in enumerate(known):
            for label in (name, family_of(name), *(name[:i] for i, c in enumerate(name) if c == "X")):
                meant.setdefault(label, []).append(row)
        rows = set() if self.names else set(range(len(known)))
        for name in dict.fromkeys(self.names):
            if name not in meant:
                raise InputError(f"unknown section {quoted(name)}. {suggest(name, table.names)}", key)
            rows.update(meant[name])
        return table.take(
            sorted(rows, key=lambda i: (table.shapes["mass"][i], table.shapes["Ix"][i], known[i]))
        )
