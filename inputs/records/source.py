"""A record file as the parsers see it, and the checks that they share."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ...engineering.errors import InputError, quoted
from ...engineering.motions.record import Array, Metadata, Record
from ...engineering.spelling import DOUBTFUL_SLASH, plain
from ...engineering.units import ACCELERATION, unit_size
from ..text import decode, one_line

_VERTICAL = re.compile(r"up|dwn|down|u-?d[12]?|v\d?|ver(t|tical)?|vrt|z|[bhecd][nlgh]z", re.IGNORECASE)
_VELOCITY_UNIT = re.compile(r"([nuμcm]?m|in|ft)/s(ec)?", re.IGNORECASE)
_LENGTH_UNIT = re.compile(r"[nuμcm]?m|in|ft", re.IGNORECASE)
_TINY = {"nm": 1e-9, "um": 1e-6, "μm": 1e-6}
MAX_CHANNELS = 100
ASK_UNIT = 'Give it as unit = "g" under [records], or with --unit g.'


@dataclass(frozen=True)
class Source:
    """A file's content, and what the user said of it: `dt` in s, `unit`, `layout` and `stationxml`."""

    path: Path
    content: bytes
    dt: float | None = None
    unit: str | None = None
    layout: str | None = None
    stationxml: Path | None = None

    @cached_property
    def text(self) -> str:
        try:
            text = decode(self.content, str(self.path))
        except InputError:
            if self.content.count(0, 0, 64) < 2:
                raise
            raise InputError(
                "this is neither text nor a whole SAC or miniSEED file. Fetch it again."
            ) from None
        return text if text.isascii() else "\n".join(map(_ascii_signs, text.split("\n")))

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def head(self) -> str:
        """Enough of the start to tell the format."""
        return self.text[:8000]

    def record(
        self,
        kind: str,
        dt: float,
        values: Array,
        unit: str,
        channel: str = "",
        *,
        direction: str | None = None,
        event: str | None = None,
        station: str | None = None,
    ) -> Record:
        """A channel in SI units, named for the file and for `channel`."""
        name = self.path.stem if _is_format_suffix(self.path.suffix) else self.path.name
        return Record(
            name=one_line(f"{name}_{channel}" if channel else name),
            dt=dt,
            acceleration=values * acceleration_size(unit),
            history=(one_line(f"read from {self.path.name} ({kind}, in {unit})"),),
            vertical=is_vertical(direction or channel),
            metadata=Metadata(event=_label(event), station=_label(station)),
        )


def is_vertical(direction: str) -> bool:
    return bool(_VERTICAL.fullmatch(direction.strip()))


def acceleration_size(unit: str) -> float:
    """The m/s² in one `unit`, as record files spell it."""
    text = plain(unit).casefold()
    if _VELOCITY_UNIT.fullmatch(text) or _LENGTH_UNIT.fullmatch(text):
        raise not_acceleration("velocity" if "/" in text else "displacement", f"its unit is {quoted(unit)}")
    if text == "g/10":
        return unit_size("g", ACCELERATION) / 10
    if text[:2] in _TINY:
        return _TINY[text[:2]] * unit_size(text[1:], ACCELERATION)
    return unit_size(text, ACCELERATION)


def require_acceleration(description: str) -> None:
    """Refuses a header that speaks of velocity or displacement, and not of acceleration."""
    found = re.search(r"(?<![a-z])(vel(?:oc\w*)?|disp(?:l\w*)?)(?![a-z])", description, re.IGNORECASE)
    if found and not re.search(r"(?<![a-z])acc", description, re.IGNORECASE):
        quantity = "velocity" if found[1][0] in "vV" else "displacement"
        raise not_acceleration(quantity, f"its header says {quoted(' '.join(description.split()))}")


def not_acceleration(quantity: str, evidence: str) -> InputError:
    return InputError(f"the file holds {quantity}, not acceleration: {evidence}. Give the acceleration file.")


def find(pattern: str, header: str, what: str) -> str:
    """The first group of `pattern` in a header."""
    found = find_optional(pattern, header)
    if found is None:
        raise InputError(f"the header does not give {what}: it is truncated or edited. Fetch the file again.")
    return found


def find_optional(pattern: str, header: str) -> str | None:
    found = re.search(pattern, header.replace("\t", " "), re.IGNORECASE | re.MULTILINE)
    return " ".join(found[1].split()) if found else None


def _label(text: str | None) -> str | None:
    return one_line((text or "")[:200]) or None


def _is_format_suffix(suffix: str) -> bool:
    """Other suffixes tell components apart, as K-NET's .EW and .NS do."""
    return bool(
        re.fullmatch(r"\.(at2|v[12]c?|asc|txt|dat|csv|tsv|acc|sac|m(ini)?seed)", suffix, re.IGNORECASE)
    )


def _ascii_signs(line: str) -> str:
    """Keeps the leading spaces, on which fixed-width fields depend."""
    if line.isascii():
        return line
    return " " * (len(line) - len(line.lstrip())) + plain(line).replace(DOUBTFUL_SLASH, ".")
