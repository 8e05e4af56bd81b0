"""A table among a file's rows: its header, its units and its numbers."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, pairwise
from pathlib import Path

from ..engineering.errors import InputError, quoted
from ..studies.spelling import DOUBTFUL_SLASH, plain
from ..studies.units import Dimension, is_unit, ungrouped, unit_size
from .cells import Cell, Rows, readings
from .headings import POWER_OF_TEN, Column, spells_unit, squeezed, unit_text
from .text import one_line

MAX_ROWS = 100_000
HEADER_WITHIN = 200
PEER_TABLE_END = (
    r"These records were|-- (Scaled|Unscaled|Summary|.* --$)"  # in its search results, other tables follow
)
_LONGEST_CELL = 1000
_MISSING = re.compile(r"-*|n/?a|nan", re.IGNORECASE)
# A comment, but not a spreadsheet's error such as #DIV/0!; a rule or a fence; a row of totals.
_NOTE = re.compile(r"#(?![A-Z/0]+[!?]$|N/A$)|:?-{3,}:?$|```|(?i:total|sum|average|mean|جمع):?$")
_NO_UNIT = ("", "text", "unitless", "yes/no")  # in a row of units
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234: thousands, or decimals
_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")

HeaderOf = Callable[[list[Cell], list[list[Cell]]], list[Column]]
"""The columns that a row heads, given the row and up to three rows above it."""


class NoHeader(InputError):
    """No row names the columns that are needed. `lacking` are those that the nearest row lacks."""

    lacking: Sequence[str] = ()


@dataclass(frozen=True)
class Row:
    """The cells of the known columns, by their place."""

    line: int
    cells: dict[int, Cell]


@dataclass(frozen=True)
class Sheet:
    """The known columns of a table whose header is on `line`. A name stands for the one column that has it."""

    file: str
    line: int
    columns: list[Column]
    rows: list[Row]
    delimiter: str

    def error(self, row: Row, message: str) -> InputError:
        return InputError(message, f"line {row.line}", self.file)

    def clash(self, first: Column, second: Column, name: str, mend: str) -> InputError:
        return InputError(f"{first} and {second} both give {name}. {mend}", f"line {self.line}", self.file)

    def named(self, name: str) -> list[Column]:
        return self._by_name.get(name, [])

    def column(self, wanted: Column | str) -> Column:
        """One that the table lacks is empty."""
        if isinstance(wanted, Column):
            return wanted
        first, *others = self.named(wanted) or [Column(wanted, -1, "")]
        if others:
            raise self.clash(first, others[0], wanted, "Remove or rename one.")
        return first

    def size(self, wanted: Column | str, dimension: Dimension, otherwise: str = "") -> float:
        """The SI value of 1 in a column, whose unit may have a power of ten, as in "10^4 mm^4"."""
        column = self.column(wanted)
        unit = column.unit or otherwise
        power = POWER_OF_TEN.search(unit)
        try:
            size = unit_size(POWER_OF_TEN.sub("", unit, count=1).strip() or otherwise, dimension)
        except InputError as error:
            raise InputError(error.message, f"column {column.name}", self.file) from None
        return size * 10.0 ** int(power[1]) if power else size

    def text(self, row: Row, wanted: Column | str) -> str:
        cell = row.cells.get(self.column(wanted).place, "")
        if not isinstance(cell, str):
            return f"{cell:.15g}"
        return one_line(cell[1:-1] if cell[:1] == '"' == cell[-1:] else cell)

    def number(self, row: Row, wanted: Column | str) -> float | None:
        """The number in a cell, or None if it is empty."""
        column = self.column(wanted)
        cell = row.cells.get(column.place, "")
        if not isinstance(cell, str):
            return cell
        text = _digits(cell, column)
        if _MISSING.fullmatch(text):
            return None
        mark = _decimal_mark(text) or (self._decimal_mark if _GROUPED.fullmatch(text) else None)
        if _GROUPED.fullmatch(text) and mark is None and ("," in text or self._has_commas):
            mend = "Save the table without thousands separators, and with decimal points."
            raise self.error(row, f"{column.name} = {quoted(cell)} could be thousands or decimals. {mend}")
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
                row, f"{column.name} = {quoted(cell)} is not a number. {mend or 'Write it like 12.5.'}"
            )
        return value

    @cached_property
    def _by_name(self) -> dict[str, list[Column]]:
        return {c.name: [other for other in self.columns if other.name == c.name] for c in self.columns}

    @cached_property
    def _numbers(self) -> list[str]:
        cells = (
            (row.cells.get(column.place), column)
            for row in self.rows
            for column in self.columns
            if not column.is_text
        )
        texts = (_digits(cell, column) for cell, column in cells if isinstance(cell, str))
        return [text for text in texts if _NUMBER.fullmatch(text)]

    @cached_property
    def _has_commas(self) -> bool:
        return self.delimiter == ";" or any("," in text for text in self._numbers)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The decimal mark, if the numbers that can be read one way only agree on it."""
        marks = {_decimal_mark(text) for text in self._numbers} - {None}
        return marks.pop() if len(marks) == 1 else None


