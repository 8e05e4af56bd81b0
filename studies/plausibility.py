"""The range in which a study's value is expected, and the slip that would explain one outside it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..engineering.errors import InputError, quoted
from . import units

# Units that are written for one another by mistake.
_CONFUSED = (
    ("m", "mm", "cm", "km"),
    ("ft", "in"),
    ("kN", "N", "kgf", "tonf", "MN"),
    ("kip", "lb", "lbf"),
    ("MPa", "GPa", "kPa", "Pa", "ksi", "psi"),
    ("psf", "ksf"),
    ("klf", "plf"),
    ("kg", "t"),
    ("s", "ms"),
)


@dataclass(frozen=True)
class Extent:
    """From `low` to `high`, as a study would write them: quantities of `dimension`, or else pure numbers.

    `slip` names the usual mistake, where it is none that can be guessed from the value.
    """

    low: str | float
    high: str | float
    dimension: units.Dimension | None = None
    slip: str = ""

    def __str__(self) -> str:
        return " to ".join(end if isinstance(end, str) else f"{end:,g}" for end in (self.low, self.high))

    def __contains__(self, value: float) -> bool:
        return self._ends[0] <= value <= self._ends[1]

    @cached_property
    def _ends(self) -> tuple[float, float]:
        return self._si(self.low), self._si(self.high)

    def meant(self, value: float, written: object) -> str:
        """The mend for the likely slip, or nothing if no slip brings `value` into the extent."""
        others = self._in_other_units(written) if self.dimension else self._as_ratios(value, written)
        likely = [text for text, other in others if abs(other) in self]
        return self.slip or (f"Did you mean {' or '.join(likely[:2])}?" if likely else "")

    def _si(self, value: str | float) -> float:
        return units.parse_quantity(value, self.dimension) if self.dimension else float(value)

    def _in_other_units(self, written: object) -> Iterator[tuple[str, float]]:
        if found := re.fullmatch(r"(.*?[\d.])\s*([A-Za-z]+)(|[/ ].*)", units.plain(str(written))):
            amount, unit, rest = found.groups()
            for family in (family for family in _CONFUSED if unit.casefold() in map(str.casefold, family)):
                for text in (f"{amount} {other}{rest}" for other in family if other != "lbf"):
                    try:
                        yield quoted(text), self._si(text)
                    except InputError:
                        continue

    def _as_ratios(self, value: float, written: object) -> Iterator[tuple[str, float]]:
        if float(self.high) <= 1 and not re.search("[%/]", str(written)):
            yield f'"{value:g}%"', value / 100
            if value >= 20:
                yield f'"1/{value:g}"', 1 / value
