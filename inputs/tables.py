"""A table among a file's rows: its header, its units and its numbers."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from ..engineering.errors import InputError, quoted
from ..engineering.spelling import DOUBTFUL_SLASH, folded, plain
from ..engineering.units import Dimension, is_unit, ungrouped, unit_size
from .cells import Cell, Rows, readings
from .text import one_line

MAX_ROWS = 100_000
HEADER_WITHIN = 200
_LONGEST_CELL = 1000
_MISSING = {"", "-", "n/a", "na"}
# A comment, but not a spreadsheet's error such as #DIV/0!; a rule or a fence; a row of totals.
_NOTE = re.compile(r"#(?![A-Z/0]+[!?]$|N/A$)|:?-{3,}:?$|```|(?i:total|sum|average|mean|جمع):?$")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234: thousands, or decimals
_POWER_OF_TEN = re.compile(r"(?:(?:[×*·]|\bx) ?)?(?<![\d.])10 ?\^ ?(-?\d\d?)(?: ?[×*·])?")

Header = dict[int, tuple[str, str]]
"""The column and the unit at each place."""


class NoHeader(InputError):
    """No row names the columns that are needed."""


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, Cell]


@dataclass(frozen=True)
class Sheet:
    """The known columns of a table. `units` holds what the header gives for each, or ""."""

    file: str
    units: dict[str, str]
    rows: list[Row]
    delimiter: str

    def error(self, row: Row, message: str) -> InputError:
        return InputError(message, f"line {row.line}", self.file)

    def size(self, column: str, dimension: Dimension, otherwise: str = "") -> float:
        """The SI value of 1 in a column, whose unit may have a power of ten, as in "10^4 mm^4"."""
        unit = self.units.get(column) or otherwise
        power = _POWER_OF_TEN.search(unit)
        try:
            size = unit_size(_POWER_OF_TEN.sub("", unit, count=1).strip() or otherwise, dimension)
        except InputError as error:
            raise InputError(error.message, f"column {column}", self.file) from None
        return size * 10.0 ** int(power[1]) if power else size

    def text(self, row: Row, column: str) -> str:
        cell = row.cells.get(column, "")
        if not isinstance(cell, str):
            return f"{cell:.15g}"
        return one_line(cell[1:-1] if cell[:1] == '"' == cell[-1:] else cell)

    def number(self, row: Row, column: str) -> float | None:
        """The number in a cell, or None if it is empty."""
        cell = row.cells.get(column, "")
        if not isinstance(cell, str):
            return cell
        text = self._digits(cell, column)
        if text.casefold() in _MISSING:
            return None
        mark = _decimal_mark(text) or self._decimal_mark
        if _GROUPED.fullmatch(text) and mark is None and ("," in text or self._has_commas):
            mend = "Save the table without thousands separators, and with decimal points."
            raise self.error(row, f"{column} = {quoted(cell)} could be thousands or decimals. {mend}")
        mark = mark or "."
        whole, _, decimals = text.partition(mark)
        if re.fullmatch(r"[-+]?\d{1,3}([.,]\d{3})+", whole):
            whole = re.sub("[.,]", "", whole)
        try:
            value = float(f"{whole}.{decimals}" if mark in text else whole)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            mend = "Give the unit in the heading." if is_unit(text.lstrip("0123456789., ")) else ""
            raise self.error(
                row, f"{column} = {quoted(cell)} is not a number. {mend or 'Write it like 12.5.'}"
            )
        return value

    def _digits(self, cell: str, column: str) -> str:
        text = ungrouped(plain(cell)).removeprefix("'").replace(DOUBTFUL_SLASH, ".")
        unit = self.units.get(column, "")
        return text.removesuffix(unit).rstrip() if unit[:1].isalpha() else text

    @cached_property
    def _numbers(self) -> list[str]:
        cells = (item for row in self.rows for item in row.cells.items())
        texts = (self._digits(cell, column) for column, cell in cells if isinstance(cell, str))
        return [text for text in texts if re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?", text)]

    @cached_property
    def _has_commas(self) -> bool:
        return self.delimiter == ";" or any("," in text for text in self._numbers)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The decimal mark, if the numbers that can be read one way only agree on it."""
        marks = {_decimal_mark(text) for text in self._numbers} - {None}
        return marks.pop() if len(marks) == 1 else None


