"""Study files: finding one, reading it, and turning a model's complaints into one message."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import BaseModel, ValidationError

from ..data.bundled import bundled_studies
from ..engineering.errors import InputError, quoted, suggest
from .text import decode, read_bytes
from .toml import Document, parse_toml

MAX_MB = 1

M = TypeVar("M", bound=BaseModel)


def find_study(source: str | os.PathLike[str]) -> Path:
    """A study file, or the file of a bundled study."""
    name, bundled = os.fspath(source), bundled_studies()
    if os.path.isfile(name):  # noqa: PTH113 (it never raises)
        return Path(name)
    if name in bundled:
        return bundled[name]
    if os.path.exists(name):  # noqa: PTH110 (reading it gives the cause)
        return Path(name)
    raise InputError(
        f"no such file or bundled study. {suggest(Path(name).stem, bundled, most=30)}", file=name
    )


def read_study(path: Path) -> Document:
    with naming(str(path)):
        text = decode(read_bytes(path, MAX_MB), str(path))
        if text.startswith("{\\rtf"):
            raise InputError("this is rich text. Save it as plain text.")
        if not text.strip():
            raise InputError("the file is empty. `frameopt examples NAME` prints a study to start from.")
        return parse_toml(text)


def validate(
    model: type[M], document: Document, located: Callable[[InputError], InputError] | None = None
) -> M:
    """The typed study, or an `InputError` for its first fault. `located` says where a doubtful value was written."""
    try:
        return model.model_validate(document, context=located)
    except ValidationError as invalid:
        fault = invalid.errors()[0]
    key, value = "", cast(Any, document)
    for part in fault["loc"]:
        if isinstance(part, str):
            key += f".{part}"
            value = (
                next((v for k, v in value.items() if k.casefold() == part.casefold()), None)
                if isinstance(value, dict)
                else None
            )
        elif isinstance(value, list):  # and not one value that stands for a list
            key, value = f"{key}[{part + 1}]", value[part]
    context = fault.get("ctx", {})
    if isinstance(error := context.get("error"), InputError):
        raise InputError(error.message, f"{key}.{error.key or ''}".strip(".") or None, error.file)
    mend = _MENDS.get(fault["type"])
    message = mend.format(value=quoted(fault["input"]), **context) if mend else f"{fault['msg']}. Change it."
    raise InputError(message, key.strip(".") or None)


_MENDS = {
    "missing": "this key is missing. Add it; `frameopt examples NAME` prints a whole study.",
    "greater_than": "{value} is too small. Use a value above {gt}.",
    "greater_than_equal": "{value} is too small. Use at least {ge}.",
    "less_than": "{value} is too large. Use a value below {lt}.",
    "less_than_equal": "{value} is over the limit. Use at most {le}.",
    "too_short": "this list is too short. Give at least {min_length}.",
    "too_long": "this list is over the limit. Give at most {max_length}.",
    "bool_type": "{value} is neither true nor false. Write one of them.",
    "bool_parsing": "{value} is neither true nor false. Write one of them.",
    "model_type": "{value} is not a table. Put its keys under a [heading].",
    "string_type": "{value} is not text. Put it in quotes.",
    "string_too_short": "this is empty. Fill it in, or remove the key.",
    "string_too_long": "this text is over the limit. Use at most {max_length} characters.",
    "list_type": "{value} is not a list. Put it in [brackets].",
}


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Names the study's file in an `InputError` that names none."""
    try:
        yield
    except InputError as error:
        if error.file:
            raise
        raise InputError(error.message, error.key, file) from None
