"""Moment, shear and bow along every member, after the analysis."""

from ...kernels.arrays import Floats, Ints
from ...kernels.compiled import kernel
from ...structure.structure import Properties
from .loading import axial_range, member_span
from .model import Model
from .span import bow_of, deflection_at, extremes, moment_at
from .stiffness import rigidities
from .work import Work


@kernel
def trace(
    model: Model,
    properties: Properties,
    work: Work,
    combinations: Ints,
    places: Floats,
    lowest: Floats,
    highest: Floats,
) -> None:
    """Widens the envelopes [(moment, shear, bow), plane, member, place] to hold these combinations.

    `places` run from the start to the end of a member's flexible length. The bow is measured from its chord.
    """
    pieces = model.pieces
    for m, member in enumerate(model.members):
        section, start, end = properties[member["group"]], work.flexible[m, 0], work.flexible[m, 1]
        for plane in range(2):
            EI, shearing = rigidities(member, section, plane)
            for combination in combinations:
                span = member_span(model, work, section["weight"], m, combination, plane)
                bow = bow_of(pieces, span, start, end, shearing)
                for place, x in enumerate(places[m]):
                    bent = deflection_at(pieces, span, bow, x) / EI if member["bends"][plane] else 0.0
                    for kind, value in enumerate(
                        (moment_at(pieces, span, x, 0), moment_at(pieces, span, x, -1), bent)
                    ):
                        lowest[kind, plane, m, place] = min(lowest[kind, plane, m, place], value)
                        highest[kind, plane, m, place] = max(highest[kind, plane, m, place], value)


@kernel
def find_peaks(model: Model, properties: Properties, work: Work, peaks: Floats) -> None:
    """Fills [combination, member, peak]: the least and greatest axial force, and each plane's largest moment and shear."""
    for m, member in enumerate(model.members):
        weight, start, end = properties[member["group"]]["weight"], work.flexible[m, 0], work.flexible[m, 1]
        for c in range(len(peaks)):
            own = peaks[c, m]
            own[0], own[1] = axial_range(model, work, weight, m, c)
            for plane in range(2):
                span = member_span(model, work, weight, m, c, plane)
                own[2 + 2 * plane], own[3 + 2 * plane] = extremes(model.pieces, span, start, end)
