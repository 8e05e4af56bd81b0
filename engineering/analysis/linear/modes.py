"""The modes of the elastic frame, and its peak response to a spectrum. Mass is lumped at the joints, and moves sideways."""

from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from ...kernels.arrays import Floats
from ...kernels.simd import LANES
from ...kernels.tiles import solve
from ...numbers import GRAVITY
from ...structure.frame import Z
from ...structure.structure import Properties, Structure
from ..response import MEMBER_ROWS
from .model import Model, rows_of
from .solver import STABLE, factorise_elastic, recover
from .work import Work, new_work

USUAL_MODES, MOST_MODES = 12, 192
ENOUGH_MASS = 0.9  # ASCE 7-16 12.9.1.1
_MOST_DENSE = 400  # unknowns with mass


class Modes(NamedTuple):
    """The longest first, each scaled to a modal mass of 1."""

    periods: Floats
    participation: Floats  # [mode, direction]
    mass: float
    responses: Floats  # [mode, row]

    @property
    def shares(self) -> Floats:
        """[mode, direction]: of the mass."""
        return self.participation**2 / self.mass


def modes_of(structure: Structure, model: Model, properties: Properties, count: int | None = None) -> Modes:
    """In first order. By default there are enough for 90% of the mass; without mass or stiffness there are none."""
    work, masses = new_work(model), np.maximum(structure.seismic_weights(properties), 0) / GRAVITY
    joints, directions = np.flatnonzero(masses), len(structure.frame.directions)
    sideways = len(model.members) * MEMBER_ROWS + 3 * joints[:, None] + np.arange(Z)
    roots = np.repeat(np.sqrt(masses[joints]), Z)
    weighted = (
        sparse.csr_array(sparse.diags_array(roots) @ rows_of(model)[sideways.ravel()])
        if len(joints)
        else None
    )
    if weighted is None or not weighted.nnz or factorise_elastic(model, properties, work) != STABLE:
        return Modes(np.zeros(0), np.zeros((0, 2)), 1.0, np.zeros((0, model.response_rows)))
    pulls, wanted = weighted.T @ (roots[:, None] * np.tile(np.eye(Z), (len(joints), 1))), count or USUAL_MODES
    while True:
        squares, shapes = _lowest(model, work, weighted, wanted)
        participation = shapes.T @ pulls
        is_enough = ((participation**2).sum(axis=0)[:directions] >= ENOUGH_MASS * masses.sum()).all()
        if count or is_enough or len(squares) < wanted or wanted >= MOST_MODES:
            break
        wanted *= 2
    signs = np.where(
        np.take_along_axis(participation, np.abs(participation).argmax(axis=1)[:, None], 1) < 0, -1, 1
    )
    responses = _responses(model, work, shapes * signs.T)
    return Modes(2 * np.pi * np.sqrt(squares), participation * signs, float(masses.sum()), responses)


def _solved(model: Model, work: Work, loads: Floats) -> Floats:
    """[unknown, case]"""
    solved, x = np.zeros(loads.shape), work.displacements
    for first in range(0, loads.shape[1], LANES):
        part = loads[:, first : first + LANES]
        x[:], x[:, : part.shape[1]] = 0.0, part
        solve(model.pattern, work.factors, len(x), x)
        solved[:, first : first + LANES] = x[:, : part.shape[1]]
    return solved


def _lowest(model: Model, work: Work, weighted: sparse.csr_array, count: int) -> tuple[Floats, Floats]:
    """1/ω² and [unknown, mode]. With the mass matrix as GᵀG, they follow from the eigenvalues of G·K⁻¹·Gᵀ."""
    massive = np.unique(weighted.indices)
    if len(massive) <= max(_MOST_DENSE, 2 * count):
        values, vectors = linalg.eigh(sparse.csr_array(weighted.T @ weighted)[massive][:, massive].toarray())
        root = np.zeros((len(work.loads), len(massive)))
        root[massive] = vectors * np.sqrt(np.maximum(values, 0))
        squares, vectors = linalg.eigh(root[massive].T @ _solved(model, work, root)[massive])
        forces = root @ vectors
    else:
        from scipy.sparse.linalg import LinearOperator, eigsh

        def flexibility(vector: Floats) -> Floats:
            return weighted @ _solved(model, work, weighted.T @ vector.reshape(-1, 1))

        size = len(weighted.indptr) - 1
        operator = LinearOperator((size, size), flexibility, dtype=float)  # pyright: ignore[reportCallIssue]
        squares, vectors = eigsh(operator, count, v0=np.random.default_rng(0).normal(size=size), tol=1e-10)  # pyright: ignore[reportArgumentType]
        forces = weighted.T @ vectors
    kept = [mode for mode in np.argsort(-squares)[:count] if squares[mode] > 1e-11 * squares.max()]
    return squares[kept], _solved(model, work, forces[:, kept]) / squares[kept]


def _responses(model: Model, work: Work, shapes: Floats) -> Floats:
    responses = []
    for first in range(0, shapes.shape[1], LANES):
        part = shapes[:, first : first + LANES]
        work.response[0], work.displacements[:, : part.shape[1]] = 0.0, part
        recover(model, work, 0)
        responses.append(work.response[0, :, : part.shape[1]].T.copy())
    return np.concatenate(responses)


def correlations(periods: Floats, damping: float) -> Floats:
    """Of each pair of modes, for the complete quadratic combination (Der Kiureghian, 1981)."""
    r = np.divide.outer(periods, periods)
    return 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * damping**2 * r * (1 + r) ** 2)


def spectrum_response(
    modes: Modes, accelerations: Floats, direction: int, damping: float | None
) -> tuple[Floats, float]:
    """The peak of each row, and of the base shear, from each mode's spectral acceleration.

    The modes are combined by CQC, or without a `damping` by SRSS.
    """
    participation = modes.participation[:, direction]
    moves = participation * accelerations * (modes.periods / (2 * np.pi)) ** 2
    peaks = np.column_stack([modes.responses * moves[:, None], participation**2 * accelerations])
    coupled = correlations(modes.periods, damping) @ peaks if damping else peaks
    combined = np.sqrt(np.maximum((peaks * coupled).sum(axis=0), 0))
    return combined[:-1], float(combined[-1])
