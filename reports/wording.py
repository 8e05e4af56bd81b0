"""Numbers and verdicts as the terminal and the report both give them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TypeVar

from ..engineering.codes.checks import FAILED, Check, Omission
from ..engineering.dataset import Dataset
from ..engineering.fields import Fields
from ..engineering.kernels.arrays import Floats
from ..studies.trends import label_of

REPORT, WORKBOOK, SCRIPT = "report.html", "design.xlsx", "opensees_model.py"

Amount = TypeVar("Amount", float, Floats)

_POUND = 4.4482216152605
# By the unit that a value comes in: the unit to show it in, and that unit's size.
_SHOWN = {
    "SI": {
        "N m": ("kN·m", 1e3),
        "m^2": ("m²", 1),
        "m^3": ("m³", 1),
        "m^3/m": ("m³/m", 1),
        "N": ("kN", 1e3),
        "Pa": ("MPa", 1e6),
        "N/m": ("kN/m", 1e3),
        "N/m^2": ("kN/m²", 1e3),
        "N/m^3": ("kN/m³", 1e3),
        "N m^2": ("kN·m²", 1e3),
        "kg/m^2": ("kg/m²", 1),
        "kg/m^3": ("kg/m³", 1),
        "m^2/m^2": ("m²/m²", 1),
        "m^3/m^2": ("m³/m²", 1),
        "mm^2": ("mm²", 1),
        "mm^3": ("cm³", 1e3),
        "mm^4": ("cm⁴", 1e4),
        "mm^6": ("cm⁶", 1e6),
    },
    "US": {
        "N m": ("kip·ft", 1e3 * _POUND * 0.3048),
        "m^2": ("ft²", 0.3048**2),
        "m^3": ("ft³", 0.3048**3),
        "m": ("ft", 0.3048),
        "mm": ("in", 25.4),
        "N": ("kip", 1e3 * _POUND),
        "kN": ("lb", _POUND / 1e3),
        "kg": ("lb", 0.45359237),
        "Pa": ("ksi", 1e3 * _POUND / 0.0254**2),
        "N/m": ("kip/ft", 1e3 * _POUND / 0.3048),
        "N/m^2": ("psf", _POUND / 0.3048**2),
        "N/m^3": ("pcf", _POUND / 0.3048**3),
        "N m^2": ("kip·ft²", 1e3 * _POUND * 0.3048**2),
        "kg/m": ("lb/ft", 0.45359237 / 0.3048),
        "kg/m^2": ("lb/ft²", 0.45359237 / 0.3048**2),
        "kg/m^3": ("lb/ft³", 0.45359237 / 0.3048**3),
        "m^2/m^2": ("ft²/ft²", 1),
        "m^3/m": ("ft³/ft", 0.3048**2),
        "m^3/m^2": ("ft³/ft²", 0.3048),
        "mm^2": ("in²", 25.4**2),
        "mm^3": ("in³", 25.4**3),
        "mm^4": ("in⁴", 25.4**4),
        "mm^6": ("in⁶", 25.4**6),
    },
}
STATISTICS = ("Algorithm", "Passing", "Success", "Best", "Mean", "Worst", "Std. dev.", "Analyses")


@dataclass(frozen=True)
class Units:
    """Shows values in a study's own system."""

    system: str

    def name(self, unit: str) -> str:
        return _SHOWN[self.system].get(unit, (unit, 1))[0]

    def value(self, value: Amount, unit: str) -> Amount:
        return value / _SHOWN[self.system].get(unit, (unit, 1))[1]

    def show(self, value: float | None, unit: str) -> str:
        if value is None or math.isnan(value):
            return "–"
        return f"{figure(self.value(value, unit))} {self.name(unit)}".strip()

    def title(self, name: str, unit: str) -> str:
        """Of an objective, for an axis."""
        shown = "CO₂" if name == "co2" else name.capitalize()
        return f"{shown} ({self.name(unit)})" if unit else shown

    def table(self, table: Dataset) -> Dataset:
        """With each column of numbers that has a unit in this system."""
        columns = {
            name: [None if v is None else self.value(v, table.units[name]) for v in values]
            if name in table.units
            else values
            for name, values in table.columns.items()
        }
        return Dataset(columns, {name: self.name(unit) for name, unit in table.units.items()})


