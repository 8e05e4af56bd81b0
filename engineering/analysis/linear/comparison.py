"""How far two analyses of one frame are apart."""

import numpy as np

from ...kernels.arrays import Floats
from ..response import AXIAL, DRIFT, MEMBER_ROWS, TORQUE

AGREEMENT = 0.005
_STILL = 1e-10  # m: a frame that moves less does not move
NO_FORCES, NO_EQUILIBRIUM = "there are no forces to compare", "OpenSees finds no stable equilibrium"


def agreement(apart: float, compared: str) -> tuple[bool, str]:
    """Whether a design is verified when its two analyses are this far apart, and the note that says so."""
    if apart <= AGREEMENT:
        return True, f"OpenSees agrees within {max(apart, 1e-5):.3%} on {compared}"
    return False, f"OpenSees differs by {apart:.2%}, and at most {AGREEMENT:.1%} is allowed"


def difference(ours: Floats, theirs: Floats, members: int, load: float = 0.0) -> float:
    """The largest difference between two responses, each given as [combination, row].

    Axial forces, moments, drifts and displacements are each compared with the largest of their kind in
    the same combination. A kind may be only rounding noise, as the drift of a symmetric frame under gravity is, or all
    the end forces of a simple beam. So a movement is compared with at least a thousandth of the other kind, and a force with a
    thousandth of the largest in any combination, or of the largest `load` on a support.
    """
    rows = np.arange(ours.shape[1])
    row = np.where(rows < members * MEMBER_ROWS, rows % MEMBER_ROWS, MEMBER_ROWS)
    forces = row < DRIFT
    kinds = (row == AXIAL, forces & (row >= TORQUE), ~forces & (row < MEMBER_ROWS), row == MEMBER_ROWS)
    size, errors = np.abs(theirs), []
    force, movement = max(size[:, forces].max(), load), size[:, ~forces].max(axis=1) + _STILL
    for kind, least in zip(kinds, (force, force, movement, movement), strict=True):
        scale = np.maximum(size[:, kind].max(axis=1), 1e-3 * least) + 1e-300
        errors.append(np.abs(ours - theirs)[:, kind].max(axis=1) / scale)
    return float(np.max(errors))
