"""Plain text: one column, time and acceleration, several channels, or values that wrap over the lines."""

import re

import numpy as np

from ...engineering.errors import InputError, quoted
from ...engineering.motions.record import Array, Record
from ...engineering.units import TIME, unit_size
from .grid import Grid, read_grid
from .numbers import NUMBER, check_count, header_number
from .source import (
    ASK_UNIT,
    MAX_CHANNELS,
    Source,
    acceleration_size,
    find_optional,
    is_vertical,
    require_acceleration,
)

_FORMATS = (
    "PEER AT2, BHRC V1, CSMIP or COSMOS V2, ESM ASCII, K-NET, SAC, miniSEED, or columns of numbers alone"
)
_UNIT = (
    r"g/10|m?g|% ?g|gal|(?:[cmμun]?m|in|ft)"
    r"(?:/s(?:ec)?(?:\^?2|\*\*2|/s(?:ec)?)?|[ ·*.]s(?:ec)?\^?-2)?"
)
_POWER_OF_TEN = r"(?:0[.,]0*1|1e[-+]?\d+|10\^[-+]?\d+|10+)"
_SCALED = re.compile(
    rf"[\[(] *(?:counts?|[x×*]? *{_POWER_OF_TEN} *[x×*]? *(?:{_UNIT})) *[\])]"
    rf"|(?<![a-z])(?:{_UNIT})[\])]? *[x×*] *{_POWER_OF_TEN}",
    re.IGNORECASE,
)
_TIME_HEADING = re.compile(r"(?:t|time|sec(?:onds)?)(?![a-z])", re.IGNORECASE)


def parse(source: Source) -> list[Record]:
    grid = read_grid(source.lines)
    if grid is None:
        raise InputError(f"this is not an accelerogram in a known format. Give one of: {_FORMATS}.")
    header, headings = "\n".join(grid.header), grid.headings()
    _check_no_leading_count(grid)
    clock = _time_column(grid, headings)
    step = None if clock is None else _step_from_times(grid, clock, headings[clock] if headings else "")
    dt = step or _step_from_header(header) or source.dt
    if clock is None and not _in_columns(grid, headings, source.layout):
        kind = "plain text" if grid.width == 1 else "plain text, read along its rows"
        series = {"": (grid.values, headings[0] if headings and grid.width == 1 else "")}
    else:
        kind, series = "plain text, read down its columns", _channels(grid, headings, clock)
    units = {label: _unit(heading, header) or source.unit or "" for label, (_, heading) in series.items()}
    if dt is None or not all(units.values()):
        ask_dt = (
            'The file gives no time step. Give it as dt = "0.01 s" under [records], or with --dt "0.01 s".'
        )
        asks = [ask_dt] * (dt is None) + [f"The file gives no unit. {ASK_UNIT}"] * (not all(units.values()))
        raise InputError("t" + " ".join(asks)[1:])
    records = []
    for label, (values, heading) in series.items():
        if promised := find_optional(r"\b(?:NPTS|number of points) *[=:] *(\d{1,12})", header):
            check_count(values.size, int(promised))
        direction = next((word for word in re.findall(r"[A-Za-z-]+", heading) if is_vertical(word)), "none")
        records.append(source.record(kind, dt, values, units[label], label, direction=direction))
    return records


def _check_no_leading_count(grid: Grid) -> None:
    if grid.values.size > 10 and grid.values[0] in (grid.values.size - 1, grid.values.size - 2):
        rest = np.abs(grid.values[1:])
        if grid.values[0] > 2 * rest.max():
            raise grid.error(0, "this looks like the number of points, not a sample. Start its line with #.")


def _time_column(grid: Grid, headings: list[str] | None) -> int | None:
    """Time rises from row to row, and acceleration never does for long."""
    if len(grid.table) < 2:
        return None
    rising = np.mean(np.diff(grid.table, axis=0) > 0, axis=0) > 0.9
    if grid.width == 1:
        if rising[0] and len(grid.table) > 10:
            raise InputError("the only column rises like time, not like acceleration. Add the acceleration.")
        return None
    named = [i for i, heading in enumerate(headings or []) if _TIME_HEADING.match(heading)]
    # A third column headed T is the transverse component, unless it rises.
    return next((i for i in [*named, 0] if rising[i]), 0 if 0 in named else None)


