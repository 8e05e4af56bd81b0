"""Checks worked through line by line, as a checking engineer would do them by hand."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ..dataset import Dataset
from .base import FAILED, Check

RATIO = "ratio"
_IN_MILLIMETRES = {"mm": 1e3, "mm^2": 1e6, "mm^3": 1e9, "mm^4": 1e12, "mm^6": 1e18}


@dataclass
class Working:
    """The lines of one check. Their values come from the clauses that the search calls; a formula only shows how.

    A formula or a note names an earlier line in braces, like "0.9·{F_y}·{Z_x}". A formula may use + − · / ^ ² ³
    √( ) min( , ) max( , ) abs( ) π, and MPa, ksi and mm for the units of an empirical clause. Every value is
    passed in SI; a unit of `_IN_MILLIMETRES` has it stored and shown at the scale of a section.
    """

    check: Check
    lines: list[dict[str, Any]] = field(default_factory=list)

    def given(self, symbol: str, value: float, unit: str = "", note: str = "") -> float:
        """An input, or a result of the analysis. Those without a note are listed together, above the table."""
        return self.step(symbol, "", value, unit, note)

    def step(self, symbol: str, formula: str, value: float, unit: str = "", note: str = "") -> float:
        """A line that is already there, or an input of the same symbol, is not listed again."""
        shown = float(value) * _IN_MILLIMETRES.get(unit, 1.0)
        line = {"symbol": symbol, "formula": formula, "value": shown, "unit": unit, "note": note}
        if not any(own == line or (own["symbol"] == symbol and not formula) for own in self.lines):
            self.lines.append(line)
        return value

    def conclude(self, formula: str, ratio: float, note: str = "") -> "Working":
        self.step(RATIO, formula, ratio if ratio < FAILED else math.inf, note=note)
        return self


def tabulated(workings: Iterable[Working]) -> dict[str, Dataset]:
    """The entry of `Assessment.details`, if there are any."""
    rows = [
        {
            "number": number,
            **{name: getattr(own.check, name) for name in ("name", "group", "where", "clause")},
        }
        | line
        for number, own in enumerate(workings, 1)
        for line in own.lines
    ]
    return {"working": Dataset.of_rows(rows)} if rows else {}


def to_work_through(checks: Iterable[Check], strength: Iterable[str] = ()) -> list[Check]:
    """Each group's governing check and its worst in `strength`, then every check of the whole structure."""
    checks, strength = list(checks), set(strength)
    chosen: dict[Check, None] = {}
    for group in dict.fromkeys(check.group for check in checks if check.group):
        own = sorted((check for check in checks if check.group == group), key=lambda check: -check.severity)
        chosen |= dict.fromkeys([own[0], *[check for check in own if check.name in strength][:1]])
    return [*chosen, *(check for check in checks if not check.group)]
