"""Quantities as engineers type them, turned into SI numbers."""

import math
import re
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ..engineering.errors import InputError, quoted, suggest
from ..engineering.numbers import GRAVITY, rounded
from .spelling import DOUBTFUL_SLASH, plain


class Dimension(NamedTuple):
    name: str
    si: str
    example: str


LENGTH = Dimension("length", "m", "4 m")
FORCE = Dimension("force", "N", "30 kN")
LINE_LOAD = Dimension("force per length", "N/m", "12 kN/m")
AREA_LOAD = Dimension("force per area", "N/m^2", "2 kN/m^2")
MOMENT = Dimension("moment", "N*m", "50 kN m")
MASS = Dimension("mass", "kg", "2 t")
AREA = Dimension("area", "m^2", "120 cm^2")
SECOND_MOMENT = Dimension("second moment of area", "m^4", "25000 cm^4")
STRESS = Dimension("stress", "Pa", "240 MPa")
UNIT_WEIGHT = Dimension("force per volume", "N/m^3", "77 kN/m^3")
DENSITY = Dimension("mass per volume", "kg/m^3", "7850 kg/m^3")
TIME = Dimension("time", "s", "0.5 s")
DURATION = Dimension("time", "s", "6 h")
VELOCITY = Dimension("velocity", "m/s", "360 m/s")
ACCELERATION = Dimension("acceleration", "m/s^2", "0.3 g")


class _Size(NamedTuple):
    """An exact SI value, with its powers of length, mass and time."""

    si: Fraction
    powers: tuple[int, ...]

    def times(self, other: "_Size", power: int = 1) -> "_Size":
        powers = tuple(own + power * theirs for own, theirs in zip(self.powers, other.powers, strict=True))
        return _Size(self.si * other.si**power, powers)


_LENGTH, _MASS, _TIME = (1, 0, 0), (0, 1, 0), (0, 0, 1)
_FORCE, _LINE_LOAD, _STRESS, _ACCELERATION = (1, 1, -2), (0, 1, -2), (-1, 1, -2), (1, 0, -2)
_INCH, _FOOT, _POUND, _G = map(Fraction, ("0.0254", "0.3048", "0.45359237", str(GRAVITY)))
_LBF = _POUND * _G

# Spellings, in any letter case, and their SI values. They are read as an engineer means them: "g" is no
# gram, and "gal" no gallon.
_SPELLINGS = {
    "m meter meters metre metres": (1, _LENGTH),
    "mm millimeter millimeters millimetre millimetres": ("0.001", _LENGTH),
    "cm centimeter centimeters centimetre centimetres": ("0.01", _LENGTH),
    "dm": ("0.1", _LENGTH),
    "km": (1000, _LENGTH),
    "in inch inches": (_INCH, _LENGTH),
    "ft foot feet": (_FOOT, _LENGTH),
    "mi mile miles": (5280 * _FOOT, _LENGTH),
    "N newton newtons": (1, _FORCE),
    "kN kilonewton kilonewtons": (1000, _FORCE),
    "daN": (10, _FORCE),
    "MN": (10**6, _FORCE),
    "kgf kp": (_G, _FORCE),
    "tonf tf tonnef": (1000 * _G, _FORCE),
    "lbf": (_LBF, _FORCE),
    "kip kips k": (1000 * _LBF, _FORCE),
    "kg": (1, _MASS),
    "t tonne tonnes": (1000, _MASS),
    "lb lbs": (_POUND, _MASS),
    "Pa": (1, _STRESS),
    "kPa": (1000, _STRESS),
    "MPa": (10**6, _STRESS),
    "GPa": (10**9, _STRESS),
    "psi": (_LBF / _INCH**2, _STRESS),
    "ksi": (1000 * _LBF / _INCH**2, _STRESS),
    "psf": (_LBF / _FOOT**2, _STRESS),
    "ksf": (1000 * _LBF / _FOOT**2, _STRESS),
    "plf": (_LBF / _FOOT, _LINE_LOAD),
    "klf": (1000 * _LBF / _FOOT, _LINE_LOAD),
    "pcf": (_POUND / _FOOT**3, (-3, 1, 0)),
    "s sec secs second seconds": (1, _TIME),
    "ms msec": ("0.001", _TIME),
    "min minute minutes": (60, _TIME),
    "h hour hours": (3600, _TIME),
    "d day days": (86400, _TIME),
    "week weeks": (7 * 86400, _TIME),
    "g": (_G, _ACCELERATION),
    "mg": (_G / 1000, _ACCELERATION),
    "gal": ("0.01", _ACCELERATION),
}
_UNITS = {word.casefold(): words.split()[0] for words in _SPELLINGS for word in words.split()}
_SIZES = {words.split()[0]: _Size(Fraction(si), powers) for words, (si, powers) in _SPELLINGS.items()}
_SIZES["%g"] = _Size(_G / 100, _ACCELERATION)
_US_LENGTHS = ("in", "ft")
_REWORDED = {
    r"^(?:''|[\"”]|′′)$": "in",
    r"^['’′]$": "ft",
    r"\bper\b": "/",
    r"\bsq\.? ?([a-z]+)": r"\1^2",
    r"\((-?\d|[a-z]+ ?\^?\d?)\)": r"\1",
}
_FACTOR = re.compile(r"\s*([/*·⋅.]?)\s*([a-z]+)\s*(?:(?:\^|\*\*)?\s*(-?[1-6]))?")
_THOUSANDS = r"(?<=\d)[ '’٬_](?=\d{3}(?![\d/]))"
_QUANTITY = re.compile(
    rf"([-+]?[.,]?\d(?:[\d.,{DOUBTFUL_SLASH}]|{_THOUSANDS})*+(?:[eE][-+]?\d{{1,3}})?)"
    r"(?:\s*[x×*·⋅]\s*10\s*(?:\^|\*\*)\s*([-+]?\d\d?))?\s*(.*)",
    re.DOTALL,
)
_FEET_AND_INCHES = re.compile(
    r"(?:(\d+) *(?:ft|feet|['’′])[ -]*)?(?=\d)(?:(\d+(?:\.\d+)?)(?![\d/])[ -]*)?(?:(\d+)/([1-9]\d*) *)?"
    r"(?:in\.?|inch|inches|[\"”]|''|′′)",
    re.IGNORECASE,
)
MAX_CHARACTERS = 80


