"""The building blocks of typed study models: strict tables, and values that parse to SI.

The first paragraph of a table's docstring, and the string under each key, are what users read in the reference and
in their editor.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    WrapValidator,
    model_validator,
)

from ..engineering.errors import InputError, quoted, suggest
from ..engineering.numbers import rounded
from . import units
from .plausibility import Extent

Doubts = Iterator[tuple[str, str]]


class Table(BaseModel):
    """A table of a study file. Keys match in any letter case, and an unknown one is an error.

    A validator raises `InputError` with a key relative to its table; the reader completes the key.
    """

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        keys = {name.casefold(): name for name in (f.alias or n for n, f in cls.model_fields.items())}
        known = {}
        for key, value in data.items():
            name = keys.get(key.strip().casefold())
            if name is None:
                raise InputError(f"unknown key. {suggest(key, keys.values(), most=20)}", key[:80])
            if name in known:
                raise InputError("this key is given twice. Remove one.", key)
            known[name] = value
        return known

    def doubts(self) -> Doubts:
        """A key and a warning for each value that is unlikely beside the table's others."""
        yield from ()


@dataclass(frozen=True)
class Reader(BeforeValidator):
    """Reads a value as users write it, and holds what the reference says of it.

    It is a quantity of `dimension` or one of `words`, which with `open_ended` are not all that it takes. `absent`
    is the word that stands for None, and `stands_for_list` a table that may be written in place of a list. Any other
    value is `described` in words, and has one of the JSON `types`.
    """

    dimension: units.Dimension | None = None
    usual: Extent | None = None
    within: Extent | None = None
    words: tuple[str, ...] = ()
    open_ended: bool = False
    absent: str | None = None
    stands_for_list: type[Table] | None = None
    described: str | None = None
    types: tuple[str, ...] = ("string",)


@dataclass(frozen=True)
class Usual(WrapValidator):
    usual: Extent | None = None


def usual(low: float, high: float, slip: str = "") -> Usual:
    """A pure number outside this range gets a warning. Put it after the bounds, whose refusal it explains."""
    extent = Extent(low, high, slip=slip)

    def explain(value: object, parse: Callable[[object], float]) -> float:
        try:
            return parse(value)
        except ValidationError as invalid:
            fault = invalid.errors()[0]
            mend = {"less_than": "a value below {lt}", "less_than_equal": "at most {le}"}.get(fault["type"])
            if mend and isinstance(value, int | float) and (meant := extent.meant(value, value)):
                bound = mend.format(**fault.get("ctx", {}))
                raise InputError(f"{quoted(value)} is too large: use {bound}. {meant}") from None
            raise

    return Usual(explain, usual=extent)


def quantity(
    dimension: units.Dimension,
    *,
    positive: bool = True,
    usual: tuple[str, str] | None = None,
    within: tuple[str, str] | None = None,
) -> Reader:
    """Parses a value with a unit. One outside `within` is refused, and a size outside `usual` gets a warning."""
    likely, allowed = (ends and Extent(*ends, dimension) for ends in (usual, within))

    def parse(value: object) -> float:
        si = units.parse_quantity(value, dimension)
        if positive and si < 1e-12:
            raise InputError(f'{quoted(value)} must be greater than zero, such as "{dimension.example}".')
        if allowed and si not in allowed:
            meant = (likely or allowed).meant(si, value) if si > 0 else ""
            message = f"{quoted(value)} is outside the limits: use from {allowed}."
            raise InputError(f"{message} {meant or 'Check the value and its unit.'}")
        return si

    return Reader(parse, dimension=dimension, usual=likely, within=allowed)


def choice(*words: str) -> Reader:
    """Accepts one of `words`, whatever its letter case, spaces and dashes."""

    def squeezed(word: str) -> str:
        return re.sub(r"[\s_-]", "", units.plain(word)).casefold()

    spellings = {squeezed(word): word for word in words}

    def parse(value: object) -> str:
        if not isinstance(value, str) or squeezed(value) not in spellings:
            raise InputError(f"{quoted(value)} is not known. Use one of: {', '.join(words)}.")
        return spellings[squeezed(value)]

    return Reader(parse, words=words)


def number(value: object) -> float:
    """A pure number, also when typed as text: "0.5", "1/300" or "5%"."""
    if isinstance(value, bool) or not isinstance(value, int | float | str) or len(str(value)) > 80:
        raise InputError(f"{quoted(value)} is not a number. Write it like 0.5.")
    text = units.plain(str(value))
    if text.endswith("%"):
        text = text[:-1] + "/100"
    top, slash, bottom = text.partition("/")
    divisor = units.parse_number(bottom) if slash else 1.0
    if divisor == 0:
        raise InputError(f"{quoted(value)} divides by zero. Write it like 1/300.")
    return rounded(units.parse_number(top) / divisor)


def auto_or(parse: Callable[[object], float]) -> Reader:
    """Accepts "auto", as None, or a value."""
    return Reader(lambda v: None if str(v).strip().casefold() == "auto" else parse(v), absent="auto")


def _whole(value: object) -> int:
    if isinstance(value, int) and not isinstance(value, bool):
        return value
    parsed = number(value)
    if not parsed.is_integer():
        raise InputError(f"{quoted(value)} is not a whole number. Write it like 3.")
    return int(parsed)


def _name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f'{quoted(value)} is not a name. Put it in quotes, like "C1".')
    text = str(value).strip()
    if not 0 < len(text) <= 200 or re.search(r"[\x00-\x1f\x7f-\x9f]", text):
        raise InputError("a name takes 1 to 200 characters on one line. Change it.")
    return text


def _upward(ends: list[float]) -> list[float]:
    if ends[0] > ends[-1]:
        raise InputError("the range runs backwards. Write it as [lowest, highest].")
    return ends


upward = AfterValidator(_upward)
"""For a range, as [lowest, highest]."""

listed = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])
"""Lets one value stand for a list of one."""

Name = Annotated[str, BeforeValidator(_name)]
Number = Annotated[float, BeforeValidator(number)]
Whole = Annotated[int, BeforeValidator(_whole)]
Count = Annotated[Whole, Field(ge=1)]
Share = Annotated[Number, Field(gt=0, le=1)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
