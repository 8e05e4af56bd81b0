"""What every kind of study has in common: its kind and name, and a look at all its values together."""

import re
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, ClassVar, NamedTuple, Self, get_args

from pydantic import ValidationInfo, model_validator

from ..engineering.errors import InputError, InputWarning, quoted
from .plausibility import Extent
from .schema import Doubts, Name, Reader, Table, Usual


class StudyTable(Table):
    """A whole study. It warns of unlikely values, and refuses those that its kind cannot model."""

    out_of_scope: ClassVar[dict[str, str]] = {}
    """Keys of shared tables that must keep their defaults in this kind, each with its cause and mend."""

    kind: str
    """The kind of study, which decides its other keys."""
    name: Name
    """Names runs and reports. By default, the file's name."""

    @model_validator(mode="wrap")
    @classmethod
    def _is_plausible(cls, data: object, parse: Callable[[object], Self], info: ValidationInfo) -> Self:
        """The context, if there is one, turns a doubt's key into the file and line that gave the value."""
        study, doubts = parse(data), dict[str, list[InputError]]()
        for entry in _entries(study, data):
            path = re.sub(r"\[\d+\]", "", entry.key) if cls.out_of_scope else ""
            if path in cls.out_of_scope and not entry.is_default:
                raise InputError(cls.out_of_scope[path], re.sub(r"\[\d+\]$", "", entry.key))
            for key, doubt in entry.doubts():
                doubts.setdefault(re.sub(r"\[\d+\]", "", key), []).append(InputError(doubt, key))
        for first, *others in doubts.values():
            more = f" Check the {len(others)} more like it too." if others else ""
            warnings.warn(
                f"{info.context(first) if info.context else first}{more}", InputWarning, stacklevel=1
            )
        return study


class _Entry(NamedTuple):
    """A table, or one value of a key, beside what the study wrote for it."""

    key: str
    value: Any
    written: object
    usual: Extent | None = None
    is_default: bool = False

    def doubts(self) -> Doubts:
        key, value, written, usual, _ = self
        if isinstance(value, Table):
            yield from ((f"{key}.{own}".lstrip("."), doubt) for own, doubt in value.doubts())
        elif usual and value and abs(value) not in usual:
            if not isinstance(written, str | int | float):  # one of { from, to, step }
                written = f"{value:g} {usual.dimension.si if usual.dimension else ''}"
            mend = usual.meant(value, written) or f"Check {'its unit' if usual.dimension else 'it'}."
            yield key, f"{quoted(written)} is outside the usual {usual}. {mend}"


def _entries(table: Table, written: object, key: str = "") -> Iterator[_Entry]:
    yield _Entry(key, table, written)
    texts = (
        {name.strip().casefold(): own for name, own in written.items()} if isinstance(written, dict) else {}
    )
    for name, field in type(table).model_fields.items():
        if (text := texts.get(name.casefold())) is None:
            continue
        value, place = getattr(table, name), f"{key}.{name}".lstrip(".")
        items = list(value) if isinstance(value, list | tuple) else [value]
        is_listed = isinstance(text, list | tuple) and len(text) == len(items)
        for index, item in enumerate(items):
            here, typed = (f"{place}[{index + 1}]", text[index]) if is_listed else (place, text)
            if isinstance(item, Table):
                yield from _entries(item, typed, here)
            else:
                yield _Entry(here, item, typed, _usual(type(table), name), value == field.default)


@cache
def _usual(table: type[Table], name: str) -> Extent | None:
    field = table.model_fields[name]
    parts = [field.annotation, *field.metadata]
    while parts and not (isinstance(parts[-1], Reader | Usual) and parts[-1].usual):
        parts += get_args(parts.pop())
    return parts[-1].usual if parts else None


def given(table: Any, *keys: str) -> Any:
    """What a study wrote under a path of keys, in any letter case, or None."""
    for key in keys:
        items = table.items() if isinstance(table, dict) else ()
        table = next((value for name, value in items if name.strip().casefold() == key.casefold()), None)
    return table
