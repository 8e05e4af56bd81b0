"""The names of steel sections, however they are typed."""

import re
from collections.abc import Sequence

from ...engineering.errors import InputError, quoted, suggest
from ...engineering.sections.rolled import LIBRARIES
from ..spelling import folded


def canonical(name: str) -> str:
    """One spelling for a section's name: "HE140B", "HEB 140" and "heb140" all give "HEB140"."""
    text = re.sub(r"[\s_-]", "", folded(name)).upper()
    text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub("[×*]", "X", text))
    if tube := re.fullmatch(
        r"HSS(\d{1,3}\.?\d*)X(\d?\.\d+)|HSS(\d{1,3}\.\d+)", text
    ):  # a round one, or its diameter
        return "HSS" + "X".join(f"{float(size):.3f}" for size in tube.groups() if size)
    text = re.sub(r"^(ROUND|SQUARE|RECTANGULAR)HSS$", r"HSS\1", text)
    return re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", text)


def family_of(name: str) -> str | None:
    """The family that a name such as "HE140B", "W10" or "IPE" starts with."""
    text = canonical(name)
    if text == "HSSROUND" or re.match(r"HSS\d+\.", text):
        return "HSS round"
    match = re.match(r"([A-Z]+)(\d|$)", text)
    family = match and {"HSSSQUARE": "HSS", "HSSRECTANGULAR": "HSS", "PIPE": "Pipe"}.get(match[1], match[1])
    return family if family in LIBRARIES else None


def place_of(section: str, names: Sequence[str], index: int, group: str) -> int:
    """Where a section stands among the `names` of the group with this index."""
    known = [canonical(name) for name in names]
    if canonical(section) not in known:
        message = f"{quoted(section)} is not among this group's sections. {suggest(section, names)}"
        raise InputError(f"{message} Or add it to groups[{index + 1}].sections.", f"design {group}")
    return known.index(canonical(section))
