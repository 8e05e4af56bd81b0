"""What the supports carry, from the members' end forces; and the proof that it equals the loads."""

import numpy as np

from ...errors import StageError
from ...kernels.arrays import Floats
from ...structure.floors import leaning_on_lines
from ...structure.frame import FREEDOMS, Z
from ...structure.loads import on_joints
from ...structure.structure import Combination, Properties, Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS
from .rows import deformations


def seismic_forces(structure: Structure, properties: Properties) -> Floats:
    """On each joint."""
    frame, seismic, weights = structure.frame, structure.seismic, structure.seismic_weights(properties)
    shares = weights * np.maximum(frame.points[:, Z] - frame.elevations[0], 0) ** seismic.exponent
    return shares * seismic.coefficient * weights.sum() / (shares.sum() or 1.0)


def applied_forces(structure: Structure, properties: Properties, combination: Combination) -> Floats:
    """[joint, freedom], with the members simply supported. Leaning loads have supports of their own."""
    frame, storeys, loads = structure.frame, structure.storeys, structure.combined(combination.factors)
    forces = np.hstack([on_joints(frame, loads), loads.joint[:, 3:]])
    forces[:, Z] -= structure.own_weight_factor(combination.factors) * structure.own_weights(properties)
    forces[:, :Z] += np.outer(loads.leaning - forces[:, Z], combination.notional)
    if any(combination.seismic) or any(combination.torsion):
        seismic = seismic_forces(structure, properties)
        torques = np.bincount(storeys.deck, seismic) * (storeys.widths[:, ::-1] @ combination.torsion)
        forces[:, :Z] += (
            np.outer(seismic, combination.seismic) + torques[storeys.deck, None] * storeys.torques
        )
    return forces


def reactions_of(structure: Structure, properties: Properties, response: Floats) -> Floats:
    """[combination, joint, freedom], from [combination, row]. Their total must balance the loads."""
    frame, storeys, rows = structure.frame, structure.storeys, deformations(structure)
    count, swaying = len(frame.ends) * MEMBER_ROWS, np.flatnonzero(structure.sways)
    first_chord, reactions = count + 3 * len(frame.points), []
    for combination, own in zip(structure.combinations, response, strict=True):
        forces = np.zeros(len(rows.indptr) - 1)
        members, found = forces[:count].reshape(-1, MEMBER_ROWS), own[:count].reshape(-1, MEMBER_ROWS)
        members[:, :DRIFT] = found[:, :DRIFT]
        if structure.second_order:
            weights = structure.combined(combination.factors).leaning[:, None]
            leaning = leaning_on_lines(frame, storeys, weights) * storeys.heights[:, None]
            members[storeys.tops, DRIFT:] = -leaning * found[storeys.tops, DRIFT:]
            moves = np.diff(own[count:].reshape(-1, 3)[frame.ends[swaying]], axis=1)
            sways = (frame.across[swaying] * moves).sum(axis=2) * found[swaying, AXIAL, None]
            forces[first_chord : first_chord + sways.size] = sways.ravel()
        applied = applied_forces(structure, properties, combination)
        carried = ((rows.T @ forces).reshape(-1, 6) - applied) * (frame.held | (frame.springs > 0))
        _require_balance(structure, combination, applied[:, :3], carried[:, :3])
        reactions.append(carried)
    return np.array(reactions)


def _require_balance(
    structure: Structure, combination: Combination, applied: Floats, carried: Floats
) -> None:
    """In second order, the iteration leaves a little of the sway forces over."""
    allowed = (1e-3 if structure.second_order else 1e-6) * (
        np.abs(applied).sum() + np.abs(carried).sum()
    ) + 1e-6
    loads, total = applied.sum(axis=0), carried.sum(axis=0)
    for axis in np.flatnonzero(~(np.abs(loads + total) <= allowed)):
        raise StageError(
            f"under {combination.label}, the loads along {FREEDOMS[axis]} are {loads[axis]:.6g} N, but the supports carry "
            f"{-total[axis]:.6g} N. Look for a member that is far stiffer or shorter than its neighbours."
        )
