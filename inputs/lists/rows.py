"""The rows of a file, each as the table that a study would write for it."""

import math
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from ...engineering.errors import InputError, InputWarning, quoted
from ...studies import units
from ...studies.spelling import plain, without_decimals
from ..cells import Cell
from ..headings import POWER_OF_TEN, Column, split_unit, squeezed
from ..tables import NoHeader, Row, Sheet, is_number, read_tables
from ..toml import Document
from .columns import Kind, corner_number

_EMPTY = re.compile(r"[-–—]*|n/a|nan|null", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d 00:00:00")
_AMOUNT = re.compile(r"([-+]?[\d.,]+(?:[eE][-+]?\d+)?) *([^\d\s'\"’”′/%×x*.,].*)")
_NONE_IF_ZERO = ("kx", "ky", "kz", "krx", "kry", "krz", "mass")
_VECTORS = {"force": (("Fx", "Fy", "Fz"), "0 kN"), "moment": (("Mx", "My", "Mz"), "0 kN m")}
_REMARKS = ("", "note", "notes", "comment", "comments", "remark", "remarks", "description", "length", "guid")


def read_rows(kind: Kind, path: Path, sheet: str | None, unit: str | None) -> list[tuple[int, Document]]:
    """Each with its line. `unit` is that of the lengths whose heading and cell give none."""
    tables = _tables(kind, path, sheet)
    if not any(table.rows for table in tables):
        message = f"no {kind.name} stand below the header. Add some."
        raise InputError(message, f"line {tables[0].line}", str(path))
    return [row for table in tables for row in _Reader(kind, table, unit).rows()]


def _tables(kind: Kind, path: Path, sheet: str | None) -> list[Sheet]:
    required = [*([name] for name in kind.required), *filter(None, [kind.one_of])]
    headers: list[tuple[list[Cell], list[Column]]] = []

    def header(cells: list[Cell], above: list[list[Cell]]) -> list[Column]:
        if headers and not any(kind.meaning(str(cell)) == kind.required[0] for cell in cells):
            return []  # quickly, since a row of names alone might be another header
        columns = kind.columns(cells)
        if all(any(column.name in either for column in columns) for either in required):
            headers.append((cells, columns))
        return columns

    try:
        tables = read_tables(path, header, required, sheet, most=kind.most, likely_sheet=kind.name)
    except NoHeader as error:
        hints = [kind.hints[name] for name in error.lacking if name in kind.hints]
        raise InputError(" ".join([error.message, *hints]), file=error.file) from None
    _warn_of_unread(kind, path, headers)
    return tables


def _warn_of_unread(kind: Kind, path: Path, headers: list[tuple[list[Cell], list[Column]]]) -> None:
    """A column of supports or releases under a heading that is not known would change the frame unseen."""
    unread = dict.fromkeys(
        quoted(cell, 30)
        for cells, columns in headers
        for place, cell in enumerate(map(str, cells))
        if all(place != column.place for column in columns)
        and squeezed(split_unit(cell).name) not in _REMARKS
        and not kind.meaning(cell)
    )
    if unread:
        named = ", ".join(list(unread)[:8]) + ", …" * (len(unread) > 8)
        message = (
            f"{path}: nothing is read under {named}. The headings of {kind.name} are: {', '.join(kind.keys)}."
        )
        warnings.warn(message, InputWarning, stacklevel=1)


class _Reader:
    def __init__(self, kind: Kind, table: Sheet, unit: str | None) -> None:
        self.kind, self.table, self.unit = kind, table, unit
        self.corners = sorted(table.named("corners"), key=corner_number)
        if len({corner_number(column) for column in self.corners}) < len(self.corners):
            table.column("corners")  # which names the two that clash
        self.columns = [table.column(name) for name in kind.keys if name != "corners" and table.named(name)]
        has_y = kind.name == "joints" and any(self._text(row, table.column("y")) for row in table.rows)
        self.required = [*kind.required, *["y"] * has_y]

    def rows(self) -> Iterator[tuple[int, Document]]:
        for row in self.table.rows:
            self._refuse_gaps(row)
            values = {
                own.name: self._value(row, own, text)
                for own in self.columns
                if (text := self._text(row, own))
            }
            if self.corners:
                values["corners"] = self._corners(row) or None
            values = {name: value for name, value in values.items() if value is not None}
            for name in (name for name in self.required if name not in values):
                raise self.table.error(row, f"{name} is empty. Fill it in, or remove the row.")
            for name, (parts, zero) in _VECTORS.items():
                if any(part in values for part in parts):
                    values[name] = [values.pop(part, zero) for part in parts]
            yield row.line, values

    def _refuse_gaps(self, row: Row) -> None:
        """Between spaces an empty cell leaves no trace, and the values after it move to the left."""
        is_short = self.table.delimiter == " " and len(row.cells) < len(self.table.columns)
        if is_short and any(own.place in row.cells and own.name not in self.required for own in self.columns):
            mend = "Write - in each empty cell, or separate the values with commas."
            raise self.table.error(row, f"this row has fewer values than the header. {mend}")

    def _text(self, row: Row, column: Column) -> str:
        text = self.table.text(row, column)
        if _DATE.fullmatch(text):
            cause = f"the spreadsheet has made a date of this {column.name}, {text[:10]}"
            raise self.table.error(row, f"{cause}. Format the column as text, and type it again.")
        return "" if _EMPTY.fullmatch(text) else text

    def _corners(self, row: Row) -> list[str]:
        texts = [text for column in self.corners if (text := self._text(row, column))]
        return [without_decimals(name) for name in (_parts(texts[0]) if len(texts) == 1 else texts)]

    def _value(self, row: Row, column: Column, text: str) -> object:
        match content := self.kind.keys[column.name].content:
            case "text" | "name":
                return without_decimals(text)
            case "names":
                return [without_decimals(name) for name in _parts(text)]
            case "numbers":
                return text if text.isalpha() else _parts(text)
            case "angle":
                return self._degrees(row, column)
            case "place":
                return self._place(row, column, text)
            case "places":
                return [
                    self._place(Row(row.line, {column.place: own}), column, own)
                    for own in re.split(r"; ?|, ", text)
                ]
            case _:
                return self._quantity(row, column, text, content)

    def _degrees(self, row: Row, column: Column) -> float:
        cell = row.cells[column.place]
        bare = re.sub(r"(?i) ?(?:°|deg(?:rees?)?)$", "", cell) if isinstance(cell, str) else cell
        angle = self.table.number(Row(row.line, {column.place: bare}), column) or 0.0
        in_radians = column.unit.casefold().startswith("rad") and bare == cell
        return round(math.degrees(angle), 2) if in_radians else angle

    def _place(self, row: Row, column: Column, text: str) -> object:
        """Without a unit it is a share of the length."""
        if not is_number(text):
            return text
        return (
            self._quantity(row, column, text, units.LENGTH) if column.unit else self.table.number(row, column)
        )

    def _quantity(self, row: Row, column: Column, text: str, dimension: units.Dimension) -> str | None:
        unit = column.unit or (self.unit if dimension is units.LENGTH else None)
        if not is_number(text.removeprefix("'")):
            if not (amount := _AMOUNT.fullmatch(plain(text))):
                return text  # such as feet and inches
            row, unit = Row(row.line, {column.place: amount[1]}), amount[2]
        value = self.table.number(row, column) or 0.0
        if not value and column.name in _NONE_IF_ZERO:
            return None
        if not unit and value:
            example = dimension.example.partition(" ")[2]
            mend = f'Put one in the heading, like "{column.name} ({example})"'
            if dimension is units.LENGTH:
                mend += (
                    f', or write {self.kind.name} = {{ file = "{Path(self.table.file).name}", unit = "m" }}'
                )
            raise self.table.error(row, f"{column.name} = {text} has no unit. {mend}.")
        unit = re.sub(r"(?<=[a-zA-Z])-(?=[a-zA-Z])", " ", re.sub(r" ?/ ?rad\w*$", "", unit or dimension.si))
        if "^" in unit and (power := POWER_OF_TEN.search(unit)):
            value, unit = value * 10.0 ** int(power[1]), unit.replace(power[0], "").strip()
        return f"{value + 0.0:.15g} {unit}"


def _parts(text: str) -> list[str]:
    """Commas or semicolons stand between them, or else spaces."""
    bare = re.sub(r"^\[(.*)\]$", r"\1", text)
    parts = re.split("[,;،؛]", bare) if re.search("[,;،؛]", bare) else bare.split()
    return [name for part in parts if (name := part.strip(" \"'"))]