def read_table(
    path: Path,
    columns: Mapping[str, Collection[str]],
    required: Sequence[Sequence[str]],
    sheet: str | None = None,
    until: str | None = None,
) -> Sheet:
    """Finds the header that has a column of each `required` set, and reads the rows below it.

    `columns` gives each column's accepted headings, which match in any letter case and whatever their
    punctuation. A unit may follow a heading, as in "d [mm]", "d (mm)" or "d_mm", or stand below it.
    A row whose first cell matches `until` ends the table.
    """
    file, missing = str(path), list(required)
    headings = {_squeezed(heading): name for name, accepted in columns.items() for heading in accepted}
    for delimiter, reading in readings(path, sheet):
        rows = reading()
        for line, cells in islice(rows, HEADER_WITHIN):
            header = _header(cells, headings) if len(cells) >= len(required) else {}
            names = [name for name, _ in header.values()]
            lacking = [either for either in required if not set(either) & set(names)]
            if lacking:
                missing = min(missing, lacking, key=len)
            elif twice := [name for name in names if names.count(name) > 1]:
                raise InputError(f"two columns give {twice[0]}. Remove one.", f"line {line}", file)
            else:
                return _sheet(file, delimiter, header, _body(file, delimiter, header, cells, rows, until))
    lacks, needs = (", ".join(either[0] for either in sets) for sets in (missing, required))
    raise NoHeader(f"no column is headed {lacks}. The header needs: {needs}.", file=file)


def _body(
    file: str, delimiter: str, header: Header, headings: list[Cell], rows: Rows, until: str | None
) -> list[Row]:
    body = []
    for count, (line, cells) in enumerate(rows):
        first = str(next(cell for cell in cells if cell != ""))[:_LONGEST_CELL]
        if until and re.match(until, first):
            break
        if count >= MAX_ROWS:
            raise InputError(f"the table is over the limit of {MAX_ROWS:,} rows. Shorten it.", file=file)
        if cells == headings or (_NOTE.match(first) and (first[0] != "#" or first == cells[0])):
            continue
        if delimiter and any(cells[len(headings) :]):
            mend = "Put quotes around a value that holds the separator, or use decimal points."
            raise InputError(f"this row has more values than the header. {mend}", f"line {line}", file)
        row = Row(line, {name: cells[i] for i, (name, _) in header.items() if i < len(cells)})
        texts = [cell for cell in row.cells.values() if isinstance(cell, str)]
        if any(
            len(text) > _LONGEST_CELL or (delimiter and "\n" in text and delimiter in text) for text in texts
        ):
            raise InputError("a cell runs on and on. Look for an open quote.", f"line {line}", file)
        if any(cell != "" for cell in row.cells.values()):
            body.append(row)
    return body


def _sheet(file: str, delimiter: str, header: Header, rows: list[Row]) -> Sheet:
    units = dict(header.values())
    below = {name: plain(str(cell)).strip("[]() -") for name, cell in rows[0].cells.items()} if rows else {}
    words = [_POWER_OF_TEN.sub("", unit).strip() for unit in below.values()]
    if any(map(is_unit, words)) and all(re.fullmatch(r"([^\W\d].{0,11})?", word) for word in words):
        for name, unit in below.items():
            if unit and _squeezed(units[name]) not in ("", _squeezed(unit)):
                cause = f"{name} has two units, {quoted(units[name])} and {quoted(unit)}"
                raise InputError(f"{cause}. Remove one.", f"line {rows[0].line}", file)
        units, rows = units | {name: unit for name, unit in below.items() if unit}, rows[1:]
    return Sheet(file, units, rows, delimiter)


def _header(cells: list[Cell], headings: Mapping[str, str]) -> Header:
    """A last word that is no unit, as in "Section type", counts only if no other heading names the column."""
    found = {i: _heading(cell, headings) for i, cell in enumerate(cells) if isinstance(cell, str) and cell}
    header = {i: heading for i, heading in found.items() if heading}
    sure = {i for i, (_, unit) in header.items() if not unit or is_unit(_POWER_OF_TEN.sub("", unit))}
    names = {header[i][0] for i in sure}
    return {i: heading for i, heading in header.items() if i in sure or heading[0] not in names}


def _heading(cell: str, headings: Mapping[str, str]) -> tuple[str, str] | None:
    """The column that a header cell names, and its unit."""
    text, power = plain(cell[:100]), ""
    if match := _POWER_OF_TEN.search(text):
        text, power = text.replace(match[0], "").strip(), f"10^{match[1]} "
    splits = [(text, "")]
    for pattern in (r"([^\[(]*+)[\[(]([^\[\]()]*+)[\])]", r"(.*)[\s_,]([^\s_,]++)"):
        if match := re.fullmatch(pattern, text, re.DOTALL):
            splits.append((match[1], match[2].strip()))
    known = ((headings.get(_squeezed(name)), unit) for name, unit in splits)
    return next(((name, (power + unit).strip()) for name, unit in known if name), None)


def _squeezed(heading: str) -> str:
    return re.sub(r"[\s_.,:#^-]", "", folded(heading))


def _decimal_mark(text: str) -> str | None:
    """The decimal mark that a number shows beyond doubt."""
    marks = re.findall("[.,]", text)
    if not marks or _GROUPED.fullmatch(text):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else ",."[marks[-1] == ","]