def read_tables(
    path: Path,
    header_of: HeaderOf,
    required: Sequence[Sequence[str]],
    sheet: str | None = None,
    until: str | None = None,
    most: int = MAX_ROWS,
    likely_sheet: str = "",
) -> list[Sheet]:
    """Finds the header that has a column of each `required` set, and reads the rows below it.

    Units may stand below their headings. Another header starts another table, and a row whose first cell
    matches `until` ends them. A table of more than `most` rows is refused.
    """
    file, missing = str(path), list(required)

    def header(cells: list[Cell], above: list[list[Cell]]) -> list[Column]:
        nonlocal missing
        columns = header_of(cells, above[-3:]) if len(cells) > 1 else []
        lacking = [either for either in required if not set(either) & {c.name for c in columns}]
        missing = min(missing, lacking, key=len)
        return [] if lacking else columns

    for delimiter, reading in readings(path, sheet, likely_sheet):
        rows, above = reading(), []
        for line, cells in islice(rows, HEADER_WITHIN):
            if header(cells, above):
                rest = _rows_until(file, chain([(line, cells)], rows), until)
                tables = list(_tables(file, delimiter, rest, header, above, most))
                return [table for table in tables if table.rows] or tables[-1:]
            above.append(cells)
    lacks, needs = ([either[0] for either in sets] for sets in (missing, required))
    error = NoHeader(
        f"no column is headed {', '.join(lacks)}. The header needs: {', '.join(needs)}.", file=file
    )
    error.lacking = lacks
    raise error


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(ungrouped(plain(cell))))


def _rows_until(file: str, rows: Rows, until: str | None) -> Rows:
    """The header, and the rows below it that are no notes."""
    yield next(rows)
    for count, (line, cells) in enumerate(rows):
        first = str(next(cell for cell in cells if cell != ""))[:_LONGEST_CELL]
        if until and re.match(until, first):
            break
        if count >= MAX_ROWS:
            raise InputError(f"the table is over the limit of {MAX_ROWS:,} rows. Shorten it.", file=file)
        if not (_NOTE.match(first) and (first[0] != "#" or first == cells[0])):
            yield line, cells