def _step_from_times(grid: Grid, column: int, heading: str) -> float | None:
    """The even step of a column, allowing for its printed digits. A sample counter gives None."""
    times = grid.table[:, column]
    steps, mean = np.diff(times), float(times[-1] - times[0]) / (times.size - 1)
    usual = float(np.median(steps))
    digits = next((d for d in range(9) if np.allclose(times, times.round(d), rtol=0, atol=1e-10)), 9)
    rounding = 1.01 * 10.0**-digits
    slack = max(0.01 * usual, rounding if rounding < 0.4 * usual else 0)
    jumps = np.abs(steps - usual) > slack
    wander = np.abs(times - times[0] - mean * np.arange(times.size))
    if usual <= 0 or jumps.any() or wander.max() > 2 * slack:
        row = int(jumps.argmax()) + 1 if jumps.any() else max(1, int(wander.argmax()))
        cause = f"the time step is uneven: {steps[row - 1]:.6g} here, and {mean:.6g} on average"
        raise grid.error(row, f"{cause}. Restore the missing rows, or resample the record to one step.")
    unit = find_optional(r"[\[(_ ] *(ms|msec|s|secs?|seconds|min) *[\])]?$", heading)
    if mean == 1 and not unit:
        return None
    # The shortest decimal that the printed times allow: 0.02, not 0.020000001.
    error = (rounding if np.ptp(steps) > 1e-9 else 1e-9) / steps.size
    step = next((r for n in range(1, 13) if abs((r := float(f"{mean:.{n}g}")) - mean) <= error), mean)
    return step * unit_size(unit, TIME) if unit else step


def _step_from_header(header: str) -> float | None:
    pattern = (
        rf"\b(?:dt|time step|time interval)\b *(?:[\[(]s(?:ec)?[\])])? *[=:] *({NUMBER})(?: *(ms)(?:ec)?\b)?"
    )
    found = re.search(pattern, header, re.IGNORECASE)
    return header_number(found[1]) * (1e-3 if found[2] else 1) if found else None


def _in_columns(grid: Grid, headings: list[str] | None, layout: str | None) -> bool:
    """Whether each column is a channel. A record is smoothest in the order in which it was sampled."""
    if grid.width == 1 or layout == "rows":
        return False
    if layout == "columns":
        return True
    if grid.ragged or len(grid.table) < 2:
        return False
    along, down = (np.mean(np.diff(grid.table, axis=axis) ** 2) for axis in (1, 0))
    over_line_ends = np.mean((grid.table[1:, 0] - grid.table[:-1, -1]) ** 2)
    if max(along, over_line_ends) <= 0.8 * down:
        return False
    if down < 0.5 * max(along, over_line_ends) or (headings and all(_heading_unit(h) for h in headings)):
        return True
    cause = f"its {grid.width} columns could be channels, or one record that wraps over the lines"
    raise InputError(f'{cause}. Give layout = "columns" or "rows" under [records], or use --layout.')


def _channels(grid: Grid, headings: list[str] | None, clock: int | None) -> dict[str, tuple[Array, str]]:
    """The values and heading of each column of acceleration, by a label that is empty for an only one."""
    if grid.ragged:
        raise grid.error(-1, "the last row is short: the file is truncated. Fetch it again.")
    if grid.width > MAX_CHANNELS:
        raise InputError(f"{grid.width} columns are over the limit of {MAX_CHANNELS}. Split the file.")
    names = headings or [""] * grid.width
    others = [i for i in range(grid.width) if i != clock]
    possible = [i for i in others if _is_acceleration(names[i])]
    certain = [i for i in possible if _heading_unit(names[i]) or "acc" in names[i].casefold()]
    columns = certain or possible or others[:1]
    return {
        str(n) if len(columns) > 1 else "": (grid.table[:, i], names[i]) for n, i in enumerate(columns, 1)
    }


def _is_acceleration(heading: str) -> bool:
    try:
        require_acceleration(heading)
        acceleration_size(_heading_unit(heading) or "g")
    except InputError:
        return False
    return True


def _heading_unit(heading: str) -> str | None:
    return find_optional(rf"(?:[\[(] *|_|^(?:a|acc[a-z.]*) +(?:in +)?)({_UNIT}) *(?:[\])]|$)", heading)


def _unit(heading: str, header: str) -> str | None:
    """The unit that the file states for its data. A peak quoted in g says nothing of that."""
    own = _heading_unit(heading) if "=" not in heading else None
    require_acceleration(heading)
    if scaled := _SCALED.search(heading):
        cause = f"the heading's {quoted(scaled[0])} shows that the values may be scaled"
        raise InputError(f'{cause}. Convert them, and head the column like "acceleration (g)".')
    if not own:
        require_acceleration(header)
    stated = (
        rf"(?:\bunits?(?: +of| *[:=])|^[^\w\n]*+acc[a-z]*(?: +data)? *(?:[\[(]|in ))\s*({_UNIT})(?![\w/^*])"
    )
    return own or find_optional(stated, header)
