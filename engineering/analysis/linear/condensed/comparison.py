"""How far two analyses of one walled frame are apart."""

import numpy as np

from ....kernels.arrays import Floats
from ....structure.frame import Z
from .description import WalledFrame


def difference(building: WalledFrame, ours: Floats, theirs: Floats) -> float:
    """The largest difference between two responses, each given as [row, case].

    Axial forces, moments, shears, storey drifts and storey twists are each compared with the largest of their
    kind in the same case. A kind that is small beside its fellows, such as the twist of a symmetric plan, is
    compared with a hundredth of the largest force, or of the largest drift in any case.
    """
    (forces, drifts), (their_forces, their_drifts) = _kinds(building, ours), _kinds(building, theirs)
    errors = []
    for mine, other, axes in ((forces, their_forces, (0, 1)), (drifts, their_drifts, None)):
        scale = np.maximum(np.abs(other).max(axis=0), 0.01 * np.abs(other).max(axis=axes))
        errors.append((np.abs(mine - other).max(axis=0) / (scale + 1e-300)).max())
    return float(np.max(errors))


def _kinds(building: WalledFrame, response: Floats) -> tuple[Floats, Floats]:
    """[place, kind, case]: moments as forces over the wall's length, and twists as drifts at the plan's edge."""
    forces, moves = np.split(response.reshape(-1, 3, response.shape[1]).copy(), [len(building.beams)])
    forces[:, 1] /= building.length[:, None]
    moves[:, 2] *= building.frame.points[:, :Z].max() / 2
    return forces, np.diff(moves, axis=0, prepend=0) / building.frame.heights[:, None, None]
