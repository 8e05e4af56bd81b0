"""From a file's rows to its I sections, with an account of how they were read."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from ...engineering.errors import InputError, InputWarning, quoted
from ...engineering.sections.shapes import SectionTable
from ...studies.steel.choice import labels_of
from ...studies.steel.names import canonical
from ..headings import Column
from ..tables import NoHeader, Row, Sheet, read_tables
from .columns import Chooser, no_column
from .header import key_of, required, section_columns
from .names import bears_out, is_tapered, kind_by_letter, other_kind
from .shapes import kind_by_values, outline, with_listed

MAX_SECTIONS = 5000
_FAULTY = "faulty row"


@dataclass(frozen=True)
class Part:
    """Sections that were read alike: under the header on `line`, with the column of each listed property."""

    line: int
    names: tuple[str, ...]
    columns: dict[str, Column]


@dataclass(frozen=True)
class SectionFile(SectionTable):
    """`passed_over` counts the rows of each kind that are not in the table."""

    parts: tuple[Part, ...]
    passed_over: dict[str, int]


@dataclass
class _Found:
    """Each row ends as a shape, or is left out with its name, its kind and the error for one who asks for it."""

    shapes: dict[str, tuple[str, np.void]] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    left: list[tuple[str, str, InputError]] = field(default_factory=list)

    def leave(self, table: Sheet, row: Row, name: str, kind: str) -> None:
        cause = f"{quoted(name)} is passed over ({kind}), since only doubly symmetric I sections are designed"
        self.left.append((name, kind, table.error(row, f"{cause}. Name others.")))

    @contextmanager
    def faults(self, table: Sheet, row: Row, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if error.key and not error.key.startswith("line"):  # the fault of a whole column
                raise
            self.left.append((name, _FAULTY, table.error(row, error.message)))


def read_sections(
    path: Path,
    sheet: str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str] | None = None,
    names: Collection[str] = (),
) -> SectionFile:
    """Reads names and dimensions, and works out each property that the table does not list.

    `unit` is the unit of length where neither headings nor names give one, and `columns` has the heading of any
    property. A faulty row is an error if `names` asks for it, as no names do for all.
    """
    mapped, found = columns or {}, _Found()
    for table in _tables(path, sheet, mapped):
        for half in _halves(table):
            _read(Chooser(half, mapped), unit, found)
    counts = dict(Counter(kind for _, kind, _ in found.left))
    known = {label for name, _ in found.shapes.values() for label in labels_of(name)}
    for name, kind, error in sorted(found.left, key=lambda left: int((left[2].key or "0").split()[-1])):
        asked = labels_of(name) & set(names)
        if (kind == _FAULTY and (asked or not names or not found.shapes)) or asked - known:
            raise error
    others = ", ".join(f"{kind} {count:,}" for kind, count in counts.items())
    if not 0 < len(found.shapes) <= MAX_SECTIONS:
        cause = f"the table has {len(found.shapes)} I sections" + f" (passed over: {others})" * bool(others)
        raise InputError(f"{cause}. Give 1 to {MAX_SECTIONS}.", file=str(path))
    if counts and not names:
        _warn(f"{path}: only its {len(found.shapes):,} I sections are used. Rows passed over: {others}.")
    labels, shapes = zip(*found.shapes.values(), strict=True)
    return SectionFile(labels, np.array(shapes), tuple(found.parts), counts)


def _tables(path: Path, sheet: str | None, mapped: Mapping[str, str]) -> list[Sheet]:
    try:
        return read_tables(path, partial(section_columns, mapped=mapped), required(mapped), sheet)
    except NoHeader as error:
        name = next((name for name in mapped if key_of(name) in error.lacking), None)
        if name is None:
            raise InputError(no_column(error.lacking), file=error.file) from None
        cause = f"no column is headed {quoted(mapped[name])}, which the study gives as {key_of(name)}"
        raise InputError(f'{cause}. Copy the heading, or count to it: "column 3".', file=error.file) from None


def _halves(table: Sheet) -> list[Sheet]:
    """The AISC database gives every heading twice: for US units, and further right for metric ones."""
    first: dict[str, Column] = {}
    columns = sorted(table.columns, key=lambda column: column.place)
    again = [c for c in columns if c.heading and first.setdefault(c.heading, c) != c]
    if not {"name", "bf", "tf", "tw"} <= {column.name.removeprefix(key_of("")) for column in again}:
        return [table]
    end = max(first[column.heading].place for column in again)
    start = next((column.place for column in again if column.place > end), end + 1)
    left = [column for column in columns if column.place < start]
    shared = [column for column in left if column.name in ("type", key_of("type"))]
    return [replace(table, columns=left), replace(table, columns=shared + columns[len(left) :])]


def _read(chooser: Chooser, unit: str | None, found: _Found) -> None:
    table, named = chooser.table, chooser.name()
    types, rows = chooser.types(named), []
    for row in table.rows:
        name = _name(table, row, named, rows[-1][1] if rows else "")
        if kind := next(filter(None, (other_kind(name, table.text(row, c)) for c in types or [named])), None):
            found.leave(table, row, name, kind)
        elif any(table.text(row, column) for column in table.columns if column.place != named.place):
            rows.append((row, name))
        elif name:
            found.leave(table, row, name, "name alone")
    if len(rows) > MAX_SECTIONS:
        raise InputError(f"the table has {len(rows)} sections. Give 1 to {MAX_SECTIONS}.", file=table.file)
    if rows:
        dimensions = chooser.dimensions([row for row, _ in rows])
        for length, alike in _by_unit(chooser, rows, dimensions, unit).items():
            columns = {name: _with_unit(table, column, length) for name, column in dimensions.items()}
            _read_part(chooser, alike, {"name": named} | columns, length, found)


def _name(table: Sheet, row: Row, named: Column, above: str) -> str:
    """British tables give the serial size once, and the mass beside it: "457 x 191", then "x 98", "x 89"."""
    name, rest = (table.text(row, column) for column in (named, table.column("beside name")))
    if rest[:1] not in ("x", "X", "×"):
        return name
    return f"{name or above.rpartition(rest[0])[0].strip()} {rest}"


def _by_unit(
    chooser: Chooser, rows: list[tuple[Row, str]], dimensions: dict[str, Column], unit: str | None
) -> dict[str | None, list[tuple[Row, str]]]:
    """The rows by their unit of length. One that a name bears out holds for the rows after it too.

    It comes before a `unit` of mm or in, which in the AISC database only chooses the half.
    """
    implied: dict[int, str] = {}
    asks = not dimensions["d"].unit and (unit or "mm").casefold()[:2] in ("mm", "mi", "in")
    for length in ("mm", "in", "cm") if asks else ():
        columns = {name: _with_unit(chooser.table, column, length) for name, column in dimensions.items()}
        for row, name in (item for item in rows if item[0].line not in implied):
            with suppress(InputError):
                if bears_out(name, chooser.values(row, columns)):
                    implied[row.line] = length
    length = implied[min(implied)] if implied else unit
    groups: dict[str | None, list[tuple[Row, str]]] = {}
    for row, name in rows:
        length = implied.get(row.line, length)
        groups.setdefault(length, []).append((row, name))
    return groups


def _with_unit(table: Sheet, column: Column, length: str | None) -> Column:
    if not (column.unit or length):
        mend = f'Head it like "{column.name} [mm]", or add unit = "mm" beside file in the study.'
        raise InputError(f"it has no unit. {mend}", f"column {column.name}", table.file)
    return replace(column, unit=column.unit or length)


def _read_part(
    chooser: Chooser,
    rows: list[tuple[Row, str]],
    columns: dict[str, Column],
    length: str | None,
    found: _Found,
) -> None:
    table = chooser.table

    outlines = []
    for row, name in rows:
        with found.faults(table, row, name):
            given = chooser.values(row, columns)
            if kind := kind_by_letter(name, given):
                found.leave(table, row, name, kind)
            else:
                outlines.append((row, name, outline(given)))
    listed = chooser.properties([(row, shape) for row, _, shape in outlines], length or columns["d"].unit)
    columns, names, tapered = columns | listed, [], []
    for row, name, shape in outlines:
        with found.faults(table, row, name):
            given = chooser.values(row, columns)
            if kind := kind_by_values(shape, given):
                found.leave(table, row, name, kind)
                continue
            if not 0 < len(name) <= 200 or canonical(name) in found.shapes:
                cause = "is listed twice" if 0 < len(name) <= 200 else "is not a name of 1 to 200 characters"
                raise InputError(f"{quoted(name)} {cause}. Give each section a name of its own.")
            found.shapes[canonical(name)] = name, with_listed(shape, given, is_tapered(name, given))
            names.append(name)
            tapered += [name] if is_tapered(name, given) and not {"Ix", "Iy"} <= set(given) else []
    if tapered:
        cause = f"sections like {quoted(tapered[0])} have tapered flanges, so their properties are taken low"
        _warn(f"{table.file}: {cause}. List Ix and Iy.")
    if names and all(shape["tw"] > shape["tf"] for _, _, shape in outlines):
        cause = "every web is thicker than its flanges"
        _warn(f"{table.file}: {cause}. Check that {columns['tw']} and {columns['tf']} are not swapped.")
    if names:
        found.parts.append(Part(table.line, tuple(names), columns))


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=1)
