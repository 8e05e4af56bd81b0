"""Movements that nothing resists, whatever the sections. They are sought with every member equally stiff."""

import numpy as np
from scipy import sparse

from ...errors import InputError
from ...kernels.arrays import Bools
from ...structure.frame import FREEDOMS, Frame
from ...structure.structure import Structure
from ..response import AXIAL, DRIFT, MEMBER_ROWS
from .rows import Unknowns, is_stiff, product

_SHIFT = 1e-13  # on the diagonal, so that a singular matrix can be factorised


def resisted(structure: Structure, rows: sparse.csr_array, unknowns: Unknowns) -> Unknowns:
    """The unknowns, less the harmless spins, such as that of a joint between pinned members. Refuses a mechanism."""
    frame = structure.frame
    if (
        frame.grid
        and is_stiff(frame)[:, :DRIFT].all()
        and frame.is_support.sum() >= 2 * len(frame.directions)
    ):
        return unknowns
    strains = product(_strains(frame, rows), unknowns.moves)
    turns, spins = (
        np.flatnonzero((unknowns.freedom >= 3) & ~unknowns.is_floor),
        np.zeros(len(unknowns.joint), bool),
    )
    if len(turns):
        factors, _ = _factorised(strains[:, turns])
        spins[turns] = factors.U.diagonal()[factors.perm_c] < 1e-9
    is_bare = (
        frame.meeting[:, 0] < 0
    ) & ~frame.is_support  # such a joint only carries a mass on a rigid floor
    spins |= is_bare[unknowns.joint] & ~unknowns.is_floor
    _refuse_loads(structure, unknowns, spins)
    unknowns, strains = unknowns.without(spins), strains[:, ~spins]
    if not len(unknowns.joint):
        return unknowns
    factors, scale = _factorised(strains)
    mode = np.random.default_rng(0).normal(size=len(scale))
    for _ in range(4):
        mode = factors.solve(mode)
        mode /= np.linalg.norm(mode)
    if np.linalg.norm(strains @ (scale * mode)) < 1e-7:
        moved = np.abs(unknowns.moves @ (scale * mode)).reshape(-1, 6)[:, :3]
        joint, axis = divmod(int((moved >= (1 - 1e-6) * moved.max()).argmax()), 3)
        message = (
            f"the frame is a mechanism: {frame.joint_names[joint]} is free to move along {FREEDOMS[axis]}."
        )
        raise InputError(f"{message} Add a brace or a support, or make a pinned end rigid.", "frame")
    return unknowns


def _strains(frame: Frame, rows: sparse.csr_array) -> sparse.csr_array:
    """The rows that something resists, as pure numbers."""
    scales, springs = is_stiff(frame).astype(float), np.count_nonzero(frame.springs)
    scales[:, AXIAL] /= frame.length
    members = sparse.diags_array(scales.ravel()) @ rows[: len(scales) * MEMBER_ROWS]
    return sparse.csr_array(sparse.vstack([members, rows[len(rows.indptr) - 1 - springs :]]))


def _factorised(strains: sparse.csr_array) -> tuple["sparse.linalg.SuperLU", np.ndarray]:
    """Of the stiffness, scaled to a unit diagonal; and that scale."""
    from scipy.sparse.linalg import splu

    stiffness = strains.T @ strains
    diagonal = stiffness.diagonal()
    scale = sparse.diags_array(1 / np.sqrt(np.where(diagonal > 1e-16, diagonal, 1.0)))
    matrix = sparse.csc_array(scale @ stiffness @ scale + _SHIFT * sparse.eye_array(len(diagonal)))
    options = {"SymmetricMode": True}
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options), scale.diagonal()


def _refuse_loads(structure: Structure, unknowns: Unknowns, spins: Bools) -> None:
    joints, freedoms = unknowns.joint[spins], unknowns.freedom[spins]
    for case, loads in structure.cases.items():
        for spin in np.flatnonzero(loads.joint[joints, freedoms])[:1].tolist():
            name, freedom = structure.frame.joint_names[int(joints[spin])], FREEDOMS[int(freedoms[spin])]
            movement = f"turn about {freedom[1]}" if freedom[0] == "r" else f"move along {freedom}"
            message = f"a load of case {case} reaches no support: {name} is free to {movement}."
            raise InputError(f"{message} Join a member rigidly to it.", "loads")