def _tables(
    file: str, delimiter: str, rows: Rows, header: HeaderOf, above: list[list[Cell]], most: int
) -> Iterator[Sheet]:
    line, headings = next(rows)
    table = Sheet(file, line, header(headings, above), [], delimiter)
    if sum(is_number(headings[c.place]) for c in table.columns if c.place < len(headings)) > 2:
        rows, headings = chain([(line, headings)], rows), ["" for _ in headings]  # columns named by number
    _check_whole(table, headings)
    above, units = [*above, headings], []
    for line, cells in rows:
        row = Row(line, {c.place: cells[c.place] for c in table.columns if c.place < len(cells)})
        if cells == headings or cells in units:
            continue
        if not table.rows and (with_units := _with_units(table, row)):
            table, units = with_units, [*units, cells]
        elif not any(map(is_number, cells)) and (columns := header(cells, [] if table.rows else above)):
            yield table
            table, headings, units = Sheet(file, line, columns, [], delimiter), cells, []
            above = [*above, cells]
            _check_whole(table, headings)
        else:
            _check_row(table, row, cells[len(headings) :])
            if any(str(cell).strip("-–") for cell in row.cells.values()):
                table.rows.append(row)
            if len(table.rows) > most:
                raise table.error(row, f"the table is over the limit of {most:,} rows. Shorten it.")
    yield table


def _check_whole(table: Sheet, headings: Sequence[Cell]) -> None:
    """A separator inside a heading moves each heading after it off its column."""
    cells = [str(cell) for cell in headings[: max(column.place for column in table.columns)]]
    for first, second in pairwise(cells if table.delimiter.strip() else []):
        if first.count("(") > first.count(")") and second.count(")") > second.count("("):
            cause = f"the heading {quoted(first + table.delimiter + second)} holds the separator"
            raise InputError(
                f"{cause}. Put quotes around each such heading.", f"line {table.line}", table.file
            )


def _check_row(table: Sheet, row: Row, beyond: list[Cell]) -> None:
    delimiter = table.delimiter
    if delimiter and any(beyond):
        mend = "Put quotes around a value that holds the separator, or use decimal points."
        raise table.error(row, f"this row has more values than the header. {mend}")
    texts = [cell for cell in row.cells.values() if isinstance(cell, str)]
    if any(len(text) > _LONGEST_CELL or (delimiter and "\n" in text and delimiter in text) for text in texts):
        raise table.error(row, "a cell runs on and on. Look for an open quote.")


def _with_units(table: Sheet, row: Row) -> Sheet | None:
    """The table with the units of `row`, if that is a row of units or of their powers of ten."""
    below = {place: unit_text(str(cell)).strip("[]() -") for place, cell in row.cells.items()}
    if texts := [column.place for column in table.columns if column.is_text]:
        if any(below.pop(place, "").casefold() not in _NO_UNIT for place in texts):
            return None
        if all(unit.casefold() in (*_NO_UNIT, "deg", "degrees", "°") for unit in below.values()):
            return table
    words = [POWER_OF_TEN.sub("", unit).strip() for unit in below.values()]
    # One letter alone is not enough: a row of symbols such as "G, h, b, s" is none.
    units = [word for word in words if spells_unit(word)]
    has_unit = any(len(unit) > 1 for unit in units) or 0 < len(units) == len(words) - words.count("")
    has_power = any(POWER_OF_TEN.search(unit) for unit in below.values())
    if not (has_unit or has_power) or not all(re.fullmatch(r"([^\W\d].{0,11})?", word) for word in words):
        return None
    columns = []
    for column in table.columns:
        own, unit = column.unit, below.get(column.place, "")
        if POWER_OF_TEN.fullmatch(own) or POWER_OF_TEN.fullmatch(unit):
            unit = f"{own} {unit}".strip()
        elif unit and column.sure and squeezed(own) not in ("", squeezed(unit)):
            raise table.error(
                row, f"{column.name} has two units, {quoted(own)} and {quoted(unit)}. Remove one."
            )
        columns.append(replace(column, unit=unit or own))
    return replace(table, columns=columns)


def _digits(cell: str, column: Column) -> str:
    text = ungrouped(plain(cell)).removeprefix("'").replace(DOUBTFUL_SLASH, ".")
    return text.removesuffix(column.unit).rstrip() if column.unit[:1].isalpha() else text


def _decimal_mark(text: str) -> str | None:
    """The decimal mark that a number shows beyond doubt."""
    marks = re.findall("[.,]", text)
    if not marks or _GROUPED.fullmatch(text):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else ",."[marks[-1] == ","]