def ungrouped(digits: str) -> str:
    """Without the spaces or apostrophes between thousands."""
    return re.sub(_THOUSANDS, "", digits)


def parse_number(text: str) -> float:
    """One finite number, with a decimal point or comma. "29,000" could be either, and is refused."""
    digits = ungrouped(plain(text))
    if DOUBTFUL_SLASH in digits:
        decimal, fraction = (digits[:30].replace(DOUBTFUL_SLASH, mark) for mark in "./")
        raise InputError(f"a slash between Persian digits is ambiguous. Write {decimal} or {fraction}.")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(f"the comma in {quoted(text)} is ambiguous. Write {whole} or {decimal}.")
    if grouped := re.fullmatch(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*+(?:(?!\1)[.,]\d*)?", digits):
        digits = digits.replace(grouped[1], "") if len(re.findall("[.,]", digits)) > 1 else digits
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is not a number. Write it like 2.5 or 2e5.")
    return value


def parse_quantity(value: object, dimension: Dimension) -> float:
    """The SI value of text such as "12 kN/m"."""
    mend = f'Write a {dimension.name} with its unit, such as "{dimension.example}".'
    if isinstance(value, int | float) and not isinstance(value, bool):
        raise InputError(f"{quoted(value)} has no unit. {mend}")
    match = _quantity(value)
    if match is None:
        raise InputError(f"{quoted(value)} is not a quantity. {mend}")
    if not match[3]:
        raise InputError(f"{quoted(value)} has no unit. {mend}")
    si = parse_number(match[1]) * 10.0 ** int(match[2] or 0) * unit_size(match[3], dimension)
    if abs(si) > 1e15:
        raise InputError(f"{quoted(value)} is far too large. {mend}")
    return rounded(si)


def _quantity(value: object) -> re.Match[str] | None:
    """The number, its power of ten and its unit."""
    if not isinstance(value, str) or len(value) > MAX_CHARACTERS:
        return None
    text = plain(value)
    if match := _FEET_AND_INCHES.fullmatch(text):
        feet, inches, top, bottom = (float(part or 0) for part in match.groups())
        text = f"{12 * feet + inches + top / (bottom or 1)!r} in"
    return _QUANTITY.fullmatch(text)


@cache
def unit_size(unit: str, dimension: Dimension) -> float:
    """The SI value of one `unit`, which must measure `dimension`."""
    factors = _factors(unit, dimension)
    size, wanted = _product(factors), _product(_factors(dimension.si, dimension)).powers
    weighed = size.times(_SIZES["g"])
    if size.powers == wanted:
        return float(size.si)
    if weighed.powers == wanted:
        if factors[0][0] in ("lb", "pcf"):  # US practice writes lb for the force too
            return float(weighed.si)
        if factors[0][0] in ("kg", "t"):
            raise InputError(f"{quoted(unit)} measures mass, not {dimension.name}. Write kgf or tonf.")
    raise InputError(
        f'{quoted(unit)} is not a unit of {dimension.name}. Write it like "{dimension.example}".'
    )


def is_unit(text: str) -> bool:
    try:
        return bool(_factors(text, LENGTH))
    except InputError:
        return False


def measures(value: object, dimension: Dimension) -> bool:
    """Whether `value` is a number with a unit of this dimension."""
    try:
        return bool((match := _quantity(value)) and unit_size(match[3], dimension))
    except InputError:
        return False


def is_us_length(value: object) -> bool:
    """Whether `value` is a length typed in feet or inches, or one of those units."""
    unit = match[3] if (match := _quantity(value)) else value
    return isinstance(unit, str) and _UNITS.get(_reworded(unit)) in _US_LENGTHS


def _reworded(unit: str) -> str:
    text = plain(unit[: MAX_CHARACTERS + 1]).casefold().rstrip(".")
    for pattern, usual in _REWORDED.items():
        text = re.sub(pattern, usual, text)
    return text


def _factors(unit: str, dimension: Dimension) -> list[tuple[str, int]]:
    text, position, factors = _reworded(unit), 0, []
    if re.fullmatch("% ?g", text):
        return [("%g", 1)]
    while position < len(text) or not factors:
        match = _FACTOR.match(text, position) if len(unit) <= MAX_CHARACTERS and len(factors) < 6 else None
        if match is None or (match[1] and not factors):
            raise InputError(f'cannot read the unit {quoted(unit)}. Write it like "{dimension.example}".')
        operator, word, power = match.groups()
        if word in ("ton", "tons"):
            raise InputError(f"{quoted(unit)} could be metric or US tons. Write tonf (1000 kgf), or kip.")
        if word not in _UNITS:
            known = [words.split()[0] for words in _SPELLINGS]
            raise InputError(f"unknown unit {quoted(unit)}. {suggest(word, known, most=len(known))}")
        factors.append((_UNITS[word], int(power or 1) * (-1 if operator == "/" else 1)))
        position = match.end()
    return factors


def _product(factors: list[tuple[str, int]]) -> _Size:
    size = _Size(Fraction(1), (0, 0, 0))
    for name, power in factors:
        size = size.times(_SIZES[name], power)
    return size
