"""Where a study's walls stand, and the variables that its groups and bands make of them."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ...engineering.errors import InputError, quoted
from ...engineering.kernels.arrays import Ints
from ...engineering.numbers import rounded
from ...engineering.problems.walls.criteria import Variable
from ...engineering.structure.frame import Frame, X
from ...engineering.structure.grid import positions
from ..frames.picking import numbered
from .study import Band, WallGroup

MAX_UNKNOWNS = 2500


def place_walls(frame: Frame, bands: Sequence[Band], groups: Sequence[WallGroup]) -> list[Variable]:
    """Group by group, from the ground up."""
    spans, variables, owners = _spans(bands, frame.storeys), [], {}
    places = np.column_stack([frame.axis, positions(frame), frame.storey]).tolist()
    beams = {tuple(place): member for member, place in enumerate(places)}
    for index, group in enumerate(groups):
        key = f"walls[{index + 1}]"
        if any(other.name.casefold() == group.name.casefold() for other in groups[:index]):
            raise InputError(
                f"two groups of walls are named {quoted(group.name)}. Rename one.", f"{key}.name"
            )
        length, bays = _bays(frame, group, key)
        for bay, words in bays:
            if bay in owners:
                message = (
                    f"two walls are in one bay ({words}): {quoted(owners[bay])} and {quoted(group.name)}."
                )
                raise InputError(f"{message} Remove one, or move it.", key)
            owners[bay] = group.name
        for span in _reached(spans, group.top, f"{key}.top"):
            for (bay, words), storey in product(bays, span):
                if (*bay, storey) not in beams:
                    message = f"the wall is off the grid: storey {storey + 1} has no {words}."
                    raise InputError(f"{message} Move it, or end it with top, at the top of a band.", key)
            label = f"{span.start + 1}-{span.stop}" if len(span) > 1 else str(span.stop)
            variables.append(
                Variable(
                    name=f"{group.name}:{label}",
                    group=group.name,
                    storeys=span,
                    length=length,
                    below=len(variables) - 1 if span.start else -1,
                    may_stop=group.may_omit or (group.may_stop and span.start > 0),
                    beams=tuple(beams[*bay, storey] for (bay, _), storey in product(bays, span)),
                )
            )
    if 3 * frame.storeys + 4 * len(owner_of_panels(variables)) > MAX_UNKNOWNS:
        message = f"at 4 for each storey of each wall and 3 for each floor, this is over the limit of {MAX_UNKNOWNS:,} unknowns."
        raise InputError(f"{message} Use fewer walls.", "walls")
    return variables


def owner_of_panels(variables: Sequence[Variable]) -> Ints:
    return np.repeat(np.arange(len(variables)), [len(variable.beams) for variable in variables])


def _spans(bands: Sequence[Band], storeys: int) -> list[range]:
    owner: dict[int, int] = {}
    for index, band in enumerate(bands, 1):
        key = f"bands[{index}].storeys"
        numbered(band.storeys, storeys, key)
        for storey in sorted(set(band.storeys)):
            if owner.setdefault(storey, index) != index:
                message = f"bands {owner[storey]} and {index} overlap at storey {storey}."
                raise InputError(f"{message} Remove it from one.", key)
    if missing := sorted(set(range(1, storeys + 1)) - set(owner)):
        message = f"the bands leave a gap: storey {missing[0]} is in none."
        raise InputError(f"{message} List every storey of each band, like [1, 2, 3].", "bands")
    spans = [range(min(band.storeys) - 1, max(band.storeys)) for band in bands]
    for index, (band, span) in enumerate(zip(bands, spans, strict=True), 1):
        if len(set(band.storeys)) < len(span):
            raise InputError(
                "this band has a gap. Give storeys that follow one another.", f"bands[{index}].storeys"
            )
    return sorted(spans, key=lambda span: span.start)


def _reached(spans: list[range], top: int | None, key: str) -> list[range]:
    tops = [span.stop for span in spans]
    if top is not None and top not in tops:
        raise InputError(f"a wall ends at the top of a band. Use one of: {', '.join(map(str, tops))}.", key)
    return [span for span in spans if top is None or span.stop <= top]


def _bays(frame: Frame, group: WallGroup, key: str) -> tuple[float, list[tuple[tuple[int, int, int], str]]]:
    """The walls' length, and each one's bay as (direction, x, y) and in words."""
    assert frame.grid
    along, spacings = "xy".index(group.direction), frame.grid.spacings
    for name, count in (("bays", len(spacings[along])), ("lines", len(spacings[1 - along]) + 1)):
        if (highest := max(getattr(group, name))) > count:
            message = f"the wall is off the grid: for a wall along {group.direction} there is no {name[:-1]} {highest}."
            raise InputError(f"{message} Use numbers from 1 to {count}.", f"{key}.{name}")
    lengths = {rounded(spacings[along][bay - 1]) for bay in group.bays}
    if len(lengths) > 1:
        raise InputError(
            "the walls of a group share one length, but these bays differ. Split the group.", f"{key}.bays"
        )
    bays = []
    for line, bay in product(group.lines, group.bays):
        x, y = (bay - 1, line - 1) if along == X else (line - 1, bay - 1)
        bays.append(((along, x, y), f"{group.direction} bay {bay} on line {line}"))
    return lengths.pop(), bays