def figure(value: float, digits: int = 4) -> str:
    """About `digits` significant digits, never with an exponent."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if abs(value) <= 1e-9:
        return "0"
    places = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def ratio(value: float) -> str:
    """A ratio that fails never reads 1.000."""
    return f"{max(value, 1.001) if value > 1 else value:.3f}"


def short_ratio(value: float) -> str:
    """For a drawing. It is empty where there is none, and one that fails never reads 1.00."""
    if math.isnan(value):
        return ""
    return "fails" if value >= 100 else f"{max(value, 1.01) if value > 1 else value:.2f}"


def runs_of(numbers: Sequence[int]) -> str:
    """Such as "1, 3–6"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def governing(design: Fields) -> Fields:
    """The check that governs, among a design's JSON fields."""
    return max(design["checks"], key=lambda check: Check(**check).severity)


def verdict(design: Fields, units: Units, searched: bool) -> list[str]:
    """A headline, then what governs and how the design was verified. `design` has the JSON fields."""
    objective, worst = design["objective"], governing(design)
    size = f"{objective['name'].replace('co2', 'CO₂')} {units.show(objective['value'], objective['unit'])}"
    if not design["feasible"]:
        headline = (
            f"No passing design was found. The nearest miss has {size}." if searched else f"Fails: {size}."
        )
    elif design["verified"] and failing_omissions(design):
        headline = f"Passes the study's checks, but fails a requirement that the study leaves out: {size}."
    elif design["verified"]:
        headline = f"Passes, verified: {size}."
    else:
        headline = f"Not verified, so do not rely on it: {size}."
    check = worst["name"] + (f" of {worst['group']}" if worst["group"] else "")
    return [
        headline,
        *(failing_omissions(design) if design["feasible"] else ()),
        f"{'Governed' if design['feasible'] else 'Blocked'} by {check}, at {ratio(worst['ratio'])} ({worst['where']}).",
        f"Verification: {design['verification']}.",
        *design.get("cautions", ()),
        *([_proof(design, units)] if "proven_optimal" in design else []),
    ]


def failing_omissions(fields: Fields) -> list[str]:
    """A sentence for each requirement that the study leaves out and its result fails, from the JSON fields."""
    omitted = (Omission(**own) for own in fields.get("omitted", ()))
    return [f"{effect_of(own)} {own.mend}" for own in omitted if own.fails]


def effect_of(omission: Omission) -> str:
    if omission.ratio is None:
        return f"The effect of {omission.what} cannot be worked out."
    who = omission.group or omission.check
    if omission.ratio >= FAILED:
        return f"With {omission.what}, {who} fails outright ({omission.where})."
    return (
        f"With {omission.what}, {who} {'fails' if omission.fails else 'governs'} at {ratio(omission.ratio)}."
    )


def reservations(fields: Fields) -> list[str]:
    """What keeps a result from plain green, and fails `--strict`, in the JSON fields of `run` or `check`."""
    parts = [*filter(None, [fields.get("best")]), *fields.get("sweep", {}).get("points", ())]
    own = [*failing_omissions(fields), *fields.get("cautions", ())]
    return [*own, *(line for part in parts for line in reservations(part))]


def _proof(design: Fields, units: Units) -> str:
    if design["proven_optimal"]:
        return "Proven optimal, for this model and these checks: every better design fails."
    if design["proven_infeasible"]:
        return "Proven, for this model and these checks: no design in the lists passes."
    if design["gap"] is None:
        return "The search does not prove that no better design exists."
    bound = units.show(design["lower_bound"], design["objective"]["unit"])
    return f"Not proven optimal: no design below {bound} passes, which leaves a gap of {design['gap']:.1%}."


def statistics_rows(algorithms: Sequence[Fields], unit: str, units: Units) -> list[list[str]]:
    return [
        [
            row["algorithm"],
            f"{row['feasible_runs']} of {row['runs']}",
            f"{row['success_rate']:.0%}",
            *(units.show(row[name], unit) for name in ("best", "mean", "worst", "std")),
            f"{row['analyses']:,.0f}",
        ]
        for row in algorithms
    ]


def sweep_rows(
    points: Sequence[Fields], measures: Sequence[Fields], units: Units
) -> tuple[list[str], list[list[str]]]:
    """The headings and rows of a sweep's table."""
    keys = list(dict.fromkeys(key for point in points for key in point))
    name, means = measures[0]["name"], ["mean"] if "mean" in measures[0] else []
    rows = [
        [
            *(label_of({key: point.get(key, "")}, named=False) for key in keys),
            *(units.show(measure[name], measure["unit"]) for name in ("value", *means)),
            "no" if not measure["passes"] else "as studied" if measure.get("fails_omitted") else "yes",
            measure["summary"],
        ]
        for point, measure in zip(points, measures, strict=True)
    ]
    values = [f"Best {name}", "Mean of runs"] if means else [name.capitalize()]
    return [*keys, *values, "Passes", "Result"], rows
