"""The target of a study: a code's spectrum, or the user's table of periods and accelerations."""

import math
import warnings
from pathlib import Path

from ...engineering.errors import InputError, InputWarning
from ...engineering.motions.study import Spectrum
from ...engineering.motions.targets import Target, code_target, table_target
from ...engineering.units import ACCELERATION, GRAVITY, TIME, unit_size
from ..cells import MAX_MB
from ..paths import beside
from ..study import naming
from ..tables import NoHeader, Row, Sheet, read_table
from ..text import read_bytes
from .grid import read_grid
from .source import Source

_COLUMNS = {
    "period": ("period", "periods", "t", "tn", "دوره تناوب", "زمان تناوب", "پریود"),
    "sa": (
        "sa",
        "psa",
        "se",
        "acceleration",
        "spectral acceleration",
        "target",
        "target psa",
        "target sa",
        "شتاب طیفی",
        "شتاب",
    ),
}
_LARGEST = 50 * GRAVITY


def load_target(spectrum: Spectrum, folder: Path) -> Target:
    """`folder` is that of the study file."""
    if spectrum.file is None:
        return code_target(spectrum)
    return read_spectrum(beside(folder, spectrum.file), spectrum.unit, spectrum.damping)


def read_spectrum(path: Path, unit: str | None = None, damping: float = 0.05) -> Target:
    """Columns headed period and Sa, or two bare columns. `unit` serves if the heading of Sa gives none."""
    sheet = _table(path)
    if not (sheet.units["sa"] or unit):
        mend = 'Head its column "Sa (g)", or give unit = "g" under [spectrum].'
        raise InputError(f"the table gives no unit. {mend}", file=sheet.file)
    sa_size = sheet.size("sa", ACCELERATION, unit or "")
    if unit and sheet.units["sa"] and not math.isclose(sa_size, unit_size(unit, ACCELERATION)):
        warnings.warn(f"{path}: the file's own unit is used, not {unit}.", InputWarning, stacklevel=1)
    curve = _curve(sheet, sheet.size("period", TIME, "s"), sa_size)
    return table_target(path.name, list(curve), list(curve.values()), damping)


def _table(path: Path) -> Sheet:
    try:
        return read_table(path, _COLUMNS, [("period",), ("sa",)])
    except NoHeader:
        content = read_bytes(path, MAX_MB)
        with naming(str(path)):
            grid = None if content.startswith(b"PK") else read_grid(Source(path, content).lines)
        # Under other headings the columns could be anything, such as frequency.
        if grid is None or grid.width != 2 or grid.ragged or grid.headings():
            raise
    cells = (dict(zip(_COLUMNS, row, strict=True)) for row in grid.table.tolist())
    return Sheet(str(path), dict.fromkeys(_COLUMNS, ""), list(map(Row, grid.line_numbers, cells)), "")


def _curve(sheet: Sheet, period_size: float, sa_size: float) -> dict[float, float]:
    curve: dict[float, float] = {}
    for row in sheet.rows:
        period, sa = sheet.number(row, "period"), sheet.number(row, "sa")
        if period is None or sa is None:
            raise sheet.error(row, "this row lacks its period or its Sa. Fill it in or remove it.")
        if period < 0 or not 0 < sa * sa_size <= _LARGEST:
            cause = "a period must be 0 or more, and Sa above 0 and at most 50 g"
            raise sheet.error(row, f"{cause}. Check the row and the unit.")
        if curve.setdefault(period * period_size, sa * sa_size) != sa * sa_size:
            raise sheet.error(row, f"the period {period:g} has two values of Sa. Remove one.")
    if len(curve) < 2:
        raise InputError("a spectrum needs at least two periods. Add rows.", file=sheet.file)
    return dict(sorted(curve.items()))
