"""What a reader must know of a concrete frame that passes."""

import numpy as np

from ...analysis.frame.structure import AXIAL
from ..frames.analysed import Analysed
from .demands import HOGGING_MOMENT, SAGGING_MOMENT


def beams_in_tension(at: Analysed) -> list[str]:
    """The checks ignore a beam's small axial force. Tension T costs it at most about T·h/2 of its moment."""
    notes, group = at.evaluator.notes, at.structure.group
    beams, senses = np.flatnonzero(~at.structure.frame.is_column), [SAGGING_MOMENT, HOGGING_MOMENT]
    sections, moments = at.sections[group[beams]], notes.beams[beams][:, senses]
    tensions = np.maximum(at.forces[notes.beam_combinations[beams][:, senses], beams[:, None], AXIAL], 0)
    ratios = (moments + tensions * sections["h"][:, None] / 2) / sections["design_moments"]
    ratios[moments > sections["design_moments"]] = 0  # these fail already
    if not ratios.max() > 1.0005:
        return []
    beam = at.structure.frame.describe(int(beams[ratios.max(axis=1).argmax()]))
    return [
        f"Axial tension in beams is not counted. With it, the {beam} would reach about {ratios.max():.3f} in bending."
    ]
