"""Runs of numbers in the text of a record file."""

import math
import re
from collections.abc import Sequence

import numpy as np

from ...engineering.errors import InputError, quoted
from ...engineering.motions.record import Array, check_length

NUMBER = r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[ed][-+]?\d+)?"
SEPARATORS = str.maketrans(dict.fromkeys(",;|\"'", " "))
_RUN_TOGETHER = re.compile(r"-(?<=[\d.]-)")
_FORTRAN = str.maketrans("Dd", "ee")


def header_number(text: str) -> float:
    """The value of text that matches `NUMBER`."""
    return float(text.translate(_FORTRAN).replace(",", "."))


def spaced(text: str) -> str:
    """Numbers with decimal points and with spaces between them, whatever their dialect."""
    if "." not in text and "," in text and _has_decimal_commas(text):
        text = re.sub(r'(?<=")\.(?=")', " ", text.replace(",", "."))
    return text.translate(SEPARATORS)


def _has_decimal_commas(text: str) -> bool:
    """Whether each comma lies between the digits of one number."""
    return not re.search(r",(?!\d)|(?<![\d\s;|-]),|,[\deE+-]*+,", "\n" + apart(text).replace('","', " "))


def read_values(lines: Sequence[str], first: int, width: int | None = None) -> Array:
    """The numbers in `lines`, numbered from `first`. They may run together at a minus, or in fields of `width`."""
    try:
        values = np.array(_tokens(" ".join(lines)), dtype=np.float64)
        if np.isfinite(values).all():
            return values
    except ValueError:
        pass
    numbered = enumerate(lines, first)
    return np.array([value for number, line in numbered for value in _line_values(line, number, width)])


def read_counted(lines: Sequence[str], start: int, stop: int, npts: int, width: int | None = None) -> Array:
    """The numbers in `lines[start:stop]`, where the header promises `npts` of them."""
    check_length(npts)
    body = spaced("\n".join(lines[start:stop])).split("\n")
    if stop >= len(lines) > start:
        _check_last_value(body, len(lines))
    values = read_values(body, start + 1, width)
    check_count(values.size, npts)
    return values


def check_count(found: int, promised: int) -> None:
    counts = f"the header gives {promised} points, but the data has {found}"
    if found < promised:
        raise InputError(f"{counts}: the file is truncated. Fetch it again, or correct the header.")
    if found > promised:
        raise InputError(f"{counts}. Fetch the file again, or correct the header.")


def _check_last_value(lines: Sequence[str], last: int) -> None:
    """A file cut within its last number would turn .4397E-03 into .4397."""
    tokens = _tokens(" ".join(lines[-2:]))
    if len(tokens) < 2 or not lines[-1] or lines[-1][-1].isspace():
        return
    whole = r"[^e]*+e[-+]\d\d+"
    if re.fullmatch(whole, tokens[-2], re.IGNORECASE) and not re.fullmatch(whole, tokens[-1], re.IGNORECASE):
        cause = f"the file is truncated within the value {quoted(tokens[-1])}"
        raise InputError(f"{cause}. Fetch it again.", f"line {last}")


def _tokens(text: str) -> list[str]:
    return apart(text.translate(_FORTRAN)).split()


def apart(text: str) -> str:
    return _RUN_TOGETHER.sub(" -", text)


def _line_values(line: str, number: int, width: int | None) -> list[float]:
    tokens = apart(line).split()
    if width and any(token.count(".") > 1 for token in tokens):
        tokens = [line[i : i + width] for i in range(0, len(line.rstrip()), width)]
    return [_value(token, number) for token in tokens]


def _value(token: str, number: int) -> float:
    try:
        value = float(token.translate(_FORTRAN))
    except ValueError:
        mend = "Correct it, or fetch the file again."
        raise InputError(f"{quoted(token)} is not a number. {mend}", f"line {number}") from None
    if not math.isfinite(value):
        cause = "NaN" if math.isnan(value) else "infinite"
        raise InputError(f"a value is {cause}. Repair the record or leave it out.", f"line {number}")
    return value
