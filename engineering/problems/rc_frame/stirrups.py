"""What each group's stirrups carry."""

from typing import Any

import numpy as np

from ...analysis.frame.geometry import Floats
from ...analysis.frame.structure import Structure
from ...codes.aci318 import shear
from ...dataset import Dataset
from ..frames.evaluator import Evaluator
from .demands import BEAM_SHEAR, COLUMN_SHEAR, SMALLEST_P

_UNITS = dict.fromkeys(("Vu", "Pu", "Vc", "Vs", "strength"), "N") | {
    "effective depth": "mm",
    "Av": "mm^2",
    "spacing": "mm",
}


def stirrup_table(
    structure: Structure, evaluator: Evaluator, names: list[str], sections: Any, spacings: Floats
) -> Dataset:
    """For each group, the shear that leaves most to the stirrups, and the strength at their spacing."""
    m, notes, rows = evaluator.material, evaluator.notes, []
    for group, (name, s, spacing) in enumerate(zip(names, sections, spacings, strict=True)):
        own, b, d = structure.group == group, s["b"], s["d"]
        cases = [(notes.beams[own, BEAM_SHEAR].max(), 0.0)]
        if structure.frame.is_column[own].any():
            cases = notes.columns[own][..., [COLUMN_SHEAR, SMALLEST_P]].reshape(-1, 2).tolist()
        Vc = np.array([shear.concrete_shear(m, b, d, Pu, b * s["h"]) for _, Pu in cases])
        worst = np.argmax(np.array(cases)[:, 0] - shear.PHI_V * Vc)
        Vs = min(shear.stirrup_shear(m, s["Av"], d, spacing), shear.most_stirrup_shear(m, b, d))
        if spacing > shear.stirrup_spacing(m, b, d, s["Av"], 0.0) + 1e-9:  # ties too far apart to count
            Vs = 0.0
        values = (*cases[worst], Vc[worst], Vs, shear.PHI_V * (Vc[worst] + Vs))
        sizes = {"effective depth": 1e3 * d, "Av": 1e6 * s["Av"], "spacing": 1e3 * spacing}
        rows.append({"group": name, **sizes, **dict(zip(_UNITS, values, strict=False))})
    return Dataset.of_rows(rows, _UNITS)
