"""A standalone OpenSeesPy script, from a kind's template and plain data."""

import inspect
import math
import pprint
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import jinja2
import numpy as np

_REPORTS = Path(__file__).parents[1]


class Source(NamedTuple):
    """Our own code, which a template prints as it is."""

    text: str


def source_of(module: ModuleType) -> Source:
    """All that follows its docstring."""
    return Source(inspect.getsource(module).split('"""', 2)[2].lstrip())


def python_script(module_file: str, **data: object) -> str:
    """Fills the template beside a module, which extends script.jinja.

    Whatever a template prints, but for `Source`, becomes a Python literal, so a user's name is never code. Print nothing inside a
    comment or a string.
    """
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_REPORTS),
        undefined=jinja2.StrictUndefined,
        finalize=_literal,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(
        Path(module_file).with_suffix(".jinja").relative_to(_REPORTS).as_posix()
    ).render(data)


def _literal(value: object) -> str:
    """A table has one row on each line."""
    if isinstance(value, Source):
        return value.text
    value = _plain(value)
    if isinstance(value, dict) and value:
        rows = (f"{key!r}: " + _literal(item).replace("\n", "\n    ") for key, item in value.items())
        return "{\n" + "".join(f"    {row},\n" for row in rows) + "}"
    if isinstance(value, list) and len(repr(value)) > 90 and isinstance(value[0], list | tuple | dict):
        return "[\n" + "".join(f"    {row!r},\n" for row in value) + "]"
    return pprint.pformat(value, width=110, compact=True) if isinstance(value, list) else repr(value)


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(_plain, value))
    if isinstance(value, float):
        return float(f"{value:.12g}") + 0.0 if math.isfinite(value) else None
    if value is None or isinstance(value, str | int):
        return value
    raise TypeError(f"a script cannot hold a {type(value).__name__}")
