"""What statics alone says of a frame, whatever its sections."""

import numpy as np

from ...analysis.linear.loading import member_span
from ...analysis.linear.model import Model
from ...analysis.linear.span import moment_at
from ...analysis.linear.work import new_work
from ...kernels.arrays import Floats, Ints
from ...structure.frame import STRONG
from ...structure.structure import Properties, Structure


def span_moments(structure: Structure, model: Model, combinations: Ints, properties: Properties) -> Floats:
    """For each group, a moment that some beam's sagging plus hogging must reach; 0 for other members.

    Between two points of a beam, the moment midway exceeds the mean of the moments there by what a simple
    span would carry. The points lie inside the largest rigid zones that any section gives. A beam's own
    weight only adds to a downward load, so it is left out.
    """
    frame, needed, unloaded = structure.frame, np.zeros(structure.group.max() + 1), new_work(model)
    zones = np.maximum(
        model.members["zones"].max(axis=1), structure.rigid_zone * properties["size"].max() / 2
    )
    is_upright = model.members["hangs"][:, STRONG] >= 0
    beams = np.flatnonzero(frame.is_beam & is_upright & (frame.length > 2 * zones))
    loads = np.column_stack(
        [structure.group, frame.length, zones, model.members["first_piece"], model.members["pieces"]]
    )
    even = model.even_loads.reshape(len(model.even_loads), len(frame.ends), -1).transpose(1, 0, 2)
    unlike = np.unique(np.hstack([loads, even.reshape(len(loads), -1)])[beams], axis=0, return_index=True)[1]
    for c in combinations.tolist():
        if structure.own_weight_factor(structure.combinations[c].factors) < 0:
            continue
        for beam in beams[unlike].tolist():
            span, group = member_span(model, unloaded, 0.0, beam, c, STRONG), structure.group[beam]
            left, middle, right = (
                moment_at(model.pieces, span, x, 0) for x in (zones[beam], span.L / 2, span.L - zones[beam])
            )
            needed[group] = max(needed[group], (middle - (left + right) / 2) * (1 - 1e-9))
    return needed
