"""Records' metadata, from a flatfile or from the search results of PEER's ground-motion database."""

import warnings
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from ...engineering.errors import InputError, InputWarning, quoted
from ...engineering.motions.record import Metadata
from ...engineering.spelling import folded
from ...engineering.units import LENGTH, VELOCITY, rounded
from ..tables import NoHeader, Row, Sheet, read_table

_COLUMNS = {
    "rsn": ("rsn", "record sequence number", "record number"),
    "file": ("file", "file name", "file 1", "h1", "Horizontal-1 Acc. Filename", "File Name (Horizontal 1)"),
    "file2": ("file 2", "h2", "Horizontal-2 Acc. Filename", "File Name (Horizontal 2)"),
    "vertical": ("Vertical Acc. Filename", "File Name (Vertical)"),
    "event": ("event", "event name", "earthquake", "earthquake name"),
    "event id": ("event id", "eqid"),
    "year": ("year", "earthquake year", "event year"),
    "station": ("station", "station name"),
    "magnitude": ("magnitude", "mag", "mw", "earthquake magnitude", "moment magnitude"),
    "rrup": ("rrup", "clstd", "rupture distance"),
    "distance": ("distance", "dist"),
    "rjb": ("rjb", "joyner-boore dist", "joyner-boore distance"),
    "vs30": ("vs30", "vs30 m s", "vs30 mps", "Vs30 (m/s) selected for analysis"),
}
# Listed so that the last word of "Magnitude Type" is not taken for the unit of "Magnitude".
_UNUSED = [
    f"{first} {second}"
    for first in ("magnitude", "station", "event", "earthquake", "vs30")
    for second in (
        "type",
        "code",
        "id",
        "latitude",
        "longitude",
        "lat",
        "lon",
        "date",
        "time",
        "depth",
        "source",
    )
    if f"{first} {second}" != "event id"
]
_MISSING = -999
_PEER_FOOTER = r"These records were|-- .* --$"  # other tables follow it


@dataclass(frozen=True)
class Entry:
    """One row: the names of its horizontal files, in order, and of its vertical one."""

    files: tuple[str, ...]
    vertical: str
    metadata: Metadata


def read_flatfile(path: Path) -> list[Entry]:
    """Distance is Rrup where a row has it, else the column "distance", else Rjb."""
    sheet = _table(path)
    sizes = {column: _distance_size(sheet, column) for column in ("rrup", "distance", "rjb")}
    sizes["vs30"] = sheet.size("vs30", VELOCITY, "m/s")
    entries, lines = [], {}
    for row in sheet.rows:
        entries.append(entry := _entry(sheet, row, sizes))
        for key in entry.files or [f"RSN {entry.metadata.rsn}"] * bool(entry.metadata.rsn):
            if lines.setdefault(folded(key), row.line) != row.line:
                raise sheet.error(row, f"{key} is on line {lines[folded(key)]} too. Remove one of them.")
    if not entries:
        raise InputError("the table has no rows. Add one for each record.", file=str(path))
    return entries


def _table(path: Path) -> Sheet:
    columns = _COLUMNS | {heading: (heading,) for heading in _UNUSED}
    # Two columns are asked for, since one alone would match under any separator.
    required = [("file", "rsn"), ("magnitude", "rrup", "distance", "rjb", "vs30", "event", "file2")]
    try:
        return read_table(path, columns, required, until=_PEER_FOOTER)
    except NoHeader:
        mend = 'Head one column "file" or "rsn", and others magnitude, Rrup (km), Vs30 (m/s) or event.'
        raise InputError(f"no header ties values to records. {mend}", file=str(path)) from None


def _distance_size(sheet: Sheet, column: str) -> float:
    if sheet.units.get(column) == "":
        message = f'{sheet.file}: {column} has no unit, and was read in km. Head it "{column} (km)".'
        warnings.warn(message, InputWarning, stacklevel=1)
    return sheet.size(column, LENGTH, "km")


def _entry(sheet: Sheet, row: Row, sizes: dict[str, float]) -> Entry:
    def value(column: str, most: float) -> float | None:
        number = sheet.number(row, column) if text(column) else None
        if number is None or number == _MISSING:
            return None
        if not 0 <= (si := number * sizes.get(column, 1.0)) <= most:
            cause = f"{column} = {quoted(sheet.text(row, column))} is out of range"
            raise sheet.error(row, f"{cause}. Correct it, or leave the cell empty.")
        return rounded(si)

    def text(column: str) -> str:
        cell = sheet.text(row, column)
        return "" if cell.casefold() in ("-", "nan", str(_MISSING)) else cell

    rsn, event = value("rsn", 1e9), text("event") or text("event id")
    if rsn is not None and not rsn.is_integer():
        raise sheet.error(row, f"rsn = {rsn:g} is not a whole number. Write it like 169.")
    distances = (value(column, 2e7) for column in ("rrup", "distance", "rjb"))
    metadata = Metadata(
        rsn=None if rsn is None else int(rsn),
        event=f"{event} {text('year').removesuffix('.0')}".strip() if event else None,
        station=text("station") or None,
        magnitude=value("magnitude", 10),
        distance=next((distance for distance in distances if distance is not None), None),
        vs30=value("vs30", 1e4),
    )
    first, second, vertical = (PureWindowsPath(text(column)).name for column in ("file", "file2", "vertical"))
    return Entry(tuple(name for name in (first, second) if name), vertical, metadata)
